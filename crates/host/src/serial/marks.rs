//! How a Unix driver reports a break among the data: as `FF 00 00`, with a true `FF` doubled.

use crate::inbox::Symbol;

#[derive(Clone, Copy, Default)]
pub(super) enum Marks {
    #[default]
    Plain,
    Escaped,
    Damaged,
}

impl Marks {
    pub(super) fn decode(&mut self, byte: u8) -> Option<Symbol> {
        let (next, symbol) = match (*self, byte) {
            (Self::Plain, 0xFF) if cfg!(unix) => (Self::Escaped, None),
            (Self::Escaped, 0) => (Self::Damaged, None),
            (Self::Damaged, 0) => (Self::Plain, Some(Symbol::Break)),
            _ => (Self::Plain, Some(Symbol::Byte(byte))),
        };
        *self = next;
        symbol
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::Symbol::{Break, Byte};
    use super::*;

    /// The sequences are those of PARMRK in termios(3).
    #[test]
    fn breaks_are_told_from_data() {
        let mut marks = Marks::default();
        let line = b"a\xFF\0\0\xFF\xFF\0\xFF\0b".iter().filter_map(|&byte| marks.decode(byte));
        assert!(line.eq([Byte(b'a'), Break, Byte(0xFF), Byte(0), Byte(b'b')]));
    }
}
