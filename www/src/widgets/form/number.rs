//! Typed text as a document's value, and back. Text that is no number is kept as text, so the reader
//! reports it at its field and nothing typed is lost.

use estiva::Language;
use serde_json::{Value, json};

pub fn parse(typed: &str, language: Language) -> Value {
    let trimmed = typed.trim();
    if trimmed.is_empty() {
        return Value::Null;
    }
    let number = trimmed.replacen(',', ".", 1).parse::<f64>().ok();
    match number.filter(|number| number.is_finite() && !is_ambiguous(trimmed, language)) {
        Some(number) if number.fract() == 0.0 && number.abs() < 1e15 => json!(number as i64),
        Some(number) => json!(number),
        None => json!(typed),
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

pub fn parse_list(typed: &str, language: Language) -> Value {
    let parts = typed
        .split([' ', ';'])
        .map(|part| part.trim_end_matches(','))
        .filter(|part| !part.is_empty());
    let numbers: Vec<Value> = parts.map(|part| parse(part, language)).collect();
    if numbers.is_empty() {
        Value::Null
    } else {
        Value::Array(numbers)
    }
}

pub fn show(value: &Value, language: Language) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(list) => list
            .iter()
            .map(|element| show(element, language))
            .collect::<Vec<_>>()
            .join(" "),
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
        for typed in ["12o", "inf", "NaN", "1e999", "1,2,3"] {
            assert_eq!(parse(typed, English), typed);
        }
        assert_eq!(
            parse_list("0, 90; 22,5 x", English),
            json!([0, 90, 22.5, "x"])
        );
    }
}
