//! An instance's answers as files.

use super::Instance;
use crate::document::{Decimal, Solution};
#[cfg(feature = "files")]
pub use crate::files::Plan;
use crate::show::{BatchRow, Cell, Fact, Table};

pub fn batch_row(instance: &Instance, solution: &Solution) -> BatchRow {
    let side = |name: &str| {
        instance.document()["box"][name]
            .as_f64()
            .map(Decimal::nearest)
    };
    let figure = |name: &str| solution.details.get(name)?.as_f64().map(Decimal::nearest);
    let columns = [
        (text!("length", "comprimento"), side("length")),
        (text!("width", "largura"), side("width")),
        (text!("height", "altura"), side("height")),
        (text!("per layer", "por camada"), solution.objective),
        (text!("layers", "camadas"), figure("layers")),
        (text!("total", "total"), figure("total")),
    ];
    let columns = columns
        .into_iter()
        .filter(|_| instance.problem() == "pallet");
    let columns = columns.map(|(name, value)| Fact {
        name,
        value: Cell::optional(value),
    });
    BatchRow::answered(solution, &*instance.present(solution), columns.collect())
}

/// One row for each answer. Rows with no name are numbered on from the `earlier` ones.
pub fn batch_table(answers: &[(Instance, Solution)], earlier: usize) -> Table {
    let rows = answers
        .iter()
        .map(|(instance, solution)| batch_row(instance, solution));
    BatchRow::table(&rows.collect::<Vec<_>>(), earlier)
}
