//! A scene on a canvas, with pan, zoom and hover.

mod camera;
mod component;
mod distant;
mod frame;
mod paint;
mod renderer;

pub use component::{Drag, Picture};
pub use distant::{Order, Pictures};

use crate::state::Shown;
use estiva::internal::show::scene::{Extent, Form, Scene, View};
use std::rc::Rc;
use yew::html::IntoPropValue;

/// What a picture shows.
#[derive(Clone, PartialEq)]
pub enum Source {
    Scene(SharedScene),
    /// A view of the answer that the presenter's worker holds.
    Distant(Rc<Shown>, View),
}

impl Source {
    pub fn of(shown: &Rc<Shown>, view: &View) -> Self {
        match shown.distant {
            Some(_) => Self::Distant(shown.clone(), view.clone()),
            None => Self::Scene(shown.presentation.draw(view).into()),
        }
    }
}

impl IntoPropValue<Source> for SharedScene {
    fn into_prop_value(self) -> Source {
        Source::Scene(self)
    }
}

/// A scene that compares by identity, since comparing thousands of shapes would be slow.
#[derive(Clone, Default)]
pub struct SharedScene(pub Rc<Scene>);

impl From<Scene> for SharedScene {
    fn from(scene: Scene) -> Self {
        Self(Rc::new(scene))
    }
}

impl SharedScene {
    /// Without the words, which a small picture has no room for.
    pub fn thumbnail(mut scene: Scene) -> Self {
        scene
            .shapes
            .retain(|shape| !matches!(shape.form, Form::Caption(..)));
        scene.shapes.iter_mut().for_each(|shape| shape.label = None);
        scene.into()
    }

    /// The same shapes in another frame, which keeps a picture still under a drag.
    pub fn within(self, extent: Extent) -> Self {
        Scene {
            extent,
            ..Rc::unwrap_or_clone(self.0)
        }
        .into()
    }
}

impl PartialEq for SharedScene {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}
