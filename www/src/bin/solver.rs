//! The entry point of the worker that solves every problem.

fn main() {
    estiva_www::serve_solver(|json, options, listener| {
        estiva::Instance::from_json(json)?.solve_with(options, listener)
    });
}
