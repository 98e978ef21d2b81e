//! The solving worker.

use super::{STEPS, write_answer};
use crate::browser::worker;
use estiva::internal::problems::Observer;
use estiva::internal::search::Scored;
use estiva::internal::show::Step;
use estiva::{Instance, Options, Solution};

/// Posts at once, so that Stop never loses a plan.
struct Poster<'a>(&'a dyn Fn(String));

impl Observer for Poster<'_> {
    fn improved(&mut self, solution: Scored) {
        self.0(write_answer(&solution));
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
    worker::serve(move |request, progress| {
        let mut lines = request.split('\n');
        let [options, instance] = [lines.next(), lines.next()].map(Option::unwrap_or_default);
        let mut options: Options =
            serde_json::from_str(options).expect("the page wrote the options");
        options.known = lines.flat_map(Solution::from_json).collect();
        let solution = Instance::from_json(instance)
            .and_then(|it| it.run(&options, Some(&mut Poster(progress))));
        write_answer(&solution.expect("the page validated the request"))
    });
}
