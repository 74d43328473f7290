//! A pseudo-terminal, made to behave like a host's serial port.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::time::Duration;

use filedescriptor::FileDescriptor;
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, SlavePty, native_pty_system};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fd::{AsFd, OwnedFd};
use rustix::fs::{Mode, OFlags};
use rustix::process::{Signal, kill_process_group};
use rustix::termios::{
    Action, InputModes, LocalModes, OptionalActions, OutputModes, QueueSelector, SpecialCodeIndex,
    Termios, tcflow, tcflush, tcgetattr, tcgetpgrp, tcsetattr,
};

use crate::{Terminal, terminfo};

/// The rates that every system's termios can hold.
const RATES: [u32; 15] =
    [50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400];
/// `TAB3`, which the BSDs and macOS call `OXTABS` and rustix names only on some systems.
const EXPAND_TABS: OutputModes =
    OutputModes::from_bits_retain(if cfg!(target_os = "linux") { 0x1800 } else { 0x4 });
/// The most that one read asks for.
const CHUNK: usize = 4096;

/// The master side. Dropping it hangs up.
pub(crate) struct Pty {
    master: Box<dyn MasterPty + Send>,
    /// The master again, in a form that can be polled and never blocks.
    line: FileDescriptor,
    last_written: u8,
}

#[derive(PartialEq)]
pub(crate) enum Readiness {
    Readable,
    /// Nothing has the slave side open.
    Closed,
    Quiet,
}

impl Pty {
    /// Starts `command` with a new pseudo-terminal as its controlling terminal.
    pub(crate) fn spawn(
        command: CommandBuilder,
        terminal: &Terminal,
    ) -> io::Result<(Self, Box<dyn Child + Send + Sync>)> {
        let (pty, slave) = Self::open(terminal)?;
        pty.configure(|modes| {
            modes.special_codes[SpecialCodeIndex::VERASE] = terminfo::backspace(&terminal.term);
            if terminfo::lacks_tabs(&terminal.term) {
                modes.output_modes.insert(EXPAND_TABS);
            }
            // A stray key must not undo an XOFF.
            modes.input_modes.remove(InputModes::IXANY);
            modes.input_modes.insert(InputModes::BRKINT);
            Ok(())
        })?;
        Ok((pty, slave.spawn_command(command).map_err(io::Error::other)?))
    }

    /// One for others to open, which passes bytes unchanged until they set it otherwise.
    pub(crate) fn unattached(terminal: &Terminal) -> io::Result<Self> {
        let (pty, _slave) = Self::open(terminal)?;
        pty.configure(|modes| {
            modes.make_raw();
            Ok(())
        })?;
        Ok(pty)
    }

    fn open(terminal: &Terminal) -> io::Result<(Self, Box<dyn SlavePty + Send>)> {
        let pair = native_pty_system().openpty(size(terminal.rows, terminal.columns));
        let pair = pair.map_err(io::Error::other)?;
        let descriptor = pair.master.as_raw_fd().ok_or(io::ErrorKind::Unsupported)?;
        let mut line = FileDescriptor::dup(&descriptor).map_err(io::Error::other)?;
        line.set_non_blocking(true).map_err(io::Error::other)?;

        let pty = Self { master: pair.master, line, last_written: 0 };
        pty.configure(|modes| modes.set_speed(standard_rate(terminal.baud)))?;
        Ok((pty, pair.slave))
    }

    /// The slave side's device.
    pub(crate) fn path(&self) -> Option<PathBuf> {
        self.master.tty_name()
    }

    /// Something has the slave side open.
    pub(crate) fn is_attached(&self) -> bool {
        !poll_one(&self.line, PollFlags::IN, Duration::ZERO).contains(PollFlags::HUP)
    }

    fn configure(
        &self,
        change: impl FnOnce(&mut Termios) -> rustix::io::Result<()>,
    ) -> io::Result<()> {
        let mut modes = tcgetattr(&self.line)?;
        change(&mut modes)?;
        Ok(tcsetattr(&self.line, OptionalActions::Now, &modes)?)
    }

    /// This can only fail when no program is left to be told.
    pub(crate) fn set_baud(&self, baud: u32) {
        let _ = self.configure(|modes| modes.set_speed(standard_rate(baud)));
    }

    /// This can only fail when no program is left to be told.
    pub(crate) fn resize(&self, rows: u16, columns: u16) {
        let _ = self.master.resize(size(rows, columns));
    }

