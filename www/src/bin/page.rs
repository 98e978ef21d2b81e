//! The page's entry point. The same binary is the worker for the opening example, which spares a download.

fn main() {
    if web_sys::window().is_none() {
        return estiva_www::serve_solver(estiva::problems::solve_only::<estiva::pallet::Pallet>);
    }
    let root = gloo::utils::document()
        .get_element_by_id("app")
        .expect("index.html has #app");
    yew::Renderer::<estiva_www::App>::with_root(root).render();
}
