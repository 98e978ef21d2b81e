//! Warnings about what the user gave.

use crate::language::say;
use estiva::Text;
use yew::prelude::*;

/// A long list scrolls, so it can take the focus.
pub fn warning_list(warnings: &[Text]) -> Html {
    html! {
        if !warnings.is_empty() {
            <ul class="warning-list" tabindex="0" aria-label={say!("Warnings", "Avisos")}>
                for warning in warnings {
                    <li>{say(warning)}</li>
                }
            </ul>
        }
    }
}
