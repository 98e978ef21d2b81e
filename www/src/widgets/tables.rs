//! The plan as tables, for screen readers and for reading off positions.

use super::form::Select;
use super::{pager, rows_of_page};
use crate::language::{self, say};
use crate::state::Shown;
use estiva::internal::show::{Cell, Table};
use std::rc::Rc;
use web_sys::HtmlDetailsElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub shown: Rc<Shown>,
    /// Gives the placement of the row that is pointed at.
    pub on_mark: Callback<Option<usize>>,
}

#[component]
pub fn Tables(props: &Props) -> Html {
    let is_open = use_state(|| false);
    let tables = use_memo((props.shown.clone(), *is_open), |(shown, is_open)| {
        let tables = if *is_open {
            shown.presentation.tables()
        } else {
            Vec::new()
        };
        tables
            .into_iter()
            .filter(|table| !table.rows.is_empty())
            .map(Rc::new)
            .collect::<Vec<_>>()
    });
    let chosen = use_state(|| 0_usize);
    let index = (*chosen).min(tables.len().saturating_sub(1));
    let options: Vec<(String, String)> = tables
        .iter()
        .enumerate()
        .map(|(index, table)| (index.to_string(), say(&table.title)))
        .collect();
    let on_choose = Callback::from(move |index: String| chosen.set(index.parse().unwrap_or(0)));
    let ontoggle =
        move |event: Event| is_open.set(event.target_unchecked_into::<HtmlDetailsElement>().open());
    html! {
        <details class="card tables" {ontoggle}>
            <summary><h2>{say!("The plan in tables", "O plano em tabelas")}</h2></summary>
            if tables.len() > 1 {
                <Select name="table" label={say!("Table", "Tabela")} {options} chosen={index.to_string()} {on_choose} />
            }
            if let Some(table) = tables.get(index) {
                <Sheet key={index} table={table.clone()} on_mark={props.on_mark.clone()} />
            } else {
                <p class="hint">{say!("Nothing is placed.", "Nada foi posicionado.")}</p>
            }
        </details>
    }
}

#[derive(Properties, PartialEq)]
pub struct SheetProps {
    pub table: Rc<Table>,
    pub on_mark: Callback<Option<usize>>,
}

#[component]
pub fn Sheet(SheetProps { table, on_mark }: &SheetProps) -> Html {
    let page = use_state(|| 0);
    let class = |cell: Option<&Cell>| matches!(cell, Some(Cell::Number(_))).then_some("number");
    html! {
        <>
            <div class="scroller" tabindex="0" role="group" aria-label={say(&table.title)}>
                <table class="sheet" onpointerleave={on_mark.reform(|_| None)} onfocusout={on_mark.reform(|_| None)}>
                    <caption>{say(&table.title)}</caption>
                    <thead>
                        <tr>
                            for (index, column) in table.columns.iter().enumerate() {
                                <th scope="col" class={class(table.rows[0].cells.get(index))}>{say(column)}</th>
                            }
                        </tr>
                    </thead>
                    <tbody>
                        for row in &table.rows[rows_of_page(*page, table.rows.len())] {
                            <tr tabindex={row.placement.map(|_| "0")}
                                onpointerenter={let placement = row.placement; on_mark.reform(move |_| placement)}
                                onfocus={let placement = row.placement; on_mark.reform(move |_| placement)}>
                                for cell in &row.cells {
                                    <td class={class(Some(cell))}>{cell.show(language::current())}</td>
                                }
                            </tr>
                        }
                    </tbody>
                </table>
            </div>
            {pager(&page, table.rows.len())}
        </>
    }
}
