//! The ways in which a DXF writes text outside ASCII.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS};

/// The first release that is always UTF-8, that of 2007.
const UNICODE_RELEASE: &str = "AC1021";

/// The file's text in the code page that its header names, where that applies. `guessed` is its text in
/// any encoding that keeps ASCII.
pub fn in_code_page(bytes: &[u8], guessed: &str) -> Option<String> {
    let variable = |name: &str| {
        let header = guessed
            .lines()
            .map(str::trim)
            .take_while(|&line| line != "ENDSEC");
        header.skip_while(|&line| line != name).nth(2)
    };
    // Some programs name a code page, and write UTF-8 or UTF-16 all the same.
    let is_unicode = str::from_utf8(bytes).is_ok() || bytes.contains(&0);
    if is_unicode || variable("$ACADVER").is_some_and(|release| release >= UNICODE_RELEASE) {
        return None;
    }
    let page = variable("$DWGCODEPAGE")?.to_lowercase();
    let encoding = match page.trim_start_matches("ansi_").trim_start_matches("dos") {
        "932" => SHIFT_JIS,
        "936" => GBK,
        "949" => EUC_KR,
        "950" => BIG5,
        number => [
            format!("windows-{number}"),
            format!("cp{number}"),
            page.replace('_', "-"),
        ]
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))?,
    };
    let text = encoding.output_encoding().decode(bytes).0;
    Some(
        text.replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n"),
    )
}

/// `\U+0142` is a unit of UTF-16, and `\M+18ABF` is two bytes of an Asian code page.
pub fn unescape(text: &str) -> String {
    let mut pieces = text.split('\\');
    let mut units: Vec<u16> = pieces.next().unwrap_or_default().encode_utf16().collect();
    for piece in pieces {
        let (escaped, rest) = escape(piece).unwrap_or((vec![b'\\'.into()], piece));
        units.extend(escaped);
        units.extend(rest.encode_utf16());
    }
    String::from_utf16_lossy(&units)
}

/// What the text after a backslash begins with, and the rest of it.
fn escape(piece: &str) -> Option<(Vec<u16>, &str)> {
    let code = |digits: &str| u16::from_str_radix(digits, 16).ok();
    if let Some(piece) = piece.strip_prefix("U+") {
        let (digits, rest) = piece.split_at_checked(4)?;
        return Some((vec![code(digits)?], rest));
    }
    let (page, piece) = piece.strip_prefix("M+")?.split_at_checked(1)?;
    let (digits, rest) = piece.split_at_checked(4)?;
    let encoding = match page {
        "1" => SHIFT_JIS,
        "2" => BIG5,
        "3" => EUC_KR,
        "5" => GBK,
        _ => return None,
    };
    let bytes = code(digits)?.to_be_bytes();
    Some((
        encoding
            .decode_without_bom_handling(&bytes)
            .0
            .encode_utf16()
            .collect(),
        rest,
    ))
}
