//! Bytes that the host has not taken yet.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Write};

/// Nine minutes of a line at 19,200 baud.
const LIMIT: usize = 1 << 20;

/// A bounded queue before a writer that does not block. When full it overruns, as a real host does.
#[derive(Default)]
pub(crate) struct Outbox {
    queue: VecDeque<u8>,
    pub(crate) lost: u64,
}

impl Outbox {
    /// Writes as much of the queue, and then of `bytes`, as `writer` will take now.
    pub(crate) fn send(&mut self, bytes: &[u8], mut writer: impl Write) -> io::Result<()> {
        self.queue.extend(bytes);
        let outcome = loop {
            if self.queue.is_empty() {
                break Ok(());
            }
            match writer.write(self.queue.as_slices().0) {
                Ok(0) => break Ok(()),
                Ok(written) => drop(self.queue.drain(..written)),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) if error.kind() == ErrorKind::WouldBlock => break Ok(()),
                Err(error) => break Err(error),
            }
        };
        self.lost += self.queue.len().saturating_sub(LIMIT) as u64;
        self.queue.truncate(LIMIT);
        outcome
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    pub(crate) fn clear(&mut self) {
        self.queue.clear();
    }
}
