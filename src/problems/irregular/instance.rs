//! Reads an instance, and brings every outline to one form: no idle vertices, material on the left,
//! the same first vertex, and coordinates measured from the part's own corner.

use super::geometry::outline::Outline;
use super::geometry::ring::{self, Ring};
use super::geometry::{Point, Rect, Turn, rounded};
use crate::document::kinds::{self, ListOf, Name, Positive, Real, Whole};
use crate::document::rules::{Defaulted, List, Object, Optional, Required};
use crate::document::{Fields, FromDocument, Text};
use std::sync::Arc;

const MOST_COPIES: u32 = 10_000;
const MOST_VERTICES_IN_RING: usize = 20_000;
const MOST_VERTICES: usize = 2_000_000;
const MOST_HOLES: usize = 50_000;
const MOST_ROTATIONS: usize = 360;
const LENGTH: Real = Real(1e-6..=1e7);
const RING: ListOf<kinds::Point> = ListOf(kinds::Point, MOST_VERTICES_IN_RING);
/// The tolerance, and the least mean thickness of a part, as a share of the bin's longer side.
const FINEST: f64 = 1e-7;
/// How far, in degrees, a rotation may be from an allowed one.
pub const ANGLE_TOLERANCE: f64 = 1e-6;

record! {
    pub struct Document {
        bin: GivenBin = Object,
        /// The least distance between two parts. None is kept at the walls.
        gap: f64 = Defaulted(Real(0.0..=1e7), 0.0),
        /// The cell size of the raster methods.
        grid: Option<f64> = Optional(LENGTH),
        items: Vec<GivenItem> = List(MOST_COPIES as usize),
    }
}

record! {
    /// The document's `bin`.
    pub struct GivenBin {
        /// Along x.
        length: f64 = Required(LENGTH),
        width: f64 = Required(LENGTH),
        /// Where each bin's centre of gravity should be. By default it is the middle.
        target: Option<[f64; 2]> = Optional(kinds::Point),
    }
}

record! {
    /// An item as the document gives it.
    pub struct GivenItem {
        id: String = Required(Name),
        /// The outline, in either winding. It may be concave.
        polygon: Vec<[f64; 2]> = Required(RING),
        /// Outlines cut out of the part. Other parts may lie in them.
        holes: Vec<Vec<[f64; 2]>> = Defaulted(ListOf(RING, MOST_HOLES), Vec::new()),
        /// The allowed angles, in degrees counter-clockwise. By default only 0 is.
        rotations: Vec<f64> = Defaulted(ListOf(Real(-360.0..=360.0), MOST_ROTATIONS), vec![0.0]),
        quantity: u32 = Defaulted(Whole(0..=MOST_COPIES), 1),
        /// Of one copy. By default it is the area, less the holes.
        weight: Option<f64> = Optional(Positive),
        /// The centre of gravity, in the polygon's coordinates. By default it is the centroid.
        centre: Option<[f64; 2]> = Optional(kinds::Point),
    }
}

/// A validated instance.
#[derive(Clone, Debug)]
pub struct Irregular {
    /// The bin's length and width.
    pub size: Point,
    pub target: Point,
    pub gap: f64,
    pub grid: Option<f64>,
    pub items: Vec<Item>,
    /// How far a part may reach into another, into a gap or through a wall.
    pub tolerance: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Item {
    pub id: String,
    pub quantity: usize,
    /// The lower-left corner of the polygon as given. All other points are measured from it.
    pub anchor: Point,
    /// The outline, then the holes.
    pub rings: Vec<Ring>,
    /// The same as the document gives them, so that a cutter gets the user's own vertices in their order.
    pub given_rings: Arc<[Vec<[f64; 2]>]>,
    pub area: f64,
    pub weight: f64,
    /// If not, the area stands in for it.
    pub is_weight_given: bool,
    pub centre: Point,
    /// The allowed rotations, in degrees.
    pub rotations: Vec<f64>,
    /// The least of 90°, 180° and 360° after which it looks the same.
    pub period: f64,
    /// Those that fit the bin and look different from each other.
    pub fitting: Vec<Rotation>,
    /// Those that miss by so little that the checker might pass them. No method uses them, but a bound must.
    pub borderline: Vec<Rotation>,
}

#[derive(Clone, Copy, Debug)]
pub struct Rotation {
    pub degrees: f64,
    /// Around the part once turned about its anchor.
    pub bounds: Rect,
}

impl Irregular {
    pub fn bin_area(&self) -> f64 {
        self.size.x * self.size.y
    }

    pub fn copies(&self) -> usize {
        self.items.iter().map(|item| item.quantity).sum()
    }

