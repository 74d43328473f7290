//! The thermal printer of the HP 262x terminals: a moving head of 15 dots, and a paper feed.
//!
//! HP's commands, head and speed are not published. **These are our own.**
//!
//! | A1-A0 | Write |
//! |---|---|
//! | 0 | Hold dots 0-7, counted from the top |
//! | 1 | Burn a column of the held dots and dots 8-14, and step the head |
//! | 2 | Move the head that many columns |
//! | 3 | 00 reset; 01 rightwards; 02 leftwards; 03 return; 10-12 pitch; 80 + n feed n steps |
//!
//! A read gives the four status bits below. Commands wait in a queue, and each takes effect when
//! the mechanism has spent its time on it.

use std::collections::VecDeque;
use std::time::Duration;

use glasstty_core::board::{Refusal, choose};
use glasstty_core::paper::{CELL_COLUMNS, HEAD_DOTS, Paper, Pitch};
use glasstty_core::time::{Hertz, Period, Ticks};
use serde::{Deserialize, Serialize};

/// The status bits that the printer drives. Bit 1 is grounded, to show that it is fitted.
pub const STATUS_MASK: u8 = 0x0F;
const NEARLY_FULL: u8 = 0x01;
const OUT_OF_PAPER: u8 = 0x04;
const LATCH_OPEN: u8 = 0x08;

const QUEUE: usize = 128;
/// What firmware may send after one look at the status: a character and a change of line.
const BURST: usize = 32;

/// The head's steps a second when it need not burn. Burning takes two of them: 120 characters.
const SLEW_RATE: Hertz = Hertz(4320);
const TURN: Duration = Duration::from_millis(10);
const PAPER_STEP: Duration = Duration::from_millis(4);
/// 100 feet at six lines an inch.
const ROLL_LINES: u32 = 7200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Direction {
    #[default]
    Rightwards,
    Leftwards,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Command {
    Burn(u16),
    Move(u8),
    Turn(Direction),
    /// Back to the left stop, with a new pitch or the same one.
    Return(Option<Pitch>),
    Feed(u8),
}

/// See the module's documentation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ThermalPrinter {
    crystal: Hertz,
    held_dots: u8,
    queue: VecDeque<Command>,
    /// When the command at the front is done; never while the mechanism rests.
    done_at: Ticks,
    column: u16,
    direction: Direction,
    pitch: Pitch,
    latch_open: bool,
    steps_on_roll: u32,
    paper: Paper,
}

impl ThermalPrinter {
    /// A printer with a new roll, on a board whose ticks come from `crystal`.
    pub fn new(crystal: Hertz) -> Self {
        Self {
            crystal,
            held_dots: 0,
            queue: VecDeque::new(),
            done_at: Ticks::NEVER,
            column: 0,
            direction: Direction::Rightwards,
            pitch: Pitch::Normal,
            latch_open: false,
            steps_on_roll: ROLL_LINES * HEAD_DOTS,
            paper: Paper::default(),
        }
    }

    /// What has been printed, on this roll and any before it.
    pub fn paper(&self) -> &Paper {
        &self.paper
    }

    /// Throws away what has been printed.
    pub fn discard_paper(&mut self) {
        self.paper = Paper::default();
    }

    /// Commands are waiting, whether or not a fault holds them up.
    #[inline]
    pub fn has_work(&self) -> bool {
        !self.queue.is_empty()
    }

    /// When the mechanism next finishes something.
    #[inline]
    pub fn next_event(&self) -> Ticks {
        self.done_at
    }

    /// Runs the mechanism up to `now`.
    pub fn catch_up(&mut self, now: Ticks) {
        while self.done_at <= now {
            let at = std::mem::replace(&mut self.done_at, Ticks::NEVER);
            if let Some(command) = self.queue.pop_front() {
                self.finish(command);
            }
            self.start(at);
        }
    }

    /// Reads the status.
    pub fn status(&mut self, now: Ticks) -> u8 {
        self.catch_up(now);
        (u8::from(self.queue.len() > QUEUE - BURST) * NEARLY_FULL) | self.faults()
    }

    /// Writes a register. An unknown command does nothing, and one that finds no room is lost.
    pub fn write(&mut self, register: u8, data: u8, now: Ticks) {
        self.catch_up(now);
        let command = match (register & 3, data) {
            (0, _) => return self.held_dots = data,
            (1, _) => Command::Burn(u16::from_le_bytes([self.held_dots, data & 0x7F])),
            (2, _) => Command::Move(data),
            (_, 0x00) => return self.reset(now),
            (_, 0x01) => Command::Turn(Direction::Rightwards),
            (_, 0x02) => Command::Turn(Direction::Leftwards),
            (_, 0x03) => Command::Return(None),
            (_, 0x10) => Command::Return(Some(Pitch::Normal)),
            (_, 0x11) => Command::Return(Some(Pitch::Expanded)),
            (_, 0x12) => Command::Return(Some(Pitch::Compressed)),
            (_, 0x81..) => Command::Feed(data & 0x7F),
            _ => return,
        };
        if self.queue.len() < QUEUE {
            self.queue.push_back(command);
        }
        self.start(now);
    }

