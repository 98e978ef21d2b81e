//! The balance rows that the paper's two models share: (7)-(9) and (19)-(21).

use crate::engines::lp::{Model, Row, Variable};
use crate::problems::truck::Truck;
use crate::problems::truck::units::real;

/// For each stop s: |left − right, in the boxes for s and later| ≤ ε + u. The paper's rows add the
/// delivered weight where they should subtract it; this form needs neither.
///
/// `weights` gives variables with a stop and a weight, negative on the right. `fixed` is left
/// minus right by stop, in what is loaded already.
pub fn add_balance_rows(
    model: &mut Model,
    truck: &Truck,
    weights: &[(Variable, usize, i64)],
    fixed: &[i64],
    u: Variable,
) {
    let allowance = truck.allowance();
    for first in 0..truck.stops.len() {
        let loaded = real(fixed.iter().skip(first).sum());
        for sign in [1.0, -1.0] {
            let on_board = weights
                .iter()
                .filter(|term| term.1 >= first)
                .map(|term| (term.0, sign * real(term.2)));
            model.add_lazy(Row::at_most(
                on_board.chain([(u, -1.0)]),
                allowance - sign * loaded,
            ));
        }
    }
}
