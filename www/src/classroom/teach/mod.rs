//! The teacher's tools. A challenge and its replies are links, so no server is involved.

mod challenge;
mod links;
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
use projector::{qr_code, suits_a_room};
use replies::Replies;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub instance: Instance,
    pub solved: Option<Rc<Solution>>,
    pub is_solving: bool,
}

#[component]
pub fn Teach(
    Props {
        instance,
        solved,
        is_solving,
    }: &Props,
) -> Html {
    let store = use_store();
    let with = |name: &str, mut link: Link| {
        link.parameters.insert(name.to_owned(), "1".to_owned());
        address_of(&link)
    };
    let challenge_with = |plan| {
        let instance = instance.document().clone();
        with(
            "challenge",
            Link {
                instance,
                plan,
                ..Link::default()
            },
        )
    };
    // The opening holds what the solver chose for the students, such as the layers or the side that faces up.
    let [blank, opening] = [None, solved.as_deref()]
        .map(|solved| page_of(instance.problem()).opening(instance, solved));
    let plan = Some(opening.plan()).filter(|plan| *plan != blank.plan());
    let may_change = *is_solving && (plan.is_some() || opening.lacks_pieces());
    let challenge = challenge_with(plan.and_then(|plan| serde_json::to_value(plan).ok()));
    let is_shortened = blank.lacks_pieces() && !suits_a_room(&challenge);
    let scanned = if is_shortened {
        challenge_with(None)
    } else {
        challenge.clone()
    };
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
                    if may_change {
                        <p class="hint">{say!(
                            "The solver is still choosing the pieces that the students get, so wait for it before you send the link.",
                            "O resolvedor ainda está escolhendo as peças que os estudantes recebem: espere-o antes de enviar o link."
                        )}</p>
                    } else if opening.lacks_pieces() {
                        <p class="error">{say!(
                            "The solver has found no plan, so the students may have nothing to move.",
                            "O resolvedor não achou um plano, e os estudantes podem ficar sem nada para mover."
                        )}</p>
                    } else if is_shortened {
                        <p class="hint">{say!(
                            "The layers do not fit in a QR code. With the code, each student's page forms them itself: they are the same for all, but may differ from the link's.",
                            "As camadas não cabem em um código QR. Com o código, a página de cada estudante as forma: são iguais para todos, mas podem diferir das do link."
                        )}</p>
                    }
                </div>
                {qr_code(&scanned)}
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
