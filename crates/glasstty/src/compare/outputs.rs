//! Printing the results, and writing the files that were asked for.

use std::collections::BTreeMap;
use std::env;
use std::io::{IsTerminal, stdout};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use glasstty_compare::report::{self, Style};
use glasstty_compare::{Comparison, Input, PeerSpec, Rules};
use glasstty_machine::{read_text, write_file};
use serde_json::{Value, json};

use super::Compare;
use super::inputs::Sources;
use super::origin::Origin;
use crate::console;
use crate::options::check_destination;

const CASES_LIMIT_MIB: u64 = 256;

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Outputs {
    /// Print JSON, one object for each peer
    #[arg(long)]
    pub(super) json: bool,
    /// Also write a page with the machine's raster beside the peer's screen
    #[arg(long, value_name = "OUT.html")]
    report: Option<PathBuf>,
    /// Add each minimal input to a file of cases, with what the machine does
    #[arg(long, value_name = "OUT.jsonl")]
    save_case: Option<PathBuf>,
    /// Also write a Markdown table of the minimal inputs, each tried on every peer
    #[arg(long, value_name = "OUT.md")]
    table: Option<PathBuf>,
}

/// A comparison for each peer, and an origin for each input.
pub(super) struct Results<'a> {
    pub(super) peers: &'a [PeerSpec],
    pub(super) rules: Rules,
    pub(super) inputs: Vec<Input>,
    pub(super) origins: Vec<Origin>,
    pub(super) comparisons: Vec<Comparison>,
}

impl Outputs {
    pub(super) fn check(&self, sources: &Sources) -> Result<()> {
        for path in self.report.iter().chain(&self.table) {
            ensure!(
                !sources.names(path),
                "{} is also an input; write to another file",
                path.display()
            );
        }
        let mut paths = [&self.report, &self.save_case, &self.table].into_iter().flatten();
        paths.try_for_each(|path| check_destination(path))?;
        self.save_case.as_deref().map(existing_cases).transpose().map(drop)
    }

    pub(super) fn needs_pictures(&self) -> bool {
        self.report.is_some()
    }

    pub(super) fn write(&self, results: &Results<'_>, call: &Compare) -> Result<()> {
        let Results { peers, rules, inputs, comparisons, .. } = results;
        if self.json {
            comparisons.iter().try_for_each(|it| console::print_json(&report::json(it)))?;
        } else {
            let text = |it| report::text(it, !call.sources.generates(), style());
            console::print(&comparisons.iter().map(text).collect::<Vec<_>>().join("\n"))?;
        }
        if let Some(path) = &self.report {
            write_file(path, report::html(comparisons).as_bytes())?;
        }
        if let Some(path) = &self.save_case {
            save_cases(path, results, call)?;
        }
        if let Some(path) = &self.table {
            let words = env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
            let command = format!("glasstty {}", shell_words::join(words));
            write_file(
                path,
                report::table(comparisons, peers, inputs, *rules, &command)?.as_bytes(),
            )?;
        }
        Ok(())
    }
}

pub(super) fn style() -> Style {
    let wants_colour = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let size = terminal_size::terminal_size_of(stdout());
    Style {
        colour: wants_colour && stdout().is_terminal(),
        width: size.map(|(terminal_size::Width(columns), _)| columns.into()),
    }
}

/// The lines of a file that is to be added to, which must be JSON if it exists.
fn existing_cases(path: &Path) -> Result<Vec<String>> {
    let text = if path.is_file() { read_text(path, CASES_LIMIT_MIB)? } else { String::new() };
    let is_case =
        |line: &str| line.trim().is_empty() || serde_json::from_str::<Value>(line).is_ok();
    ensure!(
        text.lines().all(is_case),
        "{} does not hold cases; give --save-case another file",
        path.display()
    );
    Ok(text.lines().map(str::to_owned).collect())
}

fn save_cases(path: &Path, results: &Results<'_>, call: &Compare) -> Result<()> {
    let mut lines = existing_cases(path)?;
    let before = lines.len();
    for (index, mut case) in report::cases(&results.comparisons, &results.inputs) {
        let options = results.origins[index].options(&call.hardware);
        let values =
            |wanted| options.iter().filter(move |(flag, _)| *flag == wanted).map(|it| &it.1);
        let set: BTreeMap<_, _> = values("--set").filter_map(|text| text.split_once('=')).collect();
        for (flag, field, value) in [
            ("--set", "set", json!(set)),
            ("--fault", "faults", json!(values("--fault").collect::<Vec<_>>())),
            ("--flow", "flow", json!("off")),
        ] {
            if values(flag).next().is_some() {
                case[field] = value;
            }
        }
        let line = case.to_string();
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    if lines.len() == before {
        log::warn!("there is no new difference to add to {}", path.display());
        return Ok(());
    }
    Ok(write_file(path, (lines.join("\n") + "\n").as_bytes())?)
}
