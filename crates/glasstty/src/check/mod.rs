//! `glasstty check`.

mod case;
mod expect;
mod junit;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::thread;

use anyhow::{Context, Result};
use clap::Args;
use glasstty_machine::{Machine, Memory, write_file};

pub(crate) use self::case::Case;
use crate::options::{Hardware, check_destination};
use crate::{Verdict, console};

const EXAMPLES: &str = "\
Examples:
  glasstty check hp2392a cases.jsonl --junit results.xml";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Check {
    #[command(flatten)]
    hardware: Hardware,
    /// Files of cases, one JSON object a line
    #[arg(required = true, value_name = "CASES.jsonl", help_heading = "Arguments")]
    cases: Vec<PathBuf>,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "OUT.xml", help_heading = "Output")]
    junit: Option<PathBuf>,
}

/// A case, and each way in which the machine departed from it.
struct Outcome<'a> {
    case: &'a Case,
    differences: Vec<String>,
}

impl Check {
    pub(crate) fn execute(self) -> Result<Verdict> {
        self.junit.as_deref().map(check_destination).transpose()?;
        let (spec, firmware) = self.hardware.load()?;
        let mut cold = Machine::new(spec, firmware, Memory::Preset)?;
        self.hardware.adjust(&mut cold)?;
        let mut cases = Vec::new();
        for path in &self.cases {
            cases.append(&mut Case::read_all(path)?);
        }

        let outcomes = run_all(&cold, &cases)?;
        let failed = outcomes.iter().filter(|outcome| !outcome.differences.is_empty()).count();
        let mut text = format!("{} ({})\n", cold.spec().name, cold.kind());
        for Outcome { case, differences } in &outcomes {
            let name = case.name.escape_debug();
            text += &if differences.is_empty() {
                format!("ok    {name}\n")
            } else {
                format!("FAIL  {name} ({})\n", case.origin)
            };
            text.extend(
                differences
                    .iter()
                    .flat_map(|difference| difference.lines())
                    .map(|line| format!("        {line}\n")),
            );
        }
        console::print(&format!("{text}{} passed, {failed} failed\n", outcomes.len() - failed))?;
        if let Some(path) = &self.junit {
            write_file(path, junit::document(&cold.spec().name, &outcomes).as_bytes())?;
        }
        Ok(if failed == 0 { Verdict::Success } else { Verdict::Failure })
    }
}

/// Runs the cases on all cores.
fn run_all<'a>(cold: &Machine, cases: &'a [Case]) -> Result<Vec<Outcome<'a>>> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let shares = thread::scope(|scope| {
        let start = |share| scope.spawn(move || run_in_turn(cold, share));
        let workers: Vec<_> = cases.chunks(cases.len().div_ceil(cores).max(1)).map(start).collect();
        let join = |worker: thread::ScopedJoinHandle<'_, _>| {
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        workers.into_iter().map(join).collect::<Result<Vec<_>>>()
    })?;
    Ok(shares.into_iter().flatten().collect())
}

/// Cases that power on alike begin from one snapshot of the machine when it is ready.
fn run_in_turn<'a>(cold: &Machine, cases: &'a [Case]) -> Result<Vec<Outcome<'a>>> {
    let mut booted = BTreeMap::new();
    let mut run = |case: &'a Case| -> Result<Outcome<'a>> {
        let mut machine = match booted.get(&case.power_on) {
            Some(snapshot) => Machine::clone(snapshot),
            None => {
                booted.entry(&case.power_on).insert_entry(case.power_on.boot(cold)?).get().clone()
            }
        };
        case.play(&mut machine)?;
        Ok(Outcome { case, differences: case.expect.differences(&machine) })
    };
    cases.iter().map(|case| run(case).with_context(|| case.origin.clone())).collect()
}
