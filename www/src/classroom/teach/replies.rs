//! A class's replies, each checked again against the challenge. Nothing that a reply claims is believed.

use crate::files::SaveTable;
use crate::state::claim_of;
use crate::widgets::Sheet;
use estiva::internal::document::link::Link;
use estiva::internal::search::Score;
use estiva::internal::show::{Cell, Row, Table};
use estiva::{Instance, Solution, Status, Text};
use std::rc::Rc;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

const MOST_REPLIES: usize = 1000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub instance: Instance,
    pub solved: Option<Rc<Solution>>,
}

thread_local! {
    /// Outlives the tab, so that a look at the plan does not lose what was pasted.
    static PASTED: std::cell::RefCell<String> = const { std::cell::RefCell::new(String::new()) };
}

#[component]
pub fn Replies(Props { instance, solved }: &Props) -> Html {
    let pasted = use_state(|| PASTED.with_borrow(String::clone));
    let table = use_memo(
        ((*pasted).clone(), instance.clone(), solved.clone()),
        |(pasted, instance, solved)| mark_all(pasted, instance, solved.as_deref()),
    );
    let value = (*pasted).clone();
    let oninput = move |event: InputEvent| {
        let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        PASTED.set(text.clone());
        pasted.set(text);
    };
    html! {
        <>
            <label class="field">
                <span>{say!("Paste up to 1,000 reply links. Other words around them do no harm.", "Cole até 1.000 links de resposta. Outras palavras em volta não atrapalham.")}</span>
                <textarea name="replies" rows="3" {value} {oninput} />
            </label>
            if !table.rows.is_empty() {
                <Sheet table={table.clone()} on_mark={Callback::noop()} />
                <SaveTable table={table.clone()} />
            }
        </>
    }
}

struct Mark {
    student: String,
    score: Option<Score>,
    is_valid: bool,
    remark: Text,
}

fn mark_all(pasted: &str, challenge: &Instance, solved: Option<&Solution>) -> Table {
    let links = pasted.split_whitespace().filter(|word| {
        word.split_once('#')
            .is_some_and(|(_, fragment)| fragment.contains("challenge") || fragment.contains("i="))
    });
    let mut marks: Vec<Mark> = links
        .take(MOST_REPLIES)
        .map(|link| mark(link, challenge, solved))
        .collect();
    marks.sort_by_key(|mark| (!mark.is_valid, mark.score.and_then(|score| score.rank)));
    let row = |mark: Mark| {
        let objective = mark
            .score
            .and_then(|score| score.objective)
            .map_or(Cell::Name(String::new()), Cell::Number);
        Row {
            cells: vec![
                Cell::Name(mark.student),
                Cell::yes_or_no(mark.is_valid),
                objective,
                Cell::Words(mark.remark),
            ],
            placement: None,
        }
    };
    Table {
        title: text!(
            "Replies, the best first",
            "Respostas, da melhor para a pior"
        ),
        columns: vec![
            text!("Student", "Estudante"),
            text!("Valid", "Válida"),
            text!("Score", "Resultado"),
            text!("Remark", "Observação"),
        ],
        rows: marks.into_iter().map(row).collect(),
    }
}

fn mark(address: &str, challenge: &Instance, solved: Option<&Solution>) -> Mark {
    // The name is read apart, so that the teacher knows whom to ask for a link that broke.
    let student = Link::parse(address.split("&i=").next().unwrap_or_default())
        .ok()
        .and_then(|mut link| link.parameters.remove("student"));
    let (is_valid, score, remark) = match Link::parse(address)
        .map_err(|error| Text::build(|language| error.lines(language)))
        .and_then(|link| judge(&link, challenge, solved))
    {
        Ok((score, remark)) => (true, score, remark),
        Err(remark) => (false, None, remark),
    };
    Mark {
        student: student.unwrap_or_else(|| "?".to_owned()),
        score,
        is_valid,
        remark,
    }
}

fn judge(
    link: &Link,
    challenge: &Instance,
    solved: Option<&Solution>,
) -> Result<(Option<Score>, Text), Text> {
    if link.instance != *challenge.document() {
        return Err(text!(
            "answers another instance",
            "responde a outra instância"
        ));
    }
    if link.parameters.contains_key("claim") {
        return match solved.map(|solved| (solved.status, solved)) {
            Some((Status::Infeasible, solved)) => Ok((
                None,
                claim_of(challenge, solved).with_scope(text!(
                    "says it cannot be done, and is right",
                    "diz que não é possível, e acertou"
                )),
            )),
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
        Some(Ok(plan)) => Ok((
            Some(plan.score),
            challenge.present(&plan.solution).headline(),
        )),
        Some(Err(mut violations)) => Err(violations.swap_remove(0).message),
        None => Err(text!("holds no plan", "não contém um plano")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use estiva::Language;
    use serde_json::{Value, json};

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
    }
}
