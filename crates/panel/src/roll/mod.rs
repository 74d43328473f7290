//! The printer's paper, rising from its slot as the head moves.

mod paint;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::emath::GuiRounding;
use eframe::egui::{
    self, Button, Color32, Frame, Rect, ScrollArea, Sense, TextureHandle, TextureOptions, Ui, vec2,
};
use glasstty_core::paper::{HEAD_DOTS, Paper, STEPS_PER_INCH, Stripe};
use glasstty_machine::{PaperFile, Printout, Spec};

use self::paint::{PRINTER_HEIGHT, SHOULDER};
use crate::terminal::Terminal;
use crate::tube::WHOLE_TEXTURE;

const WIDTH_INCHES: f32 = 8.5;
const MARGIN_INCHES: f32 = 0.25;
/// Blank paper between the torn edge and the first line, in steps.
const LEADER: f32 = 45.0;
/// The paper is drawn in pieces this long, so that only the last is redrawn as it prints.
const TILE: u32 = 8 * HEAD_DOTS;
const INK: Color32 = Color32::from_rgb(24, 26, 52);

/// A length of paper, from a step to its end.
#[derive(Clone)]
pub(crate) struct Sheet {
    spec: Arc<Spec>,
    paper: Arc<Paper>,
    from: u32,
}

impl Sheet {
    pub(crate) fn save(&self, path: PathBuf) -> Result<(), String> {
        let file = PaperFile::new(path)?;
        let printout = Printout::torn_off(&self.paper, self.from, &self.spec);
        printout.and_then(|it| file.write_printout(&it)).map_err(|cause| cause.to_string())
    }

    fn steps(&self) -> u32 {
        self.paper.length().saturating_sub(self.from)
    }
}

pub(crate) struct Roll {
    /// What is still in the printer.
    sheet: Sheet,
    torn_off: Vec<Sheet>,
    /// In inches from the left stop.
    head: f32,
    tiles: BTreeMap<u32, TextureHandle>,
}

impl Roll {
    pub(crate) fn new(terminal: &Terminal) -> Self {
        let paper = terminal.view.paper.clone().unwrap_or_default();
        let sheet = Sheet { spec: Arc::clone(&terminal.spec), paper, from: 0 };
        Self { sheet, torn_off: Vec::new(), head: 0.0, tiles: BTreeMap::new() }
    }

    /// What the last machine printed is kept.
    pub(crate) fn change_printer(&mut self, terminal: &Terminal) {
        self.tear_off();
        *self = Self { torn_off: std::mem::take(&mut self.torn_off), ..Self::new(terminal) };
    }

    /// Keeps up with the printer. Returns true when it begins a new sheet.
    pub(crate) fn follow(&mut self, terminal: &Terminal) -> bool {
        let is_new = |paper: &&Arc<Paper>| !Arc::ptr_eq(paper, &self.sheet.paper);
        let Some(paper) = terminal.view.paper.as_ref().filter(is_new) else { return false };
        if paper.length() == 0 {
            // The power has been off.
            self.change_printer(terminal);
            return false;
        }
        let (was_blank, old_length) = (self.sheet.steps() == 0, self.sheet.paper.length());
        self.move_head(self.sheet.paper.last_stripe(), paper.last_stripe());
        let unchanged =
            if paper.length() < old_length { 0 } else { old_length.saturating_sub(HEAD_DOTS) };
        self.tiles.retain(|&index, _| (index + 1) * TILE <= unchanged);
        self.sheet.paper = Arc::clone(paper);
        self.sheet.from = self.sheet.from.min(paper.length());
        was_blank && self.sheet.steps() > 0
    }

    /// Returns a sheet that the user wants to save.
    pub(crate) fn show(&mut self, ui: &mut Ui, terminal: &Terminal) -> Option<Sheet> {
        let to_save = egui::Panel::bottom("tray").frame(Frame::NONE).show_separator_line(false);
        let to_save = to_save.show(ui, |ui| self.show_tray(ui, terminal.status().busy)).inner;
        let (room, slot) = ui
            .available_rect_before_wrap()
            .split_top_bottom_at_y(ui.available_rect_before_wrap().bottom() - PRINTER_HEIGHT);
        if terminal.view.paper.is_some() {
            let scroll = ScrollArea::vertical().auto_shrink(false).max_height(room.height());
            scroll.stick_to_bottom(true).show(ui, |ui| self.show_paper(ui, room.height()));
        } else {
            ui.weak("No printer is fitted.");
        }
        let head = (MARGIN_INCHES + self.head) / WIDTH_INCHES;
        paint::printer(ui.painter(), slot, &terminal.spec, head, terminal.status().busy);
        ui.take_available_space();
        to_save
    }

