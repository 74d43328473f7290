//! A value change dump (IEEE 1364) of the bus, sync, interrupt and serial lines.
//!
//! Bus cycles and sync are exact. The interrupt and serial lines are sampled once a step.

use std::io::{self, Write};
use std::ops::Range;

use glasstty_core::probe::CycleKind::{
    self, Acknowledge, Fetch, Hold, Input, Output, Read, Write as Store,
};
use glasstty_core::processor::Step;
use glasstty_core::time::{Clocks, Hertz, Ticks};
use glasstty_machine::Machine;

use super::trace::{cycle_name, write_each};
use crate::history::Stride;
use crate::{Debugger, Error};

const STROBES: [CycleKind; 7] = [Fetch, Read, Store, Input, Output, Acknowledge, Hold];
const PORT_LINES: [&str; 7] = ["rxd", "txd", "dtr", "rts", "cts", "dsr", "dcd"];
/// The sync pulses mark where a line and a frame begin. Their width is this part of a line, and
/// one line, whatever the board's are.
const HSYNC_SHARE: u64 = 12;

/// Signals by number, in the order of their declaration.
const PC: usize = 0;
const ADDRESS: usize = 1;
const DATA: usize = 2;
const FIRST_STROBE: usize = 3;
const INTERRUPT: usize = FIRST_STROBE + STROBES.len();
const NMI: usize = INTERRUPT + 1;
const HSYNC: usize = NMI + 1;
const VSYNC: usize = HSYNC + 1;
const VBLANK: usize = VSYNC + 1;
const FIRST_PORT_LINE: usize = VBLANK + 1;

struct Dump<'a> {
    out: &'a mut dyn Write,
    crystal: Hertz,
    clock: Ticks,
    /// Each signal's width, and the last value written.
    signals: Vec<(u32, Option<u32>)>,
    /// Changes that are not yet written, since earlier ones may still come.
    pending: Vec<(Ticks, usize, u32)>,
    written_until: Option<u128>,
    line_ends: Ticks,
}

impl Debugger {
    /// See the module's documentation.
    pub fn trace_vcd(&mut self, span: Range<Ticks>, out: &mut dyn Write) -> Result<(), Error> {
        let machine = self.history.moment(span.start).machine;
        let mut dump = Dump {
            out,
            crystal: machine.board().crystal(),
            clock: self.time_of(Clocks(1)),
            signals: Vec::new(),
            pending: Vec::new(),
            written_until: None,
            line_ends: machine.now(),
        };
        dump.declare(&machine, self.last_address().count_ones())?;
        write_each(&mut self.history, span, |machine, stride| dump.step(machine, stride))?;
        Ok(dump.flush(Ticks::NEVER)?)
    }
}

impl Dump<'_> {
    fn declare(&mut self, machine: &Machine, address_bits: u32) -> io::Result<()> {
        let data_bits = if address_bits > 16 { 16 } else { 8 };
        let buses = [("pc", address_bits), ("address", address_bits), ("data", data_bits)];
        let lines =
            STROBES.map(cycle_name).into_iter().chain(["int", "nmi", "hsync", "vsync", "vblank"]);
        let ports = (1..=machine.ports())
            .flat_map(|port| PORT_LINES.map(|line| (format!("{line}{port}"), 1)));
        let own = buses.into_iter().chain(lines.map(|name| (name, 1)));

        writeln!(self.out, "$version glasstty $end\n$timescale 1ns $end")?;
        writeln!(self.out, "$scope module {} $end", machine.spec().board)?;
        for (name, bits) in own.map(|(name, bits)| (name.to_owned(), bits)).chain(ports) {
            writeln!(self.out, "$var wire {bits} {} {name} $end", code(self.signals.len()))?;
            self.pending.push((machine.now(), self.signals.len(), 0));
            self.signals.push((bits, None));
        }
        self.pending.truncate(FIRST_PORT_LINE);
        self.sample(machine);
        writeln!(self.out, "$upscope $end\n$enddefinitions $end")
    }

    fn step(&mut self, machine: &Machine, stride: &Stride) -> io::Result<()> {
        self.pending.push((stride.at, PC, stride.pc));
        self.pending.push((stride.at, NMI, (stride.step == Step::Nmi).into()));
        for cycle in &stride.cycles {
            let at = self.clock * cycle.at.0;
            let strobe =
                FIRST_STROBE + STROBES.iter().position(|&it| it == cycle.kind).unwrap_or(0);
            if cycle.kind != Hold {
                self.pending.extend([(at, ADDRESS, cycle.address), (at, DATA, cycle.data.into())]);
            }
            self.pending
                .extend([(at, strobe, 1), (at + self.clock * (cycle.delay.0 + 1), strobe, 0)]);
        }
        while self.line_ends <= machine.now()
            && let Some(raster) = machine.board().raster()
        {
            let (at, beam) = (self.line_ends, raster.beam(self.line_ends + Ticks(1)));
            let pulse_ends = beam.began + Ticks((beam.ends - beam.began).0 / HSYNC_SHARE);
            let (first, blank) = (beam.line == 0, !raster.picture.contains(&beam.line));
            self.pending.extend([(at, VSYNC, first.into()), (at, VBLANK, blank.into())]);
            if pulse_ends > at {
                self.pending.extend([(at, HSYNC, 1), (pulse_ends, HSYNC, 0)]);
            }
            self.line_ends = beam.ends.max(at + Ticks(2));
        }
        self.sample(machine);
        self.flush(stride.at)
    }

    fn sample(&mut self, machine: &Machine) {
        let (board, now) = (machine.board(), machine.now());
        self.pending.push((now, INTERRUPT, board.interrupt_line().into()));
        let levels = (0..).map_while(|index| board.port(index)).flat_map(|port| {
            let ((rxd, txd), driven, read) = (port.levels(now), port.outputs(), port.inputs());
            [rxd, txd, driven.dtr, driven.rts, read.cts, read.dsr, read.dcd]
        });
        self.pending
            .extend((FIRST_PORT_LINE..).zip(levels).map(|(line, on)| (now, line, on.into())));
    }

    /// Writes the changes before `end`.
    fn flush(&mut self, end: Ticks) -> io::Result<()> {
        self.pending.sort_by_key(|&(at, ..)| at);
        let ready = self.pending.partition_point(|&(at, ..)| at < end);
        for (at, signal, value) in self.pending.drain(..ready) {
            let (bits, last) = &mut self.signals[signal];
            if last.replace(value) == Some(value) {
                continue;
            }
            let nanoseconds = self.crystal.duration(at).as_nanos();
            if self.written_until < Some(nanoseconds) {
                self.written_until = Some(nanoseconds);
                writeln!(self.out, "#{nanoseconds}")?;
            }
            match bits {
                1 => writeln!(self.out, "{value}{}", code(signal))?,
                _ => writeln!(self.out, "b{value:b} {}", code(signal))?,
            }
        }
        Ok(())
    }
}

/// A signal's identifier: one printable character, past `#` and `$`, which begin other things.
fn code(signal: usize) -> char {
    char::from(b'%' + signal as u8)
}
