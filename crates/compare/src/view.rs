//! What a terminal shows and has sent, in a form that every peer can give.

use std::collections::BTreeMap;

use glasstty_core::screen::{Enhancements, RowSize};
use glasstty_machine::{Machine, Report, Span};
use serde::Deserialize;
use unicode_width::UnicodeWidthChar;

use crate::Aspects;

/// Stands in the right half of a wide character.
const SECOND_HALF: char = '\0';
/// No peer's row is believed beyond this column.
const WIDEST: usize = 1024;

/// One character position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    character: char,
    enhancements: Enhancements,
}

impl Cell {
    /// A space with no enhancement.
    pub const BLANK: Self = Self { character: ' ', enhancements: Enhancements::empty() };

    /// Cells that would look alike on a tube come out equal, and none holds a control character.
    pub(crate) fn new(character: char, enhancements: Enhancements) -> Self {
        let character = match character {
            _ if enhancements.contains(Enhancements::HIDDEN) => ' ',
            '\u{A0}' => ' ',
            '⩽' => '≤',
            '⩾' => '≥',
            '\0'..' ' => char::from_u32(0x2400 + u32::from(character)).unwrap_or(' '),
            '\x7F' => '␡',
            _ if character.is_control() => char::REPLACEMENT_CHARACTER,
            _ => character,
        };
        let lit = enhancements.intersects(Enhancements::INVERSE | Enhancements::UNDERLINE);
        if character == ' ' && !lit {
            return Self::BLANK;
        }
        Self { character, enhancements: enhancements - Enhancements::HIDDEN }
    }

    /// Its character, unless it is covered by the wide one to its left.
    pub fn character(self) -> Option<char> {
        Some(self.character).filter(|&character| character != SECOND_HALF)
    }

    /// Its enhancements, with those of the whole screen applied.
    pub fn enhancements(self) -> Enhancements {
        self.enhancements
    }
}

/// The text area, the cursor and the replies.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct View {
    pub(crate) rows: Vec<Vec<Cell>>,
    /// Row and column, from 0.
    pub cursor: Option<[u16; 2]>,
    /// All that the terminal has sent.
    pub replies: Vec<u8>,
    pub(crate) row_sizes: BTreeMap<usize, RowSize>,
    /// Which of these the terminal was able to tell.
    pub reported: Aspects,
}

/// What `--dump json` prints, of which a peer may give any part.
#[derive(Debug, Default, Deserialize)]
#[expect(missing_docs, reason = "the fields are documented once, for users")]
pub struct Dump {
    pub rows: Vec<String>,
    pub cursor: Option<[u16; 2]>,
    pub sent: Option<String>,
    pub enhancements: Option<Vec<Span>>,
    pub row_sizes: Option<BTreeMap<usize, RowSize>>,
    #[serde(default)]
    pub inverse_screen: bool,
    pub columns: Option<u16>,
}

impl View {
    /// The last whole frame of a machine.
    pub fn of(machine: &Machine) -> Self {
        let report = Report::of(machine);
        let (rows, columns) = (report.rows.len(), report.columns);
        let dump = Dump {
            rows: report.rows,
            cursor: report.cursor,
            sent: Some(report.sent),
            enhancements: Some(report.enhancements),
            row_sizes: Some(report.row_sizes),
            inverse_screen: report.inverse_screen,
            columns: None,
        };
        Self { reported: Aspects::all(), ..Self::of_dump(dump, rows, columns) }
    }

    /// The first `height` rows of a dump. Any below them are labels.
    pub fn of_dump(dump: Dump, height: usize, columns: u16) -> Self {
        let mut view = Self { cursor: dump.cursor, reported: Aspects::TEXT, ..Self::default() };
        view.reported.set(Aspects::CURSOR, dump.cursor.is_some());
        view.reported.set(Aspects::REPLIES, dump.sent.is_some());
        view.reported.set(Aspects::DOTS, dump.enhancements.is_some());
        view.reported.set(Aspects::ROW_SIZE, dump.row_sizes.is_some());
        view.replies = dump.sent.unwrap_or_default().chars().map(|point| point as u8).collect();
        view.row_sizes = dump.row_sizes.unwrap_or_default();
        view.row_sizes.retain(|&row, size| row < height && *size != RowSize::Normal);

        let spans = dump.enhancements.unwrap_or_default();
        for index in 0..height {
            let mut row = Vec::new();
            write(&mut row, dump.rows.get(index).map_or("", String::as_str), Enhancements::empty());
            for span in spans.iter().filter(|span| span.row == index) {
                let named = |name: &String| Enhancements::from_name(&flag_name(name));
                let with = span.with.iter().filter_map(named).collect();
                restyle(&mut row, span.column, span.length, |_| with);
            }
            if dump.inverse_screen {
                let stretch = if view.row_sizes.contains_key(&index) { 2 } else { 1 };
                let width = usize::from(dump.columns.unwrap_or(columns)) / stretch;
                restyle(&mut row, 0, width, |old| old ^ Enhancements::INVERSE);
            }
            view.push_row(row);
        }
        view
    }

