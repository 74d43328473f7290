//! The machine inside a text terminal, for when there is no window to be had.
//!
//! Each view of the machine is composed into a grid of characters, and only the grid's changes are
//! written out. Nothing that a host sends can therefore reach the user's terminal as a command.

mod app;
mod grid;
mod keys;
mod menu;
mod paint;
mod signals;
mod status;
mod tty;
mod viewport;

use std::io::{self, IsTerminal};
use std::time::Duration;

use crossbeam_channel::select;
use crossterm::event::Event;
use glasstty_live::{Engine, Options, finish_on_signals};
use glasstty_session::Session;

use self::app::App;
use self::signals::Suspension;
use self::tty::Tty;

/// How often signals, and the age of a message, are looked at while nothing else happens.
const TICK: Duration = Duration::from_millis(200);

/// Whether standard input and output are a terminal that can move its cursor.
pub fn is_possible() -> bool {
    let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    io::stdin().is_terminal() && io::stdout().is_terminal() && !is_dumb
}

/// Runs `session` until the user, a signal or its time limit ends it, and hands it back.
pub fn run(session: Session, options: Options) -> (Session, io::Result<()>) {
    let engine = Engine::start(session, options, || {});
    let outcome = show(&engine);
    (engine.stop(), outcome)
}

fn show(engine: &Engine) -> io::Result<()> {
    finish_on_signals()?;
    let suspension = Suspension::catch()?;
    let mut tty = Tty::take_over()?;
    let events = tty::events()?;
    // The channels close only if the engine has panicked, which stopping it passes on.
    let Ok(view) = engine.views().recv() else { return Ok(()) };
    let mut app = App::new(engine, view);

    while !app.is_over() && tty.is_there() {
        if suspension.is_asked_for() {
            tty.lend(signals::suspend)?;
        }
        if events.is_empty() {
            let shown = tty.show(app.compose(tty.size()), app.take_bell());
            shown.or_else(|error| if tty.is_there() { Err(error) } else { Ok(()) })?;
        }
        select! {
            recv(engine.views()) -> view => {
                let Ok(view) = view else { break };
                app.see(view);
            }
            recv(engine.notices()) -> notice => notice.into_iter().for_each(|it| app.tell(it)),
            recv(events) -> event => match event {
                Ok(Event::Key(key)) if !key.is_release() => app.key(key),
                Ok(Event::Paste(text)) => app.paste(text),
                Ok(Event::Resize(..)) => tty.forget_contents(),
                Ok(_) => {}
                Err(_) => break,
            },
            default(TICK) => {}
        }
    }
    Ok(())
}
