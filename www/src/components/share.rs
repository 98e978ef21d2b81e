//! The dialog that makes a link, from the state rather than from the address.

use super::{Dialog, use_studio};
use crate::browser::{self, address};
use crate::state::Shown;
use estiva::internal::document::link::Link;
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Some chat programs cut longer messages.
const LONGEST_SAFE_LINK: usize = 2000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub shown: Option<Rc<Shown>>,
    pub on_close: Callback<()>,
}

#[component]
pub fn Share(Props { shown, on_close }: &Props) -> Html {
    let studio = use_studio();
    let with_method = use_state(|| true);
    let with_plan = use_state(|| true);
    let plan = shown
        .as_ref()
        .map(|shown| &shown.solution)
        .filter(|solution| !solution.placements().is_empty());
    let mut link = Link {
        plan: plan
            .filter(|_| *with_plan)
            .and_then(|plan| serde_json::to_value(plan).ok()),
        ..studio.link()
    };
    if !*with_method {
        (link.algorithm, link.seed, link.time_limit) = (None, None, None);
    }
    let choice = |is_on: UseStateHandle<bool>, label: String| {
        let checked = *is_on;
        html! { <label class="check"><input type="checkbox" {checked} onchange={move |_| is_on.set(!checked)} />{label}</label> }
    };
    html! {
        <Dialog title={say!("Share", "Compartilhar")} on_close={on_close.clone()}>
            <p>{say!("The link itself holds the instance. Nothing is sent to a server.", "O próprio link contém a instância. Nada é enviado a um servidor.")}</p>
            {choice(with_method, say!("Include the algorithm and the seed", "Incluir o algoritmo e a semente"))}
            if plan.is_some() {
                {choice(with_plan, say!("Include this plan, to be checked again on opening", "Incluir este plano, que será conferido ao abrir"))}
            }
            <CopyLink address={address::of(&link)} label={say!("The link", "O link")} />
        </Dialog>
    }
}

#[derive(Properties, PartialEq)]
pub struct CopyProps {
    pub address: AttrValue,
    pub label: AttrValue,
}

#[component]
pub fn CopyLink(CopyProps { address, label }: &CopyProps) -> Html {
    let attempt = use_state(|| None::<(AttrValue, bool)>);
    let copy = {
        let (address, attempt) = (address.clone(), attempt.setter());
        move |_| {
            let (address, attempt) = (address.clone(), attempt.clone());
            yew::platform::spawn_local(async move {
                let is_copied = browser::copy(&address).await;
                attempt.set(Some((address, is_copied)));
            });
        }
    };
    let length = address.len();
    let status = match attempt.as_ref().filter(|(copied, _)| copied == address) {
        Some((_, true)) => say!("Copied.", "Copiado."),
        Some((_, false)) => say!(
            "The browser would not copy it: select the link and copy it yourself.",
            "O navegador não copiou: selecione o link e copie-o."
        ),
        None => say!("{length} characters.", "{length} caracteres."),
    };
    html! {
        <>
            <div class="copy">
                <input type="text" readonly=true aria-label={label} value={address}
                    onfocus={|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select()} />
                <button type="button" class="primary" onclick={copy}>{say!("Copy link", "Copiar link")}</button>
            </div>
            <p class="hint" role="status">{status}</p>
            if length > LONGEST_SAFE_LINK {
                <p class="hint">{say!(
                    "Some chat programs cut links over 2,000 characters. Send this one by e-mail or in a text file.",
                    "Alguns programas de conversa cortam links com mais de 2.000 caracteres. Envie este por e-mail ou num arquivo de texto."
                )}</p>
            }
        </>
    }
}
