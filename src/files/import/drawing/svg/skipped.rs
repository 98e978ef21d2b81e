//! Lists what an SVG holds beside the shapes that were read.

use super::{Collector, HIDDEN_LAYER, INKSCAPE};
use crate::files::import::drawing::layers;
use crate::files::import::{Operation, Reading, excerpt};
use roxmltree::{Document, Node};

const SHAPES: [&str; 8] = [
    "path", "rect", "circle", "ellipse", "line", "polyline", "polygon", "use",
];
const TEMPLATES: [&str; 6] = ["defs", "symbol", "clipPath", "mask", "pattern", "marker"];

fn is_shape(node: &Node) -> bool {
    SHAPES.contains(&node.tag_name().name())
}

/// usvg drops such elements without a trace. Those that a style sheet hides are only counted.
fn is_undisplayed(node: Node) -> bool {
    let declarations = node.attribute("style").unwrap_or_default().split(';');
    let styled = declarations
        .filter_map(|declaration| declaration.split_once(':'))
        .find(|(name, _)| name.trim() == "display");
    styled
        .map(|(_, value)| value)
        .or(node.attribute("display"))
        .is_some_and(|value| value.trim() == "none")
}

pub fn report(tree: &Document, collector: &Collector, reading: &mut Reading) {
    let (mut shapes, mut waiting) = (0_usize, vec![tree.root_element()]);
    while let Some(node) = waiting.pop() {
        let tag = node.tag_name().name();
        if TEMPLATES.contains(&tag) {
            continue;
        }
        if is_undisplayed(node) {
            let count = node.descendants().filter(is_shape).count();
            let label = node.attribute((INKSCAPE, "label")).or(node.attribute("id"));
            let name = label.map_or_else(
                || format!("<{tag}>"),
                |label| format!("\"{}\"", excerpt(label)),
            );
            if count > 0 {
                reading.account.warn_skipped(text!(
                    "{name}, which is not displayed (shapes: {count})",
                    "{name}, que não é exibido (formas: {count})"
                ));
            }
        } else if matches!(tag, "text" | "flowRoot") {
            let pieces = node
                .descendants()
                .filter(Node::is_text)
                .filter_map(|node| node.text());
            let words = excerpt(pieces.collect::<String>().trim());
            reading.account.warn_skipped(text!(
                "the text \"{words}\": turn it into paths to cut it",
                "o texto \"{words}\": converta-o em curvas para cortá-lo"
            ));
        } else if tag == "image" {
            reading
                .account
                .warn_skipped(text!("an embedded image", "uma imagem embutida"));
        } else if tag == "foreignObject" {
            reading
                .account
                .skip(text!("another program's data", "dados de outro programa"));
        } else {
            shapes += usize::from(is_shape(&node));
            waiting.extend(node.children().rev().filter(Node::is_element));
        }
    }
    let is_ignored = matches!(
        layers::setting(HIDDEN_LAYER, reading.choices),
        None | Some(Operation::Ignore)
    );
    if is_ignored && !collector.hidden.is_empty() {
        let ids = collector.hidden.iter().filter(|id| !id.is_empty()).take(5);
        let ids: String = ids.map(|id| format!(", \"{}\"", excerpt(id))).collect();
        let (count, flag) = (
            collector.hidden.len(),
            reading.choices.flag("--layer hidden=cut"),
        );
        reading.account.warn_skipped(text!(
            "shapes that are hidden or transparent ({count}{ids}); say so if they are cut{flag}",
            "formas ocultas ou transparentes ({count}{ids}); indique se são cortadas{flag}"
        ));
    }
    if shapes > collector.paths {
        reading.account.warn_skipped(text!(
            "shapes that are hidden, empty or malformed: {}",
            "formas ocultas, vazias ou malformadas: {}",
            shapes - collector.paths
        ));
    }
    if collector.clipped {
        reading.account.warn_skipped(text!(
            "clipping and masks: the shapes under them were read whole",
            "recortes e máscaras: as formas sob eles foram lidas inteiras"
        ));
    }
}
