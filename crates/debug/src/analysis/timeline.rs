//! One frame's interrupts, DMA and port accesses, against the beam.

use std::ops::Range;

use glasstty_core::probe::CycleKind;
use glasstty_core::processor::Step;
use glasstty_core::time::Ticks;

use crate::motion::impossible;
use crate::{Debugger, Error};

/// What a [`Mark`] is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkKind {
    /// The CPU accepted an interrupt.
    Interrupt,
    /// It accepted a non-maskable one.
    Nmi,
    /// The video held it.
    Dma,
    /// It read a port.
    Input,
    /// It wrote a port.
    Output,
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
    /// From where to where along it, in lines.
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
    /// Earliest first.
    pub marks: Vec<Mark>,
}

impl Debugger {
    /// See the module's documentation.
    pub fn timeline(&mut self) -> Result<Timeline, Error> {
        let (board, now) = (self.machine().board(), self.now());
        let raster = board.raster().ok_or_else(|| impossible("the video is not running"))?;
        let clock = self.time_of(glasstty_core::time::Clocks(1)).0;
        let mut marks = Vec::new();
        self.history.scan(now.since(board.frame_time())..now, |_, stride| {
            let mut mark = |kind, text, from: u64, clocks: u64| {
                let beam = raster.beam(Ticks(from * clock));
                let lines = |ticks: u64| ticks as f32 / (beam.ends - beam.began).0.max(1) as f32;
                let start = lines((from * clock).saturating_sub(beam.began.0));
                let across = start..start + lines(clocks * clock);
                marks.push(Mark {
                    kind,
                    text,
                    at: stride.at,
                    pc: stride.pc,
                    line: beam.line,
                    across,
                });
            };
            match stride.step {
                Step::Interrupt => mark(MarkKind::Interrupt, "interrupt".into(), stride.clock.0, 1),
                Step::Nmi => mark(MarkKind::Nmi, "NMI".into(), stride.clock.0, 1),
                _ => {}
            }
            for cycle in &stride.cycles {
                let (port, data) = (cycle.address as u8, cycle.data);
                let (kind, text) = match cycle.kind {
                    CycleKind::Hold => (MarkKind::Dma, format!("DMA for {} clocks", cycle.delay.0)),
                    CycleKind::Input => (MarkKind::Input, format!("in {port:#04x} = {data:#04x}")),
                    CycleKind::Output => {
                        (MarkKind::Output, format!("out {port:#04x} = {data:#04x}"))
                    }
                    _ => continue,
                };
                mark(kind, text, cycle.at.0, cycle.delay.0 + 1);
            }
        })?;
        Ok(Timeline {
            beam: raster.beam(now).line,
            lines: raster.lines,
            picture: raster.picture,
            marks,
        })
    }
}
