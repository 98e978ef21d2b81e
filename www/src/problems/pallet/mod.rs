//! The page of pallet loading.

mod controls;
mod examples;
mod form;
mod hand;

use super::{BatchWords, ProblemPage};
use estiva::Text;
use estiva::internal::problems::pallet::Pallet;
use estiva::internal::search::Problem;

pub static PAGE: ProblemPage = ProblemPage {
    name: Pallet::NAME,
    title: Text::fixed("Pallet", "Palete"),
    question: Text::fixed(
        "How many identical boxes fit on one layer of a pallet?",
        "Quantas caixas iguais cabem em uma camada do palete?",
    ),
    examples: examples::all,
    form: form::form,
    controls: controls::controls,
    extras: None,
    marked_rows: None,
    hand: hand::read,
    container_label: Text::fixed(
        "Pallet: length x width x height",
        "Palete: compr. x largura x altura",
    ),
    preview: None,
    batch: Some(BatchWords {
        label: Text::fixed("Box sizes", "Caixas"),
        title: Text::fixed("Box sizes", "Tamanhos de caixa"),
        solve_all: |count| text!("Palletise all {count}", "Paletizar os {count}"),
        solving: |count| {
            text!(
                "Palletising {count} sizes…",
                "Paletizando {count} tamanhos…"
            )
        },
    }),
};
