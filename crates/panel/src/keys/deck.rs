//! The keyboard in the window, drawn from the machine file's layout.

use eframe::egui::emath::GuiRounding;
use eframe::egui::text::LayoutJob;
use eframe::egui::{
    Align, Align2, Color32, FontId, Painter, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo,
    pos2, vec2,
};
use glasstty_core::board::Lamp;
use glasstty_live::{Keying, Status};
use glasstty_machine::{Cap, Chord, Layout, Place};

use super::Keys;
use crate::paint::{Outline, haze, ink_on, lamp, lit, plastic};

/// The case around the keys, in key widths.
const BORDER: f32 = 0.42;
const MODIFIERS: [&str; 3] = ["Shift", "RightShift", "Ctrl"];
const LAMP_RED: Color32 = Color32::from_rgb(255, 64, 48);
const HINT_INK: Color32 = Color32::from_rgb(255, 226, 150);

pub(crate) struct Deck {
    layout: Layout,
    /// In key widths, with the case.
    size: Vec2,
    /// What the pointer is holding down.
    pressed: Option<Chord>,
}

impl Deck {
    pub(crate) fn new(keys: &Keys) -> Self {
        let layout = keys.spec.panel.layout(&keys.spec.keyboard);
        let places = layout.caps.iter().map(|cap| cap.place).chain(layout.lamps);
        let corner = |place: Place| vec2(place.x + place.width, place.y + place.height);
        let size = places.map(corner).fold(Vec2::splat(1.0), Vec2::max) + Vec2::splat(2.0 * BORDER);
        Self { layout, size, pressed: None }
    }

    /// Its size at the largest that fits in `room`.
    pub(crate) fn fit(&self, room: Vec2) -> Vec2 {
        self.size * (room / self.size).min_elem().floor().max(1.0)
    }

    /// Shows it in a rectangle of the size that [`Self::fit`] gave. Returns what the pointer did.
    pub(crate) fn show(
        &mut self,
        ui: &Ui,
        rect: Rect,
        keys: &mut Keys,
        status: &Status,
    ) -> Vec<Keying> {
        let (painter, unit) = (ui.painter(), rect.width() / self.size.x);
        let place = |Place { x, y, width, height }| {
            let corner = rect.min + vec2(x + BORDER, y + BORDER) * unit;
            Rect::from_min_size(corner, vec2(width, height) * unit)
                .round_to_pixels(ui.pixels_per_point())
        };
        let (case, deck) = (plastic(keys.spec.panel.case), plastic(keys.spec.panel.deck));
        haze(
            painter,
            rect.translate(vec2(0.0, unit * 0.15)),
            unit * 0.5,
            Color32::from_black_alpha(150),
        );
        let shell = Outline::new(rect, unit * 0.34, 0.0);
        shell.fill(painter, lit(case, 1.0), lit(case, 0.86));
        shell.stroke(painter, 1.0, lit(case, 0.68));
        painter.rect_filled(rect.shrink(unit * 0.24), unit * 0.16, deck);
        if let Some(lamps) = self.layout.lamps {
            paint_lamps(painter, place(lamps), &status.lamps, unit, ink_on(deck));
        }

        let mut keyings = Vec::new();
        let mut under_pointer = None;
        for (index, cap) in self.layout.caps.iter().enumerate() {
            let rect = place(cap.place);
            let response = ui.interact(rect, ui.make_persistent_id(("key", index)), Sense::CLICK);
            response.widget_info(|| {
                WidgetInfo::labeled(Role::Button, true, format!("Key {}", cap.key.name))
            });
            let down = status.keys_down.contains(&cap.key.at) || keys.stuck.contains(&cap.key.at);
            // The upper part of a key in the shape of an L runs down into the lower.
            let goes_on = |other: &Cap| other.key.at == cap.key.at && other.place.y > cap.place.y;
            let joins = self.layout.caps.iter().any(goes_on);
            let face = paint_cap(painter, rect, cap, unit, down, response.hovered());
            let above = |other: &&Cap| other.key.at == cap.key.at && other.place.y < cap.place.y;
            if let Some(upper) = self.layout.caps.iter().find(above) {
                paint_joint(painter, place(upper.place), face, cap, unit, down);
            }
            if !joins {
                paint_legend(painter, face, cap, unit);
                paint_hint(painter, rect, keys.hint(cap), unit);
            }

            let sticks = MODIFIERS.contains(&cap.key.name.as_str());
            if response.secondary_clicked() || (sticks && response.clicked()) {
                keyings.push(keys.toggle(cap.key.at));
            } else if !sticks && is_pressed(ui, &response) {
                under_pointer = Some(cap.key.at);
            }
            response.on_hover_ui(|ui| drop(ui.label(keys.explain(cap))));
        }
        self.follow_pointer(under_pointer, keys, &mut keyings);
        keyings
    }

