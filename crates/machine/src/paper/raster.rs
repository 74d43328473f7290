//! The paper as grey pixels, a page at a time so that a whole roll needs little memory.

use std::io::{self, Write};
use std::ops::Range;

use glasstty_core::paper::{HEAD_DOTS, STEPS_PER_INCH, Stripe};

use super::Printout;

/// A column at the normal pitch is one pixel wide.
pub(super) const PIXELS_PER_INCH: u32 = 180;
pub(super) const PIXELS_PER_STEP: u32 = PIXELS_PER_INCH / STEPS_PER_INCH;
/// The paper is 8.5 inches wide.
pub(super) const WIDTH: u32 = PIXELS_PER_INCH * 17 / 2;
/// From the paper's edge to the head's left stop.
pub(super) const MARGIN: u32 = PIXELS_PER_INCH / 4;
/// 11 inches, which is a page of report mode.
pub(super) const PAGE_STEPS: u32 = 11 * STEPS_PER_INCH;

const WHITE: u8 = 255;
/// The head is still warm for this part of a pixel after a column, in 255ths.
const AFTERGLOW: u32 = 150;

/// The steps on each page. There is always one.
pub(super) fn pages(printout: &Printout) -> impl Iterator<Item = Range<u32>> {
    let length = printout.length.max(HEAD_DOTS);
    (0..length).step_by(PAGE_STEPS as usize).map(move |top| top..length.min(top + PAGE_STEPS))
}

pub(super) fn pixels(printout: &Printout, steps: Range<u32>) -> Vec<u8> {
    let mut rows = vec![[WHITE; WIDTH as usize]; steps.len()];
    for (stripe, _) in printout.between(steps.start.saturating_sub(HEAD_DOTS), steps.end) {
        for dot in (0..HEAD_DOTS).filter(|dot| steps.contains(&(stripe.top + dot))) {
            burn(stripe, dot, &mut rows[(stripe.top + dot - steps.start) as usize]);
        }
    }
    rows.iter().map(|row| row.repeat(PIXELS_PER_STEP as usize)).collect::<Vec<_>>().concat()
}

/// Darkens each pixel by as much of it as one dot of the head covered.
fn burn(stripe: &Stripe, dot: u32, row: &mut [u8]) {
    const PIXEL: u64 = WHITE as u64;
    let ten_inches = PIXEL * u64::from(10 * PIXELS_PER_INCH);
    let edge = |column: u64| {
        u64::from(MARGIN) * PIXEL
            + column * ten_inches / u64::from(stripe.pitch.columns_per_ten_inches())
    };
    let mut burnt_to = 0;
    for (dots, column) in stripe.cells.as_flattened().iter().zip(0..) {
        if dots >> dot & 1 == 0 {
            continue;
        }
        let (from, to) = (edge(column).max(burnt_to), edge(column + 1) + u64::from(AFTERGLOW));
        for pixel in from / PIXEL..to.div_ceil(PIXEL) {
            let covered = to.min((pixel + 1) * PIXEL) - from.max(pixel * PIXEL);
            let Some(grey) = row.get_mut(pixel as usize) else { return };
            *grey = grey.saturating_sub(covered as u8);
        }
        burnt_to = to;
    }
}

/// The whole paper as one picture, with a margin above and below.
pub(super) fn png(printout: &Printout) -> io::Result<Vec<u8>> {
    let steps = pages(printout).last().map_or(0, |page| page.end);
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, WIDTH, steps * PIXELS_PER_STEP + 2 * MARGIN);
    encoder.set_color(png::ColorType::Grayscale);
    encoder.set_filter(png::Filter::Up);
    let per_metre = PIXELS_PER_INCH * 10_000 / 254;
    let unit = png::Unit::Meter;
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit }));

    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer()?;
    let margin = vec![WHITE; (MARGIN * WIDTH) as usize];
    stream.write_all(&margin)?;
    pages(printout).try_for_each(|page| stream.write_all(&pixels(printout, page)))?;
    stream.write_all(&margin)?;
    stream.finish()?;
    writer.finish()?;
    Ok(file)
}
