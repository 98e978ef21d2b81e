//! The entry point of the worker that solves pallets alone, and keeps the first download small.

fn main() {
    estiva_www::serve_solver(estiva::problems::solve_only::<estiva::pallet::Pallet>);
}
