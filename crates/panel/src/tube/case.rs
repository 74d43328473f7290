//! The front of the cabinet: the plastic, the bezel, the glass and the name plate.

use eframe::egui::emath::GuiRounding;
use eframe::egui::text::{LayoutJob, TextFormat};
use eframe::egui::{Align2, Color32, FontId, IconData, Painter, Rect, Vec2, pos2, vec2};
use glasstty_live::{Activity, Status};
use glasstty_machine::{Phosphor, Spec};

use crate::paint::{Outline, haze, ink_on, lamp, lit, plastic};
use crate::theme;

// Widths, as parts of the raster's mean side.
const DARK_GLASS: f32 = 0.027;
const BEZEL: f32 = 0.021;
const RIM: f32 = 0.015;
const CHIN: f32 = 0.034;
const AROUND: f32 = DARK_GLASS + BEZEL + RIM;
/// The room that a bare raster leaves on each side.
const BARE_MARGIN: f32 = 0.025;

/// Where the parts go.
#[derive(Clone, Copy)]
pub(crate) struct Case {
    pub(crate) raster: Rect,
    /// What a screenshot takes in.
    pub(crate) whole: Rect,
    unit: f32,
}

impl Case {
    /// The largest that fits in `room`. Unless `shown`, it is only a margin.
    pub(crate) fn fit(room: Rect, aspect: f32, lines: usize, scale: f32, shown: bool) -> Self {
        let (around, chin) = if shown { (AROUND, CHIN) } else { (BARE_MARGIN, 0.0) };
        let mean = aspect.sqrt();
        let outside = vec2(aspect + 2.0 * around * mean, 1.0 + (2.0 * around + chin) * mean);
        let height = (room.size() / outside).min_elem();
        let size = super::fit(vec2(height * aspect, height), aspect, lines, scale);
        let unit = size.y * mean;
        let corner = room.center() - (size + vec2(0.0, chin * unit)) / 2.0;
        let raster = Rect::from_min_size(corner.round_to_pixels(scale), size);
        let mut whole = raster.expand(around * unit);
        whole.max.y += chin * unit;
        Self { raster, whole, unit }
    }

    /// Paints everything but the raster. `light` is the phosphor's.
    pub(crate) fn paint(&self, painter: &Painter, spec: &Spec, status: &Status, light: Color32) {
        let Self { raster, whole, unit } = *self;
        let colour = plastic(spec.panel.case);
        // Nothing is painted under the glass, since a software renderer pays for every layer.
        let foot = Rect::from_min_max(whole.left_bottom() - vec2(0.0, unit * 0.04), whole.max);
        let shadow = foot.translate(vec2(0.0, unit * 0.012));
        haze(painter, shadow, unit * 0.03, Color32::from_black_alpha(150));
        let opening = Outline::new(raster.expand((DARK_GLASS + BEZEL) * unit), unit * 0.018, 0.0);
        let shell = Outline::new(whole, unit * 0.026, 0.0);
        shell.fill_around(painter, &opening, lit(colour, 1.03), lit(colour, 0.88));
        shell.stroke(painter, 1.0, lit(colour, 0.70));
        let gleam = Outline::new(whole.shrink(1.5), unit * 0.026 - 1.5, 0.0);
        gleam.stroke(painter, 1.5, Color32::from_white_alpha(50));

        let bow = unit * 0.009;
        let glass = Outline::new(raster.expand(DARK_GLASS * unit - bow * 0.6), unit * 0.034, bow);
        let bezel = plastic(spec.panel.deck);
        // A pale bezel has no room to grow brighter.
        opening.wall(painter, &glass, lit(bezel, 1.15 - 0.45 * bezel.intensity()), 0.42);
        opening.stroke(painter, 1.5, lit(colour, 0.42));

        let powered = status.activity != Activity::Off;
        let unlit = Color32::from_rgb(19, 22, 21);
        let middle = if powered { unlit.lerp_to_gamma(light, 0.035) } else { unlit };
        glass.dome(painter, vec2(0.45, 0.38), middle, Color32::from_rgb(8, 10, 10));
        glass.stroke(painter, unit * 0.004, Color32::from_rgb(3, 3, 3));

        self.name_plate(painter, spec, status, ink_on(colour));
    }

    fn name_plate(&self, painter: &Painter, spec: &Spec, status: &Status, ink: Color32) {
        let Self { raster, whole, unit } = *self;
        let opening = raster.expand((DARK_GLASS + BEZEL) * unit);
        let middle = f32::midpoint(opening.bottom(), whole.bottom());
        // Few sizes keep the font atlas small while the window is dragged.
        let format = |size: f32, ink: Color32, spacing: f32| TextFormat {
            extra_letter_spacing: (unit * spacing).round(),
            valign: eframe::egui::Align::Center,
            ..TextFormat::simple(FontId::proportional((unit * size).round().max(6.0)), ink)
        };
        let mut plate = LayoutJob::default();
        plate.append(&spec.title, 0.0, format(0.023, ink, 0.002));
        let kind = status.kind.to_string().to_uppercase();
        plate.append(&kind, unit * 0.025, format(0.0135, ink.gamma_multiply(0.62), 0.003));
        let plate = painter.layout_job(plate);
        let place = pos2(opening.left() + unit * 0.012, middle);
        painter.galley(Align2::LEFT_CENTER.anchor_size(place, plate.size()).min, plate, ink);

        let on = status.activity != Activity::Off;
        lamp(painter, self.power_lamp().center(), unit * 0.0058, theme::GOOD, on);
    }

    /// Where a click switches the power.
    pub(crate) fn power_lamp(&self) -> Rect {
        let opening = self.raster.expand((DARK_GLASS + BEZEL) * self.unit);
        let middle = f32::midpoint(opening.bottom(), self.whole.bottom());
        let centre = pos2(opening.right() - self.unit * 0.02, middle);
        Rect::from_center_size(centre, Vec2::splat(self.unit * 0.035))
    }
}

/// The window's icon: a cabinet with a prompt on its glass.
pub(crate) fn icon() -> IconData {
    const SIDE: u32 = 64;
    let box_of =
        |left, top, right, bottom| Rect::from_min_max(pos2(left, top), pos2(right, bottom));
    let light = super::tint(Phosphor::Green);
    let layers = [
        (box_of(2.0, 5.0, 62.0, 59.0), 8.0, Color32::from_rgb(220, 212, 191)),
        (box_of(7.0, 10.0, 57.0, 50.0), 7.0, Color32::from_rgb(14, 20, 16)),
        (box_of(14.0, 18.0, 44.0, 22.0), 1.0, light),
        (box_of(14.0, 27.0, 34.0, 31.0), 1.0, light),
        (box_of(14.0, 35.0, 20.0, 44.0), 1.0, light),
    ];
    let pixel = |index: u32| {
        let centre = pos2((index % SIDE) as f32 + 0.5, (index / SIDE) as f32 + 0.5);
        let over = |under: Color32, &(rect, radius, colour): &(Rect, f32, Color32)| {
            let cover = radius + 0.5 - rect.shrink(radius).distance_to_pos(centre);
            under.lerp_to_gamma(colour, cover.clamp(0.0, 1.0))
        };
        layers.iter().fold(Color32::TRANSPARENT, over).to_srgba_unmultiplied()
    };
    IconData { rgba: (0..SIDE * SIDE).flat_map(pixel).collect(), width: SIDE, height: SIDE }
}
