//! The entry point of the worker that solves every problem.

fn main() {
    estiva_www::serve_solver();
}
