//! Theme and language: the browser's, until the user switches them.

use super::storage;
use estiva::Language;
use estiva::internal::show::scene::Theme;
use gloo::events::EventListener;
use gloo::utils::{document, document_element, window};
use web_sys::MediaQueryList;
use yew::prelude::*;

const THEME: &str = "estiva.theme";
const LANGUAGE: &str = "estiva.language";

#[derive(Clone, PartialEq)]
pub struct Preferences {
    pub theme: Theme,
    pub language: Language,
    pub switch_theme: Callback<()>,
    pub switch_language: Callback<()>,
}

fn recall(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

/// Where storage is blocked, the choice lasts for this visit.
fn remember(key: &str, value: &str) {
    if let Some(storage) = storage() {
        drop(storage.set_item(key, value));
    }
}

fn dark_query() -> Option<MediaQueryList> {
    window().match_media("(prefers-color-scheme: dark)").ok()?
}

fn preferred_theme() -> Theme {
    let is_dark = recall(THEME).map_or_else(
        || dark_query().is_some_and(|query| query.matches()),
        |theme| theme == "dark",
    );
    if is_dark { Theme::Dark } else { Theme::Light }
}

fn preferred_language() -> Language {
    match recall(LANGUAGE).or_else(|| window().navigator().language()) {
        Some(tag) if tag.starts_with("pt") => Language::Portuguese,
        _ => Language::English,
    }
}

fn theme_name(theme: Theme) -> &'static str {
    if theme == Theme::Dark {
        "dark"
    } else {
        "light"
    }
}

pub fn language_tag(language: Language) -> &'static str {
    if language == Language::Portuguese {
        "pt-BR"
    } else {
        "en"
    }
}

#[hook]
pub fn use_preferences() -> Preferences {
    let theme = use_state_eq(preferred_theme);
    let language = use_state_eq(preferred_language);
    crate::language::set(*language);
    use_effect_with(theme.setter(), |theme| {
        let theme = theme.clone();
        let listener = dark_query().map(|query| {
            EventListener::new(&query, "change", move |_| theme.set(preferred_theme()))
        });
        move || drop(listener)
    });
    use_effect_with((*theme, *language), |&(theme, language)| {
        drop(document_element().set_attribute("data-theme", theme_name(theme)));
        drop(document_element().set_attribute("lang", language_tag(language)));
        document().set_title(&say!(
            "Estiva: a cargo-packing studio",
            "Estiva: um estúdio de arrumação de cargas"
        ));
    });
    Preferences {
        theme: *theme,
        language: *language,
        switch_theme: use_callback(theme, |(), theme| {
            let other = if **theme == Theme::Dark {
                Theme::Light
            } else {
                Theme::Dark
            };
            remember(THEME, theme_name(other));
            theme.set(other);
        }),
        switch_language: use_callback(language, |(), language| {
            let other = if **language == Language::English {
                Language::Portuguese
            } else {
                Language::English
            };
            remember(LANGUAGE, language_tag(other));
            language.set(other);
        }),
    }
}