    pub(crate) fn push_row(&mut self, mut row: Vec<Cell>) {
        row.truncate(row.iter().rposition(|&cell| cell != Cell::BLANK).map_or(0, |last| last + 1));
        self.rows.push(row);
    }

    /// How many rows it has.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The columns up to the last that holds anything, or the cursor.
    pub fn width(&self) -> usize {
        let cursor = self.cursor.map(|[_, column]| (usize::from(column) + 1).min(WIDEST));
        self.rows.iter().map(Vec::len).chain(cursor).max().unwrap_or(0)
    }

    /// Whatever lies off the screen is blank.
    pub fn cell(&self, row: usize, column: usize) -> Cell {
        self.rows.get(row).and_then(|cells| cells.get(column)).copied().unwrap_or(Cell::BLANK)
    }

    /// A row as text, with trailing blanks trimmed.
    pub fn text(&self, row: usize) -> String {
        let cells = self.rows.get(row).into_iter().flatten();
        let text: String = cells.filter_map(|cell| cell.character()).collect();
        text.trim_end_matches(' ').to_owned()
    }

    pub(crate) fn lines(&self) -> Vec<String> {
        (0..self.height()).map(|row| self.text(row)).collect()
    }

    pub(crate) fn row_size(&self, row: usize) -> RowSize {
        self.row_sizes.get(&row).copied().unwrap_or_default()
    }

    /// Its enhancements, as `--dump json` lists them.
    pub(crate) fn spans(&self) -> Vec<Span> {
        let mut spans = Vec::new();
        for (row, cells) in self.rows.iter().enumerate() {
            let mut column = 0;
            for run in cells.chunk_by(|left, right| left.enhancements == right.enhancements) {
                let with = Aspects::of(run[0].enhancements).names();
                if !with.is_empty() {
                    spans.push(Span { row, column, length: run.len(), with });
                }
                column += run.len();
            }
        }
        spans
    }
}

/// `half-bright` as bitflags knows it.
pub(crate) fn flag_name(name: &str) -> String {
    name.trim().to_uppercase().replace('-', "_")
}

/// Adds text to a row, each character in as many cells as it covers.
pub(crate) fn write(row: &mut Vec<Cell>, text: &str, enhancements: Enhancements) {
    for character in text.chars().take(WIDEST) {
        let cell = Cell::new(character, enhancements);
        match (character, character.width()) {
            ('\t', _) => row.resize((row.len() + 1).next_multiple_of(8), Cell::BLANK),
            (_, Some(0)) if !character.is_control() => {}
            (_, Some(2)) if cell.character == character => {
                row.extend([cell, Cell { character: SECOND_HALF, ..cell }]);
            }
            _ => row.push(cell),
        }
    }
}

fn restyle(
    row: &mut Vec<Cell>,
    first: usize,
    count: usize,
    change: impl Fn(Enhancements) -> Enhancements,
) {
    let end = first.saturating_add(count).min(WIDEST);
    row.resize(row.len().max(end), Cell::BLANK);
    for cell in row.iter_mut().take(end).skip(first) {
        let enhancements = change(cell.enhancements);
        *cell = match cell.character() {
            Some(character) => Cell::new(character, enhancements),
            None => Cell { enhancements, ..*cell },
        };
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    pub(crate) fn dumped(json: &str) -> View {
        View::of_dump(serde_json::from_str(json).unwrap(), 2, 4)
    }

    #[test]
    fn a_peer_cannot_put_a_control_character_in_a_report() {
        let view = dumped(r#"{"rows": ["a\u001b[2J\u009b\u0000", "b\tc"]}"#);
        assert_eq!(view.lines(), ["a␛[2J\u{FFFD}␀", "b       c"]);
    }

    #[test]
    fn a_wide_character_covers_two_cells_and_a_combining_one_none() {
        let view = dumped(r#"{"rows": ["日e\u0301x"]}"#);
        assert_eq!((view.cell(0, 3).character(), view.text(0).as_str()), (Some('x'), "日ex"));
    }

    #[test]
    fn an_inverse_screen_inverts_every_cell() {
        let view = dumped(
            r#"{"rows": ["ab"], "inverse_screen": true,
                "enhancements": [{"row": 0, "column": 0, "length": 1, "with": ["inverse"]}]}"#,
        );
        let lit: Vec<_> = view.spans().iter().map(|it| (it.row, it.column, it.length)).collect();
        assert_eq!(lit, [(0, 1, 3), (1, 0, 4)]);
    }

    #[test]
    fn a_span_of_absurd_size_is_cut_short() {
        let span =
            r#"{"row": 0, "column": 1, "length": 18446744073709551615, "with": ["inverse"]}"#;
        assert_eq!(dumped(&format!(r#"{{"rows": [], "enhancements": [{span}]}}"#)).width(), WIDEST);
    }
}
