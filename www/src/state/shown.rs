//! The answer on screen: the solver's, or a plan from elsewhere after the checker has seen it.

use estiva::internal::problems::Adoption;
use estiva::internal::search::Rank;
use estiva::internal::show::{Cell, Fact, Present, Presentation, Presented, Table};
use estiva::{Error, Instance, Solution, Status, Text, Violation};
use serde::{Deserialize, Serialize};
use std::cell::{LazyCell, OnceCell};
use std::rc::Rc;

/// The broken rules that a list shows, and that a worker sends.
const MOST_VIOLATIONS: usize = 8;

type Lazy<T> = LazyCell<T, Box<dyn FnOnce() -> T>>;

/// A large answer is *distant*: it stays in the presenter's worker, which sends its [`Words`] and paints its pictures.
/// Its `solution` and `presentation` still work, but the first use reads the whole plan on this thread, so they are
/// for what the user asks for, such as an export. Whatever shows with every answer uses the methods.
pub struct Shown {
    pub instance: Instance,
    pub solution: Rc<Lazy<Rc<Solution>>>,
    pub presentation: Lazy<Box<dyn Presentation>>,
    /// Empty for the solver's plans, which have passed the gate. A distant answer has only the first few.
    pub violations: Vec<Violation>,
    /// Of a plan from elsewhere that the checker has passed.
    pub rank: Option<Rank>,
    /// Whether the plan is from a link, a file or the user's hand.
    pub is_carried: bool,
    summary: OnceCell<Vec<Text>>,
    warnings: OnceCell<Vec<Text>>,
    scope: OnceCell<Option<Text>>,
    pub distant: Option<Words>,
}

/// All that the page says of a distant answer.
#[derive(Serialize, Deserialize)]
pub struct Words {
    status: Status,
    reason: Option<String>,
    summary: Vec<Text>,
    warnings: Vec<Text>,
    /// Of a proof that does not cover all plans.
    scope: Option<Text>,
    has_outside_claim: bool,
    has_placements: bool,
    is_carried: bool,
    violations: usize,
    faults: (Vec<Text>, usize),
    /// The solver's, with its scope.
    pub bound: Option<Text>,
    /// The ids of the form's rows that the answer points out.
    pub marked_rows: Vec<String>,
}

impl Shown {
    pub fn new(instance: &Instance, solution: impl Into<Rc<Solution>>) -> Self {
        let solution = solution.into();
        Self::of(instance, Box::new(|| solution))
    }

    fn of(instance: &Instance, solution: Box<dyn FnOnce() -> Rc<Solution>>) -> Self {
        let solution = Rc::new(Lazy::new(solution));
        let (own_instance, own_solution) = (instance.clone(), solution.clone());
        Self {
            instance: instance.clone(),
            solution,
            presentation: Lazy::new(Box::new(move || own_instance.present(&own_solution))),
            violations: Vec::new(),
            rank: None,
            is_carried: false,
            summary: OnceCell::new(),
            warnings: OnceCell::new(),
            scope: OnceCell::new(),
            distant: None,
        }
    }

    /// `solution` works out here what the worker holds.
    pub fn distant(
        instance: &Instance,
        words: Words,
        solution: Box<dyn FnOnce() -> Rc<Solution>>,
    ) -> Self {
        let violation = |message: &Text| Violation::new("", [], message.clone());
        Self {
            violations: words.faults.0.iter().map(violation).collect(),
            is_carried: words.is_carried,
            summary: words.summary.clone().into(),
            warnings: words.warnings.clone().into(),
            distant: Some(words),
            ..Self::of(instance, solution)
        }
    }

    /// What a worker sends of it.
    pub fn words(&self, bound: Option<Text>, marked_rows: Vec<String>) -> Words {
        Words {
            status: self.status(),
            reason: self.reason().cloned(),
            summary: self.summary().to_vec(),
            warnings: self.warnings().to_vec(),
            scope: self.proof_scope(),
            has_outside_claim: self.has_outside_claim(),
            has_placements: self.has_placements(),
            is_carried: self.is_carried,
            violations: self.violations.len(),
            faults: self.faults(),
            bound,
            marked_rows,
        }
    }

