//! Which answer stands beside the form. A small one is checked here, and a large one in the presenter's worker,
//! by the same code.

use super::view::offered;
use crate::hand::BY_HAND;
use crate::problems::page_of;
use crate::state::{Showing, Shown, Store, Words, claim_of, is_large};
use crate::widgets::Excerpt;
use crate::widgets::picture::Pictures;
use crate::widgets::presenter::{self, Presenter, Question, Reply, Subject, use_reply};
use crate::workers::job;
use crate::workers::message::Json;
use crate::workers::solver::{Run, Solved};
use estiva::internal::show::Table;
use estiva::{Instance, Solution};
use serde_json::Value;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone)]
struct Inputs {
    instance: Instance,
    plan: Option<Rc<Solution>>,
    showing: Showing,
    solved: Option<Rc<Solved>>,
    algorithm: String,
}

impl Inputs {
    fn has_instance_of(&self, other: &Self) -> bool {
        std::ptr::eq(self.instance.document(), other.instance.document())
    }

    fn has_answer_of(&self, other: &Self) -> bool {
        self.solved.as_ref().map(Rc::as_ptr) == other.solved.as_ref().map(Rc::as_ptr)
    }

    fn is_large(&self) -> bool {
        let plan = self.plan.iter().flat_map(|plan| plan.details.values());
        self.solved.as_ref().is_some_and(|solved| solved.is_large)
            || is_large(plan.chain([self.instance.document()]))
    }

    fn show(&self) -> Shown {
        let solved = self.solved.as_deref().and_then(Solved::solution);
        let plan = self.plan.as_deref();
        choose(&self.instance, plan, self.showing, solved, &self.algorithm)
    }

    fn question(&self) -> Question {
        Question::Show(Subject {
            document: Json::of_instance(&self.instance),
            plan: self.plan.as_ref().map(Json::of_plan),
            showing: self.showing,
            solved: self.solved.as_ref().map(|solved| solved.json.clone()),
            algorithm: self.algorithm.clone(),
        })
    }

    fn read(&self, reply: Reply) -> Option<Shown> {
        let inputs = self.clone();
        let solution = Box::new(move || Rc::clone(&**inputs.show().solution));
        Some(Shown::distant(&self.instance, reply.read()?, solution))
    }
}

/// By identity, which is quick however large they are.
impl PartialEq for Inputs {
    fn eq(&self, other: &Self) -> bool {
        let plan = |inputs: &Self| (inputs.plan.as_ref().map(Rc::as_ptr), inputs.showing);
        self.has_instance_of(other) && self.has_answer_of(other) && plan(self) == plan(other)
    }
}

/// The work's own plan where it should show, or else the solver's answer.
fn choose(
    instance: &Instance,
    plan: Option<&Solution>,
    showing: Showing,
    solved: Option<Rc<Solution>>,
    algorithm: &str,
) -> Shown {
    let own = (plan.filter(|_| showing != Showing::Solver))
        .and_then(|plan| {
            // A claim speaks of the instance that it came with, so an edit leaves only the plan.
            if showing == Showing::Own && plan.algorithm != BY_HAND {
                return Some(Shown::reviewed(instance, plan, solved.as_deref()));
            }
            let is_plan = plan.algorithm == BY_HAND || !plan.placements().is_empty();
            is_plan.then(|| Shown::checked(instance, plan, solved.as_deref()))
        })
        .filter(|own| showing == Showing::Own || own.violations.is_empty());
    own.unwrap_or_else(|| Shown::solved(instance, solved, algorithm))
}

/// The answer to the document as it is now, if that is valid and the answer is ready; and whether the solver has a
/// newer one that is still to show.
#[hook]
pub fn use_shown(store: &Store, run: &Run) -> (Option<Rc<Shown>>, bool) {
    let has_failed = use_state_eq(|| false);
    let inputs = store.current_instance().map(|instance| Inputs {
        instance: instance.clone(),
        plan: store.work.plan.clone(),
        showing: store.work.showing,
        solved: run.solved.clone(),
        algorithm: store.work.settings.algorithm.clone(),
    });
    let large = (inputs.clone()).filter(|inputs| !*has_failed && inputs.is_large());
    let near = use_memo(inputs.filter(|_| large.is_none()), |inputs| {
        inputs.as_ref().map(|inputs| Rc::new(inputs.show()))
    });
    let question = {
        let has_failed = has_failed.setter();
        move |inputs: &Inputs| {
            presenter::open(Callback::from(move |()| has_failed.set(true)));
            inputs.question()
        }
    };
    let distant = use_reply(large.clone(), question, Inputs::read);
    use_effect_with(near.is_some() && run.solved.is_some(), |&is_small| {
        if is_small {
            presenter::close();
        }
    });
    use_effect_with((), |()| presenter::close);
    match (large, distant) {
        (None, _) => ((*near).clone(), false),
        (Some(wanted), Some((answered, shown))) if wanted.has_instance_of(&answered) => {
            (Some(shown), !wanted.has_answer_of(&answered))
        }
        (Some(_), _) => (None, true),
    }
}

/// The worker's side.
#[derive(Default)]
struct Held {
    instance: Option<(Json<Value>, Instance)>,
    shown: Option<Shown>,
    pictures: Pictures,
    tables: Option<Vec<Table>>,
}

impl Held {
    fn answer(&mut self, question: Question) -> Reply {
        match (question, &self.shown) {
            (Question::Show(subject), _) => Reply::new(&self.show(subject)),
            (_, None) => Reply::new(&()),
            (Question::Controls(view), Some(shown)) => {
                let controls = page_of(shown.instance.problem()).controls;
                Reply::new(&offered(view, |view| controls(shown, view)).1)
            }
            (Question::Paint(order), Some(shown)) => self.pictures.paint(shown, order),
            (Question::Table(index, page), Some(shown)) => {
                let tables = self.tables.get_or_insert_with(|| shown.tables());
                Reply::new(&Excerpt::of(tables, index, page))
            }
        }
    }

    fn show(&mut self, subject: Subject) -> Words {
        (self.shown, self.tables) = (None, None);
        self.pictures.outdate();
        self.instance.take_if(|held| held.0 != subject.document);
        let (_, instance) = self.instance.get_or_insert_with(|| {
            let instance = Instance::from_json(&subject.document.text());
            let instance = instance.expect("the page validated the document");
            (subject.document, instance)
        });
        let read = |json: Json<Solution>| Solution::from_json(&json.text()).ok();
        let (plan, solved) = (subject.plan.and_then(read), subject.solved.and_then(read));
        let bound = (solved.as_ref()).and_then(|solved| claim_of(instance, solved).bound());
        let shown = self.shown.insert(choose(
            instance,
            plan.as_ref(),
            subject.showing,
            solved.map(Rc::new),
            &subject.algorithm,
        ));
        let marked_rows = page_of(instance.problem()).marked_rows;
        shown.words(bound, marked_rows.map_or_else(Vec::new, |ids| ids(shown)))
    }
}

pub fn listen() {
    let held = RefCell::new(Held::default());
    job::listen::<Presenter>(move |question, _| held.borrow_mut().answer(question));
}
