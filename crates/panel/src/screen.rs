//! The tube as a thing to point at: labels, selection, and what is said over the picture.

use eframe::egui::{
    Align2, Area, Color32, Context, CursorIcon, Id, OutputCommand, PointerButton, Rect, Response,
    RichText, Role, Sense, StrokeKind, TextStyle, TextWrapMode, Ui, WidgetInfo, WidgetText, vec2,
};
use glasstty_core::screen::Position;
use glasstty_live::{Activity, Keying, LinkState, View};
use glasstty_machine::{Label, Spec};

use crate::actions::Action;
use crate::app::Panel;
use crate::terminal::Terminal;
use crate::theme;
use crate::tube::case::Case;
use crate::tube::text::{Grid, Selection};
use crate::tube::{Tube, tint};

#[derive(Default)]
pub(crate) struct Screen {
    tube: Tube,
    /// Where it was last drawn.
    pub(crate) case: Option<Case>,
    /// With the text that was there, since it lasts only while that does.
    selection: Option<(Selection, String)>,
    /// The cell that the context menu is about.
    subject: Position,
    /// The user has seen that a link is over, and wants to go on without it.
    dismissed: bool,
    offering: bool,
}

impl Screen {
    pub(crate) fn fit(ui: &Ui, room: Rect, spec: &Spec, view: &View, cased: bool) -> Case {
        let [across, down] = spec.terminal.aspect.map(|side| f32::from(side.get()));
        Case::fit(room, across / down, view.picture.height(), ui.pixels_per_point(), cased)
    }

    pub(crate) fn offers_to_reconnect(&self) -> bool {
        self.offering
    }

    pub(crate) fn deselect(&mut self) {
        self.selection = None;
    }

    /// What is selected, or else all that is on the screen.
    pub(crate) fn text(&self, terminal: &Terminal) -> String {
        let grid = grid(terminal, Rect::ZERO);
        let everything = || Selection::everything(&grid).text(&grid).trim_end().to_owned();
        self.selection.as_ref().map_or_else(everything, |(_, text)| text.clone())
    }

    fn select(&mut self, ui: &Ui, response: &Response, grid: &Grid<'_>) {
        let cell = response.interact_pointer_pos().map(|point| grid.cell_at(point));
        let origin =
            ui.input(|input| input.pointer.press_origin()).map(|point| grid.cell_at(point));
        let chosen = match cell {
            Some(cell) if response.triple_clicked() => Some(Selection::row(cell)),
            Some(cell) if response.double_clicked() => Some(Selection::word(grid, cell)),
            Some(_) if response.clicked() => None,
            Some(head) if response.dragged_by(PointerButton::Primary) => {
                origin.map(|anchor| Selection { anchor, head })
            }
            _ => {
                self.selection.take().filter(|(it, text)| it.text(grid) == *text).map(|(it, _)| it)
            }
        };
        self.selection = chosen.map(|selection| (selection, selection.text(grid)));
        if let Some((_, text)) = &self.selection
            && (response.clicked() || response.drag_stopped_by(PointerButton::Primary))
        {
            ui.ctx().send_cmd(OutputCommand::TextSelectionSettled(text.clone()));
        }
    }
}

fn grid(terminal: &Terminal, raster: Rect) -> Grid<'_> {
    Grid { spec: &terminal.spec, screen: &terminal.view.screen, raster }
}

impl Panel {
    pub(crate) fn show_screen(&mut self, ui: &Ui, case: Case, cased: bool) {
        let terminal = &self.terminal;
        let look = self.preferences.look(&terminal.spec);
        let light = tint(look.phosphor);
        if cased {
            case.paint(ui.painter(), &terminal.spec, terminal.status(), light);
            let lamp = ui.interact(case.power_lamp(), ui.make_persistent_id("power"), Sense::CLICK);
            lamp.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Power lamp"));
            if lamp.on_hover_text("Switch on or off").clicked() {
                self.actions.push(Action::Power);
            }
        }
        self.screen.case = Some(case);
        self.screen.tube.paint(ui, case.raster, &terminal.view.picture, look);

        let grid = grid(terminal, case.raster);
        let sense = Sense::CLICK | Sense::DRAG;
        let response = ui.interact(case.raster.expand(8.0), ui.make_persistent_id("screen"), sense);
        response.widget_info(|| WidgetInfo::labeled(Role::Terminal, true, "Screen"));
        self.screen.select(ui, &response, &grid);
        for (row, columns) in self.screen.selection.iter().flat_map(|(it, _)| it.spans(&grid)) {
            ui.painter().rect_filled(
                grid.rect(row..row + 1, columns),
                0,
                light.gamma_multiply(0.28),
            );
        }
        if let Some(comparison) = &self.comparison {
            comparison.mark(ui.painter(), &grid);
        }
        self.debugger.mark_screen(ui.painter(), &grid, terminal);
        for (index, label) in terminal.labels.iter().enumerate() {
            if label_clicked(ui, &grid, label, index, light) {
                terminal.work_keys([Keying::Tap(label.chord.clone())]);
            }
        }

        if let Some(point) =
            response.interact_pointer_pos().filter(|_| response.secondary_clicked())
        {
            self.screen.subject = grid.cell_at(point);
        }
        response.on_hover_cursor(CursorIcon::Text).context_menu(|ui| {
            self.debugger.screen_menu(ui, &self.terminal, self.screen.subject);
            ui.separator();
            self.items(ui, &[Action::Copy, Action::Paste, Action::Screenshot]);
        });
        self.show_banner(ui.ctx(), case.raster);
    }

