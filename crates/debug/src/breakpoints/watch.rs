//! Whether a step met a trigger. Some triggers are changes, so this remembers how things stood.

use std::fmt::Arguments;

use glasstty_core::board::Happening;
use glasstty_core::probe::CycleKind;
use glasstty_core::processor::Step;
use glasstty_core::serial::LineEvent;
use glasstty_core::time::Ticks;
use glasstty_machine::Machine;

use super::{Breakpoint, Trigger};
use crate::history::{Note, Stride};
use crate::language::Occasion;
use crate::names::{byte_name, key_name};

/// Is told of each meeting, with words for it that cost nothing unless they are used.
type Listener<'a> = &'a mut dyn FnMut(Occasion, Arguments<'_>);

#[derive(Clone, Debug, Default)]
pub(super) struct Watch {
    has_bearings: bool,
    /// When the scan line ends, if any trigger cares.
    line_ends: Option<Ticks>,
    lines_begun: Vec<u16>,
    nvm: Option<Vec<u8>>,
    nvm_change: Option<(usize, u8)>,
    frame: u64,
    texts: Vec<Text>,
    overheard: Vec<Note>,
    notes: Vec<Note>,
}

#[derive(Clone, Debug)]
struct Text {
    text: String,
    shown: bool,
    appeared: bool,
}

impl Watch {
    pub(super) fn take_bearings(&mut self, machine: &Machine, breakpoints: &[Breakpoint]) {
        if std::mem::replace(&mut self.has_bearings, true) {
            return;
        }
        let board = machine.board();
        self.frame = board.frames();
        for breakpoint in breakpoints.iter().filter(|breakpoint| breakpoint.enabled) {
            match &breakpoint.trigger {
                Trigger::ScanLine(_) => {
                    let beam = board.raster().map(|raster| raster.beam(machine.now()));
                    self.line_ends = Some(beam.map_or(machine.now(), |beam| beam.ends));
                }
                Trigger::Nvm => self.nvm = board.nvm(),
                Trigger::Text(text) => {
                    let shown = machine.shows(text);
                    self.texts.push(Text { text: text.clone(), shown, appeared: false });
                }
                _ => {}
            }
        }
    }

    pub(super) fn overhear(&mut self, notes: Vec<Note>) {
        self.overheard.extend(notes);
    }

    /// Works out what changed in a step.
    pub(super) fn follow(&mut self, machine: &Machine, stride: &Stride) {
        let board = machine.board();
        self.notes.clear();
        self.notes.extend(self.overheard.drain(..).chain(stride.notes.iter().copied()));

        // While the CPU is held, one step can span several lines.
        self.lines_begun.clear();
        while let Some(ends) = self.line_ends.filter(|&ends| ends <= machine.now())
            && let Some(raster) = board.raster()
        {
            // Lines that passed before the video was set going were never scanned.
            let ends = ends.max(stride.at);
            let beam = raster.beam(ends + Ticks(1));
            self.lines_begun.push(beam.line);
            self.line_ends = Some(beam.ends.max(ends + Ticks(2)));
        }

        self.nvm_change = None;
        let drives = |kind| matches!(kind, CycleKind::Write | CycleKind::Output);
        if let Some(before) = &mut self.nvm
            && stride.cycles.iter().any(|cycle| drives(cycle.kind))
            && let Some(after) = board.nvm().filter(|after| after != before)
        {
            let offset = before.iter().zip(&after).position(|(old, new)| old != new);
            self.nvm_change = offset.map(|offset| (offset, after[offset]));
            *before = after;
        }

        if !self.texts.is_empty() {
            let new_frame = std::mem::replace(&mut self.frame, board.frames()) != self.frame;
            for Text { text, shown, appeared } in &mut self.texts {
                let was_shown = *shown;
                *shown = if new_frame { machine.shows(text) } else { was_shown };
                *appeared = *shown && !was_shown;
            }
        }
    }

    pub(super) fn meetings(
        &self,
        trigger: &Trigger,
        machine: &Machine,
        stride: &Stride,
        meet: Listener<'_>,
    ) {
        let plain = Occasion::default();
        match trigger {
            Trigger::Execute(address) if is_next(*address, machine) => {
                meet(plain, format_args!("reached"));
            }
            Trigger::Access(kinds, range) => {
                kinds.iter().for_each(|&kind| accesses(kind, range, machine, stride, meet));
            }
            Trigger::Interrupt if stride.step == Step::Interrupt => {
                let value =
                    stride.bytes(CycleKind::Acknowledge).next().map(|(_, byte)| byte.into());
                meet(Occasion { value, ..plain }, format_args!("an interrupt was accepted"));
            }
            Trigger::Nmi if stride.step == Step::Nmi => {
                meet(plain, format_args!("a non-maskable interrupt was accepted"));
            }
            Trigger::ScanLine(line) if self.lines_begun.contains(line) => {
                meet(plain, format_args!("scan line {line} began"));
            }
            Trigger::Nvm => {
                if let Some((offset, byte)) = self.nvm_change {
                    let (address, value) = (Some(offset as u32), Some(byte.into()));
                    let occasion = Occasion { address, value, ..plain };
                    meet(occasion, format_args!("NVM byte {offset} became {byte:#04x}"));
                }
            }
            Trigger::Text(text) if self.texts.iter().any(|it| it.appeared && it.text == *text) => {
                meet(plain, format_args!("{text:?} appeared"));
            }
            _ => self.notes.iter().for_each(|note| event(trigger, note, machine, meet)),
        }
    }
}

/// An address is reached when its instruction is about to run, and not while a halt or an
/// interrupt still stands in the way: otherwise one arrival would stop the machine twice.
pub(crate) fn is_next(address: u32, machine: &Machine) -> bool {
    let board = machine.board();
    let pc = board.processor().pc();
    pc as u16 == address as u16
        && (pc == address || board.locate(pc) == address)
        && machine.clone().step(&mut Vec::new()) == Step::Instruction
}

fn accesses(
    kind: CycleKind,
    range: &std::ops::RangeInclusive<u32>,
    machine: &Machine,
    stride: &Stride,
    meet: Listener<'_>,
) {
    for (address, byte) in stride.bytes(kind) {
        let (verb, alias) = match kind {
            CycleKind::Write => ("written to", machine.board().locate(address)),
            // A Z80 puts a register on the high address lines, which few boards decode.
            CycleKind::Input => ("read from port", address & 0xFF),
            CycleKind::Output => ("written to port", address & 0xFF),
            _ => ("read from", machine.board().locate(address)),
        };
        if let Some(address) = [alias, address].into_iter().find(|it| range.contains(it)) {
            let occasion = Occasion {
                address: Some(address),
                value: Some(byte.into()),
                port: matches!(kind, CycleKind::Input | CycleKind::Output).then_some(address),
                ..Default::default()
            };
            meet(occasion, format_args!("{byte:#04x} was {verb} {address:#04x}"));
        }
    }
}

fn event(trigger: &Trigger, note: &Note, machine: &Machine, meet: Listener<'_>) {
    let on = |port: u8, value: Option<u8>| Occasion {
        port: Some(u32::from(port) + 1),
        value: value.map(u32::from),
        host_offset: note.offset,
        ..Default::default()
    };
    // Some terminals make parity in firmware, as an eighth data bit.
    let matches =
        |wanted: &Option<u8>, byte| wanted.is_none_or(|it| it == byte || it == byte & 0x7F);
    match (trigger, note.what) {
        (
            Trigger::Received(wanted),
            Happening::Line(port, LineEvent::TerminalReceived(received)),
        ) if matches(wanted, received.data) => {
            let name = byte_name(received.data);
            meet(on(port, Some(received.data)), format_args!("port {} received {name}", port + 1));
        }
        (Trigger::Sent(wanted), Happening::Line(port, LineEvent::TerminalSent { byte, .. }))
            if matches(wanted, byte) =>
        {
            meet(on(port, Some(byte)), format_args!("port {} sent {}", port + 1, byte_name(byte)));
        }
        (Trigger::Overrun, Happening::Line(port, LineEvent::Overrun)) => {
            meet(on(port, None), format_args!("port {} lost a character", port + 1));
        }
        (Trigger::Key(wanted), Happening::Key { position, down: true })
            if wanted.is_none_or(|wanted| wanted == position) =>
        {
            let occasion = Occasion { value: Some(position.into()), ..Default::default() };
            meet(occasion, format_args!("<{}> was pressed", key_name(machine, position)));
        }
        _ => {}
    }
}
