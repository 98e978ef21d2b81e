//! The answer on screen: the solver's, or a plan from elsewhere after the checker has seen it.

use estiva::frame::Presentation;
use estiva::{Instance, Solution, Text, Violation};

pub struct Shown {
    pub instance: Instance,
    pub solution: Solution,
    pub presentation: Box<dyn Presentation>,
    /// Empty for the solver's plans, which have passed the gate.
    pub violations: Vec<Violation>,
}

impl Shown {
    pub fn new(instance: &Instance, solution: Solution) -> Self {
        let presentation = instance.present(&solution);
        Self {
            instance: instance.clone(),
            solution,
            presentation,
            violations: Vec::new(),
        }
    }

    /// Checks a plan from a link, a file or the user's hand. None of its claims is believed.
    pub fn checked(instance: &Instance, plan: &Solution, solved: Option<&Solution>) -> Self {
        let mut draft = instance.unsolved(&plan.algorithm);
        let violations = match instance.adopt(plan, solved) {
            Ok(Ok(solution)) => return Self::new(instance, solution),
            Ok(Err(violations)) => {
                draft.details.clone_from(&plan.details);
                violations
            }
            Err(error) => vec![Violation::new(
                "format",
                [],
                Text::build(|language| error.lines(language)),
            )],
        };
        Self {
            violations,
            ..Self::new(instance, draft)
        }
    }

    /// The placements that break a rule.
    pub fn broken(&self) -> Vec<usize> {
        self.violations
            .iter()
            .flat_map(|violation| violation.placements.iter().copied())
            .collect()
    }

    /// The distinct stops of a list in the document, in order.
    pub fn stops(&self, list: &str) -> Vec<u32> {
        let entries = self.instance.document()[list]
            .as_array()
            .into_iter()
            .flatten();
        let stops: std::collections::BTreeSet<u32> = entries
            .map(|entry| entry["stop"].as_f64().unwrap_or(1.0) as u32)
            .collect();
        stops.into_iter().collect()
    }
}

impl PartialEq for Shown {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
