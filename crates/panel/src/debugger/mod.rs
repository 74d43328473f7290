//! The debugger's views, docked beside the terminal. They are hidden until asked for.

mod layout;
mod link;
mod toolbar;
mod views;
mod widgets;

use std::path::PathBuf;
use std::time::Duration;

use eframe::egui::{
    self, Context, Frame, Id, Margin, Painter, Stroke, StrokeKind, Ui, UiBuilder, ViewportCommand,
    WidgetText, vec2,
};
use egui_dock::{DockArea, DockState, Style, TabViewer};
use glasstty_core::screen::Position;
use glasstty_debug::Error;
use glasstty_live::{Activity, Command, Home};

use self::layout::{Layout, Store};
use self::link::{Desk, Errand, Link, Query, Stamp, Summary, breaking};
use self::toolbar::{Move, Toolbar};
use self::views::{Tab, Views};
use crate::keys::{HostKey, Motion};
use crate::terminal::Terminal;
use crate::theme;
use crate::tube::text::Grid;

/// How often the views look at a machine that is running.
const REFRESH: Duration = Duration::from_millis(125);
/// A narrower window is widened to this, if the monitor allows.
const ROOMY_WIDTH: f32 = 1680.0;

pub(crate) struct Debugger {
    open: bool,
    home: Home,
    store: Store,
    /// It is made when it is first shown.
    dock: Option<DockState<Tab>>,
    /// The window's width before it was widened.
    narrow_width: Option<f32>,
    seat: Seat,
}

/// All that belongs to one machine.
#[derive(Default)]
struct Seat {
    has_symbols: bool,
    summary: Query<(), Summary>,
    desk: Desk,
    toolbar: Toolbar,
    views: Views,
}

impl Debugger {
    /// The layout and the labels are kept in `folder`.
    pub(crate) fn new(folder: Option<PathBuf>) -> Self {
        Self {
            open: false,
            home: Home(folder.clone()),
            store: Store::new(folder),
            dock: None,
            narrow_width: None,
            seat: Seat::default(),
        }
    }

    pub(crate) fn is_open(&self) -> bool {
        self.open
    }

    pub(crate) fn toggle(&mut self, context: &Context) {
        self.open ^= true;
        let (size, window) =
            (context.content_rect().size(), context.input(|it| it.viewport().clone()));
        let is_free = window.fullscreen != Some(true) && window.maximized != Some(true);
        let roomy = window.monitor_size.map_or(0.0, |monitor| monitor.x.min(ROOMY_WIDTH));
        let width = match self.narrow_width.take() {
            None if self.open && size.x < roomy => {
                self.narrow_width.replace(size.x).or(Some(roomy))
            }
            narrow => narrow,
        };
        if let Some(width) = width.filter(|_| is_free) {
            context.send_viewport_cmd(ViewportCommand::InnerSize(vec2(width, size.y)));
        }
    }

    /// The terminal is now another machine, with another engine.
    pub(crate) fn machine_changed(&mut self) {
        self.seat = Seat::default();
    }

    /// Function keys are the terminal's unless it stands still. Returns whether the key is taken.
    pub(crate) fn takes_key(&mut self, key: &HostKey, terminal: &Terminal) -> bool {
        let is_still = terminal.is_paused() || self.seat.toolbar.is_stepping();
        let shifted = terminal.keys.modifiers().shift_key();
        let motion = key.name().and_then(|name| Move::of_key(name, shifted));
        let motion = motion.filter(|_| self.open && is_still && key.motion != Motion::Up);
        self.seat.toolbar.wanted = motion.or(self.seat.toolbar.wanted);
        motion.is_some()
    }

