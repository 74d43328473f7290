//! `glasstty roms`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, Subcommand};
use glasstty_dumps::{Chip, Inventory, SearchPath, user_rom_folder};
use glasstty_machine::Spec;

use crate::{Verdict, console};

const EXAMPLES: &str = "\
Examples:
  glasstty roms
  glasstty roms ~/mame/roms
  glasstty roms add ~/Downloads/vt100.zip";

#[derive(Args)]
#[command(args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
pub(crate) struct Roms {
    /// Folders, zips or files to search [default: GLASSTTY_ROMS, then the user ROM folder]
    path: Vec<PathBuf>,
    /// The same as PATH
    #[arg(long, value_name = "PATH")]
    rom_path: Vec<PathBuf>,
    #[command(subcommand)]
    filing: Option<Filing>,
}

#[derive(Subcommand)]
enum Filing {
    /// Copy every dump that is recognised into the user ROM folder
    Add {
        /// Folders, zips or files
        #[arg(required = true)]
        path: Vec<PathBuf>,
    },
}

impl Roms {
    pub(crate) fn execute(self) -> Result<Verdict> {
        let specs = Spec::built_in()?;
        let places = match &self.filing {
            Some(Filing::Add { path }) => SearchPath::new(path)?,
            None => SearchPath::new(&[self.path, self.rom_path].concat())?,
        };
        let inventory = Inventory::search(specs.iter().flat_map(|spec| &spec.sockets), &places)?;
        inventory.skipped().iter().for_each(|reason| log::warn!("{reason}"));
        if self.filing.is_some() {
            add(&specs, &inventory, &places)?;
        } else {
            let sections: String = specs.iter().map(|spec| section(spec, &inventory)).collect();
            console::print(&format!("{sections}Searched:\n{}\n", places.to_string().trim_end()))?;
        }
        Ok(Verdict::Success)
    }
}

fn add(specs: &[Spec], inventory: &Inventory, places: &SearchPath) -> Result<()> {
    let folder = user_rom_folder()?;
    let mut lines = String::new();
    for spec in specs {
        let filed = inventory.file_away(&spec.name, &spec.sockets, &folder)?;
        lines.extend(filed.iter().map(|chip| format!("{chip}\n")));
    }
    let chips = specs.iter().flat_map(|spec| &spec.sockets).flat_map(|socket| socket.chips());
    chips.flat_map(|chip| inventory.near_misses(chip)).for_each(|miss| log::warn!("{miss}"));
    ensure!(
        !lines.is_empty(),
        "no known dump was found; `glasstty roms` lists their checksums. Searched:\n{places}"
    );
    console::print(&lines)
}

/// A machine's chips, a line each.
fn section(spec: &Spec, inventory: &Inventory) -> String {
    let mut rows = Vec::new();
    for socket in &spec.sockets {
        let absent = match (&socket.builtin, socket.optional) {
            (Some(_), _) => "missing (open firmware stands in)",
            (None, true) => "missing (optional)",
            (None, false) => "missing",
        };
        let row = |chip: &Chip| {
            let misses = inventory.near_misses(chip).iter().map(|miss| format!("; {miss}"));
            let status = match inventory.location(chip) {
                Some(place) => format!("found: {place}"),
                None => [absent.to_owned()].into_iter().chain(misses).collect(),
            };
            [
                format!("  {}", socket.name),
                chip.part.clone(),
                format!("{} bytes", chip.size),
                chip.crc32.to_string(),
                status,
            ]
        };
        rows.extend(socket.chips().map(row));
    }
    let body = if rows.is_empty() {
        "  no dump is known; it runs open firmware\n".to_owned()
    } else {
        console::table(&rows)
    };
    format!("{} ({})\n{body}\n", spec.name, spec.title)
}
