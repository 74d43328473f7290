//! The screen as text, and the rest of what `--dump json` prints.

use std::collections::BTreeMap;

use glasstty_core::screen::{Enhancements, Row, RowSize, Screen};
use serde::{Deserialize, Serialize};

use crate::{Kind, Machine, Spec};

/// Neighbouring cells with the same enhancements.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    /// Counted from the top of the screen, through the label rows.
    pub row: usize,
    /// Its first cell.
    pub column: usize,
    /// How many cells.
    pub length: usize,
    /// Such as `inverse` and `half-bright`, in alphabetical order.
    pub with: Vec<String>,
}

/// All that can be seen of a machine from outside. `docs/command-line.md` describes each field.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[expect(missing_docs, reason = "the fields are documented once, for users")]
pub struct Report {
    pub machine: String,
    pub kind: Kind,
    pub rows: Vec<String>,
    pub other_rows: Vec<String>,
    pub cursor: Option<[u16; 2]>,
    pub sent: String,
    pub emulated_seconds: f64,
    pub overruns: u64,
    pub undelivered: usize,
    pub columns: u16,
    pub enhancements: Vec<Span>,
    pub row_sizes: BTreeMap<usize, RowSize>,
    pub inverse_screen: bool,
    pub lamps: Vec<&'static str>,
    pub bells: u64,
}

impl Report {
    /// The last whole frame, and the state of the cable.
    pub fn of(machine: &Machine) -> Self {
        let (spec, board) = (machine.spec(), machine.board());
        let screen = board.screen();
        let trimmed = |row| text(spec, row).trim_end_matches(' ').to_owned();
        let mut rows: Vec<String> = screen.rows.iter().map(trimmed).collect();
        let text_rows = usize::from(spec.terminal.rows);
        rows.resize(rows.len().max(text_rows), String::new());
        let ports = || (0..machine.ports()).filter_map(|index| board.port(index));
        let spooled = machine.state.script.spooled() as usize;
        let sizes = screen.rows.iter().map(|row| row.size).enumerate();
        Self {
            machine: spec.name.clone(),
            kind: machine.kind(),
            other_rows: rows.split_off(text_rows),
            rows,
            cursor: screen.cursor.map(|cursor| [cursor.row, cursor.column]),
            sent: machine.sent().map(char::from).collect(),
            emulated_seconds: machine.elapsed().as_micros() as f64 / 1e6,
            overruns: ports().map(|port| port.overruns()).sum(),
            undelivered: ports().map(|port| port.backlog()).sum::<usize>() + spooled,
            columns: screen.columns,
            enhancements: screen
                .rows
                .iter()
                .enumerate()
                .flat_map(|(index, row)| spans(index, row))
                .collect(),
            row_sizes: sizes.filter(|&(_, size)| size != RowSize::Normal).collect(),
            inverse_screen: screen.inverted,
            lamps: board.lamps().iter().filter(|lamp| lamp.lit).map(|lamp| lamp.name).collect(),
            bells: machine.bells(),
        }
    }

    /// Every row, label rows included, a line each.
    pub fn text(&self) -> String {
        self.rows.iter().chain(&self.other_rows).flat_map(|row| [row, "\n"]).collect()
    }
}

/// Whether `wanted` is on the screen: within a row, wrapped across rows, or with its own newlines.
pub(crate) fn shows(spec: &Spec, screen: &Screen, wanted: &str) -> bool {
    let rows: Vec<String> = screen.rows.iter().map(|row| text(spec, row)).collect();
    if wanted.contains('\n') {
        return rows
            .iter()
            .map(|row| row.trim_end())
            .collect::<Vec<_>>()
            .join("\n")
            .contains(wanted);
    }
    let width = usize::from(screen.columns);
    rows.iter().map(|row| format!("{row:width$}")).collect::<String>().contains(wanted)
}

fn text(spec: &Spec, row: &Row) -> String {
    let shown = |hidden: bool, glyph| if hidden { ' ' } else { spec.character(glyph) };
    row.cells
        .iter()
        .map(|cell| shown(cell.enhancements.contains(Enhancements::HIDDEN), cell.glyph))
        .collect()
}

fn spans(index: usize, row: &Row) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut column = 0;
    for run in row.cells.chunk_by(|left, right| left.enhancements == right.enhancements) {
        let names =
            run[0].enhancements.iter_names().map(|(name, _)| name.to_lowercase().replace('_', "-"));
        let mut with: Vec<String> = names.collect();
        with.sort();
        if !with.is_empty() {
            spans.push(Span { row: index, column, length: run.len(), with });
        }
        column += run.len();
    }
    spans
}
