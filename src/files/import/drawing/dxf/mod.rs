//! DXF: the model's entities, with blocks expanded.
//!
//! The group codes are read here rather than by the `dxf` crate, which passes over entities that it does
//! not know without a word, while an import has to list all that it skipped.

mod entities;
mod records;
mod tables;
mod text;

use super::curve::{Affine, Curve};
use super::layers::{self, Finish, Layers, Style};
use super::layout::Tag;
use super::{Allowance, Drawing, Stroke};
use crate::document::{Error, Text};
use crate::files::export::layout::dxf::{APPLICATION, SHEET_PREFIX};
use crate::files::export::layout::{BIN_LAYER, flags};
use crate::files::import::decode::{DEEPEST, too_deep};
use crate::files::import::{Choices, File, Operation, Reading, excerpt};
use crate::files::units::Unit;
use crate::show::scene::{Extent, Point};
use records::Record;
use std::collections::BTreeMap;
use tables::{Appearance, Tables};
use text::unescape;

/// Entities that are never a part.
const ANNOTATIONS: [&str; 16] = [
    "TEXT",
    "MTEXT",
    "ATTDEF",
    "ATTRIB",
    "DIMENSION",
    "ARC_DIMENSION",
    "LEADER",
    "MULTILEADER",
    "MLEADER",
    "TOLERANCE",
    "ACAD_TABLE",
    "POINT",
    "VIEWPORT",
    "XLINE",
    "RAY",
    "WIPEOUT",
];

pub fn is_dxf(text: &str) -> bool {
    let lines: Vec<&str> = text.lines().take(40).map(str::trim).collect();
    matches!(lines[0], "0" | "999") && lines.windows(2).any(|pair| pair == ["0", "SECTION"])
}

struct Model<'a> {
    choices: &'a Choices,
    /// Each block's base point and entities.
    blocks: BTreeMap<String, (Point, &'a [Record<'a>])>,
    tables: Tables,
    layers: Layers,
    strokes: Vec<Stroke>,
    bin: Option<[f64; 2]>,
    allowance: Allowance,
    /// For each reason and name, the count and the first line.
    skipped: BTreeMap<(Reason, String), (usize, usize)>,
    has_fitted_splines: bool,
}

/// Where some entities lie, and what they inherit.
#[derive(Clone, Copy)]
struct Context<'a> {
    place: Affine,
    /// The innermost named block that holds them.
    block: Option<&'a str>,
    insert: Option<&'a Appearance>,
    depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    Annotation,
    NoOutline,
    Tilted,
    Invisible,
    HiddenLayer,
    PaperSpace,
    MissingBlock,
}

