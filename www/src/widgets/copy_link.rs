//! A link in a field, with the button that copies it.

use crate::browser;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Some chat programs cut longer messages.
const LONGEST_SAFE_LINK: usize = 2000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub address: AttrValue,
    pub label: AttrValue,
}

#[component]
pub fn CopyLink(Props { address, label }: &Props) -> Html {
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
