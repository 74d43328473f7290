//! `glasstty debug`, and the GDB stub of `glasstty run`.

mod answer;
pub(crate) mod bench;
mod commands;
mod prompt;

use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use anyhow::{Context, Result, ensure};
use clap::Args;
use glasstty_core::time::Ticks;
use glasstty_debug::gdb::Server;
use glasstty_debug::{Debugger, lines};
use glasstty_live::{Home, Remote};
use glasstty_machine::read_text;
use glasstty_session::Session;

use self::commands::Desk;
use self::prompt::Prompt;
use crate::options::Setup;
use crate::run::Outputs;
use crate::{Verdict, console};

const SCRIPT_LIMIT_MIB: u64 = 16;
const EXAMPLES: &str = "\
Examples:
  glasstty debug hp2621b                  a prompt, where `help` lists the commands
  glasstty debug vt100 --send FILE -e 'run 3' -e 'blame 0 0'
  glasstty debug hp2621b -x commands.txt --json
  glasstty debug hp2621b --gdb 2331";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Debug {
    /// Take the commands from this file, in place of standard input
    #[arg(short = 'x', long, value_name = "FILE")]
    script: Option<PathBuf>,
    /// Carry out this command first; may repeat
    #[arg(short = 'e', long, value_name = "COMMAND")]
    execute: Vec<String>,
    /// Answer each command with one JSON object on one line
    #[arg(long)]
    json: bool,
    /// Load symbols: an ELF file, SDCC's .noi or .cdb, or a list of labels; may repeat
    #[arg(long, value_name = "FILE")]
    symbols: Vec<PathBuf>,
    /// Serve GDB on this port of loopback as well
    #[arg(long, value_name = "PORT")]
    gdb: Option<u16>,
    /// This command never opens a window, so these two of `run`'s options change nothing.
    #[arg(long, alias = "tui", hide = true)]
    headless: bool,
    #[command(flatten)]
    setup: Setup,
    #[command(flatten)]
    outputs: Outputs,
}

/// The debugger, between the commands and GDB. It is taken out at the end.
type Shared = Arc<Mutex<Option<Debugger>>>;

/// Carries out lines, and prints the answers.
struct Interpreter {
    debugger: Shared,
    desk: Desk,
    json: bool,
    failures: usize,
}

impl Debug {
    pub(crate) fn execute(self) -> Result<Verdict> {
        self.outputs.check()?;
        let script =
            self.script.as_ref().map(|path| read_text(path, SCRIPT_LIMIT_MIB)).transpose()?;
        let server = self.gdb.map(Server::bind).transpose()?;
        let (session, limit) = self.setup.start()?;
        self.outputs.check_against(&session.machine)?;
        let mut debugger = open(session, limit);
        for path in &self.symbols {
            debugger.load_symbols(path).context("--symbols")?;
        }

        let debugger = Arc::new(Mutex::new(Some(debugger)));
        let desk = Desk::default();
        let mut interpreter = Interpreter { debugger, desk, json: self.json, failures: 0 };
        let ran = self.converse(&mut interpreter, script.as_deref(), server);

        // Whatever went wrong, what the user has stored in the machine is still saved.
        let session = take_session(&interpreter.debugger)?;
        let written = ran.and_then(|()| self.outputs.write(&session.machine));
        session.close()?;
        written?;
        let failures = interpreter.failures;
        ensure!(failures == 0, "{failures} of the commands failed; `help` explains each");
        Ok(Verdict::Success)
    }

    fn converse(
        &self,
        interpreter: &mut Interpreter,
        script: Option<&str>,
        server: Option<Server>,
    ) -> Result<()> {
        let at_prompt = script.is_none() && io::stdin().is_terminal();
        if at_prompt {
            let interrupt = interpreter.with(|_, debugger| debugger.interrupt_flag());
            signal_hook::flag::register(
                signal_hook::consts::SIGINT,
                interrupt.unwrap_or_default(),
            )?;
        }
        interpreter.obey_all(self.execute.iter().cloned(), "-e")?;
        if let Some((path, script)) = self.script.as_ref().zip(script) {
            interpreter.obey_all(lines(script).map(str::to_owned), &path.to_string_lossy())?;
        }
        let debugger = Arc::clone(&interpreter.debugger);
        let server = server.filter(|_| !interpreter.desk.is_closed);
        let gdb = server.map(announce).transpose()?;
        let gdb =
            gdb.map(|server| thread::spawn(move || server.serve(&*debugger, commands::monitor)));

        if at_prompt {
            return interpreter.sit_at_prompt();
        } else if script.is_none() {
            interpreter.obey_all(input_lines()?, "standard input")?;
        }
        if let Some(gdb) = gdb.filter(|_| !interpreter.desk.is_closed) {
            gdb.join().ok();
        }
        Ok(())
    }
}

