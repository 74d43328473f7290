//! MAME as a peer.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::Bench;
use super::process::output;

/// The machines that MAME runs to a working screen.
pub(super) const MACHINES: [&str; 2] = ["vt100", "h19"];

/// The command that runs MAME on the user's dumps, filed under MAME's names for them.
pub(super) fn command(bench: &Bench, machine: &str, seconds: &str) -> Result<Command> {
    let program = if Path::new("/usr/games/mame").exists() { "/usr/games/mame" } else { "mame" };
    let wanted = output(Command::new(program).args(["-listroms", machine]))?;

    let mut dumps = BTreeMap::new();
    for line in output(&mut bench.glasstty(&["roms"]))?.lines() {
        if let Some(bytes) = line.split_once("found: ").and_then(|(_, path)| fs::read(path).ok()) {
            dumps.insert(format!("CRC({:08x})", crc32fast::hash(&bytes)), bytes);
        }
    }
    let scratch = bench.scratch.path();
    let set = scratch.join(machine);
    fs::create_dir_all(&set)?;
    let mut found = 0;
    for words in wanted.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()) {
        let [name, size, checksum, _] = words[..] else { continue };
        let Ok(size) = size.parse() else { continue };
        found += usize::from(dumps.contains_key(checksum));
        // MAME wants keyboard ROMs too, but only warns if they are wrong.
        fs::write(set.join(name), dumps.remove(checksum).unwrap_or_else(|| vec![0; size]))?;
    }
    ensure!(found > 0, "it needs the dumps as plain files; file them with `glasstty roms add`");

    let mut command = Command::new(program);
    command.args([
        machine,
        "-noreadconfig",
        "-video",
        "none",
        "-sound",
        "none",
        "-nothrottle",
        "-skip_gameinfo",
    ]);
    command.args(["-seconds_to_run", seconds]);
    for folder in ["-rompath", "-nvram_directory", "-cfg_directory", "-snapshot_directory"] {
        command.arg(folder).arg(scratch);
    }
    Ok(command)
}

/// Times real time, from what MAME prints as it exits.
pub(super) fn speed(results: &str) -> Option<f64> {
    let percent = results.split_once("Average speed: ")?.1.split_once('%')?.0;
    Some(percent.parse::<f64>().ok()? / 100.0)
}
