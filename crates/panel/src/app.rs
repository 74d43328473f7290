//! The whole window: what it holds, where each part goes, and who gets the keys.

use std::path::PathBuf;

use crossbeam_channel::TryRecvError;
use eframe::egui::{
    self, Area, CentralPanel, Color32, Context, Event, Frame, Id, Rect, Ui, ViewportCommand, pos2,
    vec2,
};
use glasstty_live::{Activity, Keying, Notice, Options};
use glasstty_session::Session;

use crate::actions::Action;
use crate::chooser::Chooser;
use crate::comparison::Comparison;
use crate::debugger::Debugger;
use crate::files::{Prompt, Purpose};
use crate::keys::{HostKey, Motion};
use crate::preferences::{Preferences, Store};
use crate::rear::Rear;
use crate::roll::Roll;
use crate::screen::Screen;
use crate::terminal::{Terminal, Waker};
use crate::theme;
use crate::toasts::Toasts;

/// Around and between the cabinet and the keyboard.
const GAP: f32 = 9.0;
/// The most of the height that the keyboard takes.
const KEYBOARD_SHARE: f32 = 0.27;
/// In full screen, the menus come down when the pointer is this near the top.
const MENU_REACH: f32 = 36.0;

/// What slides out beside the terminal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Drawer {
    Rear,
    Paper,
    Comparison,
}

pub(crate) struct Panel {
    pub(crate) terminal: Terminal,
    pub(crate) preferences: Preferences,
    pub(crate) screen: Screen,
    pub(crate) drawer: Option<Drawer>,
    pub(crate) roll: Roll,
    pub(crate) comparison: Option<Comparison>,
    pub(crate) debugger: Debugger,
    pub(crate) chooser: Chooser,
    pub(crate) prompt: Option<Prompt>,
    pub(crate) key_sheet_open: bool,
    pub(crate) toasts: Toasts,
    /// Asked for since the last frame.
    pub(crate) actions: Vec<Action>,
    pub(crate) full_screen: bool,
    /// Where settings, labels, preferences, layouts and states are kept.
    pub(crate) folder: Option<PathBuf>,
    /// What the command line asked for.
    options: Options,
    rear: Rear,
    store: Store,
    pub(crate) waker: Waker,
    /// A text field, a menu or a dialogue wants the keys.
    keys_elsewhere: bool,
}

impl Panel {
    pub(crate) fn new(
        session: Session,
        options: Options,
        rom_path: Vec<PathBuf>,
        folder: Option<PathBuf>,
    ) -> Self {
        let waker = Waker::default();
        let toasts = Toasts::new(waker.clone());
        let store = Store::open(folder.as_deref(), |cause| toasts.problem(cause));
        let preferences = store.saved.clone();
        let terminal = Terminal::start(session, options, &preferences, &waker);
        Self {
            roll: Roll::new(&terminal),
            chooser: Chooser::new(rom_path, toasts.teller()),
            debugger: Debugger::new(folder.clone()),
            folder,
            screen: Screen::default(),
            rear: Rear::default(),
            drawer: None,
            comparison: None,
            prompt: None,
            key_sheet_open: false,
            actions: Vec::new(),
            full_screen: false,
            keys_elsewhere: false,
            options,
            terminal,
            preferences,
            toasts,
            store,
            waker,
        }
    }

    pub(crate) fn attach(&mut self, context: &Context) {
        theme::install(context);
        self.waker.0.get_or_init(|| context.clone());
    }

    pub(crate) fn title(&self) -> String {
        format!("{} ({}) - glasstty", self.terminal.spec.title, self.terminal.status().kind)
    }

    pub(crate) fn backdrop(&self) -> Color32 {
        if self.preferences.plain || self.full_screen { Color32::BLACK } else { theme::ROOM }
    }

