//! From bytes in RAM to cells and dots.

use glasstty_core::screen::{Enhancements, Position};

use super::*;

const PLAIN: u8 = 0x10;
const BLINK: u8 = 0x11;
const INVERSE: u8 = 0x12;
const UNDERLINE: u8 = 0x14;
const HALF_BRIGHT: u8 = 0x18;
const END_OF_LINE: u8 = 0x20;
const BANK: u8 = 0x40;

const SILENT: u8 = 0x10;
const NO_CURSOR: u16 = 0xCFFF;

/// Shows row 0 from `first` and all others from E800, each with its enhancements 80 further on.
///
/// The handler loads the row start from a table that has an entry for each NMI of a frame.
fn showing(board: Hp262x, first: u16, cursor: u16, key_latch: u8) -> Hp262x {
    let rows = [first].into_iter().chain([0xE800; 26]);
    let starts: Vec<u16> = match board.wiring.model {
        Model::Hp2622a => rows.flat_map(|row| [row + 80, row]).collect(),
        Model::Hp2621b => rows.collect(),
    };
    let starts = [first].into_iter().chain(starts);
    let table: Vec<u8> = starts.flat_map(|start| (start - 0x4000).to_le_bytes()).collect();
    let program: [&[u8]; 5] = [
        &[0x31, 0x00, 0x00, 0x21, 0x00, 0x01], // ld sp,0; ld hl,TABLE
        &store(cursor - 0x4000, 3),
        &out(0xB8, key_latch),
        &out(0xA8, 0x20),
        &NMI_ON,
    ];
    let handler: [&[u8]; 2] = [
        &[0x5E, 0x2C, 0x56, 0x2C, 0x3E, 2, 0x12], // de = (hl++); ld (de),2
        &[0x7D, 0xD6, table.len() as u8, 0x20, 0x01, 0x6F], // after the last entry, l = 0
    ];
    let mut board = board.with_rom(&program, &handler, &table);

    // On lines 2 and 3: `A` has its outer dots, plain and then with bit 7. `B` has them in bank 1.
    let mut glyphs = [0; 0x2000];
    glyphs[0x412..0x414].copy_from_slice(&[0x41, 0xC1]);
    glyphs[0x1422..0x1424].copy_from_slice(&[0x41, 0xC1]);
    board.fit_rom("glyphs", &glyphs).unwrap();
    board.run_until(line_start(2 * 415 + 2));
    board
}

/// A 2622A whose first row is `text` with these enhancement bytes.
fn row(text: &str, enhancements: &[u8]) -> Hp262x {
    Hp262x::hp2622a().holding(0xC000, text.as_bytes()).holding(0xC050, enhancements)
}

fn shown(board: Hp262x) -> Hp262x {
    showing(board, 0xC000, NO_CURSOR, SILENT)
}

fn cells(board: &Hp262x, count: usize) -> Vec<(u16, Enhancements)> {
    let first_row = board.screen().rows.swap_remove(0).cells;
    first_row.iter().take(count).map(|cell| (cell.glyph, cell.enhancements)).collect()
}

#[test]
fn bit_7_delays_a_line_by_half_a_dot() {
    let board = shown(row("A", &[]).with("dot-stretch", "0"));
    assert_eq!(board.samples(2, 1), "..##..........##..");
    assert_eq!(board.samples(3, 1), "...##..........##.");
    assert_eq!(shown(row("A", &[])).samples(3, 1), "...###.........###");
}

#[test]
fn in_the_second_bank_bit_7_fills_two_dots_instead() {
    let board = shown(row("BB", &[BANK, 0]).with("dot-stretch", "0"));
    assert_eq!(board.samples(2, 1), "....##..........##");
    assert_eq!(board.samples(3, 2), "######..........##..................");
}

#[test]
fn a_glyph_rom_can_be_wired_other_ways() {
    let board = row("A", &[]).with("glyph-order", "line-code").with("dot-level", "low");
    let board = board.with("dot-order", "bit-0").with("left-margin", "0").with("dot-stretch", "0");
    let mut board = shown(board);
    let mut glyphs = [0xFF; 0x2000];
    glyphs[0x541] = !0x03;
    board.fit_rom("glyphs", &glyphs).unwrap();
    assert_eq!(board.samples(5, 1), "####..............");
}

#[test]
fn an_enhancement_lasts_until_the_next_latching_cell_or_the_end_of_the_line() {
    use Enhancements as E;
    let board = shown(row("abcdef", &[0x02, INVERSE | BLINK, 0x04, UNDERLINE, PLAIN, END_OF_LINE]));
    let both = E::INVERSE | E::BLINK;
    let expected = (0x61..).zip([E::empty(), both, both, E::UNDERLINE, E::empty()]);
    assert_eq!(cells(&board, 80), expected.collect::<Vec<_>>());
    assert_eq!(board.screen().rows[1].cells.len(), 80);
}

