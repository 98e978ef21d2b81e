//! Keeps references with the row that they name, while its id is typed anew.

use serde_json::Value;
use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// A column that holds another list's ids.
#[derive(Clone, Copy)]
pub struct Reference {
    pub list: &'static str,
    pub field: &'static str,
}

/// A name cannot tell whose references are whose while it is empty or repeats another, so that is remembered here.
pub struct Renames {
    list: &'static str,
    reference: Reference,
    /// For each row that is being renamed, the rows that refer to it.
    referrers: BTreeMap<usize, Vec<usize>>,
    /// A hash of the ids and the references as they were left. After any other change to them, the rows may have moved.
    left: u64,
}

impl Renames {
    pub fn new(list: &'static str, reference: Reference) -> Self {
        Self {
            list,
            reference,
            referrers: BTreeMap::new(),
            left: 0,
        }
    }

    /// References keep their last usable name until the row has another.
    pub fn follow(&mut self, before: &Value, after: &mut Value) {
        let ids: Vec<Value> = column(after, self.list, "id").cloned().collect();
        if column(before, self.list, "id").eq(&ids) {
            return;
        }
        let columns = self.columns(before);
        if hash(&columns) != self.left {
            self.referrers.clear();
        }
        let [old_ids, references] = columns;
        for (row, (old, new)) in old_ids.into_iter().zip(&ids).enumerate() {
            if old != new && !self.referrers.contains_key(&row) {
                let is_taken =
                    |index: &usize| self.referrers.values().any(|rows| rows.contains(index));
                let own = (0..references.len()).filter(|&index| {
                    old.is_string() && references[index] == old && !is_taken(&index)
                });
                self.referrers.insert(row, own.collect());
            }
        }
        for (&row, referrers) in &self.referrers {
            let id = &ids[row];
            let is_blank = id.as_str().is_none_or(|id| id.trim().is_empty());
            if !is_blank && ids.iter().filter(|&other| other == id).count() == 1 {
                for &index in referrers {
                    after[self.reference.list][index][self.reference.field] = id.clone();
                }
            }
        }
        self.left = hash(&self.columns(after));
    }

    fn columns<'a>(&self, document: &'a Value) -> [Vec<&'a Value>; 2] {
        let Reference { list, field } = self.reference;
        [(self.list, "id"), (list, field)]
            .map(|(list, field)| column(document, list, field).collect())
    }
}

fn column<'a>(
    document: &'a Value,
    list: &str,
    field: &'a str,
) -> impl Iterator<Item = &'a Value> + use<'a> {
    let rows = document[list].as_array().into_iter().flatten();
    rows.map(move |row| &row[field])
}

fn hash(columns: &[Vec<&Value>; 2]) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(columns)
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    /// The orders' products after these names are typed in these rows. No product is called "tea".
    fn orders_after(keystrokes: &[(usize, &str)]) -> Vec<Value> {
        let reference = Reference {
            list: "orders",
            field: "product",
        };
        let mut renames = Renames::new("products", reference);
        let orders = ["cola", "water", "tea", "water"].map(|product| json!({"product": product}));
        let mut document = json!({"products": [{"id": "cola"}, {"id": "water"}], "orders": orders});
        for &(row, typed) in keystrokes {
            let before = document.clone();
            document["products"][row]["id"] = json!((!typed.is_empty()).then_some(typed));
            renames.follow(&before, &mut document);
        }
        let [_, references] = renames.columns(&document);
        references.into_iter().cloned().collect()
    }

    #[test]
    fn orders_follow_through_an_empty_a_repeated_and_an_unknown_name() {
        let typed = ["w", "", " ", "col", "cola", "tea", "cola zero"].map(|name| (1, name));
        assert_eq!(
            orders_after(&typed),
            ["cola", "cola zero", "tea", "cola zero"]
        );
    }

    #[test]
    fn two_products_can_swap_names() {
        let orders = orders_after(&[(1, "cola"), (0, ""), (0, "water")]);
        assert_eq!(orders, ["water", "cola", "tea", "cola"]);
    }
}
