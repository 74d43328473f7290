//! What the user's terminal is to show.

use glasstty_core::screen::Enhancements;
use unicode_width::UnicodeWidthChar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
}

/// A character that takes exactly one column, and so is never a control code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mark {
    character: char,
    pub(crate) style: Enhancements,
}

impl Mark {
    pub(crate) const BLANK: Self = Self { character: ' ', style: Enhancements::empty() };

    pub(crate) fn new(character: char, style: Enhancements) -> Self {
        let is_text = !character.is_control() && character.width() == Some(1);
        Self { character: if is_text { character } else { '?' }, style }
    }

    pub(crate) fn character(self) -> char {
        self.character
    }
}

/// Text in one style.
pub(crate) fn marks(text: &str, style: Enhancements) -> Vec<Mark> {
    text.chars().map(|character| Mark::new(character, style)).collect()
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Grid {
    pub(crate) size: Size,
    pub(crate) rows: Vec<Vec<Mark>>,
    /// Its row and column, unless it is hidden.
    pub(crate) cursor: Option<(usize, usize)>,
}

impl Grid {
    pub(crate) fn new(size: Size) -> Self {
        Self { size, rows: vec![vec![Mark::BLANK; size.columns]; size.rows], cursor: None }
    }

    /// Whatever falls outside is left out.
    pub(crate) fn put(&mut self, row: usize, column: usize, marks: &[Mark]) {
        let places = self.rows.get_mut(row).into_iter().flatten().skip(column);
        places.zip(marks).for_each(|(place, &mark)| *place = mark);
    }

    /// Replaces a whole row, padding it with blanks in `style`.
    pub(crate) fn put_line(&mut self, row: usize, marks: &[Mark], style: Enhancements) {
        self.put(row, 0, &vec![Mark::new(' ', style); self.size.columns]);
        self.put(row, 0, marks);
    }
}
