//! Finds a draft its container: the user's, the file's, that of the document it joins, or a proposal.

use super::table::Numeral;
use super::{Draft, Mark, Origin, Piece, Reading, Setting, excerpt, number};
use crate::document::{Decimal, Error};
use crate::files::units::{Measure, Unit, factor};
use serde_json::Value;

/// An example's container is at another scale if it is this many times as long as any piece.
const OUT_OF_SCALE: f64 = 50.0;

/// Cargo this many times smaller than its container was most likely measured in a larger unit.
const OTHER_UNIT: f64 = 500.0;

/// Where a problem's document keeps its container.
pub struct Container {
    /// Empty for the document itself.
    pub object: &'static str,
    /// Whether that is a list of containers. Tables give it, and nothing is proposed.
    pub is_list: bool,
    /// Its sides, in the order in which they are typed.
    pub fields: &'static [&'static str],
    /// How many of the fields it needs.
    pub required: usize,
    pub example: &'static str,
}

impl Container {
    pub fn sides(&self, document: &Value) -> Vec<Option<f64>> {
        let object = if self.object.is_empty() {
            document
        } else {
            &document[self.object]
        };
        self.fields
            .iter()
            .map(|&field| object[field].as_f64())
            .collect()
    }

    fn set(&self, document: &mut Value, sides: &[Option<f64>]) {
        let object = if self.object.is_empty() {
            document
        } else {
            &mut document[self.object]
        };
        let objects = match object {
            Value::Array(list) => list.iter_mut().collect(),
            _ if self.is_list => Vec::new(),
            object => vec![object],
        };
        for object in objects
            .into_iter()
            .filter(|object| object.is_object() || object.is_null())
        {
            for (&field, side) in self.fields.iter().zip(sides) {
                if let Some(side) = side {
                    object[field] = number(*side);
                }
            }
        }
    }

    pub(super) fn takes(&self, count: usize) -> bool {
        (self.required..=self.fields.len()).contains(&count)
    }

    /// Whether the container of `example` holds each piece as it lies, and is at the pieces' scale.
    pub fn suits(&self, example: &Value, pieces: &[Piece]) -> bool {
        let sides = self.sides(example);
        let Some(first) = sides[0] else { return false };
        let second = sides.get(1).copied().flatten().unwrap_or(f64::INFINITY);
        let [x, y] = Piece::largest(pieces);
        x <= first && y <= second && x.max(y) * OUT_OF_SCALE >= first
    }

    fn required_fields(&self) -> String {
        self.fields[..self.required].join(" x ")
    }
}

/// To two significant digits, for a proposal.
pub fn round_up(side: f64) -> f64 {
    let step = libm::pow(10.0, libm::log10(side.max(1e-4)).floor() - 1.0);
    (side / step - 1e-9).ceil().max(1.0) * step
}

pub fn sides(typed: &str) -> impl Iterator<Item = &str> {
    typed.split(['x', 'X', '×', '*'])
}

/// Writes the sides that the file gives.
pub fn take_own(draft: &mut Draft, reading: &mut Reading) {
    let container = &draft.target.container;
    container.set(&mut draft.document, &draft.sides);
    if let [Some(first), Some(second)] = draft.sides.map(|side| side.map(number))
        && container.fields.len() == 1
        && reading.choices.container.is_none()
    {
        let problem = draft.target.name;
        reading.account.note(text!(
            "The file's container is {first} × {second}, but {problem} has only one side: {first} was taken, and {second} is no limit.",
            "O contêiner do arquivo mede {first} × {second}, mas {problem} só tem um lado: ficou {first}, e {second} não é um limite."
        ));
    }
}

/// Writes the sides that the user typed, and then asks for or proposes any that are still missing.
pub fn settle(draft: &mut Draft, reading: &mut Reading) -> Result<(), Error> {
    let container = &draft.target.container;
    if is_roll(draft, reading)? {
        return settle_roll(draft, reading);
    }
    if let Some(typed) = &reading.choices.container {
        reading.account.offer(Setting::Container);
        if let Some(written) = (draft.target.fill_in_named)(typed, &mut draft.document) {
            reading.account.note(written?);
        } else {
            let sides = parse(typed, draft, reading)?;
            container.set(&mut draft.document, &sides);
        }
    }
    // Our own documents are told of a missing field in their own terms.
    if container.is_list || (reading.account.format.is_none() && reading.choices.problem.is_none())
    {
        return Ok(());
    }
    reading.account.offer(Setting::Container);
    let is_proposal = propose(draft);
    let size = typed(&container.sides(&draft.document));
    if is_proposal && !reading.proposes() {
        let fields = container.required_fields();
        return Err(Error::whole(text!(
            "the file does not give the container's {fields}: add --container, such as --container {size}",
            "o arquivo não informa o contêiner ({fields}): acrescente --container, como em --container {size}"
        )));
    } else if is_proposal {
        reading.account.warn(text!(
            "The file does not give the container's size, so {size} is only a proposal.",
            "O arquivo não informa o tamanho do contêiner; {size} é só uma sugestão."
        ));
    }
    reading.account.container = size;
    Ok(())
}

