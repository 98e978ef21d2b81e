//! The answer on screen: the solver's, or a plan from elsewhere after the checker has seen it.

use estiva::internal::problems::Adoption;
use estiva::internal::search::Rank;
use estiva::internal::show::{Present, Presentation, Presented};
use estiva::{Error, Instance, Solution, Text, Violation};
use std::cell::OnceCell;
use std::rc::Rc;

pub struct Shown {
    pub instance: Instance,
    pub solution: Rc<Solution>,
    pub presentation: Box<dyn Presentation>,
    /// Empty for the solver's plans, which have passed the gate.
    pub violations: Vec<Violation>,
    /// Of a plan from elsewhere that the checker has passed.
    pub rank: Option<Rank>,
    /// Whether the plan is from a link, a file or the user's hand.
    pub is_carried: bool,
    summary: OnceCell<Vec<Text>>,
    warnings: OnceCell<Vec<Text>>,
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
            rank: None,
            is_carried: false,
            summary: OnceCell::new(),
            warnings: OnceCell::new(),
        }
    }

    /// The solver's answer, or the empty container until there is one.
    pub fn solved(instance: &Instance, solved: Option<Rc<Solution>>, algorithm: &str) -> Self {
        let solution = solved.unwrap_or_else(|| instance.unsolved(algorithm).into());
        Self::new(instance, solution)
    }

    /// Checks a plan, and drops its claims.
    pub fn checked(instance: &Instance, plan: &Solution, solved: Option<&Solution>) -> Self {
        Self::adopted(instance, plan, instance.adopt(plan, solved))
    }

    /// Checks a solution from a link or a file. Its claim shows as unchecked or false, unless `solved` confirms it.
    pub fn reviewed(instance: &Instance, outside: &Solution, solved: Option<&Solution>) -> Self {
        Self::adopted(instance, outside, instance.review(outside, solved))
    }

    fn adopted(instance: &Instance, plan: &Solution, adoption: Result<Adoption, Error>) -> Self {
        let mut draft = instance.unsolved(&plan.algorithm);
        let violations = match adoption {
            Ok(Ok(adopted)) => {
                return Self {
                    rank: adopted.score.rank,
                    is_carried: true,
                    ..Self::new(instance, adopted.solution)
                };
            }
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
            is_carried: true,
            ..Self::new(instance, draft)
        }
    }

    /// Kept, since a stack's takes its statics to work out.
    pub fn summary(&self) -> &[Text] {
        self.summary.get_or_init(|| self.presentation.summary())
    }

    /// What keeps the plan from being used as it is. One that breaks a rule has its violations instead.
    pub fn warnings(&self) -> &[Text] {
        match self.violations.is_empty() {
            true => self.warnings.get_or_init(|| self.presentation.warnings()),
            false => &[],
        }
    }

    /// The instance and the answer with their own types, for the page of problem `P`.
    pub fn typed<P: Present>(&self) -> &Presented<P> {
        let typed = self.presentation.typed();
        typed.expect("a problem's page is given only its own answers")
    }

    /// The placements that break a rule.
    pub fn broken(&self) -> Vec<usize> {
        self.violations
            .iter()
            .flat_map(|violation| violation.placements.iter().copied())
            .collect()
    }
}

/// The place among its instance's plans of one that is valid.
pub fn rank_of(instance: &Instance, plan: &Solution) -> Option<Rank> {
    instance.adopt(plan, None).ok()?.ok()?.score.rank
}

/// For wording a solution's status and bound with their scope. It leaves the plan unread, and so is quick.
pub fn claim_of(instance: &Instance, solution: &Solution) -> Box<dyn Presentation> {
    instance.present(&solution.without_placements())
}

impl PartialEq for Shown {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// A plan as a hook's dependency: comparing by identity is quick however large it is.
pub struct ByIdentity(pub Rc<Solution>);

impl PartialEq for ByIdentity {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use estiva::{Language, Options, Status};
    use serde_json::json;

    #[test]
    fn an_outside_claim_is_unchecked_until_the_solver_settles_it() {
        let claim = Solution::from_document(&json!({"status": "infeasible"})).unwrap();
        let seen = |side: u32, is_solved: bool| {
            let floor = Instance::from_document(json!({
                "format": 1, "problem": "unloading", "container": {"width": 10, "height": 10},
                "items": [{"id": "a", "width": side, "height": side, "quantity": 2}],
            }))
            .unwrap();
            let solved = is_solved.then(|| floor.solve(&Options::default()).unwrap());
            let shown = Shown::reviewed(&floor, &claim, solved.as_ref());
            assert!(shown.violations.is_empty());
            let doubt = shown.presentation.outside_claim();
            (
                shown.solution.status,
                doubt.map(|doubt| doubt.get(Language::English).to_owned()),
            )
        };
        let doubt = |verdict: &str| Some(format!("the claim that no plan exists is {verdict}"));
        assert_eq!(seen(6, false), (Status::Unknown, doubt("unchecked")));
        assert_eq!(seen(6, true), (Status::Infeasible, None));
        assert_eq!(seen(3, true).1, doubt("false"));
    }
}