    /// Takes its room from the right of `ui`.
    pub(crate) fn show(&mut self, ui: &mut Ui, terminal: &Terminal) {
        if !self.open {
            return;
        }
        let Self { home, store, dock, seat, .. } = self;
        seat.prepare(home, terminal, ui.ctx());
        let dock = dock.get_or_insert_with(|| {
            store.load().unwrap_or_else(|cause| seat.desk.complain(Some(cause)));
            store.saved.dock()
        });
        // The panel forgets its width when the window's changes, and so keeps its share.
        let whole = ui.available_width();
        let panel = egui::Panel::right(("debugger", whole as u32))
            .frame(Frame::new().fill(theme::PANEL))
            .default_size(whole * store.saved.share)
            .size_range(whole * 0.2..=whole * 0.9);
        let shown = panel.show(ui, |ui| {
            // Nothing in it may push its edge.
            seat.show(&mut ui.new_child(UiBuilder::new()), dock, terminal);
            ui.take_available_space();
        });
        let width = shown.response.rect.width();
        if !ui.input(|input| input.pointer.any_down()) {
            let layout =
                Layout::of(dock, (width / whole * 100.0).round().clamp(20.0, 90.0) / 100.0);
            store.keep(layout).unwrap_or_else(|cause| seat.desk.complain(Some(cause)));
        }
    }

    /// Adds its items to the menu of a right click on a character.
    pub(crate) fn screen_menu(&mut self, ui: &mut Ui, terminal: &Terminal, cell: Position) {
        ui.weak(format!("Row {}, column {}", cell.row, cell.column));
        let mut chosen = false;
        let mut item = |ui: &mut Ui, name| {
            let clicked = ui.button(name).clicked();
            chosen |= clicked;
            clicked
        };
        for (name, and_go) in
            [("Blame this character", false), ("Go to the instruction that stored it", true)]
        {
            if item(ui, name) {
                terminal.send(Command::Pause(true));
                self.seat.views.blame.wanted = Some((cell, and_go));
            }
        }
        let row = terminal.view.screen.rows.get(usize::from(cell.row));
        if let Some(cell) = row.and_then(|row| row.cells.get(usize::from(cell.column))) {
            if item(ui, "Break when it is written") {
                self.seat.desk.edit(
                    terminal,
                    ui.ctx(),
                    breaking(format!("write {:#06x}", cell.address)),
                );
            }
            if item(ui, "Show it in memory") {
                self.seat.desk.errands.push(Errand::Memory(cell.address));
            }
        }
        if chosen && !self.open {
            self.toggle(ui.ctx());
        }
    }

    /// While the machine stands still: the cell that was blamed, and the beam's height.
    pub(crate) fn mark_screen(&self, painter: &Painter, grid: &Grid<'_>, terminal: &Terminal) {
        let summary = self.seat.summary.answer.as_ref();
        let Some(summary) = summary.filter(|_| self.open && terminal.is_paused()) else { return };
        if let Some(Position { row, column }) = self.seat.views.blame.cell() {
            let rect = grid.rect(row..row + 1, column..column + 1).expand(1.5);
            painter.rect_stroke(rect, 2, (1.5, theme::BAD), StrokeKind::Outside);
        }
        if let Some((_, down)) = summary.beam.filter(|(_, down)| (0.0..1.0).contains(down)) {
            let tip = grid.raster.lerp_inside(vec2(0.0, down)) - vec2(3.0, 0.0);
            let corners = vec![tip, tip + vec2(-7.0, 4.0), tip + vec2(-7.0, -4.0)];
            painter.add(egui::Shape::convex_polygon(corners, theme::ACCENT, Stroke::NONE));
        }
    }
}

impl Seat {
    fn prepare(&mut self, home: &Home, terminal: &Terminal, context: &Context) {
        if !std::mem::replace(&mut self.has_symbols, true) {
            let home = home.clone();
            self.desk.edit(terminal, context, move |debugger| match debugger.symbols.is_empty() {
                true => home.load_symbols(debugger).map_err(Error::Impossible),
                false => Ok(()),
            });
        }
    }