/// Whether the user asks for a roll, or the file or the document that it joins has one and the user gives no length.
fn is_roll(draft: &Draft, reading: &mut Reading) -> Result<bool, Error> {
    let (choices, problem) = (reading.choices, draft.target.name);
    if !draft.target.may_be_roll && choices.roll {
        return Err(Error::whole(text!(
            "{problem} has no roll: leave that setting out, or read the file as another problem",
            "{problem} não tem rolo: dispense esse ajuste ou leia o arquivo como outro problema"
        )));
    } else if !draft.target.may_be_roll {
        return Ok(false);
    }
    if reading.account.format.is_some() {
        reading.account.offer(Setting::Roll);
    }
    let has_width_alone = |sides: &[Option<f64>]| matches!(sides, [None, Some(_)]);
    let is_roll_so_far = has_width_alone(&draft.target.container.sides(&draft.document));
    Ok(
        match choices
            .container
            .as_deref()
            .map(|typed| sides(typed).count())
        {
            _ if choices.roll => true,
            None => is_roll_so_far || has_width_alone(&draft.sides),
            // One number completes a benchmark's strip, and is the width of any other roll.
            Some(count) => count == 1 && is_roll_so_far && !has_width_alone(&draft.sides),
        },
    )
}

fn settle_roll(draft: &mut Draft, reading: &mut Reading) -> Result<(), Error> {
    let container = &draft.target.container;
    let mut width = container.sides(&draft.document)[1];
    if let Some(typed) = &reading.choices.container {
        // It is read as if it completed a strip.
        draft.sides = [None, Some(0.0)];
        width = parse(typed, draft, reading)?.pop().flatten();
    }
    if width.is_none() {
        width = (draft.target.propose)(&draft.document, &[None; 2]).pop();
        let size = typed(&[width]);
        if !reading.proposes() {
            return Err(Error::whole(text!(
                "the file does not give the roll's width: add --container, such as --container {size}",
                "o arquivo não informa a largura do rolo: acrescente --container, como em --container {size}"
            )));
        }
        reading.account.warn(text!(
            "The file does not give the roll's width, so {size} is only a proposal.",
            "O arquivo não informa a largura do rolo; {size} é só uma sugestão."
        ));
    }
    container.set(&mut draft.document, &[None, width]);
    if let Some(object) = draft.document[container.object].as_object_mut() {
        // A target is a point of a container with two sides.
        let is_own = draft.origin == Origin::Document && !reading.choices.roll;
        object.retain(|field, _| is_own || (field != container.fields[0] && field != "target"));
    }
    if reading.account.format.is_some() {
        reading.account.offer(Setting::Container);
        reading.account.container = typed(&[width]);
        reading.account.is_roll = true;
        reading.account.note(text!(
            "The parts go on a roll, and the shortest length is sought.",
            "As peças vão para um rolo, e busca-se o menor comprimento."
        ));
    }
    Ok(())
}

/// Warns of cargo that is a speck in its container, as metres that were taken for millimetres are.
pub fn review_scale(draft: &Draft, reading: &mut Reading) {
    let [x, y] = Piece::largest(&(draft.target.measure)(&draft.document));
    let sides = draft.target.container.sides(&draft.document);
    if let Some(side) = sides[0].filter(|&side| x > 0.0 && x.max(y) * OTHER_UNIT < side) {
        let [piece, side] = [x.max(y), side].map(Decimal::nearest);
        reading.account.warn(text!(
            "No piece measures more than {piece}, in a container of {side}. If the file's sizes are in another unit, such as metres, choose that unit.",
            "Nenhuma peça mede mais de {piece}, em um contêiner de {side}. Se as medidas do arquivo estão em outra unidade, como metros, escolha essa unidade."
        ));
    }
}

