//! The truck's controls and its balance chart.

mod examples;
mod form;
mod hand;

use crate::picture::{Drawn, Picture};
use crate::problems::{Control, ProblemPage};
use crate::state::Shown;
use estiva::Text;
use estiva::internal::show::scene::View;
use serde_json::{Value, json};
use std::rc::Rc;
use yew::prelude::*;

/// With more bays than this, only the one that was clicked gets a button.
const MOST_BAY_BUTTONS: usize = 24;

pub static PAGE: ProblemPage = ProblemPage {
    name: "truck",
    title: Text::fixed("Truck", "Caminhão"),
    question: Text::fixed(
        "How should each bay be loaded, so that the truck stays balanced and the driver moves the least?",
        "Como carregar cada baia para que o caminhão siga equilibrado e o motorista mexa o mínimo?",
    ),
    examples: examples::all,
    form: form::form,
    controls,
    extras: Some(extras),
    hand: |document, _| Box::new(hand::Layers::new(document)),
};

/// Bays of 1200 × 1000 mm, half on each side.
fn bays(count: usize, height: u32) -> Value {
    let side = |(letter, side)| {
        (1..=count / 2).map(move |number| json!({"id": format!("{letter}{number}"), "side": side, "length": 1200, "width": 1000, "height": height}))
    };
    [("L", "left"), ("R", "right")]
        .into_iter()
        .flat_map(side)
        .collect()
}

fn controls(shown: &Shown, view: &View) -> Vec<Control> {
    let bays = shown.instance.document()["compartments"]
        .as_array()
        .map_or(&[][..], Vec::as_slice);
    let ids = bays.iter().filter_map(|bay| bay["id"].as_str());
    let focus = ids.clone().find(|&id| view.focus.as_deref() == Some(id));
    let buttons = ids.filter(|&id| bays.len() <= MOST_BAY_BUTTONS || focus == Some(id));
    let mut targets = vec![(None, text!("All bays", "Todas"))];
    targets.extend(buttons.map(|id| (Some(id.to_owned()), Text::verbatim(id))));

    let mut controls = vec![Control::Focus(targets)];
    if focus.is_none() {
        controls.push(Control::Modes(vec![
            ("solid", text!("3D", "3D")),
            ("sides", text!("Sides", "Laterais")),
        ]));
    }
    controls.push(Control::Toggle(
        "products",
        text!("Colour by product", "Cor por produto"),
    ));
    if focus.is_none() && view.mode != "sides" {
        controls.push(Control::Orbit);
    }
    controls.push(Control::Stops(shown.stops("orders")));
    controls
}

fn extras(shown: &Rc<Shown>, view: &View) -> Html {
    html! {
        if !shown.solution.placements().is_empty() {
            <Balance shown={shown.clone()} delivered={view.delivered} />
        }
    }
}

#[derive(Properties, PartialEq)]
struct BalanceProps {
    shown: Rc<Shown>,
    delivered: u32,
}

/// Its own component, so that turning the truck does not redraw it.
#[component]
fn Balance(BalanceProps { shown, delivered }: &BalanceProps) -> Html {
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
        <div class="balance"><Picture scene={Drawn::from(shown.presentation.draw(&view))} {label} {on_aspect} /></div>
    }
}
