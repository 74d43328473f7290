//! Where the cursor is, on a board that has no cursor hardware.
//!
//! Firmware blinks a cursor by inverting an attribute in screen RAM. To invert an attribute, or to
//! save it for later, it must read it, and nothing else on the screen is ever read back. So the
//! cursor is the cell whose attribute the CPU last read. This only watches the bus.

use serde::{Deserialize, Serialize};

use super::wiring::Memory;

/// The cursor's cell, and how it looks when the cursor is dark.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Cursor {
    /// The CPU address of its character.
    pub(super) address: u16,
    pub(super) character: u8,
    pub(super) attribute: u8,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct CursorWatch {
    cursor: Option<Cursor>,
    /// The attribute was read and the character not written since: a write to it is a blink.
    blinking: bool,
}

impl CursorWatch {
    pub(super) fn cursor(&self) -> Option<Cursor> {
        self.cursor
    }

    pub(super) fn attribute_read(&mut self, attribute_address: u16, memory: &Memory) {
        if !self.is_at(attribute_address) {
            self.settle_on(attribute_address, memory);
        }
        self.blinking = true;
    }

    #[inline]
    pub(super) fn character_written(&mut self, address: u16) {
        if self.blinking && self.is_at(address) {
            self.blinking = false;
        }
    }

    pub(super) fn attribute_written(&mut self, attribute_address: u16, memory: &Memory) {
        if self.is_at(attribute_address) && !std::mem::take(&mut self.blinking) {
            self.settle_on(attribute_address, memory);
        }
    }

    #[inline]
    fn is_at(&self, address: u16) -> bool {
        self.cursor.is_some_and(|cursor| cursor.address == address & 0x2FFF)
    }

    fn settle_on(&mut self, attribute_address: u16, memory: &Memory) {
        let address = attribute_address & 0x2FFF;
        let (character, attribute) = (memory.character(address), memory.attribute(address));
        self.cursor = Some(Cursor { address, character, attribute });
    }
}
