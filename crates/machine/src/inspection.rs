//! What a debugger needs of a machine, beyond looking at its board.

use std::io::{self, Write};

use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use serde::Serialize;

use crate::machine::State;
use crate::script::Script;
use crate::{Machine, report};

impl Machine {
    /// Every chip's state, as a tree with the board's name at its root.
    pub fn chips(&self) -> &impl Serialize {
        &self.state.board
    }

    /// The bytes that a snapshot takes, erring high. Finding out costs several snapshots' time.
    pub fn footprint(&self) -> usize {
        let mut counter = Counter(size_of::<Self>() + size_of_val(self.board()));
        let State { board, pending, script, .. } = &self.state;
        // Snapshots share the paper, which may be far larger than the rest.
        let mut board = board.clone();
        board.discard_paper();
        ciborium::into_writer(&(board, pending, &self.journal), &mut counter).ok();
        counter.0 + script.footprint() + self.sent().count()
    }

    /// Drops the script, the keys that wait for their time, and what the hosts have yet to send.
    pub fn forget_input(&mut self) {
        self.state.script = Script::default();
        self.state.pending.clear();
        for port in 0..self.ports() {
            self.operate(Control::Line { port, input: LineInput::Discard }).ok();
        }
    }

    /// Has the next press of a key make no contact, to see what would have happened without it.
    pub fn miss_key(&mut self, position: u16) {
        self.missed_key = Some(position);
    }

    /// Whether the last whole frame has this text in it, as `--until-text` would judge.
    pub fn shows(&self, text: &str) -> bool {
        report::shows(self.spec(), &self.board().screen(), text)
    }

    /// A script, a recording or a typist has more for it to do.
    pub fn has_input_waiting(&self) -> bool {
        self.current_action().is_some() || !self.state.pending.is_empty()
    }
}

struct Counter(usize);

impl Write for Counter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
