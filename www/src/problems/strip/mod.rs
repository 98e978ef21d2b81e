//! The page of strip packing.

mod controls;
mod examples;
mod form;
mod hand;

use super::ProblemPage;
use estiva::Text;
use estiva::internal::problems::strip::Strip;
use estiva::internal::search::Problem;

pub static PAGE: ProblemPage = ProblemPage {
    name: Strip::NAME,
    title: Text::fixed("Strip", "Faixa"),
    question: Text::fixed(
        "What is the lowest stack that stands, and unloads stop by stop?",
        "Qual é a pilha mais baixa que fica de pé e descarrega parada a parada?",
    ),
    examples: examples::all,
    form: form::form,
    controls: controls::controls,
    extras: None,
    marked_rows: None,
    hand: hand::read,
    container_label: Text::fixed("Width of the strip", "Largura da faixa"),
    preview: None,
    batch: None,
};
