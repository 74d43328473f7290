//! The characters under the pointer: where each cell is, and what is selected.

use std::ops::Range;

use eframe::egui::{Pos2, Rect, pos2};
use glasstty_core::screen::{Enhancements, Position, RowSize, Screen};
use glasstty_machine::Spec;

/// A screen laid over its raster.
#[derive(Clone, Copy)]
pub(crate) struct Grid<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) screen: &'a Screen,
    pub(crate) raster: Rect,
}

impl Grid<'_> {
    /// The cell nearest to a point.
    pub(crate) fn cell_at(&self, point: Pos2) -> Position {
        let index = |part: f32, count: u16| ((part * f32::from(count)) as u16).min(count - 1);
        let part = (point - self.raster.min) / self.raster.size();
        let row = index(part.y, self.rows());
        Position { row, column: index(part.x, self.columns(row)) }
    }

    /// Where some cells are. Their width is that of the first row's.
    pub(crate) fn rect(&self, rows: Range<u16>, columns: Range<u16>) -> Rect {
        let (across, down) = (f32::from(self.columns(rows.start)), f32::from(self.rows()));
        let corner = |column: u16, row: u16| {
            let part = pos2(f32::from(column) / across, f32::from(row) / down);
            self.raster.lerp_inside(part.to_vec2())
        };
        Rect::from_min_max(corner(columns.start, rows.start), corner(columns.end, rows.end))
    }

    /// Whether nothing at all is drawn in some cells.
    pub(crate) fn is_blank(&self, rows: Range<u16>, columns: &Range<u16>) -> bool {
        let rows = rows.filter_map(|row| self.screen.rows.get(usize::from(row)));
        rows.flat_map(|row| columns.clone().filter_map(|column| row.cells.get(usize::from(column))))
            .all(|cell| self.spec.character(cell.glyph) == ' ' && cell.enhancements.is_empty())
    }

    fn rows(&self) -> u16 {
        (self.screen.rows.len() as u16).max(self.spec.terminal.rows.into()).max(1)
    }

    fn columns(&self, row: u16) -> u16 {
        let size = self.screen.rows.get(usize::from(row)).map_or(RowSize::Normal, |row| row.size);
        (self.screen.columns / if size == RowSize::Normal { 1 } else { 2 }).max(1)
    }

    fn character(&self, row: u16, column: u16) -> char {
        let cells = self.screen.rows.get(usize::from(row)).map(|row| &row.cells);
        let cell = cells.and_then(|cells| cells.get(usize::from(column)));
        let shown = cell.filter(|cell| !cell.enhancements.contains(Enhancements::HIDDEN));
        shown.map_or(' ', |cell| self.spec.character(cell.glyph))
    }
}

/// The cells from one to another in reading order, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Selection {
    pub(crate) anchor: Position,
    pub(crate) head: Position,
}

impl Selection {
    pub(crate) fn everything(grid: &Grid<'_>) -> Self {
        let last = Position { row: grid.rows() - 1, column: u16::MAX };
        Self { anchor: Position::default(), head: last }
    }

    pub(crate) fn row(Position { row, .. }: Position) -> Self {
        Self { anchor: Position { row, column: 0 }, head: Position { row, column: u16::MAX } }
    }

    pub(crate) fn word(grid: &Grid<'_>, Position { row, column }: Position) -> Self {
        let within = |&column: &u16| !" \"'()<>[]{}|,;".contains(grid.character(row, column));
        let first = (0..=column).rev().take_while(within).last().unwrap_or(column);
        let last = (column..grid.columns(row)).take_while(within).last().unwrap_or(column);
        Self { anchor: Position { row, column: first }, head: Position { row, column: last } }
    }

    /// Each row, with its columns.
    pub(crate) fn spans(&self, grid: &Grid<'_>) -> impl Iterator<Item = (u16, Range<u16>)> {
        let mut ends = [self.anchor, self.head];
        ends.sort_by_key(|end| (end.row, end.column));
        let [first, last] = ends;
        (first.row..=last.row).map(move |row| {
            let from = if row == first.row { first.column } else { 0 };
            let to = if row == last.row { last.column.saturating_add(1) } else { u16::MAX };
            (row, from..to.min(grid.columns(row)).max(from))
        })
    }

    /// A line for each row, without trailing blanks.
    pub(crate) fn text(&self, grid: &Grid<'_>) -> String {
        let line = |(row, columns): (u16, Range<u16>)| {
            let line: String = columns.map(|column| grid.character(row, column)).collect();
            line.trim_end().to_owned()
        };
        self.spans(grid).map(line).collect::<Vec<_>>().join("\n")
    }
}