    /// The items of which there is a copy to pack, with their indices.
    pub fn wanted(&self) -> impl Iterator<Item = (usize, &Item)> {
        self.items
            .iter()
            .enumerate()
            .filter(|(_, item)| item.quantity > 0)
    }

    /// The η of a centre of gravity that is `distance` from the target.
    pub fn eta(&self, distance: f64) -> f64 {
        2.0 * distance / self.size.length()
    }
}

/// A length well beyond all that the checker forgives two parts, at the walls, between them and in their angles. It is
/// over 10⁻⁸ of the bin's diagonal, where rounding a coordinate errs by about 10⁻¹⁶ of it.
pub fn proof_margin(bin: Point, tolerance: f64) -> f64 {
    100.0 * tolerance + 4.0 * ANGLE_TOLERANCE.to_radians() * bin.length()
}

impl Item {
    pub fn vertices(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    /// At most `count` of the fitting rotations, but at least one, evenly spread.
    pub fn some_rotations(&self, count: usize) -> impl Iterator<Item = Rotation> + '_ {
        let count = count.max(1).min(self.fitting.len());
        (0..count).map(move |rank| self.fitting[rank * self.fitting.len() / count])
    }

    /// The rings turned about the anchor, which then goes to `at`.
    pub fn rings_at(&self, degrees: f64, at: Point) -> Vec<Ring> {
        let turn = Turn::degrees(degrees);
        let place = |ring: &Ring| ring.iter().map(|&point| turn.apply(point) + at).collect();
        self.rings.iter().map(place).collect()
    }

    /// Holes included.
    pub fn perimeter(&self) -> f64 {
        let edges = self.rings.iter().flat_map(|ring| ring::edges(ring));
        edges.map(|(from, to)| (to - from).length()).sum()
    }

    fn mean_thickness(&self) -> f64 {
        2.0 * self.area / self.perimeter()
    }

    /// Whether turning the part gives the same shape with the same centre. Detailed parts never do.
    fn repeats_after(&self, degrees: f64) -> bool {
        if self.rings.len() > 1 || self.vertices() > 64 {
            return false;
        }
        let (turn, noise) = (Turn::degrees(degrees), 1e-12 * self.area.sqrt());
        let turned: Ring = self.rings[0]
            .iter()
            .map(|&point| self.centre + turn.apply(point - self.centre))
            .collect();
        (0..turned.len()).any(|shift| {
            let mut pairs = turned.iter().cycle().skip(shift).zip(&self.rings[0]);
            pairs.all(|(&a, &b)| (a - b).length() <= noise)
        })
    }

    fn find_fitting(&mut self, room: Point, margin: f64) {
        let period = [90.0, 180.0]
            .into_iter()
            .find(|&degrees| self.repeats_after(degrees))
            .unwrap_or(360.0);
        self.period = period;
        let hull = ring::hull(&self.rings[0]);
        let mut seen = Vec::new();
        for &degrees in &self.rotations {
            if seen.contains(&degrees.rem_euclid(period)) {
                continue;
            }
            seen.push(degrees.rem_euclid(period));
            let turn = Turn::degrees(degrees);
            let bounds = Rect::around(hull.iter().map(|&point| turn.apply(point)));
            if bounds.size().x <= room.x && bounds.size().y <= room.y {
                self.fitting.push(Rotation { degrees, bounds });
            } else if bounds.size().x <= room.x + margin && bounds.size().y <= room.y + margin {
                self.borderline.push(Rotation { degrees, bounds });
            }
        }
    }
}

impl GivenItem {
    /// The outline, then the holes.
    fn rings(&self) -> impl Iterator<Item = &Vec<[f64; 2]>> {
        std::iter::once(&self.polygon).chain(&self.holes)
    }
}

/// A field of an item, and the rest of the sentence about it.
type Fault = (String, Text);

impl FromDocument for Irregular {
    type Document = Document;

    const EXAMPLE: &'static str = r#"{"format": 1, "problem": "irregular", "bin": {"length": 60, "width": 40}, "items": [{"id": "sail", "polygon": [[0, 0], [40, 0], [0, 30]]}]}"#;

