//! A run as the page sees it. Each run owns its worker, so a stale one cannot be heard.

use super::{SOLUTION, STEPS};
use crate::browser::now;
use crate::browser::worker::{Job, Reply};
use estiva::frame::Step;
use estiva::{Instance, Options, Solution, Text};
use gloo::timers::callback::Timeout;
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use yew::prelude::*;

/// Progress is gathered for this long before it is drawn.
const MILLISECONDS_PER_UPDATE: u32 = 30;
/// The LP cannot be interrupted, so the page has the last word on time.
const SECONDS_OF_GRACE: f64 = 1.0;
/// A run this long may have grown its worker's memory.
const HEAVY_SECONDS: f64 = 0.5;

#[derive(Clone, PartialEq)]
pub struct Request {
    instance: Instance,
    options: String,
    time_limit: Option<u32>,
}

impl Request {
    pub fn new(instance: &Instance, options: &Options) -> Self {
        Self {
            instance: instance.clone(),
            options: serde_json::to_string(options).unwrap_or_default(),
            time_limit: options
                .time_limit
                .map(|seconds| ((seconds + SECONDS_OF_GRACE) * 1000.0) as u32),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Phase {
    /// There is nothing to solve.
    #[default]
    Idle,
    Solving,
    Done,
    Stopped,
    Failed(Text),
}

/// Where a search stood at one time.
#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
pub struct Moment {
    pub seconds: f64,
    pub objective: Option<f64>,
    pub bound: Option<f64>,
}

impl Moment {
    pub fn of(solution: &Solution) -> Self {
        let [objective, bound] =
            [solution.objective, solution.bound].map(|value| value.map(estiva::Decimal::to_f64));
        Self {
            seconds: solution.seconds,
            objective,
            bound,
        }
    }
}

#[derive(Clone, Default)]
pub struct Run {
    pub phase: Phase,
    /// The best answer so far.
    pub solution: Option<Rc<Solution>>,
    pub steps: Vec<Rc<Step>>,
    pub history: Vec<Moment>,
    /// When the search began, on the clock of [`now`].
    pub began: f64,
    pub stop: Callback<()>,
    pub again: Callback<()>,
}

impl PartialEq for Run {
    fn eq(&self, other: &Self) -> bool {
        let identity = |run: &Self| {
            (
                run.solution.as_ref().map(Rc::as_ptr),
                run.steps.len(),
                run.began,
            )
        };
        self.phase == other.phase && identity(self) == identity(other)
    }
}

#[derive(Default)]
struct Live {
    run: Run,
    job: Option<Job>,
    unread: Option<String>,
    update: Option<Timeout>,
    deadline: Option<Timeout>,
}

/// What timers and the worker hold of a run, which may be gone by then.
#[derive(Clone)]
struct Handle {
    live: Weak<RefCell<Live>>,
    redraw: UseForceUpdateHandle,
}

impl Handle {
    fn start(&self, request: &Request) {
        let (handle, time_limit) = (self.clone(), request.time_limit);
        let body = format!("{}\n{}", request.options, request.instance.to_json());
        let job = Job::start("solver", body, move |reply| handle.hear(reply, time_limit));
        self.while_solving(|live| live.job = Some(job));
    }

    fn hear(&self, reply: Reply, time_limit: Option<u32>) {
        match reply {
            Reply::Started => self.while_solving(|live| {
                let handle = self.clone();
                live.run.began = now();
                live.deadline =
                    time_limit.map(|limit| Timeout::new(limit, move || handle.update(Phase::Done)));
            }),
            Reply::Progress(body) => self.while_solving(|live| {
                if let Some((moment, solution)) = body
                    .strip_prefix(SOLUTION)
                    .and_then(|rest| rest.split_once('\n'))
                {
                    live.run
                        .history
                        .extend(serde_json::from_str::<Moment>(moment).ok());
                    live.unread = Some(solution.to_owned());
                } else if let Some(step) = body.strip_prefix(STEPS) {
                    live.run.steps.extend(serde_json::from_str(step).ok());
                }
                let handle = self.clone();
                live.update.get_or_insert_with(|| {
                    Timeout::new(MILLISECONDS_PER_UPDATE, move || {
                        handle.update(Phase::Solving)
                    })
                });
            }),
            Reply::Done(solution) => {
                self.while_solving(|live| live.unread = Some(solution));
                self.update(Phase::Done);
            }
            Reply::Failed(message) => self.update(Phase::Failed(message)),
        }
    }

    /// Takes in the newest solution, and moves to a phase.
    fn update(&self, phase: Phase) {
        self.while_solving(|live| {
            live.update = None;
            if let Some(solution) = live
                .unread
                .take()
                .and_then(|json| Solution::from_json(&json).ok())
            {
                live.run
                    .history
                    .extend((phase == Phase::Done).then(|| Moment::of(&solution)));
                live.run.solution = Some(Rc::new(solution));
            }
            if phase != Phase::Solving {
                live.deadline = None;
                if let Some(job) = live
                    .job
                    .take()
                    .filter(|_| now() - live.run.began > HEAVY_SECONDS)
                {
                    job.discard();
                }
            }
            live.run.phase = phase;
        });
        self.redraw.force_update();
    }

    fn while_solving(&self, change: impl FnOnce(&mut Live)) {
        if let Some(live) = self
            .live
            .upgrade()
            .filter(|live| live.borrow().run.phase == Phase::Solving)
        {
            change(&mut live.borrow_mut());
        }
    }
}

/// Solves the request, and starts over whenever it changes.
#[hook]
pub fn use_solver(request: Option<Request>) -> Run {
    let redraw = use_force_update();
    let attempt = use_state(|| 0_u32);
    let key = (request, *attempt);
    let live = use_memo(key.clone(), |(request, _)| {
        let phase = if request.is_some() {
            Phase::Solving
        } else {
            Phase::Idle
        };
        RefCell::new(Live {
            run: Run {
                phase,
                began: now(),
                ..Run::default()
            },
            ..Live::default()
        })
    });
    let handle = Handle {
        live: Rc::downgrade(&live),
        redraw,
    };
    use_effect_with(key, {
        let (handle, live) = (handle.clone(), live.clone());
        move |(request, _)| {
            if let Some(request) = request {
                handle.start(request);
            }
            move || drop(live.take())
        }
    });
    let stop = Callback::from(move |()| handle.update(Phase::Stopped));
    let again = Callback::from(move |()| attempt.set(*attempt + 1));
    Run {
        stop,
        again,
        ..live.borrow().run.clone()
    }
}
