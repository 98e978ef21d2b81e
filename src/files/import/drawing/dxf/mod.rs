//! DXF: the model's entities, with blocks expanded.
//!
//! The group codes are read here rather than by the `dxf` crate, which passes over entities that it does
//! not know without a word, while an import has to list all that it skipped.

mod entities;
mod records;

use super::curve::{Affine, Curve};
use super::{Allowance, Drawing, Stroke};
use crate::document::{Error, Text};
use crate::files::export::dxf::{APPLICATION, BIN_LAYER};
use crate::files::import::decode::{DEEPEST, too_deep};
use crate::files::import::{Reading, excerpt};
use crate::files::units::Unit;
use crate::show::scene::{Extent, Point};
use records::Record;
use std::collections::{BTreeMap, BTreeSet};

pub fn is_dxf(text: &str) -> bool {
    let lines: Vec<&str> = text.lines().take(40).map(str::trim).collect();
    matches!(lines[0], "0" | "999") && lines.windows(2).any(|pair| pair == ["0", "SECTION"])
}

#[derive(Default)]
struct Model<'a> {
    /// Each block's base point and entities.
    blocks: BTreeMap<String, (Point, &'a [Record<'a>])>,
    hidden_layers: BTreeSet<&'a str>,
    layers: BTreeMap<&'a str, usize>,
    strokes: Vec<Stroke>,
    bin: Option<[f64; 2]>,
    allowance: Allowance,
    /// For each reason and name, the count and the first line.
    skipped: BTreeMap<(Reason, &'a str), (usize, usize)>,
    has_fitted_splines: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    NoOutline,
    HiddenLayer,
    PaperSpace,
    MissingBlock,
}

pub fn dxf(text: &str, name: &str, reading: &mut Reading) -> Result<Drawing, Error> {
    reading.account.format = Some(Text::verbatim("DXF"));
    let records = records::parse(text)?;
    let section = |name: &str| {
        let mut sections = records.split(|record| record.kind == "ENDSEC");
        sections
            .find(|section| {
                section
                    .first()
                    .is_some_and(|head| head.text(2) == Some(name))
            })
            .unwrap_or_default()
    };
    let mut model = Model::default();
    for block in section("BLOCKS")
        .get(1..)
        .unwrap_or_default()
        .split(|record| record.kind == "ENDBLK")
    {
        if let [head, entities @ ..] = block {
            model.blocks.insert(
                head.text(2).unwrap_or_default().to_uppercase(),
                (head.point(10), entities),
            );
        }
    }
    // A layer is off when its colour is negative, and frozen by its first flag.
    let hidden = section("TABLES").iter().filter(|record| {
        record.kind == "LAYER" && (record.has_flag(1) || record.real(62, 1.0) < 0.0)
    });
    model.hidden_layers = hidden.filter_map(|layer| layer.text(2)).collect();
    model.add(
        section("ENTITIES").get(1..).unwrap_or_default(),
        Affine::scale(1.0, 1.0),
        None,
        0,
    )?;
    model.report(reading);
    let unit = unit(section("HEADER"), reading)?;
    Ok(Drawing {
        name: name.to_owned(),
        unit,
        precision: 1e-13,
        strokes: model.strokes,
        bin: model.bin,
    })
}

/// The user's unit goes first, as many programs write their default whatever was drawn.
fn unit(header: &[Record], reading: &mut Reading) -> Result<Option<Unit>, Error> {
    let mut variables = header
        .iter()
        .take(1)
        .flat_map(|record| &record.pairs)
        .skip_while(|pair| pair.1 != "$INSUNITS");
    let code = variables
        .nth(1)
        .and_then(|pair| pair.1.parse::<u8>().ok())
        .unwrap_or(0);
    let (stated, own, flag) = (
        reading.stated_unit()?,
        Unit::of_dxf(code),
        reading.choices.flag("--unit"),
    );
    match (stated, own) {
        (None, None) => reading.account.note(text!(
            "The DXF names no unit that is known, so its numbers were kept; give the unit to convert them{flag}.",
            "O DXF não informa uma unidade conhecida, então os números foram mantidos; informe a unidade para convertê-los{flag}."
        )),
        (None, Some(Unit { symbol, .. })) if symbol != "mm" => reading.account.note(text!("The DXF's own unit is \"{symbol}\".", "A unidade do próprio DXF é \"{symbol}\".")),
        _ => {}
    }
    Ok(stated.or(own))
}

impl<'a> Model<'a> {
    fn skip(&mut self, reason: Reason, name: &'a str, entity: &Record) {
        self.skipped
            .entry((reason, name))
            .or_insert((0, entity.line))
            .0 += 1;
    }

