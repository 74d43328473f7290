//! Alacritty's terminal, as a library.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use alacritty_terminal::event::{Event, EventListener};
use alacritty_terminal::index::Line;
use alacritty_terminal::term::cell::Flags;
use alacritty_terminal::term::test::TermSize;
use alacritty_terminal::term::{Config, Term};
use alacritty_terminal::vte::ansi::{Processor, Timeout};
use glasstty_core::screen::Enhancements;

use super::{Failure, Follower, Identity, Opened, Size, Streaming};
use crate::{Aspects, View, view};

const TITLE: &str = "alacritty_terminal 0.26";
const ENHANCEMENTS: [(Flags, Enhancements); 5] = [
    (Flags::INVERSE, Enhancements::INVERSE),
    (Flags::ALL_UNDERLINES, Enhancements::UNDERLINE),
    (Flags::BOLD, Enhancements::BOLD),
    (Flags::DIM, Enhancements::HALF_BRIGHT),
    (Flags::HIDDEN, Enhancements::HIDDEN),
];

pub(super) fn open(size: Size) -> Opened {
    (Follower::boxed(Alacritty::new(size)), Identity::program("alacritty", TITLE.into()))
}

struct Alacritty {
    size: Size,
    term: Term<Listener>,
    parser: Processor<NoWait>,
    written: Receiver<String>,
    replies: Vec<u8>,
}

struct Listener(Sender<String>);

impl EventListener for Listener {
    fn send_event(&self, event: Event) {
        if let Event::PtyWrite(text) = event {
            self.0.send(text).ok();
        }
    }
}

/// Shows a synchronised update as it comes, since the wall clock must have no say.
#[derive(Default)]
struct NoWait;

impl Timeout for NoWait {
    fn set_timeout(&mut self, _: Duration) {}

    fn clear_timeout(&mut self) {}

    fn pending_timeout(&self) -> bool {
        false
    }
}

impl Alacritty {
    fn new(size: Size) -> Self {
        let (sender, written) = channel();
        let config = Config { scrolling_history: 0, ..Config::default() };
        let dimensions = TermSize::new(size.columns.into(), size.rows);
        let term = Term::new(config, &dimensions, Listener(sender));
        Self { size, term, parser: Processor::new(), written, replies: Vec::new() }
    }

    fn view(&self) -> View {
        let grid = self.term.grid();
        let mut view = View {
            cursor: Some([grid.cursor.point.line.0 as u16, grid.cursor.point.column.0 as u16]),
            replies: self.replies.clone(),
            reported: !(Aspects::BLINK | Aspects::ROW_SIZE),
            ..View::default()
        };
        for line in 0..self.size.rows {
            let mut row = Vec::new();
            for (column, cell) in grid[Line(line as i32)].into_iter().enumerate() {
                let set = ENHANCEMENTS.iter().filter(|(flags, _)| cell.flags.intersects(*flags));
                // A tab leaves itself in the cell where it began, for the sake of copying.
                let character = if cell.c == '\t' { ' ' } else { cell.c };
                if row.len() <= column {
                    let with = set.map(|&(_, enhancement)| enhancement).collect();
                    view::write(&mut row, character.encode_utf8(&mut [0; 4]), with);
                }
            }
            view.push_row(row);
        }
        view
    }
}

impl Streaming for Alacritty {
    fn restart(&mut self, _: Instant) -> Result<(), Failure> {
        *self = Self::new(self.size);
        Ok(())
    }

    fn feed(&mut self, bytes: &[u8], _: Instant) -> Result<View, Failure> {
        catch_unwind(AssertUnwindSafe(|| self.parser.advance(&mut self.term, bytes)))
            .map_err(|_| Failure::Crashed("the library panicked".into()))?;
        self.replies.extend(self.written.try_iter().flat_map(String::into_bytes));
        Ok(self.view())
    }
}
