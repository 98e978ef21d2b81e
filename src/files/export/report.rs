//! The report that a loader works from: what, where and in which order, with a box to tick for each step.
//!
//! Each piece of cargo bears the number of its row, so the sheet needs no colour.

use super::marks::Picture;
use super::{Plan, escape, svg};
use crate::document::link::Link;
use crate::document::{Decimal, Language, Text};
use crate::show::qr::QrCode;
use crate::show::scene::{Scene, View};
use crate::show::{Cell, Presentation, Table};
use serde_json::Value;
use std::collections::BTreeMap;

const STYLES: &str = include_str!("report.css");
/// Pixels across the printed width, and the tallest that a picture may be.
const WIDTH: f64 = 900.0;
const MAIN_HEIGHT: f64 = 820.0;
const TYPE_SIZE: f64 = 14.0;
/// At 45 mm, a denser code's modules would be under 0.4 mm, which phones fail to read from paper.
const DENSEST_CODE: u8 = 22;
/// A code of up to this many modules a side can be printed smaller.
const SPARSE_CODE: i32 = 65;
/// Tables of at most this many columns stand two abreast.
const NARROW: usize = 6;

pub fn page(plan: &Plan) -> String {
    let language = if plan.language == Language::Portuguese {
        "pt-BR"
    } else {
        "en"
    };
    format!(
        "<!doctype html>\n<html lang=\"{language}\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{}</title>\n<style>\n{STYLES}</style>\n{}</html>\n",
        escape(&title(plan)),
        article(plan)
    )
}

pub fn article(plan: &Plan) -> String {
    let report = Report {
        plan,
        presentation: plan.instance.present(plan.solution),
    };
    let body = if plan.instance.problem() == "truck" {
        report.bay_by_bay()
    } else {
        report.piece_by_piece()
    };
    format!(
        "<article class=\"report\">\n{}{body}</article>\n",
        report.head()
    )
}

fn kind(problem: &str) -> Text {
    match problem {
        "pallet" => text!("Pallet pattern", "Padrão de palete"),
        "strip" => text!("Stacking plan", "Plano de empilhamento"),
        "unloading" => text!("Floor plan", "Plano do piso"),
        "irregular" => text!("Layout of parts", "Arranjo de peças"),
        _ => text!("Truck load", "Carga do caminhão"),
    }
}

fn title(plan: &Plan) -> String {
    plan.instance.name().map_or_else(
        || kind(plan.instance.problem()).get(plan.language).to_owned(),
        str::to_owned,
    )
}

struct Report<'a> {
    plan: &'a Plan<'a>,
    presentation: Box<dyn Presentation>,
}

