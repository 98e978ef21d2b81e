//! The solving worker.

use super::{STEPS, write_answer};
use crate::browser::worker;
use estiva::frame::Step;
use estiva::{Error, Listener, Options, Solution};

/// Posts at once, so that Stop never loses a plan.
struct Poster<'a>(&'a dyn Fn(String));

impl Listener for Poster<'_> {
    fn improved(&mut self, solution: Solution) {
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

/// `solve` takes the instance's JSON. It decides which solvers the binary holds.
pub fn serve_solver(solve: fn(&str, &Options, &mut dyn Listener) -> Result<Solution, Error>) {
    worker::serve(move |request, progress| {
        let mut lines = request.split('\n');
        let [options, instance] = [lines.next(), lines.next()].map(Option::unwrap_or_default);
        let mut options: Options =
            serde_json::from_str(options).expect("the page wrote the options");
        options.known = lines.flat_map(Solution::from_json).collect();
        let solution = solve(instance, &options, &mut Poster(progress));
        write_answer(&solution.expect("the page validated the request"))
    });
}
