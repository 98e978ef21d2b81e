//! What stands under the picture, and the rows that an answer points out.

use crate::problems::rectangles::stop_slider;
use crate::state::Shown;
use crate::widgets::controls::Control;
use estiva::internal::problems::unloading::Unloading;
use estiva::internal::show::Presented;
use estiva::internal::show::scene::View;

pub fn controls(shown: &Shown, view: &View) -> Vec<Control> {
    let Presented {
        problem, answer, ..
    } = shown.typed::<Unloading>();
    let has_any_order = answer.notes.any_order.is_some();
    let mut controls = Vec::new();
    if has_any_order {
        controls.push(Control::Modes(vec![
            ("way-out", text!("A way out", "Uma saída")),
            (
                "any-order",
                text!("Ignoring the order", "Ignorando a ordem"),
            ),
        ]));
    }
    let is_loaded = (answer.plan.as_ref()).is_some_and(|plan| !plan.placements.is_empty());
    let has_cargo = is_loaded || answer.notes.way_out.is_some();
    if has_cargo && !(has_any_order && view.mode == "any-order") {
        controls.extend(stop_slider(&problem.items));
    }
    controls.push(Control::Toggle(
        "sideways",
        text!("Door to the right", "Porta à direita"),
    ));
    controls
}

/// The ids of the items that cannot travel together.
pub fn conflict(shown: &Shown) -> Vec<String> {
    shown.typed::<Unloading>().answer.notes.conflict.clone()
}
