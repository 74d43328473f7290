//! Moulded shapes and lamps, which the case, the keyboard and the rear panel are drawn from.

use std::f32::consts::FRAC_PI_2;

use eframe::egui::{Color32, Mesh, Painter, Pos2, Rect, Shape, Stroke, Vec2, epaint, vec2};
use glasstty_machine::Colour;

const CORNER_POINTS: usize = 9;
const SIDE_POINTS: usize = 7;

pub(crate) fn plastic(Colour([red, green, blue]): Colour) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

/// A colour in more or less light: 1 leaves it as it is.
pub(crate) fn lit(colour: Color32, light: f32) -> Color32 {
    let [red, green, blue, _] = colour.to_array().map(|part| (f32::from(part) * light) as u8);
    Color32::from_rgb(red, green, blue)
}

/// Ink that can be read on a colour.
pub(crate) fn ink_on(colour: Color32) -> Color32 {
    if colour.intensity() > 0.56 {
        Color32::from_rgb(38, 30, 24)
    } else {
        Color32::from_rgb(248, 244, 234)
    }
}

/// A soft shadow, or with a light colour a soft gleam.
pub(crate) fn haze(painter: &Painter, rect: Rect, blur: f32, colour: Color32) {
    painter.add(epaint::RectShape::filled(rect, blur / 2.0, colour).with_blur_width(blur));
}

/// A light-emitting diode.
pub(crate) fn lamp(painter: &Painter, centre: Pos2, radius: f32, colour: Color32, on: bool) {
    painter.circle_filled(centre, radius * 1.25, Color32::from_black_alpha(130));
    if on {
        let halo = Rect::from_center_size(centre, Vec2::splat(radius * 3.0));
        haze(painter, halo, radius * 3.0, colour.gamma_multiply(0.45));
    }
    painter.circle_filled(centre, radius, if on { colour } else { lit(colour, 0.27) });
    let gleam = Color32::from_white_alpha(if on { 170 } else { 36 });
    painter.circle_filled(centre - Vec2::splat(radius * 0.28), radius * 0.32, gleam);
}

/// The edge of a rounded rectangle. All have the same number of points, so any two can be joined.
pub(crate) struct Outline {
    rect: Rect,
    /// Each with the direction that it faces.
    points: Vec<(Pos2, Vec2)>,
}

impl Outline {
    /// The middle of each side bows out by `bow`, as a picture tube's does.
    pub(crate) fn new(rect: Rect, radius: f32, bow: f32) -> Self {
        let radius = radius.min(rect.size().min_elem() / 2.0).max(0.0);
        let core = rect.shrink(radius);
        let corners = [core.right_bottom(), core.left_bottom(), core.left_top(), core.right_top()];
        let mut points = Vec::new();
        for (index, &corner) in corners.iter().enumerate() {
            let facing = |turn: f32| Vec2::angled((index as f32 + turn) * FRAC_PI_2);
            let turns = (0..CORNER_POINTS).map(|step| step as f32 / (CORNER_POINTS - 1) as f32);
            points.extend(turns.map(|turn| (corner + facing(turn) * radius, facing(turn))));
            for step in 1..=SIDE_POINTS {
                let along = step as f32 / (SIDE_POINTS + 1) as f32;
                let out = radius + bow * 4.0 * along * (1.0 - along);
                let beside = corner.lerp(corners[(index + 1) % 4], along);
                points.push((beside + facing(1.0) * out, facing(1.0)));
            }
        }
        Self { rect, points }
    }

    /// Fills it with a colour that changes from top to bottom.
    pub(crate) fn fill(&self, painter: &Painter, top: Color32, bottom: Color32) {
        let at = self.gradient(top, bottom);
        self.fan(painter, self.rect.center(), at(self.rect.center()), at);
    }

    /// The same, leaving a hole.
    pub(crate) fn fill_around(
        &self,
        painter: &Painter,
        hole: &Self,
        top: Color32,
        bottom: Color32,
    ) {
        let at = self.gradient(top, bottom);
        self.ring(painter, hole, |outside, inside, _| [at(outside), at(inside)]);
    }

    /// Fills it with a colour that changes from a point within to its edge.
    pub(crate) fn dome(&self, painter: &Painter, summit: Vec2, high: Color32, low: Color32) {
        self.fan(painter, self.rect.lerp_inside(summit), high, |_| low);
    }

    /// The wall down to an inner outline, lit from above: a sunken one is darkest at the top.
    pub(crate) fn wall(&self, painter: &Painter, inner: &Self, colour: Color32, sunken: f32) {
        self.ring(painter, inner, |_, _, facing| {
            let light = 1.0 + sunken * facing.dot(vec2(0.12, 1.0));
            [lit(colour, light), lit(colour, light * 0.74)]
        });
    }

    /// Draws its edge, which also hides the jagged edge of a fill.
    pub(crate) fn stroke(&self, painter: &Painter, width: f32, colour: Color32) {
        let points = self.points.iter().map(|&(point, _)| point).collect();
        painter.add(Shape::closed_line(points, Stroke::new(width, colour)));
    }

    fn gradient(&self, top: Color32, bottom: Color32) -> impl Fn(Pos2) -> Color32 {
        move |point| {
            let depth = (point.y - self.rect.top()) / self.rect.height().max(1.0);
            top.lerp_to_gamma(bottom, depth.clamp(0.0, 1.0))
        }
    }

    fn ring(
        &self,
        painter: &Painter,
        inner: &Self,
        colours: impl Fn(Pos2, Pos2, Vec2) -> [Color32; 2],
    ) {
        let mut mesh = Mesh::default();
        let count = 2 * self.points.len() as u32;
        for (&(outside, facing), &(inside, _)) in self.points.iter().zip(&inner.points) {
            let [outer_colour, inner_colour] = colours(outside, inside, facing);
            let first = mesh.vertices.len() as u32;
            mesh.colored_vertex(outside, outer_colour);
            mesh.colored_vertex(inside, inner_colour);
            mesh.add_triangle(first, first + 1, (first + 2) % count);
            mesh.add_triangle(first + 1, (first + 2) % count, (first + 3) % count);
        }
        painter.add(mesh);
    }

    fn fan(&self, painter: &Painter, hub: Pos2, colour: Color32, rim: impl Fn(Pos2) -> Color32) {
        let mut mesh = Mesh::default();
        let count = self.points.len() as u32;
        for (&(point, _), index) in self.points.iter().zip(0..) {
            mesh.colored_vertex(point, rim(point));
            mesh.add_triangle(count, index, (index + 1) % count);
        }
        mesh.colored_vertex(hub, colour);
        painter.add(mesh);
    }
}
