//! The call stack, found by watching calls being made. It needs no symbols and no frame pointer.

use std::time::Duration;

use glasstty_core::board::Board;
use glasstty_core::probe::CycleKind;
use glasstty_core::processor::{Flow, Step};
use glasstty_core::time::Ticks;
use glasstty_machine::Machine;

use crate::history::{Bookmark, Journal, Stride};
use crate::inspect::{Traits, instruction};
use crate::{Debugger, Error};

/// Calls are watched for at least this long, from a time when few were under way. Older ones are
/// inferred from what was on the stack then.
const WATCHED: Duration = Duration::from_millis(40);
/// How far back such a time is looked for, and how closely.
const LOOK_BACK: Duration = Duration::from_secs(1);
const SAMPLING: Duration = Duration::from_micros(500);
/// How far up the stack they are looked for, in bytes.
const SCAN_DEPTH: u32 = 64;
/// Firmware that never returns would otherwise pile up frames for ever.
const DEEPEST: usize = 256;
/// In steps: the way from a routine back to its caller, and the same with interrupts.
const LONGEST_TRAMPOLINE: u32 = 64;
const LONGEST_INTERRUPTIONS: u32 = 10_000;

/// How a frame was entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// By a call, a restart or a trap.
    Call,
    /// By an interrupt.
    Interrupt,
    /// By a call too long ago to have been watched, whose return address is on the stack.
    Inferred,
}

/// A call that has not returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    /// What was called.
    pub function: u32,
    /// The instruction that called it, or was interrupted.
    pub caller: u32,
    /// How.
    pub entry: Entry,
    returns_to: u32,
    /// The stack pointer on entry.
    sp: u32,
}

impl Frame {
    /// It has returned elsewhere, but to a few instructions that lead on to its caller, as those
    /// that restore a bank do. Gives the address at which they arrive.
    pub(crate) fn return_under_way(&self, machine: &Machine) -> Option<u32> {
        if machine.board().processor().pc() == self.returns_to {
            return None;
        }
        let (mut copy, mut bookmark) = (machine.clone(), Bookmark::default());
        let (mut interrupts, mut stride) = (Calls::default(), Stride::default());
        let mut left = LONGEST_TRAMPOLINE;
        for _ in 0..LONGEST_INTERRUPTIONS {
            Journal::default().step(&mut copy, &mut bookmark, &mut stride);
            if stride.step != Step::Instruction || !interrupts.is_empty() {
                interrupts.follow(&copy, &stride);
            } else if copy.board().processor().pc() == self.returns_to {
                return Some(self.returns_to);
            } else {
                left = left.checked_sub(1)?;
            }
        }
        None
    }
}

/// Outermost first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Calls(Vec<Frame>);

impl FromIterator<Frame> for Calls {
    fn from_iter<T: IntoIterator<Item = Frame>>(frames: T) -> Self {
        Self(frames.into_iter().collect())
    }
}

impl Calls {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn frames(&self) -> &[Frame] {
        &self.0
    }

    /// Takes account of a step, given the machine after it. Returns whether it began a frame.
    pub(crate) fn follow(&mut self, machine: &Machine, stride: &Stride) -> bool {
        let board = machine.board();
        let (processor, traits) = (board.processor(), Traits::of(board));
        let (pc, sp) = (processor.pc(), processor.sp());
        let jumped = pc.wrapping_sub(stride.pc) > traits.longest_instruction;
        let pushed =
            traits.is_above(stride.sp, sp) && stride.bytes(CycleKind::Write).next().is_some();

        let entered = match stride.step {
            Step::Interrupt | Step::Nmi => Some((Entry::Interrupt, stride.pc)),
            Step::Instruction if pushed => {
                let top = traits.pointer_at(board, sp);
                let is_near_call = || {
                    top != pc
                        && top.wrapping_sub(stride.pc) <= traits.longest_instruction
                        && instruction(board, stride.pc).flow == Flow::Call
                };
                (jumped || is_near_call()).then_some((Entry::Call, top))
            }
            _ => None,
        };
        if let Some((entry, returns_to)) = entered {
            self.0.drain(..self.0.len().saturating_sub(DEEPEST));
            let (function, caller) = (board.locate(pc), board.locate(stride.pc));
            self.0.push(Frame { function, caller, entry, returns_to, sp });
            return true;
        }
        // A routine may hold its return address in a register for a while, so popping it is not
        // yet leaving.
        let has_left = |frame: &mut Frame| {
            let released = traits.is_above(sp, frame.sp);
            released && jumped || pc == frame.returns_to && (released || sp == frame.sp)
        };
        while self.0.pop_if(has_left).is_some() {}
        false
    }
}

impl Debugger {
    /// The calls under way, innermost first.
    pub fn call_stack(&mut self) -> Result<Vec<Frame>, Error> {
        self.call_stack_at(self.now())
    }

    pub(crate) fn call_stack_at(&mut self, at: Ticks) -> Result<Vec<Frame>, Error> {
        let earliest = at.since(self.history.ticks(LOOK_BACK)).max(self.history.start());
        let known = self.known_calls.take().filter(|(known, _)| (earliest..=at).contains(known));
        let is_recent = |(known, _): &(Ticks, Calls)| at - *known <= self.history.ticks(WATCHED);
        let (from, mut calls) = known.filter(is_recent).unwrap_or_else(|| {
            let from = self.shallowest(earliest, at.since(self.history.ticks(WATCHED)));
            (from, infer(self.history.moment(from).machine.board()))
        });
        // What is kept is a little behind, so that it serves for stepping back as well.
        let behind = at.since(self.history.ticks(WATCHED / 8)).max(from);
        let follow = |calls: &mut Calls, machine: &Machine, stride: &Stride| {
            calls.follow(machine, stride);
        };
        self.history.scan(from..behind, |machine, stride| follow(&mut calls, machine, stride))?;
        self.known_calls = Some((behind, calls.clone()));
        self.history.scan(behind..at, |machine, stride| follow(&mut calls, machine, stride))?;
        Ok(calls.0.into_iter().rev().collect())
    }

    /// The latest time in a span at which the stack was seen at its emptiest.
    fn shallowest(&mut self, start: Ticks, end: Ticks) -> Ticks {
        let (mut moment, interval) = (self.history.moment(start), self.history.ticks(SAMPLING));
        let traits = Traits::of(moment.machine.board());
        let mut best = (moment.machine.now(), moment.machine.board().processor().sp());
        while let next = moment.machine.now() + interval
            && next < end
        {
            self.history.run(&mut moment, next);
            let sp = moment.machine.board().processor().sp();
            if !traits.is_above(best.1, sp) {
                best = (moment.machine.now(), sp);
            }
        }
        best.0
    }
}

/// Takes each word on the stack that points just past a call for a return address.
fn infer(board: &dyn Board) -> Calls {
    let (traits, processor) = (Traits::of(board), board.processor());
    let sp = processor.sp();
    let frame = |sp: u32| {
        let returns_to = traits.pointer_at(board, sp);
        (3..=traits.longest_instruction).find_map(|length| {
            let caller = returns_to.checked_sub(length)?;
            let call = instruction(board, caller);
            let fits = call.flow == Flow::Call && u32::from(call.length) == length;
            let function = board.locate(call.target.filter(|_| fits)?);
            let caller = board.locate(caller);
            Some(Frame { function, caller, entry: Entry::Inferred, returns_to, sp })
        })
    };
    // Stacks start at the end of a memory chip or of a page.
    let top = (sp + SCAN_DEPTH).min(sp.next_multiple_of(0x1000));
    Calls((sp..top).step_by(2).rev().filter_map(frame).collect())
}
