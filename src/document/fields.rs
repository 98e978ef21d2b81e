//! Reads the fields of a JSON object, and collects every error with its place.
//!
//! A refused field yields a stand-in, so a reader is straight-line code. It asks for all its fields,
//! calls [`Fields::is_sound`], and only then compares them with each other. A field that it never
//! asked for is an error, since a misspelt limit that was ignored would give a wrong plan.

use super::kinds::{Kind, ListOf, Name, Refusal};
use super::packed::unpack;
use super::{Error, InputError, Text};
use serde_json::{Map, Value};
use std::cell::RefCell;
use std::collections::BTreeSet;

const MOST_ERRORS: usize = 100;

pub struct Fields<'a> {
    /// `None` under an object that is itself missing or wrong, which is reported once.
    object: Option<&'a Map<String, Value>>,
    place: String,
    asked: RefCell<Vec<&'static str>>,
    log: &'a Log,
}

type Log = RefCell<Vec<InputError>>;

impl<'a> Fields<'a> {
    /// Runs `read` on a whole document. It may return `None` only after an error.
    pub fn read<T>(document: &Value, read: impl FnOnce(&Fields) -> Option<T>) -> Result<T, Error> {
        let log = Log::default();
        let value = Fields::within(Some(document), String::new(), &log, read);
        let causes = log.into_inner();
        value.filter(|_| causes.is_empty()).ok_or(Error { causes })
    }

    pub fn required<K: Kind>(&self, name: &'static str, kind: K) -> K::Value {
        if self.get(name).is_none() {
            self.missing(name, &kind.expected());
        }
        self.optional(name, kind).unwrap_or_default()
    }

    /// `None` when the field is absent, `null` or refused.
    pub fn optional<K: Kind>(&self, name: &'static str, kind: K) -> Option<K::Value> {
        let value = &*unpack(self.get(name)?);
        let refuse = |refusal| self.refuse(name, value, refusal, &kind.expected());
        kind.parse(value).map_err(refuse).ok()
    }

    pub fn object<T>(&self, name: &'static str, read: impl FnOnce(&Fields) -> T) -> T {
        let value = self.get(name);
        if value.is_none() {
            self.missing(name, &an_object());
        }
        Fields::within(value, self.place_of(name), self.log, read)
    }

    /// A list of at most `limit` objects.
    pub fn list<T>(
        &self,
        name: &'static str,
        limit: usize,
        read: impl FnMut(&Fields) -> T,
    ) -> Vec<T> {
        if self.get(name).is_none() {
            self.missing(name, &ListOf(Name, limit).expected());
        }
        self.optional_list(name, limit, read)
    }

    pub fn optional_list<T>(
        &self,
        name: &'static str,
        limit: usize,
        mut read: impl FnMut(&Fields) -> T,
    ) -> Vec<T> {
        let Some(value) = self.get(name) else {
            return Vec::new();
        };
        let Some(elements) = value.as_array().filter(|elements| elements.len() <= limit) else {
            self.refuse(
                name,
                value,
                Refusal::Unexpected,
                &ListOf(Name, limit).expected(),
            );
            return Vec::new();
        };
        let place = self.place_of(name);
        let read_one = |(index, element)| {
            Fields::within(
                Some(element),
                format!("{place}[{index}]"),
                self.log,
                &mut read,
            )
        };
        elements.iter().enumerate().map(read_one).collect()
    }

    /// Whether nothing in the document has been refused so far.
    pub fn is_sound(&self) -> bool {
        self.log.borrow().is_empty()
    }

    /// Reports an error at a place under this object, such as `items[2].width`. The message goes on
    /// from the place: "is 12, but the strip is 10 wide: narrow the item or widen the strip".
    pub fn reject(&self, place: &str, message: Text) {
        let mut errors = self.log.borrow_mut();
        if errors.len() < MOST_ERRORS {
            errors.push(InputError {
                place: self.place_of(place),
                message,
            });
        }
    }

