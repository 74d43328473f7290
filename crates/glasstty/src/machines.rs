//! `glasstty machines`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use glasstty_dumps::{Inventory, SearchPath};
use glasstty_machine::{Availability, Kind, Spec};
use serde::Serialize;

use crate::{Verdict, console};

const EXAMPLES: &str = "\
Examples:
  glasstty machines
  glasstty machines hp2621b";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Machines {
    /// Describe this machine's sockets, options and keys
    machine: Option<PathBuf>,
    /// A folder, zip or file to search for dumps
    #[arg(long, value_name = "PATH")]
    rom_path: Vec<PathBuf>,
    /// Print an array of JSON objects
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Listing<'a> {
    name: &'a str,
    title: &'a str,
    kind: Kind,
    /// Every socket that it needs can be filled.
    runnable: bool,
    roms: &'static str,
    term: &'a str,
    sockets: Vec<&'a str>,
    options: BTreeMap<&'a str, Choices<'a>>,
    keys: Vec<&'a str>,
}

#[derive(Serialize)]
struct Choices<'a> {
    help: &'a str,
    values: Vec<&'a str>,
    default: &'a str,
}

impl Machines {
    pub(crate) fn execute(self) -> Result<Verdict> {
        let specs = match &self.machine {
            Some(machine) => vec![Spec::find(machine)?],
            None => Spec::built_in()?,
        };
        let inventory = Inventory::search(
            specs.iter().flat_map(|spec| &spec.sockets),
            &SearchPath::new(&self.rom_path)?,
        )?;
        let listings: Vec<Listing<'_>> =
            specs.iter().map(|spec| Listing::of(spec, &inventory)).collect();
        if self.json {
            console::print_json(&listings)?;
            return Ok(Verdict::Success);
        }

        let heading = ["MACHINE", "TERMINAL", "KIND", "ROMS"].map(String::from);
        let row = |it: &Listing<'_>| {
            [it.name.into(), it.title.into(), it.kind.to_string(), it.roms.into()]
        };
        console::print(&console::table(
            &[vec![heading], listings.iter().map(row).collect()].concat(),
        ))?;
        if self.machine.is_some() {
            listings.iter().try_for_each(|listing| console::print(&listing.details()))?;
        }
        Ok(Verdict::Success)
    }
}

impl<'a> Listing<'a> {
    fn of(spec: &'a Spec, inventory: &Inventory) -> Self {
        let Availability { kind, dumped, runnable } = Availability::of(spec, inventory);
        let choices = |(name, option): (&'a String, &'a glasstty_machine::Setting)| {
            (
                name.as_str(),
                Choices {
                    help: &option.help,
                    values: option.values().collect(),
                    default: &option.default,
                },
            )
        };
        let names =
            spec.keyboard.keys.iter().map(|key| &key.name).chain(spec.keyboard.aliases.keys());
        Self {
            name: &spec.name,
            title: &spec.title,
            kind,
            runnable,
            roms: match (dumped, runnable) {
                (true, _) => "found",
                (false, true) => "built in",
                (false, false) => "missing",
            },
            term: &spec.terminal.term,
            sockets: spec.sockets.iter().map(|socket| socket.name.as_str()).collect(),
            options: spec.options.iter().map(choices).collect(),
            keys: names.map(String::as_str).collect(),
        }
    }

    fn details(&self) -> String {
        let option = |(name, choices): (&&str, &Choices<'_>)| {
            let values = if choices.values.is_empty() {
                String::new()
            } else {
                format!(" ({})", choices.values.join(", "))
            };
            [format!("  {name}={}", choices.default), format!("{}{values}", choices.help)]
        };
        let options = console::table(&self.options.iter().map(option).collect::<Vec<_>>());
        let keys: String =
            self.keys.chunks(12).map(|line| format!("  {}\n", line.join(" "))).collect();
        let sockets = self.sockets.join(" ");
        format!(
            "\nSockets, for --rom:\n  {sockets}\n\nOptions, for --set:\n{options}\nKeys, for --type:\n{keys}"
        )
    }
}
