//! Traces of instructions and of bus cycles, a line for each.

use std::io::{self, Write};
use std::ops::{ControlFlow, Range};

use glasstty_core::probe::CycleKind;
use glasstty_core::processor::Step;
use glasstty_core::time::Ticks;
use glasstty_machine::Machine;

use crate::history::{History, Stride};
use crate::{Debugger, Error, Listed};

impl Debugger {
    /// Each step's clock, address and instruction, and the registers that it changed.
    /// Of a halt, only the first cycle is listed.
    pub fn trace_instructions(
        &mut self,
        span: Range<Ticks>,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let width = self.hex(0).len();
        let mut before = self.history.moment(span.start).machine.board().processor().registers();
        let (symbols, mut was_halted) = (&self.symbols, false);
        write_each(&mut self.history, span, |machine, stride| {
            let board = machine.board();
            let text = match stride.step {
                Step::Halted if was_halted => return Ok(()),
                Step::Halted => "(halted)".into(),
                Step::Instruction => Listed::at(board, symbols, stride.pc).text,
                Step::Interrupt => "(interrupt)".into(),
                Step::Nmi => "(non-maskable interrupt)".into(),
                Step::Reset => "(reset)".into(),
            };
            was_halted = stride.step == Step::Halted;
            let place = symbols.describe(board.locate(stride.pc)).unwrap_or_default();
            let mut line =
                format!("{:>10} {:#0width$x} {place:<24} {text:<24}", stride.clock.0, stride.pc);
            let after = board.processor().registers();
            for (new, old) in after.iter().zip(&before) {
                if new != old && !["pc", "r", "wz"].contains(&new.name) {
                    let digits = usize::from(new.bits.div_ceil(4));
                    line += &format!(" {}={:0digits$x}", new.name, new.value);
                }
            }
            before = after;
            writeln!(out, "{}", line.trim_end())
        })
    }

    /// Each cycle's clock, kind, address, data and wait states.
    pub fn trace_bus(&mut self, span: Range<Ticks>, out: &mut dyn Write) -> Result<(), Error> {
        let width = self.hex(0).len();
        write_each(&mut self.history, span, |_, stride| {
            stride.cycles.iter().try_for_each(|cycle| {
                write!(out, "{:>10} {:<11}", cycle.at.0, cycle_name(cycle.kind))?;
                let digits = 2 + 2 * usize::from(cycle.bytes);
                if cycle.kind != CycleKind::Hold {
                    write!(out, " {:#0width$x} {:#0digits$x}", cycle.address, cycle.data)?;
                }
                match cycle.delay.0 {
                    0 => writeln!(out),
                    clocks => writeln!(out, " +{clocks}"),
                }
            })
        })
    }
}

pub(super) fn cycle_name(kind: CycleKind) -> &'static str {
    match kind {
        CycleKind::Fetch => "fetch",
        CycleKind::Read => "read",
        CycleKind::Write => "write",
        CycleKind::Input => "in",
        CycleKind::Output => "out",
        CycleKind::Acknowledge => "acknowledge",
        CycleKind::Hold => "hold",
    }
}

/// Scans `span` until the first failure to write.
pub(super) fn write_each(
    history: &mut History,
    span: Range<Ticks>,
    mut write: impl FnMut(&Machine, &Stride) -> io::Result<()>,
) -> Result<(), Error> {
    let mut moment = history.moment(span.start);
    let failure = history.walk(&mut moment, span.end.min(history.present), |machine, stride| {
        write(machine, stride).map_or_else(ControlFlow::Break, ControlFlow::Continue)
    })?;
    failure.map_or(Ok(()), |failure| Err(failure.into()))
}
