//! Drafts in local storage, one key each: `estiva.draft.ID` holds `MILLISECONDS FRAGMENT`.
//!
//! A draft is overwritten only by edits that began from its own content, so no link, example or
//! second tab can destroy one.

use crate::browser::storage;
use crate::state::{Action, Notice, Store, Work};
use estiva::internal::document::link::Link;
use yew::prelude::*;

const PREFIX: &str = "estiva.draft.";

#[derive(Clone, PartialEq)]
pub struct Draft {
    key: String,
    /// Milliseconds since 1970.
    pub saved: f64,
    pub link: Link,
}

impl Draft {
    pub fn delete(&self) {
        if let Some(storage) = storage() {
            drop(storage.remove_item(&self.key));
        }
    }
}

/// Key, time and fragment, the newest first.
fn stored() -> Vec<(String, f64, String)> {
    let Some(storage) = storage() else {
        return Vec::new();
    };
    let read = |index| {
        let key = storage
            .key(index)
            .ok()?
            .filter(|key| key.starts_with(PREFIX))?;
        let value = storage.get_item(&key).ok()??;
        let (saved, fragment) = value.split_once(' ')?;
        Some((key, saved.parse().ok()?, fragment.to_owned()))
    };
    let mut drafts: Vec<(String, f64, String)> = (0..storage.length().unwrap_or(0))
        .filter_map(read)
        .collect();
    drafts.sort_by(|a, b| b.1.total_cmp(&a.1));
    drafts
}

/// The newest first.
pub fn all() -> impl Iterator<Item = Draft> {
    stored().into_iter().filter_map(|(key, saved, fragment)| {
        Some(Draft {
            key,
            saved,
            link: Link::parse(&fragment).ok()?,
        })
    })
}

pub fn newest(wanted: impl Fn(&Link) -> bool) -> Option<Draft> {
    all().find(|draft| wanted(&draft.link))
}

/// Saves `fragment` over the draft that holds `before`, or as a new one.
fn save(before: &str, fragment: &str) -> Option<()> {
    let drafts = stored();
    let holding = |content: &str| {
        drafts
            .iter()
            .find(|draft| draft.2 == content)
            .map(|draft| draft.0.clone())
    };
    let now = js_sys::Date::now();
    let new_key = || format!("{PREFIX}{now}-{}", (js_sys::Math::random() * 1e9) as u32);
    let key = holding(fragment)
        .or_else(|| holding(before))
        .unwrap_or_else(new_key);
    storage()?.set_item(&key, &format!("{now} {fragment}")).ok()
}

/// Saves the work after each change, once it is the user's own.
#[hook]
pub fn use_drafts(store: &Store) {
    let before = use_mut_ref(|| (u64::MAX, String::new()));
    let has_warned = use_mut_ref(|| false);
    let dispatcher = store.dispatcher();
    let previous = store.previous_work().cloned();
    use_effect_with(store.work.clone(), move |work| {
        let keep = |work: &Work| {
            let fragment = work.link().to_fragment();
            let (draft_id, last) = before.replace((work.draft_id, fragment.clone()));
            !work.edited
                || save(
                    if draft_id == work.draft_id {
                        &last
                    } else {
                        &fragment
                    },
                    &fragment,
                )
                .is_some()
        };
        // An edit and an opening can come within one render, and the edit must not be lost.
        let draft_id = before.borrow().0;
        if let Some(left) =
            previous.filter(|left| left.draft_id == draft_id && draft_id != work.draft_id)
        {
            keep(&left);
        }
        if !keep(work) && !has_warned.replace(true) {
            let message = text!(
                "This browser's storage is full or blocked, so drafts are not saved. Keep the link or the file.",
                "O armazenamento deste navegador está cheio ou bloqueado, e os rascunhos não são salvos. Guarde o link ou o arquivo."
            );
            dispatcher.dispatch(Action::Notify(Some(Notice {
                message,
                offer: None,
            })));
        }
    });
}
