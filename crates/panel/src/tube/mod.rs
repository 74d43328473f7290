//! The picture tube: the raster as light on glass.

mod beam;
pub(crate) mod case;
mod glow;
pub(crate) mod text;

use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

use eframe::egui::{
    Color32, ColorImage, Context, Pos2, Rect, TextureHandle, TextureOptions, Ui, Vec2, pos2, vec2,
};
use glasstty_core::picture::Picture;
use glasstty_machine::Phosphor;

use self::beam::Beam;

/// A raster this much smaller than its room is worth having for whole pixels to a scan line.
const SNAP: f32 = 0.95;
pub(crate) const WHOLE_TEXTURE: Rect = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));

/// How the raster is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Look {
    pub(crate) phosphor: Phosphor,
    pub(crate) glow: bool,
    pub(crate) scan_lines: bool,
    pub(crate) persistence: bool,
}

/// The light of a phosphor at full brightness.
pub(crate) fn tint(phosphor: Phosphor) -> Color32 {
    match phosphor {
        Phosphor::White => Color32::from_rgb(186, 202, 214),
        Phosphor::Green => Color32::from_rgb(48, 214, 100),
        Phosphor::Amber => Color32::from_rgb(236, 156, 20),
    }
}

/// The seconds in which a phosphor's light falls by half, to the eye.
fn half_life(phosphor: Phosphor) -> f32 {
    match phosphor {
        Phosphor::White => 0.020,
        Phosphor::Green => 0.045,
        Phosphor::Amber => 0.035,
    }
}

/// The largest raster of this shape that fits in `room`, in whole pixels.
pub(crate) fn fit(room: Vec2, aspect: f32, lines: usize, pixels_per_point: f32) -> Vec2 {
    let height = (room.y.min(room.x / aspect) * pixels_per_point).floor().max(1.0);
    let snapped = height - height % lines.max(1) as f32;
    let height = if snapped >= height * SNAP { snapped } else { height };
    vec2((height * aspect).round().max(1.0), height) / pixels_per_point
}

/// What the tables and the textures were made for.
#[derive(Clone, Copy, PartialEq)]
struct Setting {
    dots: [usize; 2],
    pixels: [usize; 2],
    look: Look,
}

struct Textures {
    setting: Setting,
    beam: Beam,
    raster: TextureHandle,
    halo: TextureHandle,
}

/// Keeps textures up to date with the frames, redrawing only the scan lines that change.
#[derive(Default)]
pub(crate) struct Tube {
    textures: Option<Textures>,
    frame: Arc<Picture>,
    /// The frame, with what remains of earlier ones.
    lit: Picture,
    /// When the afterglow was last dimmed, while there is any.
    fading: Option<Instant>,
}

impl Tube {
    /// Paints `frame` in `rect`, which must lie on whole pixels.
    pub(crate) fn paint(&mut self, ui: &Ui, rect: Rect, frame: &Arc<Picture>, look: Look) {
        if frame.samples().is_empty() {
            return;
        }
        let context = ui.ctx();
        let largest = context.input(|input| input.max_texture_side);
        let pixels = [rect.width(), rect.height()]
            .map(|side| ((side * context.pixels_per_point()).round() as usize).clamp(1, largest));
        let setting = Setting { dots: [frame.width(), frame.height()], pixels, look };

        let kept = self.textures.take().filter(|textures| textures.setting == setting);
        let textures = if let Some(mut textures) = kept {
            let changed = self.excite(frame, look);
            textures.redraw(&self.lit, changed);
            textures
        } else {
            (self.frame, self.lit, self.fading) = (Arc::clone(frame), Picture::clone(frame), None);
            Textures::new(context, setting, frame)
        };
        if self.fading.is_some() {
            context.request_repaint();
        }
        if look.glow {
            ui.painter().image(
                textures.halo.id(),
                glow::extent(rect),
                WHOLE_TEXTURE,
                Color32::WHITE,
            );
        }
        ui.painter().image(textures.raster.id(), rect, WHOLE_TEXTURE, Color32::WHITE);
        self.textures = Some(textures);
    }

    /// Lights the phosphor with a frame, and returns the scan lines that now look different.
    fn excite(&mut self, frame: &Arc<Picture>, look: Look) -> Range<usize> {
        if Arc::ptr_eq(frame, &self.frame) && self.fading.is_none() {
            return 0..0;
        }
        let faded_for = self.fading.take().map_or(1.0 / 60.0, |at| at.elapsed().as_secs_f32());
        let left =
            if look.persistence { (-faded_for / half_life(look.phosphor)).exp2() } else { 0.0 };
        let left = (left * 255.0) as u16;

        let (mut first, mut end) = (None, 0);
        let old_lines = self.lit.repaint(frame.width(), frame.height());
        for (index, (old, new)) in old_lines.zip(frame.samples().chunks(frame.width())).enumerate()
        {
            if old != new {
                for (old, &new) in old.iter_mut().zip(new) {
                    *old = new.max(((u16::from(*old) * left) >> 8) as u8);
                }
                (first, end) = (first.or(Some(index)), index + 1);
            }
        }
        self.fading = (self.lit != **frame).then(Instant::now);
        self.frame = Arc::clone(frame);
        first.unwrap_or(0)..end
    }
}

impl Textures {
    fn new(context: &Context, setting: Setting, picture: &Picture) -> Self {
        let Setting { dots, pixels, look } = setting;
        let blank = |name, size| {
            let image = ColorImage::filled(size, Color32::TRANSPARENT);
            context.load_texture(name, image, TextureOptions::LINEAR)
        };
        let mut textures = Self {
            setting,
            beam: Beam::new(dots, pixels, tint(look.phosphor), look.scan_lines),
            raster: blank("raster", pixels),
            halo: blank("halo", [1, 1]),
        };
        textures.redraw(picture, 0..dots[1]);
        textures
    }

    fn redraw(&mut self, picture: &Picture, lines: Range<usize>) {
        if lines.is_empty() {
            return;
        }
        let (top, rows) = self.beam.draw(picture, lines);
        self.raster.set_partial([0, top], rows, TextureOptions::NEAREST);
        let Look { glow, phosphor, .. } = self.setting.look;
        if glow {
            self.halo.set(glow::draw(picture, tint(phosphor)), TextureOptions::LINEAR);
        }
    }
}