    /// Puts another machine in the window, and closes the one that was there.
    pub(crate) fn change_machine(&mut self, session: Session, context: &Context) {
        // A time limit is counted in ticks of the first machine's crystal.
        let options = Options { limit: None, ..self.options };
        let terminal = Terminal::start(session, options, &self.preferences, &self.waker);
        let old = std::mem::replace(&mut self.terminal, terminal);
        if let Err(cause) = old.engine.stop().close() {
            self.toasts.problem(cause);
        }
        (self.screen, self.rear, self.comparison) = Default::default();
        self.roll.change_printer(&self.terminal);
        self.debugger.machine_changed();
        context.send_viewport_cmd(ViewportCommand::Title(self.title()));
    }

    pub(crate) fn close(mut self) -> Session {
        self.store.keep(&self.preferences).unwrap_or_else(|cause| log::warn!("{cause}"));
        self.terminal.engine.stop()
    }

    /// Returns false if the key is for egui.
    pub(crate) fn key_moved(&mut self, key: &HostKey) -> bool {
        if self.debugger.takes_key(key, &self.terminal) {
            self.waker.wake();
            return true;
        }
        let action = Action::of_key(key, self.terminal.keys.modifiers());
        let reconnects = key.name() == Some("Return") && self.screen.offers_to_reconnect();
        match key.motion {
            Motion::Up => {}
            _ if self.keys_elsewhere && action.is_none_or(Action::is_editing) => return false,
            _ if action.is_some() || reconnects => {
                if key.motion == Motion::Down || action == Some(Action::Rewind) {
                    self.actions.push(action.unwrap_or(Action::Reconnect));
                    self.waker.wake();
                }
                return true;
            }
            _ => {}
        }
        match self.terminal.keys.moved(key, self.preferences.mapping) {
            Ok(keyings) => {
                if keyings.iter().any(|keying| matches!(keying, Keying::Press(_))) {
                    log::debug!("pressed");
                    self.screen.deselect();
                }
                self.terminal.work_keys(keyings);
            }
            Err(cause) => self.toasts.problem(cause),
        }
        !self.keys_elsewhere
    }

    /// Takes what the engine has published. This goes on while the window is hidden.
    pub(crate) fn listen(&mut self, context: &Context) {
        let published = self.terminal.engine.views().try_recv();
        // The channel closes only if the engine has panicked, which stopping it passes on.
        let is_lost = matches!(published, Err(TryRecvError::Disconnected));
        if let Ok(view) = published {
            self.terminal.see(view);
            if self.roll.follow(&self.terminal) && !self.full_screen {
                self.drawer.get_or_insert(Drawer::Paper);
            }
        }
        let notices: Vec<Notice> = self.terminal.engine.notices().try_iter().collect();
        notices.into_iter().for_each(|notice| self.toasts.teller().tell(notice));
        if is_lost || self.terminal.status().activity == Activity::Finished {
            context.send_viewport_cmd(ViewportCommand::Close);
        }
    }

    pub(crate) fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.take_input(&context);
        for action in std::mem::take(&mut self.actions) {
            self.perform(action, &context);
        }
        self.show_bars(ui);
        self.debugger.show(ui, &self.terminal);
        self.show_drawer(ui);
        CentralPanel::no_frame().show(ui, |ui| self.show_desk(ui));
        self.show_chooser(&context);
        self.show_key_sheet(&context);
        self.show_prompt(&context);
        self.toasts.show(&context);

