//! libvterm, through the `unterm` that comes with it.
//!
//! `unterm` prints nothing for a cell that is erased or was never written, so the rest of the row
//! closes up. To learn the columns, we follow the input with a comb that overwrites every other
//! cell in a font of its own: whatever is printed between two teeth is exactly one cell. Two runs
//! give the even and the odd columns, and a third shows the cursor.

use std::collections::VecDeque;
use std::fmt::Write;
use std::process::Command;
use std::time::Instant;

use glasstty_core::screen::Enhancements;

use super::program::Program;
use super::sgr::Pen;
use super::{Failure, Identity, Opened, Size, Terminal, missing};
use crate::{Aspects, Error, View, view};

const REMEDY: &str = "`apt install libvterm-bin`, or put libvterm's `unterm` on PATH";
/// One step of a search may give `unterm` this much in all.
const REPLAY_BUDGET: usize = 512 << 10;
const COMB_FONT: u8 = 9;
/// CAN ends any sequence. Then: no insertion, margins or origin, and ASCII in every set.
const PLAIN: &str = "\x18\x1B[4l\x1B[?69l\x1B[?6l\x1B[r\x1B(B\x1B)B\x1B*B\x1B+B";

pub(super) fn open(size: Size, deadline: Instant) -> Result<Opened, Error> {
    let mut unterm = Unterm { size };
    unterm.show(b"", deadline).map_err(|failure| missing("libvterm", &failure, REMEDY))?;
    Ok((Box::new(unterm), Identity::program("libvterm", "libvterm (unterm)".into())))
}

struct Unterm {
    size: Size,
}

impl Unterm {
    /// The screen's lines. Those that scrolled off come before them.
    fn run(&self, input: &[u8], epilogue: &str, deadline: Instant) -> Result<Vec<String>, Failure> {
        let Size { rows, columns } = self.size;
        let mut command = Command::new("unterm");
        command.args(["-f", "sgr", "-l", &rows.to_string(), "-c", &columns.to_string()]);
        let mut screen = VecDeque::new();
        let input = [input, epilogue.as_bytes()].concat();
        Program::filter(command.arg("/dev/stdin"), input, deadline, |line| {
            screen.push_back(line);
            screen.drain(..screen.len().saturating_sub(rows));
            Ok(())
        })?;
        Ok(screen.iter().map(|line| String::from_utf8_lossy(line).into_owned()).collect())
    }

    /// Overwrites the columns of one parity.
    fn comb(&self, parity: u16) -> String {
        let mut comb = format!("{PLAIN}\x1B[0;1{COMB_FONT}m");
        for row in 1..=self.size.rows {
            write!(comb, "\x1B[{row}H\x1B#5").ok();
            for column in (1 + parity..=self.size.columns).step_by(2) {
                write!(comb, "\x1B[{column}G|").ok();
            }
        }
        comb
    }

    /// Fills the screen with E and marks the cursor, having left its cell to forget a pending wrap.
    fn cursor(&self, input: &[u8], deadline: Instant) -> Result<Option<[u16; 2]>, Failure> {
        let epilogue = format!("\x18\x1B7{PLAIN}\x1B[m\x1B#8\x1B[H\x1B[C\x1B8\x1B[m*");
        let marked = |(row, line): (u16, &String)| {
            let text: String = Pen::default().runs(line).iter().map(|&(_, text)| text).collect();
            Some([row, text.chars().position(|character| character == '*')? as u16])
        };
        Ok((0..).zip(&self.run(input, &epilogue, deadline)?).find_map(marked))
    }
}

/// The cells between the teeth. A change of font begins each, even one that prints nothing.
fn gaps(line: &str, starts_with_tooth: bool) -> Vec<(Enhancements, &str)> {
    let runs = Pen::default().runs(line);
    let mut between = runs.split(|(pen, _)| pen.font == COMB_FONT);
    // A line opens in the default pen, so its first cell is the last run before the first tooth.
    let first = between.next().map(<[_]>::last).filter(|_| !starts_with_tooth);
    let cells = first.into_iter().chain(between.map(<[_]>::first));
    cells.map(|run| run.map(|&(pen, text)| (pen.enhancements, text)).unwrap_or_default()).collect()
}

impl Terminal for Unterm {
    fn show(&mut self, input: &[u8], deadline: Instant) -> Result<View, Failure> {
        let even = self.run(input, &self.comb(1), deadline)?;
        let odd = self.run(input, &self.comb(0), deadline)?;
        let mut view = View {
            cursor: self.cursor(input, deadline)?,
            reported: !(Aspects::REPLIES | Aspects::HALF_BRIGHT | Aspects::ROW_SIZE),
            ..View::default()
        };
        for (even, odd) in even.iter().zip(&odd) {
            let halves = [gaps(even, false), gaps(odd, true)];
            let mut row = Vec::new();
            for column in 0..usize::from(self.size.columns) {
                let (with, text) = halves[column % 2].get(column / 2).copied().unwrap_or_default();
                if row.len() <= column {
                    view::write(&mut row, text, with);
                }
                if row.len() <= column {
                    view::write(&mut row, " ", with);
                }
            }
            view.push_row(row);
        }
        Ok(view)
    }

    fn affordable_looks(&self, length: usize) -> usize {
        REPLAY_BUDGET / length.max(1)
    }
}
