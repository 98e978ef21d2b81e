//! Colours by role. The series are light tints, so one dark ink reads on all of them in either theme.
//! The first eight are Okabe and Ito's colour-blind-safe hues.

use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ink {
    /// The background.
    Paper,
    /// A container's floor.
    Deck,
    /// A pallet's or a truck's body.
    Wood,
    /// Grid lines and ghosts.
    Faint,
    /// Walls and captions.
    Muted,
    /// Strong lines and words on the background.
    Strong,
    /// Outlines, labels and marks on cargo.
    Edge,
    /// What to look at.
    Accent,
    Good,
    Danger,
    /// Cargo. The colours repeat after sixteen, so give a number too.
    Series(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

/// A colour as `0xRRGGBB`. It displays as in CSS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rgb(pub u32);

const SERIES: [u32; 16] = [
    0x8cc5ec, 0xf3bd5f, 0x6fcbae, 0xe2a6c8, 0xf3ea8b, 0x7b9fdb, 0xec9468, 0xc3c8cf, 0xbba9f2,
    0xb5d86a, 0xf7a3a3, 0x5fd6e6, 0xc9a27c, 0xd6efcf, 0xe48fe0, 0xfbdcc0,
];

impl Ink {
    pub fn colour(self, theme: Theme) -> Rgb {
        let (light, dark) = match self {
            Self::Paper => (0xffffff, 0x171c23),
            Self::Deck => (0xf1ede4, 0x272e38),
            Self::Wood => (0xd2bb98, 0x86745a),
            Self::Faint => (0xcfd3d9, 0x424b58),
            Self::Muted => (0x59626f, 0xa3adba),
            Self::Strong => (0x18202b, 0xe9edf2),
            Self::Edge => (0x1f2935, 0x10151b),
            Self::Accent => (0x0b5cad, 0x4da3ff),
            Self::Good => (0x00704f, 0x3fc79a),
            Self::Danger => (0xc0310f, 0xff6242),
            Self::Series(index) => return Rgb(SERIES[index % SERIES.len()]),
        };
        Rgb(if theme == Theme::Light { light } else { dark })
    }
}

impl Rgb {
    pub fn darkened(self, shade: f64) -> Self {
        Self(u32::from_be_bytes(
            self.0
                .to_be_bytes()
                .map(|part| (f64::from(part) * (1.0 - shade)) as u8),
        ))
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "#{:06x}", self.0)
    }
}
