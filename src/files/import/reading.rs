//! The state of one import, and the choices that every reader has to make.

use super::{
    Account, Choices, Entry, Host, HostKind, Likelihood, Problems, Setting, Source, Target,
    container, excerpt,
};
use crate::document::{Error, Solution, Text};
use crate::files::units::Unit;
use serde_json::Value;
use std::cmp::Reverse;

pub struct Reading<'a> {
    pub choices: &'a Choices,
    pub account: Account,
    pub(super) problems: &'a Problems,
    /// An instance that was given beside tables or drawings.
    pub(super) base: Option<Value>,
    pub(super) plan: Option<Solution>,
    /// The user's pick, until something answers to it.
    pub(super) pick: Option<&'a str>,
}

impl<'a> Reading<'a> {
    pub(super) fn new(choices: &'a Choices, problems: &'a Problems) -> Self {
        Self {
            choices,
            account: Account::default(),
            problems,
            base: None,
            plan: None,
            pick: choices.pick.as_deref().map(str::trim),
        }
    }

    pub(super) fn proposes(&self) -> bool {
        self.choices.on_screen.is_some()
    }

    /// The document whose container and settings new cargo would join.
    fn host(&self) -> Option<Host<'_>> {
        let (document, kind) = match (&self.base, &self.choices.on_screen) {
            (Some(base), _) => (base, HostKind::File),
            (None, Some(example)) if self.choices.is_example => (example, HostKind::Example),
            (None, work) => (work.as_ref()?, HostKind::Work),
        };
        Some(Host { document, kind })
    }

    pub fn host_of(&self, target: &Target) -> Option<Host<'_>> {
        self.host()
            .filter(|host| host.document["problem"] == target.name)
    }

    /// The unit to convert lengths to. An example that a proposal can replace does not impose its own.
    pub(super) fn host_unit(&self, target: &Target) -> Option<Unit> {
        let host = self
            .host_of(target)
            .filter(|host| host.kind != HostKind::Example || target.container.is_list)?;
        Unit::of_length(host.document["unit"].as_str()?)
    }

    /// The problem that the user asked for or has at hand, before any file is looked at.
    pub(super) fn expected(&self) -> Option<&'static Target> {
        match &self.choices.problem {
            Some(name) => self.problems.named(name),
            None => self.problems.of(self.host()?.document),
        }
    }

    /// The problem to read a file as.
    pub(super) fn target_for(&mut self, source: Source) -> Result<&'static Target, Error> {
        let chosen = self.choose(|target, is_at_hand| (target.likelihood)(source, is_at_hand))?;
        let is_asked = self.choices.problem.is_some() || self.base.is_some();
        let others = self.problems.targets.iter();
        for other in others.filter(|other| !is_asked && other.name != chosen.name) {
            if let Some(offer) = (other.offer)(source) {
                let flag = self.choices.flag(&format!("--problem {}", other.name));
                let end = Text::verbatim(format_args!("{flag}."));
                self.account.note(Text::join(&[offer, end], ""));
            }
        }
        Ok(chosen)
    }

    /// The problem that the user asked for. Or else, of those that are plausible, the one at hand, or the
    /// likeliest whose container has as many sides as the user gave, or the likeliest.
    pub(super) fn choose(
        &mut self,
        likelihood: impl Fn(&Target, bool) -> Likelihood,
    ) -> Result<&'static Target, Error> {
        let is_at_hand = |target: &Target| self.host_of(target).is_some();
        let mut possible: Vec<(Likelihood, &'static Target)> = (self.problems.targets.iter())
            .map(|&target| (likelihood(target, is_at_hand(target)), target))
            .filter(|&(likelihood, _)| likelihood > Likelihood::Never)
            .collect();
        possible.sort_by_key(|&(likelihood, _)| Reverse(likelihood));
        let names: Vec<String> = (possible.iter())
            .map(|(_, target)| target.name.to_owned())
            .collect();
        let of_base = self.base.as_ref().and_then(|base| base["problem"].as_str());
        let asked = self.choices.problem.as_deref().or(of_base);
        let sides = (self.choices.container.as_deref())
            .filter(|_| self.host().is_none())
            .map(|size| container::sides(size).count());
        let least = match possible.first() {
            Some((Likelihood::Certain, _)) => Likelihood::Certain,
            _ => Likelihood::Plausible,
        };
        let is_meant = |&&(likelihood, target): &&(Likelihood, &Target)| match asked {
            Some(name) => target.name == name,
            None => {
                let takes_sides = sides.is_some_and(|count| target.container.takes(count));
                likelihood >= least && (is_at_hand(target) || takes_sides)
            }
        };
        let chosen = (possible.iter().find(is_meant))
            .or(possible.first().filter(|_| asked.is_none()))
            .map(|&(_, target)| target)
            .ok_or_else(|| {
                let (asked, possible) = (excerpt(asked.unwrap_or_default()), names.join(", "));
                Error::whole(text!(
                    "this file cannot be read as \"{asked}\": choose among {possible}",
                    "este arquivo não pode ser lido como \"{asked}\": escolha entre {possible}"
                ))
            });
        self.account.problems = names;
        chosen.inspect(|target| target.name.clone_into(&mut self.account.problem))
    }

    /// The unit that the user gave for lengths that name none.
    pub(super) fn stated_unit(&mut self) -> Result<Option<Unit>, Error> {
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

    /// The entry that the user picked. With no pick the command takes all as a batch, and the page
    /// takes the first, unless they make a catalogue.
    pub(super) fn pick(&mut self, mut entries: Vec<Entry>) -> Result<Vec<Entry>, Error> {
        let count = entries.len();
        let mut drafts = entries.iter().flatten();
        let batch = !self.proposes() || drafts.all(|draft| draft.target.is_catalogue);
        let name = |(entry, number): (&Entry, usize)| match name_of(entry) {
            "" => number.to_string(),
            name => name.to_owned(),
        };
        let names: Vec<String> = entries.iter().zip(1..).map(name).collect();
        let index = match self.pick {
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
            Some(index) => vec![entries.swap_remove(index)],
            None => entries,
        })
    }
}

/// Empty if it has none.
pub fn name_of(entry: &Entry) -> &str {
    match entry {
        Ok(draft) => draft.document["name"].as_str().unwrap_or_default(),
        Err(failure) => &failure.name,
    }
}
