//! The files worker. A request is a line of JSON, then a line of base64 for each file.

use crate::browser::worker::{self, Job, Reply};
use crate::language::capitalised;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use estiva::internal::api::Plan;
use estiva::internal::files::{Choices, File, Format, export_table, import};
use estiva::internal::show::Table;
use estiva::internal::show::scene::View;
use estiva::{Error, Instance, Language, Solution, Text};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// With the files' names. The answer is an `Import`.
    Import(Vec<String>, Choices),
    /// The answer is the file in base64.
    Export(Subject, Format),
    /// The answer is the report's element.
    Report(Subject),
    Table(Table, Format, Language),
}

#[derive(Serialize, Deserialize)]
pub struct Subject {
    pub instance: Value,
    pub solution: Solution,
    pub view: View,
    pub language: Language,
    pub page: String,
}

pub fn encode(bytes: &[u8]) -> String {
    STANDARD.encode(bytes)
}

pub fn decode(base64: &str) -> Vec<u8> {
    STANDARD.decode(base64).unwrap_or_default()
}

/// `hear` gets the answer, or the sentence that says why there is none.
pub fn ask<T: DeserializeOwned>(
    request: &Request,
    files: &[&str],
    hear: impl Fn(Result<T, Text>) + 'static,
) -> Job {
    let head = serde_json::to_string(request).unwrap_or_default();
    Job::start(
        "files",
        [&[head.as_str()], files].concat().join("\n"),
        move |reply| match reply {
            Reply::Done(body) => {
                let answer: Result<T, Error> =
                    serde_json::from_str(&body).expect("the worker is of this build");
                hear(answer.map_err(|error| {
                    Text::build(|language| capitalised(&error.lines(language)) + ".")
                }));
            }
            Reply::Failed(message) => hear(Err(message)),
            Reply::Started | Reply::Progress(_) => {}
        },
    )
}

pub fn serve_files() {
    worker::serve(|request, _| {
        let mut lines = request.split('\n');
        let request = serde_json::from_str(lines.next().unwrap_or_default())
            .expect("the page wrote the request");
        match request {
            Request::Import(names, choices) => {
                let files: Vec<File> = names
                    .into_iter()
                    .zip(lines)
                    .map(|(name, line)| File {
                        name,
                        bytes: decode(line),
                    })
                    .collect();
                reply(Ok(import(&files, &choices)))
            }
            Request::Export(subject, format) => {
                reply(with_plan(subject, |plan| Ok(encode(&plan.export(format)?))))
            }
            Request::Report(subject) => reply(with_plan(subject, |plan| Ok(plan.report()))),
            Request::Table(table, format, language) => {
                reply(export_table(&[table], format, language).map(|file| encode(&file)))
            }
        }
    });
}

fn reply(answer: Result<impl Serialize, Error>) -> String {
    serde_json::to_string(&answer).expect("an answer has only text keys")
}

fn with_plan(
    subject: Subject,
    write: impl FnOnce(&Plan) -> Result<String, Error>,
) -> Result<String, Error> {
    let Subject {
        instance,
        solution,
        view,
        language,
        page,
    } = subject;
    write(&Plan {
        instance: &Instance::from_document(instance)?,
        solution: &solution,
        view,
        language,
        page: Some(&page),
    })
}
