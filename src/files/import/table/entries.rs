//! From a table's rows to the entries of a document's list, settling decimal marks and units.

use super::header::Headed;
use super::numeral::Numeral;
use super::role::normalise;
use super::{Cell, Role, Row, at, rows};
use crate::document::{Error, InputError, Text};
use crate::files::import::container::sides;
use crate::files::import::{Mark, Reading, excerpt, number};
use crate::files::units::{MILLIMETRE, Measure, Unit, factor};
use serde_json::{Value, json};

const MOST_ERRORS: usize = 20;
const NOTHING: &[&str] = &["-", "–", "—", "n/a", "na", "null", "none"];

/// A field of the entries, and the column that it comes from.
#[derive(Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub column: usize,
    /// Which side, in a column of `40x30x25`.
    pub side: Option<usize>,
    pub required: bool,
}

/// A table with the fields to read from it.
pub struct Listing<'a> {
    table: &'a Headed,
    fields: Vec<Field>,
    rows: Vec<&'a Row>,
    /// For each row, each field's numeral.
    numerals: Vec<Option<Numeral>>,
}

/// The entries, and where each came from.
pub struct Entries {
    pub values: Vec<Value>,
    pub rows: Vec<u32>,
}

/// The unit of the instance, and that of lengths which name none.
#[derive(Clone, Copy)]
pub struct Units {
    pub instance: Option<Unit>,
    bare: Option<Unit>,
    mixed: bool,
}

impl Units {
    /// The host's unit, or the one that the tables use, or millimetres if they use several.
    pub fn settle(
        listings: &[&Listing],
        problem: &str,
        reading: &mut Reading,
    ) -> Result<Self, Error> {
        let stated = reading.stated_unit()?;
        let mut written = listings
            .iter()
            .flat_map(|listing| &listing.numerals)
            .filter_map(|numeral| numeral.as_ref()?.unit)
            .filter(|unit| unit.measure == Measure::Length);
        let first = written.next();
        let mixed = written.any(|unit| Some(unit) != first);
        let own = if mixed {
            Some(MILLIMETRE)
        } else {
            first.or(stated)
        };
        Ok(Self {
            instance: own.and(reading.host_unit(problem)).or(own),
            bare: stated.or(first).filter(|_| stated.is_some() || !mixed),
            mixed,
        })
    }
}

impl<'a> Listing<'a> {
    pub fn new(
        table: &'a Headed,
        fields: Vec<Field>,
        reading: &mut Reading,
    ) -> Result<Self, Error> {
        for field in &fields {
            table.require_one(table.columns[field.column].heading.role, reading)?;
        }
        let required: Vec<usize> = fields
            .iter()
            .filter(|field| field.required)
            .map(|field| field.column)
            .collect();
        let rows = rows::data(table, &required, reading)?;
        let mut listing = Self {
            table,
            fields,
            rows,
            numerals: Vec::new(),
        };
        let numerals = listing.rows.iter().flat_map(|row| {
            listing
                .fields
                .iter()
                .map(|field| listing.numeral(row, field))
        });
        listing.numerals = numerals.collect();
        Ok(listing)
    }

    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    fn role(&self, field: &Field) -> Role {
        self.table.columns[field.column].heading.role
    }

    fn measure(&self, field: &Field) -> Option<Measure> {
        field
            .side
            .map(|_| Measure::Length)
            .or(self.role(field).measure())
    }

    /// With the unit of its cell, else of its row or its column.
    fn numeral(&self, row: &Row, field: &Field) -> Option<Numeral> {
        let measure = self.measure(field)?;
        let mut numeral = match (row.cell(field.column), field.side) {
            (Cell::Number(value), None) => Numeral::exact(*value),
            (Cell::Text(text), None) => Numeral::parse(text)?,
            (Cell::Text(text), Some(side)) => {
                let mut numeral = Numeral::parse(sides(text).nth(side)?)?;
                numeral.unit = numeral
                    .unit
                    .or_else(|| Numeral::parse(sides(text).last()?)?.unit);
                numeral
            }
            (Cell::Number(_), Some(_)) => return None,
        };
        let of_row = || {
            Unit::named(&row.cell(self.table.column(Role::Unit)?).show())
                .filter(|unit| unit.measure == measure)
        };
        let of_column = self.table.columns[field.column].heading.unit;
        numeral.unit = numeral.unit.or_else(|| match measure {
            Measure::Length => of_row().or(of_column),
            // Beside "weight (kg)", a row's "g" is the unit in which the goods are sold.
            Measure::Weight => of_column.or_else(of_row),
            Measure::Count => of_column,
        });
        Some(numeral)
    }