    fn told<'a, T>(
        &'a self,
        by_worker: impl FnOnce(&'a Words) -> T,
        here: impl FnOnce() -> T,
    ) -> T {
        self.distant.as_ref().map_or_else(here, by_worker)
    }

    pub fn status(&self) -> Status {
        self.told(|words| words.status, || self.solution.status)
    }

    pub fn reason(&self) -> Option<&String> {
        self.told(|words| &words.reason, || &self.solution.reason)
            .as_ref()
    }

    pub fn headline(&self) -> Text {
        self.told(
            |words| words.summary[0].clone(),
            || self.presentation.headline(),
        )
    }

    /// The plans that a proof of the status speaks of, unless it is all of them; or the one goal of several that it settles.
    pub fn proof_scope(&self) -> Option<Text> {
        let is_proven = matches!(self.status(), Status::Optimal | Status::Infeasible);
        if !is_proven {
            return None;
        }
        let find = || self.presentation.scope().or_else(|| self.proven_goal());
        self.told(|words| &words.scope, || self.scope.get_or_init(find))
            .clone()
    }

    fn proven_goal(&self) -> Option<Text> {
        let (goals, objective) = (self.presentation.goals(), self.solution.objective?);
        let is_objective = |goal: &&Fact| matches!(goal.value, Cell::Number(it) if it == objective);
        let name = &goals
            .first()
            .filter(is_objective)
            .filter(|_| goals.len() > 1)?
            .name;
        Some(Text::build(|language| {
            format!("({})", name.get(language).to_lowercase())
        }))
    }

    pub fn has_outside_claim(&self) -> bool {
        self.told(
            |words| words.has_outside_claim,
            || self.presentation.outside_claim().is_some(),
        )
    }

    pub fn has_placements(&self) -> bool {
        self.told(
            |words| words.has_placements,
            || self.solution.has_placements(),
        )
    }

    pub fn violation_count(&self) -> usize {
        self.told(|words| words.violations, || self.violations.len())
    }

    /// The first few messages of the broken rules, and how many more there are.
    pub fn faults(&self) -> (Vec<Text>, usize) {
        let here = || {
            let mut messages: Vec<_> = self.violations.iter().map(|one| &one.message).collect();
            messages.dedup();
            let more = messages.len().saturating_sub(MOST_VIOLATIONS);
            (
                messages
                    .into_iter()
                    .take(MOST_VIOLATIONS)
                    .cloned()
                    .collect(),
                more,
            )
        };
        self.told(|words| words.faults.clone(), here)
    }

    /// Those that have rows.
    pub fn tables(&self) -> Vec<Table> {
        let mut tables = self.presentation.tables();
        tables.retain(|table| !table.rows.is_empty());
        tables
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
    use estiva::{Language, Options};
    use serde_json::json;

    #[test]
    fn a_distant_answer_has_the_same_words_and_reads_no_plan_for_them() {
        let floor = Instance::from_document(json!({
            "format": 1, "problem": "unloading", "container": {"width": 10, "height": 10},
            "items": [{"id": "a", "width": 2, "height": 2, "quantity": 12}],
        }))
        .unwrap();
        let heap = json!({"status": "feasible", "placements": vec![json!({"item": "a", "x": 9, "y": 0}); 12]});
        let plans = [
            floor.solve(&Options::default()),
            Solution::from_document(&heap),
        ];
        for (plan, is_valid) in plans.into_iter().zip([true, false]) {
            let here = Shown::checked(&floor, &plan.unwrap(), None);
            assert_eq!(here.violations.is_empty(), is_valid);
            let unread = Box::new(|| panic!("the plan was read"));
            let distant = Shown::distant(&floor, here.words(None, Vec::new()), unread);
            let said = |shown: &Shown| {
                let words = (shown.headline(), shown.summary().to_vec(), shown.faults());
                (
                    words,
                    shown.status(),
                    shown.violation_count(),
                    shown.has_placements(),
                )
            };
            assert_eq!(said(&distant), said(&here));
        }
    }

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
