//! The solving worker.

use super::{Answer, Progress, Solver};
use crate::state::is_large;
use crate::workers::job;
use crate::workers::message::Json;
use estiva::internal::problems::Observer;
use estiva::internal::search::Scored;
use estiva::internal::show::Step;
use estiva::{Instance, Solution};

/// Posts at once, so that Stop never loses a plan.
struct Sender<'a>(&'a dyn Fn(Progress));

impl Observer for Sender<'_> {
    fn improved(&mut self, scored: Scored) {
        self.0(Progress::Improved(scored.into()));
    }

    fn stepped(&mut self, steps: Vec<Step>) {
        for step in steps {
            self.0(Progress::Step(Json::new(&step)));
        }
    }
}

impl From<Scored> for Answer {
    fn from(Scored { solution, score }: Scored) -> Self {
        Self {
            score,
            is_large: is_large(solution.details.values()),
            solution: Json::new(&solution),
        }
    }
}

pub fn listen() {
    job::listen::<Solver>(|task, send| {
        let mut options = task.options.parse().expect("the page wrote the options");
        let known = task.known.iter().map(Json::text);
        options.known = known.flat_map(|json| Solution::from_json(&json)).collect();
        let scored = Instance::from_json(&task.instance.text())
            .and_then(|instance| instance.run(&options, Some(&mut Sender(send))));
        scored.expect("the page validated the request").into()
    });
}