/// Fills in the required sides that are missing, and says whether there were any.
pub fn propose(draft: &mut Draft) -> bool {
    let container = &draft.target.container;
    let mut sides = container.sides(&draft.document);
    if !sides[..container.required].contains(&None) {
        return false;
    }
    let proposal = (draft.target.propose)(&draft.document, &sides);
    for (side, proposed) in sides.iter_mut().zip(proposal) {
        side.get_or_insert(proposed);
    }
    container.set(&mut draft.document, &sides);
    true
}

fn typed(sides: &[Option<f64>]) -> String {
    let sides: Vec<String> = sides
        .iter()
        .flatten()
        .map(|&side| number(side).to_string())
        .collect();
    sides.join("x")
}

fn parse(written: &str, draft: &Draft, reading: &Reading) -> Result<Vec<Option<f64>>, Error> {
    let container = &draft.target.container;
    let shown = excerpt(written);
    let unreadable = || {
        let (fields, example) = (container.required_fields(), container.example);
        let problem = draft.target.name;
        Error::whole(text!(
            "the container is \"{shown}\", but {problem} takes {fields}, above 0 and with no thousands separator, such as {example}",
            "o contêiner é \"{shown}\", mas {problem} pede {fields}, acima de 0 e sem separador de milhar, como {example}"
        ))
    };
    let mark = reading.choices.decimal;
    let side = |side: &str| {
        let numeral = Numeral::parse(side)?;
        let is_length = numeral
            .unit
            .is_none_or(|unit| unit.measure == Measure::Length);
        // A typed point is a decimal mark at first sight, but 1,200 could be either of two sizes.
        let plain = match numeral.value(None) {
            Err([point, comma]) if point < comma => point,
            _ => numeral.value(mark).ok()?,
        };
        (is_length && plain > 0.0).then_some((plain, numeral))
    };
    let sides: Vec<(f64, Numeral)> = sides(written)
        .map(side)
        .collect::<Option<_>>()
        .ok_or_else(unreadable)?;
    // A nesting benchmark gives one side alone, so the other completes it.
    let completes = draft.sides[0].is_none() && draft.sides[1].is_some() && sides.len() == 1;
    if !container.takes(sides.len()) && !completes {
        return Err(unreadable());
    }
    let last = sides.last().and_then(|(_, numeral)| numeral.unit);
    let own = draft.document["unit"].as_str().and_then(Unit::of_length);
    if last.is_some() && own.is_none() {
        return Err(Error::whole(text!(
            "the container has a unit, but the cargo has none: drop the unit, or give the cargo's too",
            "o contêiner tem unidade, mas a carga não: tire a unidade, ou informe também a da carga"
        )));
    }
    let read = |value: fn(f64, &Numeral) -> f64| -> Vec<Option<f64>> {
        let scaled = |(plain, numeral): &(f64, Numeral)| {
            Some(value(*plain, numeral) * factor(numeral.unit.or(last), own))
        };
        sides.iter().map(scaled).collect()
    };
    let plain = read(|plain, _| plain);
    let grouped = read(|plain, numeral| match numeral.value(None) {
        Err([point, comma]) if point < comma => comma,
        _ => plain,
    });
    let shows_point = || {
        let mut marks = sides.iter().map(|(_, numeral)| numeral.reveals());
        marks.any(|mark| mark == Some(Mark::Point))
    };
    let holds_cargo = || {
        let pieces = (draft.target.measure)(&draft.document);
        pieces.iter().all(|piece| holds(&plain, piece))
    };
    if plain == grouped || mark == Some(Mark::Point) || shows_point() || holds_cargo() {
        return Ok(plain);
    } else if mark == Some(Mark::Comma) {
        return Ok(grouped);
    }
    let (small, large) = (typed(&plain), typed(&grouped));
    Err(Error::whole(text!(
        "the container is \"{shown}\", which may mean {large}, or {small}, too small for the cargo: write the one that you mean",
        "o contêiner é \"{shown}\", que pode ser {large}, ou {small}, pequeno demais para a carga: escreva o que você quer dizer"
    )))
}

/// Whether a piece goes in, either way round.
fn holds(sides: &[Option<f64>], piece: &Piece) -> bool {
    let side = |index: usize| sides.get(index).copied().flatten().unwrap_or(f64::INFINITY);
    let [x, y] = piece.base();
    let is_low_enough = piece.sides.get(2).is_none_or(|&height| height <= side(2));
    is_low_enough && ((x <= side(0) && y <= side(1)) || (y <= side(0) && x <= side(1)))
}