    fn follow_pointer(&mut self, key: Option<u16>, keys: &mut Keys, keyings: &mut Vec<Keying>) {
        let let_go = self.pressed.take_if(|chord| chord.0.last().copied() != key);
        keyings.extend(let_go.map(Keying::Release));
        if let Some(key) = key.filter(|_| self.pressed.is_none()) {
            let chord = keys.modified(Chord(vec![key]), true);
            self.pressed = Some(chord.clone());
            keyings.extend(keys.press(chord));
        }
    }
}

/// A tap on a touchpad goes down and up within one frame, and needs another to be let go in.
fn is_pressed(ui: &Ui, response: &Response) -> bool {
    let held = response.is_pointer_button_down_on() && ui.input(|it| it.pointer.primary_down());
    let tapped = response.clicked() && ui.input(|it| it.pointer.primary_pressed());
    if tapped {
        ui.ctx().request_repaint();
    }
    held || tapped
}

impl Keys {
    fn toggle(&mut self, key: u16) -> Keying {
        match self.stuck.iter().position(|&stuck| stuck == key) {
            Some(index) => drop(self.stuck.remove(index)),
            None => self.stuck.push(key),
        }
        Keying::Rest(self.resting(true))
    }

    /// The host key to print on a cap: one that presses it, and that its legend does not name.
    fn hint(&self, cap: &Cap) -> Option<&str> {
        let presses = self.shortcuts.iter().filter(|(_, chord)| chord.0 == [cap.key.at]);
        let hosts = presses.map(|(host, _)| host.as_str());
        let others = hosts.filter(|host| *host != cap.key.name && cap.key.types.is_empty());
        others.map(abbreviated).min_by_key(|host| host.len())
    }

    fn explain(&self, cap: &Cap) -> String {
        let presses =
            self.shortcuts.iter().filter(|(_, chord)| chord.0.last() == Some(&cap.key.at));
        let host = |(host, chord): (&String, &Chord)| match chord.0.len() {
            1 => host.clone(),
            _ => format!("{host} (shifted)"),
        };
        let hosts: Vec<String> = presses.map(host).collect();
        let name = &cap.key.name;
        match hosts.as_slice() {
            _ if MODIFIERS.contains(&name.as_str()) => {
                format!("{name}: click to hold it for the next key")
            }
            [] => format!("{name}: right-click to hold it"),
            _ => format!("{name}: {} on your keyboard", hosts.join(" or ")),
        }
    }
}

fn abbreviated(host: &str) -> &str {
    match host {
        "ScrollLock" => "ScrLk",
        "PageUp" => "PgUp",
        "PageDown" => "PgDn",
        "Insert" => "Ins",
        "KPEnter" => "Pad ⏎",
        "KPPlus" => "Pad +",
        other => other,
    }
}

