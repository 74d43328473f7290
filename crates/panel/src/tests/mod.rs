//! The window, used as a person would use it, on a machine that needs no dumps.

mod comparison;
mod debugger;
mod flows;

use std::time::{Duration, Instant};

use eframe::egui::{Event, Modifiers, PointerButton, Pos2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use glasstty_core::screen::Position;
use glasstty_dumps::SearchPath;
use glasstty_live::Options;
use glasstty_machine::{Firmware, Machine, Memory, Spec};
use glasstty_session::Session;
use tempfile::TempDir;
use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey};

use crate::app::Panel;
use crate::keys::{HostKey, Motion};
use crate::theme;
use crate::tube::text::{Grid, Selection};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub(crate) struct User {
    pub(crate) window: Harness<'static, Panel>,
    pub(crate) folder: TempDir,
}

impl User {
    /// Sits down at an HP 2621B whose host runs a shell command.
    pub(crate) fn new(command: &str) -> Self {
        Self::with_folder(command, TempDir::new().unwrap())
    }

    fn with_folder(command: &str, folder: TempDir) -> Self {
        let (spec, places) = (Spec::find("hp2621b".as_ref()).unwrap(), vec![folder.path().into()]);
        let firmware = Firmware::load(&spec, &[], &SearchPath::new(&places).unwrap()).unwrap();
        let mut session = Session::new(Machine::new(spec, firmware, Memory::Preset).unwrap());
        session.cables.plug(0, format!("exec:{command}").parse().unwrap());
        let mut panel = Panel::new(session, Options::default(), places, Some(folder.path().into()));
        panel.terminal.loudspeaker.set_volume(0);
        // The glow is slow to draw in a development build.
        (panel.preferences.volume, panel.preferences.glow) = (0, false);
        let frame = |ui: &mut eframe::egui::Ui, panel: &mut Panel| {
            panel.waker.0.get_or_init(|| ui.ctx().clone());
            panel.listen(ui.ctx());
            panel.show(ui);
        };
        let builder = Harness::builder().with_size(vec2(1200.0, 900.0)).with_step_dt(0.02);
        Self {
            window: builder.with_context_setup(theme::install).build_ui_state(frame, panel),
            folder,
        }
    }

    pub(crate) fn panel(&self) -> &Panel {
        self.window.state()
    }

    /// Lets the window run until something is so. As on a desktop, it is painted only if it asks.
    #[track_caller]
    pub(crate) fn until(&mut self, done: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        self.window.step();
        while !done(self) {
            assert!(start.elapsed() < PATIENCE, "the screen shows:\n{}", self.screen());
            std::thread::sleep(Duration::from_millis(30));
            if self.window.ctx.has_requested_repaint() {
                self.window.step();
            }
        }
    }

    #[track_caller]
    pub(crate) fn sees(&mut self, text: &str) {
        self.until(|user| user.screen().contains(text));
    }

    /// Waits for words outside the tube.
    #[track_caller]
    pub(crate) fn reads(&mut self, words: &str) {
        println!("waiting to read {words:?}");
        self.until(|user| user.window.query_all_by_label_contains(words).next().is_some());
    }

    /// Clicks on each control in turn, as through a menu.
    #[track_caller]
    pub(crate) fn clicks(&mut self, names: &[&str]) {
        for name in names {
            // A menu item's name goes on with its shortcut.
            let named = |label: String| {
                label.trim_end().strip_prefix(name).is_some_and(|rest| {
                    rest.is_empty() || rest.starts_with(" Ctrl") || rest == " Return"
                })
            };
            let is_it =
                |node: &egui_kittest::kittest::AccessKitNode<'_>| node.label().is_some_and(named);
            self.until(|user| user.window.query_all_by(is_it).next().is_some());
            self.window.run_steps(2);
            self.window.query_all_by(is_it).last().unwrap().click();
            self.window.run_steps(2);
        }
    }

    pub(crate) fn types(&mut self, text: &str) {
        for character in text.chars() {
            let meaning = match character {
                '\n' => NamedKey::Enter.into(),
                _ => Key::Character(character.to_string().into()),
            };
            self.presses(ModifiersState::empty(), meaning);
        }
    }

    pub(crate) fn presses(&mut self, modifiers: ModifiersState, meaning: Key) {
        let panel = self.window.state_mut();
        panel.terminal.set_modifiers(modifiers);
        for motion in [Motion::Down, Motion::Up] {
            panel.key_moved(&HostKey { code: KeyCode::Fn, meaning: meaning.clone(), motion });
        }
        panel.terminal.set_modifiers(ModifiersState::empty());
    }

    /// Moves a button of the mouse over a character.
    pub(crate) fn points(&mut self, at: Position, button: PointerButton, pressed: bool) {
        let pos: Pos2 = self.grid().rect(at.row..at.row + 1, at.column..at.column + 1).center();
        self.window.event(Event::PointerMoved(pos));
        self.window.event(Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers: Modifiers::NONE,
        });
        self.window.step();
    }

    /// Answers the dialogue that asks for a path with one in the user's folder.
    fn names(&mut self, file: &str, button: &str) {
        self.window.run_steps(3);
        self.window.key_press_modifiers(Modifiers::COMMAND, eframe::egui::Key::A);
        self.window.event(Event::Text(self.folder.path().join(file).display().to_string()));
        self.clicks(&[button]);
    }

    pub(crate) fn screen(&self) -> String {
        Selection::everything(&self.grid()).text(&self.grid())
    }

    fn grid(&self) -> Grid<'_> {
        let Panel { terminal, screen, .. } = self.panel();
        Grid {
            spec: &terminal.spec,
            screen: &terminal.view.screen,
            raster: screen.case.unwrap().raster,
        }
    }
}