    fn show(&mut self, ui: &mut Ui, dock: &mut DockState<Tab>, terminal: &Terminal) {
        let (context, activity) = (&ui.ctx().clone(), terminal.status().activity);
        let mut stamp = Stamp { activity, edits: self.desk.edits, tick: 0 };
        if activity == Activity::Running {
            stamp.tick = (ui.input(|input| input.time) / REFRESH.as_secs_f64()) as u64;
            context.request_repaint_after(REFRESH);
        }
        self.summary.ask(terminal, context, stamp, (), |debugger, ()| Summary::of(debugger));
        let Some(summary) = &self.summary.answer else { return };
        let is_running = activity == Activity::Running && !self.toolbar.is_stepping();
        let mut link = Link { terminal, context, summary, stamp, is_running, desk: &mut self.desk };

        Frame::new().inner_margin(Margin::symmetric(8, 6)).show(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.horizontal_wrapped(|ui| {
                self.toolbar.buttons(ui, &mut link);
                ui.menu_button("Views", |ui| views_menu(ui, dock));
                ui.add_space(8.0);
                self.toolbar.slider(ui, &link);
            });
            ui.horizontal(|ui| Toolbar::status(ui, &link));
        });
        for tab in self.views.attend(&mut link) {
            reveal(dock, tab);
        }
        DockArea::new(dock)
            .style(dock_style(ui))
            .show_leaf_collapse_buttons(false)
            .show_leaf_close_all_buttons(false)
            .show_close_buttons(false)
            .show_inside(ui, &mut Viewer { views: &mut self.views, link });
        if !self.desk.errands.is_empty() || self.desk.edits != stamp.edits {
            context.request_repaint();
        }
    }
}

fn views_menu(ui: &mut Ui, dock: &mut DockState<Tab>) {
    for tab in Tab::ALL {
        let place = dock.find_tab(&tab);
        if ui.checkbox(&mut place.is_some(), tab.title()).clicked() {
            match place {
                Some(place) => drop(dock.remove_tab(place)),
                None => reveal(dock, tab),
            }
        }
    }
    ui.separator();
    if ui.button("Reset the layout").clicked() {
        *dock = Layout::default().dock();
    }
}

fn reveal(dock: &mut DockState<Tab>, tab: Tab) {
    match dock.find_tab(&tab) {
        Some(place) => dock.set_active_tab(place).unwrap_or(()),
        None => dock.push_to_focused_leaf(tab),
    }
}

fn dock_style(ui: &Ui) -> Style {
    let mut style = Style::from_egui(ui.style());
    style.main_surface_border_stroke = Stroke::NONE;
    (style.separator.color_idle, style.separator.extra) = (theme::RULE, 70.0);
    (style.tab_bar.bg_fill, style.tab_bar.hline_color) = (theme::CARD, theme::CARD);
    style.tab_bar.corner_radius = 0.into();
    let tab = &mut style.tab;
    (tab.tab_body.bg_fill, tab.tab_body.stroke) = (theme::PANEL, Stroke::NONE);
    for (state, fill, ink) in [
        (&mut tab.active, theme::PANEL, theme::TEXT),
        (&mut tab.focused, theme::PANEL, theme::TEXT),
        (&mut tab.inactive, theme::CARD, theme::FAINT),
        (&mut tab.hovered, theme::RULE, theme::TEXT),
    ] {
        (state.bg_fill, state.outline_color, state.text_color) = (fill, fill, ink);
    }
    style
}

struct Viewer<'a> {
    views: &'a mut Views,
    link: Link<'a>,
}

impl TabViewer for Viewer<'_> {
    type Tab = Tab;

    fn id(&mut self, tab: &mut Tab) -> Id {
        Id::unique(*tab)
    }

    fn title(&mut self, tab: &mut Tab) -> WidgetText {
        tab.title().into()
    }

    fn ui(&mut self, ui: &mut Ui, tab: &mut Tab) {
        self.views.show(*tab, ui, &mut self.link);
    }

    fn on_tab_button(&mut self, tab: &mut Tab, response: &egui::Response) {
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Tab, true, tab.title()));
    }

    /// Each view scrolls in its own way.
    fn scroll_bars(&self, _: &Tab) -> [bool; 2] {
        [false; 2]
    }
}
