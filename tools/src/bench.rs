//! `cargo xtask bench`: glasstty and MAME in turn, on the same ROMs.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

/// The machines that MAME runs to a working screen.
const IN_MAME: [&str; 2] = ["vt100", "h19"];
/// More than any of them can take in the longest run.
const TEXT_BYTES_A_SECOND: usize = 2000;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The machines to measure [default: all that can run]
    machines: Vec<String>,
    /// Emulated seconds in a run
    #[arg(long, default_value_t = 120)]
    seconds: usize,
    /// Runs of each; the fastest counts
    #[arg(long, default_value_t = 3)]
    runs: usize,
}

#[derive(Deserialize)]
struct Listing {
    name: String,
    runnable: bool,
}

/// Times real time, and peak resident MiB.
#[derive(Clone, Copy, Default)]
struct Figure {
    speed: f64,
    memory: f64,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let glasstty = build()?;
    let scratch = tempfile::tempdir()?;
    let text = scratch.path().join("text");
    let line = "The quick brown fox jumps over the lazy dog; pack my box with five dozen jugs.\r\n";
    let numbered = (0..options.seconds * TEXT_BYTES_A_SECOND / 40).map(|count| &line[count % 40..]);
    fs::write(&text, numbered.collect::<String>())?;

    let listed: Vec<Listing> =
        serde_json::from_str(&output(Command::new(&glasstty).args(["machines", "--json"]))?)?;
    let wanted = |name: &String| options.machines.is_empty() || options.machines.contains(name);
    println!(
        "| Machine | Idle | Scrolling text | Memory | MAME, idle | MAME's memory | Idle / MAME | Scrolling / MAME |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    for Listing { name, .. } in listed.iter().filter(|it| it.runnable && wanted(&it.name)) {
        let seconds = options.seconds.to_string();
        let ours = |more: &[&OsStr]| {
            let mut command = Command::new(&glasstty);
            command.args(["bench", name, "--json", "--seconds", &seconds]).args(more);
            measure(&command, |json| {
                serde_json::from_str::<serde_json::Value>(json).ok()?["speed"].as_f64()
            })
        };
        let peer = IN_MAME
            .contains(&name.as_str())
            .then(|| mame(name, &glasstty, scratch.path(), &seconds));
        let peer = peer.and_then(|command| {
            command.inspect_err(|error| eprintln!("MAME is skipped: {error:#}")).ok()
        });

        let [mut idle, mut busy, mut theirs] = [Figure::default(); 3];
        for _ in 0..options.runs {
            idle = idle.best(ours(&[])?);
            busy = busy.best(ours(&["--send".as_ref(), text.as_ref()])?);
            if let Some(command) = &peer {
                theirs = theirs.best(measure(command, mame_speed)?);
            }
        }
        print!(
            "| `{name}` | {:.0}x | {:.0}x | {:.0} MiB |",
            idle.speed,
            busy.speed,
            idle.memory.max(busy.memory)
        );
        match peer {
            Some(_) => {
                let Figure { speed, memory } = theirs;
                println!(
                    " {speed:.1}x | {memory:.0} MiB | {:.1} | {:.1} |",
                    idle.speed / speed,
                    busy.speed / speed
                );
            }
            None => println!(" | | | |"),
        }
    }
    Ok(())
}

impl Figure {
    fn best(self, other: Self) -> Self {
        Self { speed: self.speed.max(other.speed), memory: self.memory.max(other.memory) }
    }
}

fn build() -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(crate::checkout()).args([
        "build",
        "--release",
        "--message-format=json-render-diagnostics",
    ]);
    let messages = output(cargo.stderr(std::process::Stdio::inherit()))?;
    let built = |line| {
        Some(serde_json::from_str::<serde_json::Value>(line).ok()?["executable"].as_str()?.into())
    };
    messages.lines().rev().find_map(built).context("Cargo built no program")
}

/// Runs a command under GNU time. Both programs report their speed without their start-up.
fn measure(command: &Command, speed: impl Fn(&str) -> Option<f64>) -> Result<Figure> {
    let mut timed = Command::new("/usr/bin/time");
    timed.args(["--format", "%M"]).arg(command.get_program()).args(command.get_args());
    let ran = timed.output().context("cannot run /usr/bin/time; install GNU time")?;
    let (results, log) =
        (String::from_utf8_lossy(&ran.stdout), String::from_utf8_lossy(&ran.stderr));
    let kibibytes = log.lines().last().and_then(|line| line.parse::<f64>().ok());
    let figures = speed(&results)
        .zip(kibibytes)
        .with_context(|| format!("{command:?} gave no figure:\n{log}"));
    figures.map(|(speed, kibibytes)| Figure { speed, memory: kibibytes / 1024.0 })
}

/// The command that runs MAME on the user's dumps, filed under MAME's names for them.
fn mame(machine: &str, glasstty: &Path, scratch: &Path, seconds: &str) -> Result<Command> {
    let program = if Path::new("/usr/games/mame").exists() { "/usr/games/mame" } else { "mame" };
    let wanted = output(Command::new(program).args(["-listroms", machine]))?;

    let mut dumps = BTreeMap::new();
    for line in output(Command::new(glasstty).arg("roms"))?.lines() {
        if let Some(bytes) = line.split_once("found: ").and_then(|(_, path)| fs::read(path).ok()) {
            dumps.insert(format!("CRC({:08x})", crc32fast::hash(&bytes)), bytes);
        }
    }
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

fn mame_speed(results: &str) -> Option<f64> {
    let percent = results.split_once("Average speed: ")?.1.split_once('%')?.0;
    Some(percent.parse::<f64>().ok()? / 100.0)
}

fn output(command: &mut Command) -> Result<String> {
    let ran =
        command.output().with_context(|| format!("cannot run {:?}", command.get_program()))?;
    ensure!(ran.status.success(), "{command:?} failed: {}", String::from_utf8_lossy(&ran.stderr));
    Ok(String::from_utf8_lossy(&ran.stdout).into_owned())
}
