//! How far to go, and the progress towards it.

use std::time::Duration;

use glasstty_core::board::Happening;
use glasstty_core::processor::Step;
use glasstty_core::serial::LineEvent;
use glasstty_core::time::Ticks;
use glasstty_machine::Machine;

use crate::breakpoints::is_next;
use crate::calls::Calls;
use crate::history::Stride;
use crate::{Hit, Symbols};

/// How far to go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// On to a breakpoint.
    Breakpoint,
    /// On to a breakpoint, or until the instruction at this address is the next.
    Address(u32),
    /// So many steps of the CPU, whatever the breakpoints.
    Steps(u64),
    /// One instruction, with any call, repeat, halt or interrupt that it involves.
    Over,
    /// The same, to the start of another source line.
    SourceLine,
    /// Until the innermost call has returned.
    Out,
    /// To the start of the nth scan line from here.
    ScanLines(u64),
    /// To the start of the nth frame from here.
    Frames(u64),
    /// For so long.
    Elapsed(Duration),
    /// To a time, either way, whatever the breakpoints.
    Time(Ticks),
    /// To the arrival in port 1's UART of the host byte with this index, likewise.
    HostByte(u64),
}

/// Why the machine stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It reached its goal.
    Arrived,
    /// It met a breakpoint.
    Breakpoint(Hit),
    /// The user broke in.
    Interrupted,
    /// No input is to come, and there has been none for [`crate::Debugger::PATIENCE`].
    Idle,
    /// It reached the limit of [`crate::Debugger::limit_time`].
    TimeLimit,
    /// There is no earlier history.
    StartOfHistory,
}

/// A goal, and the progress towards it.
#[derive(Default)]
pub(crate) enum Target {
    #[default]
    Breakpoint,
    Address(u32),
    Steps(u64),
    Over(Passage),
    Frame(u64),
    Time {
        at: Ticks,
        heed_breakpoints: bool,
    },
    HostByte(u64),
}

pub(crate) type SourceLine = Option<(String, u32)>;

impl Target {
    pub(crate) fn heeds_breakpoints(&self) -> bool {
        !matches!(
            self,
            Self::Steps(_) | Self::HostByte(_) | Self::Time { heed_breakpoints: false, .. }
        )
    }

    pub(crate) fn needs_steps(&self, machine: &Machine) -> bool {
        // More than a slice can carry at any rate.
        const BYTES_AHEAD: u64 = 256;
        match *self {
            Self::Breakpoint | Self::Time { .. } => false,
            Self::HostByte(offset) => {
                let is_busy = machine
                    .board()
                    .port(0)
                    .is_some_and(|port| !port.is_quiet() || port.backlog() > 0);
                (is_busy || machine.has_input_waiting() && machine.now() >= machine.ready_at())
                    && delivered(machine) + BYTES_AHEAD >= offset
            }
            Self::Frame(frame) => machine.board().frames() + 3 >= frame,
            Self::Address(_) | Self::Steps(_) | Self::Over(_) => true,
        }
    }

    pub(crate) fn is_reached_by(
        &mut self,
        machine: &Machine,
        stride: &Stride,
        symbols: &Symbols,
    ) -> bool {
        match self {
            Self::Breakpoint | Self::Time { .. } => false,
            Self::Address(address) => is_next(*address, machine),
            Self::Steps(left) => {
                *left -= 1;
                *left == 0
            }
            Self::Over(passage) => passage.is_ended_by(machine, stride, symbols),
            Self::Frame(frame) => machine.board().frames() >= *frame,
            Self::HostByte(offset) => stride.notes.iter().any(|note| {
                matches!(note.what, Happening::Line(0, LineEvent::TerminalReceived(_)))
                    && note.offset >= Some(*offset)
            }),
        }
    }
}

pub(crate) fn delivered(machine: &Machine) -> u64 {
    machine.board().port(0).map_or(0, |port| port.delivered())
}

/// Stepping over calls, or out of one.
#[derive(Default)]
pub(crate) struct Passage {
    /// Those that must return.
    pub(crate) calls: Calls,
    /// A block instruction is not over while it stays here.
    pub(crate) repeats_at: Option<u32>,
    pub(crate) executed: bool,
    /// It goes on to the start of any source line but this.
    pub(crate) leaving: Option<SourceLine>,
    /// The return address that a trampoline is on its way to.
    pub(crate) awaited: Option<u32>,
}

impl Passage {
    fn is_ended_by(&mut self, machine: &Machine, stride: &Stride, symbols: &Symbols) -> bool {
        let Self { calls, repeats_at, executed, leaving, awaited } = self;
        let pc = machine.board().processor().pc();
        *executed |=
            calls.is_empty() && stride.step == Step::Instruction && Some(pc) != *repeats_at;
        let outermost = calls.frames().first().copied();
        calls.follow(machine, stride);
        if let Some(left) = outermost.filter(|_| calls.is_empty() && awaited.is_none()) {
            *awaited = left.return_under_way(machine);
        }
        awaited.take_if(|address| *address == pc);
        let on_new_line = |left: &SourceLine| {
            let begun = symbols.line_beginning(machine.board().locate(pc));
            begun.is_some_and(|(file, line)| *left != Some((file.to_owned(), line)))
        };
        *executed
            && calls.is_empty()
            && awaited.is_none()
            && leaving.as_ref().is_none_or(on_new_line)
    }
}
