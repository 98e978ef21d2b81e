//! Farkas certificates: multipliers for the rows, such that no point of the domain keeps the rows' weighted sum.
//!
//! minilp gives no duals, so the multipliers are the solution of an LP of their own. With each variable x counted
//! from its lower bound, up to w, and the rows as Ax ≤ b, that LP is
//!
//! ```text
//! minimise  y·b + z·w    subject to  yA + z ≥ 0,  y ≥ 0,  z ≥ 0
//! ```
//!
//! and the rows have no solution exactly when its cost can be negative.

use super::Unproven;
use super::domain::Domain;
use super::inequality::{Inequality, ONE};
use crate::engines::lp::{Failure, Model, Row};
use crate::search::Budget;

/// Any multiple of a certificate is one, so the LP needs a cap. A large one makes minilp's fixed tolerances count less.
const LARGEST_MULTIPLIER: f64 = 1024.0;
/// A multiplier of 1 becomes this whole number. The largest then has 44 bits, which leaves 22 for sums and bounds.
const WHOLE_MULTIPLIER: f64 = (1u64 << 34) as f64;

/// Whether a certificate was found and holds.
pub fn refutes(rows: &[Inequality], domain: &Domain, budget: &Budget) -> Result<bool, Unproven> {
    let can_break = |row: &&Inequality| {
        domain.sum_at(row, |coefficient| usize::from(coefficient > 0)) > row.limit
    };
    let rows: Vec<&Inequality> = rows.iter().filter(can_break).collect();
    let solved = match certificate_model(&rows, domain).relax(budget) {
        Ok(solved) => solved,
        Err(Failure::Stopped) => return Err(Unproven::Stopped),
        Err(_) => return Ok(false),
    };
    let whole =
        |value: &f64| (value.clamp(0.0, LARGEST_MULTIPLIER) * WHOLE_MULTIPLIER).round() as u64;
    let multipliers = solved.values().iter().map(whole);
    Ok(slack_of_sum(rows.into_iter().zip(multipliers), domain).is_some_and(|slack| slack < 0))
}

/// Its first variables are the multipliers. A fixed variable needs no row.
fn certificate_model(rows: &[&Inequality], domain: &Domain) -> Model {
    let mut model = Model::default();
    let mut columns = vec![Vec::new(); domain.variables()];
    for row in rows {
        let limit = (row.limit - domain.sum_at(row, |_| 0)) as f64 / ONE;
        let multiplier = model.continuous(limit, 0.0, LARGEST_MULTIPLIER);
        for &(variable, coefficient) in &row.terms {
            let [low, high] = domain.range(variable);
            if low < high {
                columns[variable].push((multiplier, coefficient as f64 / ONE));
            }
        }
    }
    for (variable, terms) in columns.into_iter().enumerate() {
        if terms.iter().any(|term| term.1 < 0.0) {
            let [low, high] = domain.range(variable);
            let shortfall = model.continuous((high - low) as f64, 0.0, f64::INFINITY);
            model.add(Row::at_least(
                terms.into_iter().chain([(shortfall, 1.0)]),
                0.0,
            ));
        }
    }
    model
}

/// The limit of the rows' weighted sum, less the least value of its terms in the domain. `None` on overflow.
fn slack_of_sum<'a>(
    rows: impl Iterator<Item = (&'a Inequality, u64)>,
    domain: &Domain,
) -> Option<i128> {
    let (mut slack, mut coefficients) = (0i128, vec![0i128; domain.variables()]);
    for (row, multiplier) in rows.filter(|row| row.1 > 0) {
        let multiplier = i128::from(multiplier);
        slack = slack.checked_add(multiplier.checked_mul(row.limit)?)?;
        for &(variable, coefficient) in &row.terms {
            coefficients[variable] =
                coefficients[variable].checked_add(multiplier * i128::from(coefficient))?;
        }
    }
    for (variable, coefficient) in coefficients.into_iter().enumerate() {
        let end = domain.range(variable)[usize::from(coefficient < 0)];
        slack = slack.checked_sub(coefficient.checked_mul(end.into())?)?;
    }
    Some(slack)
}
