//! What stands under the picture.

use crate::state::Shown;
use crate::widgets::controls::Control;
use estiva::internal::problems::irregular::Irregular;
use estiva::internal::problems::irregular::instance::Aim;
use estiva::internal::show::scene::View;

pub fn controls(shown: &Shown, _: &View) -> Vec<Control> {
    // Both show what the paper's methods see, and those only balance.
    if (shown.instance.typed::<Irregular>()).is_some_and(|problem| problem.aim != Aim::Balance) {
        return Vec::new();
    }
    vec![
        Control::Toggle("raster", text!("Raster", "Malha")),
        Control::Toggle(
            "quadrants",
            text!("Quadrant weights", "Peso dos quadrantes"),
        ),
    ]
}
