//! A part's small picture in the list, which opens its editor.

use super::editor::PolygonEditor;
use super::sketch::{SIDE, Sketch, Window};
use crate::widgets::form::{Editor, row_of};
use estiva::internal::show::scene::{Ink, Theme};
use yew::prelude::*;

const MOST_VERTICES: usize = 80;

pub fn cell(editor: &Editor, place: &str) -> Html {
    html! { <Thumbnail editor={editor.clone()} row={row_of(place, "items").unwrap_or_default()} /> }
}

/// The part's colour in the picture of the plan, which is the same in both themes.
pub fn colour(row: usize) -> String {
    Ink::Series(row).colour(Theme::Light).to_string()
}

#[derive(Properties, PartialEq)]
struct Props {
    editor: Editor,
    row: usize,
}

#[component]
fn Thumbnail(Props { editor, row }: &Props) -> Html {
    let is_open = use_state(|| false);
    let sketch = Sketch::of_item(&editor.get("items")[row]);
    let outline = Window::around(sketch.extent(), 0.04).outline(&sketch, MOST_VERTICES);
    let label = say!(
        "Edit the shape, row {}",
        "Editar a forma, linha {}",
        row + 1
    );
    let set_open = is_open.setter();
    let show = Callback::from(move |open| set_open.set(open));
    html! {
        <>
            <button type="button" class="thumbnail" title={label.clone()} aria-label={label} onclick={show.reform(|_| true)}>
                <svg viewBox={format!("0 0 {SIDE} {SIDE}")} aria-hidden="true"><path class="part" d={outline} fill={colour(*row)} /></svg>
            </button>
            if *is_open {
                <PolygonEditor editor={editor.clone()} row={*row} on_close={show.reform(|()| false)} />
            }
        </>
    }
}
