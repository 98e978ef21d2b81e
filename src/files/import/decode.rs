//! From bytes to text, and from text to an XML tree of bounded depth.

use crate::document::Error;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use quick_xml::events::Event;

/// The deepest nesting of XML elements, and of a DXF's blocks.
pub const DEEPEST: usize = 100;
/// The bytes in which UTF-16 has to show two Latin letters in a row.
const UTF_16_SAMPLE: usize = 200;
const MOST_XML_NODES: u32 = 4_000_000;

/// In the encoding that a byte order mark names, or else the likeliest. Every line comes out ending in `\n`.
pub fn text(bytes: &[u8]) -> String {
    let text = encoding(bytes).decode(bytes).0;
    // DOS ends a file with Ctrl-Z.
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\u{1a}', '\0']);
    text.replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

fn encoding(bytes: &[u8]) -> &'static Encoding {
    // By design chardetng never answers UTF-16, so with no byte order mark its zero bytes have to tell.
    for two_letters in bytes.as_chunks().0.iter().take(UTF_16_SAMPLE / 4) {
        match two_letters {
            [1..=255, 0, 1..=255, 0] => return UTF_16LE,
            [0, 1..=255, 0, 1..=255] => return UTF_16BE,
            _ => {}
        }
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    // Brazil's domain makes it expect Windows-1252 where a short file gives too little to go by.
    detector.guess(Some(b"br"), Utf8Detection::Allow)
}

pub fn xml(text: &str) -> Result<roxmltree::Document<'_>, Error> {
    // The tree's parser recurses, so a streaming pass measures the depth first.
    let mut reader = quick_xml::Reader::from_str(text);
    let mut depth = 0_usize;
    loop {
        match reader.read_event().map_err(|cause| {
            not_xml(format!(
                "line {}: {cause}",
                line_at(text, reader.error_position())
            ))
        })? {
            Event::Start(_) if depth == DEEPEST => return Err(too_deep()),
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            // Illustrator names its namespaces by entities; larger ones could swell the file or hide elements.
            Event::DocType(declaration) if swells(&declaration) => {
                return Err(not_xml("its DOCTYPE defines markup or long entities"));
            }
            Event::Eof => break,
            _ => {}
        }
    }
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        nodes_limit: MOST_XML_NODES,
        ..Default::default()
    };
    roxmltree::Document::parse_with_options(text, options).map_err(|cause| match cause {
        roxmltree::Error::NodesLimitReached => Error::whole(text!(
            "the file has more than the limit of 4,000,000 XML nodes: split it",
            "o arquivo passa do limite de 4.000.000 de nós XML: divida-o"
        )),
        cause => not_xml(cause),
    })
}

fn swells(declaration: &str) -> bool {
    declaration
        .split("<!ENTITY")
        .skip(1)
        .any(|entity| entity.len() > 300 || entity.contains(['&', '<']))
}

fn line_at(text: &str, position: u64) -> usize {
    text.bytes()
        .take(position as usize)
        .filter(|&byte| byte == b'\n')
        .count()
        + 1
}

fn not_xml(cause: impl std::fmt::Display) -> Error {
    Error::whole(text!(
        "this XML cannot be read ({cause}): save it again from the program that made it",
        "este XML não pôde ser lido ({cause}): salve-o de novo no programa que o criou"
    ))
}

pub fn too_deep() -> Error {
    Error::whole(text!(
        "the file nests deeper than the limit of {DEEPEST} levels: ungroup or explode its contents",
        "o arquivo passa do limite de {DEEPEST} níveis de aninhamento: desagrupe ou exploda o conteúdo"
    ))
}