    /// `block` is the innermost named block that holds the entities.
    fn add(
        &mut self,
        records: &'a [Record<'a>],
        place: Affine,
        block: Option<&'a str>,
        depth: usize,
    ) -> Result<(), Error> {
        if depth > DEEPEST {
            return Err(too_deep());
        }
        self.allowance.spend(1)?;
        for group in records.chunk_by(|_, next| matches!(next.kind, "VERTEX" | "ATTRIB" | "SEQEND"))
        {
            let (entity, followers) = (&group[0], &group[1..]);
            let layer = entity.text(8).unwrap_or("0");
            self.allowance.spend(1)?;
            if entity.text(67) == Some("1") {
                self.skip(Reason::PaperSpace, "", entity);
            } else if self.hidden_layers.contains(layer) {
                self.skip(Reason::HiddenLayer, layer, entity);
            } else if entity.kind == "INSERT" {
                self.insert(entity, place, block, depth)?;
            } else if let Some(mut stroke) = entities::stroke(entity, followers) {
                self.allowance.spend(stroke.curves.len() - 1)?;
                self.has_fitted_splines |= entities::is_fitted(entity);
                stroke
                    .curves
                    .iter_mut()
                    .for_each(|curve| curve.transform(place));
                let count = self.layers.len();
                stroke.layer = *self.layers.entry(layer).or_insert(count);
                stroke.name = block.map(|name| name.chars().take(180).collect());
                self.keep(stroke, entity, layer);
            } else {
                self.skip(Reason::NoOutline, entity.kind, entity);
            }
        }
        Ok(())
    }

    /// Our own export marks its bins, and says of each outline which part it is and how that was turned.
    fn keep(&mut self, mut stroke: Stroke, entity: &Record, layer: &str) {
        if layer == BIN_LAYER {
            let extent = Extent::around(stroke.curves.iter().flat_map(Curve::controls));
            self.bin = Some([extent.width, extent.height]);
            return;
        }
        if entity.text(1001) == Some(APPLICATION) {
            stroke.name = entity.text(1000).map(|_| {
                unescape(
                    &entity
                        .pairs
                        .iter()
                        .filter(|pair| pair.0 == 1000)
                        .map(|pair| pair.1)
                        .collect::<String>(),
                )
            });
            stroke.shape = Some(entity.real(1071, 0.0) as usize);
            stroke.turned = entity.real(1040, 0.0);
        }
        self.strokes.push(stroke);
    }

    fn insert(
        &mut self,
        entity: &'a Record<'a>,
        outer: Affine,
        block: Option<&'a str>,
        depth: usize,
    ) -> Result<(), Error> {
        let name = entity.text(2).unwrap_or_default();
        let (Some(&([x, y], records)), Some(plane)) = (
            self.blocks.get(&name.to_uppercase()),
            entities::plane(entity),
        ) else {
            self.skip(Reason::MissingBlock, name, entity);
            return Ok(());
        };
        let sized =
            Affine::shift([-x, -y]).then(Affine::scale(entity.real(41, 1.0), entity.real(42, 1.0)));
        let placed = Affine::turn(entity.real(50, 0.0))
            .then(Affine::shift(entity.point(10)))
            .then(plane)
            .then(outer);
        let [columns, rows] = [70, 71].map(|code| (entity.real(code, 1.0) as u32).max(1));
        let spacing = [entity.real(44, 0.0), entity.real(45, 0.0)];
        // Blocks that a program made for itself begin with a star.
        let block = Some(name).filter(|name| !name.starts_with('*')).or(block);
        for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)))
        {
            let step = Affine::shift([f64::from(column) * spacing[0], f64::from(row) * spacing[1]]);
            self.add(records, sized.then(step).then(placed), block, depth + 1)?;
        }
        Ok(())
    }

    fn report(&self, reading: &mut Reading) {
        for (&(reason, name), (count, line)) in &self.skipped {
            let name = excerpt(name);
            let what = match reason {
                Reason::NoOutline => text!(
                    "{name}, which is no flat outline",
                    "{name}, que não é um contorno plano"
                ),
                Reason::HiddenLayer => text!(
                    "what is on the hidden layer \"{name}\"",
                    "o que está na camada oculta \"{name}\""
                ),
                Reason::PaperSpace => text!(
                    "what is on a paper layout",
                    "o que está em um layout de impressão"
                ),
                Reason::MissingBlock => text!(
                    "the block \"{name}\", which is missing or tilted",
                    "o bloco \"{name}\", ausente ou inclinado"
                ),
            };
            reading.account.skip(Text::join(
                &[
                    what,
                    text!(
                        "({count}, from line {line})",
                        "({count}, a partir da linha {line})"
                    ),
                ],
                " ",
            ));
        }
        if self.has_fitted_splines {
            reading.account.note(text!(
                "Some splines give only points to pass through, so between those they may differ from your program's.",
                "Algumas splines só trazem pontos de passagem, então entre eles podem diferir das do seu programa."
            ));
        }
    }
}

/// Text outside ASCII is written as `\U+00E7`, in units of UTF-16.
fn unescape(text: &str) -> String {
    let mut pieces = text.split("\\U+");
    let mut units: Vec<u16> = pieces.next().unwrap_or_default().encode_utf16().collect();
    for piece in pieces {
        let code = piece
            .split_at_checked(4)
            .and_then(|(digits, rest)| Some((u16::from_str_radix(digits, 16).ok()?, rest)));
        units.extend(code.map(|code| code.0));
        units.extend(code.map_or(piece, |code| code.1).encode_utf16());
    }
    String::from_utf16_lossy(&units)
}
