//! A modal dialog, open for as long as it is rendered. The browser traps the focus and handles Esc.

use super::{Icon, icon_button};
use web_sys::HtmlDialogElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    #[prop_or_default]
    pub wide: bool,
    pub children: Html,
}

#[component]
pub fn Dialog(props: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = gloo::utils::document().active_element();
        drop(
            node.cast::<HtmlDialogElement>()
                .map(|dialog| dialog.show_modal()),
        );
        move || {
            // A dialog that is removed, not closed, does not give the focus back by itself.
            let opener = opener.and_then(|opener| {
                wasm_bindgen::JsCast::dyn_into::<web_sys::HtmlElement>(opener).ok()
            });
            gloo::timers::callback::Timeout::new(0, move || {
                if gloo::utils::document()
                    .active_element()
                    .is_none_or(|active| active.tag_name() == "BODY")
                {
                    drop(opener.map(|opener| opener.focus()));
                }
            })
            .forget();
        }
    });
    html! {
        <dialog ref={node} class={classes!(props.wide.then_some("wide"))} aria-label={&props.title} onclose={props.on_close.reform(|_| ())}>
            <div class="dialog-head">
                <h2>{&props.title}</h2>
                {icon_button(Icon::Close, say!("Close", "Fechar"), true, props.on_close.clone())}
            </div>
            {props.children.clone()}
        </dialog>
    }
}
