//! The `estiva` command.

mod arguments;
mod batch;
mod check;
#[cfg_attr(not(feature = "files"), path = "files/absent.rs")]
mod files;
mod input;
mod link;
mod output;
mod solve;
mod watchdog;

use arguments::{Arguments, Command, Document};
use clap::{CommandFactory, Parser};
use estiva::Error;
use std::process::ExitCode;

/// How a command ended, as its exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Done = 0,
    RuleBroken = 1,
    BadInput = 2,
}

fn main() -> ExitCode {
    let outcome = run(Arguments::parse().command).unwrap_or_else(|error| {
        output::complain("", &error);
        Outcome::BadInput
    });
    ExitCode::from(outcome as u8)
}

fn run(command: Command) -> Result<Outcome, Error> {
    match command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        #[cfg(feature = "files")]
        Command::Convert(source) => files::convert(&source),
        Command::Link(arguments) => link::run(&arguments),
        Command::Schema { document } => {
            let schema = match document {
                Document::Instance => estiva::internal::api::schema::instance(),
                Document::Solution => estiva::internal::api::schema::solution(),
            };
            output::print(&format!("{schema:#}"));
            Ok(Outcome::Done)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "estiva", &mut script);
            output::print(String::from_utf8_lossy(&script).trim_end());
            Ok(Outcome::Done)
        }
    }
}
