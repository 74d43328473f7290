//! What keys do, and what is shown.

use std::mem;
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use glasstty_core::screen::Enhancements;
use glasstty_live::{Activity, Command, Engine, Keying, Notice, View};
use glasstty_machine::Chord;

use crate::grid::{Grid, Size, marks};
use crate::keys::{Keys, is_menu_key};
use crate::menu::{Choice, Menu};
use crate::status;
use crate::viewport::{Viewport, full_size};

const MESSAGE_TIME: Duration = Duration::from_secs(5);
const REWIND_STEP: Duration = Duration::from_secs(2);
const PROMPT: &str = " Keys, such as <Shift-Break>: ";
/// How many columns one press of Alt-Left or Alt-Right moves the view.
const PAN_COLUMNS: isize = 8;

/// Where keys go.
enum Focus {
    Machine,
    Menu(Menu),
    Prompt(String),
    Leaving,
}

pub(crate) struct App<'a> {
    engine: &'a Engine,
    view: View,
    keys: Keys<'a>,
    focus: Focus,
    viewport: Viewport,
    /// The size that the screen needs, while the user's terminal is smaller.
    needed: Option<Size>,
    message: Option<(String, Instant)>,
    bell: bool,
}

impl<'a> App<'a> {
    pub(crate) fn new(engine: &'a Engine, view: View) -> Self {
        Self {
            engine,
            view,
            keys: Keys::new(engine.spec()),
            focus: Focus::Machine,
            viewport: Viewport::default(),
            needed: None,
            message: None,
            bell: false,
        }
    }

    pub(crate) fn is_over(&self) -> bool {
        matches!(self.focus, Focus::Leaving) || self.view.status.activity == Activity::Finished
    }

    fn is_paused(&self) -> bool {
        matches!(self.view.status.activity, Activity::Paused(_))
    }

    pub(crate) fn see(&mut self, view: View) {
        self.bell |= view.status.bells > self.view.status.bells;
        self.view = view;
    }

    pub(crate) fn take_bell(&mut self) -> bool {
        mem::take(&mut self.bell)
    }

    pub(crate) fn tell(&mut self, (Notice::Done(text) | Notice::Problem(text)): Notice) {
        self.say(text);
    }

    fn say(&mut self, text: String) {
        self.message = Some((text, Instant::now()));
    }
}

