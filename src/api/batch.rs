//! A batch's answers as a table.

use super::Instance;
use crate::document::Solution;
use crate::show::{BatchRow, Table};

/// One row for each answer. Rows with no name are numbered on from the `earlier` ones.
pub fn batch_table(answers: &[(Instance, Solution)], earlier: usize) -> Table {
    let row = |(instance, solution): &(Instance, Solution)| {
        BatchRow::answered(solution, &*instance.present(solution))
    };
    BatchRow::table(&answers.iter().map(row).collect::<Vec<_>>(), earlier)
}
