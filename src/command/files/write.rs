//! `--output`: files whose format is told by their extension.

use crate::arguments::Source;
use crate::output;
use clap::{Args, ValueEnum};
use estiva::internal::files::{Format, Plan, batch_table, export_table};
use estiva::internal::show::scene::View;
use estiva::{Error, Instance, Language, Solution, text};
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(next_help_heading = "Writing files")]
pub struct Writing {
    /// Writes a .json, .csv, .xlsx, .svg, .png, .dxf or .html (the printed report); give it once for each file
    #[arg(long, short, value_name = "FILE")]
    pub(super) output: Vec<PathBuf>,
    /// The language of those files
    #[arg(long, value_name = "CODE", default_value = "en")]
    language: Code,
    /// The address of an Estiva page, for a QR code on the report that opens the plan there
    #[arg(long, value_name = "URL")]
    page: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Code {
    En,
    Pt,
}

/// The files to write, accepted before any solving so that a slip costs no run.
pub struct Targets<'a> {
    writing: &'a Writing,
    formats: Vec<Format>,
    is_batch: bool,
}

impl<'a> Targets<'a> {
    /// `instance` is `None` for a batch.
    pub fn new(source: &'a Source, instance: Option<&Instance>) -> Result<Self, Error> {
        let accept = |path: &PathBuf| {
            let format = format_of(path, source)?;
            match instance {
                Some(instance) => format.suits(instance.problem()).map(|()| format),
                None if matches!(format, Format::Json | Format::Csv | Format::Xlsx) => Ok(format),
                None => Err(Error::at(
                    path.display().to_string(),
                    text!(
                        "shows one plan, but this is a batch: choose one with --pick, or write .jsonl, .csv or .xlsx",
                        "mostra um só plano, mas isto é um lote: escolha um com --pick, ou grave .jsonl, .csv ou .xlsx"
                    ),
                )),
            }
        };
        Ok(Self {
            writing: &source.writing,
            formats: source
                .writing
                .output
                .iter()
                .map(accept)
                .collect::<Result<_, _>>()?,
            is_batch: instance.is_none(),
        })
    }

    pub fn is_wanted(&self) -> bool {
        !self.formats.is_empty()
    }

    pub fn write(&self, answers: &[(Instance, Solution)]) -> Result<(), Error> {
        let language = match self.writing.language {
            Code::En => Language::English,
            Code::Pt => Language::Portuguese,
        };
        let write = |(path, &format): (&PathBuf, &Format)| {
            let bytes = match answers {
                [(instance, solution)] if !self.is_batch => Plan {
                    instance,
                    solution,
                    view: View::default(),
                    language,
                    page: self.writing.page.as_deref(),
                }
                .export(format)?,
                _ if format == Format::Json => {
                    lines(answers.iter().map(|(_, solution)| solution.to_json()))
                }
                _ => export_table(&[batch_table(answers, 0)], format, language)?,
            };
            save(path, &bytes)
        };
        // One file that fails does not cost the others.
        let outcomes: Vec<_> = self
            .writing
            .output
            .iter()
            .zip(&self.formats)
            .map(write)
            .collect();
        outcomes.into_iter().collect()
    }
}

pub fn instances(source: &Source, instances: &[Instance]) -> Result<(), Error> {
    // Refused input must not empty a file that is there.
    if instances.is_empty() {
        return Ok(());
    }
    if source.writing.output.is_empty() {
        instances
            .iter()
            .for_each(|instance| output::print(&instance.to_json()));
    }
    for path in &source.writing.output {
        if format_of(path, source)? != Format::Json {
            return Err(Error::at(
                path.display().to_string(),
                text!(
                    "needs a plan: use estiva solve, or give a solution after the instance",
                    "precisa de um plano: use estiva solve, ou informe uma solução depois da instância"
                ),
            ));
        }
        save(path, &lines(instances.iter().map(Instance::to_json)))?;
    }
    Ok(())
}

fn lines(documents: impl Iterator<Item = String>) -> Vec<u8> {
    documents
        .map(|document| document + "\n")
        .collect::<String>()
        .into_bytes()
}

fn format_of(path: &Path, source: &Source) -> Result<Format, Error> {
    let refuse = |message| Error::at(path.display().to_string(), message);
    let is_input = |own: PathBuf| {
        [&source.file]
            .into_iter()
            .chain(&source.reading.more)
            .any(|input| input.canonicalize().is_ok_and(|input| input == own))
    };
    if path.canonicalize().is_ok_and(is_input) {
        return Err(refuse(text!(
            "is also the input: choose another name",
            "é também a entrada: escolha outro nome"
        )));
    }
    if path
        .parent()
        .is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir())
    {
        return Err(refuse(text!(
            "is in a folder that does not exist: create it",
            "fica em uma pasta que não existe: crie-a"
        )));
    }
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
        .replace("jsonl", "json");
    Format::ALL
        .iter()
        .copied()
        .find(|format| format.extension() == extension)
        .ok_or_else(|| {
            let known = Format::ALL
                .iter()
                .map(|format| format.extension())
                .collect::<Vec<_>>()
                .join(", ");
            refuse(text!(
                "has no extension that Estiva writes: use one of {known}",
                "não tem uma extensão que o Estiva grave: use uma destas: {known}"
            ))
        })
}

fn save(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    std::fs::write(path, bytes).map_err(|cause| {
        Error::at(
            path.display().to_string(),
            text!(
                "cannot be written ({cause}): check the path",
                "não pôde ser gravado ({cause}): confira o caminho"
            ),
        )
    })
}