impl Report<'_> {
    fn say(&self, text: &Text) -> String {
        escape(text.get(self.plan.language))
    }

    fn head(&self) -> String {
        let Plan {
            instance, solution, ..
        } = self.plan;
        let mut summary = self
            .presentation
            .summary()
            .into_iter()
            .map(|sentence| self.say(&sentence));
        let (headline, facts) = (
            summary.next().unwrap_or_default(),
            summary.collect::<Vec<_>>().join(" "),
        );
        let broken = instance
            .check(solution)
            .map_or(0, |violations| violations.len());
        let warning = (broken > 0
            || (!solution.status.has_plan() && !solution.placements().is_empty()))
        .then(|| {
            format!(
                "<p class=\"warning\">{}</p>",
                self.say(&text!(
                    "This plan breaks a rule. Do not load from it.",
                    "Este plano viola uma regra. Não carregue por ele."
                ))
            )
        });
        let total = |(name, value): (Text, String)| {
            format!(
                "<div><dt>{}</dt><dd>{}</dd></div>",
                self.say(&name),
                escape(&value)
            )
        };
        let kind = instance
            .name()
            .map(|_| format!(" · {}", self.say(&kind(instance.problem()))));
        format!(
            "<header><div><p class=\"kind\">Estiva{}</p><h1>{}</h1>{}<p class=\"headline\">{headline}.</p><p>{facts}</p><dl>{}</dl></div>{}</header>\n",
            kind.unwrap_or_default(),
            escape(&title(self.plan)),
            warning.unwrap_or_default(),
            totals(self.plan).into_iter().map(total).collect::<String>(),
            self.code().unwrap_or_default()
        )
    }

    /// The link with the plan if that fits, or else with the instance alone, which may solve otherwise.
    fn code(&self) -> Option<String> {
        let page = self.plan.page?.split('#').next()?;
        let plan = serde_json::to_value(self.plan.solution).ok();
        let links = [
            (
                plan,
                text!("This plan, on a phone", "Este plano, no celular"),
            ),
            (
                None,
                text!(
                    "This cargo, to solve again",
                    "Esta carga, para resolver de novo"
                ),
            ),
        ];
        links.into_iter().find_map(|(plan, caption)| {
            let link = Link {
                instance: self.plan.instance.document().clone(),
                plan,
                ..Link::default()
            };
            let code = qr_code(&format!("{page}#{}", link.to_fragment()))?;
            Some(format!(
                "<figure class=\"scan\">{code}<figcaption>{}</figcaption></figure>",
                self.say(&caption)
            ))
        })
    }

    fn draw(&self, mode: &str, focus: Option<&str>, aspect: f64) -> Scene {
        self.presentation.draw(&View {
            mode: mode.to_owned(),
            focus: focus.map(str::to_owned),
            aspect,
            ..View::default()
        })
    }

    fn figure(&self, scene: &Scene, room: [f64; 2], caption: &Text) -> String {
        let picture = Picture::new(scene, room, TYPE_SIZE, self.plan.language);
        let caption = caption.get(self.plan.language);
        // Only the width is given, in the share of the page that the picture was laid out for.
        let [width, height] = picture.size;
        let size = format!("width=\"{:.1}%\"", 100.0 * width / room[0]);
        let svg = svg::write(&picture, caption, false).replacen(
            &format!("width=\"{width}\" height=\"{height}\""),
            &size,
            1,
        );
        format!(
            "<figure>{svg}<figcaption>{}</figcaption></figure>\n",
            escape(caption)
        )
    }

    fn piece_by_piece(&self) -> String {
        let mut tables = self.presentation.tables();
        tables
            .iter_mut()
            .filter(|table| is_steps(table))
            .for_each(number_rows);
        let steps = tables
            .first()
            .into_iter()
            .flat_map(|table| table.rows.iter().zip(1_usize..));
        let numbers: BTreeMap<usize, usize> = steps
            .filter_map(|(row, number)| Some((row.placement?, number)))
            .collect();
        let mut scene = self.draw("", None, WIDTH / MAIN_HEIGHT);
        for shape in scene
            .shapes
            .iter_mut()
            .filter(|shape| shape.label.is_some())
        {
            if let Some(number) = shape
                .placement
                .and_then(|placement| numbers.get(&placement))
            {
                shape.label = Some(number.to_string());
            }
        }
        let caption = match numbers.is_empty() {
            true => Text::default(),
            false => text!(
                "Each number is a row of the table. Positions are of the corner nearest the lower left.",
                "Cada número é uma linha da tabela. As posições são do canto inferior esquerdo."
            ),
        };
        let stacked = self
            .plan
            .solution
            .details
            .get("layers")
            .and_then(Value::as_u64)
            .is_some_and(|layers| layers > 1);
        let mut html = self.figure(
            &scene,
            [
                WIDTH,
                if stacked {
                    MAIN_HEIGHT * 0.6
                } else {
                    MAIN_HEIGHT
                },
            ],
            &caption,
        );
        if stacked {
            html += &self.figure(
                &self.draw("stack", None, 1.5),
                [WIDTH, MAIN_HEIGHT * 0.48],
                &text!("The whole stack", "A pilha inteira"),
            );
        }
        html.extend(
            tables
                .iter()
                .map(|table| self.table(table, is_steps(table))),
        );
        html
    }

    /// The truck's tables are every box, the weights, a sheet for each bay in use, then the pick lists.
    fn bay_by_bay(&self) -> String {
        let mut html = self.figure(
            &self.draw("", None, 2.0),
            [WIDTH, 440.0],
            &text!(
                "The numbers on the boxes are their stops.",
                "Os números nas caixas são as paradas."
            ),
        );
        let mut tables = self
            .presentation
            .tables()
            .into_iter()
            .skip(usize::from(!self.plan.solution.placements().is_empty()));
        html.extend(tables.next().map(|weights| self.table(&weights, false)));
        let in_use: std::collections::BTreeSet<_> = self
            .plan
            .solution
            .placements()
            .iter()
            .map(|placement| placement["compartment"].as_str())
            .collect();
        let bays = entries(self.plan.instance.document(), "compartments")
            .map(|bay| bay["id"].as_str())
            .filter(|id| in_use.contains(id));
        for (bay, mut sheet) in bays.zip(&mut tables) {
            number_rows(&mut sheet);
            let picture = self.figure(&self.draw("", bay, 2.2), [WIDTH, 460.0], &Text::default());
            html += &format!(
                "<section class=\"bay\"><h2>{}</h2>{picture}{}</section>\n",
                self.say(&sheet.title),
                self.rows(&sheet, true)
            );
        }
        html + "<div class=\"abreast lists\">"
            + &tables
                .map(|list| {
                    format!(
                        "<section><h2>{}</h2>{}</section>\n",
                        self.say(&list.title),
                        self.rows(&list, true)
                    )
                })
                .collect::<String>()
            + "</div>"
    }

    fn table(&self, table: &Table, ticks: bool) -> String {
        let class = if table.columns.len() <= NARROW && table.rows.len() > 7 {
            " class=\"abreast\""
        } else {
            ""
        };
        format!(
            "<section><h2>{}</h2><div{class}>{}</div></section>\n",
            self.say(&table.title),
            self.rows(table, ticks)
        )
    }

    fn rows(&self, table: &Table, ticks: bool) -> String {
        let class = |cell: Option<&Cell>| {
            if matches!(cell, Some(Cell::Number(_))) {
                " class=\"number\""
            } else {
                ""
            }
        };
        let first = |column: usize| table.rows.first().and_then(|row| row.cells.get(column));
        let tick = if ticks {
            "<td class=\"tick\"></td>"
        } else {
            ""
        };
        let head: String = table
            .columns
            .iter()
            .enumerate()
            .map(|(column, name)| format!("<th{}>{}</th>", class(first(column)), self.say(name)))
            .collect();
        let cell = |(column, cell): (usize, &Cell)| {
            format!(
                "<td{}>{}</td>",
                class(first(column)),
                escape(&cell.show(self.plan.language))
            )
        };
        let rows: String = table
            .rows
            .iter()
            .map(|row| {
                format!(
                    "<tr>{tick}{}</tr>\n",
                    row.cells.iter().enumerate().map(cell).collect::<String>()
                )
            })
            .collect();
        format!(
            "<table><thead><tr>{}{head}</tr></thead><tbody>\n{rows}</tbody></table>",
            if ticks { "<td></td>" } else { "" }
        )
    }
}

