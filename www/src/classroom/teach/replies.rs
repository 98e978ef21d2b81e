//! A class's replies, each checked again against the challenge. Nothing that a reply claims is believed.

use super::links::fragments;
use crate::browser::use_kept;
use crate::files::SaveTable;
use crate::state::{claim_of, place};
use crate::widgets::Sheet;
use estiva::internal::document::link::Link;
use estiva::internal::search::Score;
use estiva::internal::show::{Cell, Fact, Row, Table};
use estiva::{Instance, Solution, Status, Text};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

const MOST_REPLIES: usize = 1000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub instance: Instance,
    pub solved: Option<Rc<Solution>>,
}

#[component]
pub fn Replies(Props { instance, solved }: &Props) -> Html {
    let kept = use_kept("estiva.replies".to_owned());
    let value = kept.get();
    let table = use_memo(
        (value.clone(), instance.clone(), solved.clone()),
        |(pasted, instance, solved)| mark_all(pasted, instance, solved.as_deref()),
    );
    let is_fruitless = table.rows.is_empty() && !value.trim().is_empty();
    let warning = kept.warning();
    let oninput = move |event: InputEvent| {
        kept.set(event.target_unchecked_into::<HtmlTextAreaElement>().value())
    };
    html! {
        <>
            <label class="field">
                <span>{say!("Paste up to 1,000 reply links. Other words around them do no harm.", "Cole até 1.000 links de resposta. Outras palavras em volta não atrapalham.")}</span>
                <textarea name="replies" rows="3" {value} {oninput} />
            </label>
            {warning}
            if is_fruitless {
                <p class="error" role="status">{say!(
                    "No reply link was found in this text. A reply has “#challenge=1” in it.",
                    "Nenhum link de resposta foi encontrado neste texto. Uma resposta contém “#challenge=1”."
                )}</p>
            }
            if !table.rows.is_empty() {
                <Sheet table={table.clone()} on_mark={Callback::noop()} />
                <SaveTable table={table.clone()} />
            }
        </>
    }
}

struct Reply {
    student: Option<String>,
    fragment: String,
    /// The link, or why it is no reply to this challenge.
    link: Result<Link, Text>,
    /// How many different ones came under its name.
    versions: usize,
}

impl Reply {
    fn new(fragment: String, challenge: &Instance) -> Self {
        // The name is read apart, so that the teacher knows whom to ask for a link that broke.
        let head = Link::parse(fragment.split("&i=").next().unwrap_or_default());
        let student = head
            .ok()
            .and_then(|mut head| head.parameters.remove("student"));
        let student = student.map(|name| name.trim().to_owned());
        let link = match Link::parse(&fragment) {
            Ok(link) if unnamed(&link.instance) == unnamed(challenge.document()) => Ok(link),
            Ok(_) => Err(text!(
                "answers another instance",
                "responde a outra instância"
            )),
            Err(error) => Err(Text::build(|language| error.lines(language))),
        };
        Self {
            student: student.filter(|name| !name.is_empty()),
            fragment,
            link,
            versions: 1,
        }
    }
}

fn unnamed(document: &Value) -> Value {
    let mut document = document.clone();
    place::set(&mut document, "name", Value::Null);
    document
}

/// One for each student: the last that answers this challenge, if any does.
fn replies(pasted: &str, challenge: &Instance) -> Vec<Reply> {
    let mut replies: Vec<Reply> = Vec::new();
    let (mut seen, mut by_name) = (BTreeSet::new(), BTreeMap::new());
    // A thread of mail quotes old replies again, which are no new ones.
    let distinct = fragments(pasted)
        .into_iter()
        .filter(|fragment| seen.insert(fragment.clone()));
    for fragment in distinct.take(MOST_REPLIES) {
        let reply = Reply::new(fragment, challenge);
        let sender = reply
            .student
            .as_ref()
            .unwrap_or(&reply.fragment)
            .to_lowercase();
        let index = *by_name.entry(sender).or_insert(replies.len());
        let Some(earlier) = replies.get_mut(index) else {
            replies.push(reply);
            continue;
        };
        let versions = earlier.versions + 1;
        if reply.link.is_ok() || earlier.link.is_err() {
            *earlier = reply;
        }
        earlier.versions = versions;
    }
    replies
}

