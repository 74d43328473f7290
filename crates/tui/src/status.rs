//! What is said around the emulated screen: the machine, its lamps, its links and the way out.

use glasstty_core::screen::Enhancements;
use glasstty_live::{LinkState, PortView, Status};
use glasstty_machine::Spec;

use crate::grid::{Grid, Mark, Size, marks};

const WAY_OUT: &str = " Ctrl-] menu, then q to quit ";
const BRIEF_WAY_OUT: &str = " Ctrl-] menu ";
const BAR: Enhancements = Enhancements::INVERSE;

/// The machine, its kind and its lamps, and then each port that leads somewhere.
pub(crate) fn summary(spec: &Spec, status: &Status) -> Vec<Vec<Mark>> {
    let mut machine = format!(" {} ({})", spec.title, status.kind);
    for lamp in status.lamps.iter().filter(|lamp| lamp.lit) {
        machine += &format!(" [{}]", lamp.name);
    }
    let ports = status.ports.iter().zip(1..);
    let ports = ports.filter(|&(port, number)| number == 1 || port.state != LinkState::Plug);
    let ports =
        ports.map(|(port, number)| marks(&describe(port, number), Enhancements::HALF_BRIGHT));
    [marks(&machine, BAR)].into_iter().chain(ports).collect()
}

fn describe(port: &PortView, number: u8) -> String {
    let link = match &port.address {
        Some(address) => format!("{} at {address}", port.link),
        None => port.link.to_string(),
    };
    let facts = [
        Some(link),
        port.format.clone(),
        (!port.inputs.dcd).then(|| "no carrier".into()),
        port.stopped.then(|| "XOFF".into()),
        (port.overruns > 0).then(|| format!("{} overruns", port.overruns)),
    ];
    format!(" Port {number}: {}", facts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}

/// Why a link is down, if it is.
pub(crate) fn downfall(port: &PortView) -> Option<&str> {
    match &port.state {
        LinkState::Ended(cause) | LinkState::Failed(cause) => Some(cause),
        LinkState::Plug | LinkState::Open => None,
    }
}

/// Puts the summary under a screen of size `screen`, or failing that a hint in a blank corner.
pub(crate) fn draw_summary(summary: &[Vec<Mark>], screen: Size, grid: &mut Grid) {
    let width = screen.columns.min(grid.size.columns);
    let mut hints = [WAY_OUT, BRIEF_WAY_OUT].map(|hint| marks(hint, BAR)).into_iter();
    if grid.size.rows > screen.rows {
        grid.put(screen.rows, 0, &vec![Mark::new(' ', BAR); width]);
        summary.iter().zip(screen.rows..).for_each(|(line, row)| grid.put(row, 0, line));
        let fits = |hint: &Vec<Mark>| summary[0].len() + hint.len() <= width;
        let hint = hints.find(fits).unwrap_or_else(|| marks(BRIEF_WAY_OUT, BAR));
        grid.put(screen.rows, width.saturating_sub(hint.len()), &hint);
        return;
    }
    let hint = marks(BRIEF_WAY_OUT, BAR);
    let column = grid.size.columns.saturating_sub(hint.len());
    let is_free = |&row: &usize| {
        grid.rows[row][column..].iter().all(|&mark| mark.character() == ' ')
            && grid.cursor.is_none_or(|cursor| cursor.0 != row || cursor.1 < column)
    };
    if let Some(row) = (0..grid.size.rows).find(is_free) {
        grid.put(row, column, &hint);
    }
}

/// Puts a message at row `below` if there is room, or else over the end further from the cursor.
pub(crate) fn draw_message(message: &str, below: usize, grid: &mut Grid) {
    let style = BAR | Enhancements::BOLD;
    let lines = wrap(message, grid.size.columns.saturating_sub(2).max(1));
    let last_fit = grid.size.rows.saturating_sub(lines.len());
    let hides_cursor = grid.cursor.is_some_and(|(row, _)| row >= last_fit);
    let top = if hides_cursor { 0 } else { below.min(last_fit) };
    for (line, row) in lines.iter().zip(top..) {
        grid.put_line(row, &marks(&format!(" {line}"), style), style);
    }
}

fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < width => {
                *line += &format!(" {word}");
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
