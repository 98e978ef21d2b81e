//! The answer on screen: the solver's, or a plan from elsewhere after the checker has seen it.

use estiva::internal::show::Presentation;
use estiva::{Instance, Solution, Text, Violation};
use serde_json::Value;
use std::cell::OnceCell;
use std::rc::Rc;

pub struct Shown {
    pub instance: Instance,
    pub solution: Rc<Solution>,
    pub presentation: Box<dyn Presentation>,
    /// Empty for the solver's plans, which have passed the gate.
    pub violations: Vec<Violation>,
    summary: OnceCell<Vec<Text>>,
}

impl Shown {
    pub fn new(instance: &Instance, solution: impl Into<Rc<Solution>>) -> Self {
        let solution = solution.into();
        let presentation = instance.present(&solution);
        Self {
            instance: instance.clone(),
            solution,
            presentation,
            violations: Vec::new(),
            summary: OnceCell::new(),
        }
    }

    /// The solver's answer, or the empty container until there is one.
    pub fn solved(instance: &Instance, solved: Option<Rc<Solution>>, algorithm: &str) -> Self {
        let solution = solved.unwrap_or_else(|| instance.unsolved(algorithm).into());
        Self::new(instance, solution)
    }

    /// Checks a plan from a link, a file or the user's hand. None of its claims is believed.
    pub fn checked(instance: &Instance, plan: &Solution, solved: Option<&Solution>) -> Self {
        let mut draft = instance.unsolved(&plan.algorithm);
        let violations = match instance.adopt(plan, solved) {
            Ok(Ok(adopted)) => return Self::new(instance, adopted.solution),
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

    /// Kept, since a stack's takes its statics to work out.
    pub fn summary(&self) -> &[Text] {
        self.summary.get_or_init(|| self.presentation.summary())
    }

    /// The ids of the items that cannot travel together.
    pub fn conflict(&self) -> Vec<String> {
        let ids = self.solution.details.get("conflict");
        (ids.and_then(Value::as_array).into_iter().flatten())
            .filter_map(|id| Some(id.as_str()?.to_owned()))
            .collect()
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

/// A plan as a hook's dependency: comparing by identity is quick however large it is.
pub struct Same(pub Rc<Solution>);

impl PartialEq for Same {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}
