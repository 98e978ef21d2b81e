//! The solving worker's entry point.

fn main() {
    estiva_www::serve_solver();
}
