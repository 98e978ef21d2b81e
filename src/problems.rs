//! The list of problems, and the dispatch over it.
//!
//! Dispatch is by `match`, so a program that never solves, such as the page, links no solver.

use crate::frame::{
    Algorithm, Error, Fields, Gate, Goal, Listener, Options, Presentation, Problem, Solution,
    Strategy, Violation, check_solution, parse_json, present,
};
use std::sync::Arc;

macro_rules! problems {
    ($($variant:ident: $problem:ty,)*) => {
        /// A validated instance of any problem.
        #[derive(Clone)]
        pub(crate) enum Model {
            $($variant(Arc<$problem>),)*
        }

        /// The values of `problem`.
        pub const PROBLEMS: &[&str] = &[$(<$problem>::NAME,)*];

        /// A problem's algorithms, `auto` first.
        pub fn algorithms_of(problem: &str) -> &'static [Algorithm] {
            match problem {
                $(<$problem>::NAME => <$problem>::ALGORITHMS,)*
                _ => &[],
            }
        }

        impl Model {
            pub(crate) fn read(problem: &str, fields: &Fields) -> Option<Self> {
                match problem {
                    $(<$problem>::NAME => Some(Self::$variant(Arc::new(<$problem>::read(fields)?))),)*
                    _ => {
                        fields.ignore_the_rest();
                        None
                    }
                }
            }

            pub(crate) fn name_and_goal(&self) -> (&'static str, Goal) {
                match *self {
                    $(Self::$variant(_) => (<$problem>::NAME, <$problem>::GOAL),)*
                }
            }

            pub(crate) fn strategies(&self) -> &'static [Strategy] {
                match *self {
                    $(Self::$variant(ref problem) => problem.strategies(),)*
                }
            }

            pub(crate) fn solve<'a>(
                &'a self,
                name: Option<&'a str>,
                options: &'a Options,
                listener: Option<&'a mut dyn Listener>,
            ) -> Solution {
                match *self {
                    $(Self::$variant(ref problem) => solve(&**problem, name, options, listener),)*
                }
            }

            pub(crate) fn adopt(&self, plan: &Solution, proven: Option<&Solution>) -> Result<Adoption, Error> {
                match *self {
                    $(Self::$variant(ref problem) => adopt(&**problem, plan, proven),)*
                }
            }

            pub(crate) fn check(&self, solution: &Solution) -> Result<Vec<Violation>, Error> {
                match *self {
                    $(Self::$variant(ref problem) => check_solution(&**problem, solution),)*
                }
            }

            pub(crate) fn present(&self, solution: &Solution) -> Box<dyn Presentation> {
                match *self {
                    $(Self::$variant(ref problem) => present(problem, solution),)*
                }
            }
        }
    };
}

problems! {
    Pallet: crate::pallet::Pallet,
    Strip: crate::strip::Strip,
    Unloading: crate::unloading::Unloading,
    Irregular: crate::irregular::Irregular,
    Truck: crate::truck::Truck,
}

fn solve<'a, P: Problem>(
    problem: &'a P,
    name: Option<&'a str>,
    options: &'a Options,
    listener: Option<&'a mut dyn Listener>,
) -> Solution {
    let mut gate = Gate::new(problem, name, options, listener);
    problem.solve(&options.algorithm, &mut gate);
    gate.finish()
}

/// Solves a valid instance of one problem, and links no other.
pub fn solve_only<P: Problem>(
    json: &str,
    options: &Options,
    listener: &mut dyn Listener,
) -> Result<Solution, Error> {
    let document = parse_json(json)?;
    let problem = Fields::read(&document, |fields| {
        let problem = P::read(fields);
        fields.ignore_the_rest();
        problem
    })?;
    Ok(solve(
        &problem,
        document["name"].as_str(),
        options,
        Some(listener),
    ))
}

/// A plan from outside after the gate: a solution with a status of our own, or the broken rules.
pub type Adoption = Result<Solution, Vec<Violation>>;

fn adopt<P: Problem>(
    problem: &P,
    plan: &Solution,
    proven: Option<&Solution>,
) -> Result<Adoption, Error> {
    let options = Options {
        algorithm: plan.algorithm.clone(),
        ..Options::default()
    };
    let mut gate = Gate::new(problem, plan.name.as_deref(), &options, None);
    if let crate::frame::Offer::Refused(violations) = gate.offer(plan.read()?) {
        return Ok(Err(violations));
    }
    // A bound that holds on a grid alone says nothing of a plan that may lie off it.
    if let Some(proven) = proven.filter(|proven| !proven.details.contains_key("grid"))
        && let (Some(bound), Some(proof)) = (proven.bound, &proven.proof)
    {
        gate.bound(bound, proof);
    }
    Ok(Ok(gate.finish()))
}