/// What a valid reply is worth.
struct Mark {
    score: Option<Score>,
    remark: Text,
    goals: Vec<Fact>,
    warnings: Vec<Text>,
}

fn mark_all(pasted: &str, challenge: &Instance, solved: Option<&Solution>) -> Table {
    let mark = |(number, reply): (usize, Reply)| {
        let student = match reply.student {
            Some(name) => Cell::Name(name),
            None => Cell::Words(text!(
                "No name (reply {number})",
                "Sem nome (resposta {number})"
            )),
        };
        let mark = reply.link.and_then(|link| judge(&link, challenge, solved));
        (student, reply.versions, mark)
    };
    let mut marks: Vec<_> = (1..).zip(replies(pasted, challenge)).map(mark).collect();
    let order = |mark: &Result<Mark, Text>| {
        (
            mark.is_err(),
            mark.as_ref().ok().and_then(|mark| mark.score?.rank),
        )
    };
    marks.sort_by_key(|(.., mark)| order(mark));
    let valid = marks.iter().filter_map(|(.., mark)| mark.as_ref().ok());
    let goals = valid
        .map(|mark| &mark.goals[..])
        .max_by_key(|goals| goals.len())
        .unwrap_or_default();

    let row = |(student, versions, mark): &(Cell, usize, Result<Mark, Text>)| {
        let valid = mark.as_ref().ok();
        let remark = mark
            .as_ref()
            .map_or_else(Text::clone, |mark| mark.remark.clone());
        let better = marks.partition_point(|(.., other)| order(other) < order(mark));
        let or_blank = |cell: Option<Cell>| cell.unwrap_or(Cell::Name(String::new()));
        let mut cells = vec![
            student.clone(),
            Cell::yes_or_no(valid.is_some()),
            Cell::optional(valid.and_then(|mark| mark.score?.objective)),
            Cell::Words(remark),
            or_blank(valid.map(|_| Cell::count(better + 1))),
        ];
        cells.extend((0..goals.len()).map(|index| {
            or_blank(valid.and_then(|mark| Some(mark.goals.get(index)?.value.clone())))
        }));
        cells.push(or_blank(
            valid.map(|mark| Cell::Words(Text::join(&mark.warnings, " "))),
        ));
        cells.push(Cell::count(*versions));
        Row {
            cells,
            placement: None,
        }
    };
    let mut columns = vec![
        text!("Student", "Estudante"),
        text!("Valid", "Válida"),
        text!("Score", "Resultado"),
        text!("Remark", "Observação"),
        text!("Rank", "Posição"),
    ];
    columns.extend(goals.iter().map(|goal| goal.name.clone()));
    columns.extend([
        text!("Warnings", "Avisos"),
        text!("Replies sent", "Respostas enviadas"),
    ]);
    Table {
        title: text!(
            "Replies, the best first",
            "Respostas, da melhor para a pior"
        ),
        columns,
        rows: marks.iter().map(row).collect(),
    }
}

