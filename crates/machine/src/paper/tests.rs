use std::io::Cursor;

use glasstty_core::paper::{Cell, Pitch};

use super::raster::{MARGIN, WIDTH};
use super::*;
use crate::Spec;

fn glyph(code: u8) -> Cell {
    let font = glasstty_roms::image("printer-font").unwrap();
    reader::cell(&font.as_chunks().0[usize::from(code)])
}

/// Prints each line and feeds the paper past it.
fn printed(pitch: Pitch, lines: &[Vec<Cell>]) -> Printout {
    let mut paper = Paper::default();
    for line in lines {
        line.as_flattened().iter().zip(0..).for_each(|(&dots, at)| paper.burn(pitch, at, dots));
        (0..15).for_each(|_| paper.step());
    }
    Printout::read(&paper, &Reader::new(&Spec::find("hp2621b".as_ref()).unwrap()).unwrap())
}

fn cells(text: &str) -> Vec<Cell> {
    text.bytes().map(glyph).collect()
}

#[test]
fn every_glyph_reads_as_itself_plain_underlined_and_inverse() {
    let spec = Spec::find("hp2621b".as_ref()).unwrap();
    let codes = || (0x00..=0x7F).chain(0xA1..=0xFE);
    let expected: String = codes().map(|code: u8| spec.character(code.into())).collect();
    let styles: [fn(u16) -> u16; 3] = [|dots| dots, |dots| dots | 0x2000, |dots| dots ^ 0x7FFF];
    let lines = styles.map(|style| codes().map(|code| glyph(code).map(style)).collect());
    assert_eq!(printed(Pitch::Normal, &lines).lines(), [&expected; 3]);
}

#[test]
fn blank_lines_are_kept_and_unknown_dots_are_marked() {
    let lines = [vec![], cells(" a b "), vec![], vec![[1; 18]], vec![]];
    assert_eq!(printed(Pitch::Compressed, &lines).lines(), ["", " a b", "", "\u{FFFD}", ""]);
}

#[test]
fn a_full_line_is_eight_inches_of_the_picture() {
    let file = raster::png(&printed(Pitch::Expanded, &[vec![[1 << 14; 18]; 40]])).unwrap();
    let mut decoder = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; decoder.output_buffer_size().unwrap()];
    decoder.next_frame(&mut pixels).unwrap();
    let black = |row: &[u8]| row.iter().filter(|&&grey| grey == 0).count();
    let rows: Vec<_> = pixels.chunks(WIDTH as usize).map(black).collect();
    let margin = vec![0; MARGIN as usize];
    assert_eq!(rows, [&margin[..], &[0; 28], &[8 * 180; 2], &margin].concat());
}

#[test]
fn a_pdf_has_a_page_for_every_66_lines() {
    for (lines, pages) in [(0, 1), (66, 1), (67, 2)] {
        let file = pdf::document(&printed(Pitch::Normal, &vec![cells("x"); lines])).unwrap();
        assert!(String::from_utf8_lossy(&file).contains(&format!("/Count {pages}\n")), "{lines}");
    }
}

#[test]
fn the_name_chooses_the_format() {
    assert!(PaperFile::new("roll.PDF".into()).is_ok());
    assert!(PaperFile::new("roll.jpg".into()).unwrap_err().contains(".txt, .png or .pdf"));
}
