//! Any change to a valid file gives an instance or an error with a sentence in it, never a panic.

use crate::common::*;
use crate::samples::*;
use estiva::Instance;
use estiva::internal::api::import;
use estiva::internal::files::{Choices, File, Format};
use estiva::internal::search::Random;
use serde_json::{Value, json};
use std::io::Read;

const ROUNDS: usize = 400;
const HOSTILE: &[&str] = &[
    "0",
    "-1",
    "1e308",
    "-1e308",
    "1e-320",
    "NaN",
    "99999999999999999999",
    "4294967295",
    "0.0000001",
    "",
    "\"",
    "\n",
    ";",
    ",",
    "é",
    "\0",
    "x",
    "null",
    "[]",
];

fn mutate(bytes: &mut Vec<u8>, random: &mut Random) {
    let at = random.below(bytes.len() + 1);
    let end = (at + random.below(30)).min(bytes.len());
    let word = HOSTILE[random.below(HOSTILE.len())].bytes();
    match random.below(8) {
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(at..end)),
        2 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
        3 => bytes.insert(at, random.bits() as u8),
        4 => drop(bytes.splice(at..at, word)),
        // Changing only a number gets past the syntax.
        _ => {
            let start = at
                + bytes[at..]
                    .iter()
                    .take_while(|byte| !byte.is_ascii_digit())
                    .count();
            let digits = bytes[start..]
                .iter()
                .take_while(|byte| byte.is_ascii_digit())
                .count();
            let number: Vec<u8> = if random.chance(0.5) {
                word.collect()
            } else {
                random.within(-3..=99).to_string().into()
            };
            bytes.splice(start..start + digits, number);
        }
    }
}

/// Changes one part of a workbook, so that the archive around it stays sound.
fn mutate_inside(book: &[u8], random: &mut Random) -> Vec<u8> {
    let mut zip = zip::ZipArchive::new(std::io::Cursor::new(book)).unwrap();
    let names: Vec<String> = (0..zip.len())
        .map(|index| zip.by_index(index).unwrap().name().unwrap().to_string())
        .collect();
    let victim = (names.len() - 1).min(random.below(2 * names.len()));
    let part = |(index, name): (usize, String)| {
        let mut content = Vec::new();
        zip.by_index(index)
            .unwrap()
            .read_to_end(&mut content)
            .unwrap();
        if index == victim {
            mutate(&mut content, random);
        }
        (name, String::from_utf8_lossy(&content).into_owned())
    };
    archive(&names.into_iter().enumerate().map(part).collect::<Vec<_>>())
}

fn survives(seed: u64, sample: &[Vec<u8>], size: Option<&str>) {
    let mut random = Random::new(seed);
    let mut accepted = 0;
    for round in 0..ROUNDS {
        let mut files: Vec<File> = sample
            .iter()
            .map(|bytes| file("sample", bytes.clone()))
            .collect();
        let bytes = &mut files[random.below(sample.len())].bytes;
        if bytes.starts_with(b"PK") && random.chance(0.8) {
            *bytes = mutate_inside(bytes, &mut random);
        } else {
            (0..=random.below(3)).for_each(|_| mutate(bytes, &mut random));
        }
        let choices = if round % 2 == 0 {
            beside(Value::Null)
        } else {
            Choices {
                container: size.map(str::to_owned),
                ..Choices::default()
            }
        };
        let shown = || {
            files
                .iter()
                .map(|file| String::from_utf8_lossy(&file.bytes))
                .collect::<String>()
        };
        match std::panic::catch_unwind(|| import(&files, &choices))
            .unwrap_or_else(|_| panic!("{}", shown()))
            .documents
        {
            Ok(documents) => {
                assert!(
                    !documents.is_empty()
                        && documents
                            .into_iter()
                            .all(|document| Instance::from_document(document).is_ok()),
                    "{}",
                    shown()
                );
                accepted += 1;
            }
            Err(error) => assert!(error.to_string().len() > 15, "{}", shown()),
        }
    }
    assert!(
        (1..ROUNDS).contains(&accepted),
        "seed {seed}: {accepted} were accepted, so one outcome went untested"
    );
}

#[test]
fn tables() {
    survives(1, &[ITEMS.into()], Some("5000"));
    survives(2, &[BOXES.into()], Some("120x80"));
    survives(3, &[BAYS.into(), PRODUCTS.into(), ORDERS.into()], None);
    survives(4, &[xlsx(&[("Load", ITEMS)])], Some("5000"));
    survives(5, &[ods(&ods_rows(ITEMS))], Some("5000"));
    survives(
        6,
        &[
            "ID,WIDTH,HEIGHT\n0,36,40\n".into(),
            "ID,WIDTH,HEIGHT,GROUP\n0,9,7,0\n1,3,34,2\n".into(),
        ],
        None,
    );
}

#[test]
fn benchmarks() {
    for (sample, seed) in [
        OR_LIBRARY,
        OR_LIBRARY_SEVERAL,
        PACK_LIB,
        OR_DATASETS,
        CVRP,
        ESICUP,
    ]
    .into_iter()
    .zip(10..)
    {
        survives(seed, &[sample.into()], None);
    }
    survives(20, &[SPARROW.into()], Some("30"));
}

#[test]
fn drawings() {
    let block = format!("0 BLOCK 2 a 10 1 20 1 {SQUARE} 0 CIRCLE 10 0.5 20 0.5 40 0.2 0 ENDBLK");
    let rest = "0 INSERT 2 a 10 0 20 50 41 9 42 9 50 30 70 2 44 20 0 ELLIPSE 10 0 20 99 11 9 21 0 40 0.5 0 SPLINE 70 1 11 200 21 0 11 220 21 0 11 210 21 15 \
        0 LWPOLYLINE 70 1 10 300 20 0 42 0.5 10 320 20 0 10 310 20 9";
    survives(30, &[SVG.into()], Some("500x500"));
    survives(
        31,
        &[dxf(4, &block, &format!("{LOOSE_SLOT} {SPLINE} {rest}")).into()],
        Some("500x500"),
    );
}

#[test]
fn our_own_files() {
    let layout = json!({"format": 1, "problem": "irregular", "bin": {"length": 20, "width": 20}, "items": [{"id": "é", "polygon": [[0, 0], [9, 0], [0, 7]], "rotations": [90]}]});
    let answer = solved(&layout);
    survives(40, &[export(&answer, Format::Dxf).into()], None);
    survives(
        41,
        &[
            layout.to_string().into(),
            export(&answer, Format::Json).into(),
        ],
        Some("30x30"),
    );
}

#[test]
fn lists_and_benchmarks_of_boxes() {
    use crate::containers::{HANDLING, ROTATIONS, THPACK};
    let load = r#"{"format": 1, "problem": "container", "container": {"length": 500, "width": 200, "height": 200}}"#;
    survives(31, &[HANDLING.into(), load.into()], Some("20ft"));
    survives(32, &[THPACK.into()], None);
    survives(
        33,
        &[ROTATIONS.into(), "ID,X,Y,Z\n0,20,10,10\n".into()],
        None,
    );
}
