//! The dialog that makes a link, from the state rather than from the address.

use crate::browser::address_of;
use crate::state::{Shown, use_store, view_parameters};
use crate::widgets::{CopyLink, Dialog};
use estiva::internal::document::link::Link;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub shown: Option<Rc<Shown>>,
    pub on_close: Callback<()>,
}

#[component]
pub fn Share(Props { shown, on_close }: &Props) -> Html {
    let store = use_store();
    let with_method = use_state(|| true);
    let with_plan = use_state(|| true);
    let plan = shown
        .as_ref()
        .map(|shown| &***shown.solution)
        .filter(|solution| !solution.placements().is_empty());
    let mut link = Link {
        plan: plan
            .filter(|_| *with_plan)
            .and_then(|plan| serde_json::to_value(plan).ok()),
        parameters: store.parameters.clone(),
        ..store.work.link()
    };
    link.parameters.extend(view_parameters(&store.view));
    if !*with_method {
        (link.algorithm, link.seed, link.time_limit) = (None, None, None);
    }
    let choice = |is_on: UseStateHandle<bool>, label: String| {
        let checked = *is_on;
        html! { <label class="check"><input type="checkbox" {checked} onchange={move |_| is_on.set(!checked)} />{label}</label> }
    };
    html! {
        <Dialog title={say!("Share", "Compartilhar")} on_close={on_close.clone()}>
            <p>{say!("The link itself holds the instance and the view, without the zoom. Nothing is sent to a server.", "O próprio link contém a instância e a vista, sem o zoom. Nada é enviado a um servidor.")}</p>
            {choice(with_method, say!("Include the algorithm and the seed", "Incluir o algoritmo e a semente"))}
            if plan.is_some() {
                {choice(with_plan, say!("Include this plan, to be checked again on opening", "Incluir este plano, que será conferido ao abrir"))}
            }
            <CopyLink address={address_of(&link)} label={say!("The link", "O link")} />
        </Dialog>
    }
}
