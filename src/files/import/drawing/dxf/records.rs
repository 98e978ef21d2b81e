//! An ASCII DXF as records. The file is pairs of lines, a group code and a value, and code 0 opens a record.

use crate::document::Error;
use crate::files::import::excerpt;
use crate::show::scene::Point;

pub struct Record<'a> {
    /// Such as `LINE`.
    pub kind: &'a str,
    pub line: usize,
    pub pairs: Vec<(u16, &'a str)>,
}

/// The group codes that hold coordinates, radii and angles.
fn is_real(code: u16) -> bool {
    matches!(code, 10..=59 | 210..=239 | 1040)
}

fn real(value: &str) -> Option<f64> {
    // Some programs write the decimal comma of their locale.
    value
        .parse()
        .ok()
        .or_else(|| value.replace(',', ".").parse().ok())
        .filter(|number: &f64| number.is_finite())
}

pub fn parse(text: &str) -> Result<Vec<Record<'_>>, Error> {
    let mut lines = text
        .lines()
        .map(str::trim)
        .zip(1..)
        .skip_while(|(line, _)| line.is_empty());
    let mut records: Vec<Record> = Vec::new();
    while let (Some((code, line)), Some((value, _))) = (lines.next(), lines.next()) {
        let wrong = |line: usize, found: &str| {
            let found = excerpt(found);
            Error::whole(text!(
                "line {line} is \"{found}\", where a DXF has a number: save the drawing again",
                "a linha {line} é \"{found}\", onde um DXF tem um número: salve o desenho de novo"
            ))
        };
        match (
            code.parse::<u16>().map_err(|_| wrong(line, code))?,
            records.last_mut(),
        ) {
            (0, _) if value == "EOF" => return Ok(records),
            (0, _) => records.push(Record {
                kind: value,
                line: line + 1,
                pairs: Vec::new(),
            }),
            (code, Some(record))
                if is_real(code) && record.kind != "SECTION" && real(value).is_none() =>
            {
                return Err(wrong(line + 1, value));
            }
            (code, Some(record)) => record.pairs.push((code, value)),
            (_, None) => {}
        }
    }
    if records.last().is_some_and(|record| record.kind == "ENDSEC") {
        return Ok(records);
    }
    Err(Error::whole(text!(
        "the DXF is cut short: get the whole file",
        "o DXF está incompleto: obtenha o arquivo inteiro"
    )))
}

impl<'a> Record<'a> {
    pub fn text(&self, code: u16) -> Option<&'a str> {
        self.pairs
            .iter()
            .find(|pair| pair.0 == code)
            .map(|pair| pair.1)
    }

    pub fn reals(&self, code: u16) -> impl Iterator<Item = f64> {
        self.pairs
            .iter()
            .filter(move |pair| pair.0 == code)
            .filter_map(|pair| real(pair.1))
    }

    pub fn real(&self, code: u16, default: f64) -> f64 {
        self.reals(code).next().unwrap_or(default)
    }

    pub fn has_flag(&self, flags: u32) -> bool {
        self.real(70, 0.0) as u32 & flags != 0
    }

    /// The points whose x has this code.
    pub fn points(&self, code: u16) -> impl Iterator<Item = Point> {
        self.reals(code)
            .zip(self.reals(code + 10))
            .map(|(x, y)| [x, y])
    }

    pub fn point(&self, code: u16) -> Point {
        [self.real(code, 0.0), self.real(code + 10, 0.0)]
    }

    /// A light polyline's vertices, each with the bulge of the edge that leaves it.
    pub fn vertices(&self) -> Vec<(Point, f64)> {
        let mut vertices: Vec<(Point, f64)> = Vec::new();
        for &(code, value) in &self.pairs {
            match (code, real(value), vertices.last_mut()) {
                (10, Some(x), _) => vertices.push(([x, 0.0], 0.0)),
                (20, Some(y), Some(vertex)) => vertex.0[1] = y,
                (42, Some(bulge), Some(vertex)) => vertex.1 = bulge,
                _ => {}
            }
        }
        vertices
    }
}
