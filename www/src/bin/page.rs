//! The page's entry point.

fn main() {
    let root = gloo::utils::document()
        .get_element_by_id("app")
        .expect("index.html has #app");
    yew::Renderer::<estiva_www::App>::with_root(root).render();
}