    fn validate(document: Document, _: Option<&str>, fields: &Fields) -> Option<Self> {
        let Document {
            bin,
            gap,
            grid,
            items: given,
        } = document;
        check_list(fields, &given);
        if !fields.is_sound() {
            return None;
        }
        let size = Point::new(bin.length, bin.width);
        let target = bin.target.map_or(size * 0.5, Point::from);
        if Rect::new(Point::ZERO, size).nearest(target) != target {
            let (
                Point { x, y },
                Point {
                    x: length,
                    y: width,
                },
            ) = (target, size);
            let message = text!(
                "is [{x}, {y}], outside the bin of {length} × {width}: give a point in the bin, or leave it out for the middle",
                "é [{x}, {y}], fora do recipiente de {length} × {width}: informe um ponto dentro dele ou omita-o para usar o meio"
            );
            fields.reject("bin.target", message);
        }

        let reject = |index: usize, (field, message): Fault| {
            fields.reject(&format!("items[{index}].{field}"), message)
        };
        let mut items = Vec::new();
        for (index, given) in given.into_iter().enumerate() {
            items.extend(
                shape(given, size)
                    .map_err(|fault| reject(index, fault))
                    .map(|item| (index, item)),
            );
        }
        let thinnest = items
            .iter()
            .map(|(_, item)| item.mean_thickness())
            .fold(f64::INFINITY, f64::min);
        let tolerance = (FINEST * size.x.max(size.y)).min(1e-3 * thinnest);
        for (index, item) in &mut items {
            item.find_fitting(
                size + Point::both(tolerance / 2.0),
                proof_margin(size, tolerance),
            );
            if let Some(fault) = misfit(item, size, tolerance) {
                reject(*index, fault);
            }
        }
        let items = items.into_iter().map(|(_, item)| item).collect();
        fields.is_sound().then_some(Self {
            size,
            target,
            gap,
            grid,
            items,
            tolerance,
        })
    }
}

/// What must hold before any outline is looked at.
fn check_list(fields: &Fields, given: &[GivenItem]) {
    for index in (0..given.len()).filter(|&index| given[index].rotations.is_empty()) {
        let message = text!(
            "is empty: list the allowed angles in degrees, or leave it out for [0]",
            "está vazio: liste os ângulos permitidos em graus ou omita-o para usar [0]"
        );
        fields.reject(&format!("items[{index}].rotations"), message);
    }
    fields.require_unique_ids("items", given.iter().map(|item| item.id.as_str()));
    let copies: u32 = given.iter().map(|item| item.quantity).sum();
    if copies > MOST_COPIES {
        let message = text!(
            "has {copies} copies in all, past the limit of 10,000: split the load",
            "tem {copies} cópias ao todo, acima do limite de 10.000: divida a carga"
        );
        fields.reject("items", message);
    }
    let vertices: usize = given.iter().flat_map(GivenItem::rings).map(Vec::len).sum();
    if vertices > MOST_VERTICES {
        let message = text!(
            "has {vertices} vertices in all, past the limit of 2,000,000: flatten curves more coarsely",
            "tem {vertices} vértices ao todo, acima do limite de 2.000.000: aproxime as curvas com menos pontos"
        );
        fields.reject("items", message);
    }
}

fn ring_field(ring: usize) -> String {
    ring.checked_sub(1)
        .map_or_else(|| "polygon".to_owned(), |hole| format!("holes[{hole}]"))
}

/// Validates one part on its own.
fn shape(given: GivenItem, bin: Point) -> Result<Item, Fault> {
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
    let item = Item {
        id,
        quantity: given.quantity as usize,
        anchor,
        given_rings: given.rings().cloned().collect(),
        area,
        weight: given.weight.unwrap_or(area),
        is_weight_given: given.weight.is_some(),
        centre: given.centre.map_or_else(
            || ring::centroid(&rings),
            |centre| Point::from(centre) - anchor,
        ),
        rings,
        rotations: given.rotations,
        period: 360.0,
        fitting: Vec::new(),
        borderline: Vec::new(),
    };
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
    let outline = Outline::new(rings);
    if let Some(crossing) = outline.crossing(noise) {
        let (x, y) = (
            rounded(crossing.near.x + anchor.x),
            rounded(crossing.near.y + anchor.y),
        );
        let (other, ring) = crossing.rings;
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
        return Err((ring_field(ring), message));
    }
    match (1..rings.len()).find(|&hole| !outline.contains_without(rings[hole][0], hole)) {
        Some(hole) => Err((
            ring_field(hole),
            text!(
                "of \"{id}\" lies outside the part, or inside another hole: move it into the material, or remove it",
                "de \"{id}\" está fora da peça ou dentro de outro furo: mova-o para dentro do material ou remova-o"
            ),
        )),
        None => Ok(()),
    }
}

fn misfit(item: &Item, bin: Point, tolerance: f64) -> Option<Fault> {
    let id = &item.id;
    let message = if item.fitting.is_empty() && item.quantity > 0 {
        let size = Rect::around(item.rings[0].iter().copied()).size();
        let (x, y, length, width) = (rounded(size.x), rounded(size.y), bin.x, bin.y);
        text!(
            "of \"{id}\" is {x} × {y}, and fits the bin of {length} × {width} in no allowed rotation: allow another rotation, or enlarge the bin",
            "de \"{id}\" mede {x} × {y} e não cabe no recipiente de {length} × {width} em nenhuma rotação permitida: permita outra rotação ou aumente o recipiente"
        )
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
