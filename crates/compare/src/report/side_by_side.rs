//! Two screens next to each other, in the terminal.

use std::collections::BTreeSet;
use std::ops::Range;

use super::particulars;
use crate::{Aspects, Scene, View};

/// Rows shown above and below one that differs.
const CONTEXT: usize = 1;
const NARROWEST: usize = 16;
/// The row's number, and three bars.
const FURNITURE: usize = 9;

/// What the terminal that shows the report can do.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    /// Differing cells are also coloured.
    pub colour: bool,
    /// Its columns, if lines must fit.
    pub width: Option<usize>,
}

/// The rows that differ with `^` under each cell that does, then what text cannot show.
pub fn side_by_side(scene: &Scene, names: [&str; 2], style: Style) -> String {
    let Ok(peer) = &scene.peer else { return String::new() };
    let (views, cells) = ([&scene.machine, peer], &scene.difference.cells);
    let height = scene.machine.height().max(peer.height());
    let cursors = views.into_iter().filter_map(|view| view.cursor);
    let cursors = cursors.filter(|_| scene.difference.aspects.contains(Aspects::CURSOR));
    let places: Vec<(usize, usize)> = cells
        .iter()
        .copied()
        .chain(cursors.map(|[row, column]| (row.into(), column.into())))
        .collect();
    let around =
        |&(row, _): &(usize, usize)| row.saturating_sub(CONTEXT)..height.min(row + CONTEXT + 1);
    let mut rows: BTreeSet<usize> = places.iter().flat_map(around).collect();
    let is_blank = |row| views.iter().all(|view| view.text(row).is_empty());
    rows.retain(|&row| !is_blank(row) || places.iter().any(|place| place.0 == row));

    let mut text = String::new();
    if let Some(&(_, focus)) = places.first() {
        let columns = window(views, focus, style);
        let (width, [left, right]) = (columns.len(), names);
        let from = if columns.start > 0 {
            format!("(from column {})", columns.start)
        } else {
            String::new()
        };
        text += format!("     {left:width$} {right:width$} {from}").trim_end();
        text.push('\n');
        for row in rows {
            let differs = |column| cells.contains(&(row, column));
            let [left, right] = views.map(|view| pane(view, row, columns.clone(), &differs, style));
            text += &format!("{row:>3} |{left}|{right}|\n");
            let marks: String =
                columns.clone().map(|at| if differs(at) { '^' } else { ' ' }).collect();
            if marks.contains('^') {
                text += &format!("     {marks} {}\n", marks.trim_end());
            }
        }
    }
    for particular in particulars(scene).iter().filter(|it| it.aspects != Aspects::TEXT) {
        let ([left, right], [ours, theirs]) = (names, &particular.sides);
        text += &format!("    {}: {left} {ours}, {right} {theirs}\n", particular.subject);
    }
    text
}

/// The columns that are in use, or as many as fit around `focus`.
fn window(views: [&View; 2], focus: usize, style: Style) -> Range<usize> {
    let used = views[0].width().max(views[1].width()).max(NARROWEST);
    let room = style.width.map_or(used, |width| width.saturating_sub(FURNITURE) / 2);
    let width = room.clamp(NARROWEST, used);
    let start = focus.saturating_sub(width / 2).min(used - width);
    start..start + width
}

fn pane(
    view: &View,
    row: usize,
    columns: Range<usize>,
    differs: &impl Fn(usize) -> bool,
    style: Style,
) -> String {
    let shown = |column| {
        let character = view.cell(row, column).character()?;
        let marked = style.colour && differs(column);
        Some(if marked { format!("\x1B[31;7m{character}\x1B[m") } else { character.into() })
    };
    columns.filter_map(shown).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::tests::dumped;

    fn shown(left: &str, right: &str, width: Option<usize>) -> String {
        let scene = Scene::new(dumped(left), Ok(dumped(right)), Aspects::all());
        side_by_side(&scene, ["vt100", "peer"], Style { colour: false, width })
    }

    #[test]
    fn differing_cells_are_marked_and_the_rest_is_told() {
        let left = r#"{"rows": ["same", "abc"], "cursor": [1, 3], "sent": "\u001b/Z"}"#;
        let right = r#"{"rows": ["same", "aXc"], "cursor": [1, 2], "sent": ""}"#;
        let expected = r#"     vt100            peer
  0 |same            |same            |
  1 |abc             |aXc             |
      ^                ^
    cursor: vt100 1,3, peer 1,2
    replies: vt100 "\e/Z", peer nothing
"#;
        assert_eq!(shown(left, right, None), expected);
    }

    #[test]
    fn a_narrow_terminal_gets_the_columns_around_the_difference() {
        let row = |last| format!(r#"{{"rows": ["{}{last}"]}}"#, ".".repeat(79));
        let text = shown(&row('A'), &row('B'), Some(80));
        assert!(text.contains("(from column 45)") && text.contains("..A|"), "{text}");
        assert!(text.lines().skip(1).all(|line| line.len() <= 80), "{text}");
    }
}
