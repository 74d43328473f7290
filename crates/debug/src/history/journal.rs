//! All that has been done to a machine from outside, and doing it again.

use std::collections::VecDeque;

use glasstty_core::board::{Control, Event, Happening, Refusal};
use glasstty_core::serial::{LineEvent, LineInput};
use glasstty_core::time::Ticks;
use glasstty_machine::{Action, Machine};

use super::stride::{Note, Stride};

/// More than any board has.
const PORTS: usize = 8;

#[derive(Clone, Debug)]
pub(crate) enum Input {
    Control(Control),
    /// What a live host sent, which no change of the past can unsay.
    Host(Control),
    Action(Action),
    Register(String, u32),
}

impl Input {
    pub(crate) fn apply(&self, machine: &mut Machine) -> Result<(), Refusal> {
        match self {
            Self::Control(control) | Self::Host(control) => machine.operate(control.clone())?,
            Self::Action(action) => machine.enqueue(action.clone()),
            Self::Register(name, value) => {
                if !machine.processor_mut().set_register(name, *value) {
                    return Err(Refusal::Absent(format!("register `{name}`")));
                }
            }
        }
        Ok(())
    }

    fn size(&self) -> usize {
        let carried = match self {
            Self::Host(Control::Line { input: LineInput::Bytes(bytes), .. })
            | Self::Control(Control::Line { input: LineInput::Bytes(bytes), .. })
            | Self::Action(Action::Send(bytes)) => bytes.len(),
            Self::Action(Action::Type(chords)) => size_of_val(&chords[..]) * 2,
            _ => 0,
        };
        size_of::<(Ticks, Self)>() + carried
    }
}

/// How far a machine has got through the journal, and what it has seen on the way.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bookmark {
    next_entry: usize,
    /// When a byte last arrived or a key last moved.
    pub(crate) last_input: Ticks,
    /// The index of the host byte that is on each cable.
    in_flight: [Option<u64>; PORTS],
    /// A bit for each position in the key matrix.
    keys: [u64; 4],
}

impl Bookmark {
    pub(crate) fn keys_down(&self) -> impl Iterator<Item = u16> {
        (0..256).filter(|&key| self.keys[usize::from(key / 64)] >> (key % 64) & 1 == 1)
    }

    pub(crate) fn read(&mut self, events: &[Event], notes: &mut Vec<Note>) {
        for &Event { at, what } in events {
            let mut offset = None;
            match what {
                Happening::Line(port, LineEvent::HostSent { offset, .. }) => {
                    self.in_flight[usize::from(port) % PORTS] = offset;
                }
                Happening::Line(port, LineEvent::TerminalReceived(_)) => {
                    offset = self.in_flight[usize::from(port) % PORTS].take();
                    self.last_input = at;
                }
                Happening::Key { position, down } => {
                    let (word, bit) =
                        (&mut self.keys[usize::from(position / 64) % 4], position % 64);
                    *word = *word & !(1 << bit) | u64::from(down) << bit;
                    self.last_input = at;
                }
                _ => {}
            }
            notes.push(Note { at, what, offset });
        }
    }
}

/// Inputs in the order of their times. A machine at some time has had all of that time's.
#[derive(Default)]
pub(crate) struct Journal {
    entries: VecDeque<(Ticks, Input)>,
    forgotten: usize,
    size: usize,
}

impl Journal {
    pub(super) fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn entries(&self) -> impl DoubleEndedIterator<Item = &(Ticks, Input)> {
        self.entries.iter()
    }

    /// Adds what has just been done to a machine that had reached the journal's end.
    pub(crate) fn append(&mut self, at: Ticks, input: Input, bookmark: &mut Bookmark) {
        self.size += input.size();
        self.entries.push_back((at, input));
        bookmark.next_entry += 1;
        bookmark.last_input = at;
    }

    pub(super) fn split_off(&mut self, bookmark: &Bookmark) -> Vec<Input> {
        let rest = self.entries.drain(bookmark.next_entry - self.forgotten..);
        rest.map(|(_, input)| input).inspect(|input| self.size -= input.size()).collect()
    }

    pub(super) fn forget_before(&mut self, bookmark: &Bookmark) {
        let old = self.entries.drain(..bookmark.next_entry - self.forgotten);
        self.size -= old.map(|(_, input)| input.size()).sum::<usize>();
        self.forgotten = bookmark.next_entry;
    }

    /// When the next input comes.
    pub(crate) fn due(&self, bookmark: &Bookmark) -> Ticks {
        self.entries.get(bookmark.next_entry - self.forgotten).map_or(Ticks::NEVER, |&(at, _)| at)
    }

    /// Runs to the first instruction boundary at or after `deadline`, appending to `notes`.
    pub(crate) fn run(
        &self,
        machine: &mut Machine,
        bookmark: &mut Bookmark,
        deadline: Ticks,
        notes: &mut Vec<Note>,
    ) {
        self.catch_up(machine, bookmark, notes);
        while machine.now() < deadline {
            machine.run_until(deadline.min(self.due(bookmark)));
            bookmark.read(machine.events(), notes);
            self.catch_up(machine, bookmark, notes);
        }
    }

    pub(crate) fn step(&self, machine: &mut Machine, bookmark: &mut Bookmark, stride: &mut Stride) {
        let processor = machine.board().processor();
        (stride.at, stride.clock) = (machine.now(), processor.clock());
        (stride.pc, stride.sp) = (processor.pc(), processor.sp());
        stride.cycles.clear();
        stride.notes.clear();
        stride.step = machine.step(&mut stride.cycles);
        bookmark.read(machine.events(), &mut stride.notes);
        self.catch_up(machine, bookmark, &mut stride.notes);
    }

    fn catch_up(&self, machine: &mut Machine, bookmark: &mut Bookmark, notes: &mut Vec<Note>) {
        while let Some((at, input)) = self.entries.get(bookmark.next_entry - self.forgotten)
            && *at <= machine.now()
        {
            let known = machine.events().len();
            // It was accepted the first time.
            input.apply(machine).ok();
            bookmark.read(&machine.events()[known..], notes);
            bookmark.next_entry += 1;
            bookmark.last_input = *at;
        }
    }
}