    /// Whatever output is there now. A closed slave side is an error on some systems.
    pub(crate) fn read(&mut self, max: usize) -> Vec<u8> {
        let mut buffer = [0; CHUNK];
        let count = self.line.read(&mut buffer[..max.min(CHUNK)]).unwrap_or(0);
        buffer[..count].to_vec()
    }

    /// Sleeps until there is output, or room for input if we `have_input`.
    pub(crate) fn poll(&self, timeout: Duration, have_input: bool) -> Readiness {
        let events = if have_input { PollFlags::IN | PollFlags::OUT } else { PollFlags::IN };
        match poll_one(&self.line, events, timeout) {
            events if events.contains(PollFlags::IN) => Readiness::Readable,
            events if !(events - PollFlags::OUT).is_empty() => Readiness::Closed,
            _ => Readiness::Quiet,
        }
    }

    /// The first of `bytes` at which the kernel would raise a signal and discard its queues.
    pub(crate) fn find_interrupt(&self, bytes: &[u8]) -> Option<usize> {
        use SpecialCodeIndex as Code;

        bytes.iter().find(|byte| byte.is_ascii_control())?;
        let Termios { local_modes, special_codes, .. } = tcgetattr(&self.line).ok()?;
        if !local_modes.contains(LocalModes::ISIG) || local_modes.contains(LocalModes::NOFLSH) {
            return None;
        }
        let interrupts = [Code::VINTR, Code::VQUIT, Code::VSUSP].map(|code| special_codes[code]);
        let before = [&self.last_written].into_iter().chain(bytes);
        // 0 and 0xFF are how systems mark a code as switched off.
        before.zip(bytes).position(|(&before, byte)| {
            !matches!(byte, 0 | 0xFF)
                && interrupts.contains(byte)
                && before != special_codes[Code::VLNEXT]
        })
    }

    /// Sends such a byte.
    pub(crate) fn interrupt(&mut self, byte: u8) {
        self.discard_queues_and(|pty| drop(pty.write(&[byte])));
    }

    /// Does what a serial driver does at a break, and returns what the program is to read for it.
    pub(crate) fn receive_break(&mut self) -> &'static [u8] {
        let modes = tcgetattr(&self.line).map_or(InputModes::IGNBRK, |modes| modes.input_modes);
        if modes.contains(InputModes::IGNBRK) {
            return b"";
        }
        if !modes.contains(InputModes::BRKINT) {
            return b"\0";
        }
        self.discard_queues_and(|pty| {
            let _ = tcgetpgrp(&pty.line).and_then(|group| kill_process_group(group, Signal::INT));
        });
        b""
    }

    /// Discards all that is pending and raises a signal, as a serial driver does.
    ///
    /// Linux alone would keep the 4 KiB that have reached the master side: four more seconds of
    /// a flood at 9600 baud.
    fn discard_queues_and(&mut self, signal: impl FnOnce(&mut Self)) {
        let slave = self.open_slave();
        if let Some(slave) = &slave {
            // With output suspended, the flood cannot refill the queue before the signal.
            let _ = tcflow(slave, Action::OOff);
            let _ = tcflush(slave, QueueSelector::IFlush);
            let _ = tcflush(&self.line, QueueSelector::IFlush);
        }
        signal(self);
        if let Some(slave) = &slave {
            // Polling makes the kernel deal with an interrupt character now.
            poll_one(slave, PollFlags::IN, Duration::ZERO);
            let _ = tcflow(slave, Action::OOn);
        }
    }

    fn open_slave(&self) -> Option<OwnedFd> {
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::NONBLOCK | OFlags::CLOEXEC;
        rustix::fs::open(self.path()?, flags, Mode::empty()).ok()
    }
}

impl Write for Pty {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.line.write(bytes)?;
        self.last_written = bytes[..count].last().copied().unwrap_or(self.last_written);
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn poll_one(descriptor: &impl AsFd, events: PollFlags, timeout: Duration) -> PollFlags {
    let mut polled = [PollFd::new(descriptor, events)];
    let timeout = Timespec::try_from(timeout).unwrap_or_default();
    poll(&mut polled, Some(&timeout)).map_or(PollFlags::empty(), |_| polled[0].revents())
}

fn size(rows: u16, cols: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

/// Rounds up, so that padding errs on the safe side. A rate of 0 would mean "hang up".
fn standard_rate(baud: u32) -> u32 {
    RATES.into_iter().find(|&rate| rate >= baud).unwrap_or(RATES[RATES.len() - 1])
}
