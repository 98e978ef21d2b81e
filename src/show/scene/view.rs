//! The viewer's choices for a picture. Each problem reads those that it offers.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct View {
    /// Which picture, such as `stack`; empty for the problem's first.
    pub mode: String,
    /// The overlays that are on, such as `forces`.
    pub toggles: Vec<String>,
    /// The cargo of stops up to this one has left; 0 is departure.
    pub delivered: u32,
    /// How many pieces have gone in, in loading order; `None` for all.
    pub loaded: Option<u32>,
    /// What was clicked, such as a bay.
    pub focus: Option<String>,
    /// The turn of a solid view about the upright axis, in radians.
    pub yaw: f64,
    /// How far above the horizon a solid view looks from, in radians.
    pub pitch: f64,
    /// The screen's width over its height, for arranging several pictures.
    pub aspect: f64,
}

impl Default for View {
    fn default() -> Self {
        Self {
            mode: String::new(),
            toggles: Vec::new(),
            delivered: 0,
            loaded: None,
            focus: None,
            yaw: 0.6,
            pitch: 0.45,
            aspect: 1.5,
        }
    }
}

impl View {
    pub fn shows(&self, toggle: &str) -> bool {
        self.toggles.iter().any(|on| on == toggle)
    }
}
