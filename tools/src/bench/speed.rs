//! Times real time, with every frame's pixels produced. glasstty and MAME take turns.

use std::process::Command;

use anyhow::{Context, Result};

use super::process::timed;
use super::{Bench, heading, mame, text};

/// More than any machine can take.
const TEXT_BYTES_A_SECOND: usize = 4000;
/// The 9816 takes no text from a host, so a program makes its own.
const BASIC: [&str; 6] = [
    "--set",
    "rom-card=basic5",
    "--until-text",
    "SCRATCH",
    "--type",
    "1 X=X+1<Return>2 PRINT X,SQR(X),SIN(X)<Return>3 GOTO 1<Return>4 END<Return><Run>",
];

/// Times real time, and peak resident MiB.
#[derive(Clone, Copy, Default)]
struct Figure {
    speed: f64,
    memory: f64,
}

pub(super) fn table(bench: &Bench, seconds: usize) -> Result<()> {
    bench.write("text", text(seconds * TEXT_BYTES_A_SECOND))?;
    let seconds = seconds.to_string();
    heading(&[
        "Machine",
        "Idle",
        "Scrolling",
        "Memory",
        "MAME, idle",
        "Its memory",
        "Ours / MAME's",
    ]);
    for name in &bench.machines {
        let ours = |more: &[&str]| {
            bench.glasstty(&[&["bench", name, "--json", "--seconds", &seconds], more].concat())
        };
        let work: &[&str] = if name == "hp9816" { &BASIC } else { &["--send", "text"] };
        let peer = mame::MACHINES.contains(&&**name).then(|| mame::command(bench, name, &seconds));
        let peer = peer.and_then(|command| {
            command.inspect_err(|error| eprintln!("MAME is skipped: {error:#}")).ok()
        });

        let [mut idle, mut busy, mut theirs] = [Figure::default(); 3];
        for _ in 0..bench.runs {
            idle.improve(&ours(&[]), our_speed)?;
            busy.improve(&ours(work), our_speed)?;
            peer.iter().try_for_each(|command| theirs.improve(command, mame::speed))?;
        }
        let memory = idle.memory.max(busy.memory);
        print!("| `{name}` | {:.0}x | {:.0}x | {memory:.0} MiB |", idle.speed, busy.speed);
        let Figure { speed, memory } = theirs;
        let (idle, busy) = (idle.speed / speed, busy.speed / speed);
        match peer {
            Some(_) => {
                println!(" {speed:.1}x | {memory:.0} MiB | {idle:.1} idle, {busy:.1} scrolling |");
            }
            None => println!(" | | |"),
        }
    }
    Ok(())
}

impl Figure {
    /// Both programs report their own speed, which leaves out their start-up.
    fn improve(&mut self, command: &Command, speed: fn(&str) -> Option<f64>) -> Result<()> {
        let ran = timed(command)?;
        let speed = speed(&ran.results).with_context(|| format!("{command:?} gave no figure"))?;
        *self = Self { speed: self.speed.max(speed), memory: self.memory.max(ran.memory) };
        Ok(())
    }
}

fn our_speed(json: &str) -> Option<f64> {
    serde_json::from_str::<serde_json::Value>(json).ok()?["speed"].as_f64()
}
