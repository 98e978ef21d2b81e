//! A look at the data itself: the top of each sheet under a menu for each column, and a drawing's parts.

use super::choices::Chooser;
use crate::form::Select;
use crate::language::say;
use estiva::internal::files::{Role, SheetView, column_letters};
use estiva::internal::show::scene::{Extent, Point};
use serde_json::Value;
use yew::prelude::*;

const MOST_COLUMNS: usize = 40;
const MOST_SHEETS: usize = 12;
const MOST_OUTLINES: usize = 24;

pub fn sheets(sheets: &[SheetView], chooser: &Chooser) -> Html {
    sheets
        .iter()
        .take(MOST_SHEETS)
        .enumerate()
        .map(|(index, view)| sheet(index, view, sheets.len() > 1, chooser))
        .collect()
}

fn sheet(index: usize, view: &SheetView, is_named: bool, chooser: &Chooser) -> Html {
    let roles = chooser
        .0
        .columns
        .get(index)
        .filter(|roles| !roles.is_empty())
        .unwrap_or(&view.roles);
    let columns = 0..roles.len().min(MOST_COLUMNS);
    let options: Vec<(String, String)> = Role::all()
        .map(|(role, label)| ((role as usize).to_string(), say(label)))
        .collect();
    let menu = |column: usize| {
        let (before, letters) = (roles.clone(), column_letters(column));
        let on_choose = chooser.setter(move |choices, chosen| {
            let role = Role::all()
                .map(|(role, _)| role)
                .find(|&role| Some((role as usize).to_string()) == chosen)
                .unwrap_or(Role::Skip);
            // The column that had the role gives it up.
            let mut roles: Vec<Role> = before
                .iter()
                .map(|&other| if other == role { Role::Skip } else { other })
                .collect();
            roles[column] = role;
            choices
                .columns
                .resize(choices.columns.len().max(index + 1), Vec::new());
            choices.columns[index] = roles;
        });
        html! {
            <th scope="col">
                {&letters}
                <Select name={format!("column-{index}-{letters}")} label={say!("Column {letters}", "Coluna {letters}")} options={options.clone()} chosen={(roles[column] as usize).to_string()} {on_choose} />
            </th>
        }
    };
    html! {
        <>
            if is_named {
                <h3>{&view.name}</h3>
            }
            <div class="scroller">
                <table class="columns">
                    <thead><tr><td></td>{for columns.clone().map(menu)}</tr></thead>
                    <tbody>
                        for (number, cells) in &view.rows {
                            <tr class={classes!((view.header == Some(*number)).then_some("header"))}>
                                <th scope="row">{number}</th>
                                for column in columns.clone() {
                                    <td class={classes!((roles[column] == Role::Skip).then_some("unused"))}>{cells.get(column)}</td>
                                }
                            </tr>
                        }
                    </tbody>
                </table>
            </div>
        </>
    }
}

pub fn outlines(document: &Value) -> Html {
    let items = document["items"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(|item| item["polygon"].is_array());
    let outline = |item: &Value| {
        let point = |point: &Value| {
            [
                point[0].as_f64().unwrap_or_default(),
                -point[1].as_f64().unwrap_or_default(),
            ]
        };
        let rings = [&item["polygon"]]
            .into_iter()
            .chain(item["holes"].as_array().into_iter().flatten());
        let rings: Vec<Vec<Point>> = rings
            .map(|ring| ring.as_array().into_iter().flatten().map(point).collect())
            .collect();
        let Extent {
            x,
            y,
            width,
            height,
        } = Extent::around(rings[0].iter().copied());
        let trace = |ring: &Vec<Point>| {
            format!(
                "M{}Z",
                ring.iter()
                    .map(|[x, y]| format!("{x} {y} "))
                    .collect::<String>()
            )
        };
        let (id, copies) = (
            item["id"].as_str().unwrap_or_default(),
            item["quantity"].as_u64().filter(|&copies| copies != 1),
        );
        html! {
            <li title={id.to_owned()}>
                <svg viewBox={format!("{x} {y} {width} {height}")} role="img" aria-label={id.to_owned()}><path d={rings.iter().map(trace).collect::<String>()} /></svg>
                {copies.map(|copies| format!("× {copies}"))}
            </li>
        }
    };
    let (shown, more): (Vec<Html>, _) = (
        items.clone().take(MOST_OUTLINES).map(outline).collect(),
        items.count().saturating_sub(MOST_OUTLINES),
    );
    html! {
        if !shown.is_empty() {
            <ul class="outlines">{for shown}{(more > 0).then(|| html! { <li>{format!("+ {more}")}</li> })}</ul>
        }
    }
}
