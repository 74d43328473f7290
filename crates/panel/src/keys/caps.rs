//! Paints the parts of a keyboard. `unit` is the width of a letter's key.

use std::f32::consts::TAU;

use eframe::egui::text::LayoutJob;
use eframe::egui::{Align, Align2, Color32, FontId, Painter, Rect, Vec2, pos2, vec2};
use glasstty_core::board::Lamp;
use glasstty_machine::Cap;

use crate::paint::{Outline, ink_on, lamp, lit, plastic};

const LAMP_RED: Color32 = Color32::from_rgb(255, 64, 48);
const HINT_INK: Color32 = Color32::from_rgb(255, 226, 150);
const KNOB_RIDGES: u8 = 36;

/// Returns its face.
pub(super) fn paint_cap(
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

pub(super) fn paint_joint(
    painter: &Painter,
    upper: Rect,
    face: Rect,
    cap: &Cap,
    unit: f32,
    down: bool,
) {
    let colour = lit(plastic(cap.colour), if down { 0.8 } else { 1.0 });
    let across = |inset: f32| upper.x_range().shrink(unit * inset);
    let down_to = |past: f32| upper.bottom() - unit * 0.3..=face.top() + unit * past;
    painter.rect_filled(Rect::from_x_y_ranges(across(0.03), down_to(0.0)), 0, lit(colour, 0.72));
    painter.rect_filled(Rect::from_x_y_ranges(across(0.10), down_to(0.12)), 0, lit(colour, 0.98));
}

pub(super) fn paint_legend(painter: &Painter, face: Rect, cap: &Cap, unit: f32) {
    let longest = cap.legend.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    let size = match (longest, cap.legend.lines().count()) {
        (0, _) => return,
        (1, 1) => 0.36,
        (1, _) | (2, 1) => 0.28,
        (3, 1) if cap.legend.starts_with("F1") => 0.28,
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

pub(super) fn paint_hint(painter: &Painter, rect: Rect, hint: Option<&str>, unit: f32) {
    let Some(hint) = hint else { return };
    let font = FontId::proportional((unit * 0.22).round().max(2.0));
    let text = painter.layout_no_wrap(hint.to_owned(), font, HINT_INK);
    let tag = Align2::CENTER_BOTTOM
        .anchor_size(rect.center_bottom() + vec2(0.0, unit * 0.07), text.size());
    painter.rect_filled(
        tag.expand2(vec2(unit * 0.07, 0.0)),
        unit * 0.08,
        Color32::from_rgb(22, 20, 18),
    );
    painter.galley(tag.min, text, HINT_INK);
}

pub(super) fn paint_lamps(painter: &Painter, rect: Rect, lamps: &[Lamp], unit: f32, ink: Color32) {
    for (index, Lamp { name, lit }) in lamps.iter().enumerate() {
        let x = rect.left() + rect.width() * (index as f32 + 0.5) / lamps.len() as f32;
        let font = FontId::proportional((unit * 0.19).round().max(2.0));
        let legend = pos2(x, rect.top() + unit * 0.28);
        painter.text(legend, Align2::CENTER_CENTER, name, font, ink.gamma_multiply(0.85));
        lamp(painter, pos2(x, rect.top() + unit * 0.64), unit * 0.095, LAMP_RED, *lit);
    }
}

/// A knurled wheel with a dimple for the finger, turned clockwise by `angle`.
pub(super) fn paint_knob(painter: &Painter, rect: Rect, colour: Color32, angle: f32) {
    let (centre, radius) = (rect.center(), rect.size().min_elem() * 0.44);
    painter.circle_filled(
        centre + vec2(0.0, radius * 0.06),
        radius * 1.07,
        Color32::from_black_alpha(170),
    );
    painter.circle_filled(centre, radius, lit(colour, 0.78));
    for ridge in 0..KNOB_RIDGES {
        let out = Vec2::angled(angle + TAU * f32::from(ridge) / f32::from(KNOB_RIDGES)) * radius;
        painter.line_segment([centre + out * 0.84, centre + out], (1.0, lit(colour, 1.25)));
    }
    let face =
        Outline::new(Rect::from_center_size(centre, Vec2::splat(radius * 1.66)), radius, 0.0);
    face.fill(painter, lit(colour, 1.22), lit(colour, 0.95));
    face.stroke(painter, 1.0, lit(colour, 1.35));
    let dimple = centre + Vec2::angled(angle - TAU / 8.0) * radius * 0.48;
    painter.circle(dimple, radius * 0.2, lit(colour, 0.72), (1.0, lit(colour, 1.3)));
}
