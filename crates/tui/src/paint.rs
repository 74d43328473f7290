//! The bytes that turn one grid into the next on the user's terminal.

use std::io;

use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::queue;
use crossterm::style::{Attribute, Print, SetAttribute};
use crossterm::terminal::{Clear, ClearType};
use glasstty_core::screen::Enhancements;

use crate::grid::{Grid, Mark};

const ATTRIBUTES: [(Enhancements, Attribute); 5] = [
    (Enhancements::BOLD, Attribute::Bold),
    (Enhancements::HALF_BRIGHT, Attribute::Dim),
    (Enhancements::UNDERLINE, Attribute::Underlined),
    (Enhancements::BLINK, Attribute::SlowBlink),
    (Enhancements::INVERSE, Attribute::Reverse),
];

/// The characters that the user's terminal can show.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Repertoire {
    Unicode,
    Ascii,
}

impl Repertoire {
    fn nearest(self, character: char) -> char {
        match character {
            _ if self == Self::Unicode || character.is_ascii() => character,
            '─' | '━' | '═' | '⎺'..='⎽' | '▔' | '▁' => '-',
            '│' | '┃' | '║' | '▏' | '▕' => '|',
            '\u{2500}'..='\u{257F}' => '+',
            '\u{2580}'..='\u{25FF}' => '#',
            _ => '?',
        }
    }
}

/// Nothing, if the grids are the same.
pub(crate) fn changes(
    old: Option<&Grid>,
    new: &Grid,
    repertoire: Repertoire,
) -> io::Result<Vec<u8>> {
    let mut out = Vec::new();
    if old == Some(new) {
        return Ok(out);
    }
    queue!(out, Hide)?;
    let old = old.filter(|old| old.size == new.size);
    if old.is_none() {
        queue!(out, Clear(ClearType::All))?;
    }
    for (row, marks) in new.rows.iter().enumerate() {
        let was = |column: usize| old.map_or(Mark::BLANK, |old| old.rows[row][column]);
        let mut changed = (0..marks.len()).filter(|&column| marks[column] != was(column));
        let Some(first) = changed.next() else { continue };
        let last = changed.next_back().unwrap_or(first);
        queue!(out, MoveTo(first as u16, row as u16))?;
        for run in marks[first..=last].chunk_by(|left, right| left.style == right.style) {
            write_run(&mut out, run, repertoire)?;
        }
    }
    if let Some((row, column)) = new.cursor {
        queue!(out, MoveTo(column as u16, row as u16), Show)?;
    }
    Ok(out)
}

fn write_run(out: &mut Vec<u8>, run: &[Mark], repertoire: Repertoire) -> io::Result<()> {
    let style = run[0].style;
    for (_, attribute) in ATTRIBUTES.iter().filter(|&&(wanted, _)| style.contains(wanted)) {
        queue!(out, SetAttribute(*attribute))?;
    }
    let text: String = run.iter().map(|mark| repertoire.nearest(mark.character())).collect();
    queue!(out, Print(text))?;
    if style.is_empty() { Ok(()) } else { queue!(out, SetAttribute(Attribute::Reset)) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::{Size, marks};

    fn grid(text: &str) -> Grid {
        let mut grid = Grid::new(Size { rows: 2, columns: 12 });
        grid.put(1, 0, &marks(text, Enhancements::empty()));
        grid
    }

    fn painted(old: &str, new: &str, repertoire: Repertoire) -> String {
        let bytes = changes(Some(&grid(old)), &grid(new), repertoire).unwrap();
        String::from_utf8(bytes).unwrap().replace("\x1B[?25l", "")
    }

    #[test]
    fn only_what_changed_is_written() {
        assert_eq!(painted("same", "same", Repertoire::Unicode), "");
        assert_eq!(painted("a cat", "a cot", Repertoire::Unicode), "\x1B[2;4Ho");
    }

    #[test]
    fn nothing_but_narrow_text_gets_out() {
        let text = "\x1B\x07\x7F\u{9B}\u{202E}\u{301}漢┌─é";
        assert_eq!(painted("", text, Repertoire::Unicode), "\x1B[2;1H???????┌─é");
        assert_eq!(painted("", text, Repertoire::Ascii), "\x1B[2;1H???????+-?");
    }
}
