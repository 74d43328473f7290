//! The paper cut into pages: its dots at their true size, over unseen text for searching.

use std::io::{self, Write};
use std::ops::Range;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use glasstty_core::paper::{CELL_COLUMNS, STEPS_PER_INCH};
use pdf_writer::types::TextRenderingMode;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str};

use super::Printout;
use super::raster::{self, MARGIN, PAGE_STEPS, PIXELS_PER_INCH, PIXELS_PER_STEP, WIDTH};

const POINTS_PER_PIXEL: f32 = 72.0 / PIXELS_PER_INCH as f32;
const POINTS_PER_STEP: f32 = 72.0 / STEPS_PER_INCH as f32;
const PAGE_WIDTH: f32 = WIDTH as f32 * POINTS_PER_PIXEL;
const EDGE: f32 = MARGIN as f32 * POINTS_PER_PIXEL;
/// The height of the paper's top on a page, which has the same margin above and below it.
const PAPER_TOP: f32 = EDGE + PAGE_STEPS as f32 * POINTS_PER_STEP;
/// Steps from a stripe's top to the foot of its capitals.
const BASELINE: u32 = 11;

const DOTS: Name<'_> = Name(b"Dots");
const TEXT: Name<'_> = Name(b"Text");

pub(super) fn document(printout: &Printout) -> io::Result<Vec<u8>> {
    let mut pdf = Pdf::new();
    let mut next = Ref::new(1);
    let [catalog, tree, font] = [(); 3].map(|()| next.bump());
    pdf.catalog(catalog).pages(tree);
    pdf.type1_font(font).base_font(Name(b"Courier")).encoding_predefined(Name(b"WinAnsiEncoding"));

    let mut pages = Vec::new();
    for steps in raster::pages(printout) {
        let [page, contents, image] = [(); 3].map(|()| next.bump());
        pages.push(page);
        let mut entry = pdf.page(page);
        entry.parent(tree).media_box(Rect::new(0.0, 0.0, PAGE_WIDTH, PAPER_TOP + EDGE));
        entry.contents(contents);
        let mut resources = entry.resources();
        resources.x_objects().pair(DOTS, image);
        resources.fonts().pair(TEXT, font);
        resources.finish();
        entry.finish();

        pdf.stream(contents, &deflate(&content(printout, &steps))?).filter(Filter::FlateDecode);
        let height = steps.len() as u32 * PIXELS_PER_STEP;
        let pixels = deflate(&raster::pixels(printout, steps))?;
        let mut image = pdf.image_xobject(image, &pixels);
        image.filter(Filter::FlateDecode);
        image.width(WIDTH as i32).height(height as i32).bits_per_component(8);
        image.color_space().device_gray();
    }
    pdf.pages(tree).count(pages.len() as i32).kids(pages);
    Ok(pdf.finish())
}

fn content(printout: &Printout, steps: &Range<u32>) -> Vec<u8> {
    let height = steps.len() as f32 * POINTS_PER_STEP;
    let mut content = Content::new();
    content.save_state().transform([PAGE_WIDTH, 0.0, 0.0, height, 0.0, PAPER_TOP - height]);
    content.x_object(DOTS).restore_state();

    // Courier at 12 points has ten characters to the inch.
    content.begin_text().set_font(TEXT, 12.0).set_text_rendering_mode(TextRenderingMode::Invisible);
    for (stripe, text) in printout.between(steps.start, steps.end) {
        let stretch = (100 * CELL_COLUMNS) as f32 / stripe.pitch.columns_per_ten_inches() as f32;
        let baseline = PAPER_TOP - (stripe.top - steps.start + BASELINE) as f32 * POINTS_PER_STEP;
        let latin_1: Vec<u8> = text.chars().map(|glyph| glyph.try_into().unwrap_or(b'?')).collect();
        content.set_text_matrix([stretch, 0.0, 0.0, 1.0, EDGE, baseline]).show(Str(&latin_1));
    }
    content.end_text();
    content.finish().into_vec()
}

fn deflate(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    encoder.finish()
}
