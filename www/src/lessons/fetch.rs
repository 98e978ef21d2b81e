//! Fetches a lesson's file.

use super::content::Lesson;
use crate::browser::BUILD;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Response;
use yew::prelude::*;

/// The lesson, or what to show in its place: that it is on its way, or that it did not arrive.
#[hook]
pub fn use_lesson(name: &'static str) -> Result<Rc<Lesson>, Html> {
    let fetched = use_state(|| None);
    let attempt = use_state(|| 0_u32);
    let setter = fetched.setter();
    use_effect_with((name, *attempt), move |_| {
        spawn_local(async move { setter.set(Some(fetch(name).await)) });
    });
    match &*fetched {
        Some(Some(lesson)) => Ok(Rc::clone(lesson)),
        None => Err(html! { <p class="hint">{say!("Loading…", "Carregando…")}</p> }),
        Some(None) => Err(html! {
            <p class="error" role="alert">
                {say!("The lesson did not load. Check the connection.", "A lição não carregou. Confira a conexão.")}
                <button type="button" onclick={move |_| attempt.set(*attempt + 1)}>{say!("Try again", "Tentar de novo")}</button>
            </p>
        }),
    }
}

async fn fetch(name: &str) -> Option<Rc<Lesson>> {
    // The build's id keeps a cached lesson from describing a newer solver.
    let address = format!("lessons/{name}.json?build={BUILD}");
    let response = JsFuture::from(gloo::utils::window().fetch_with_str(&address)).await;
    let body = response.ok()?.unchecked_into::<Response>().text().ok()?;
    let json = JsFuture::from(body).await.ok()?.as_string()?;
    serde_json::from_str(&json).ok().map(Rc::new)
}
