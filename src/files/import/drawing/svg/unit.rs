//! The size of an SVG's pixel, which depends on the program that saved it.

use super::INKSCAPE;
use crate::document::{Error, Text};
use crate::files::import::Reading;
use crate::files::units::{PIXEL, Unit};
use roxmltree::Document;

const STANDARD: u8 = 96;
const OLD_INKSCAPE: u8 = 90;
const ILLUSTRATOR: u8 = 72;

pub fn pixels_per_inch(tree: &Document) -> u8 {
    let root = tree.root_element();
    if let Some(version) = root.attribute((INKSCAPE, "version")) {
        let minor = version
            .strip_prefix("0.")
            .and_then(|rest| rest.get(..2)?.parse::<u8>().ok());
        return if minor.is_some_and(|minor| minor < 92) {
            OLD_INKSCAPE
        } else {
            STANDARD
        };
    }
    // "Save As" signs the file with a comment, and "Export As" gives the root its layer's name.
    let nodes = tree.root().children().chain(root.children());
    let mut comments = nodes
        .filter(|node| node.is_comment())
        .filter_map(|node| node.text());
    if comments.any(|comment| comment.contains("Adobe Illustrator"))
        || root.has_attribute("data-name")
    {
        ILLUSTRATOR
    } else {
        STANDARD
    }
}

/// usvg gives pixels. They are true to size where the drawing has a physical width.
pub fn of(tree: &Document, reading: &mut Reading) -> Result<Unit, Error> {
    let (mut pixel, per_inch) = (PIXEL, pixels_per_inch(tree));
    pixel.size = 25.4 / f64::from(per_inch);
    let is_physical = |side| {
        let size = tree.root_element().attribute(side).unwrap_or_default();
        ["mm", "cm", "in", "pt", "pc"]
            .iter()
            .any(|unit| size.trim_end().ends_with(unit))
    };
    if is_physical("width") || is_physical("height") {
        return Ok(pixel);
    }
    if let Some(stated) = reading.stated_unit()? {
        return Ok(stated);
    }
    let flag = reading.choices.flag("--unit");
    let program = match per_inch {
        OLD_INKSCAPE => text!(
            " as in Inkscape before 0.92",
            " como no Inkscape anterior ao 0.92"
        ),
        ILLUSTRATOR => text!(" as in Illustrator", " como no Illustrator"),
        _ => text!("", ""),
    };
    let words = [
        text!(
            "The SVG has no physical size, so its numbers are pixels, {per_inch} to the inch",
            "O SVG não tem tamanho físico, então seus números são pixels, {per_inch} por polegada"
        ),
        program,
        text!(
            "; give the unit if they are not{flag}.",
            "; informe a unidade se não forem{flag}."
        ),
    ];
    reading.account.warn(Text::join(&words, ""));
    Ok(pixel)
}
