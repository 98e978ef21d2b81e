//! The page of the unloading problem.

mod controls;
mod examples;
mod form;
mod hand;

mod vehicles;

use super::ProblemPage;
use estiva::Text;
use estiva::internal::problems::unloading::Unloading;
use estiva::internal::search::Problem;

pub static PAGE: ProblemPage = ProblemPage {
    name: Unloading::NAME,
    title: Text::fixed("Unloading", "Descarga"),
    question: Text::fixed(
        "Does this route's cargo fit the floor, with nothing to move at any stop?",
        "A carga desta rota cabe no piso, sem remanejar nada nas paradas?",
    ),
    examples: examples::all,
    form: form::form,
    controls: controls::controls,
    extras: None,
    marked_rows: Some(controls::conflict),
    hand: hand::read,
    container_label: Text::fixed("Floor: width x length", "Piso: largura x comprimento"),
    preview: None,
    batch: None,
};
