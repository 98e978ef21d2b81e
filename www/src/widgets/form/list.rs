//! A list of the document as an editable table.

use super::{Editor, Field, Kind, List, Part, input};
use crate::language::say;
use crate::state::place;
use crate::widgets::{Icon, icon_button, pager, rows_of_page};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub editor: Editor,
    pub place: &'static str,
}

#[component]
pub fn ListTable(Props { editor, place }: &Props) -> Html {
    let page = use_state(|| 0);
    let parts = editor
        .sections()
        .into_iter()
        .flat_map(|section| section.parts);
    let mut lists = parts.filter_map(|part| {
        if let Part::List(list) = part {
            Some(list)
        } else {
            None
        }
    });
    let Some(list) = lists.find(|list| list.place == *place) else {
        return Html::default();
    };

    let count = editor.get(place).as_array().map_or(0, Vec::len);
    let rows = rows_of_page(*page, count);
    let add = {
        let (page, place, new_row) = (page.setter(), list.place, list.new_row);
        editor.changing(move |document, _: MouseEvent| {
            append(document, place, new_row(document));
            page.set(usize::MAX);
        })
    };
    let errors_elsewhere = editor
        .errors()
        .iter()
        .filter(|error| row_of(&error.place, place).is_some_and(|row| !rows.contains(&row)));
    html! {
        <div class="list">
            if count > 0 {
                <div class="scroller">
                    <table>
                        <thead>
                            <tr>
                                for column in list.columns.iter().filter(|column| has_cell(column)) {
                                    <th scope="col" class={column_class(&column.kind)}>{say(&column.label)}</th>
                                }
                                <td />
                            </tr>
                        </thead>
                        for index in rows.clone() {
                            {row(editor, &list, index)}
                        }
                    </table>
                </div>
            }
            for error in errors_elsewhere.take(3) {
                <p class="error">{error.sentence(crate::language::current())}</p>
            }
            if let Some(error) = editor.errors().iter().find(|error| error.place == *place) {
                <p class="error">{error.sentence(crate::language::current())}</p>
            }
            <div class="list-foot">
                <button type="button" onclick={add}>{Icon::Plus.html()}{say(&list.add_label)}</button>
                {pager(&page, count)}
            </div>
        </div>
    }
}

fn row(editor: &Editor, list: &List, index: usize) -> Html {
    let (name, number) = (list.place, index + 1);
    let cells: Vec<(String, String)> = (list.columns.iter())
        .map(|column| {
            (
                format!("{name}[{index}].{}", column.place),
                say(&column.label),
            )
        })
        .collect();
    let is_marked = editor
        .marked
        .iter()
        .any(|id| editor.get(name)[index]["id"] == **id);
    let remove = editor.changing(move |document, ()| {
        drop(document[name].as_array_mut().map(|rows| rows.remove(index)))
    });
    let errors: Vec<Html> = (cells
        .iter()
        .filter(|(place, _)| editor.error_at(place).is_some()))
    .map(|(place, label)| input::error(editor, place, label))
    .collect();
    html! {
        <tbody class={classes!(is_marked.then_some("marked"))}>
            <tr>
                for (column, (place, label)) in list.columns.iter().zip(&cells).filter(|(column, _)| has_cell(column)) {
                    <td class={column_class(&column.kind)}>
                        {input::control(editor, column, place, say!("{label}, row {number}", "{label}, linha {number}"))}
                    </td>
                }
                <td class="narrow">{icon_button(Icon::Close, say!("Remove row {number}", "Remover a linha {number}"), true, remove)}</td>
            </tr>
            if !errors.is_empty() {
                <tr><td colspan={(list.columns.iter().filter(|column| has_cell(column)).count() + 1).to_string()}>{for errors}</td></tr>
            }
        </tbody>
    }
}

fn has_cell(column: &Field) -> bool {
    !matches!(column.kind, Kind::Unseen)
}

fn column_class(kind: &Kind) -> &'static str {
    match kind {
        Kind::Flag(_) | Kind::Geometry(_) | Kind::Unseen => "narrow",
        Kind::Text | Kind::Choice(_) | Kind::Numbers => "words",
        Kind::Length | Kind::Room | Kind::Number => "number",
    }
}

/// The row of `list` that a place lies in.
pub fn row_of(place: &str, list: &str) -> Option<usize> {
    place
        .strip_prefix(list)?
        .strip_prefix('[')?
        .split_once(']')?
        .0
        .parse()
        .ok()
}

fn append(document: &mut Value, list: &str, mut row: Value) {
    let mut rows = document[list].as_array().cloned().unwrap_or_default();
    if let Some(wanted) = row["id"].as_str() {
        let taken: BTreeSet<&str> = rows.iter().filter_map(|row| row["id"].as_str()).collect();
        let stem = wanted.trim_end_matches(|c: char| c.is_ascii_digit());
        let mut ids =
            std::iter::once(wanted.to_owned()).chain((2..).map(|number| format!("{stem}{number}")));
        row["id"] = json!(ids.find(|id| !taken.contains(id.as_str())));
    }
    rows.push(row);
    place::set(document, list, Value::Array(rows));
}
