//! `glasstty run`.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, ValueEnum};
use glasstty_debug::gdb::Server;
use glasstty_live::Options;
use glasstty_machine::{Machine, PaperFile, Report, screenshot};

use crate::front_end::FrontEnd;
use crate::options::{Setup, check_destination};
use crate::window::Desktop;
use crate::{Verdict, console, debug};

#[derive(Clone, Copy, ValueEnum)]
enum Dump {
    /// The screen's rows
    Text,
    /// The screen, the cursor, the replies and more
    Json,
}

const EXAMPLES: &str = "\
Examples:
  glasstty run hp2626a --port 2=shell
  glasstty run hp2392a --tui --port 1=serial:/dev/ttyUSB0
  glasstty run hp2621b --headless -- ls -l /
  glasstty run vt100 --headless --type '<SetUp>' --screenshot setup.png
  glasstty run concept-avt --headless --send capture --dump json";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Run {
    /// No window: run as fast as possible, and print the final screen
    #[arg(long)]
    headless: bool,
    /// No window: run inside this text terminal; Ctrl-] opens the menu
    #[arg(long, conflicts_with = "headless")]
    tui: bool,
    /// Serve GDB on this port of loopback. When headless, the machine waits for it at reset
    #[arg(long, value_name = "PORT")]
    gdb: Option<u16>,
    /// Let the power-on test take as long as it really did
    #[arg(long, conflicts_with = "headless")]
    real_power_on: bool,
    #[command(flatten)]
    setup: Setup,
    #[command(flatten)]
    outputs: Outputs,
}

/// What is written when a run ends.
#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Outputs {
    /// Print the final screen [default when headless: text]
    #[arg(long)]
    dump: Option<Dump>,
    /// Write the final picture
    #[arg(long, value_name = "OUT.png")]
    screenshot: Option<PathBuf>,
    /// Write what the printer has printed
    #[arg(long, value_name = "OUT.{txt,png,pdf}")]
    #[arg(value_parser = PathBufValueParser::new().try_map(PaperFile::new))]
    paper: Option<PaperFile>,
    /// Write the whole machine's final state
    #[arg(long, value_name = "FILE")]
    save_state: Option<PathBuf>,
}

impl Run {
    pub(crate) fn execute(mut self) -> Result<Verdict> {
        self.outputs.check()?;
        ensure!(
            !self.tui || glasstty_tui::is_possible(),
            "--tui needs a terminal that can move its cursor on standard input and output; \
             with ssh add -t, and in a script use --headless"
        );
        let mut gdb = self.gdb.map(Server::bind).transpose()?;
        let (mut session, limit) =
            if self.headless { self.setup.start()? } else { self.setup.start_interactive()? };
        self.outputs.check_against(&session.machine)?;
        let desktop = (!self.headless && !self.tui).then(Desktop::find).flatten();
        let is_watched = !self.headless && (desktop.is_some() || glasstty_tui::is_possible());
        let remote = gdb.take_if(|_| is_watched).map(debug::serve_live).transpose()?;
        let options = Options { real_power_on: self.real_power_on, limit, remote };
        // With nobody watching, a run for GDB is a headless one.
        let mut front_end = (!self.headless && gdb.is_none()).then(FrontEnd::without_a_window);
        if let Some(desktop) = desktop {
            let shown;
            (session, shown) = desktop.show(session, options, self.setup.rom_path());
            front_end = if shown { Some(FrontEnd::Window) } else { front_end };
        }
        // Said first, since a command such as `vi` will wait for keys that cannot come.
        if let Some(FrontEnd::Print(hint)) = &front_end {
            log::warn!("{hint}");
        }

        // Whatever went wrong, what the user has stored in the machine is still saved.
        let ran = match front_end {
            Some(FrontEnd::Text) => {
                let shown;
                (session, shown) = console::holding_log(|| glasstty_tui::run(session, options));
                shown.context("cannot use this terminal")
            }
            Some(FrontEnd::Window) => Ok(()),
            None | Some(FrontEnd::Print(_)) => {
                self.outputs.dump.get_or_insert(Dump::Text);
                if let Some(server) = gdb {
                    session = debug::serve_headless(server, session, limit)?;
                    Ok(())
                } else {
                    session.run_headless(limit).map_err(anyhow::Error::from)
                }
            }
        };
        let written = ran.and_then(|()| self.outputs.write(&session.machine));
        let verdict = written.map(|()| judge(&session.machine, limit.is_some()));
        session.close()?;
        verdict
    }
}

impl Outputs {
    pub(crate) fn check(&self) -> Result<()> {
        self.paper.iter().try_for_each(|paper| check_destination(paper.path()))?;
        self.screenshot.iter().chain(&self.save_state).try_for_each(|path| check_destination(path))
    }

    pub(crate) fn check_against(&self, machine: &Machine) -> Result<()> {
        Ok(self.paper.iter().try_for_each(|paper| paper.check(machine))?)
    }

    /// Tries every output, and reports the first that failed.
    pub(crate) fn write(&self, machine: &Machine) -> Result<()> {
        let state = self.save_state.as_ref().map_or(Ok(()), |path| machine.save(path));
        let picture = self.screenshot.as_ref().map_or(Ok(()), |path| screenshot(machine, path));
        let paper = self.paper.as_ref().map_or(Ok(()), |paper| paper.write(machine));
        match self.dump {
            Some(Dump::Text) => console::print(&Report::of(machine).text())?,
            Some(Dump::Json) => console::print_json(&Report::of(machine))?,
            None => {}
        }
        Ok(state.and(picture).and(paper)?)
    }
}

/// Says what the screen alone would not.
fn judge(machine: &Machine, cut_short: bool) -> Verdict {
    let Report { overruns, undelivered, .. } = Report::of(machine);
    if overruns > 0 {
        log::warn!(
            "{overruns} characters were lost: they arrived before the firmware had read the last"
        );
    }
    if undelivered > 0 && !cut_short {
        log::warn!(
            "{undelivered} host bytes were not delivered: the terminal is off line, or has stopped the host"
        );
    }
    let Some(text) = machine.unseen_text() else { return Verdict::Success };
    log::error!(
        "the screen had not shown {text:?} after {:.1} emulated seconds",
        machine.elapsed().as_secs_f64()
    );
    Verdict::Failure
}