    /// Says why the terminal is doing nothing, and offers the remedy.
    fn show_banner(&mut self, context: &Context, raster: Rect) {
        let (status, lost) = (self.terminal.status(), self.terminal.lost_link());
        self.screen.dismissed &= lost.is_some();
        let lost = lost.filter(|_| !self.screen.dismissed && status.activity == Activity::Running);
        self.screen.offering = lost.is_some();
        let (text, button, action) = match (status.activity, lost) {
            (Activity::Off, _) => ("The power is off".into(), "Switch on", Action::Power),
            (Activity::Paused(at), _) if !self.debugger.is_open() => {
                (format!("Paused at {:.1} s", at.as_secs_f32()), "Resume", Action::Pause)
            }
            (_, Some((0, why))) => (why.to_owned(), "Reconnect", Action::Reconnect),
            (_, Some((port, why))) => {
                (format!("Port {}: {why}", port + 1), "Reconnect", Action::Reconnect)
            }
            _ if status.pasting > 0 => {
                (format!("Pasting: {} keys to go", status.pasting), "Stop", Action::StopPaste)
            }
            _ => return,
        };
        let failed = |(port, _): (u8, &str)| {
            matches!(status.ports[usize::from(port)].state, LinkState::Failed(_))
        };
        let ink = if lost.is_some_and(failed) { theme::BAD } else { theme::TEXT };

        // It keeps away from the cursor, beside which are the host's last words.
        let screen = &self.terminal.view.screen;
        let low = screen.cursor.is_some_and(|at| usize::from(at.row) > screen.rows.len() / 2);
        let place = raster.lerp_inside(vec2(0.5, if low { 0.08 } else { 0.82 }));
        let area = Area::new(Id::unique("banner")).pivot(Align2::CENTER_CENTER).fixed_pos(place);
        area.show(context, |ui| {
            theme::floating().show(ui, |ui| {
                ui.horizontal(|ui| {
                    let text = RichText::new(text).color(ink).into();
                    let room = (raster.width() - 260.0).max(160.0);
                    ui.label(WidgetText::into_galley(
                        text,
                        ui,
                        Some(TextWrapMode::Wrap),
                        room,
                        TextStyle::Body,
                    ));
                    let keys =
                        if self.screen.offering { "Return".into() } else { action.shortcut() };
                    let mut button = theme::main_button(button);
                    if !keys.is_empty() {
                        button = button.shortcut_text(keys);
                    }
                    if ui.add(button).clicked() {
                        self.actions.push(action);
                    }
                    self.screen.dismissed |= self.screen.offering && ui.button("Dismiss").clicked();
                });
            });
        });
    }
}

fn label_clicked(ui: &Ui, grid: &Grid<'_>, label: &Label, index: usize, light: Color32) -> bool {
    let Label { rows, columns, .. } = label;
    if grid.is_blank(rows.clone(), columns) {
        return false;
    }
    let rect = grid.rect(rows.clone(), columns.clone());
    let response = ui.interact(rect, ui.make_persistent_id(("label", index)), Sense::CLICK);
    response
        .widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Label {}", index + 1)));
    if response.hovered() {
        let stroke = (1.5, light.gamma_multiply(0.8));
        ui.painter().rect_stroke(rect.expand(2.0), 3, stroke, StrokeKind::Outside);
    }
    response.on_hover_cursor(CursorIcon::PointingHand).clicked()
}
