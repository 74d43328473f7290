//! The user's terminal, which is given back as it was found however we leave.

use std::io::{self, IsTerminal, Write};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, panic, thread};

use crossbeam_channel::{Receiver, unbounded};
use crossterm::event::{self, DisableBracketedPaste, EnableBracketedPaste, Event};
use crossterm::style::{Attribute, SetAttribute};
use crossterm::terminal::{
    self, DisableLineWrap, EnableLineWrap, EnterAlternateScreen, LeaveAlternateScreen,
};
use crossterm::{cursor, execute};

use crate::grid::{Grid, Size};
use crate::paint::{self, Repertoire};

/// For a terminal that does not know its size, as on a serial line.
const USUAL_SIZE: Size = Size { rows: 24, columns: 80 };
/// More than any screen could show.
const LONGEST_SIDE: u16 = 1000;

/// Shared with the panic hook, which may run on any thread.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);

pub(crate) struct Tty {
    shown: Option<Grid>,
    repertoire: Repertoire,
}

impl Tty {
    pub(crate) fn take_over() -> io::Result<Self> {
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            // A message printed on the alternate screen would vanish with it.
            let report = panic::take_hook();
            panic::set_hook(Box::new(move |panic| {
                give_back();
                report(panic);
            }));
        });
        let tty = Self { shown: None, repertoire: repertoire() };
        take().map(|()| tty)
    }

    /// It has not hung up, nor been given back by another thread's panic.
    pub(crate) fn is_there(&self) -> bool {
        IS_TAKEN.load(Ordering::SeqCst) && io::stdin().is_terminal()
    }

    pub(crate) fn size(&self) -> Size {
        let side = |length: u16| usize::from(length.min(LONGEST_SIDE));
        match terminal::window_size().map(|it| (it.columns, it.rows)).or_else(|_| terminal::size())
        {
            Ok((columns @ 1.., rows @ 1..)) => Size { rows: side(rows), columns: side(columns) },
            _ => USUAL_SIZE,
        }
    }

    /// Gives it back for the length of `job`.
    pub(crate) fn lend(&mut self, job: impl FnOnce()) -> io::Result<()> {
        give_back();
        job();
        self.forget_contents();
        take()
    }

    pub(crate) fn forget_contents(&mut self) {
        self.shown = None;
    }

    pub(crate) fn show(&mut self, grid: Grid, bell: bool) -> io::Result<()> {
        let mut bytes = paint::changes(self.shown.as_ref(), &grid, self.repertoire)?;
        bytes.extend(bell.then_some(b'\x07'));
        self.shown = Some(grid);
        let mut out = io::stdout().lock();
        out.write_all(&bytes).and_then(|()| out.flush())
    }
}

impl Drop for Tty {
    fn drop(&mut self) {
        give_back();
    }
}

fn take() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    IS_TAKEN.store(true, Ordering::SeqCst);
    execute!(io::stdout(), EnterAlternateScreen, DisableLineWrap, EnableBracketedPaste)
}

/// This can only fail when the terminal has gone.
fn give_back() {
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        let _ = execute!(
            io::stdout(),
            SetAttribute(Attribute::Reset),
            DisableBracketedPaste,
            EnableLineWrap,
            LeaveAlternateScreen,
            cursor::Show
        );
        let _ = terminal::disable_raw_mode();
    }
}

/// Keys, pastes and changes of size.
pub(crate) fn events() -> io::Result<Receiver<Event>> {
    let (sender, events) = unbounded();
    thread::Builder::new()
        .name("keys".into())
        .spawn(move || while event::read().is_ok_and(|event| sender.send(event).is_ok()) {})?;
    Ok(events)
}

fn repertoire() -> Repertoire {
    let set = |name| env::var(name).ok().filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
    let is_utf8 = locale.to_lowercase().replace('-', "").contains("utf8");
    if is_utf8 || cfg!(windows) { Repertoire::Unicode } else { Repertoire::Ascii }
}
