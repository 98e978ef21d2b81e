//! The strip's inputs and controls.

mod examples;

use crate::form::{Field, Kind, Part, Section};
use crate::problems::{Control, ProblemPage};
use crate::rectangles::{item_list, stop_slider};
use crate::state::Shown;
use estiva::Text;
use estiva::internal::show::scene::View;
use serde_json::Value;

pub static PAGE: ProblemPage = ProblemPage {
    name: "strip",
    title: Text::fixed("Strip", "Faixa"),
    question: Text::fixed(
        "What is the lowest stack that stands, and unloads stop by stop?",
        "Qual é a pilha mais baixa que fica de pé e descarrega parada a parada?",
    ),
    examples: examples::all,
    form,
    controls,
    extras: None,
    hand: |document, _| {
        let mut flat = crate::rectangles::pieces(document, document);
        (flat.room.height, flat.has_gravity) = (
            estiva::internal::document::kinds::LARGEST_LENGTH as f64,
            true,
        );
        Box::new(flat)
    },
};

fn form(_: &Value) -> Vec<Section> {
    let rules = vec![
        (
            "rigid".to_owned(),
            text!("Rigid: after every stop", "Rígida: após cada parada"),
        ),
        (
            "beam".to_owned(),
            text!("Beam test: when full", "Teste da viga: só completa"),
        ),
        ("none".to_owned(), text!("None", "Nenhuma")),
    ];
    let strip = vec![Part::Row(vec![
        Field::new("width", text!("Width", "Largura"), Kind::Room),
        Field::new(
            "stability",
            text!("Stability", "Estabilidade"),
            Kind::Choice(rules),
        ),
    ])];
    vec![
        Section::new(text!("Strip", "Faixa"), strip),
        Section::new(text!("Items", "Itens"), vec![Part::List(item_list(true))]),
    ]
}

fn controls(shown: &Shown, _: &View) -> Vec<Control> {
    let document = shown.instance.document();
    let mut controls = vec![
        Control::Toggle(
            "centres",
            text!("Centres of gravity", "Centros de gravidade"),
        ),
        Control::Toggle("contacts", text!("Contacts", "Contatos")),
    ];
    if document["stability"] != "none" {
        controls.push(Control::Toggle("forces", text!("Forces", "Forças")));
    }
    controls.extend(stop_slider(document));
    controls
}
