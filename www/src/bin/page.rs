//! The entry point of the page and of its workers. They share the readers, the checkers and the pictures, so
//! one binary is a smaller download than two.

fn main() {
    if web_sys::window().is_none() {
        return estiva_www::serve();
    }
    let root = gloo::utils::document()
        .get_element_by_id("app")
        .expect("index.html has #app");
    yew::Renderer::<estiva_www::App>::with_root(root).render();
}
