//! The page of irregular bin packing.

mod controls;
mod examples;
mod form;
mod hand;

mod editor;
mod preview;
mod sketch;
mod thumbnail;

use super::ProblemPage;
use estiva::Text;
use estiva::internal::problems::irregular::Irregular;
use estiva::internal::search::Problem;

pub static PAGE: ProblemPage = ProblemPage {
    name: Irregular::NAME,
    title: Text::fixed("Shapes", "Formas"),
    question: Text::fixed(
        "How few sheets, or how short a roll, will take these shapes?",
        "Em quantas chapas, ou em quanto de um rolo, cabem estas formas?",
    ),
    examples: examples::all,
    form: form::form,
    controls: controls::controls,
    extras: None,
    marked_rows: None,
    hand: hand::read,
    container_label: Text::fixed("Bin: length x width", "Recipiente: compr. x largura"),
    preview: Some(preview::outlines),
    batch: None,
};