    /// Drops all commands, and returns the head.
    pub fn reset(&mut self, now: Ticks) {
        self.catch_up(now);
        self.queue = [Command::Return(Some(Pitch::Normal))].into();
        self.done_at = Ticks::NEVER;
        self.start(now);
    }

    /// For a controller that drives the resting mechanism itself: burns `columns`, counted from the
    /// left stop, starting at whichever end is nearer. Then feeds the paper by `steps`.
    pub fn print(&mut self, pitch: Pitch, columns: &[u16], steps: u8, now: Ticks) {
        self.catch_up(now);
        let columns = &columns[..columns.len().min(width(pitch).into())];
        let end = columns.iter().rposition(|&dots| dots != 0).map_or(0, |last| last + 1);
        let burns = columns[..end].iter().map(|&dots| Command::Burn(dots));
        let head = usize::from(self.column);
        if end > 0 && pitch == self.pitch && head > end / 2 {
            let way = if head < end { Direction::Rightwards } else { Direction::Leftwards };
            self.queue.push_back(Command::Turn(way));
            self.queue.extend(std::iter::repeat_n(Command::Move(1), head.abs_diff(end)));
            self.queue.push_back(Command::Turn(Direction::Leftwards));
            self.queue.extend(burns.rev());
        } else if end > 0 {
            self.queue.push_back(Command::Return(Some(pitch)));
            self.queue.extend(burns);
        }
        self.queue.extend((steps > 0).then_some(Command::Feed(steps)));
        self.start(now);
    }

    /// The setting `paper`: `loaded`, `out`, or the lines left on the roll.
    pub fn set_paper(&mut self, value: &str, now: Ticks) -> Result<(), Refusal> {
        let lines = match value {
            "loaded" => Some(ROLL_LINES),
            "out" => Some(0),
            lines => lines.parse().ok().filter(|&lines| lines <= ROLL_LINES),
        };
        let lines = lines.ok_or_else(|| Refusal::Value {
            name: "paper".into(),
            value: value.into(),
            expected: format!("loaded, out, or the lines left, up to {ROLL_LINES}"),
        })?;
        self.catch_up(now);
        self.steps_on_roll = lines * HEAD_DOTS;
        self.start(now);
        Ok(())
    }

    /// The setting `latch`: `closed` or `open`.
    pub fn set_latch(&mut self, value: &str, now: Ticks) -> Result<(), Refusal> {
        let open = choose("latch", value, &[("closed", false), ("open", true)])?;
        self.catch_up(now);
        self.latch_open = open;
        self.start(now);
        Ok(())
    }

    /// Bits 2 and 3 of the status.
    pub fn faults(&self) -> u8 {
        (u8::from(self.steps_on_roll == 0) * OUT_OF_PAPER)
            | (u8::from(self.latch_open) * LATCH_OPEN)
    }

    /// Begins the next command if the mechanism is free. A fault abandons the one under way.
    fn start(&mut self, at: Ticks) {
        match self.queue.front() {
            _ if self.faults() != 0 => self.done_at = Ticks::NEVER,
            Some(&command) if self.done_at == Ticks::NEVER => {
                self.done_at = at.saturating_add(self.time_for(command));
            }
            _ => {}
        }
    }

    fn time_for(&self, command: Command) -> Ticks {
        let slew = |steps: u16| Period::of(SLEW_RATE, self.crystal).after(steps.into());
        match command {
            Command::Burn(_) => slew(2),
            Command::Move(columns) => slew(self.column.abs_diff(self.moved(columns))),
            Command::Turn(direction) if direction == self.direction => Ticks::ZERO,
            Command::Turn(_) => self.crystal.ticks(TURN),
            Command::Return(_) => slew(self.column),
            Command::Feed(_) => self.crystal.ticks(PAPER_STEP),
        }
    }

    fn finish(&mut self, command: Command) {
        match command {
            Command::Burn(dots) => {
                // Against a stop the head is off the paper. Either way it burns the column crossed.
                let next = self.moved(1);
                if next != self.column {
                    self.paper.burn(self.pitch, self.column.min(next), dots);
                }
                self.column = next;
            }
            Command::Move(columns) => self.column = self.moved(columns),
            Command::Turn(direction) => self.direction = direction,
            Command::Return(pitch) => {
                (self.column, self.direction) = (0, Direction::Rightwards);
                self.pitch = pitch.unwrap_or(self.pitch);
            }
            Command::Feed(steps) => {
                self.paper.step();
                self.steps_on_roll = self.steps_on_roll.saturating_sub(1);
                if steps > 1 {
                    self.queue.push_front(Command::Feed(steps - 1));
                }
            }
        }
    }

    /// Where the head would be after `columns` steps, given the stops.
    fn moved(&self, columns: u8) -> u16 {
        let column = match self.direction {
            Direction::Rightwards => self.column.saturating_add(columns.into()),
            Direction::Leftwards => self.column.saturating_sub(columns.into()),
        };
        column.min(width(self.pitch))
    }
}

/// Columns between the stops.
fn width(pitch: Pitch) -> u16 {
    let characters = match pitch {
        Pitch::Normal => 80,
        Pitch::Expanded => 40,
        Pitch::Compressed => 132,
    };
    characters * CELL_COLUMNS as u16
}

#[cfg(test)]
mod tests;
