//! `cargo xtask bench`: the tables of `docs/performance.md`, measured through the command line.

mod locating;
mod mame;
mod process;
mod scale;
mod speed;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;
use serde::Deserialize;
use tempfile::TempDir;

use self::process::{Timed, output, timed};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The machines to measure [default: all that can run]
    machines: Vec<String>,
    /// Which tables to measure
    #[arg(long, value_delimiter = ',', default_value = "speed")]
    tables: Vec<Table>,
    /// Emulated seconds in a run for speed
    #[arg(long, default_value_t = 120)]
    seconds: usize,
    /// Runs of each short measurement; the fastest counts
    #[arg(long, default_value_t = 3)]
    runs: usize,
    /// Measure this program, in place of a fresh release build
    #[arg(long, value_name = "PATH")]
    program: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Table {
    /// Times real time, beside MAME's
    Speed,
    /// One case, and a thousand
    Cases,
    /// 1 MB of host input, and 10
    Input,
    /// An emulated day with history and the printer on
    Day,
    /// The debugger's history, after an emulated hour
    History,
    /// Locating and shrinking a difference in 100 KB
    Compare,
}

/// What every table needs.
struct Bench {
    program: PathBuf,
    scratch: TempDir,
    machines: Vec<String>,
    runs: usize,
}

#[derive(Deserialize)]
struct Listing {
    name: String,
    runnable: bool,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let program =
        options.program.as_ref().map_or_else(process::build, |it| Ok(it.canonicalize()?))?;
    let listed = output(Command::new(&program).args(["machines", "--json"]))?;
    let wanted = |name: &String| options.machines.is_empty() || options.machines.contains(name);
    let listed = serde_json::from_str::<Vec<Listing>>(&listed)?.into_iter();
    let machines = listed.filter(|it| it.runnable && wanted(&it.name)).map(|it| it.name).collect();
    let bench = Bench { program, scratch: TempDir::new()?, machines, runs: options.runs.max(1) };
    for table in &options.tables {
        match table {
            Table::Speed => speed::table(&bench, options.seconds)?,
            Table::Cases => scale::cases(&bench)?,
            Table::Input => scale::input(&bench)?,
            Table::Day => scale::day(&bench)?,
            Table::History => scale::history(&bench)?,
            Table::Compare => locating::table(&bench)?,
        }
        println!();
    }
    Ok(())
}

impl Bench {
    /// The command, in the scratch folder.
    fn glasstty(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(&self.program);
        command.args(arguments).current_dir(self.scratch.path());
        command
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        Ok(fs::write(self.scratch.path().join(name), contents)?)
    }

    fn fastest(&self, command: &Command) -> Result<Timed> {
        (1..self.runs).try_fold(timed(command)?, |best, _| {
            Ok(std::cmp::min_by(best, timed(command)?, |a, b| a.seconds.total_cmp(&b.seconds)))
        })
    }
}

/// Lines of 39 to 78 characters, to this length.
fn text(length: usize) -> String {
    let line = "The quick brown fox jumps over the lazy dog; pack my box with five dozen jugs.\r\n";
    (0..40).cycle().flat_map(|start| line[start..].chars()).take(length).collect()
}

/// Begins a Markdown table.
fn heading(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}
