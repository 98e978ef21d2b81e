//! The teacher's tools. A challenge and its replies are links, so no server is involved.

mod challenge;
mod projector;
mod replies;

pub use challenge::Challenge;
pub use projector::Projector;

use crate::browser::address_of;
use crate::problems::page_of;
use crate::state::{Action, use_store};
use crate::widgets::CopyLink;
use estiva::internal::document::link::Link;
use estiva::{Instance, Solution};
use projector::qr_code;
use replies::Replies;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub instance: Instance,
    pub solved: Option<Rc<Solution>>,
}

#[component]
pub fn Teach(Props { instance, solved }: &Props) -> Html {
    let store = use_store();
    let with = |name: &str, mut link: Link| {
        link.parameters.insert(name.to_owned(), "1".to_owned());
        address_of(&link)
    };
    let opening = page_of(instance.problem()).opening(instance, solved.as_deref());
    let plan = (opening.pieces() > 0)
        .then(|| opening.plan())
        .and_then(|plan| serde_json::to_value(plan).ok());
    let challenge = with(
        "challenge",
        Link {
            instance: instance.document().clone(),
            plan,
            ..Link::default()
        },
    );
    let frame = format!(
        r#"<iframe src="{}" width="100%" height="680" title="Estiva"></iframe>"#,
        with("embed", store.work.link())
    );
    let present = move |_| {
        store.dispatch(Action::SetParameter("tab", None));
        store.dispatch(Action::SetParameter("present", Some("1".to_owned())));
    };
    html! {
        <div class="teach">
            <section class="with-code">
                <div>
                    <h2>{say!("Set a challenge", "Propor um desafio")}</h2>
                    <p>{say!(
                        "This link opens the instance with the answer hidden. Each student packs it by hand and sends you a reply, which is a link too.",
                        "Este link abre a instância com a resposta escondida. Cada estudante empacota à mão e envia uma resposta, que também é um link."
                    )}</p>
                    <CopyLink address={challenge.clone()} label={say!("Challenge link", "Link do desafio")} />
                </div>
                {qr_code(&challenge)}
            </section>
            <section>
                <h2>{say!("Mark the replies", "Corrigir as respostas")}</h2>
                <Replies instance={instance.clone()} solved={solved.clone()} />
            </section>
            <section>
                <h2>{say!("Present", "Apresentar")}</h2>
                <p>{say!(
                    "Large type, no form, and a QR code of whatever is on screen.",
                    "Letras grandes, sem formulário, e um código QR do que estiver na tela."
                )}</p>
                <button type="button" onclick={present}>{say!("Start presenting", "Começar a apresentar")}</button>
            </section>
            <section>
                <h2>{say!("Embed in a course page", "Incorporar em uma página de curso")}</h2>
                <input type="text" readonly=true aria-label={say!("HTML to embed", "HTML para incorporar")} value={frame}
                    onfocus={|event: FocusEvent| event.target_unchecked_into::<web_sys::HtmlInputElement>().select()} />
            </section>
        </div>
    }
}