    /// Rejects each `id` that an earlier entry of the list has too.
    pub fn require_unique_ids<'b>(&self, list: &str, ids: impl IntoIterator<Item = &'b str>) {
        let mut seen = BTreeSet::new();
        for (index, id) in ids.into_iter().enumerate() {
            if !id.is_empty() && !seen.insert(id) {
                let message = text!(
                    "is \"{id}\", which an earlier entry has too: give each its own id",
                    "é \"{id}\", que uma entrada anterior já usa: dê um id diferente a cada uma"
                );
                self.reject(&format!("{list}[{index}].id"), message);
            }
        }
    }

    /// Lets fields that nobody asked for pass, where an earlier error hides which are known.
    pub fn ignore_the_rest(&self) {
        self.asked.borrow_mut().clear();
    }

    fn within<T>(
        value: Option<&Value>,
        place: String,
        log: &Log,
        read: impl FnOnce(&Fields) -> T,
    ) -> T {
        let object = value.and_then(Value::as_object);
        let fields = Fields {
            object,
            place,
            asked: RefCell::default(),
            log,
        };
        if let (Some(value), None) = (value, object) {
            let place = if fields.place.is_empty() { "JSON" } else { "" };
            fields.refuse(place, value, Refusal::Unexpected, &an_object());
        }
        let result = read(&fields);
        fields.reject_unknown();
        result
    }

    fn get(&self, name: &'static str) -> Option<&'a Value> {
        let mut asked = self.asked.borrow_mut();
        if !asked.contains(&name) {
            asked.push(name);
        }
        self.object?.get(name).filter(|value| !value.is_null())
    }

    fn place_of(&self, name: &str) -> String {
        let dot = if self.place.is_empty() || name.is_empty() {
            ""
        } else {
            "."
        };
        format!("{}{dot}{name}", self.place)
    }

    fn missing(&self, name: &str, expected: &Text) {
        if self.object.is_some() {
            self.reject(
                name,
                Text::join(
                    &[
                        text!("is missing: give", "está faltando: informe"),
                        expected.clone(),
                    ],
                    " ",
                ),
            );
        }
    }

    fn refuse(&self, name: &str, value: &Value, refusal: Refusal, expected: &Text) {
        let rest = match refusal {
            Refusal::Element(index, refusal, expected) => {
                return self.refuse(
                    &format!("{name}[{index}]"),
                    &unpack(&value[index]),
                    *refusal,
                    &expected,
                );
            }
            Refusal::Because(cause) => cause,
            Refusal::Unexpected => Text::join(
                &[text!("but must be", "mas deve ser"), expected.clone()],
                " ",
            ),
        };
        self.reject(name, Text::join(&[describe(value), rest], ", "));
    }

    fn reject_unknown(&self) {
        let asked = self.asked.borrow();
        let keys = self.object.into_iter().flat_map(Map::keys);
        let unknown = keys.filter(|key| !asked.is_empty() && !asked.contains(&key.as_str()));
        for key in unknown.take(MOST_ERRORS) {
            let key = shorten(key);
            let distance = |known: &str| strsim::damerau_levenshtein(&key.to_lowercase(), known);
            let nearest = asked.iter().min_by_key(|known| distance(known));
            let message = match nearest.filter(|known| distance(known) <= 2) {
                Some(known) => text!(
                    "is not a known field: did you mean \"{known}\"?",
                    "não é um campo conhecido: você quis dizer \"{known}\"?"
                ),
                None => text!(
                    "is not a known field: remove it, or use one of: {}",
                    "não é um campo conhecido: remova-o ou use um destes: {}",
                    asked.join(", ")
                ),
            };
            self.reject(&key, message);
        }
    }
}

fn an_object() -> Text {
    text!("an object in {{braces}}", "um objeto entre {{chaves}}")
}

fn describe(value: &Value) -> Text {
    match value {
        Value::Array(list) if list.len() > 4 => {
            text!(
                "is a list of {} entries",
                "é uma lista de {} entradas",
                list.len()
            )
        }
        _ => text!("is {}", "é {}", shorten(&value.to_string())),
    }
}

fn shorten(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::super::kinds::{Point, Size, Whole};
    use super::*;
    use serde_json::json;

    fn errors(document: Value) -> String {
        let read = |fields: &Fields| {
            fields.object("box", |fields| fields.required("width", Size));
            fields.optional("polygon", ListOf(Point, 9));
            fields.optional_list("items", 2, |fields| fields.optional("stop", Whole(1..=9)));
            Some(())
        };
        Fields::read(&document, read).unwrap_err().to_string()
    }

    #[test]
    fn every_error_has_place_value_and_remedy() {
        let document =
            json!({"box": {"widht": 3}, "polygon": [[0, 0], [1]], "items": [{}, {"stop": 1.5}]});
        assert_eq!(
            errors(document),
            "box.width is missing: give a number above 0\n\
             box.widht is not a known field: did you mean \"width\"?\n\
             polygon[1] is [1], but must be a point [x, y] within 1e12 of 0\n\
             items[1].stop is 1.5, but must be a whole number from 1 to 9"
        );
    }

    #[test]
    fn a_wrong_object_is_reported_once() {
        assert_eq!(
            errors(json!({"box": 3})),
            "box is 3, but must be an object in {braces}"
        );
        assert_eq!(
            errors(json!([])),
            "JSON is [], but must be an object in {braces}"
        );
    }

    #[test]
    fn limits_are_named() {
        assert!(errors(json!({"box": {"width": 1e9}})).contains("limit of 10,000,000"));
        assert!(errors(json!({"box": {"width": 0.1 + 0.2}})).ends_with("round it to 0.3"));
        assert!(errors(json!({"box": {"width": 1}, "items": [{}, {}, {}]})).contains("at most 2"));
    }
}
