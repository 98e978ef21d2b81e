//! How many times each drawing is wanted.

use super::Drawing;
use super::layers::is_same;
use crate::document::Error;
use crate::files::import::{DrawingView, Reading, excerpt, stem};

const EVERY_FILE: &str = "*";
const BEFORE_COUNT: [&str; 8] = [
    "qty",
    "qtd",
    "qtde",
    "qnt",
    "quant",
    "quantity",
    "quantidade",
    "menge",
];
const AFTER_COUNT: [&str; 11] = [
    "pcs", "pc", "pieces", "off", "un", "und", "pç", "pçs", "peças", "pecas", "stk",
];

fn names(key: &str, drawing: &Drawing) -> bool {
    is_same(key, &drawing.file) || is_same(key, &stem(&drawing.file))
}

/// Each drawing's count. One in a file's name is only offered, as it may be left from another order.
pub fn of(drawings: &[Drawing], reading: &mut Reading) -> Result<Vec<u32>, Error> {
    let choices = reading.choices;
    let mut counts = Vec::new();
    for drawing in drawings {
        let offered = in_name(&stem(&drawing.file));
        let own = choices.counts.iter().find(|(key, _)| names(key, drawing));
        let given = (choices
            .counts
            .get(&drawing.file)
            .or(own.map(|own| own.1))
            .copied())
        .or(offered.filter(|_| choices.counts_from_names))
        .or(choices.counts.get(EVERY_FILE).copied());
        if let (None, Some(offered @ 2..)) = (given, offered) {
            let name = excerpt(&drawing.file);
            let flag = choices.flag(&format!(
                "--counts-from-names, or --count \"{name}={offered}\""
            ));
            reading.account.warn(text!(
                "The name \"{name}\" suggests {offered} copies, but the drawing was read once; give its count if you want more{flag}.",
                "O nome \"{name}\" sugere {offered} cópias, mas o desenho foi lido uma só vez; informe a quantidade se quiser mais{flag}."
            ));
        }
        let (name, count) = (drawing.file.clone(), given.unwrap_or(1));
        reading.account.drawings.push(DrawingView {
            name,
            count,
            offered,
        });
        counts.push(count);
    }
    let is_known =
        |key: &str| key == EVERY_FILE || drawings.iter().any(|drawing| names(key, drawing));
    match choices.counts.keys().find(|key| !is_known(key)) {
        None => Ok(counts),
        Some(key) => Err(Error::whole(text!(
            "there is a count for \"{}\", but no drawing has that name: use the name of one of the files",
            "há uma quantidade para \"{}\", mas nenhum desenho tem esse nome: use o nome de um dos arquivos",
            excerpt(key)
        ))),
    }
}

/// As in `QTY-4`, `4pcs`, `_x4` and `_4x`, but not in `100x50` or `M4x`.
fn in_name(name: &str) -> Option<u32> {
    let name = name.to_lowercase();
    let words: Vec<&str> = (name.split(|letter: char| !letter.is_alphanumeric()))
        .filter(|word| !word.is_empty())
        .collect();
    let count = |word: &str| word.parse::<u32>().ok();
    let in_word = |(index, &word): (usize, &&str)| {
        let previous = index.checked_sub(1).map_or("", |index| words[index]);
        let next = words.get(index + 1).copied().unwrap_or_default();
        let after_label = BEFORE_COUNT
            .iter()
            .find_map(|label| match word.strip_prefix(label)? {
                "" => count(next),
                digits => count(digits),
            });
        let before_label = AFTER_COUNT
            .iter()
            .find_map(|label| match word.strip_suffix(label)? {
                "" => count(previous),
                digits => count(digits),
            });
        let times = (word.strip_prefix('x').filter(|_| count(previous).is_none()))
            .or(word.strip_suffix('x').filter(|_| count(next).is_none()));
        after_label.or(before_label).or(times.and_then(count))
    };
    words.iter().enumerate().find_map(in_word)
}
