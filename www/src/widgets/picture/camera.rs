//! The viewer's zoom and pan over a fitted scene.

use estiva::internal::show::scene::{Extent, Point, Viewport};
use serde::{Deserialize, Serialize};

const CLOSEST: f64 = 200.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Camera {
    /// The canvas, in CSS pixels.
    pub size: Point,
    zoom: f64,
    shift: Point,
}

impl Camera {
    pub fn new(size: Point) -> Self {
        Self {
            size,
            zoom: 1.0,
            shift: [0.0; 2],
        }
    }

    pub fn is_zoomed(&self) -> bool {
        self.zoom > 1.0
    }

    pub fn viewport(&self, extent: Extent) -> Viewport {
        Viewport::fit(extent, self.size).zoomed(self.zoom, self.shift)
    }

    pub fn centre(&self) -> Point {
        self.size.map(|side| side / 2.0)
    }

    /// Keeps what is under `pixel` there.
    pub fn zoom_at(&mut self, pixel: Point, factor: f64) {
        let factor = (self.zoom * factor).clamp(1.0, CLOSEST) / self.zoom;
        self.zoom *= factor;
        self.pan([0, 1].map(|axis| (self.shift[axis] - pixel[axis]) * (factor - 1.0)));
    }

    /// Stops at the picture's edges, so that it cannot be lost.
    pub fn pan(&mut self, by: Point) {
        self.shift = [0, 1].map(|axis| {
            (self.shift[axis] + by[axis])
                .max(self.size[axis] * (1.0 - self.zoom))
                .min(0.0)
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_keeps_the_point_under_the_pointer_and_zooming_out_fits_again() {
        let (extent, fitted) = (Extent::new(0.0, 0.0, 8.0, 4.0), Camera::new([576.0, 320.0]));
        let mut camera = fitted;
        camera.zoom_at([96.0, 96.0], 4.0);
        assert_eq!(camera.viewport(extent).to_scene([96.0, 96.0]), [1.0, 3.0]);
        camera.pan([50.0, -900.0]);
        camera.zoom_at([0.0, 0.0], 0.1);
        assert_eq!(camera, fitted);
    }
}
