//! A scene on a canvas, with pan, zoom and hover.

mod component;
mod lens;
mod paint;

pub use component::{Drag, Picture};

use estiva::scene::Scene;
use std::rc::Rc;

/// A scene that compares by identity, since comparing thousands of shapes would be slow.
#[derive(Clone, Default)]
pub struct Drawn(pub Rc<Scene>);

impl From<Scene> for Drawn {
    fn from(scene: Scene) -> Self {
        Self(Rc::new(scene))
    }
}

impl PartialEq for Drawn {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}
