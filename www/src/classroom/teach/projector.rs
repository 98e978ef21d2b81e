//! What stands beside the picture in the presentation and embed modes.

use crate::browser::address_of;
use crate::state::{Action, use_store};
use estiva::internal::show::qr::QrCode;
use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use yew::prelude::*;

/// A denser code cannot be read from across a room.
const DENSEST_VERSION: u8 = 27;

#[component]
pub fn Projector() -> Html {
    let store = use_store();
    use_effect_with(store.dispatcher(), |store| {
        let store = store.clone();
        let listener = EventListener::new(&gloo::utils::document(), "keydown", move |event| {
            if event
                .dyn_ref::<KeyboardEvent>()
                .is_some_and(|key| key.key() == "Escape")
            {
                store.dispatch(Action::SetParameter("present", None));
            }
        });
        move || drop(listener)
    });
    let mut link = store.link();
    link.parameters
        .retain(|name, _| name != "present" && name != "embed");
    let address = address_of(&link);
    if store.parameter("embed").is_some() {
        return html! { <a class="hint way-out" href={address} target="_blank" rel="noopener">{say!("Open in Estiva", "Abrir no Estiva")}</a> };
    }
    let leave = move |_| store.dispatch(Action::SetParameter("present", None));
    html! {
        <aside class="card projector">
            {qr_code(&address)}
            <p class="hint">{say!("Scan to follow along", "Escaneie para acompanhar")}</p>
            <button type="button" class="small" onclick={leave}>{say!("Stop presenting", "Parar de apresentar")}</button>
        </aside>
    }
}

pub fn qr_code(address: &str) -> Html {
    html! { <Code address={address.to_owned()} /> }
}

#[derive(Properties, PartialEq)]
struct CodeProps {
    address: AttrValue,
}

#[component]
fn Code(CodeProps { address }: &CodeProps) -> Html {
    match QrCode::new(address, DENSEST_VERSION) {
        Some(QrCode { side, path, .. }) => html! {
            <svg class="qr" viewBox={format!("0 0 {side} {side}")} shape-rendering="crispEdges" role="img" aria-label={say!("QR code of the link", "Código QR do link")}>
                <path d={path} />
            </svg>
        },
        None => {
            html! { <p class="hint">{say!("The link is too long for a QR code.", "O link é longo demais para um código QR.")}</p> }
        }
    }
}