    fn tear_off(&mut self) {
        if self.sheet.steps() > 0 {
            self.torn_off.push(self.sheet.clone());
            self.sheet.from = self.sheet.paper.length();
        }
    }

    /// The head is at whichever end of the newest dots is further from where it was.
    fn move_head(&mut self, before: Option<Stripe>, now: Option<Stripe>) {
        let Some(now) = now else { return };
        let before = before.filter(|it| it.top == now.top).map(|it| it.cells).unwrap_or_default();
        let is_new = |&(column, dots): &(usize, &u16)| {
            dots != before.as_flattened().get(column).unwrap_or(&0)
        };
        let inches = |(column, _)| column as f32 * 10.0 / now.pitch.columns_per_ten_inches() as f32;
        let burnt = now.cells.as_flattened().iter().enumerate().filter(is_new).map(inches);
        let distance = |at: &f32| (at - self.head).abs();
        self.head = burnt.max_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(self.head);
    }

    fn show_tray(&mut self, ui: &mut Ui, printing: bool) -> Option<Sheet> {
        let mut to_save = None;
        ui.add_space(10.0);
        ScrollArea::vertical().max_height(110.0).min_scrolled_height(110.0).show(ui, |ui| {
            self.torn_off.retain(|sheet| {
                let row = |ui: &mut Ui| {
                    if ui.button("Save sheet…").clicked() {
                        to_save = Some(sheet.clone());
                    }
                    let discard = ui.button("Discard").clicked();
                    ui.label(format!("Torn off the {}: {}", sheet.spec.title, lines(sheet)));
                    !discard
                };
                ui.horizontal(row).inner
            });
        });
        // These stay at the foot, so that a second click on Tear off cannot land on Discard.
        ui.horizontal(|ui| {
            let printed = self.sheet.steps() > 0;
            if ui.add_enabled(printed, Button::new("Save…")).clicked() {
                to_save = Some(self.sheet.clone());
            }
            if ui.add_enabled(printed && !printing, Button::new("Tear off")).clicked() {
                self.tear_off();
            }
            ui.weak(if printed {
                lines(&self.sheet)
            } else {
                "Nothing has been printed on this sheet.".into()
            });
        });
        to_save
    }

    fn show_paper(&mut self, ui: &mut Ui, room: f32) {
        let width = ui.available_width();
        let step = (width - 2.0 * SHOULDER) / WIDTH_INCHES / STEPS_PER_INCH as f32;
        let (from, length) = (self.sheet.from, self.sheet.paper.length());
        let tall = (LEADER + self.sheet.steps() as f32) * step + 10.0;
        let (whole, _) =
            ui.allocate_exact_size(vec2(width, (tall + 12.0).max(room)), Sense::hover());
        let paper = Rect::from_x_y_ranges(
            whole.x_range().shrink(SHOULDER),
            whole.bottom() - tall..=whole.bottom(),
        );
        paint::sheet(ui.painter(), paper);

        let y_of = |at: u32| paper.top() + (LEADER + at as f32 - from as f32) * step;
        let painter = ui
            .painter()
            .with_clip_rect(ui.clip_rect().intersect(Rect::everything_below(y_of(from))));
        let mut kept = std::mem::take(&mut self.tiles);
        for index in from / TILE..length.div_ceil(TILE) {
            let rect = Rect::from_x_y_ranges(
                paper.x_range(),
                y_of(index * TILE)..=y_of((index + 1) * TILE),
            );
            if ui.is_rect_visible(rect) {
                let size = (rect.size() * ui.pixels_per_point()).round().max(vec2(1.0, 1.0));
                let tile = kept.remove(&index).filter(|tile| tile.size_vec2().x == size.x);
                let tile = tile.unwrap_or_else(|| {
                    let steps = index * TILE..(index + 1) * TILE;
                    let dots =
                        paint::dots(&self.sheet.paper, steps, [size.x as usize, size.y as usize]);
                    ui.ctx().load_texture("paper", dots, TextureOptions::LINEAR)
                });
                let rect = rect.round_to_pixels(ui.pixels_per_point());
                painter.image(tile.id(), rect, WHOLE_TEXTURE, INK);
                self.tiles.insert(index, tile);
            }
        }
    }
}

fn lines(sheet: &Sheet) -> String {
    match sheet.steps().div_ceil(HEAD_DOTS) {
        1 => "1 line".into(),
        count => format!("{count} lines"),
    }
}
