//! The options that choose a machine, set it up and connect it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use glasstty_core::board::{Control, Fault};
use glasstty_core::serial::LineInput;
use glasstty_core::time::Ticks;
use glasstty_dumps::{Replacement, SearchPath};
use glasstty_host::LinkSpec;
use glasstty_live::Home;
use glasstty_machine::{Action, Firmware, Machine, Memory, NvmFile, Patience, Recording, Spec};
use glasstty_session::{HostLog, Session};
use serde::Deserialize;

use crate::notation::{self, Framing, Limit};
use crate::steps::Steps;

/// Which machine, with which ROMs and options.
#[derive(Args)]
#[command(next_help_heading = "Machine")]
pub(crate) struct Hardware {
    /// A name from `glasstty machines`, or the path of a machine file
    #[arg(help_heading = "Arguments")]
    pub(crate) machine: PathBuf,
    /// A folder, zip or file to search for dumps, in place of GLASSTTY_ROMS and the user ROM folder
    #[arg(long, value_name = "PATH")]
    pub(crate) rom_path: Vec<PathBuf>,
    /// Put this image in this socket, known or not
    #[arg(long, value_name = "SOCKET=FILE")]
    pub(crate) rom: Vec<Replacement>,
    /// Change an option of the machine file; `glasstty machines MACHINE` lists them
    #[arg(long, value_name = "KEY=VALUE", value_parser = notation::assignment)]
    pub(crate) set: Vec<(String, String)>,
    /// Break a bit of memory: rom:ADDRESS:BIT, or ram:ADDRESS:BIT=LEVEL
    #[arg(long, value_parser = notation::fault)]
    pub(crate) fault: Vec<Fault>,
}

impl Hardware {
    pub(crate) fn load(&self) -> Result<(Spec, Firmware)> {
        let spec = Spec::find(&self.machine)?;
        let firmware =
            Firmware::load_for(&spec, &self.set, &self.rom, &SearchPath::new(&self.rom_path)?)?;
        Ok((spec, firmware))
    }

