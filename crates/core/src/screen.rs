//! A frame as a grid of characters: what the video hardware fetched, before it became dots.

use serde::{Deserialize, Serialize};

bitflags::bitflags! {
    /// How a cell's dots are altered on their way to the tube.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
    pub struct Enhancements: u8 {
        /// Dark on light.
        const INVERSE = 1;
        /// Underlined.
        const UNDERLINE = 1 << 1;
        /// Blinking, in either phase.
        const BLINK = 1 << 2;
        /// Brighter than normal.
        const BOLD = 1 << 3;
        /// Dimmer than normal.
        const HALF_BRIGHT = 1 << 4;
        /// Present but not drawn.
        const HIDDEN = 1 << 5;
    }
}

/// One character position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    /// The glyph's number in the character generator. The machine file says what it looks like.
    pub glyph: u16,
    /// Its enhancements, without the cursor's.
    pub enhancements: Enhancements,
    /// The CPU address that the character was fetched from.
    pub address: u32,
}

/// The size of a row's characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum RowSize {
    /// Single width and height.
    #[default]
    Normal,
    /// Double width.
    DoubleWidth,
    /// Double width, and the upper half of double height.
    DoubleTop,
    /// Double width, and the lower half of double height.
    DoubleBottom,
}

/// One row of characters. Cells that the hardware blanks at its end are left out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Row {
    /// From left to right.
    pub cells: Vec<Cell>,
    /// Their size.
    pub size: RowSize,
}

/// A place on the screen, counted from zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Position {
    /// From the top.
    pub row: u16,
    /// From the left.
    pub column: u16,
}

/// The last whole frame. It does not change with the phase of anything that blinks.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Screen {
    /// Every row from top to bottom, label and status rows included.
    pub rows: Vec<Row>,
    /// How many cells of normal size a row has room for.
    pub columns: u16,
    /// Where the cursor is, if it is on the screen.
    pub cursor: Option<Position>,
    /// Scan lines by which a smooth scroll has displaced the rows.
    pub scroll: u8,
    /// The whole screen is dark on light.
    pub inverted: bool,
}
