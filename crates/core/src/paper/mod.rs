//! Paper that has been through a dot printer.
//!
//! It holds dots and knows nothing of characters. Text repeats itself, though, so each run of
//! [`CELL_COLUMNS`] columns is stored once and a printed line is a list of indices.

mod pile;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rpds::VectorSync;
use serde::{Deserialize, Serialize};

use self::pile::Pile;

/// Dots in the head, which is also the paper steps in a line of text.
pub const HEAD_DOTS: u32 = 15;
/// Paper steps in an inch.
pub const STEPS_PER_INCH: u32 = 90;
/// Columns in a character, at any pitch.
pub const CELL_COLUMNS: usize = 18;

/// A character's worth of columns from the left. Bit 0 is the top dot.
pub type Cell = [u16; CELL_COLUMNS];

/// Enough for a font in each of its enhancements. Later cells are not text, and are not searched.
const COMMON_CELLS: usize = 1024;

/// The spacing of columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Pitch {
    /// 10 characters an inch.
    #[default]
    Normal,
    /// 5 characters an inch.
    Expanded,
    /// 16.2 characters an inch.
    Compressed,
}

impl Pitch {
    /// Columns in ten inches.
    pub const fn columns_per_ten_inches(self) -> u32 {
        CELL_COLUMNS as u32
            * match self {
                Self::Normal => 100,
                Self::Expanded => 50,
                Self::Compressed => 162,
            }
    }
}

/// What the head burnt at one pitch while the paper stood still.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stripe {
    /// Paper steps from the start of the paper to its top dot.
    pub top: u32,
    /// The spacing of its columns.
    pub pitch: Pitch,
    /// From the left stop to the last one that has a dot.
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct PackedStripe {
    top: u32,
    pitch: Pitch,
    cells: Vec<u32>,
}

/// See the module's documentation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Paper {
    fed: u32,
    /// It comes before the long fields, so that two papers mostly differ at once.
    under_head: BTreeMap<Pitch, Vec<Cell>>,
    cells: VectorSync<Cell>,
    passed: Pile,
}

impl Paper {
    /// Darkens `dots` in a column under the head.
    pub fn burn(&mut self, pitch: Pitch, column: u16, dots: u16) {
        if dots == 0 {
            return;
        }
        let (cell, column) =
            (usize::from(column) / CELL_COLUMNS, usize::from(column) % CELL_COLUMNS);
        let cells = self.under_head.entry(pitch).or_default();
        cells.resize(cells.len().max(cell + 1), Cell::default());
        cells[cell][column] |= dots;
    }

    /// Moves on by one step.
    pub fn step(&mut self) {
        for (pitch, cells) in std::mem::take(&mut self.under_head) {
            let cells = cells.iter().map(|cell| self.index_of(cell)).collect();
            self.passed.push(PackedStripe { top: self.fed, pitch, cells });
        }
        self.fed = self.fed.saturating_add(1);
    }

    /// The steps that have been fed, with those under the head if it has burnt there.
    pub fn length(&self) -> u32 {
        let passed = self.passed.last().map(|stripe| stripe.top);
        let last = if self.under_head.is_empty() { passed } else { Some(self.fed) };
        last.map_or(0, |top| top.saturating_add(HEAD_DOTS)).max(self.fed)
    }

    /// Everything that is burnt, from the top.
    pub fn stripes(&self) -> impl Iterator<Item = Stripe> {
        self.stripes_in(0..=u32::MAX)
    }

    /// The stripes whose top dots are at these steps. The rest of the paper is not unpacked.
    pub fn stripes_in(&self, tops: RangeInclusive<u32>) -> impl Iterator<Item = Stripe> {
        let passed = self.passed.starting_at(*tops.start()).map(|stripe| self.unpack(&stripe));
        passed.chain(self.burning()).take_while(move |stripe| tops.contains(&stripe.top))
    }

    /// The last of [`Self::stripes`].
    pub fn last_stripe(&self) -> Option<Stripe> {
        self.burning().last().or_else(|| self.passed.last().map(|stripe| self.unpack(stripe)))
    }

    fn burning(&self) -> impl Iterator<Item = Stripe> {
        let under_head = self.under_head.iter();
        under_head.map(|(&pitch, cells)| Stripe { top: self.fed, pitch, cells: cells.clone() })
    }

    fn unpack(&self, &PackedStripe { top, pitch, ref cells }: &PackedStripe) -> Stripe {
        let cell = |&index: &u32| self.cells.get(index as usize).copied().unwrap_or_default();
        Stripe { top, pitch, cells: cells.iter().map(cell).collect() }
    }

    fn index_of(&mut self, cell: &Cell) -> u32 {
        let known = self.cells.iter().take(COMMON_CELLS).position(|known| known == cell);
        known.unwrap_or_else(|| {
            self.cells.push_back_mut(*cell);
            self.cells.len() - 1
        }) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_second_pass_adds_to_the_first() {
        let mut paper = Paper::default();
        paper.step();
        paper.burn(Pitch::Normal, 19, 0b01);
        paper.burn(Pitch::Normal, 19, 0b10);
        let under_head: Vec<_> = paper.stripes().collect();
        paper.step();
        assert_eq!(paper.stripes().collect::<Vec<_>>(), under_head);
        assert_eq!((under_head[0].top, under_head[0].cells[1][1]), (1, 0b11));
        assert_eq!(paper.length(), 1 + HEAD_DOTS);
    }

    #[test]
    fn a_repeated_cell_is_stored_once() {
        let mut paper = Paper::default();
        for _ in 0..100 {
            (0..80).for_each(|cell| paper.burn(Pitch::Normal, cell * 18, 1 + cell % 2));
            paper.step();
        }
        assert_eq!(paper.cells.len(), 2);
    }

    #[test]
    fn a_long_printout_is_read_whole_or_in_part_and_comes_back_from_a_file() {
        let mut paper = Paper::default();
        for line in 0..1000 {
            paper.burn(Pitch::Normal, 0, line + 1);
            paper.step();
        }
        let marks = |tops| paper.stripes_in(tops).map(|it| it.cells[0][0]).collect::<Vec<_>>();
        assert_eq!(marks(0..=u32::MAX), Vec::from_iter(1..=1000));
        assert_eq!(marks(255..=256), [256, 257]);
        assert_eq!(marks(767..=768), [768, 769]);
        assert_eq!(paper.last_stripe().unwrap().cells[0][0], 1000);

        let mut file = Vec::new();
        ciborium::into_writer(&paper, &mut file).unwrap();
        assert_eq!(ciborium::from_reader::<Paper, _>(&file[..]).unwrap(), paper);
    }
}
