//! What the command prints for people.

use estiva::internal::show::Table;
use estiva::{Error, Instance, Language, Solution};
use std::io::Write;

/// A summary lists this many rows of a plan; `--json` has them all.
const MOST_ROWS: usize = 12;

pub fn print(line: &str) {
    if let Err(cause) = writeln!(std::io::stdout().lock(), "{line}") {
        // A reader such as `head` that has seen enough is no error.
        if cause.kind() == std::io::ErrorKind::BrokenPipe {
            std::process::exit(0);
        }
        eprintln!("estiva: cannot write the output: {cause}");
        std::process::exit(crate::Outcome::BadInput as i32);
    }
}

pub fn complain(prefix: &str, error: &Error) {
    for cause in &error.causes {
        eprintln!(
            "estiva: {prefix}{}",
            printable(&cause.sentence(Language::English))
        );
    }
}

/// "line 7: " in a batch, and nothing otherwise.
pub fn line_prefix(line: Option<usize>) -> String {
    line.map(|line| format!("line {line}: "))
        .unwrap_or_default()
}

/// Users' names must not move the terminal's cursor.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

pub fn headline(instance: &Instance, solution: &Solution) -> String {
    let sentence = instance.present(solution).headline();
    let name = instance
        .name()
        .map(|name| format!("{name}: "))
        .unwrap_or_default();
    printable(&format!("{name}{sentence}"))
}

pub fn summary(instance: &Instance, solution: &Solution) -> String {
    let presentation = instance.present(solution);
    let mut lines = vec![headline(instance, solution)];
    lines.extend(
        presentation
            .summary()
            .iter()
            .skip(1)
            .map(ToString::to_string),
    );
    lines.push(String::new());
    let facts = [
        (
            "status",
            Some(format!("{:?}", solution.status).to_lowercase()),
        ),
        (
            "objective",
            solution.objective.map(|value| value.to_string()),
        ),
        ("bound", solution.bound.map(|value| value.to_string())),
        ("proof", solution.proof.clone()),
        ("reason", solution.reason.clone()),
        ("algorithm", Some(solution.algorithm.clone())),
        ("seconds", Some(format!("{:.3}", solution.seconds))),
    ];
    lines.extend(
        facts
            .into_iter()
            .filter_map(|(name, value)| Some(format!("{name:<10} {}", value?))),
    );
    if let Some(table) = presentation
        .tables()
        .first()
        .filter(|table| !table.rows.is_empty())
    {
        lines.push(String::new());
        lines.extend(aligned(table));
    }
    lines
        .iter()
        .map(|line| printable(line))
        .collect::<Vec<_>>()
        .join("\n")
}

fn aligned(table: &Table) -> Vec<String> {
    let mut rows = vec![
        table
            .columns
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>(),
    ];
    let shown = table.rows.iter().take(MOST_ROWS);
    rows.extend(shown.map(|row| {
        row.cells
            .iter()
            .map(|cell| cell.show(Language::English))
            .collect()
    }));
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count())
            .max()
    };
    let align = |row: &Vec<String>| {
        let cells = row
            .iter()
            .enumerate()
            .map(|(column, cell)| format!("{cell:>0$}", width(column).unwrap_or(0)));
        cells.collect::<Vec<_>>().join("  ")
    };
    let mut lines: Vec<String> = rows.iter().map(align).collect();
    if table.rows.len() > MOST_ROWS {
        lines.push(format!(
            "and {} more; --json prints them all",
            table.rows.len() - MOST_ROWS
        ));
    }
    lines
}
