//! The halo that light scattered in the faceplate makes around whatever is lit.

use eframe::egui::{Color32, ColorImage, Rect};
use glasstty_core::picture::Picture;

/// The halo is so soft that a coarse grid holds it.
const GRID: [usize; 2] = [200, 125];
/// Cells beyond each edge of the raster, into which the halo spreads.
const MARGIN: usize = 6;
const WIDTH: usize = GRID[0] + 2 * MARGIN;
const HEIGHT: usize = GRID[1] + 2 * MARGIN;
/// How much of a lit area's brightness its halo has, near and far.
const NEAR: f32 = 0.20;
const FAR: f32 = 0.17;

/// Where the halo of a raster goes.
pub(super) fn extent(raster: Rect) -> Rect {
    raster
        .scale_from_center2([WIDTH as f32 / GRID[0] as f32, HEIGHT as f32 / GRID[1] as f32].into())
}

/// The halo, as light to add.
pub(super) fn draw(picture: &Picture, tint: Color32) -> ColorImage {
    let mut near = gather(picture);
    blur(&mut near, 1);
    let mut far = near.clone();
    (0..2).for_each(|_| blur(&mut far, 2));
    let light = |(near, far): (&f32, &f32)| {
        // The eye sees a halo against the dark, and hardly at all over a lit field.
        let level = near * NEAR + far * FAR;
        let over_a_field = ((near - 0.35) * 4.0).clamp(0.0, 0.6);
        let level = level / (1.0 + 3.5 * level) * (1.0 - over_a_field);
        let [red, green, blue, _] = tint.to_array().map(|part| (f32::from(part) * level) as u8);
        Color32::from_rgb_additive(red, green, blue)
    };
    ColorImage::new([WIDTH, HEIGHT], near.iter().zip(&far).map(light).collect())
}

/// The mean brightness in each cell, from 0 to 1.
fn gather(picture: &Picture) -> Vec<f32> {
    let span = |cell: usize, cells: usize, size: usize| {
        let from = cell * size / cells;
        from..((cell + 1) * size / cells).max(from + 1)
    };
    let mut cells = vec![0.0; WIDTH * HEIGHT];
    let mut sums = vec![0; picture.width()];
    for (y, row) in cells.chunks_mut(WIDTH).skip(MARGIN).take(GRID[1]).enumerate() {
        let lines = span(y, GRID[1], picture.height());
        sums.fill(0);
        for line in picture.samples().chunks(picture.width()).take(lines.end).skip(lines.start) {
            sums.iter_mut().zip(line).for_each(|(sum, &sample)| *sum += u32::from(sample));
        }
        for (x, cell) in row[MARGIN..][..GRID[0]].iter_mut().enumerate() {
            let columns = &sums[span(x, GRID[0], picture.width())];
            *cell = columns.iter().sum::<u32>() as f32 / (255 * columns.len() * lines.len()) as f32;
        }
    }
    cells
}

/// A box blur across, then down. The margin keeps light from wrapping round the sides.
fn blur(cells: &mut [f32], radius: usize) {
    for stride in [1, WIDTH] {
        let source = cells.to_vec();
        for distance in (1..=radius).map(|step| step * stride) {
            cells[distance..].iter_mut().zip(&source).for_each(|(sum, it)| *sum += it);
            cells.iter_mut().zip(&source[distance..]).for_each(|(sum, it)| *sum += it);
        }
        cells.iter_mut().for_each(|sum| *sum /= (2 * radius + 1) as f32);
    }
}
