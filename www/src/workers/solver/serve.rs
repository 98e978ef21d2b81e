//! The solving worker.

use super::{Answer, Progress, Solver};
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
        let solution = Json::new(&solution);
        Self { score, solution }
    }
}

pub fn serve_solver() {
    job::serve::<Solver>(|task, send| {
        let mut options = task.options.parse().expect("the page wrote the options");
        let known = task.known.iter().map(Json::as_str);
        options.known = known.flat_map(Solution::from_json).collect();
        let scored = Instance::from_json(task.instance.as_str())
            .and_then(|instance| instance.run(&options, Some(&mut Sender(send))));
        scored.expect("the page validated the request").into()
    });
}
