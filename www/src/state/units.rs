//! Converts a document's lengths between millimetres, centimetres, metres and inches.

use estiva::internal::show::path::Path;
use estiva::{Decimal, Solution};
use serde_json::{Value, json};

/// Each unit, in tenths of a millimetre.
pub const UNITS: [(&str, i128); 4] = [("mm", 10), ("cm", 100), ("m", 10_000), ("in", 254)];
/// Inches are kept to four places, in millionths.
const INCH_STEP: i128 = 100;

/// Which way to round a length that does not convert exactly, so that what fitted still fits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    /// For containers.
    Up,
    /// For cargo.
    Down,
}

#[derive(Clone, Copy)]
pub struct Conversion {
    from: i128,
    to: i128,
}

impl Conversion {
    pub fn between(from: &str, to: &str) -> Option<Self> {
        let size = |unit| {
            UNITS
                .iter()
                .find(|(name, _)| *name == unit)
                .map(|&(_, size)| size)
        };
        Some(Self {
            from: size(from)?,
            to: size(to)?,
        })
    }

    /// Converts a number, or each number in nested lists, or the `path` of a line of a drawing.
    pub fn apply(self, value: &mut Value, rounding: Rounding) {
        if let Some(list) = value.as_array_mut() {
            list.iter_mut()
                .for_each(|element| self.apply(element, rounding));
        } else if let Some(path) = value["path"].as_str().and_then(Path::parse) {
            let scale = self.from as f64 / self.to as f64;
            value["path"] = json!(
                path.mapped(&|point| point.map(|along| along * scale), scale)
                    .to_string()
            );
        } else if let Some(number) = value
            .as_f64()
            .filter(|number| number.abs() < 1e8 && self.from != self.to)
        {
            let millionths = self.convert(Decimal::nearest(number).millionths().into(), rounding);
            *value = json!(Decimal::from_millionths(millionths as i64));
        }
    }

    /// Every problem gives a placement's position by these coordinates. They round as the cargo does, so pieces
    /// that did not overlap still do not.
    pub fn plan(self, plan: &Solution) -> Solution {
        let mut plan = plan.clone();
        let placements = plan
            .details
            .get_mut("placements")
            .and_then(Value::as_array_mut);
        for placement in placements.into_iter().flatten() {
            for axis in ["x", "y", "z"] {
                if let Some(coordinate) = placement.get_mut(axis) {
                    self.apply(coordinate, Rounding::Down);
                }
            }
        }
        plan
    }

    fn convert(self, millionths: i128, rounding: Rounding) -> i128 {
        let inch = UNITS[3].1;
        if self.from == inch {
            // A length that came from a round metric one goes back to it.
            let tenths = (millionths * inch + 500_000).div_euclid(1_000_000);
            let round = tenths * 1_000_000 / self.to;
            if (Self {
                from: self.to,
                to: inch,
            })
            .convert(round, rounding)
                == millionths
            {
                return round;
            }
        }
        let step = if self.to == inch { INCH_STEP } else { 1 };
        let divisor = self.to * step;
        let carry = if rounding == Rounding::Up {
            divisor - 1
        } else {
            0
        };
        (millionths * self.from + carry).div_euclid(divisor) * step
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn convert(mut value: Value, from: &str, to: &str, rounding: Rounding) -> Value {
        Conversion::between(from, to)
            .unwrap()
            .apply(&mut value, rounding);
        value
    }

    #[test]
    fn exact_lengths_stay_exact() {
        assert_eq!(
            convert(json!([48, 0.0625]), "in", "mm", Rounding::Up),
            json!([1219.2, 1.5875])
        );
        assert_eq!(convert(json!(1219.2), "mm", "in", Rounding::Up), json!(48));
        assert_eq!(
            convert(json!("12o"), "mm", "cm", Rounding::Up),
            json!("12o")
        );
    }

    #[test]
    fn a_drawing_changes_its_unit_and_keeps_its_bulges() {
        let drawing =
            json!([{"path": "M 0 0 A 0.5 50.8 0 Z", "layer": "CUT"}, {"path": "O 25.4 0 12.7"}]);
        assert_eq!(
            convert(drawing, "mm", "in", Rounding::Down),
            json!([{"path": "M 0 0 A 0.5 2 0 Z", "layer": "CUT"}, {"path": "O 1 0 0.5"}])
        );
    }

    #[test]
    fn an_exact_fit_survives_inches_and_comes_back() {
        let (room, cargo) = (
            convert(json!(1200), "mm", "in", Rounding::Up),
            convert(json!(200), "mm", "in", Rounding::Down),
        );
        assert_eq!([&room, &cargo], [47.2441, 7.874]);
        assert_eq!(convert(room, "in", "mm", Rounding::Up), 1200);
        assert_eq!(convert(cargo, "in", "cm", Rounding::Down), 20);
    }
}
