//! Who put that character there?
//!
//! The video hardware says which byte of memory a cell shows. That byte is followed back through
//! history, copy by copy, until it comes out of a UART. Where the trail ends in the firmware's
//! own tables, as a key's does, recent inputs are undone one by one to see which was needed.
//! Nothing here knows any firmware.

mod flow;
mod store;
mod suspect;
mod trail;

use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_core::screen::Cell;
use glasstty_core::time::{Hertz, Ticks};

pub use self::store::Store;
use self::store::{is_copy, last_store};
use self::suspect::{Suspect, suspects};
use self::trail::Trail;
use crate::error::impossible;
use crate::history::Input;
use crate::names::key_name;
use crate::{Debugger, Error, Frame, Goal, byte_name};

/// More than any receive buffer holds.
const MOST_SUSPECTS: usize = 600;
/// The emulated time that may be spent on trying them.
const MOST_REPLAY: Duration = Duration::from_secs(200);

/// The story of one cell of the screen.
#[derive(Clone, Debug)]
pub struct Blame {
    /// What it shows.
    pub character: char,
    /// Where the video hardware fetched it from, if it fetched anything.
    pub address: Option<u32>,
    /// The instruction that stored it there. A cursor that blinks over it does not count.
    pub store: Option<Store>,
    /// The calls under way then, innermost first.
    pub stack: Vec<Frame>,
    /// The stores that brought it, earliest first.
    pub trail: Vec<Store>,
    /// What made the firmware do it.
    pub cause: Cause,
}

/// What made firmware store a character.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A byte from the host.
    HostByte {
        /// The port, counted from zero.
        port: u8,
        /// Its index among the host's bytes on that port.
        offset: u64,
        /// The byte.
        byte: u8,
        /// When the host began to send it.
        at: Ticks,
        /// The character was made from it. Otherwise it only set the firmware off.
        is_source: bool,
    },
    /// A key.
    Key {
        /// Its name.
        name: String,
        /// When it was pressed.
        at: Ticks,
    },
    /// Neither, for this reason.
    None(&'static str),
}

impl Cause {
    /// In words, with its time in seconds.
    pub fn sentence(&self, crystal: Hertz) -> String {
        let when = |&at| format!("at {:.6} s", crystal.duration(at).as_secs_f64());
        match self {
            Self::HostByte { port, offset, byte, at, is_source } => {
                let verb = if *is_source { "came from" } else { "was set off by" };
                let (port, name) = (port + 1, byte_name(*byte));
                format!("It {verb} host byte {offset}, {name}, sent to port {port} {}.", when(at))
            }
            Self::Key { name, at } => {
                format!("It was caused by the key <{name}>, pressed {}.", when(at))
            }
            Self::None(reason) => format!("No host byte or key caused it: {reason}."),
        }
    }

    /// The way to the moment at which it reached the terminal.
    pub fn moment(&self) -> Option<Goal> {
        match *self {
            Self::HostByte { port: 0, offset, .. } => Some(Goal::HostByte(offset)),
            Self::HostByte { at, .. } | Self::Key { at, .. } => Some(Goal::Time(at)),
            Self::None(_) => None,
        }
    }
}

impl Debugger {
    /// Explains a cell of the last whole frame. Rows count on through the label rows.
    pub fn blame(&mut self, row: usize, column: usize) -> Result<Blame, Error> {
        let screen = self.machine().board().screen();
        let rows = screen.rows.len().max(self.machine().spec().terminal.rows.into());
        let columns = usize::from(screen.columns.max(self.machine().spec().terminal.columns));
        if row >= rows || column >= columns {
            let (row, column) = (rows - 1, columns - 1);
            return Err(impossible(format!(
                "the screen has rows 0 to {row} and columns 0 to {column}"
            )));
        }
        let cell = screen.rows.get(row).and_then(|row| row.cells.get(column));
        let mut blame = Blame {
            character: cell.map_or(' ', |cell| self.machine().spec().character(cell.glyph)),
            address: cell.map(|cell| cell.address),
            store: None,
            stack: Vec::new(),
            trail: Vec::new(),
            cause: Cause::None("the video hardware fetches no character there"),
        };
        let Some(cell) = cell else { return Ok(blame) };

        let last = self.store_shown_in(cell)?;
        if self.was_poked(cell.address, last) {
            return Ok(Blame { cause: Cause::None("the debugger stored it"), ..blame });
        }
        let Some(last) = last else {
            return Ok(Blame { cause: Cause::None("nothing in history stored it"), ..blame });
        };
        let trail = trail::follow(&mut self.history, last)?;
        // A cursor takes the character away and puts it back, but never by way of another cell.
        let cells = || screen.rows.iter().flat_map(|row| &row.cells);
        let is_elsewhere = |at: u32| at != cell.address && cells().any(|other| other.address == at);
        let since_it_came = trail.stores.iter().take_while(|store| !is_elsewhere(store.address));
        let store = *since_it_came.filter(|it| it.address == cell.address).last().unwrap_or(&last);
        let is_label = row >= self.machine().spec().terminal.rows.into();
        blame.cause = self.cause(&trail, &store, is_label)?;
        blame.stack = self.call_stack_at(store.at)?;
        blame.trail = trail.stores.into_iter().rev().filter(|it| it.at <= store.at).collect();
        Ok(Blame { store: Some(store), ..blame })
    }

    /// Memory may have changed since the beam passed, up to two frames ago.
    fn store_shown_in(&mut self, cell: &Cell) -> Result<Option<Store>, Error> {
        let now = self.now();
        let surely_shown = now.since(self.machine().board().frame_time() * 2);
        let is_shown =
            |store: &Store| store.at < surely_shown || is_copy(store.value, cell.glyph as u8);
        last_store(&mut self.history, cell.address, Ticks::ZERO, now, is_shown)
    }

    fn was_poked(&self, cell: u32, store: Option<Store>) -> bool {
        let span = store.map_or(Ticks::ZERO, |store| store.at + Ticks(1))..self.now();
        self.history.journal.entries().any(|(at, input)| {
            span.contains(at)
                && matches!(*input, Input::Control(Control::Poke { address, .. })
                    if self.machine().board().locate(address) == cell)
        })
    }

    fn cause(&mut self, trail: &Trail, store: &Store, is_label: bool) -> Result<Cause, Error> {
        let first = trail.stores.last().unwrap_or(store);
        if let Some((byte, is_same)) = trail.source
            && (is_same || byte.is_needed_for(first, &mut self.history)?)
        {
            return Ok(self.name(byte, is_same || !is_label));
        }
        let mut patience = self.history.ticks(MOST_REPLAY);
        for suspect in suspects(&mut self.history, first.at, MOST_SUSPECTS, |_| true)? {
            patience = patience.since(first.at.since(suspect.at()));
            if patience == Ticks::ZERO {
                break;
            } else if suspect.is_needed_for(first, &mut self.history)? {
                return Ok(self.name(suspect, false));
            }
        }
        Ok(Cause::None("the firmware wrote it of its own accord"))
    }

    fn name(&self, suspect: Suspect, is_source: bool) -> Cause {
        match suspect {
            Suspect::Byte { at, port, byte, offset } => {
                Cause::HostByte { port, offset, byte, at, is_source }
            }
            Suspect::Key { at, position } => {
                Cause::Key { name: key_name(self.machine(), position), at }
            }
        }
    }
}
