//! The paper's dots at the window's size, and the printer that it comes out of.

use std::ops::Range;

use eframe::egui::{Color32, ColorImage, Painter, Rect, Shape, pos2, vec2};
use glasstty_core::paper::Paper;
use glasstty_machine::{Printout, Spec};

use crate::paint::{Outline, haze, lamp, lit, plastic};
use crate::theme;

const PAPER: Color32 = Color32::from_rgb(246, 243, 232);
const TEETH: usize = 90;
/// From each side of the printer to the paper.
pub(super) const SHOULDER: f32 = 16.0;
pub(super) const PRINTER_HEIGHT: f32 = 62.0;

/// How much of each pixel is burnt, for some steps of the paper drawn at this size.
pub(super) fn dots(paper: &Paper, steps: Range<u32>, size: [usize; 2]) -> ColorImage {
    let ([width, height], greys) = Printout::pixels(paper, steps);
    let span = |pixel: usize, pixels: usize, fine: usize| {
        let from = pixel * fine / pixels;
        from..((pixel + 1) * fine / pixels).max(from + 1)
    };
    let mut pixels = Vec::new();
    let mut sums = vec![0; width];
    for rows in (0..size[1]).map(|y| span(y, size[1], height)) {
        sums.fill(0);
        for row in greys[rows.start * width..rows.end * width].chunks(width) {
            sums.iter_mut().zip(row).for_each(|(sum, &grey)| *sum += usize::from(255 - grey));
        }
        pixels.extend((0..size[0]).map(|x| {
            let columns = &sums[span(x, size[0], width)];
            let burnt = columns.iter().sum::<usize>() / (columns.len() * rows.len());
            Color32::from_white_alpha(burnt as u8)
        }));
    }
    ColorImage::new(size, pixels)
}

/// A blank sheet, with the teeth of the tear bar along its top.
pub(super) fn sheet(painter: &Painter, paper: Rect) {
    painter.rect_filled(paper, 0, PAPER);
    for tooth in 0..TEETH {
        let x = |part: f32| paper.left() + paper.width() * (tooth as f32 + part) / TEETH as f32;
        let y = paper.top() + 1.0;
        let points = vec![pos2(x(0.0), y), pos2(x(0.5), y - 4.0), pos2(x(1.0), y)];
        painter.add(Shape::convex_polygon(points, PAPER, (0.0, PAPER)));
    }
}

/// `head` is how far across the paper the head is, from 0 to 1.
pub(super) fn printer(painter: &Painter, body: Rect, spec: &Spec, head: f32, busy: bool) {
    let (case, across) = (plastic(spec.panel.case), body.x_range().shrink(SHOULDER));
    let band =
        |from: f32, to: f32| Rect::from_x_y_ranges(across, body.top() + from..=body.top() + to);
    haze(painter, band(0.0, 4.0), 12.0, Color32::from_black_alpha(90));
    haze(painter, body.translate(vec2(0.0, 5.0)), 14.0, Color32::from_black_alpha(150));
    let shell = Outline::new(body, 10.0, 0.0);
    shell.fill(painter, lit(case, 1.03), lit(case, 0.84));
    shell.stroke(painter, 1.0, lit(case, 0.68));

    let well = band(0.0, 22.0).expand2(vec2(5.0, 0.0));
    painter.rect_filled(
        well,
        eframe::egui::CornerRadius { sw: 6, se: 6, nw: 0, ne: 0 },
        lit(plastic(spec.panel.deck), 0.6),
    );
    painter.rect_filled(band(0.0, 5.0), 0, lit(PAPER, 0.62));
    painter.hline(across, well.center().y + 2.0, (3.0, Color32::from_gray(150)));
    let x = across.min + across.span() * head.clamp(0.0, 1.0);
    let carriage = Rect::from_center_size(pos2(x, well.center().y), vec2(16.0, 16.0));
    painter.rect_filled(carriage, 3, theme::ACCENT);

    let front = f32::midpoint(well.bottom(), body.bottom());
    for vent in [-7.0, 0.0, 7.0] {
        painter.hline(
            across.min..=across.min + across.span() * 0.3,
            front + vent,
            (2.0, lit(case, 0.66)),
        );
    }
    lamp(painter, pos2(across.max - 4.0, front), 4.0, theme::ACCENT, busy);
}
