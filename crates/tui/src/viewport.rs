//! The emulated screen as text, or as much of it as there is room for.

use glasstty_core::screen::{Enhancements, RowSize, Screen};
use glasstty_machine::Spec;

use crate::grid::{Grid, Mark, Size};

/// The room that all of a screen needs, label rows included.
pub(crate) fn full_size(spec: &Spec, screen: &Screen) -> Size {
    let columns = if screen.columns == 0 { spec.terminal.columns } else { screen.columns };
    Size { rows: screen.rows.len().max(spec.terminal.rows.into()), columns: columns.into() }
}

/// The part of the text area that is shown. It follows the cursor when that moves.
#[derive(Default)]
pub(crate) struct Viewport {
    top: usize,
    left: usize,
    followed: Option<((usize, usize), Size)>,
}

impl Viewport {
    pub(crate) fn pan(&mut self, down: isize, right: isize) {
        self.top = self.top.saturating_add_signed(down);
        self.left = self.left.saturating_add_signed(right);
    }

    pub(crate) fn draw(&mut self, spec: &Spec, screen: &Screen, grid: &mut Grid) {
        let (full, room) = (full_size(spec, screen), grid.size);
        // Label rows stay in sight, unless they would crowd out the text.
        let labels = full.rows - usize::from(spec.terminal.rows);
        let pinned = if room.rows >= 4 * labels { labels } else { 0 };
        let (scrolling, height) = (full.rows - pinned, room.rows.min(full.rows) - pinned);

        let cursor = cursor(screen);
        if let Some((row, column)) = cursor
            && self.followed.replace(((row, column), room)) != Some(((row, column), room))
        {
            self.top = self.top.min(row).max((row + 1).saturating_sub(height));
            self.left = self.left.min(column).max((column + 1).saturating_sub(room.columns));
        }
        self.top = self.top.min(scrolling - height);
        self.left = self.left.min(full.columns.saturating_sub(room.columns));

        let shown = (self.top..self.top + height).chain(scrolling..full.rows);
        for (at, row) in shown.enumerate() {
            grid.put(at, 0, &line(spec, screen, row, full.columns)[self.left..]);
            if let Some((_, column)) = cursor.filter(|cursor| cursor.0 == row) {
                let column = column.checked_sub(self.left).filter(|&it| it < room.columns);
                grid.cursor = column.map(|column| (at, column));
            }
        }
    }
}

fn cursor(screen: &Screen) -> Option<(usize, usize)> {
    let (row, column) = screen.cursor.map(|it| (usize::from(it.row), usize::from(it.column)))?;
    let is_wide = screen.rows.get(row).is_some_and(|row| row.size != RowSize::Normal);
    Some((row, if is_wide { 2 * column } else { column }))
}

/// Few terminals have double-size rows, so a wide character is followed by a blank, and a tall one
/// stands in the upper of its two rows.
fn line(spec: &Spec, screen: &Screen, index: usize, width: usize) -> Vec<Mark> {
    let ground = if screen.inverted { Enhancements::INVERSE } else { Enhancements::empty() };
    let mut line = Vec::new();
    if let Some(row) = screen.rows.get(index) {
        let above = index.checked_sub(1).map(|above| &screen.rows[above]);
        let top_half =
            above.filter(|it| (it.size, row.size) == (RowSize::DoubleTop, RowSize::DoubleBottom));
        for (column, cell) in row.cells.iter().enumerate() {
            let upper = top_half.and_then(|row| row.cells.get(column));
            let is_unseen = cell.enhancements.contains(Enhancements::HIDDEN)
                || upper.is_some_and(|upper| upper.glyph == cell.glyph);
            let character = if is_unseen { ' ' } else { spec.character(cell.glyph) };
            let style = cell.enhancements ^ ground;
            line.push(Mark::new(character, style));
            if row.size != RowSize::Normal {
                let runs_on = "─┌└├┬┴┼".contains(character);
                line.push(Mark::new(if runs_on { '─' } else { ' ' }, style));
            }
        }
    }
    line.resize(width, Mark::new(' ', ground));
    line
}
