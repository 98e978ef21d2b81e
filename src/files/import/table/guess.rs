//! The page's first offer for rows that were pasted without their header: the order of its own form.

use super::words::{is_nothing, side, yes_or_no};
use super::{Cell, Role, Row};
use std::cmp::Reverse;

/// For when no problem is on screen.
pub const PLAIN: &[&[Role]] = &[&[Role::Id, Role::Width, Role::Height, Role::Quantity]];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Number,
    Name,
    Flag,
    Side,
    Size,
}

impl Kind {
    fn of_role(role: Role) -> Self {
        match role {
            Role::Id | Role::Product | Role::Upright => Self::Name,
            Role::Rotate | Role::AnySideUp | Role::FloorOnly => Self::Flag,
            Role::Side => Self::Side,
            _ => Self::Number,
        }
    }

    /// What most of a column's cells are, so that one bad cell does not shift the rest. `None` if all are empty.
    fn of_column(rows: &[Row], column: usize, has_name: bool) -> Option<Self> {
        let of_cell = |cell: &Cell| {
            let text = cell.show();
            let is_figure = |part: &str| part.trim().starts_with(|c: char| c.is_ascii_digit());
            if cell.is_blank() || (has_name && is_nothing(&text)) {
                None
            } else if cell.numeral().is_some() {
                Some(Self::Number)
            } else if text.contains(['x', '×']) && text.split(['x', '×']).all(is_figure) {
                Some(Self::Size)
            // The first words are names, even such as "N" or "E".
            } else if has_name && yes_or_no(&text).is_some() {
                Some(Self::Flag)
            } else if (has_name || text.len() > 1) && side(&text).is_some() {
                Some(Self::Side)
            } else if column > 0 && text.len() > 1 && yes_or_no(&text).is_some() {
                Some(Self::Flag)
            } else {
                Some(Self::Name)
            }
        };
        let kinds = rows.iter().filter_map(|row| of_cell(row.cell(column)));
        let kinds: Vec<Self> = kinds.collect();
        let count = |kind: &Self| kinds.iter().filter(|&other| other == kind).count();
        kinds.iter().copied().max_by_key(count)
    }
}

/// Each column's role, by the form whose columns are most like those of the rows.
pub(super) fn roles(rows: &[Row], width: usize, forms: &[&[Role]]) -> Vec<Role> {
    let mut kinds = Vec::new();
    for column in 0..width {
        let has_name = kinds.contains(&Some(Kind::Name));
        kinds.push(Kind::of_column(rows, column, has_name));
    }
    let margin = kinds.iter().take_while(|kind| kind.is_none()).count();
    let kinds = &kinds[margin..];
    let likeness = |form: &&&[Role]| {
        let pairs = form.iter().zip(kinds);
        let alike = pairs.filter(|&(&role, &kind)| kind == Some(Kind::of_role(role)));
        (Reverse(alike.count()), form.len())
    };
    let form = forms
        .iter()
        .min_by_key(likeness)
        .copied()
        .unwrap_or_default();
    [vec![Role::Skip; margin], follow(form, kinds)].concat()
}

/// Gives each column the form's next role of its kind.
fn follow(form: &[Role], kinds: &[Option<Kind>]) -> Vec<Role> {
    let mut left = form.to_vec();
    let mut kinds = kinds.to_vec();
    let is_number = |role: &&Role| Kind::of_role(**role) == Kind::Number;
    let numbers = kinds.iter().filter(|&&kind| kind == Some(Kind::Number));
    // Codes are often numbers, which shows when there is one number too many.
    if numbers.count() > form.iter().filter(is_number).count() && !kinds.contains(&Some(Kind::Name))
    {
        kinds[0] = Some(Kind::Name);
    }
    let role = |kind: Option<Kind>| {
        if kind == Some(Kind::Size) {
            left.retain(|role| !matches!(role, Role::Length | Role::Width | Role::Height));
            return Role::Size;
        }
        // An empty column holds the place of a number that was left to its default.
        let kind = kind.unwrap_or(Kind::Number);
        let next = left.iter().position(|&role| Kind::of_role(role) == kind);
        next.map_or(Role::Skip, |next| left.remove(next))
    };
    kinds.into_iter().map(role).collect()
}