/// `text` is the file's, in the encoding that its bytes suggest.
pub fn dxf(text: &str, file: &File, reading: &mut Reading) -> Result<Drawing, Error> {
    reading.account.format = Some(Text::verbatim("DXF"));
    let recoded = text::in_code_page(&file.bytes, text);
    let records = records::parse(recoded.as_deref().unwrap_or(text))?;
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
    let mut model = Model {
        choices: reading.choices,
        blocks: BTreeMap::new(),
        tables: Tables::read(section("TABLES")),
        layers: Layers::default(),
        strokes: Vec::new(),
        bin: None,
        allowance: Allowance::default(),
        skipped: BTreeMap::new(),
        has_fitted_splines: false,
    };
    for block in section("BLOCKS")
        .get(1..)
        .unwrap_or_default()
        .split(|record| record.kind == "ENDBLK")
    {
        if let [head, entities @ ..] = block {
            model.blocks.insert(
                tables::key(head.text(2).unwrap_or_default()),
                (head.point(10), entities),
            );
        }
    }
    let context = Context {
        place: Affine::scale(1.0, 1.0),
        block: None,
        insert: None,
        depth: 0,
    };
    model.add(section("ENTITIES").get(1..).unwrap_or_default(), context)?;
    model.report(reading);
    let unit = unit(section("HEADER"), reading)?;
    Ok(Drawing {
        file: file.name.clone(),
        unit,
        precision: 1e-13,
        strokes: model.strokes,
        layers: model.layers,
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
    fn skip(&mut self, reason: Reason, name: &str, entity: &Record) {
        self.skipped
            .entry((reason, name.to_owned()))
            .or_insert((0, entity.line))
            .0 += 1;
    }

    fn add(&mut self, records: &'a [Record<'a>], context: Context) -> Result<(), Error> {
        if context.depth > DEEPEST {
            return Err(too_deep());
        }
        self.allowance.spend(1)?;
        for group in records.chunk_by(|_, next| matches!(next.kind, "VERTEX" | "ATTRIB" | "SEQEND"))
        {
            let (entity, followers) = (&group[0], &group[1..]);
            self.allowance.spend(1)?;
            let appearance = self.tables.appearance(entity, context.insert);
            let (style, is_insert) = (&appearance.style, entity.kind == "INSERT");
            let is_hidden = style.hidden && (appearance.is_frozen || !is_insert);
            if ANNOTATIONS.contains(&entity.kind) {
                self.skip(Reason::Annotation, entity.kind, entity);
            } else if entity.text(67) == Some("1") {
                self.skip(Reason::PaperSpace, "", entity);
            } else if entity.text(60) == Some("1") {
                self.skip(Reason::Invisible, entity.kind, entity);
            } else if is_hidden
                && matches!(
                    layers::setting(&style.layer, self.choices),
                    None | Some(Operation::Ignore)
                )
            {
                self.skip(Reason::HiddenLayer, &style.layer, entity);
                self.layers.count(appearance.style);
            } else if entities::is_tilted(entity, followers) {
                self.skip(Reason::Tilted, entity.kind, entity);
            } else if is_insert {
                self.insert(
                    entity,
                    Context {
                        insert: Some(&appearance),
                        ..context
                    },
                )?;
            } else if let Some(mut stroke) = entities::stroke(entity, followers) {
                self.allowance.spend(stroke.curves.len() - 1)?;
                self.has_fitted_splines |= entities::is_fitted(entity);
                stroke
                    .curves
                    .iter_mut()
                    .for_each(|curve| curve.transform(context.place));
                stroke.name = context
                    .block
                    .map(|name| unescape(name).chars().take(180).collect());
                self.keep(stroke, entity, appearance.style);
            } else {
                self.skip(Reason::NoOutline, entity.kind, entity);
            }
        }
        Ok(())
    }

    /// Our own export marks its bins, and says of each outline which part it is and how that was turned.
    fn keep(&mut self, mut stroke: Stroke, entity: &Record, mut style: Style) {
        if style.layer == BIN_LAYER {
            let extent = Extent::around(stroke.curves.iter().flat_map(Curve::controls));
            self.bin = Some([extent.width, extent.height]);
            return;
        }
        let of_sheet = (style
            .layer
            .strip_prefix(SHEET_PREFIX)
            .and_then(|rest| rest.split_once('_')))
        .filter(|(number, _)| self.bin.is_some() && number.parse::<usize>().is_ok());
        if let Some((_, layer)) = of_sheet {
            style.layer = layer.to_owned();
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
            let tag = Tag {
                copy: entity.real(1071, 0.0) as usize,
                rank: entity.reals(1071).nth(1).map(|rank| rank as usize),
                degrees: entity.real(1040, 0.0),
                flags: entity.real(1070, 0.0) as u16,
            };
            (stroke.shape, stroke.tag) = (Some(tag.copy), Some(tag));
            if tag.has(flags::FILLED) {
                style.finish = Finish::Filled;
            }
        }
        stroke.layer = self.layers.count(style);
        self.strokes.push(stroke);
    }

    fn insert(&mut self, entity: &Record, context: Context) -> Result<(), Error> {
        let name = entity.text(2).unwrap_or_default();
        let (Some(&([x, y], records)), Some(plane)) =
            (self.blocks.get(&tables::key(name)), entities::plane(entity))
        else {
            self.skip(Reason::MissingBlock, &unescape(name), entity);
            return Ok(());
        };
        let sized =
            Affine::shift([-x, -y]).then(Affine::scale(entity.real(41, 1.0), entity.real(42, 1.0)));
        let placed = Affine::turn(entity.real(50, 0.0))
            .then(Affine::shift(entity.point(10)))
            .then(plane)
            .then(context.place);
        let [columns, rows] = [70, 71].map(|code| (entity.real(code, 1.0) as u32).max(1));
        let spacing = [entity.real(44, 0.0), entity.real(45, 0.0)];
        // Blocks that a program made for itself begin with a star.
        let block = Some(name)
            .filter(|name| !name.starts_with('*'))
            .or(context.block);
        for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)))
        {
            let step = Affine::shift([f64::from(column) * spacing[0], f64::from(row) * spacing[1]]);
            let (place, depth) = (sized.then(step).then(placed), context.depth + 1);
            self.add(
                records,
                Context {
                    place,
                    block,
                    depth,
                    ..context
                },
            )?;
        }
        Ok(())
    }

    fn report(&self, reading: &mut Reading) {
        for ((reason, name), (count, line)) in &self.skipped {
            let name = excerpt(name);
            let what = match reason {
                Reason::Tilted => text!(
                    "{name}, which is tilted out of the drawing's plane",
                    "{name}, que está inclinado em relação ao plano do desenho"
                ),
                Reason::Invisible => {
                    text!("{name}, which is invisible", "{name}, que está invisível")
                }
                Reason::Annotation | Reason::NoOutline => text!(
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
                    "the block \"{name}\", which is missing",
                    "o bloco \"{name}\", que não está no arquivo"
                ),
            };
            let count = text!(
                "({count}, from line {line})",
                "({count}, a partir da linha {line})"
            );
            let what = Text::join(&[what, count], " ");
            if *reason == Reason::Annotation {
                reading.account.skip(what);
            } else {
                reading.account.warn_skipped(what);
            }
        }
        if self.has_fitted_splines {
            reading.account.note(text!(
                "Some splines give only points to pass through, so between those they may differ from your program's.",
                "Algumas splines só trazem pontos de passagem, então entre eles podem diferir das do seu programa."
            ));
        }
    }
}
