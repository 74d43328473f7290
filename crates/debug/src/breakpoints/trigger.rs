//! What a breakpoint waits for, and how that is written.

use std::ops::RangeInclusive;

use glasstty_core::probe::CycleKind::{self, Input, Output, Read, Write};
use glasstty_core::processor::Architecture;

use crate::{Debugger, Error, Reader};

const ACCESSES: [(&str, &[CycleKind]); 6] = [
    ("read", &[Read]),
    ("write", &[Write]),
    ("access", &[Read, Write]),
    ("in", &[Input]),
    ("out", &[Output]),
    ("port", &[Input, Output]),
];

/// What a breakpoint waits for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Trigger {
    /// The instruction at this address is the next to run.
    Execute(u32),
    /// A bus cycle of one of these kinds reaches one of these addresses or ports.
    Access(&'static [CycleKind], RangeInclusive<u32>),
    /// The CPU accepts a maskable interrupt.
    Interrupt,
    /// It accepts a non-maskable one.
    Nmi,
    /// A UART receives this byte, or any.
    Received(Option<u8>),
    /// The host receives this byte, or any.
    Sent(Option<u8>),
    /// A UART loses a character.
    Overrun,
    /// The key at this position is pressed, or any.
    Key(Option<u16>),
    /// The beam begins this scan line.
    ScanLine(u16),
    /// The non-volatile memory changes.
    Nvm,
    /// A frame shows this text, which the one before did not.
    Text(String),
}

impl Trigger {
    /// The words that begin a trigger other than an address.
    pub fn keywords() -> impl Iterator<Item = &'static str> {
        let events =
            ["interrupt", "nmi", "received", "sent", "overrun", "key", "scanline", "nvm", "text"];
        ACCESSES.iter().map(|&(word, _)| word).chain(events)
    }

    pub(super) fn read(reader: &mut Reader<'_>, debugger: &Debugger) -> Result<Self, Error> {
        let plain =
            [("interrupt", Self::Interrupt), ("nmi", Self::Nmi), ("overrun", Self::Overrun)];
        let board = debugger.machine().board();
        if let Some(trigger) = reader.choice(&plain) {
            Ok(trigger)
        } else if let Some(kinds) = reader.choice(&ACCESSES) {
            let has_ports = board.processor().architecture() != Architecture::M68000;
            if !has_ports && matches!(kinds[0], Input | Output) {
                return Err(reader.error("a 68000 has no ports; use `read`, `write` or `access`"));
            }
            Ok(Self::Access(kinds, reader.addresses(debugger)?))
        } else if let Some(trigger) =
            reader.choice::<fn(_) -> _>(&[("received", Self::Received), ("sent", Self::Sent)])
        {
            let byte = has_operand(reader).then(|| reader.number(debugger, "a byte", 0..=0xFF));
            Ok(trigger(byte.transpose()?.map(|byte| byte as u8)))
        } else if reader.accept("key") {
            Ok(Self::Key(has_operand(reader).then(|| key(reader, debugger)).transpose()?))
        } else if reader.accept("scanline") {
            // A controller that is still to be programmed may yet make any number of lines.
            let raster = board.raster().filter(|_| debugger.now() >= debugger.machine().ready_at());
            let last = raster.map_or(u16::MAX, |raster| raster.lines.saturating_sub(1));
            Ok(Self::ScanLine(reader.number(debugger, "a scan line", 0..=last.into())? as u16))
        } else if reader.accept("nvm") {
            let absent = || reader.error("this machine has no non-volatile memory");
            board.nvm().map(|_| Self::Nvm).ok_or_else(absent)
        } else if reader.accept("text") {
            let text = Some(reader.text("the text to wait for")?).filter(|text| !text.is_empty());
            text.map(Self::Text).ok_or_else(|| reader.error("there is no text to wait for"))
        } else {
            // GDB's way to say that an address is meant.
            reader.symbol("*");
            Ok(Self::Execute(reader.address(debugger)?))
        }
    }
}

fn has_operand(reader: &Reader<'_>) -> bool {
    !reader.is_done() && reader.clone().choice(&[("if", ()), ("after", ())]).is_none()
}

fn key(reader: &mut Reader<'_>, debugger: &Debugger) -> Result<u16, Error> {
    let name = reader.text("a key")?;
    let is_notation = name.starts_with('<') && name.len() > 1;
    let notation = if is_notation { name } else { format!("<{name}>") };
    let chords = debugger.machine().spec().keyboard.chords(&notation);
    let chords = chords.map_err(|cause| reader.error(cause.to_string()))?;
    let last = chords.last().and_then(|chord| chord.0.last());
    last.copied().ok_or_else(|| reader.error("expected a key"))
}
