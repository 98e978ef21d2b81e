//! From a drawing's strokes to polygons.

use super::curve::Affine;
use super::cutter::{Cutter, Part};
use super::report::Report;
use super::{Allowance, Drawing, Stroke, count, original};
use crate::document::{Decimal, Error};
use crate::files::export::layout::flags;
use crate::files::import::draft::make_ids_unique;
use crate::files::import::{
    Cargo, Choices, Draft, HostKind, Reading, Setting, Source, excerpt, number, stem,
};
use crate::files::units::{MILLIMETRE, factor};
use crate::show::path::Contour;
use crate::show::scene::Extent;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// A part with its `drawing`, and how many times its file is wanted.
struct Wanted {
    part: Part,
    drawing: Option<Value>,
    likeness: Vec<String>,
    count: u32,
}

/// The same for parts of one shape whose lines are on the same layers, and whose marks are the same.
fn likeness(contours: &[Contour]) -> Vec<String> {
    let describe = |contour: &Contour| {
        // The order and the start of lines vary between copies, and their last digits too.
        let place = contour.is_mark.then(|| {
            let (samples, rough) = (contour.path.samples(), |value: f64| {
                (value * 100.0 + 0.317).round() as i64
            });
            let extent = Extent::around(samples.iter().copied());
            let slant = samples
                .iter()
                .map(|[x, y]| (x - extent.centre()[0]) * (y - extent.centre()[1]))
                .sum::<f64>();
            let slant = (slant / (extent.width * extent.height + 1e-9) / samples.len() as f64
                * 20.0
                + 0.317)
                .round() as i64;
            (
                [extent.x, extent.y, extent.width, extent.height].map(rough),
                slant,
            )
        });
        // Artwork colours its shapes freely, so only a mark's colour tells parts apart.
        let colour = contour.colour.as_ref().filter(|_| contour.is_mark);
        format!("{} {colour:?} {place:?}", contour.layer)
    };
    let mut lines: Vec<String> = contours.iter().map(describe).collect();
    lines.sort();
    lines
}

pub fn read(drawings: Vec<Drawing>, reading: &mut Reading) -> Result<Draft, Error> {
    let target = reading.target_for(Source::Polygons)?;
    reading.account.offer(Setting::Rotations);
    reading.account.offer(Setting::Mirror);
    let several = drawings.len() > 1;
    let title = stem(&drawings[0].file);
    let mut draft = Draft::new(target, if several { "" } else { &title });
    let unit = drawings
        .iter()
        .find_map(|drawing| drawing.unit)
        .map(|_| reading.host_unit(target).unwrap_or(MILLIMETRE));
    draft.set_unit(unit);
    let symbol = unit.map_or_else(String::new, |unit| format!(" {}", unit.symbol));
    let counts = count::of(&drawings, reading)?;
    let mut unknown: Vec<&String> = reading.choices.layers.keys().collect();
    let (mut parts, mut allowance, mut sheet) = (Vec::new(), Allowance::default(), None);
    for (mut drawing, count) in drawings.into_iter().zip(counts) {
        let name = stem(&drawing.file);
        if drawing.unit.is_none() && unit.is_some() {
            let flag = reading.choices.flag("--unit");
            return Err(Error::at(
                name,
                text!(
                    "names no unit, while another drawing does: give its unit{flag}",
                    "não informa a unidade, e outro desenho sim: informe a unidade dele{flag}"
                ),
            ));
        }
        let scale = factor(drawing.unit, unit);
        let curves = drawing
            .strokes
            .iter_mut()
            .flat_map(|stroke| &mut stroke.curves);
        curves.for_each(|curve| curve.transform(Affine::scale(scale, scale)));
        let prefix = if several {
            format!("{name}: ")
        } else {
            String::new()
        };
        let mut cutter = Cutter {
            report: Report::new(reading, prefix, &symbol),
            allowance: &mut allowance,
            layers: &mut drawing.layers,
            millimetre: unit.map(|_| factor(Some(MILLIMETRE), unit)),
            sheet: drawing.bin.map(|bin| bin.map(|side| side * scale)),
        };
        let found = cutter.parts(drawing.strokes, drawing.precision);
        sheet = cutter.sheet.or(sheet);
        drawing.layers.list(&mut reading.account);
        unknown.retain(|key| !drawing.layers.has(key));
        let found = found?;
        if several && found.is_empty() {
            reading.account.warn(text!(
                "The drawing \"{name}\" has no closed outline to cut, so it gave no part.",
                "O desenho \"{name}\" não tem contorno fechado para cortar, então não gerou nenhuma peça."
            ));
        }
        for mut part in found {
            part.name = part.name.or_else(|| several.then(|| name.clone()));
            let mark = |mark: &Stroke| {
                part.frame
                    .contour(mark, &drawing.layers[mark.layer].style, true)
            };
            let contours = Vec::from_iter(
                part.marks
                    .iter()
                    .map(mark)
                    .chain(std::mem::take(&mut part.cuts)),
            );
            part.marks = Vec::new();
            parts.push(Wanted {
                drawing: original::to_field(&contours),
                likeness: likeness(&contours),
                part,
                count,
            });
        }
    }
    for key in unknown {
        let names: Vec<String> = reading
            .account
            .layers
            .iter()
            .take(20)
            .map(|layer| excerpt(&layer.name))
            .collect();
        let (key, names) = (excerpt(key), names.join(", "));
        reading.account.warn(text!(
            "No layer or colour is called \"{key}\", so its setting did nothing. There are: {names}.",
            "Nenhuma camada ou cor se chama \"{key}\", então esse ajuste não teve efeito. Existem: {names}."
        ));
    }
    draft.sides = sheet.map_or([None; 2], |sheet| sheet.map(Some));
    if parts.is_empty() {
        return Err(Error::whole(text!(
            "the drawing has no closed outline: close the outlines, turn any text into paths, and see that their layer is cut",
            "o desenho não tem contorno fechado: feche os contornos, converta os textos em curvas e confira se a camada deles é de corte"
        )));
    }
    let mut items = items(parts, reading.choices);
    // On the page, more drawings may join this one, and a number would not tell them apart.
    if let ([item], true) = (&mut items[..], reading.proposes() && !title.is_empty())
        && item["id"] == "1"
    {
        item["id"] = json!(title);
    }
    make_ids_unique(&mut items, reading);
    draft.load(Cargo::Polygons(items), reading);
    // On a fresh screen, a drawing is a job for a cutter.
    if reading.proposes()
        && reading
            .host_of(target)
            .is_none_or(|host| host.kind == HostKind::Example)
    {
        draft.document["prefer"] = json!("offcut");
    }
    Ok(draft)
}

