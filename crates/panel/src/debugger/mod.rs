//! The debugger's views, docked beside the terminal. They are hidden until asked for.

use std::path::PathBuf;

use eframe::egui::{self, Context, Ui};
use glasstty_core::screen::Position;

use crate::terminal::Terminal;

pub(crate) struct Debugger {
    open: bool,
}

impl Debugger {
    /// The layout is kept in `folder`.
    pub(crate) fn new(_folder: Option<PathBuf>) -> Self {
        Self { open: false }
    }

    pub(crate) fn is_open(&self) -> bool {
        self.open
    }

    pub(crate) fn toggle(&mut self, _context: &Context) {
        self.open ^= true;
    }

    /// The terminal is now another machine, with another engine.
    pub(crate) fn machine_changed(&mut self) {}

    /// Takes its room from the right of `ui`.
    pub(crate) fn show(&mut self, ui: &mut Ui, terminal: &Terminal) {
        if self.open {
            egui::Panel::right("debugger")
                .show(ui, |ui| ui.label(format!("{:?}", terminal.status().activity)));
        }
    }

    /// Adds its items to the menu of a right click on a character.
    pub(crate) fn screen_menu(&mut self, ui: &mut Ui, _terminal: &Terminal, cell: Position) {
        ui.weak(format!("Row {}, column {}", cell.row, cell.column));
    }
}
