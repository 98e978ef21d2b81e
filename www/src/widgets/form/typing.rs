//! Typing in a large document. An edit needs a copy of it, which is made in slices while the field goes on taking
//! keystrokes. The field's latest value then goes into the copy.

use super::Editor;
use crate::browser::slices;
use crate::state::Action;
use serde_json::Value;
use std::cell::RefCell;
use std::sync::Arc;

struct Typed {
    editor: Editor,
    place: String,
    value: Value,
}

thread_local! {
    static WAITING: RefCell<Option<Typed>> = RefCell::default();
}

/// Whether the field holds something newer than the document does.
pub fn is_ahead(place: &str) -> bool {
    WAITING.with_borrow(|typed| typed.as_ref().is_some_and(|typed| typed.place == place))
}

pub fn enter(editor: &Editor, place: &str, value: Value) {
    if !is_ahead(place) {
        finish_typing();
        yew::platform::spawn_local(copy_and_commit(editor.clone()));
    }
    let (editor, place) = (editor.clone(), place.to_owned());
    WAITING.set(Some(Typed {
        editor,
        place,
        value,
    }));
}

/// Puts what was typed into the document at once, before anything else can happen to it.
pub fn finish_typing() {
    if let Some(typed) = WAITING.take() {
        let copy = (*typed.editor.store.work.document).clone();
        commit(typed, copy);
    }
}

async fn copy_and_commit(editor: Editor) {
    let source = editor.store.work.document.clone();
    let copy = slices::copy(&source).await;
    let is_current = Arc::ptr_eq(&source, &editor.store.work.document);
    drop(editor);
    if !is_current {
        return finish_typing();
    }
    if let Some(typed) = WAITING.take() {
        commit(typed, copy);
    }
    slices::release(source).await;
}

fn commit(typed: Typed, copy: Value) {
    let Typed {
        editor,
        place,
        value,
    } = typed;
    if *editor.get(&place) != value {
        let document = editor.with_values_in(copy, [(place.as_str(), value)]);
        editor.store.dispatch(Action::Type(place, document));
    }
}
