//! What stands under the picture.

use crate::state::Shown;
use crate::widgets::controls::Control;
use estiva::internal::problems::pallet::Pallet;
use estiva::internal::show::scene::View;

pub fn controls(shown: &Shown, view: &View) -> Vec<Control> {
    let plan = shown.typed::<Pallet>().answer.plan.as_ref();
    let mut controls = vec![Control::Modes(vec![
        ("layer", text!("One layer", "Uma camada")),
        ("stack", text!("Whole stack", "Pilha inteira")),
    ])];
    if view.mode == "stack" {
        controls.push(Control::Orbit);
    } else if plan.is_some_and(|plan| plan.alternate.is_some()) {
        controls.push(Control::Toggle(
            "next-layer",
            text!("Outline the next layer", "Contorno da próxima camada"),
        ));
    }
    controls
}