impl Interpreter {
    fn with<T>(&mut self, job: impl FnOnce(&mut Desk, &mut Debugger) -> T) -> Option<T> {
        let mut held = self.debugger.lock().unwrap_or_else(PoisonError::into_inner);
        held.as_mut().map(|debugger| job(&mut self.desk, debugger))
    }

    fn obey_all(&mut self, lines: impl Iterator<Item = String>, source: &str) -> Result<()> {
        let mut numbered = (1..).zip(lines);
        while !self.desk.is_closed
            && let Some((number, line)) = numbered.next()
        {
            self.failures += usize::from(!self.obey(&line, Some((source, number)))?);
        }
        Ok(())
    }

    /// Returns whether the command could be carried out.
    fn obey(&mut self, line: &str, place: Option<(&str, usize)>) -> Result<bool> {
        let outcome = self.with(|desk, debugger| {
            debugger.interrupt_flag().store(false, Ordering::Relaxed);
            desk.obey(debugger, line)
        });
        let Some(outcome) = outcome.flatten() else { return Ok(true) };
        let succeeded = outcome.is_ok();
        let answer = outcome.unwrap_or_else(|error| answer::failure(&error, line, place));
        match (self.json, succeeded) {
            (true, _) => console::print_json(&answer.json)?,
            (false, true) => console::print(&answer.text)?,
            (false, false) => log::error!("{}", answer.text.trim_end()),
        }
        Ok(succeeded)
    }

    /// Mistakes here are the user's own affair, and do not count as failures.
    fn sit_at_prompt(&mut self) -> Result<()> {
        self.failures = 0;
        let mut prompt = Prompt::new(Arc::clone(&self.debugger))?;
        if !self.json && !self.desk.is_closed {
            console::print("`help` lists the commands, Tab completes, and Ctrl-C stops a run.\n")?;
            self.obey("where", None)?;
        }
        while !self.desk.is_closed
            && let Some(line) = prompt.next_line()?
        {
            self.obey(&line, None)?;
        }
        Ok(())
    }
}

/// A debugger with our firmware's symbols and the user's own labels.
fn open(session: Session, limit: Option<Ticks>) -> Debugger {
    let mut debugger = Debugger::new(session);
    debugger.limit_time(limit);
    Home::usual().load_symbols(&mut debugger).unwrap_or_else(|cause| log::warn!("{cause}"));
    debugger
}

/// `run --headless --gdb`: the machine stands at reset until GDB moves it.
pub(crate) fn serve_headless(
    server: Server,
    session: Session,
    limit: Option<Ticks>,
) -> Result<Session> {
    let debugger = Mutex::new(Some(open(session, limit)));
    announce(server)?.serve(&debugger, commands::monitor);
    take_session(&debugger)
}

/// `run --gdb` for a person: the machine runs, and stands still only while GDB has stopped it.
pub(crate) fn serve_live(server: Server) -> Result<&'static Remote> {
    static REMOTE: Remote = Remote::new();
    let server = announce(server)?;
    // The terminal is the user's to close, so GDB's `kill` only detaches.
    thread::spawn(move || while server.serve(&REMOTE, commands::monitor) {});
    Ok(&REMOTE)
}

fn announce(server: Server) -> Result<Server> {
    eprintln!("Listening for GDB: target remote {}", server.address()?);
    Ok(server)
}

fn take_session(debugger: &Mutex<Option<Debugger>>) -> Result<Session> {
    let debugger = debugger.lock().unwrap_or_else(PoisonError::into_inner).take();
    Ok(debugger.context("the debugger is gone")?.into_session())
}

/// Each line is obeyed as it comes, so that a program can converse. Bytes that are not UTF-8 make
/// one command wrong, and not the whole input. UTF-16 is a file, and is read as one.
fn input_lines() -> Result<Box<dyn Iterator<Item = String>>> {
    let owned = |text: &str| lines(text).map(str::to_owned).collect::<Vec<_>>();
    let is_wide = |start: &[u8]| start.iter().take(2).any(|byte| [0, 0xFE, 0xFF].contains(byte));
    if io::stdin().lock().fill_buf().is_ok_and(is_wide) {
        return Ok(Box::new(owned(&read_text("-".as_ref(), SCRIPT_LIMIT_MIB)?).into_iter()));
    }
    let next = move || {
        let (mut input, mut line) = (io::stdin().lock(), Vec::new());
        input.by_ref().take(SCRIPT_LIMIT_MIB << 20).read_until(b'\n', &mut line).ok()?;
        if line.len() as u64 == SCRIPT_LIMIT_MIB << 20 && !line.ends_with(b"\n") {
            input.skip_until(b'\n').ok()?;
        }
        let text = String::from_utf8_lossy(&line);
        (!line.is_empty()).then(|| owned(text.trim_start_matches('\u{FEFF}')))
    };
    Ok(Box::new(std::iter::from_fn(next).flatten()))
}
