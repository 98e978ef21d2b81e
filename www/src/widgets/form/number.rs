//! Typed text as a document's value, and back. Text that is no number is kept as text, so the reader
//! reports it at its field and nothing typed is lost.

use estiva::internal::files::table::Numeral;
use estiva::internal::files::units::Unit;
use estiva::{Decimal, Language};
use serde_json::{Value, json};

/// As documents say it.
pub const ANY_ANGLE: &str = "any";

/// Reads all that the importer does. A length that names its own unit is converted to `unit`.
pub fn parse(typed: &str, language: Language, unit: Option<Unit>) -> Value {
    let trimmed = typed.trim();
    if trimmed.is_empty() {
        return Value::Null;
    }
    let number = plain(trimmed).or_else(|| numeral(trimmed, unit));
    (number.filter(|_| !is_ambiguous(trimmed, language))).map_or_else(|| json!(typed), value_of)
}

fn plain(typed: &str) -> Option<f64> {
    let number = typed.replacen(',', ".", 1).parse::<f64>().ok();
    number.filter(|number| number.is_finite())
}

fn numeral(typed: &str, unit: Option<Unit>) -> Option<f64> {
    let numeral = Numeral::parse(typed)?;
    let number = numeral.value(None).ok()?;
    let Some(own) = numeral.unit else {
        return Some(number);
    };
    let unit = unit.filter(|unit| unit.measure == own.measure)?;
    let length = number * own.size / unit.size;
    (length.abs() < 1e12).then(|| Decimal::nearest(length).to_f64())
}

fn value_of(number: f64) -> Value {
    if number.fract() == 0.0 && number.abs() < 1e15 {
        json!(number as i64)
    } else {
        json!(number)
    }
}

/// "1,200" in English and "1.200" in Portuguese may mean 1200, or come from the other habit.
pub fn is_ambiguous(typed: &str, language: Language) -> bool {
    let thousands = if language == Language::English {
        ','
    } else {
        '.'
    };
    let are_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    typed
        .trim()
        .split_once(thousands)
        .is_some_and(|(whole, rest)| {
            (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && rest.len() == 3
                && are_digits(whole)
                && are_digits(rest)
        })
}

pub fn parse_angles(typed: &str) -> Value {
    if [ANY_ANGLE, "qualquer"].contains(&typed.trim().to_lowercase().as_str()) {
        return json!(ANY_ANGLE);
    }
    let has_semicolons = typed.contains(';');
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ';' | '°' | 'º' | '[' | ']');
    let angles: Vec<Value> = (typed.split(is_separator))
        .map(|part| part.trim_matches(','))
        .flat_map(|part| {
            let is_one = has_decimal_comma(part, has_semicolons);
            part.split(move |c| c == ',' && !is_one)
        })
        .filter(|part| !part.is_empty())
        .map(|part| plain(part).map_or_else(|| json!(part), value_of))
        .collect();
    json!((!angles.is_empty()).then_some(angles))
}

/// A comma parts two angles, as in "0,180", unless tenths or quarters follow it, as in "22,5", or
/// semicolons do the parting.
fn has_decimal_comma(part: &str, has_semicolons: bool) -> bool {
    part.split_once(',').is_some_and(|(whole, rest)| {
        let is_fraction = rest.len() == 1 || matches!(rest, "25" | "75");
        !(rest.contains(',') || part.contains('.') || rest.ends_with('0'))
            && (has_semicolons || (is_fraction && whole != "0"))
    })
}

pub fn show(value: &Value, language: Language) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(list) => {
            let join =
                |language| Vec::from_iter(list.iter().map(|one| show(one, language))).join(" ");
            // A decimal comma that would be read back as parting two angles gives way to a point.
            let shown = Some(join(language)).filter(|shown| parse_angles(shown) == *value);
            shown.unwrap_or_else(|| join(Language::English))
        }
        Value::Number(number) => {
            let digits = number.as_f64().unwrap_or_default().to_string();
            if language == Language::English {
                digits
            } else {
                digits.replace('.', ",")
            }
        }
        other => other.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Language::{English, Portuguese};

    fn parse(typed: &str, language: Language) -> Value {
        super::parse(typed, language, Unit::of_length("in"))
    }

    #[test]
    fn a_field_reads_what_the_importer_does() {
        for (typed, number) in [
            ("11 1/2", 11.5),
            ("1 400", 1400.0),
            ("1.234,5", 1234.5),
            ("4' 6\"", 54.0),
            ("254 mm", 10.0),
        ] {
            assert_eq!(parse(typed, English), number, "{typed}");
        }
        assert_eq!(super::parse("40 cm", English, None), "40 cm");
    }

    #[test]
    fn commas_part_angles_unless_they_mark_a_fraction() {
        assert_eq!(parse_angles("0,180"), json!([0, 180]));
        assert_eq!(parse_angles("0,90,180,270"), json!([0, 90, 180, 270]));
        assert_eq!(parse_angles("45,135 0°,22.5"), json!([45, 135, 0, 22.5]));
        assert_eq!(parse_angles("0, 90 22,5 x"), json!([0, 90, 22.5, "x"]));
        assert_eq!(parse_angles("0,5; 33,33"), json!([0.5, 33.33]));
        for angles in [json!([0, 11.25]), json!([0.5, 33.33])] {
            assert_eq!(parse_angles(&show(&angles, Portuguese)), angles);
        }
    }

    #[test]
    fn either_decimal_mark_works_unless_it_could_mark_thousands() {
        assert_eq!(parse(" 120,5 ", English), 120.5);
        assert_eq!(parse("0,125", English), 0.125);
        assert_eq!(parse("1.200", English), 1.2);
        assert_eq!(parse("1,200", English), "1,200");
        assert_eq!(parse("1.200", Portuguese), "1.200");
        assert_eq!(parse(&show(&json!(1.125), Portuguese), Portuguese), 1.125);
    }

    #[test]
    fn what_is_no_number_stays_as_typed() {
        for typed in ["12o", "inf", "NaN", "1e999", "1,2,3", "12 5", "3 kg"] {
            assert_eq!(parse(typed, English), typed);
        }
    }
}
