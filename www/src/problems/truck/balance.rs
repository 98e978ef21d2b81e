//! The chart of the balance along the route.

use crate::state::Shown;
use crate::widgets::picture::{Picture, Source};
use estiva::internal::show::scene::View;
use std::rc::Rc;
use yew::prelude::*;

pub fn chart(shown: &Rc<Shown>, view: &View) -> Html {
    html! {
        if shown.has_placements() {
            <Balance shown={shown.clone()} delivered={view.delivered} />
        }
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    shown: Rc<Shown>,
    delivered: u32,
}

/// Its own component, so that turning the truck does not redraw it.
#[component]
fn Balance(Props { shown, delivered }: &Props) -> Html {
    let aspect = use_state_eq(|| 5.0);
    let view = View {
        mode: "balance".to_owned(),
        delivered: *delivered,
        aspect: *aspect,
        ..View::default()
    };
    let on_aspect = use_callback(aspect.setter(), |ratio, aspect| aspect.set(ratio));
    let label = say!(
        "Left minus right along the route, within the tolerance band. The tables give the figures.",
        "Esquerda menos direita ao longo da rota, dentro da faixa de tolerância. Os valores estão nas tabelas."
    );
    html! {
        <div class="balance"><Picture scene={Source::of(shown, &view)} {label} {on_aspect} /></div>
    }
}
