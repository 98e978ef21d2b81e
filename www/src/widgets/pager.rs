//! Long tables show a page at a time, so that they stay quick.

use super::{Icon, icon_button};
use std::ops::Range;
use yew::prelude::*;

const ROWS_PER_PAGE: usize = 25;

/// A page past the end is the last.
pub fn rows_of_page(page: usize, count: usize) -> Range<usize> {
    let first = page.min(count.saturating_sub(1) / ROWS_PER_PAGE) * ROWS_PER_PAGE;
    first..count.min(first + ROWS_PER_PAGE)
}

pub fn pager(page: &UseStateHandle<usize>, count: usize) -> Html {
    let rows = rows_of_page(**page, count);
    let current = rows.start / ROWS_PER_PAGE;
    let turn_to = |other: usize| {
        let page = page.setter();
        Callback::from(move |()| page.set(other))
    };
    html! {
        if count > ROWS_PER_PAGE {
            <div class="pager">
                {icon_button(Icon::Back, say!("Earlier rows", "Linhas anteriores"), current > 0, turn_to(current.saturating_sub(1)))}
                <span aria-live="polite">{say!("{}–{} of {count}", "{}–{} de {count}", rows.start + 1, rows.end)}</span>
                {icon_button(Icon::Forward, say!("Later rows", "Próximas linhas"), rows.end < count, turn_to(current + 1))}
            </div>
        }
    }
}
