//! The keyboard in the window, drawn from the machine file's layout.

use eframe::egui::emath::GuiRounding;
use eframe::egui::{Color32, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo, vec2};
use glasstty_live::{Keying, Status};
use glasstty_machine::{Cap, Chord, Layout, Place};

use super::Keys;
use super::caps::{paint_cap, paint_hint, paint_joint, paint_knob, paint_lamps, paint_legend};
use super::wheel::KNOB;
use crate::paint::{Outline, haze, ink_on, lit, plastic};

/// The case around the keys, in key widths.
const BORDER: f32 = 0.42;
const MODIFIERS: [&str; 3] = ["Shift", "RightShift", "Ctrl"];
/// How far a knob is seen to turn in each frame for which it is held, in radians.
const KNOB_STEP: f32 = 0.12;

pub(crate) struct Deck {
    layout: Layout,
    /// In key widths, with the case.
    size: Vec2,
    /// What the pointer is holding down.
    pressed: Option<Chord>,
    knob_angle: f32,
}

impl Deck {
    pub(crate) fn new(keys: &Keys) -> Self {
        let layout = keys.spec.panel.layout(&keys.spec.keyboard);
        let places = layout.caps.iter().map(|cap| cap.place).chain(layout.lamps);
        let corner = |place: Place| vec2(place.x + place.width, place.y + place.height);
        let size = places.map(corner).fold(Vec2::splat(1.0), Vec2::max) + Vec2::splat(2.0 * BORDER);
        Self { layout, size, pressed: None, knob_angle: 0.0 }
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
        let (mut under_pointer, mut hints) = (None, Vec::new());
        let has_knob = self.show_knob(ui, place, status);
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
            let above = |other: &&Cap| other.key.at == cap.key.at && other.place.y < cap.place.y;
            if !(has_knob && KNOB.contains(&cap.key.name.as_str())) {
                let face = paint_cap(painter, rect, cap, unit, down, response.hovered());
                if let Some(upper) = self.layout.caps.iter().find(above) {
                    paint_joint(painter, place(upper.place), face, cap, unit, down);
                }
                if !joins {
                    paint_legend(painter, face, cap, unit);
                    hints.push((rect, cap));
                }
            }

            let sticks = MODIFIERS.contains(&cap.key.name.as_str());
            if response.secondary_clicked() || (sticks && response.clicked()) {
                keyings.push(keys.toggle(cap.key.at));
            } else if !sticks && is_pressed(ui, &response) {
                under_pointer = Some(cap.key.at);
            }
            response.on_hover_ui(|ui| drop(ui.label(keys.explain(cap))));
        }
        // Each hangs over the row below.
        hints.into_iter().for_each(|(rect, cap)| paint_hint(painter, rect, keys.hint(cap), unit));
        self.follow_pointer(under_pointer, keys, &mut keyings);
        keyings
    }

    /// A knob stands in the place of its two keys, each of which is one half of it.
    fn show_knob(&mut self, ui: &Ui, place: impl Fn(Place) -> Rect, status: &Status) -> bool {
        let half = |name| self.layout.caps.iter().find(|cap| cap.key.name == name);
        let [Some(left), Some(right)] = KNOB.map(half) else { return false };
        let turn = |cap: &Cap| f32::from(status.keys_down.contains(&cap.key.at));
        if turn(left) != turn(right) {
            self.knob_angle += (turn(right) - turn(left)) * KNOB_STEP;
            ui.ctx().request_repaint();
        }
        let rect = place(left.place).union(place(right.place));
        paint_knob(ui.painter(), rect, plastic(left.colour), self.knob_angle);
        true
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
            _ if KNOB.contains(&name.as_str()) => {
                format!("{name}: the mouse's wheel, or {}", hosts.join(" or "))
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
