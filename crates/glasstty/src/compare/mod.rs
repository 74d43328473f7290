//! `glasstty compare`, and `glasstty extract`.

mod expected;
mod inputs;
mod origin;
mod outputs;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::Args;
use glasstty_compare::{Aspects, Comparison, Format, Input, Looks, PeerSpec, Rules, compare};
use glasstty_dumps::Replacement;
use glasstty_machine::{Machine, Memory};
use indicatif::{ProgressBar, ProgressStyle};

use self::inputs::Sources;
use self::outputs::Outputs;
use crate::options::Hardware;
use crate::{Verdict, console, notation};

const EXAMPLES: &str = "\
Examples:
  glasstty compare vt100 --against tmux typescript --report tmux.html
  glasstty compare vt100 --against 'exec:./my-emulator --dump' captures/
  glasstty compare vt100 --against alacritty --generate 200 --seed 1 --save-case found.jsonl
  glasstty compare vt100 --against machine:vt100 --peer-rom program=other.bin demo.cast";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Compare {
    #[command(flatten)]
    hardware: Hardware,
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    peers: Peers,

    /// Leave out text, cursor, replies, enhancements, or one enhancement such as blink
    #[arg(long, value_name = "WHAT", value_delimiter = ',', help_heading = "Comparison")]
    ignore: Vec<Aspects>,
    /// Where to compare: at the `end`, also before text is cleared or scrolls off (`pages`), or
    /// after all `bytes`
    #[arg(long, value_name = "WHERE", default_value = "pages", help_heading = "Comparison")]
    look: Looks,
    /// Compare with what the cases expect, and run no machine: this needs no ROM
    #[arg(long, help_heading = "Comparison")]
    #[arg(conflicts_with_all = ["generate", "report", "save_case", "table", "look"])]
    expected: bool,

    #[command(flatten)]
    outputs: Outputs,
}

#[derive(Args)]
#[command(next_help_heading = "Peer")]
struct Peers {
    /// alacritty, tmux, libvterm, pyte, machine:MACHINE or exec:COMMAND; may be repeated
    #[arg(long, value_name = "PEER", required = true)]
    against: Vec<PeerSpec<PathBuf>>,
    /// As --rom, for a peer that is a machine
    #[arg(long, value_name = "SOCKET=FILE")]
    peer_rom: Vec<Replacement>,
    /// As --set, for a peer that is a machine
    #[arg(long, value_name = "KEY=VALUE", value_parser = notation::assignment)]
    peer_set: Vec<(String, String)>,
    /// How long a peer has for one screen [default: 10, and 1 more for each 10 KB]
    #[arg(long, value_name = "SECONDS", value_parser = notation::seconds)]
    timeout: Option<Duration>,
}

impl Compare {
    pub(crate) fn execute(self) -> Result<Verdict> {
        self.outputs.check(&self.sources)?;
        let peers = self.peers.resolve(&self.hardware)?;
        let rules = Rules {
            wanted: !self.ignore.iter().copied().collect::<Aspects>(),
            looks: self.look,
            simplify: self.sources.generates(),
            pictures: self.outputs.needs_pictures(),
            timeout: self.peers.timeout,
        };
        anyhow::ensure!(!rules.wanted.is_empty(), "--ignore leaves nothing to compare");
        let same = if self.expected {
            expected::compare(&self, &peers, rules)?
        } else {
            self.with_machine(&peers, rules)?
        };
        Ok(if same { Verdict::Success } else { Verdict::Failure })
    }

    fn with_machine(&self, peers: &[PeerSpec], rules: Rules) -> Result<bool> {
        let machine = Arc::new(power_on(&self.hardware)?);
        let (inputs, origins): (Vec<_>, Vec<_>) = self.sources.read(&machine)?.into_iter().unzip();
        let mut comparisons = Vec::new();
        for peer in peers {
            let mut comparison = compare_with_progress(&machine, peer, &inputs, rules)?;
            for (index, outcome) in comparison.outcomes.iter_mut().enumerate() {
                if let Some(finding) = &mut outcome.finding {
                    let command = origins[index].debugger(&self.hardware, &inputs[index], finding);
                    finding.debugger = Some(command);
                }
            }
            comparisons.push(comparison);
        }
        let results = outputs::Results { peers, rules, inputs, origins, comparisons };
        self.outputs.write(&results, self)?;
        Ok(results.comparisons.iter().all(Comparison::is_same))
    }
}

impl Peers {
    fn resolve(&self, hardware: &Hardware) -> Result<Vec<PeerSpec>> {
        let has_machine = self.against.iter().any(|peer| matches!(peer, PeerSpec::Machine(_)));
        anyhow::ensure!(
            has_machine || self.peer_rom.is_empty() && self.peer_set.is_empty(),
            "--peer-rom and --peer-set need --against machine:MACHINE"
        );
        let build = |machine| {
            let (rom, set) = (self.peer_rom.clone(), self.peer_set.clone());
            let rom_path = hardware.rom_path.clone();
            power_on(&Hardware { machine, rom_path, rom, set, fault: Vec::new() })
                .context("the peer")
        };
        self.against.iter().map(|peer| peer.clone().resolve(build)).collect()
    }
}

fn power_on(hardware: &Hardware) -> Result<Machine> {
    let (spec, firmware) = hardware.load()?;
    let mut machine = Machine::new(spec, firmware, Memory::Preset)?;
    hardware.adjust(&mut machine)?;
    Ok(machine)
}

/// The bar shows only on a terminal.
fn compare_with_progress(
    machine: &Arc<Machine>,
    peer: &PeerSpec,
    inputs: &[Input],
    rules: Rules,
) -> Result<Comparison> {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} inputs, {eta} left")?;
    let bar = ProgressBar::new(inputs.len() as u64).with_style(style);
    if inputs.len() > 1 {
        bar.tick();
    }
    let comparison = compare(machine, peer, inputs, rules, &|_| bar.inc(1));
    bar.finish_and_clear();
    Ok(comparison?)
}

#[derive(Args)]
pub(crate) struct Extract {
    /// A capture; - is standard input
    file: PathBuf,
    /// raw, typescript, ttyrec, asciicast or recording [default: by its contents]
    #[arg(long)]
    format: Option<Format>,
}

impl Extract {
    pub(crate) fn execute(self) -> Result<Verdict> {
        let (format, file) = inputs::open(&self.file, self.format)?;
        console::print_bytes(&format.host_bytes(&self.file, file, None)?)?;
        Ok(Verdict::Success)
    }
}
