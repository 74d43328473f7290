//! The call stack, found by watching calls being made. It needs no symbols and no frame pointer.

use std::time::Duration;

use glasstty_core::board::Board;
use glasstty_core::probe::CycleKind;
use glasstty_core::processor::{Flow, Step};
use glasstty_core::time::Ticks;
use glasstty_machine::Machine;

use crate::history::Stride;
use crate::inspect::{Traits, instruction};
use crate::{Debugger, Error};

/// How much history is replayed. Older calls are inferred from what is on the stack.
const LOOK_BACK: Duration = Duration::from_secs(1);
/// How far up the stack they are looked for, in bytes.
const SCAN_DEPTH: u32 = 64;
/// Firmware that never returns would otherwise pile up frames for ever.
const DEEPEST: usize = 256;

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
        let (from, mut calls) = known
            .unwrap_or_else(|| (earliest, infer(self.history.moment(earliest).machine.board())));
        // What is kept is a little behind, so that it serves for stepping back as well.
        let behind = at.since(self.history.ticks(LOOK_BACK / 100)).max(from);
        let follow = |calls: &mut Calls, machine: &Machine, stride: &Stride| {
            calls.follow(machine, stride);
        };
        self.history.scan(from..behind, |machine, stride| follow(&mut calls, machine, stride))?;
        self.known_calls = Some((behind, calls.clone()));
        self.history.scan(behind..at, |machine, stride| follow(&mut calls, machine, stride))?;
        Ok(calls.0.into_iter().rev().collect())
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