    /// The mark that the numbers of a field reveal, or else those of the whole table, unless they disagree.
    fn mark(&self, field: usize) -> Option<Mark> {
        let agreed = |start, step| {
            let mut marks = self
                .numerals
                .iter()
                .skip(start)
                .step_by(step)
                .filter_map(|numeral| numeral.as_ref()?.reveals());
            let first = marks.next()?;
            marks.all(|mark| mark == first).then_some(first)
        };
        agreed(field, self.fields.len()).or_else(|| agreed(0, 1))
    }

    pub fn read(&self, units: Units, reading: &mut Reading) -> Result<Entries, Error> {
        let marks: Vec<Option<Mark>> = (0..self.fields.len())
            .map(|field| reading.choices.decimal.or_else(|| self.mark(field)))
            .collect();
        let mut entries = Entries {
            values: Vec::new(),
            rows: Vec::new(),
        };
        let (mut causes, mut first_blanks) = (Vec::new(), vec![None; self.fields.len()]);
        let mut stop_above = 1.0;
        for (row, numerals) in self
            .rows
            .iter()
            .zip(self.numerals.chunks(self.fields.len()))
        {
            let mut entry = json!({});
            for (index, (field, numeral)) in self.fields.iter().zip(numerals).enumerate() {
                match self.value(
                    row.cell(field.column),
                    field,
                    *numeral,
                    marks[index],
                    units,
                    reading,
                ) {
                    // Merged cells are saved so, and mean the stop above.
                    Ok(Value::Null) if self.role(field) == Role::Stop && stop_above > 1.0 => {
                        let rest = text!(
                            "is empty, which may mean stop {stop_above}, as above it, or stop 1: fill it in",
                            "está vazia, o que pode ser a parada {stop_above}, como acima, ou a parada 1: preencha-a"
                        );
                        causes.push(self.fault(row, field, rest));
                    }
                    Ok(Value::Null) => _ = first_blanks[index].get_or_insert(row.number),
                    Ok(value) => entry[field.name] = value,
                    Err(rest) => causes.push(self.fault(row, field, rest)),
                }
            }
            stop_above = entry["stop"].as_f64().unwrap_or(stop_above);
            if causes.len() >= MOST_ERRORS {
                break;
            } else if entry["quantity"] == 0 {
                reading.account.skip(Text::join(
                    &[
                        self.table.row_name(row.number),
                        text!("its quantity is 0", "a quantidade é 0"),
                    ],
                    ": ",
                ));
            } else {
                entries.values.push(entry);
                entries.rows.push(row.number);
            }
        }
        causes.dedup();
        if !causes.is_empty() {
            return Err(Error { causes });
        }
        for (field, row) in self.fields.iter().zip(first_blanks) {
            self.note_defaults(field, row, reading);
        }
        Ok(entries)
    }

    fn fault(&self, row: &Row, field: &Field, rest: Text) -> InputError {
        InputError {
            place: String::new(),
            message: at(self.table.cell_name(row.number, field.column), rest),
        }
    }

    fn note_defaults(&self, field: &Field, first_blank: Option<u32>, reading: &mut Reading) {
        let column = self.table.column_name(field.column);
        if let Some(stray) = self.table.columns[field.column]
            .heading
            .stray
            .as_deref()
            .filter(|_| self.measure(field).is_some())
        {
            let stray = excerpt(stray);
            reading.account.note(self.table.about(text!(
                "In column {column}, \"{stray}\" is not a known unit, so nothing was converted.",
                "Na coluna {column}, \"{stray}\" não é uma unidade conhecida, então nada foi convertido."
            )));
        }
        let Some(row) = first_blank else { return };
        let default = match self.role(field) {
            Role::Quantity | Role::Stop | Role::Group => text!("count as 1.", "valem 1."),
            Role::Height | Role::MaxHeight | Role::MaxLoad | Role::MaxWeight => text!(
                "leave that figure unstated.",
                "deixam esse valor em aberto."
            ),
            Role::Weight => text!(
                "leave the weight unstated; a flat item then weighs its area.",
                "deixam o peso em aberto; um item plano pesa então a sua área."
            ),
            _ => return,
        };
        let blanks = text!(
            "Empty cells of column {column}, as in row {row},",
            "Células vazias da coluna {column}, como na linha {row},"
        );
        reading.account.note(self.table.about(at(blanks, default)));
    }