/// Returns its face.
fn paint_cap(
    painter: &Painter,
    rect: Rect,
    cap: &Cap,
    unit: f32,
    down: bool,
    hovered: bool,
) -> Rect {
    let colour = lit(plastic(cap.colour), if hovered && !down { 1.08 } else { 1.0 });
    let skirt = rect.shrink(unit * 0.03);
    painter.rect_filled(rect.expand(unit * 0.02), unit * 0.1, Color32::from_black_alpha(150));
    painter.rect_filled(skirt, unit * 0.11, lit(colour, if down { 0.5 } else { 0.72 }));

    let sunk = if down { unit * 0.06 } else { 0.0 };
    let face = Rect::from_min_max(
        skirt.min + vec2(0.075, 0.035) * unit + vec2(0.0, sunk),
        skirt.max - vec2(0.075, 0.15) * unit + vec2(0.0, sunk),
    );
    // The face is dished, so its near half catches the light.
    let colour = lit(colour, if down { 0.8 } else { 1.0 });
    let outline = Outline::new(face, unit * 0.1, 0.0);
    outline.fill(painter, lit(colour, 0.94), lit(colour, 1.05));
    outline.stroke(painter, 1.0, lit(colour, 1.0).lerp_to_gamma(Color32::WHITE, 0.1));
    face
}

fn paint_joint(painter: &Painter, upper: Rect, face: Rect, cap: &Cap, unit: f32, down: bool) {
    let colour = lit(plastic(cap.colour), if down { 0.8 } else { 1.0 });
    let across = |inset: f32| upper.x_range().shrink(unit * inset);
    let down_to = |past: f32| upper.bottom() - unit * 0.3..=face.top() + unit * past;
    painter.rect_filled(Rect::from_x_y_ranges(across(0.03), down_to(0.0)), 0, lit(colour, 0.72));
    painter.rect_filled(Rect::from_x_y_ranges(across(0.10), down_to(0.12)), 0, lit(colour, 0.98));
}

fn paint_legend(painter: &Painter, face: Rect, cap: &Cap, unit: f32) {
    let longest = cap.legend.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    let size = match (longest, cap.legend.lines().count()) {
        (0, _) => return,
        (1, 1) => 0.36,
        (1, _) | (2, 1) => 0.28,
        _ => 0.205,
    };
    let ink = ink_on(plastic(cap.colour));
    let set = |size: f32| {
        let font = FontId::proportional((size * 2.0).floor().max(2.0) / 2.0);
        let mut job = LayoutJob::simple(cap.legend.clone(), font, ink, f32::INFINITY);
        job.halign = Align::Center;
        job.sections.iter_mut().for_each(|it| it.format.line_height = Some((size * 1.12).round()));
        painter.layout_job(job)
    };
    let mut legend = set(size * unit);
    if legend.size().x > face.width() * 0.94 {
        legend = set(size * unit * face.width() * 0.94 / legend.size().x);
    }
    painter.galley(face.center() - vec2(0.0, legend.size().y / 2.0), legend, ink);
}

fn paint_hint(painter: &Painter, rect: Rect, hint: Option<&str>, unit: f32) {
    let Some(hint) = hint else { return };
    let font = FontId::proportional((unit * 0.2).round().max(2.0));
    let text = painter.layout_no_wrap(hint.to_owned(), font, HINT_INK);
    let tag = Align2::CENTER_BOTTOM
        .anchor_size(rect.center_bottom() + vec2(0.0, unit * 0.02), text.size());
    painter.rect_filled(
        tag.expand2(vec2(unit * 0.07, 0.0)),
        unit * 0.08,
        Color32::from_rgb(22, 20, 18),
    );
    painter.galley(tag.min, text, HINT_INK);
}

fn paint_lamps(painter: &Painter, rect: Rect, lamps: &[Lamp], unit: f32, ink: Color32) {
    for (index, Lamp { name, lit }) in lamps.iter().enumerate() {
        let x = rect.left() + rect.width() * (index as f32 + 0.5) / lamps.len() as f32;
        let font = FontId::proportional((unit * 0.19).round().max(2.0));
        let legend = pos2(x, rect.top() + unit * 0.28);
        painter.text(legend, Align2::CENTER_CENTER, name, font, ink.gamma_multiply(0.85));
        lamp(painter, pos2(x, rect.top() + unit * 0.64), unit * 0.095, LAMP_RED, *lit);
    }
}