/// Fails with what is wrong with the reply.
fn judge(link: &Link, challenge: &Instance, solved: Option<&Solution>) -> Result<Mark, Text> {
    if link.parameters.contains_key("claim") {
        return match solved.map(|solved| (solved.status, solved)) {
            Some((Status::Infeasible, solved)) => Ok(Mark {
                score: None,
                remark: claim_of(challenge, solved).with_scope(text!(
                    "says it cannot be done, and is right",
                    "diz que não é possível, e acertou"
                )),
                goals: Vec::new(),
                warnings: Vec::new(),
            }),
            Some((Status::Feasible | Status::Optimal, _)) => Err(text!(
                "says it cannot be done, but it can",
                "diz que não é possível, mas é"
            )),
            _ => Err(text!(
                "says it cannot be done; the solver has not decided",
                "diz que não é possível; o resolvedor não decidiu"
            )),
        };
    }
    let plan = link
        .plan
        .as_ref()
        .and_then(|plan| Solution::from_document(plan).ok());
    match plan.and_then(|plan| challenge.adopt(&plan, solved).ok()) {
        Some(Ok(plan)) => {
            let presentation = challenge.present(&plan.solution);
            Ok(Mark {
                score: Some(plan.score),
                remark: presentation.headline(),
                goals: presentation.goals(),
                warnings: presentation.warnings(),
            })
        }
        Some(Err(mut violations)) => Err(violations.swap_remove(0).message),
        None => Err(text!("holds no plan", "não contém um plano")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use estiva::Language;
    use serde_json::json;

    fn pallet(length: u32) -> Value {
        json!({"format": 1, "problem": "pallet", "pallet": {"length": length, "width": 2}, "box": {"length": 2, "width": 2}})
    }

    fn reply(student: &str, length: u32, lefts: &[u32]) -> String {
        let placements: Vec<Value> = lefts.iter().map(|x| json!({"x": x, "y": 0})).collect();
        let plan = Some(json!({"status": "optimal", "objective": 99, "placements": placements}));
        let parameters = [("challenge", "1"), ("student", student)]
            .map(|(name, value)| (name.to_owned(), value.to_owned()))
            .into();
        format!(
            "see https://example.org/#{}\n",
            Link {
                instance: pallet(length),
                plan,
                parameters,
                ..Link::default()
            }
            .to_fragment()
        )
    }

    #[test]
    fn replies_are_ranked_by_what_the_checker_finds() {
        let cut = reply("cut", 4, &[0]);
        let pasted = [
            reply("overlap", 4, &[0, 1]),
            reply("one", 4, &[0]),
            reply("larger", 6, &[0, 2, 4]),
            reply("two", 4, &[0, 2]),
            cut[..cut.len() - 9].to_owned(),
        ]
        .concat();
        let table = mark_all(&pasted, &Instance::from_document(pallet(4)).unwrap(), None);
        let row = |row: &Row| {
            row.cells[..3]
                .iter()
                .map(|cell| cell.show(Language::English))
                .collect::<Vec<_>>()
                .join(" ")
        };
        assert_eq!(
            table.rows.iter().map(row).collect::<Vec<_>>(),
            [
                "two yes 2",
                "one yes 1",
                "overlap no ",
                "larger no ",
                "cut no "
            ]
        );
    }

    #[test]
    fn a_student_has_one_row_whatever_the_instance_is_named_since() {
        let pasted = [
            reply("Ana", 4, &[0]),
            reply("", 4, &[0]),
            reply("ana ", 4, &[0, 2]),
            reply("Ana", 4, &[0]),
            reply("Ana", 6, &[0]),
        ];
        let mut named = pallet(4);
        named["name"] = "Monday".into();
        let table = mark_all(
            &pasted.concat(),
            &Instance::from_document(named).unwrap(),
            None,
        );
        let row = |row: &Row| {
            [0, 2, 4, row.cells.len() - 1].map(|column| row.cells[column].show(Language::English))
        };
        assert_eq!(
            table.rows.iter().map(row).collect::<Vec<_>>(),
            [["ana", "2", "1", "3"], ["No name (reply 2)", "1", "2", "1"]]
        );
    }

    #[test]
    fn among_equal_objectives_the_second_goal_decides() {
        let square = json!({"id": "a", "polygon": [[0, 0], [2, 0], [2, 2], [0, 2]]});
        let instance = json!({"format": 1, "problem": "irregular", "bin": {"length": 10, "width": 10}, "items": [square]});
        let reply = |student: &str, at: u32| {
            let link = Link {
                instance: instance.clone(),
                plan: Some(
                    json!({"status": "feasible", "placements": [{"item": "a", "bin": 0, "x": at, "y": at}]}),
                ),
                parameters: [("student".to_owned(), student.to_owned())].into(),
                ..Link::default()
            };
            format!("#{} ", link.to_fragment())
        };
        let pasted = reply("corner", 0) + &reply("centred", 4);
        let table = mark_all(&pasted, &Instance::from_document(instance).unwrap(), None);
        assert_eq!(table.rows[0].cells[0].show(Language::English), "centred");
        assert_eq!(table.columns[6].get(Language::English), "Worst η");
        assert_ne!(table.rows[0].cells[6], table.rows[1].cells[6]);
    }
}
