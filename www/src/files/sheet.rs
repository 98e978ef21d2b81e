//! A look at the data itself: the top of each sheet under a menu for each column.

use super::choices::Chooser;
use crate::language::say;
use crate::widgets::form::Select;
use estiva::internal::files::{Role, SheetView, column_letters};
use yew::prelude::*;

const MOST_COLUMNS: usize = 40;
const MOST_SHEETS: usize = 12;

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
