//! The state of one import, and the choices that every reader has to make.

use super::{Account, Choices, Draft, Setting, excerpt};
use crate::document::{Error, Solution};
use crate::files::units::Unit;
use serde_json::Value;

pub struct Reading<'a> {
    pub choices: &'a Choices,
    pub account: Account,
    /// An instance that was given beside tables or drawings.
    pub base: Option<Value>,
    pub plan: Option<Solution>,
}

impl<'a> Reading<'a> {
    pub fn new(choices: &'a Choices) -> Self {
        Self {
            choices,
            account: Account::default(),
            base: None,
            plan: None,
        }
    }

    pub fn proposes(&self) -> bool {
        self.choices.on_screen.is_some()
    }

    /// The document whose container and settings new cargo would join.
    pub fn host(&self) -> Option<&Value> {
        self.base.as_ref().or(self.choices.on_screen.as_ref())
    }

    pub fn host_of(&self, problem: &str) -> Option<&Value> {
        self.host().filter(|host| host["problem"] == problem)
    }

    pub fn host_unit(&self, problem: &str) -> Option<Unit> {
        Unit::of_length(self.host_of(problem)?["unit"].as_str()?)
    }

    /// The problem to read cargo as. `likely` are those that need no asking, the usual one first.
    pub fn problem(
        &mut self,
        likely: &[&'static str],
        unlikely: &[&'static str],
    ) -> Result<&'static str, Error> {
        let possible = [likely, unlikely].concat();
        self.account.problems = possible.iter().map(|&name| name.to_owned()).collect();
        let among =
            |names: &[&'static str], name: &str| names.iter().copied().find(|&known| known == name);
        let problem = match self
            .choices
            .problem
            .as_deref()
            .or(self.base.as_ref().and_then(|base| base["problem"].as_str()))
        {
            Some(asked) => among(&possible, asked).ok_or_else(|| {
                let (asked, possible) = (excerpt(asked), possible.join(", "));
                Error::whole(text!(
                    "this file cannot be read as \"{asked}\": choose among {possible}",
                    "este arquivo não pode ser lido como \"{asked}\": escolha entre {possible}"
                ))
            })?,
            None => {
                let sides = self
                    .choices
                    .container
                    .as_deref()
                    .map(|size| super::container::sides(size).count());
                let hint = match (self.host(), sides) {
                    (Some(host), _) => host["problem"].as_str().unwrap_or_default(),
                    (None, Some(1)) => "strip",
                    (None, Some(_)) if likely[0] == "strip" => "unloading",
                    _ => "",
                };
                among(likely, hint).unwrap_or(likely[0])
            }
        };
        problem.clone_into(&mut self.account.problem);
        Ok(problem)
    }

    /// The unit that the user gave for lengths that name none.
    pub fn stated_unit(&mut self) -> Result<Option<Unit>, Error> {
        self.account.offer(Setting::Unit);
        let unknown = |name: &str| {
            let name = excerpt(name);
            Error::whole(text!(
                "the unit \"{name}\" is not known: use mm, cm, m, in, ft, pt or px",
                "a unidade \"{name}\" não é conhecida: use mm, cm, m, in, ft, pt ou px"
            ))
        };
        self.choices
            .unit
            .as_deref()
            .map(|name| Unit::of_length(name).ok_or_else(|| unknown(name)))
            .transpose()
    }

    /// The problem that the user picked. With no pick the command takes all as a batch, and the page
    /// takes the first, unless they are boxes to palletise in one go.
    pub fn pick(&mut self, mut drafts: Vec<Draft>) -> Result<Vec<Draft>, Error> {
        let count = drafts.len();
        let batch = !self.proposes() || drafts.iter().all(|draft| draft.problem() == "pallet");
        let name = |(draft, number): (&Draft, usize)| {
            draft.document["name"]
                .as_str()
                .map_or_else(|| number.to_string(), str::to_owned)
        };
        let names: Vec<String> = drafts.iter().zip(1..).map(name).collect();
        let index = match self.choices.pick.as_deref().map(str::trim) {
            None if batch => None,
            None => Some(0),
            Some(pick) => {
                let by_number = pick
                    .parse::<usize>()
                    .ok()
                    .filter(|number| (1..=count).contains(number))
                    .map(|number| number - 1);
                let index = by_number.or_else(|| {
                    names
                        .iter()
                        .position(|name| name.eq_ignore_ascii_case(pick))
                });
                Some(index.ok_or_else(|| {
                    let pick = excerpt(pick);
                    Error::whole(text!(
                        "the file has no problem \"{pick}\": pick a name, or a number from 1 to {count}",
                        "o arquivo não tem o problema \"{pick}\": escolha um nome, ou um número de 1 a {count}"
                    ))
                })?)
            }
        };
        if count > 1 {
            self.account.picks = names;
        }
        Ok(match index {
            Some(index) => vec![drafts.swap_remove(index)],
            None => drafts,
        })
    }
}
