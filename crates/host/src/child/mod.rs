//! A program on a pseudo-terminal.
//!
//! There is no thread and no read-ahead: output stays in the kernel until the line has room for
//! it, so a flood blocks the program that causes it.

mod command;

use std::collections::VecDeque;
use std::ffi::OsString;
use std::time::{Duration, Instant};
use std::{io, thread};

use rustix::process::{Pid, Signal, kill_process_group};

use crate::link::FarEnd;
use crate::outbox::Outbox;
use crate::pty::{Pty, Readiness};
use crate::terminfo::Database;
use crate::{Exit, Framing, Status, Terminal};

/// More than any system's pseudo-terminal holds. Beyond it, a background job must be writing.
const LAST_OUTPUT_LIMIT: usize = 128 << 10;
/// How long a program has to save its work after the hang-up.
const GRACE: Duration = Duration::from_secs(1);
/// No descriptor tells of an exit while a background job keeps the terminal open, so we look.
const EXIT_CHECK: Duration = Duration::from_millis(20);

pub(crate) struct Child {
    // Fields drop in order: the terminal hangs up, and then the process is reaped.
    pty: Pty,
    process: Process,
    _terminfo: Database,
    outbox: Outbox,
    /// What was still unread when the process exited.
    last_output: VecDeque<u8>,
}

impl Child {
    /// Starts a program and its arguments, or with `None` the user's shell.
    pub(crate) fn start(words: Option<&[OsString]>, terminal: &Terminal) -> io::Result<Self> {
        let terminfo = Database::install()?;
        let command = command::build(words, &terminal.term, terminfo.folder())?;
        let (pty, handle) = Pty::spawn(command, terminal)?;
        Ok(Self {
            pty,
            process: Process { handle, ending: None },
            _terminfo: terminfo,
            outbox: Outbox::default(),
            last_output: VecDeque::new(),
        })
    }

    /// Passes on queued input, and notices an exit.
    fn has_exited(&mut self) -> bool {
        self.write(&[]);
        if self.process.ending.is_none() && self.process.has_ended() {
            while let bytes @ [_, ..] =
                &self.pty.read(LAST_OUTPUT_LIMIT - self.last_output.len())[..]
            {
                self.last_output.extend(bytes);
            }
        }
        self.process.ending.is_some()
    }

    /// An error means that nothing has the terminal open, and input goes nowhere.
    fn send(&mut self, bytes: &[u8]) {
        if self.outbox.send(bytes, &mut self.pty).is_err() {
            self.outbox.clear();
        }
    }
}

impl FarEnd for Child {
    fn read(&mut self, max: usize) -> Vec<u8> {
        if self.has_exited() {
            self.last_output.drain(..max.min(self.last_output.len())).collect()
        } else {
            self.pty.read(max)
        }
    }

    fn wait(&mut self, timeout: Duration) -> bool {
        let start = Instant::now();
        let mut pause = Duration::from_micros(100);
        while !self.has_exited() {
            let left = timeout.saturating_sub(start.elapsed());
            match self.pty.poll(left.min(EXIT_CHECK), !self.outbox.is_empty()) {
                Readiness::Readable => break,
                _ if left.is_zero() => return false,
                Readiness::Closed => {
                    // The exit usually follows at once.
                    thread::sleep(pause.min(left));
                    pause = EXIT_CHECK.min(pause * 2);
                }
                Readiness::Quiet => {}
            }
        }
        true
    }

    fn write(&mut self, mut bytes: &[u8]) {
        if self.process.ending.is_some() {
            return;
        }
        while let Some(at) = self.pty.find_interrupt(bytes) {
            self.send(&bytes[..at]);
            self.outbox.clear();
            self.pty.interrupt(bytes[at]);
            bytes = &bytes[at + 1..];
        }
        self.send(bytes);
    }

    fn status(&mut self) -> Status {
        let is_over = self.has_exited() && self.last_output.is_empty();
        self.process.ending.clone().filter(|_| is_over).unwrap_or(Status::Open)
    }

    fn bytes_lost(&self) -> u64 {
        self.outbox.lost
    }

    fn resize(&mut self, rows: u16, columns: u16) {
        self.pty.resize(rows, columns);
    }

    fn set_framing(&mut self, framing: Framing) {
        self.pty.set_baud(framing.baud);
    }

    fn set_break(&mut self, on: bool) {
        if on && !self.has_exited() {
            let bytes = self.pty.receive_break();
            self.send(bytes);
        }
    }
}

/// A session leader, which is not left behind.
struct Process {
    handle: Box<dyn portable_pty::Child + Send + Sync>,
    ending: Option<Status>,
}

impl Process {
    fn has_ended(&mut self) -> bool {
        if self.ending.is_none() {
            self.ending = match self.handle.try_wait() {
                Ok(None) => None,
                Ok(Some(status)) => Some(Status::Finished(match status.signal() {
                    Some(signal) => Exit::Signal(signal.to_owned()),
                    None => Exit::Code(status.exit_code()),
                })),
                Err(cause) => Some(Status::Failed(format!("lost track of the program: {cause}"))),
            };
        }
        self.ending.is_some()
    }

    /// Signals its process group, unless it has been reaped and its number could be another's.
    fn signal(&mut self, signal: Signal) {
        let group = self.handle.process_id().and_then(|id| Pid::from_raw(id.try_into().ok()?));
        if let Some(group) = group.filter(|_| !self.has_ended()) {
            let _ = kill_process_group(group, signal);
        }
    }

    fn wait(&mut self, timeout: Duration) {
        let start = Instant::now();
        while !self.has_ended() && start.elapsed() < timeout {
            thread::sleep(Duration::from_millis(1));
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // A set-user-ID program may be beyond our signals, so even the last wait is bounded.
        for signal in [Signal::HUP, Signal::KILL] {
            self.signal(signal);
            self.wait(GRACE);
        }
    }
}
