//! What a host has sent that the line has not taken yet.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};
use std::thread;
use std::time::{Duration, Instant};

use crate::Exit;

/// The most that is read ahead. The rest stays with the system, which holds the host back.
const CHUNK: usize = 256;
/// Serial devices, sockets and connection attempts have no one thing to sleep on everywhere.
const LOOK_INTERVAL: Duration = Duration::from_millis(2);

/// One thing on a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Byte(u8),
    Break,
}

#[derive(Default)]
pub(crate) struct Inbox {
    queue: VecDeque<Symbol>,
    /// Set only once everything before it has been taken.
    pub(crate) ending: Option<Exit>,
}

impl Inbox {
    /// Reads a little from a `source` that does not block, if all that came before has been taken.
    pub(crate) fn refill(
        &mut self,
        mut source: impl Read,
        decode: impl FnMut(u8) -> Option<Symbol>,
    ) {
        if self.is_ready() {
            return;
        }
        let mut buffer = [0; CHUNK];
        match source.read(&mut buffer) {
            Ok(0) => self.ending = Some(Exit::HungUp),
            Ok(count) => self.queue.extend(buffer[..count].iter().copied().filter_map(decode)),
            Err(cause) if is_transient(&cause) => {}
            Err(cause) => self.ending = Some(Exit::Lost(cause.to_string())),
        }
    }

    /// There is something to take, or never will be.
    pub(crate) fn is_ready(&self) -> bool {
        !self.queue.is_empty() || self.ending.is_some()
    }

    /// Up to `max` bytes, stopping at a break.
    pub(crate) fn take(&mut self, max: usize) -> Vec<u8> {
        let byte = |symbol: &Symbol| match *symbol {
            Symbol::Byte(byte) => Some(byte),
            Symbol::Break => None,
        };
        let bytes: Vec<u8> = self.queue.iter().take(max).map_while(byte).collect();
        self.queue.drain(..bytes.len());
        bytes
    }

    pub(crate) fn take_break(&mut self) -> bool {
        self.queue.pop_front_if(|symbol| *symbol == Symbol::Break).is_some()
    }
}

/// The call only had nothing to do yet.
fn is_transient(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

/// Returns whether `condition` came true within `timeout`.
pub(crate) fn look_until(timeout: Duration, mut condition: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !condition() {
        match timeout.saturating_sub(start.elapsed()) {
            Duration::ZERO => return false,
            left => thread::sleep(left.min(LOOK_INTERVAL)),
        }
    }
    true
}
