//! The solving worker. A request is the options as JSON, a line break, and the instance.

use super::{Moment, SOLUTION, STEPS};
use crate::browser::worker;
use estiva::frame::Step;
use estiva::{Instance, Listener, Options, Solution};

/// Posts at once, so that Stop never loses a plan.
struct Poster<'a>(&'a dyn Fn(String));

impl Listener for Poster<'_> {
    fn improved(&mut self, solution: Solution) {
        let moment = serde_json::to_string(&Moment::of(&solution)).unwrap_or_default();
        self.0(format!("{SOLUTION}{moment}\n{}", solution.to_json()));
    }

    fn stepped(&mut self, steps: Vec<Step>) {
        for step in steps {
            self.0(format!(
                "{STEPS}{}",
                serde_json::to_string(&step).unwrap_or_default()
            ));
        }
    }
}

pub fn serve_solver() {
    worker::serve(|request, progress| {
        let (options, document) = request.split_once('\n').expect("a request has two lines");
        let options: Options = serde_json::from_str(options).expect("the page wrote the options");
        let solution = Instance::from_json(document)
            .and_then(|instance| instance.solve_with(&options, &mut Poster(progress)));
        solution.expect("the page validated the request").to_json()
    });
}
