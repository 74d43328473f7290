//! Results go to standard output and everything else to standard error.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{panic, thread};

use anyhow::{Context, Result};
use log::{Level, LevelFilter, Log, Metadata, Record};

/// The most of the log that is held back, in bytes.
const HELD_LIMIT: usize = 1 << 20;

/// Prints a result. A reader that has left, as `head` does, is no error.
pub(crate) fn print(text: &str) -> Result<()> {
    print_bytes(text.as_bytes())
}

/// The same, for a result that need not be text.
pub(crate) fn print_bytes(bytes: &[u8]) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write to standard output"),
    }
}

/// Prints a value as one line of JSON.
pub(crate) fn print_json(value: &impl serde::Serialize) -> Result<()> {
    print(&(serde_json::to_string(value)? + "\n"))
}

/// Lines of columns, each as wide as its widest cell.
pub(crate) fn table<const N: usize>(rows: &[[String; N]]) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: [usize; N] = std::array::from_fn(width);
    let line = |row: &[String; N]| {
        let cells: Vec<String> =
            row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        cells.join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

pub(crate) fn start_logging(verbosity: u8) {
    let report_panic = panic::take_hook();
    panic::set_hook(Box::new(move |panic| match thread::current().name() {
        Some(glasstty_machine::TRIAL_THREAD) => log::debug!("{panic}"),
        _ => report_panic(panic),
    }));
    let levels = [LevelFilter::Warn, LevelFilter::Info, LevelFilter::Debug];
    log::set_max_level(levels.get(usize::from(verbosity)).copied().unwrap_or(LevelFilter::Trace));
    log::set_logger(&StandardError).ok();
}

/// Keeps the log off the terminal while `job` draws on it, and prints it afterwards.
pub(crate) fn holding_log<T>(job: impl FnOnce() -> T) -> T {
    *held_log() = io::stderr().is_terminal().then(Vec::new);
    let result = job();
    io::stderr().write_all(&held_log().take().unwrap_or_default()).ok();
    result
}

/// Messages quote files, which may be a stranger's: none may send the user's terminal a control.
fn harmless(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character.is_control() && !matches!(character, '\n' | '\t') {
            true => shown.extend(character.escape_default()),
            false => shown.push(character),
        }
    }
    shown
}

fn held_log() -> MutexGuard<'static, Option<Vec<u8>>> {
    static HELD: Mutex<Option<Vec<u8>>> = Mutex::new(None);
    HELD.lock().unwrap_or_else(PoisonError::into_inner)
}

struct StandardError;

impl Log for StandardError {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.target().starts_with("glasstty") || log::max_level() >= Level::Trace
    }

    fn log(&self, record: &Record<'_>) {
        let label = match record.level() {
            _ if record.target() == glasstty_session::ANNOUNCEMENT => "",
            Level::Error => "error: ",
            Level::Warn => "warning: ",
            _ => "",
        };
        if self.enabled(record.metadata()) {
            let line = harmless(&format!("{label}{}\n", record.args()));
            match held_log().as_mut() {
                Some(held) if held.len() < HELD_LIMIT => held.extend(line.bytes()),
                Some(_) => {}
                None => drop(io::stderr().write_all(line.as_bytes())),
            }
        }
    }

    fn flush(&self) {}
}
