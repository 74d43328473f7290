//! One frame's interrupts, DMA and port accesses, against the beam.

use std::ops::Range;

use glasstty_core::probe::CycleKind;
use glasstty_core::processor::Step;
use glasstty_core::raster::Raster;
use glasstty_core::time::{Clocks, Ticks};
use glasstty_machine::Machine;

use crate::calls::Calls;
use crate::error::impossible;
use crate::history::Stride;
use crate::map::{Map, Occupant};
use crate::{Debugger, Error, SerialEntry};

/// What a [`Mark`] is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkKind {
    /// The CPU accepted an interrupt.
    Interrupt,
    /// It accepted a non-maskable one.
    Nmi,
    /// The video held it.
    Dma,
    /// It read a port, or a chip's register that is mapped in memory.
    Input,
    /// It wrote one.
    Output,
    /// A character reached the end of a cable.
    Serial,
}

/// Something that happened as the beam passed.
#[derive(Clone, Debug)]
pub struct Mark {
    /// What.
    pub kind: MarkKind,
    /// The same in words.
    pub text: String,
    /// When its instruction began.
    pub at: Ticks,
    /// That instruction.
    pub pc: u32,
    /// The scan line.
    pub line: u16,
    /// From where to where along it, in lines. An interrupt lasts until its handler returns.
    pub across: Range<f32>,
}

/// The last frame's worth of time.
#[derive(Clone, Debug)]
pub struct Timeline {
    /// Lines in a frame.
    pub lines: u16,
    /// Those outside vertical blanking.
    pub picture: Range<u16>,
    /// The beam's line now. Marks below it are from the frame before.
    pub beam: u16,
    /// How far along that line it is, from 0 to 1.
    pub across: f32,
    /// Earliest first.
    pub marks: Vec<Mark>,
}

impl Debugger {
    /// See the module's documentation.
    pub fn timeline(&mut self) -> Result<Timeline, Error> {
        let (board, now) = (self.machine().board(), self.now());
        let raster = board.raster().ok_or_else(|| impossible("the video is not running"))?;
        let span = now.since(board.frame_time())..now;
        let mut plotter = Plotter {
            raster,
            clock: self.time_of(Clocks(1)),
            map: Map::of(self.machine()),
            calls: Calls::default(),
            handlers: Vec::new(),
            marks: Vec::new(),
        };
        self.history.scan(span, |machine, stride| plotter.step(machine, stride))?;
        let Plotter { raster, marks, .. } = plotter;
        let beam = raster.beam(now).line;
        Ok(Timeline {
            beam,
            across: across(&raster, now),
            lines: raster.lines,
            picture: raster.picture,
            marks,
        })
    }
}

struct Plotter {
    raster: Raster,
    clock: Ticks,
    map: Map,
    calls: Calls,
    /// Of each interrupt that is being served: its mark, and the depth of its frame.
    handlers: Vec<(usize, usize)>,
    marks: Vec<Mark>,
}

impl Plotter {
    fn step(&mut self, machine: &Machine, stride: &Stride) {
        let board = machine.board();
        self.calls.follow(machine, stride);
        if matches!(stride.step, Step::Interrupt | Step::Nmi) {
            let is_nmi = stride.step == Step::Nmi;
            let (kind, text) =
                if is_nmi { (MarkKind::Nmi, "NMI") } else { (MarkKind::Interrupt, "interrupt") };
            self.handlers.push((self.marks.len(), self.calls.frames().len()));
            self.mark(kind, text.into(), stride.at..stride.at, machine, stride);
        }
        for &(index, _) in &self.handlers {
            let length = lines(&self.raster, machine.now() - self.marks[index].at);
            self.marks[index].across.end = self.marks[index].across.start + length;
        }
        self.handlers.retain(|&(_, depth)| depth <= self.calls.frames().len());

        for cycle in &stride.cycles {
            let (address, data) = (cycle.address, cycle.data);
            let mut is_device = || self.map.occupant(board.locate(address)) == Occupant::Device;
            let (kind, text) = match cycle.kind {
                CycleKind::Hold => (MarkKind::Dma, format!("DMA for {} clocks", cycle.delay.0)),
                CycleKind::Input => {
                    (MarkKind::Input, format!("in {:#04x} = {data:#04x}", address as u8))
                }
                CycleKind::Output => {
                    (MarkKind::Output, format!("out {:#04x} = {data:#04x}", address as u8))
                }
                CycleKind::Read if is_device() => {
                    (MarkKind::Input, format!("read {address:#06x} = {data:#04x}"))
                }
                CycleKind::Write if is_device() => {
                    (MarkKind::Output, format!("write {address:#06x} = {data:#04x}"))
                }
                _ => continue,
            };
            let began = self.clock * cycle.at.0;
            self.mark(kind, text, began..began + self.clock * (cycle.delay.0 + 1), machine, stride);
        }
        for entry in stride.notes.iter().copied().filter_map(SerialEntry::of) {
            let text = format!("port {} {} {}", entry.port + 1, entry.traffic.word(), entry.text);
            self.mark(MarkKind::Serial, text, entry.at..entry.at, machine, stride);
        }
    }

    fn mark(
        &mut self,
        kind: MarkKind,
        text: String,
        span: Range<Ticks>,
        machine: &Machine,
        stride: &Stride,
    ) {
        let (line, start) = (self.raster.beam(span.start).line, across(&self.raster, span.start));
        let across = start..start + lines(&self.raster, span.end - span.start);
        let pc = machine.board().locate(stride.pc);
        self.marks.push(Mark { kind, text, at: stride.at, pc, line, across });
    }
}

fn lines(raster: &Raster, span: Ticks) -> f32 {
    const PARTS: u64 = 1024;
    raster.period.cycles_in(span * PARTS) as f32 / PARTS as f32
}

/// How far the beam is along its line.
fn across(raster: &Raster, at: Ticks) -> f32 {
    lines(raster, at.since(raster.beam(at).began))
}