    pub(crate) fn adjust(&self, machine: &mut Machine) -> Result<()> {
        for (name, value) in &self.set {
            machine.set(name, value).context("--set")?;
        }
        self.fault
            .iter()
            .try_for_each(|&fault| machine.operate(Control::Fault(fault)).context("--fault"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Flow {
    /// The host obeys the terminal's XON/XOFF, ENQ/ACK or modem lines
    Auto,
    /// Bytes arrive at line rate regardless
    Off,
}

/// Everything that `run` and its relatives need to begin.
#[derive(Args)]
pub(crate) struct Setup {
    #[command(flatten)]
    hardware: Hardware,
    /// Where the non-volatile memory lives, or `blank` [default: your data folder; when
    /// headless, a throw-away copy of the preset]
    #[arg(long, value_name = "FILE", help_heading = "Machine")]
    nvm: Option<PathBuf>,

    /// What a port leads to: shell, exec:COMMAND, pty, serial:DEVICE, tcp:HOST:PORT,
    /// telnet:HOST:PORT, listen:[ADDRESS:]PORT, file:PATH, loopback or none
    #[arg(long, value_name = "N=LINK", value_parser = notation::port_link, help_heading = "Host")]
    port: Vec<(u8, LinkSpec)>,
    /// Whether the host obeys flow control [default: auto]
    #[arg(long, help_heading = "Host")]
    flow: Option<Flow>,
    /// Hold port 1's host to a rate and framing, such as 4800,7E1, whatever the terminal is set to
    #[arg(long, value_name = "RATE,FRAMING", help_heading = "Host")]
    host_format: Option<Framing>,
    /// A program to put on port 1
    #[arg(last = true, help_heading = "Arguments")]
    command: Vec<OsString>,

    #[command(flatten)]
    steps: Steps,

    /// Stop at N emulated seconds from power-on; +N counts from a loaded state
    #[arg(long, value_name = "N", help_heading = "Time", allow_negative_numbers = true)]
    seconds: Option<Limit>,
    /// Begin from a saved state
    #[arg(long, value_name = "FILE", help_heading = "Time")]
    load_state: Option<PathBuf>,
    /// Write all input, with its emulated time
    #[arg(long, value_name = "FILE", help_heading = "Time")]
    record: Option<PathBuf>,
    /// Play a recording back
    #[arg(long, value_name = "FILE", help_heading = "Time", conflicts_with_all = ["load_state", "nvm"])]
    replay: Option<PathBuf>,
}

impl Setup {
    /// The machine, connected and with its script waiting, and when it is to stop.
    pub(crate) fn start(&self) -> Result<(Session, Option<Ticks>)> {
        self.start_with(false)
    }

    /// The same for a person to use: port 1 has a shell, and the terminal's settings are kept.
    pub(crate) fn start_interactive(&self) -> Result<(Session, Option<Ticks>)> {
        self.start_with(true)
    }

    /// The places given to search for dumps.
    pub(crate) fn rom_path(&self) -> &[PathBuf] {
        &self.hardware.rom_path
    }

    fn start_with(&self, interactive: bool) -> Result<(Session, Option<Ticks>)> {
        let (spec, firmware) = self.hardware.load()?;
        let patience = if self.seconds.is_some() { Patience::Unlimited } else { Patience::Limited };
        let actions = self.steps.actions(&spec, patience)?;
        self.record.as_deref().map(check_destination).transpose()?;

        let blank = self.nvm.as_deref() == Some(Path::new("blank"));
        // Someone else's state or recording must not overwrite the user's own settings.
        let own = interactive && self.replay.is_none() && self.load_state.is_none();
        let usual = || own.then(|| Home::usual().nvm(&spec, firmware.kind(&spec))).flatten();
        let nvm = self.nvm.clone().or_else(usual).filter(|_| !blank);
        let nvm = nvm.map(|path| NvmFile::open(&path, &spec)).transpose()?;
        let (machine, recorded_until) = if let Some(path) = &self.replay {
            Recording::replay(path, spec, &firmware).map(|(machine, end)| (machine, Some(end)))?
        } else if let Some(path) = &self.load_state {
            (Machine::load(path, spec, &firmware)?, None)
        } else {
            let unfiled = if blank { Memory::Blank } else { Memory::Preset };
            (Machine::new(spec, firmware, nvm.as_ref().map_or(unfiled, NvmFile::memory))?, None)
        };

        let mut session = Session::new(machine);
        if !interactive {
            session.host_log = HostLog::UNKEPT;
        }
        self.hardware.adjust(&mut session.machine)?;
        let live = self.connect(&mut session, interactive)?;
        if let Some(file) = nvm {
            session.keep_nvm(file)?;
        }
        if let Some(path) = &self.record {
            session.record(path.clone());
        }

        let machine = &mut session.machine;
        let goes_on = live || !self.steps.is_empty();
        if let Some(end) = recorded_until.filter(|_| goes_on) {
            machine.enqueue(Action::Wait(
                machine
                    .board()
                    .crystal()
                    .duration(end.since(machine.now().max(machine.ready_at()))),
            ));
        }
        if live && matches!(actions.first(), Some(Action::Type(_))) {
            // Let the host start, and prompt.
            machine.enqueue(Action::Settle);
        }
        actions.into_iter().for_each(|action| machine.enqueue(action));
        let limit = self.limit(machine).or(recorded_until.filter(|_| !goes_on));
        Ok((session, limit))
    }

    /// Returns whether any link has a live host.
    fn connect(&self, session: &mut Session, interactive: bool) -> Result<bool> {
        let mut links = self.port.clone();
        if !self.command.is_empty() {
            ensure!(
                links.iter().all(|&(port, _)| port != 0),
                "port 1 has both --port and -- COMMAND; give one"
            );
            links.push((0, LinkSpec::Command(self.command.clone())));
        }
        if interactive && self.replay.is_none() && links.iter().all(|&(port, _)| port != 0) {
            // A state holds code and keys still to be pressed, and may be a stranger's.
            if self.load_state.is_none() && session.machine.spec().is_trusted() {
                links.push((0, LinkSpec::Shell));
            } else {
                log::warn!(
                    "port 1 has no shell, since this file could type into it; \
                     if you trust the file, add --port 1=shell"
                );
            }
        }
        let Session { machine, cables, .. } = session;
        for (port, link) in &links {
            machine.operate(cables.plug(*port, link.clone())).context("--port")?;
        }
        if let Some(flow) = self.flow {
            machine.obey_flow_control(flow == Flow::Auto)?;
        }
        if let Some(framing) = self.host_format {
            let input = LineInput::Format(Some(framing.on(machine.board().crystal())));
            machine.operate(Control::Line { port: 0, input })?;
        }
        Ok(links.iter().any(|(_, link)| link.is_live()))
    }

    fn limit(&self, machine: &Machine) -> Option<Ticks> {
        let Limit { span, relative } = self.seconds?;
        let limit =
            machine.ticks(span).saturating_add(if relative { machine.now() } else { Ticks::ZERO });
        if span < machine.elapsed() && !relative {
            let (at, span) = (machine.elapsed().as_secs_f64(), span.as_secs_f64());
            log::warn!(
                "the state is already at {at:.3} seconds; write --seconds +{span} to run on from there"
            );
        }
        Some(limit)
    }
}

/// Refuses, before a long run, a path that could not be written after it.
pub(crate) fn check_destination(path: &Path) -> Result<()> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    ensure!(
        folder.is_dir(),
        "cannot write {}: there is no folder {}",
        path.display(),
        folder.display()
    );
    ensure!(!path.is_dir(), "cannot write {}: it is a folder", path.display());
    Ok(())
}
