//! A part's original lines, which only the exports use. The polygon alone decides where a part may lie.

use super::Item;
use crate::document::Text;
use crate::document::kinds::{Choice, Flag, Kind, Name, Refusal};
use crate::document::rules::{Defaulted, Optional, Required};
use crate::problems::irregular::geometry::outline::Outline;
use crate::problems::irregular::geometry::{Point, Rect};
use crate::show::path::{Contour, Path};
use serde_json::{Value, json};

/// How many points of the cuts are tested against the polygon.
const SAMPLES: usize = 64;
/// As shares of the part's diagonal: how far a cut may stray outside the polygon by rounding, and how much smaller its box
/// may be, as the polygon stands out from curves.
const STRAY: f64 = 2e-3;
const SMALLER: f64 = 0.2;

record! {
    /// One line of a part's drawing.
    pub struct GivenContour {
        /// In the polygon's coordinates: `O x y radius`, or `M x y` and then `L x y`, `A bulge x y`, `B` or `R` curves and `Z`.
        path: Path = Required(PathText),
        layer: Option<String> = Optional(Name),
        /// As #00ff00, or a DXF's index as aci23.
        colour: Option<String> = Optional(Name),
        style: &'static str = Defaulted(Choice(&["solid", "dashed", "filled"]), "solid"),
        /// Whether it is drawn on the part, and not cut through.
        mark: bool = Defaulted(Flag, false),
    }
}

struct PathText;

impl Kind for PathText {
    type Value = Path;
    fn expected(&self) -> Text {
        text!(
            "a path such as \"M 0 0 L 9 0 A 1 0 0 Z\", or a circle such as \"O 5 5 2\"",
            "um traçado como \"M 0 0 L 9 0 A 1 0 0 Z\", ou um círculo como \"O 5 5 2\""
        )
    }
    fn parse(&self, value: &Value) -> Result<Path, Refusal> {
        value
            .as_str()
            .and_then(Path::parse)
            .ok_or(Refusal::Unexpected)
    }
    fn schema(&self) -> Value {
        json!({"type": "string", "pattern": "^\\s*[MO]\\s"})
    }
}

impl From<GivenContour> for Contour {
    fn from(given: GivenContour) -> Self {
        Self {
            path: given.path,
            is_mark: given.mark,
            layer: given.layer.unwrap_or_default(),
            colour: given.colour,
            is_dashed: given.style == "dashed",
            is_filled: given.style == "filled" && given.mark,
        }
    }
}

/// Whether the drawing's cuts are not those of the polygon, as when only one of the two was edited.
pub fn is_stale(item: &Item) -> bool {
    let cuts = item.drawing.iter().filter(|contour| !contour.is_mark);
    let samples = cuts.flat_map(|contour| contour.path.samples());
    let points: Vec<Point> = samples
        .map(|point| Point::from(point) - item.anchor)
        .collect();
    if points.is_empty() {
        return false;
    }
    let outline = Outline::new(&item.rings);
    let (size, own) = (
        outline.bounds().size(),
        Rect::around(points.iter().copied()).size(),
    );
    let is_on_part = |&point: &Point| {
        outline.clashes(
            &Outline::new(&[vec![point]]),
            Point::ZERO,
            STRAY * size.length(),
        )
    };
    (size - own).length() > SMALLER * size.length()
        || !points
            .iter()
            .step_by(points.len().div_ceil(SAMPLES))
            .all(is_on_part)
}
