//! The few things that all the views are made of.

use eframe::egui::text::LayoutJob;
use eframe::egui::{
    Color32, FontId, Key, Label, Response, RichText, Role, ScrollArea, Sense, Shape, Stroke,
    TextEdit, TextFormat, Ui, WidgetInfo, vec2,
};
use glasstty_debug::Breakpoint;

use crate::theme;

pub(super) const ROW_HEIGHT: f32 = 16.0;
pub(super) const FONT: FontId = FontId::monospace(12.0);
/// Behind the next instruction, or the moment that the machine is at.
pub(super) const HERE: Color32 = Color32::from_rgb(74, 57, 28);
pub(super) const CHOSEN: Color32 = Color32::from_rgb(36, 52, 74);
pub(super) const DIM: Color32 = Color32::from_rgb(98, 96, 96);
pub(super) const VIOLET: Color32 = Color32::from_rgb(200, 160, 250);
const HOVERED: Color32 = Color32::from_rgb(40, 40, 44);
/// For breakpoints and the arrow. Three blanks clear it.
const GUTTER: f32 = 22.0;

/// A line of fixed-pitch text in several colours, that can be clicked.
#[derive(Clone, Default)]
pub(super) struct Row {
    text: LayoutJob,
    fill: Option<Color32>,
}

impl Row {
    pub(super) fn of(colour: Color32, text: impl AsRef<str>) -> Self {
        Self::default().and(colour, text)
    }

    pub(super) fn and(mut self, colour: Color32, text: impl AsRef<str>) -> Self {
        self.text.append(text.as_ref(), 0.0, TextFormat::simple(FONT, colour));
        self
    }

    pub(super) fn filled_if(self, applies: bool, colour: Color32) -> Self {
        Self { fill: self.fill.or(applies.then_some(colour)), ..self }
    }

    pub(super) fn show(self, ui: &mut Ui) -> Response {
        ui.spacing_mut().item_spacing.y = 0.0;
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(Role::ListItem, true, self.text.text.trim()));
        if let Some(fill) = self.fill.or(response.hovered().then_some(HOVERED)) {
            ui.painter().rect_filled(rect, 2, fill);
        }
        let galley = ui.painter().layout_job(self.text);
        let corner = rect.left_center() - vec2(0.0, galley.size().y / 2.0);
        ui.painter().galley(corner, galley, theme::TEXT);
        response
    }
}

/// Marks a row of code. Returns whether its gutter was clicked.
pub(super) fn gutter(
    ui: &Ui,
    row: &Response,
    breakpoint: Option<&Breakpoint>,
    is_next: bool,
) -> bool {
    let centre = row.rect.left_center() + vec2(8.0, 0.0);
    let is_over = row.hover_pos().is_some_and(|at| at.x < row.rect.left() + GUTTER);
    let (fill, rim) = match breakpoint {
        Some(it) if it.enabled => (theme::BAD, theme::BAD),
        Some(_) => (Color32::TRANSPARENT, theme::BAD),
        None if is_over => (theme::BAD.gamma_multiply(0.35), Color32::TRANSPARENT),
        None => (Color32::TRANSPARENT, Color32::TRANSPARENT),
    };
    ui.painter().circle(centre, 4.2, fill, (1.2, rim));
    if is_next {
        let corners = [vec2(5.0, -4.5), vec2(12.0, 0.0), vec2(5.0, 4.5)].map(|to| centre + to);
        ui.painter().add(Shape::convex_polygon(corners.into(), theme::ACCENT, Stroke::NONE));
    }
    is_over && row.clicked()
}

/// A field for a line. Returns whether Return was pressed on some text in it.
pub(super) fn entry(ui: &mut Ui, text: &mut String, hint: &'static str, width: f32) -> bool {
    let response = field(ui, text, hint, width);
    is_submitted(ui, &response) && !text.trim().is_empty()
}

pub(super) fn field(ui: &mut Ui, text: &mut String, hint: &'static str, width: f32) -> Response {
    const LONGEST: usize = 1000;
    let edit = TextEdit::singleline(text)
        .font(FONT)
        .hint_text(RichText::new(hint).font(FONT))
        .char_limit(LONGEST);
    ui.add(edit.desired_width(width).id_salt(hint))
}

pub(super) fn is_submitted(ui: &Ui, field: &Response) -> bool {
    field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
}

/// Says why a view is empty.
pub(super) fn remark(ui: &mut Ui, words: &str) {
    ui.add(Label::new(RichText::new(words).color(theme::FAINT)).wrap());
}

/// A long list of rows, of which only those in sight are made.
pub(super) fn list(
    ui: &mut Ui,
    area: ScrollArea,
    count: usize,
    mut row: impl FnMut(&mut Ui, usize),
) {
    ui.spacing_mut().item_spacing.y = 0.0;
    area.auto_shrink(false)
        .show_rows(ui, ROW_HEIGHT, count, |ui, shown| shown.for_each(|index| row(ui, index)));
}

/// How many rows there is room for.
pub(super) fn room(ui: &Ui) -> usize {
    (ui.available_height() / ROW_HEIGHT).max(1.0) as usize
}

/// Scrolling by whole rows, for views of an address space.
#[derive(Default)]
pub(super) struct Wheel(f32);

impl Wheel {
    /// Rows downwards since the last frame.
    pub(super) fn turned(&mut self, ui: &Ui) -> i32 {
        if ui.rect_contains_pointer(ui.max_rect()) {
            self.0 -= ui.input(|input| input.smooth_scroll_delta.y) / ROW_HEIGHT;
        }
        let whole = self.0.trunc();
        self.0 -= whole;
        whole as i32
    }
}