#[test]
fn each_enhancement_alters_the_dots() {
    let board = shown(row("AAA", &[INVERSE, HALF_BRIGHT | UNDERLINE, HALF_BRIGHT | INVERSE]));
    assert_eq!(board.samples(2, 3), "##...#########...#..+++.........+++.++...+++++++++...+");
    assert_eq!(board.samples(13, 2), "##################++++++++++++++++++");
}

#[test]
fn blink_rate_hides_dots_and_the_cursor_but_changes_no_cell() {
    let phase = |latch| showing(row("AA", &[BLINK, PLAIN]), 0xC000, 0xC000, latch);
    let (lit, hidden) = (phase(SILENT), phase(SILENT | 0x40));
    assert_eq!(hidden.samples(2, 2), "....................###.........###.");
    assert_eq!([&lit, &hidden].map(|board| board.samples(13, 1)), ["#", "."].map(|s| s.repeat(18)));
    assert_eq!(lit.screen(), hidden.screen());
}

#[test]
fn the_cursor_is_a_gap_in_an_underline_and_shows_past_the_end_of_the_line() {
    let at = |board, cursor| showing(board, 0xC000, cursor, SILENT);
    let (on, off) = ("#".repeat(18), ".".repeat(18));
    let text = || row("", &[UNDERLINE, 0, END_OF_LINE]);
    assert_eq!(at(text(), 0xC001).samples(13, 3), format!("{on}{off}{off}"));
    assert_eq!(at(text(), 0xC003).samples(13, 4), format!("{on}{on}{off}{on}"));
    assert_eq!(at(text(), 0xC003).screen().cursor, Some(Position { row: 0, column: 3 }));
    assert_eq!(at(text().with("eol-hides-cursor", "on"), 0xC003).screen().cursor, None);
}

#[test]
fn enhoff_leaves_plain_text_and_dispoff_nothing() {
    let board = showing(row("A", &[INVERSE]), 0xC000, 0xC000, SILENT | 0x80);
    assert_eq!(cells(&board, 1), [(0x41, Enhancements::empty())]);
    let dark = showing(row("A", &[INVERSE]).with("dispoff-level", "low"), 0xC000, 0xC000, SILENT);
    assert_eq!((cells(&dark, 1), dark.screen().cursor), (vec![], None));
    assert_eq!(dark.samples(2, 1), ".".repeat(18));
}

#[test]
fn a_fetch_wraps_within_its_page_and_the_cursor_cannot_tell_pages_apart() {
    let board = Hp262x::hp2622a().holding(0xDFFF, b"xz").holding(0xD000, b"y");
    let screen = showing(board, 0xDFFF, 0xF000, SILENT).screen();
    let cells = screen.rows[0].cells[..2].iter().map(|cell| (cell.glyph as u8, cell.address));
    assert_eq!(cells.collect::<Vec<_>>(), [(b'x', 0xDFFF), (b'y', 0xD000)]);
    assert_eq!(screen.cursor, Some(Position { row: 0, column: 1 }));
}

#[test]
fn a_late_fetch_can_miss_its_first_cells() {
    // The first cell is 315 dots into the line, and the CPU takes up to 35 more to let go.
    let board = row(&"A".repeat(80), &[]).with("dma-start", "405").with("dma-length", "720");
    let glyphs = cells(&shown(board.with("late-dma", "missed")), 80);
    let missed = glyphs.iter().take_while(|&&(glyph, _)| glyph == 0).count();
    assert!((11..=15).contains(&missed) && glyphs[79].0 == 0x41, "{missed}");
}

#[test]
fn left_alone_the_rows_follow_one_another_from_top_of_page() {
    let mut board = Hp262x::hp2621b().running(&[&store(0x8010, 1), &out(0xA8, 0x20)]);
    board.run_until(line_start(416));
    let starts = board.screen().rows.into_iter().map(|row| row.cells[0].address);
    assert_eq!(starts.collect::<Vec<_>>(), (0xC010..).step_by(80).take(25).collect::<Vec<_>>());
}

#[test]
fn the_2621b_sends_bit_7_where_its_latch_and_jumper_say() {
    let first_cell = |national: u8, latch| {
        let jumper = Control::Switches { bank: "jumpers".into(), mask: 1, bits: national };
        let board = Hp262x::hp2621b().after(jumper).holding(0xC000, &[0xC1]);
        cells(&showing(board, 0xC000, NO_CURSOR, latch), 1)[0]
    };
    assert_eq!(first_cell(0, SILENT), (0x41, Enhancements::UNDERLINE));
    assert_eq!(first_cell(0, SILENT | 0x20), (0x41, Enhancements::INVERSE));
    assert_eq!(first_cell(1, SILENT | 0x20), (0xC1, Enhancements::empty()));
}
