//! Exact decimals, so that no rounding decides whether a box fits.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

const MILLION: i64 = 1_000_000;
/// Sums and differences of a few values this large still fit an `i64`.
const LARGEST: f64 = 1e12;

/// An exact number with up to six decimal places.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal(i64);

impl Decimal {
    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / MILLION as f64
    }
}

#[doc(hidden)]
impl Decimal {
    pub const ZERO: Self = Self(0);

    pub const fn whole(value: i64) -> Self {
        Self(value * MILLION)
    }

    pub const fn from_millionths(millionths: i64) -> Self {
        Self(millionths)
    }

    pub const fn millionths(self) -> i64 {
        self.0
    }

    /// The decimal that was written as `value`, unless it has too many places or is out of range.
    pub fn exactly(value: f64) -> Option<Self> {
        let nearest = Self::nearest(value);
        (nearest.to_f64() == value).then_some(nearest)
    }

    pub fn nearest(value: f64) -> Self {
        let value = value.clamp(-LARGEST, LARGEST);
        // Apart, since scaling a large value as a whole would round it.
        Self(value.trunc() as i64 * MILLION + (value.fract() * MILLION as f64).round() as i64)
    }

    /// How many whole times a positive `part` fits.
    pub fn times(self, part: Self) -> i64 {
        self.0.div_euclid(part.0)
    }
}

impl Add for Decimal {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Decimal {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Decimal {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<i64> for Decimal {
    type Output = Self;
    fn mul(self, factor: i64) -> Self {
        Self(self.0 * factor)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if self.0 % MILLION == 0 && formatter.width().is_none() {
            return fmt::Display::fmt(&(self.0 / MILLION), formatter);
        }
        let sign = if self.0 < 0 { "-" } else { "" };
        let digits = format!(
            "{sign}{}.{:06}",
            (self.0 / MILLION).abs(),
            (self.0 % MILLION).abs()
        );
        let digits = digits.trim_end_matches('0').trim_end_matches('.');
        match digits.trim_start_matches('-').split_once('.') {
            // In the pieces that a float writes, by which Portuguese text finds the point.
            Some((whole, places)) if formatter.width().is_none() => [sign, whole, ".", places]
                .into_iter()
                .try_for_each(|piece| formatter.write_str(piece)),
            _ => formatter.pad(digits),
        }
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0 % MILLION == 0 {
            serializer.serialize_i64(self.0 / MILLION)
        } else {
            serializer.serialize_f64(self.to_f64())
        }
    }
}

impl schemars::JsonSchema for Decimal {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Decimal".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({"type": "number"})
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = f64::deserialize(deserializer)?;
        Self::exactly(value).ok_or_else(|| {
            de::Error::custom(format!(
                "{value:?} must have at most 6 decimal places and 12 whole digits"
            ))
        })
    }
}

/// The greatest common divisor, which is 0 only for two zeros.
pub fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// Turns an instance's lengths into whole steps for the search, and positions back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scale {
    step: i64,
}

impl Scale {
    /// The coarsest scale on which all the lengths are whole.
    pub fn of(lengths: impl IntoIterator<Item = Decimal>) -> Self {
        let step = lengths
            .into_iter()
            .fold(0, |step, length| gcd(step, length.0));
        Self {
            step: if step == 0 { MILLION } else { step },
        }
    }

    pub fn step(self) -> Decimal {
        Decimal(self.step)
    }

    /// Rounds down a length that the scale was not made from.
    pub fn steps(self, length: Decimal) -> i64 {
        length.times(self.step())
    }

    pub fn length(self, steps: i64) -> Decimal {
        self.step() * steps
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decimal(value: f64) -> Decimal {
        Decimal::exactly(value).unwrap()
    }

    #[test]
    fn tenths_add_up_exactly() {
        assert_eq!(decimal(0.1) + decimal(0.2), decimal(0.3));
        assert_eq!(decimal(16.6).times(decimal(8.3)), 2);
    }

    #[test]
    fn a_seventh_place_is_not_rounded_away() {
        assert_eq!(Decimal::exactly(0.1 + 0.2), None);
        assert_eq!(Decimal::exactly(1e-7), None);
        assert_eq!(Decimal::exactly(1e300), None);
    }

    #[test]
    fn prints_as_written() {
        for written in [
            "0",
            "100",
            "-0.5",
            "120.5",
            "9999999.999999",
            "500000000000",
        ] {
            let value: Decimal = serde_json::from_str(written).unwrap();
            assert_eq!(value.to_string(), written);
            assert_eq!(serde_json::to_string(&value).unwrap(), written);
        }
    }

    #[test]
    fn scale_is_the_common_step() {
        let scale = Scale::of([7.62, 20.32].map(decimal));
        assert_eq!(scale.steps(decimal(20.32)), 8);
        assert_eq!(scale.length(3), decimal(7.62));
    }
}
