//! The page of truck loading.

mod controls;
mod examples;
mod form;
mod hand;

mod balance;

use super::ProblemPage;
use estiva::Text;
use estiva::internal::problems::truck::Truck;
use estiva::internal::search::Problem;

pub static PAGE: ProblemPage = ProblemPage {
    name: Truck::NAME,
    title: Text::fixed("Truck", "Caminhão"),
    question: Text::fixed(
        "How should each bay be loaded, so that the truck stays balanced and the driver moves the least?",
        "Como carregar cada baia para que o caminhão siga equilibrado e o motorista mexa o mínimo?",
    ),
    examples: examples::all,
    form: form::form,
    controls: controls::controls,
    extras: Some(balance::chart),
    marked_rows: None,
    hand: hand::read,
    container_label: Text::fixed(
        "Bays: length x width x height",
        "Baias: compr. x largura x altura",
    ),
    preview: None,
    batch: None,
};
