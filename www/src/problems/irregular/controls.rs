//! What stands under the picture.

use crate::state::Shown;
use crate::widgets::controls::Control;
use estiva::internal::show::scene::View;

pub fn controls(_: &Shown, _: &View) -> Vec<Control> {
    vec![
        Control::Toggle("raster", text!("Raster", "Malha")),
        Control::Toggle(
            "quadrants",
            text!("Quadrant weights", "Peso dos quadrantes"),
        ),
    ]
}
