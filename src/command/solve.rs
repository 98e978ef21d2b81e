//! `estiva solve`.

use crate::arguments::Solve;
use crate::files::write::Targets;
use crate::input::{self, Entry};
use crate::{Outcome, batch, files, output, watchdog};
use estiva::{Error, Options, Solution, StopFlag};
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;
use std::time::Duration;

pub fn run(arguments: &Solve) -> Result<Outcome, Error> {
    let entries = files::read::load(&arguments.source.file, &arguments.source.reading)?;
    let stop = StopFlag::default();
    let on_ctrl_c = stop.clone();
    if let Err(cause) = ctrlc::set_handler(move || on_ctrl_c.stop()) {
        eprintln!("estiva: Ctrl-C will not print the best plan: {cause}");
    }
    match entries.as_slice() {
        [entry @ Entry { line: None, .. }] => {
            solve_one(entry, arguments, &arguments.options(entry, &stop))
        }
        lines => solve_batch(lines, arguments, &stop),
    }
}

fn solve_one(entry: &Entry, arguments: &Solve, options: &Options) -> Result<Outcome, Error> {
    let instance = input::instance(entry)?;
    let targets = Targets::new(&arguments.source, Some(&instance))?;
    let bar = match options.time_limit {
        Some(seconds) => progress_bar((seconds * 1000.0) as u64, "{bar:30} {elapsed} {wide_msg}"),
        None => progress_bar(0, "{spinner} {elapsed} {wide_msg}"),
    };
    let solution = watchdog::solve(
        &instance,
        options,
        arguments.threads.into(),
        |best: &Solution, used: Duration| {
            let figures = [("best", best.objective), ("bound", best.bound)];
            let known: Vec<String> = figures
                .iter()
                .filter_map(|(name, value)| Some(format!("{name} {}", (*value)?)))
                .collect();
            bar.set_message(known.join(", "));
            bar.set_position(used.as_millis() as u64);
        },
    );
    bar.finish_and_clear();
    let solution = solution?;
    output::print(&if arguments.json {
        solution.to_json()
    } else {
        output::summary(&instance, &solution)
    });
    targets.write(&[(instance, solution)])?;
    Ok(Outcome::Done)
}

fn solve_batch(entries: &[Entry], arguments: &Solve, stop: &StopFlag) -> Result<Outcome, Error> {
    let (targets, mut answers) = (Targets::new(&arguments.source, None)?, Vec::new());
    let threads_each = usize::from(arguments.threads) / entries.len().max(1);
    let answer = |entry: &Entry| -> Result<_, Error> {
        let instance = input::instance(entry)?;
        let options = arguments.options(entry, stop);
        let solution = watchdog::solve(&instance, &options, threads_each, |_, _| {})?;
        let line = match arguments.json {
            true => solution.to_json(),
            false => output::line_prefix(entry.line) + &output::headline(&instance, &solution),
        };
        Ok((line, targets.is_wanted().then_some((instance, solution))))
    };
    let bar = progress_bar(entries.len() as u64, "{bar:30} {pos} of {len}");
    let mut outcome = Outcome::Done;
    let unless_stopped = |entry: &Entry| (!stop.is_stopped()).then(|| answer(entry));
    batch::in_order(
        entries,
        arguments.threads,
        unless_stopped,
        |entry, answer| {
            bar.suspend(|| match answer {
                Ok((line, answer)) => {
                    output::print(&line);
                    answers.extend(answer);
                }
                Err(error) => {
                    outcome = Outcome::BadInput;
                    output::complain(&output::line_prefix(entry.line), &error);
                    if arguments.json {
                        output::print(
                            &json!({"line": entry.line, "error": error.to_string()}).to_string(),
                        );
                    }
                }
            });
            bar.inc(1);
        },
    );
    bar.finish_and_clear();
    targets.write(&answers)?;
    Ok(outcome)
}

/// Drawn on standard error, and only when that is a terminal.
fn progress_bar(length: u64, template: &str) -> ProgressBar {
    ProgressBar::new(length)
        .with_style(ProgressStyle::with_template(template).expect("the template is ours"))
}