/// Copies of one shape under one name, with the same marks, make one item.
fn items(parts: Vec<Wanted>, choices: &Choices) -> Vec<Value> {
    let mut kinds: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, Wanted { part, likeness, .. }) in parts.iter().enumerate() {
        kinds
            .entry((&part.shape, &part.name, likeness))
            .or_default()
            .push(index);
    }
    let mut kinds: Vec<Vec<usize>> = kinds.into_values().collect();
    kinds.sort_by_key(|copies| copies[0]);
    let ring = |ring: &Vec<[i64; 2]>| {
        json!(
            ring.iter()
                .map(|point| point.map(Decimal::from_millionths))
                .collect::<Vec<_>>()
        )
    };
    let item = |(copies, rank): (Vec<usize>, u32)| {
        let Part { shape, name, .. } = &parts[copies[0]].part;
        let quantity: u64 = copies
            .iter()
            .map(|&copy| u64::from(parts[copy].count))
            .sum();
        let mut angles: Vec<f64> = copies
            .iter()
            .map(|&copy| parts[copy].part.tag.degrees)
            .collect();
        let id = name.clone().unwrap_or_else(|| rank.to_string());
        let mut item = json!({"id": id, "polygon": ring(&shape[0]), "quantity": quantity});
        if shape.len() > 1 {
            item["holes"] = shape[1..].iter().map(ring).collect();
        }
        angles.sort_by(f64::total_cmp);
        angles.dedup();
        let has = |flag| parts[copies[0]].part.tag.has(flag);
        let angles = choices.rotations.as_ref().unwrap_or(&angles);
        if choices.any_angle || (choices.rotations.is_none() && has(flags::ANY_ANGLE)) {
            item["rotations"] = json!("any");
        } else if *angles != [0.0] {
            item["rotations"] = angles.iter().copied().map(number).collect();
        }
        if choices.mirror || has(flags::MAY_MIRROR) {
            item["mirror"] = json!(true);
        }
        if let Some(drawing) = &parts[copies[0]].drawing {
            item["drawing"] = drawing.clone();
        }
        item
    };
    kinds.into_iter().zip(1..).map(item).collect()
}
