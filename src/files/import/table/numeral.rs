//! Numbers as people write them: `1.234,5`, `1 200`, `12 1/2"`, `4' 6"`, `40 cm`.

use crate::files::import::Mark;
use crate::files::units::{INCH, Unit};

const VULGAR: [(char, &str); 7] = [
    ('½', "1/2"),
    ('¼', "1/4"),
    ('¾', "3/4"),
    ('⅛', "1/8"),
    ('⅜', "3/8"),
    ('⅝', "5/8"),
    ('⅞', "7/8"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Numeral {
    /// Its value if the decimal mark is a point, and if it is a comma. Most can be read in one way only.
    with_point: Option<f64>,
    with_comma: Option<f64>,
    pub unit: Option<Unit>,
}

impl Numeral {
    pub fn exact(value: f64, unit: Option<Unit>) -> Self {
        Self {
            with_point: Some(value),
            with_comma: Some(value),
            unit,
        }
    }

    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().trim_start_matches('\'');
        match VULGAR.iter().find(|(sign, _)| text.contains(*sign)) {
            Some((sign, fraction)) => {
                let (whole, unit) = text.split_once(*sign)?;
                let text = format!("{} {fraction}{unit}", whole.trim_end());
                Self::plain(text.trim_start()).or_else(|| Self::feet_and_inches(&text))
            }
            None => Self::plain(text).or_else(|| Self::feet_and_inches(text)),
        }
    }

    /// As in `4' 6"`, `4'-6 1/2"` or `4 ft 6 in`. It is in inches, in which it is exact.
    fn feet_and_inches(text: &str) -> Option<Self> {
        let (feet, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
        let (foot, inches) = rest.split_at(rest.find(|c: char| c.is_ascii_digit())?);
        let foot = Unit::named(foot.trim_end_matches([' ', '-']))?;
        let (feet, inches) = (feet.parse::<u32>().ok()?, Self::plain(inches)?);
        let value = inches.value(None).ok().filter(|&inches| inches < 12.0)?;
        (foot.symbol == "ft" && inches.unit.is_none_or(|unit| unit == INCH))
            .then(|| Self::exact(f64::from(feet) * 12.0 + value, Some(INCH)))
    }

    fn plain(text: &str) -> Option<Self> {
        let end = text.rfind(|c: char| c.is_ascii_digit())? + 1;
        let (digits, suffix) = text.split_at(end);
        let suffix = suffix.trim_start_matches(['.', ',']);
        let unit = if suffix.is_empty() {
            None
        } else {
            Some(Unit::named(suffix)?)
        };
        let digits = digits.replace('−', "-");
        let [with_point, with_comma] = match fraction(&digits) {
            Some(value) => [Some(value); 2],
            None => [read(&digits, '.', ','), read(&digits, ',', '.')],
        };
        with_point.or(with_comma).map(|_| Self {
            with_point,
            with_comma,
            unit,
        })
    }

    /// The decimal mark that its writer must have used.
    pub fn reveals(&self) -> Option<Mark> {
        match (self.with_point, self.with_comma) {
            (Some(_), None) => Some(Mark::Point),
            (None, Some(_)) => Some(Mark::Comma),
            _ => None,
        }
    }

    /// Its value, or its two values when only the unknown mark could decide.
    pub fn value(&self, mark: Option<Mark>) -> Result<f64, [f64; 2]> {
        match (self.with_point, self.with_comma, mark) {
            (Some(point), Some(comma), None) if point != comma => Err([point, comma]),
            (_, Some(value), Some(Mark::Comma)) => Ok(value),
            (point, comma, _) => Ok(point.or(comma).unwrap_or_default()),
        }
    }
}

/// Inches come as `12 1/2`. Other denominators are more likely dates.
fn fraction(text: &str) -> Option<f64> {
    let (start, below) = text.split_once('/')?;
    let (whole, above) = start.split_once([' ', '-']).unwrap_or(("0", start));
    let [whole, above, below] = [whole, above, below].map(|part| part.parse::<u32>().ok());
    let (whole, above, below) = (whole?, above?, below?);
    (below.is_power_of_two() && above < below)
        .then(|| f64::from(whole) + f64::from(above) / f64::from(below))
}

fn read(text: &str, mark: char, separator: char) -> Option<f64> {
    let (sign, text) = text.split_at(usize::from(text.starts_with(['+', '-'])));
    let (text, exponent) = text
        .split_once(['e', 'E'])
        .map_or((text, None), |(text, exponent)| (text, Some(exponent)));
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let groups: Vec<&str> = whole
        .split([separator, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'])
        .collect();
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let well_grouped = match groups.as_slice() {
        [_] => true,
        [first, rest @ ..] => {
            exponent.is_none()
                && (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && rest.iter().all(|group| group.len() == 3)
        }
        [] => false,
    };
    if !(well_grouped && groups.iter().all(|group| is_digits(group)) && is_digits(fraction))
        || text.is_empty()
    {
        return None;
    }
    let plain = format!(
        "{sign}0{}.{fraction}0e{}",
        groups.concat(),
        exponent.unwrap_or("0")
    );
    plain.parse().ok().filter(|value: &f64| value.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> Option<Result<f64, [f64; 2]>> {
        Numeral::parse(text).map(|numeral| numeral.value(None))
    }

    #[test]
    fn reads_what_has_one_meaning() {
        for (text, expected) in [
            ("120,5", 120.5),
            ("1.234,5", 1234.5),
            ("1,234.5", 1234.5),
            ("1\u{a0}200", 1200.0),
            ("1.200.000", 1.2e6),
            ("0,125", 0.125),
            ("1234.567", 1234.567),
            (".5", 0.5),
            ("1,2E+03", 1200.0),
            ("12 1/2\"", 12.5),
            ("40cm", 40.0),
            ("12½", 12.5),
            ("¾ in", 0.75),
            ("4' 6\"", 54.0),
            ("4’-6 1/2”", 54.5),
            ("4 ft 6¼ in", 54.25),
        ] {
            assert_eq!(value(text), Some(Ok(expected)), "{text}");
        }
    }

    #[test]
    fn three_digits_after_one_mark_have_two_meanings() {
        assert_eq!(value("1.200"), Some(Err([1.2, 1200.0])));
        assert_eq!(value("1,200"), Some(Err([1200.0, 1.2])));
    }

    #[test]
    fn refuses_what_is_no_number() {
        for text in [
            "",
            "abc",
            "1.2.3",
            "1,2,3",
            "12 5",
            "10-12",
            "3/5",
            "e5",
            "5%",
            "4' 13\"",
            "4 m 6 in",
            "1e999",
            "2024-01-05",
        ] {
            assert_eq!(value(text), None, "{text}");
        }
    }
}