        if !self.actions.is_empty() {
            context.request_repaint();
        }
        let in_dialogue = self.chooser.is_open() || self.prompt.is_some() || self.key_sheet_open;
        self.keys_elsewhere =
            in_dialogue || context.text_edit_focused() || context.any_popup_open();
        // The window's size is only worth writing at the end.
        let settled = Preferences { window: self.store.saved.window, ..self.preferences.clone() };
        if !context.input(|input| input.pointer.any_down()) {
            self.store.keep(&settled).unwrap_or_else(|cause| self.toasts.problem(cause));
        }
    }

    fn take_input(&mut self, context: &Context) {
        let (events, dropped, viewport) = context.input(|input| {
            (input.events.clone(), input.raw.dropped_files.clone(), input.viewport().clone())
        });
        self.full_screen = viewport.fullscreen == Some(true);
        if !self.full_screen && viewport.maximized != Some(true) {
            self.preferences.window =
                Some((context.content_rect().size() * context.zoom_factor()).into());
        }
        for event in events {
            let on_the_tube = |at| self.screen.case.is_some_and(|case| case.whole.contains(at));
            let text = match event {
                Event::Paste(text) if !context.text_edit_focused() => text,
                Event::MiddleClickPaste { pos, text }
                    if on_the_tube(pos) && !self.keys_elsewhere =>
                {
                    text
                }
                _ => continue,
            };
            self.terminal.work_keys([Keying::Paste(text)]);
        }
        if !dropped.is_empty() {
            self.open_files(dropped.iter().map(|file| file.path().to_owned()).collect(), context);
        }
    }

    fn show_bars(&mut self, ui: &mut Ui) {
        let bar = Frame::new().fill(theme::PANEL).inner_margin(vec2(10.0, 3.0));
        if !self.full_screen {
            egui::Panel::top("menus").frame(bar).show(ui, |ui| self.menu_bar(ui));
            egui::Panel::bottom("status").frame(bar).show(ui, |ui| self.status_bar(ui));
        } else if ui.ctx().any_popup_open()
            || ui.input(|input| input.pointer.hover_pos()).is_some_and(|at| at.y < MENU_REACH)
        {
            let width = ui.max_rect().width() - bar.total_margin().sum().x;
            Area::new(Id::unique("menus")).fixed_pos(pos2(0.0, 0.0)).show(ui.ctx(), |ui| {
                ui.set_width(width);
                bar.show(ui, |ui| self.menu_bar(ui));
            });
        }
    }

    fn show_drawer(&mut self, ui: &mut Ui) {
        let whole = ui.available_width();
        self.comparison.take_if(|_| self.drawer != Some(Drawer::Comparison));
        let frame = Frame::new().fill(theme::PANEL).inner_margin(12);
        let side = |name: &str, width: f32| {
            egui::Panel::right(name).frame(frame).default_size(width).min_size(340.0)
        };
        match self.drawer {
            Some(Drawer::Rear) => {
                side("rear", 372.0).show(ui, |ui| self.rear.show(ui, &self.terminal));
            }
            Some(Drawer::Paper) => {
                let roll = side("paper", whole * 0.36)
                    .frame(frame.fill(self.backdrop()))
                    .show_separator_line(false)
                    .show(ui, |ui| self.roll.show(ui, &self.terminal));
                if let Some(sheet) = roll.inner {
                    self.ask_for_path(Purpose::Paper(sheet));
                }
            }
            Some(Drawer::Comparison) => {
                let (terminal, rom_path) = (&self.terminal, &self.chooser.rom_path);
                let begin = || Comparison::new(terminal, rom_path.clone(), self.waker.clone());
                let comparison = self.comparison.get_or_insert_with(begin);
                let shown =
                    side("comparison", whole * 0.46).show(ui, |ui| comparison.show(ui, terminal));
                if let Some(bytes) = shown.inner {
                    self.ask_for_path(Purpose::HostBytes(bytes));
                }
            }
            None => {}
        }
    }

    /// The cabinet, with the keyboard in front of it.
    fn show_desk(&mut self, ui: &mut Ui) {
        let cased = !self.preferences.plain && !self.full_screen;
        let mut room = ui.max_rect().shrink(if cased { GAP } else { 0.0 });
        let Terminal { deck, keys, spec, view, .. } = &mut self.terminal;
        let keyboard = (self.preferences.keyboard && !self.full_screen).then(|| {
            let size = deck.fit(vec2(room.width(), room.height() * KEYBOARD_SHARE));
            room.max.y -= size.y + GAP;
            size
        });
        let case = Screen::fit(ui, room, spec, view, cased);
        if let Some(size) = keyboard {
            let corner = pos2(room.center().x - size.x / 2.0, case.whole.bottom() + GAP);
            let keyings =
                deck.show(ui, Rect::from_min_size(corner.round(), size), keys, &view.status);
            self.terminal.work_keys(keyings);
        }
        self.show_screen(ui, case, cased);
        if ui.rect_contains_pointer(ui.max_rect()) {
            let turned = ui.input(|input| self.terminal.keys.turn_wheel(&input.events));
            self.terminal.work_keys(turned);
        }
    }
}