    /// `null` for a blank cell. An error is the rest of a sentence about the cell.
    fn value(
        &self,
        cell: &Cell,
        field: &Field,
        numeral: Option<Numeral>,
        mark: Option<Mark>,
        units: Units,
        reading: &mut Reading,
    ) -> Result<Value, Text> {
        let (role, measure) = (self.role(field), self.measure(field));
        let is = |rest: Text| {
            Text::join(
                &[text!("is \"{}\"", "é \"{}\"", excerpt(&cell.show())), rest],
                ", ",
            )
        };
        let is_name = matches!(role, Role::Id | Role::Product);
        if cell.is_blank()
            || (numeral.is_none()
                && !is_name
                && !field.required
                && NOTHING.contains(&cell.show().to_lowercase().as_str()))
        {
            return if field.required {
                Err(text!(
                    "is empty: fill it in, or delete the row",
                    "está vazia: preencha-a, ou apague a linha"
                ))
            } else {
                Ok(Value::Null)
            };
        }
        let Some(measure) = measure else {
            return word(role, &cell.show()).map_err(is);
        };
        let numeral = numeral.ok_or_else(|| match field.side {
            Some(_) => is(text!(
                "but must give each side, as in 40x30x25",
                "mas deve dar cada lado, como em 40x30x25"
            )),
            None if measure == Measure::Count => is(text!(
                "but must be a whole number, such as 3",
                "mas deve ser um número inteiro, como 3"
            )),
            None => is(text!(
                "but must be a number, such as 120.5",
                "mas deve ser um número, como 120,5"
            )),
        })?;
        let value = numeral
            .value(mark)
            .or_else(|values| self.resolve(values, measure, reading))
            .map_err(is)?;
        let scale = match (measure, numeral.unit) {
            (_, Some(unit)) if unit.measure != measure => {
                return Err(is(text!(
                    "but {} does not measure that: correct the unit",
                    "mas {} não mede isso: corrija a unidade",
                    unit.symbol
                )));
            }
            (Measure::Length, None) if units.mixed && units.bare.is_none() => {
                let flag = reading.choices.flag("--unit");
                return Err(is(text!(
                    "with no unit, while other lengths have several: give its unit{flag}",
                    "sem unidade, e outras medidas têm várias: informe a unidade dela{flag}"
                )));
            }
            (Measure::Length, unit) => factor(unit.or(units.bare), units.instance),
            (_, unit) => unit.map_or(1.0, |unit| unit.size),
        };
        Ok(number(value * scale + f64::from(role == Role::Group)))
    }

    /// Decides between the two readings of `1.200` where no other number tells.
    fn resolve(
        &self,
        [point, comma]: [f64; 2],
        measure: Measure,
        reading: &mut Reading,
    ) -> Result<f64, Text> {
        let (small, large) = (point.min(comma), point.max(comma));
        let flag = reading.choices.flag("--decimal point|comma");
        if measure == Measure::Count && small.fract() != 0.0 {
            Ok(large)
        } else if self.table.sheet.has_commas && point == small {
            reading.account.note(text!(
                "Commas part the cells, so a point was taken as the decimal mark; say so if it is not{flag}.",
                "Vírgulas separam as células, então o ponto foi lido como separador decimal; indique se não for{flag}."
            ));
            Ok(point)
        } else {
            let written = small.to_string().replace('.', ",");
            Err(Text::join(
                &[
                    Text::joining(
                        format!("which may mean {small} or {large}").into(),
                        format!("que pode ser {written} ou {large}").into(),
                    ),
                    text!(
                        "choose the decimal mark{flag}",
                        "escolha o separador decimal{flag}"
                    ),
                ],
                ": ",
            ))
        }
    }
}

fn word(role: Role, cell: &str) -> Result<Value, Text> {
    let among = |words: &str| words.split(' ').any(|word| word == normalise(cell));
    match role {
        Role::Side if among("left l esquerda esquerdo esq e") => Ok(json!("left")),
        Role::Side if among("right r direita direito dir d") => Ok(json!("right")),
        Role::Side => Err(text!(
            "but must be left or right",
            "mas deve ser esquerda ou direita"
        )),
        Role::Rotate | Role::Oriented if among("yes y true t sim s verdadeiro v x 1") => {
            Ok(json!(role == Role::Rotate))
        }
        Role::Rotate | Role::Oriented if among("no n false f nao falso 0") => {
            Ok(json!(role == Role::Oriented))
        }
        Role::Rotate | Role::Oriented => {
            Err(text!("but must be yes or no", "mas deve ser sim ou não"))
        }
        _ => Ok(json!(cell.split_whitespace().collect::<Vec<_>>().join(" "))),
    }
}
