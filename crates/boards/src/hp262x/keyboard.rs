//! The keyboard, which answers for one key at a time, and U25, which collects eight answers.

use serde::{Deserialize, Serialize};

use super::choices::{Choices, KeyOrder, KeyRegister, Level};

/// The keyboard has seven address lines. A key's position is its column x 8 + its row.
pub(super) const KEYS: u16 = 128;

/// A set of keys: for each column, a bit for each row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Matrix([u8; KEYS as usize / 8]);

impl Matrix {
    pub(super) const OPEN: Self = Self([0; _]);

    pub(super) fn set(&mut self, position: u16, closed: bool) {
        let rows = &mut self.0[usize::from(position % KEYS / 8)];
        *rows = *rows & !(1 << (position % 8)) | u8::from(closed) << (position % 8);
    }

    fn rows(&self, column: u8) -> u8 {
        self.0[usize::from(column & 0x0F)]
    }

    /// Without a diode in each switch, a column also reaches the rows of any that shares one.
    fn rows_with_ghosts(&self, column: u8) -> u8 {
        let join = |rows: u8, &other: &u8| if rows & other != 0 { rows | other } else { rows };
        (0..8).fold(self.rows(column), |rows, _| self.0.iter().fold(rows, join))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Keyboard {
    pressed: Matrix,
    /// U25, with ones for pressed keys.
    answers: u8,
}

impl Keyboard {
    pub(super) fn move_key(&mut self, position: u16, down: bool) {
        self.pressed.set(position, down);
    }

    /// Takes the answer for the scan line that is ending.
    #[inline]
    pub(super) fn sample(&mut self, column: u8, line_counter: u8, choices: &Choices) {
        let row = (line_counter + choices.key_row_offset.get()) & 7;
        let pressed = match choices.key_ghosts {
            true => self.pressed.rows_with_ghosts(column),
            false => self.pressed.rows(column),
        };
        let answer = (pressed | choices.key_diodes.rows(column)) >> row & 1;
        self.answers = match choices.key_register {
            KeyRegister::Shift => self.answers >> 1 | answer << 7,
            KeyRegister::Latch => self.answers & !(1 << row) | answer << row,
        };
    }

    /// Port 80. The shift register is wired to read true in line 12, when row 3 has just gone in.
    pub(super) fn status(&self, choices: &Choices) -> u8 {
        let rows = match choices.key_register {
            KeyRegister::Shift => self.answers.rotate_left(4),
            KeyRegister::Latch => self.answers,
        };
        let rows = if choices.key_order == KeyOrder::Bit0 { rows } else { rows.reverse_bits() };
        if choices.key_level == Level::High { rows } else { !rows }
    }
}
