//! The command line's grammar.

use clap::{Args, Parser, Subcommand};
use estiva::Options;
use std::path::PathBuf;

/// Packs cargo: pallets, stable strips, unloading order, irregular bins and drinks trucks.
#[derive(Parser)]
#[command(name = "estiva", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Solves an instance, or each line of a .jsonl batch
    Solve(Solve),
    /// Names each rule that a solution breaks, and exits with 1 if there is one
    Check(Check),
    /// Prints a table, a drawing or a benchmark as an instance
    #[cfg(feature = "files")]
    Convert(Source),
}

#[derive(Args)]
pub struct Source {
    /// An instance, a table, a drawing or a benchmark, or - for standard input
    pub file: PathBuf,
    #[cfg(feature = "files")]
    #[command(flatten)]
    pub reading: crate::files::Reading,
    #[cfg(feature = "files")]
    #[command(flatten)]
    pub writing: crate::files::write::Writing,
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Solve {
    /// The method; a wrong name lists those of the instance's problem
    #[arg(long, value_name = "NAME", default_value = "auto")]
    pub algorithm: String,
    /// The time for each instance [default: 10, or none with --work]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<f64>,
    /// A limit in units of about a microsecond, which gives the same plan on every machine
    #[arg(long, value_name = "N")]
    pub work: Option<u64>,
    /// Seeds the randomised searches
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// How many lines of a batch to solve at once
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=256))]
    pub threads: u16,
    /// How deep the pallet's five-block may recurse [default: no limit]
    #[arg(long, value_name = "N")]
    pub depth: Option<u32>,
    /// Prints the solution document in place of a summary
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub source: Source,
}

impl Solve {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.algorithm.clone_from(&self.algorithm);
        options.time_limit = self
            .time_limit
            .or(options.time_limit.filter(|_| self.work.is_none()));
        options.work_limit = self.work;
        options.seed = self.seed;
        options.depth = self.depth;
        options
    }
}

#[derive(Args)]
pub struct Check {
    /// The instance, or a .jsonl batch
    pub instance: PathBuf,
    /// Its solution, or one a line; - reads standard input
    pub solution: PathBuf,
}

fn seconds(typed: &str) -> Result<f64, &'static str> {
    let allowed = |seconds: &f64| (0.0..=1e7).contains(seconds);
    typed
        .parse()
        .ok()
        .filter(allowed)
        .ok_or("give seconds from 0 to 10000000, such as 2.5")
}
