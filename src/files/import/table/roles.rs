//! Settles a table's roles where its headers leave a doubt.

use super::header::Column;
use super::role::Heading;
use super::words::{self, is_nothing};
use super::{Cell, Role, Table, normalise};
use crate::files::units::Unit;

const AXES: [(&str, Role); 3] = [("X", Role::Length), ("Y", Role::Width), ("Z", Role::Height)];

/// Whether this is the header of PackingSolver's boxes, or of their bins.
pub(super) fn names_boxes(titles: impl Iterator<Item = String>) -> bool {
    let known = "ID COPIES COPIES_MIN PROFIT WEIGHT COST MAXIMUM_WEIGHT ROTATIONS";
    let titles: Vec<String> = titles.collect();
    let is_axis = |title: &&String| {
        AXES.iter()
            .any(|(axis, _)| axis.eq_ignore_ascii_case(title))
    };
    let is_known = |title: &String| {
        ["X", "Y", "Z"]
            .into_iter()
            .chain(known.split(' '))
            .any(|name| name == title)
    };
    // No other table has these, so they tell even beside a column that someone has added.
    let is_rotation = |title: &String| normalise(title) == "rotation xyz";
    titles.iter().filter(is_axis).count() == AXES.len()
        && (titles.iter().all(is_known) || titles.iter().any(is_rotation))
}

impl Table {
    pub fn is_of_packing_solvers_boxes(&self) -> bool {
        names_boxes(self.columns.iter().map(|column| column.title.clone()))
    }

    /// Reads names by their company, and keeps the surest of the columns that claim one role. Counts
    /// that disagree all stay, for the user to choose.
    pub(super) fn settle_rivals(&mut self) {
        let is_of_boxes = self.is_of_packing_solvers_boxes();
        for (axis, role) in AXES.into_iter().filter(|_| is_of_boxes) {
            if let Some(column) = self.titled(axis) {
                self.columns[column].heading.role = role;
            }
        }
        for column in 0..self.columns.len() {
            let is_unit = |cell: &Cell| Unit::named(&cell.show()).is_some();
            // "Units" is a count, unless its cells are units.
            if self.columns[column].heading.role == Role::Quantity
                && normalise(&self.columns[column].title).starts_with("uni")
                && self.cells(column).next().is_some_and(is_unit)
            {
                self.columns[column].heading.role = Role::Unit;
            }
        }
        let titles: Vec<String> = self
            .columns
            .iter()
            .map(|column| normalise(&column.title))
            .collect();
        let titled = |word: &str| {
            titles
                .iter()
                .position(|title| title.split(' ').next() == Some(word))
        };
        // In C × L × A, the L is the largura.
        if let Some(column) =
            titled("l").filter(|_| titled("w").is_none() && titled("c").or(titled("a")).is_some())
        {
            self.columns[column].heading.role = Role::Width;
        }
        // Beside a box's own length and width, the plain ones are the container's.
        for (plain, role) in [
            ("length", Role::ContainerLength),
            ("width", Role::ContainerWidth),
        ] {
            if let Some(column) = titled(plain).filter(|_| titles.contains(&format!("box {plain}")))
            {
                self.columns[column].heading.role = role;
            }
        }
        let (packing_solver, has_sides) = (self.is_packing_solver(), self.has(Role::Width));
        let claims: Vec<(Role, usize)> = self
            .columns
            .iter()
            .map(|column| (column.heading.role, column.heading.rank))
            .collect();
        let counts = (0..claims.len()).filter(|&column| claims[column].0 == Role::Quantity);
        let surest = counts.clone().min_by_key(|&column| claims[column].1);
        let rival_counts: Vec<usize> = counts
            .filter(|&column| surest.is_some_and(|surest| self.rivals_count(column, surest)))
            .collect();
        for (index, Column { heading, .. }) in self.columns.iter_mut().enumerate() {
            let is_name = matches!(heading.role, Role::Id | Role::Product);
            let beats = |(other, &(role, rank)): (usize, &(Role, usize))| {
                role == heading.role
                    && (rank < heading.rank || (is_name && rank == heading.rank && other < index))
            };
            let out_of_place = (heading.role == Role::Group && !packing_solver)
                || (heading.role == Role::Size && has_sides);
            let is_beaten = claims.iter().enumerate().any(beats) && !rival_counts.contains(&index);
            if out_of_place || is_beaten {
                heading.role = Role::Skip;
            }
        }
        // Orders may name a product by its name as well as by its code.
        let outranked = (0..claims.len()).filter(|&column| {
            claims[column].0 == Role::Id && self.columns[column].heading.role == Role::Skip
        });
        if let Some(column) = outranked
            .min_by_key(|&column| claims[column].1)
            .filter(|_| !self.has(Role::Product))
        {
            self.columns[column].heading.role = Role::Product;
        }
    }

    pub(super) fn is_packing_solver(&self) -> bool {
        let known = "ID WIDTH HEIGHT COPIES COPIES_MIN PROFIT WEIGHT ORIENTED GROUP GROUP_ID COST MAXIMUM_WEIGHT";
        let has = |name: &str| {
            self.columns
                .iter()
                .any(|column| column.title.eq_ignore_ascii_case(name))
        };
        let by_name = ["_items", "_bins"]
            .iter()
            .any(|end| self.sheet.title.ends_with(end));
        let by_header = self
            .columns
            .iter()
            .all(|column| known.split(' ').any(|name| name == column.title));
        self.is_of_packing_solvers_boxes()
            || (has("ID") && has("WIDTH") && has("HEIGHT") && (by_name || by_header))
    }

    /// Whether a column's cells look like a role's, or a word of its title names it, as in "Total weight".
    pub(super) fn could_hold(&self, column: usize, role: Role) -> bool {
        let is_count = |cell: &Cell| {
            let value = cell.numeral().map(|numeral| numeral.value(None));
            value.is_some_and(|value| {
                value.map_or(true, |count| count >= 0.0 && count.fract() == 0.0)
            })
        };
        let title = normalise(&self.columns[column].title);
        let names_role = |word: &str| word.len() > 2 && Heading::read(word).role == role;
        let fits = |cell: &Cell| match role {
            Role::Quantity => is_count(cell),
            Role::Rotate => cell.numeral().is_none() && words::yes_or_no(&cell.show()).is_some(),
            _ => false,
        };
        let mut cells = self
            .cells(column)
            .filter(|cell| !is_nothing(&cell.show()))
            .peekable();
        match self.columns[column].heading.role {
            Role::Angles => role == Role::Rotate,
            _ if title.split(' ').any(names_role) => true,
            _ => cells.peek().is_some() && cells.all(fits),
        }
    }

    /// Whether a column that a surer name outranks could still be the count, as cartons beside pieces.
    fn rivals_count(&self, column: usize, surest: usize) -> bool {
        let mut rows = self.sheet.rows.iter().skip(self.body);
        // On an invoice, the amount is money.
        normalise(&self.columns[column].title) != "amount"
            && self.could_hold(column, Role::Quantity)
            && rows.any(|row| row.cell(column) != row.cell(surest))
    }
}