fn is_steps(table: &Table) -> bool {
    table
        .rows
        .first()
        .is_some_and(|row| row.placement.is_some())
}

/// Adds a column of numbers, unless the table begins with one.
fn number_rows(table: &mut Table) {
    let counts =
        |(row, number): (&crate::show::Row, usize)| row.cells.first() == Some(&Cell::count(number));
    if !table.rows.iter().zip(1..).all(counts) {
        table.columns.insert(0, text!("Step", "Passo"));
        table
            .rows
            .iter_mut()
            .zip(1..)
            .for_each(|(row, number)| row.cells.insert(0, Cell::count(number)));
    }
}

fn entries<'a>(document: &'a Value, list: &str) -> impl Iterator<Item = &'a Value> {
    document[list].as_array().into_iter().flatten()
}

/// The sizes and sums that a loader checks the goods against.
fn totals(plan: &Plan) -> Vec<(Text, String)> {
    let (document, details) = (plan.instance.document(), &plan.solution.details);
    let unit = document["unit"]
        .as_str()
        .map(|unit| format!(" {unit}"))
        .unwrap_or_default();
    let size = |object: &Value, sides: &[&str]| {
        let sides: Vec<String> = sides
            .iter()
            .filter_map(|&side| object[side].as_f64())
            .map(|side| side.to_string())
            .collect();
        (!sides.is_empty()).then(|| sides.join(" × ") + &unit)
    };
    let placed = plan.solution.placements().len() as u64;
    let pieces = details
        .get("total")
        .and_then(Value::as_u64)
        .unwrap_or(placed);
    let weights: BTreeMap<_, _> = entries(document, "items")
        .chain(entries(document, "products"))
        .map(|item| (item["id"].as_str(), item["weight"].as_f64()))
        .collect();
    let weight = match document["box"]["weight"].as_f64() {
        Some(each) => Some(each * pieces as f64),
        None => plan
            .solution
            .placements()
            .iter()
            .map(|placement| *weights.get(&placement["item"].as_str())?)
            .sum(),
    };
    let stops: std::collections::BTreeSet<_> = entries(document, "items")
        .chain(entries(document, "orders"))
        .map(|line| line["stop"].as_u64().unwrap_or(1))
        .collect();
    let totals = [
        (
            text!("Pallet", "Palete"),
            size(&document["pallet"], &["length", "width"]),
        ),
        (
            text!("Box", "Caixa"),
            size(&document["box"], &["length", "width", "height"]),
        ),
        (text!("Width", "Largura"), size(document, &["width"])),
        (
            text!("Floor", "Piso"),
            size(&document["container"], &["width", "height"]),
        ),
        (
            text!("Bin", "Recipiente"),
            size(&document["bin"], &["length", "width"]),
        ),
        (
            text!("Gap", "Folga"),
            size(document, &["gap"]).filter(|_| document["gap"] != 0),
        ),
        (
            text!("Unit", "Unidade"),
            document["unit"]
                .as_str()
                .filter(|_| document.get("compartments").is_some())
                .map(str::to_owned),
        ),
        (
            text!("Layers", "Camadas"),
            details
                .get("layers")
                .and_then(Value::as_u64)
                .map(|layers| layers.to_string()),
        ),
        (
            text!("Pieces in all", "Volumes ao todo"),
            (placed > 0).then(|| pieces.to_string()),
        ),
        (
            text!("Weight in all", "Peso total"),
            weight.filter(|_| placed > 0).map(|weight| {
                if weight < 1e9 {
                    Decimal::nearest(weight).to_string()
                } else {
                    format!("{weight:.0}")
                }
            }),
        ),
        (
            text!("Stops", "Paradas"),
            (stops.len() > 1).then(|| stops.len().to_string()),
        ),
    ];
    totals
        .into_iter()
        .filter_map(|(name, value)| Some((name, value?)))
        .collect()
}

fn qr_code(link: &str) -> Option<String> {
    let QrCode { side, path } = QrCode::new(link, DENSEST_CODE)?;
    let class = if side > SPARSE_CODE {
        "dense"
    } else {
        "sparse"
    };
    Some(format!(
        "<svg class=\"{class}\" viewBox=\"0 0 {side} {side}\" aria-hidden=\"true\" shape-rendering=\"crispEdges\"><path d=\"{path}\" fill=\"#000\"/></svg>"
    ))
}
