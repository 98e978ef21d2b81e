//! Validates each part, and brings its outline to one form: no idle vertices, material on the left,
//! the same first vertex, and coordinates measured from the part's own corner.

use super::{FINEST, Fault, GivenBin, GivenItem, Item, drawing};
use crate::document::Text;
use crate::problems::irregular::geometry::hull::Hull;
use crate::problems::irregular::geometry::ring::{self, Ring};
use crate::problems::irregular::geometry::sweep::{self, Flaw};
use crate::problems::irregular::geometry::{Point, Rect, rounded};

fn ring_field(ring: usize) -> String {
    ring.checked_sub(1)
        .map_or_else(|| "polygon".to_owned(), |hole| format!("holes[{hole}]"))
}

/// A roll's `bin` has a length of 0.
pub fn read(given: GivenItem, bin: Point) -> Result<Item, Fault> {
    let id = given.id.clone();
    let bounds = Rect::around(given.polygon.iter().map(|&point| point.into()));
    let anchor = bounds.low;
    let noise = 1e-12 * bounds.size().length() + 4.0 * f64::EPSILON * anchor.length();
    let mut rings = Vec::new();
    for (index, points) in given.rings().enumerate() {
        let points: Ring = points
            .iter()
            .map(|&point| Point::from(point) - anchor)
            .collect();
        let mut ring = ring::wound(ring::cleaned(&points, noise), index > 0);
        if ring.len() < 3 {
            let message = text!(
                "of \"{id}\" has no area: give at least three points that are not on one line",
                "de \"{id}\" não tem área: informe ao menos três pontos que não estejam alinhados"
            );
            return Err((ring_field(index), message));
        }
        let first = ring::leftmost(&ring, 0.0);
        ring.rotate_left(first);
        rings.push(ring);
    }
    check_rings(&id, &rings, anchor, noise)?;

    let area = ring::net_area(&rings);
    let mut item = Item {
        id,
        quantity: given.quantity as usize,
        anchor,
        given_rings: given.rings().cloned().collect(),
        hull: Hull::new(&rings[0]),
        area,
        weight: given.weight.unwrap_or(area),
        is_weight_given: given.weight.is_some(),
        centre: given.centre.map_or_else(
            || ring::centroid(&rings),
            |centre| Point::from(centre) - anchor,
        ),
        rings,
        rotations: given.rotations,
        mirror: given.mirror,
        drawing: given.drawing.into_iter().map(Into::into).collect(),
        ..Item::default()
    };
    item.is_drawing_stale = drawing::is_stale(&item);
    let (id, thickness) = (&item.id, item.mean_thickness());
    if thickness < FINEST * bin.x.max(bin.y) {
        let message = text!(
            "of \"{id}\" has next to no area: it is {thickness:.1e} thick, under a ten-millionth of the bin. Check its units",
            "de \"{id}\" quase não tem área: a espessura é {thickness:.1e}, menos de um décimo de milionésimo do recipiente. Confira as unidades"
        );
        return Err((ring_field(0), message));
    }
    if (Rect::new(Point::ZERO, bounds.size()).nearest(item.centre) - item.centre).length()
        > bin.length()
    {
        let Point { x, y } = item.centre + anchor;
        let message = text!(
            "of \"{id}\" is [{x}, {y}], more than a bin away from the part: give it in the polygon's coordinates",
            "de \"{id}\" é [{x}, {y}], a mais de um recipiente de distância da peça: use as coordenadas do polígono"
        );
        return Err(("centre".to_owned(), message));
    }
    Ok(item)
}

/// No ring may meet itself or another, and each hole must lie in material.
fn check_rings(id: &str, rings: &[Ring], anchor: Point, noise: f64) -> Result<(), Fault> {
    let (ring, message) = match sweep::flaw(rings, noise) {
        None => return Ok(()),
        Some(Flaw::StrayHole(hole)) => {
            let message = text!(
                "of \"{id}\" lies outside the part, or inside another hole: move it into the material, or remove it",
                "de \"{id}\" está fora da peça ou dentro de outro furo: mova-o para dentro do material ou remova-o"
            );
            (hole, message)
        }
        Some(Flaw::Crossing {
            rings: [other, ring],
            near,
        }) => {
            let (x, y) = (rounded(near.x + anchor.x), rounded(near.y + anchor.y));
            let message = if other == ring {
                text!(
                    "of \"{id}\" crosses or touches itself near [{x}, {y}]: list the points in order round the outline",
                    "de \"{id}\" cruza ou toca a si mesmo perto de [{x}, {y}]: liste os pontos em ordem ao longo do contorno"
                )
            } else {
                text!(
                    "of \"{id}\" crosses or touches its {} near [{x}, {y}]: move the hole clear of it",
                    "de \"{id}\" cruza ou toca {} perto de [{x}, {y}]: afaste o furo",
                    ring_field(other)
                )
            };
            (ring, message)
        }
    };
    Err((ring_field(ring), message))
}

pub fn misfit(item: &Item, bin: &GivenBin, tolerance: f64) -> Option<Fault> {
    let id = &item.id;
    let message = if item.fitting.is_empty() && item.quantity > 0 {
        too_large(item, bin)
    } else if item.anchor.length() * f64::EPSILON > tolerance / 20.0 {
        let Point { x, y } = item.anchor;
        text!(
            "of \"{id}\" lies at [{x}, {y}], too far off to be placed precisely: move it nearer to [0, 0]",
            "de \"{id}\" fica em [{x}, {y}], longe demais para ser posicionado com precisão: aproxime-o de [0, 0]"
        )
    } else {
        return None;
    };
    Some((ring_field(0), message))
}

fn too_large(item: &Item, bin: &GivenBin) -> Text {
    let size = Rect::around(item.rings[0].iter().copied()).size();
    let (id, x, y) = (&item.id, rounded(size.x), rounded(size.y));
    let (width, margin) = (bin.width, bin.margin);
    let mut words = vec![match bin.length {
        Some(length) => text!(
            "of \"{id}\" is {x} × {y}, and does not fit the bin of {length} × {width}",
            "de \"{id}\" mede {x} × {y} e não cabe no recipiente de {length} × {width}"
        ),
        None => text!(
            "of \"{id}\" is {x} × {y}, and does not fit the roll of width {width}",
            "de \"{id}\" mede {x} × {y} e não cabe no rolo de largura {width}"
        ),
    }];
    words.extend((margin > 0.0).then(|| {
        text!(
            ", less its margin of {margin},",
            ", descontada a margem de {margin},"
        )
    }));
    words.push(match item.rotations {
        Some(_) => text!(
            " in any allowed rotation: allow another rotation, or ",
            " em nenhuma rotação permitida: permita outra rotação ou "
        ),
        None => text!(" at any angle: ", " em nenhum ângulo: "),
    });
    words.extend((margin > 0.0).then(|| text!("narrow the margin, or ", "reduza a margem ou ")));
    words.push(match bin.length {
        Some(_) => text!("enlarge the bin", "aumente o recipiente"),
        None => text!("take a wider roll", "use um rolo mais largo"),
    });
    Text::join(&words, "")
}
