//! Drafts in the browser's storage, one key each: `estiva.draft.ID` holds `MILLISECONDS name=NAME&FRAGMENT`.
//!
//! A draft is known by its id, never by its content. It is overwritten only by someone who has seen what it holds, so
//! no link, example or second tab can destroy one.

use crate::browser::Storage;
use estiva::internal::document::FORMAT;
use estiva::internal::document::link::Link;
use estiva::{Error, Text};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::rc::Rc;

const PREFIX: &str = "estiva.draft.";
const NAME: &str = "name";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub id: String,
    pub name: String,
    /// Milliseconds since 1970.
    pub saved: f64,
    /// The work, as a link's fragment.
    pub fragment: String,
}

impl Draft {
    pub fn link(&self) -> Result<Link, Error> {
        Link::parse(&self.fragment)
    }
}

/// All the drafts of a browser, as one file.
#[derive(Serialize, Deserialize)]
struct Archive {
    format: u32,
    drafts: Vec<Draft>,
}

/// The storage is full or blocked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotSaved;

/// A cheap handle. It keeps no copy, since another tab may write at any time.
#[derive(Clone)]
pub struct Drafts(Rc<dyn Storage>);

impl Drafts {
    /// Gives a name to each draft that was saved before drafts had one.
    pub fn new(storage: Rc<dyn Storage>) -> Self {
        let drafts = Self(storage);
        let unnamed = drafts
            .all()
            .into_iter()
            .rev()
            .filter(|draft| draft.name.is_empty());
        for draft in unnamed {
            // A draft that cannot be written again still opens.
            drafts.rename(&draft.id, &drafts.next_name()).ok();
        }
        drafts
    }

    pub fn get(&self, id: &str) -> Option<Draft> {
        let value = self.0.get(&format!("{PREFIX}{id}"))?;
        let (saved, rest) = value.split_once(' ')?;
        let named = rest.split_once('&').filter(|_| rest.starts_with(NAME));
        let (head, fragment) = named.unwrap_or(("", rest));
        Some(Draft {
            id: id.to_owned(),
            name: Link::parse(head)
                .ok()?
                .parameters
                .remove(NAME)
                .unwrap_or_default(),
            saved: saved.parse().ok()?,
            fragment: fragment.to_owned(),
        })
    }

    /// The newest first.
    pub fn all(&self) -> Vec<Draft> {
        let keys = self.0.keys();
        let ids = keys.iter().filter_map(|key| key.strip_prefix(PREFIX));
        let mut drafts: Vec<Draft> = ids.filter_map(|id| self.get(id)).collect();
        drafts.sort_by(|a, b| b.saved.total_cmp(&a.saved).then(b.id.cmp(&a.id)));
        drafts
    }

    pub fn newest(&self, is_wanted: impl Fn(&Link) -> bool) -> Option<Draft> {
        (self.all().into_iter()).find(|draft| draft.link().is_ok_and(|link| is_wanted(&link)))
    }

    /// Saves over the draft that was last `seen`. If someone else has changed that since, it saves a new one.
    pub fn save(&self, seen: Option<&Draft>, fragment: String) -> Result<Draft, NotSaved> {
        let own = seen.and_then(|seen| {
            let stored = self.get(&seen.id).unwrap_or_else(|| seen.clone());
            (stored.fragment == seen.fragment).then_some(stored)
        });
        let (id, name) = own.map_or_else(
            || (self.next_id(), self.next_name()),
            |own| (own.id, own.name),
        );
        self.put(Draft {
            id,
            name,
            saved: self.0.now(),
            fragment,
        })
    }

    pub fn rename(&self, id: &str, name: &str) -> Result<Draft, NotSaved> {
        self.put(Draft {
            name: name.to_owned(),
            ..self.get(id).ok_or(NotSaved)?
        })
    }

    /// Gives back what the draft held at that moment, for [`restore`](Self::restore).
    pub fn delete(&self, id: &str) -> Option<Draft> {
        let draft = self.get(id)?;
        self.0.remove(&format!("{PREFIX}{id}"));
        Some(draft)
    }

    /// Puts back a draft that was deleted or kept in a file. It replaces none.
    pub fn restore(&self, draft: Draft) -> Result<Draft, NotSaved> {
        let is_copy =
            |stored: &Draft| (&stored.name, &stored.fragment) == (&draft.name, &draft.fragment);
        if let Some(copy) = self.all().into_iter().find(is_copy) {
            return Ok(copy);
        }
        let id = self
            .get(&draft.id)
            .map_or_else(|| draft.id.clone(), |_| self.next_id());
        self.put(Draft { id, ..draft })
    }

    pub fn to_file(&self) -> String {
        let archive = Archive {
            format: FORMAT,
            drafts: self.all(),
        };
        serde_json::to_string_pretty(&archive).expect("drafts have only text keys")
    }

    /// Restores the drafts of a file from [`to_file`](Self::to_file), and says how many it holds.
    pub fn read_file(&self, json: &str) -> Result<usize, Text> {
        let archive: Archive = serde_json::from_str(json.trim_start_matches('\u{feff}')).map_err(|_| {
            text!(
                "This is not a file of drafts. To open an instance or a spreadsheet, use Import.",
                "Este não é um arquivo de rascunhos. Para abrir uma instância ou uma planilha, use Importar."
            )
        })?;
        if archive.format > FORMAT {
            return Err(text!(
                "This file comes from a newer Estiva: reload the page, and open it again.",
                "Este arquivo vem de um Estiva mais novo: recarregue a página e abra-o de novo."
            ));
        }
        let count = archive.drafts.len();
        let restore = |draft: Draft| {
            let is_saved = draft.link().is_ok() && self.restore(draft.clone()).is_ok();
            (!is_saved).then_some(draft.name)
        };
        let failed: Vec<String> = archive.drafts.into_iter().filter_map(restore).collect();
        if failed.is_empty() {
            return Ok(count);
        }
        Err(text!(
            "These drafts are damaged, or did not fit in this browser's storage: {}. All the others were read.",
            "Estes rascunhos estão danificados ou não couberam no armazenamento deste navegador: {}. Todos os outros foram lidos.",
            failed.join(", ")
        ))
    }

    fn put(&self, draft: Draft) -> Result<Draft, NotSaved> {
        let head = Link {
            parameters: BTreeMap::from([(NAME.to_owned(), draft.name.clone())]),
            ..Link::default()
        };
        let value = format!("{} {}&{}", draft.saved, head.to_fragment(), draft.fragment);
        let is_saved = self.0.set(&format!("{PREFIX}{}", draft.id), &value);
        is_saved.then_some(draft).ok_or(NotSaved)
    }

    fn next_id(&self) -> String {
        let now = self.0.now();
        let mut ids = (0_u32..).map(|number| format!("{now}-{number}"));
        ids.find(|id| self.get(id).is_none()).unwrap_or_default()
    }

    fn next_name(&self) -> String {
        let number = |draft: &Draft| draft.name.rsplit(' ').next()?.parse::<u16>().ok();
        let next = self
            .all()
            .iter()
            .filter_map(number)
            .max()
            .map_or(1, |last| u32::from(last) + 1);
        say!("Draft {next}", "Rascunho {next}")
    }
}
