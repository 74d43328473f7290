//! The peer's screen, and the marks on whatever differs.

use eframe::egui::{Align2, Color32, FontId, Painter, Rect, StrokeKind, Ui, Vec2, vec2};
use glasstty_compare::{Aspects, Cell, Difference, View};
use glasstty_core::screen::Enhancements;

use crate::theme;

const GROUND: Color32 = Color32::from_rgb(12, 13, 16);
const INK: Color32 = Color32::from_gray(204);
/// The width of a character of the monospaced font, as a part of its size.
const ADVANCE: f32 = 0.6;

/// Where a terminal's cells are.
pub(super) type Cells<'a> = &'a dyn Fn(u16, u16) -> Rect;

/// The cells of a plain grid of so many columns and rows.
pub(super) fn cells_of(rect: Rect, count: Vec2) -> impl Fn(u16, u16) -> Rect {
    let size = rect.size() / count;
    move |row, column| Rect::from_min_size(rect.min + size * vec2(column.into(), row.into()), size)
}

pub(super) fn paint_ground(painter: &Painter, rect: Rect) {
    painter.rect(rect, 8, GROUND, (1.0, theme::RULE), StrokeKind::Inside);
}

pub(super) fn paint_screen(ui: &Ui, view: &View, columns: u16, cells: Cells<'_>) {
    let size = cells(0, 0).size();
    let font = FontId::monospace(((size.x / ADVANCE).min(size.y) * 2.0).floor().max(2.0) / 2.0);
    for row in 0..view.height() as u16 {
        for column in 0..columns {
            let cell = view.cell(row.into(), column.into());
            if cell != Cell::BLANK {
                paint_cell(ui.painter(), cells(row, column), cell, &font);
            }
        }
    }
    if let Some([row, column]) = view.cursor {
        ui.painter().rect_stroke(cells(row, column), 0, (1.0, INK), StrokeKind::Inside);
    }
}

fn paint_cell(painter: &Painter, rect: Rect, cell: Cell, font: &FontId) {
    let has = |enhancement| cell.enhancements().contains(enhancement);
    let mut ink = match (has(Enhancements::BOLD), has(Enhancements::HALF_BRIGHT)) {
        (true, _) => Color32::WHITE,
        (false, true) => Color32::from_gray(130),
        (false, false) => INK,
    };
    if has(Enhancements::INVERSE) {
        painter.rect_filled(rect, 0, std::mem::replace(&mut ink, GROUND));
    }
    if has(Enhancements::UNDERLINE) {
        painter.hline(rect.x_range(), rect.bottom() - rect.height() * 0.12, (1.0, ink));
    }
    if let Some(character) = cell.character().filter(|&character| character != ' ') {
        painter.text(rect.left_center(), Align2::LEFT_CENTER, character, font.clone(), ink);
    }
}

/// Boxes each run of cells that differ, and the cursor of `view` if that does.
pub(super) fn paint_marks(
    painter: &Painter,
    difference: &Difference,
    view: &View,
    cells: Cells<'_>,
) {
    let mark = |rect: Rect, colour: Color32| {
        painter.rect(rect, 2, colour.gamma_multiply(0.24), (1.0, colour), StrokeKind::Inside);
    };
    let places: Vec<_> = difference.cells.iter().map(|&(y, x)| (y as u16, x as u16)).collect();
    for run in places.chunk_by(|left, right| (left.0, left.1 + 1) == *right) {
        let [first, last] = [run[0], run[run.len() - 1]].map(|(row, column)| cells(row, column));
        mark(first.union(last), theme::BAD);
    }
    let cursor = view.cursor.filter(|_| difference.aspects.contains(Aspects::CURSOR));
    cursor.into_iter().for_each(|[row, column]| mark(cells(row, column), theme::INFO));
}
