//! Traces of instructions and of bus cycles, a line for each.

use std::io::{self, Write};
use std::ops::{ControlFlow, Range};

use glasstty_core::probe::CycleKind;
use glasstty_core::processor::Step;
use glasstty_core::time::{Clocks, Ticks};
use glasstty_machine::Machine;

use crate::history::{History, Stride};
use crate::{Debugger, Error, Listed};

/// One step of the CPU. Of a halt, only the first cycle is one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Traced {
    /// When it began.
    pub at: Ticks,
    /// The same, by the CPU's clock.
    pub clock: Clocks,
    /// Its address.
    pub pc: u32,
    /// The name of that.
    pub place: String,
    /// The instruction, or what the CPU did instead.
    pub text: String,
    /// The registers that it changed, such as `hl=2004 f=44`.
    pub changes: String,
}

impl Debugger {
    /// Shows `visit` each step in `span`.
    pub fn trace(
        &mut self,
        span: Range<Ticks>,
        visit: &mut dyn FnMut(Traced) -> io::Result<()>,
    ) -> Result<(), Error> {
        let mut before = self.history.moment(span.start).machine.board().processor().registers();
        let (symbols, mut was_halted) = (&self.symbols, false);
        write_each(&mut self.history, span, |machine, stride| {
            let (board, &Stride { at, clock, .. }) = (machine.board(), stride);
            let text = match stride.step {
                Step::Halted if was_halted => return Ok(()),
                Step::Halted => "(halted)".into(),
                Step::Instruction => Listed::at(board, symbols, stride.pc).text,
                Step::Interrupt => "(interrupt)".into(),
                Step::Nmi => "(non-maskable interrupt)".into(),
                Step::Reset => "(reset)".into(),
            };
            was_halted = stride.step == Step::Halted;
            let after = board.processor().registers();
            let changed = after.iter().zip(&before).filter(|(new, old)| new != old);
            let changes: Vec<String> = changed
                .filter(|(new, _)| !["pc", "r", "wz"].contains(&new.name))
                .map(|(new, _)| {
                    format!("{}={:02$x}", new.name, new.value, new.bits.div_ceil(4).into())
                })
                .collect();
            before = after;
            let pc = board.locate(stride.pc);
            let place = symbols.describe(pc).unwrap_or_default();
            visit(Traced { at, clock, pc, place, text, changes: changes.join(" ") })
        })
    }

    /// The same, as a line for each.
    pub fn trace_instructions(
        &mut self,
        span: Range<Ticks>,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let width = self.hex(0).len();
        self.trace(span, &mut |Traced { clock, pc, place, text, changes, .. }| {
            let line = format!("{:>10} {pc:#0width$x} {place:<24} {text:<24} {changes}", clock.0);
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
