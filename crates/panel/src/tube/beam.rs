//! Resamples the raster to the host's pixels.
//!
//! Each pixel gets exactly its share of the dots that fall on it, so that every stroke has the same
//! weight and stays sharp whatever the ratio of pixels to dots.

use std::f32::consts::TAU;
use std::ops::Range;

use eframe::egui::{Color32, ColorImage};
use glasstty_core::picture::Picture;

/// Light adds up with a gamma of 2.2, but to the eye that wears thin the dark strokes of inverse
/// text. Type is rendered with a lesser one for the same reason.
const GAMMA: f32 = 1.5;
/// The middle of a scan line can be this many times as bright as its mean.
const PEAK: f32 = 2.0;
const SHADES: usize = 4096;

/// A pixel's edge: the sample that it falls in, and how far into it.
type Edge = (usize, f32);

/// The tables for one size of raster on one size of window.
pub(super) struct Beam {
    edges: Vec<Edge>,
    pixels_per_sample: f32,
    /// For each row of pixels: the scan lines that light it, and by how much.
    taps: Vec<Vec<(usize, f32)>>,
    linear: [f32; 256],
    shades: Vec<Color32>,
    /// Each scan line at the window's width; empty if it is dark.
    lines: Vec<Vec<f32>>,
}

impl Beam {
    /// `tint` is the phosphor's colour at full brightness.
    pub(super) fn new(dots: [usize; 2], pixels: [usize; 2], tint: Color32, ruled: bool) -> Self {
        let edge = |pixel: usize| {
            let at = pixel as f32 * dots[0] as f32 / pixels[0] as f32;
            let sample = (at as usize).min(dots[0] - 1);
            (sample, at - sample as f32)
        };
        let pitch = pixels[1] as f32 / dots[1] as f32;
        // With too few pixels to a line, the dark between lines would only show as moire.
        let depth = if ruled { ((pitch - 1.3) * 0.6).clamp(0.0, 0.65) } else { 0.0 };
        Self {
            edges: (0..=pixels[0]).map(edge).collect(),
            pixels_per_sample: pixels[0] as f32 / dots[0] as f32,
            taps: (0..pixels[1]).map(|row| taps(row, pitch, dots[1], depth)).collect(),
            linear: std::array::from_fn(|level| (level as f32 / 255.0).powf(GAMMA)),
            shades: (0..SHADES).map(|index| shade(tint, index)).collect(),
            lines: vec![Vec::new(); dots[1]],
        }
    }

    /// Redraws some scan lines. Returns the first row of pixels that they touch, and those rows.
    pub(super) fn draw(&mut self, picture: &Picture, lines: Range<usize>) -> (usize, ColorImage) {
        for line in lines.clone() {
            self.sweep(line, &picture.samples()[line * picture.width()..][..picture.width()]);
        }
        let touched = |taps: &Vec<(usize, f32)>| taps.iter().any(|(line, _)| lines.contains(line));
        let top = self.taps.iter().position(touched).unwrap_or(0);
        let bottom = self.taps.iter().rposition(touched).map_or(0, |last| last + 1);

        let width = self.edges.len() - 1;
        let mut image = ColorImage::filled([width, bottom - top], Color32::TRANSPARENT);
        let mut light = vec![0.0; width];
        for (taps, row) in self.taps[top..bottom].iter().zip(image.pixels.chunks_mut(width)) {
            if taps.iter().all(|&(line, _)| self.lines[line].is_empty()) {
                continue;
            }
            light.fill(0.0);
            for &(line, weight) in taps {
                let weight = weight * SHADES as f32 / PEAK;
                light.iter_mut().zip(&self.lines[line]).for_each(|(sum, it)| *sum += it * weight);
            }
            for (pixel, &light) in row.iter_mut().zip(&light) {
                *pixel = self.shades[(light as usize).min(SHADES - 1)];
            }
        }
        (top, image)
    }

    fn sweep(&mut self, line: usize, samples: &[u8]) {
        let pixels = &mut self.lines[line];
        pixels.clear();
        if samples.iter().fold(0, |any, sample| any | sample) == 0 {
            return;
        }
        let level = |sample: usize| self.linear[usize::from(samples[sample])];
        pixels.extend(self.edges.array_windows().map(|&[(first, skipped), (last, taken)]| {
            let whole: f32 = (first..last).map(level).sum();
            (whole - skipped * level(first) + taken * level(last)) * self.pixels_per_sample
        }));
    }
}

/// A scan line is brightest along its middle, and `depth` darker than its mean at the edges.
fn taps(row: usize, pitch: f32, lines: usize, depth: f32) -> Vec<(usize, f32)> {
    // A quarter-line lead keeps two pixels to a line from sharing its light equally.
    let lead = if pitch < 2.5 { 0.25 } else { 0.0 };
    let light_above = |at: f32| at - depth * (TAU * (at + lead)).sin() / TAU;
    let (top, bottom) = (row as f32 / pitch, (row + 1) as f32 / pitch);
    let share = |line: usize| {
        let (from, to) = (top.max(line as f32), bottom.min((line + 1) as f32));
        (line, (light_above(to) - light_above(from)) * pitch)
    };
    (top as usize..(bottom.ceil() as usize).min(lines)).map(share).collect()
}

/// With no alpha, a colour is added to the glass behind it. A phosphor driven hard turns paler.
fn shade(tint: Color32, index: usize) -> Color32 {
    let light = index as f32 * PEAK / SHADES as f32;
    let excess = (light - 1.0).max(0.0) * 0.12;
    let [red, green, blue, _] = tint.to_array().map(|part| {
        let linear = (f32::from(part) / 255.0).powf(GAMMA) * light + excess;
        (linear.powf(GAMMA.recip()) * 255.0).round() as u8
    });
    Color32::from_rgb_additive(red, green, blue)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(dots: [usize; 2], lit: &[usize], pixels: [usize; 2]) -> Vec<u8> {
        let mut picture = Picture::default();
        let canvas = picture.canvas(dots[0], dots[1]);
        lit.iter().for_each(|&sample| canvas[sample] = 255);
        let (_, image) = Beam::new(dots, pixels, Color32::WHITE, false).draw(&picture, 0..dots[1]);
        image.pixels.iter().map(Color32::r).collect()
    }

    #[test]
    fn at_a_whole_ratio_every_dot_is_a_block_of_pixels() {
        assert_eq!(drawn([2, 2], &[1, 2], [4, 2]), [0, 0, 255, 255, 255, 255, 0, 0]);
    }

    #[test]
    fn at_any_ratio_a_dot_gives_the_same_light_wherever_it_is() {
        for pixels in [[5, 4], [13, 11], [31, 17]] {
            for dot in 0..9 * 7 {
                let linear = |&level: &u8| (f32::from(level) / 255.0).powf(GAMMA);
                let light: f32 = drawn([9, 7], &[dot], pixels).iter().map(linear).sum();
                let area = (pixels[0] * pixels[1]) as f32 / (9.0 * 7.0);
                assert!((light / area - 1.0).abs() < 0.03, "dot {dot} of {pixels:?}: {light}");
            }
        }
    }
}