/// Input.
impl App<'_> {
    pub(crate) fn key(&mut self, event: KeyEvent) {
        self.message = None;
        match &mut self.focus {
            Focus::Machine if is_menu_key(event) => {
                self.focus = Focus::Menu(Menu::new(self.engine.spec(), &self.keys));
            }
            Focus::Machine => self.type_key(event),
            Focus::Menu(menu) => {
                menu.key(event, &self.keys).into_iter().for_each(|choice| self.choose(choice));
            }
            Focus::Prompt(text) => match event.code {
                KeyCode::Enter => {
                    let chords = self.engine.spec().keyboard.chords(text);
                    self.focus = Focus::Machine;
                    self.press(chords.map_err(|cause| cause.to_string()));
                }
                KeyCode::Backspace => drop(text.pop()),
                KeyCode::Char(letter) if !event.modifiers.contains(KeyModifiers::CONTROL) => {
                    text.push(letter);
                }
                KeyCode::Esc | KeyCode::Char(_) => self.focus = Focus::Machine,
                _ => {}
            },
            Focus::Leaving => {}
        }
    }

    pub(crate) fn paste(&mut self, text: String) {
        match &mut self.focus {
            Focus::Machine => self.engine.send(Command::Keys(Keying::Paste(text))),
            Focus::Prompt(typed) => *typed += &text,
            Focus::Menu(_) | Focus::Leaving => {}
        }
    }

    fn type_key(&mut self, event: KeyEvent) {
        let pans = self.needed.is_some() && event.modifiers == KeyModifiers::ALT;
        match event.code {
            KeyCode::Up if pans => self.viewport.pan(-1, 0),
            KeyCode::Down if pans => self.viewport.pan(1, 0),
            KeyCode::Left if pans => self.viewport.pan(0, -PAN_COLUMNS),
            KeyCode::Right if pans => self.viewport.pan(0, PAN_COLUMNS),
            _ if self.keys.is_surplus(event, Instant::now()) => {}
            _ => self.press(self.keys.chords(event)),
        }
    }

    fn press(&mut self, chords: Result<Vec<Chord>, String>) {
        match chords {
            Ok(chords) => {
                chords.into_iter().for_each(|it| self.engine.send(Command::Keys(Keying::Tap(it))));
            }
            Err(cause) => self.say(format!("Nothing was typed: {cause}")),
        }
    }

    fn choose(&mut self, choice: Choice) {
        self.focus = Focus::Machine;
        match choice {
            Choice::Quit => self.focus = Focus::Leaving,
            Choice::Prompt => self.focus = Focus::Prompt(String::new()),
            Choice::Reconnect => self.reconnect(),
            Choice::Reset => self.engine.send(Command::Reset),
            Choice::Demonstrate => self.engine.send(Command::Demonstrate),
            Choice::Pause => self.engine.send(Command::Pause(!self.is_paused())),
            Choice::Rewind => self.engine.send(Command::Rewind(REWIND_STEP)),
            Choice::Press(chord) => self.press(Ok(vec![chord])),
            Choice::Close => {}
        }
    }

    /// A link that is up is left alone, so that a slip cannot hang up on someone's work.
    fn reconnect(&mut self) {
        let ports = self.view.status.ports.iter().zip(0..);
        let down: Vec<_> = ports.filter(|(port, _)| status::downfall(port).is_some()).collect();
        for (port, index) in &down {
            self.engine.send(Command::Plug(*index, port.link.clone()));
        }
        if down.is_empty() {
            self.say("No link is down".into());
        }
    }
}

/// Output.
impl App<'_> {
    pub(crate) fn compose(&mut self, size: Size) -> Grid {
        let spec = self.engine.spec();
        let full = full_size(spec, &self.view.screen);
        let needed = Some(full).filter(|it| it.rows > size.rows || it.columns > size.columns);
        if mem::replace(&mut self.needed, needed) != needed {
            self.message = None;
            if let Some(Size { rows, columns }) = needed {
                self.say(format!(
                    "The whole screen needs {columns}x{rows}; Alt-arrows move the view"
                ));
            }
        }

        let mut grid = Grid::new(size);
        self.viewport.draw(spec, &self.view.screen, &mut grid);
        let summary = status::summary(spec, &self.view.status);
        status::draw_summary(&summary, full, &mut grid);
        if let Some(message) = self.message() {
            status::draw_message(&message, full.rows + summary.len(), &mut grid);
        }
        match &mut self.focus {
            Focus::Menu(menu) => menu.draw(&summary, &mut grid),
            Focus::Prompt(text) => {
                let line = marks(&format!("{PROMPT}{text}"), Enhancements::INVERSE);
                let tail = &line[(line.len() + 1).saturating_sub(size.columns)..];
                grid.put_line(0, tail, Enhancements::INVERSE);
                grid.cursor = Some((0, tail.len()));
            }
            Focus::Machine | Focus::Leaving => {}
        }
        grid
    }

    /// What most needs saying.
    fn message(&self) -> Option<String> {
        let status = &self.view.status;
        let recent = self.message.iter().find(|(_, at)| at.elapsed() < MESSAGE_TIME);
        let recent = recent.map(|(text, _)| format!("{}.", text.trim_end_matches('.')));
        let pasting = (status.pasting > 0)
            .then(|| format!("Pasting: {} keys to go. Any key stops it.", status.pasting));
        let down = status.ports.iter().find_map(status::downfall);
        let down =
            down.map(|cause| format!("{cause}. Ctrl-] then r reconnects; Ctrl-] then q quits."));
        let paused = self.is_paused().then(|| "Paused. Ctrl-] then p continues.".into());
        let parts: Vec<String> =
            [pasting.or(recent), paused.or(down)].into_iter().flatten().collect();
        (!parts.is_empty()).then(|| parts.join(" "))
    }
}
