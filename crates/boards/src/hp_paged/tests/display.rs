//! From the row table to cells and dots.

use glasstty_core::screen::{Enhancements, Position};

use super::*;

const GLYPHS: u32 = 0x4A000;
const ATTRIBUTES: u32 = 0x5A000;
const TABLE: u32 = GLYPHS + 0x3F00;
const ON: u8 = 0x10;
const CURSOR: u8 = 0x20;
/// The first row's cells. Rows that the table leaves at 0 are blank.
const FIRST: u16 = 0x100;

fn entry(board: HpPaged, index: u32, left: u16, right: u16) -> HpPaged {
    board.holding(TABLE + 4 * index, &[left.to_le_bytes(), right.to_le_bytes()].concat())
}

fn row(board: HpPaged, text: &[u8], attributes: &[u8]) -> HpPaged {
    let first = u32::from(FIRST);
    entry(board, 0, FIRST, 0).holding(GLYPHS + first, text).holding(ATTRIBUTES + first, attributes)
}

/// Runs a frame with these registers. In every set, `A` has its outer dots and bit 7 on line 2.
fn shown(board: HpPaged, registers: &[(u8, u8)]) -> HpPaged {
    let writes = [(0x11, 80)].iter().chain(registers).flat_map(|&(port, data)| out(port, data));
    let mut board = board.running(&[&writes.collect::<Vec<_>>()]);
    let mut glyphs = vec![0; 0x4000];
    (0..4).for_each(|set| glyphs[set << 12 | 0x412] = 0xC1);
    board.fit_rom("glyphs", &glyphs).unwrap();
    board.run_until(FRAME + SOON);
    board
}

#[test]
fn a_row_is_split_between_two_starts_but_a_label_row_is_not() {
    let board = entry(entry(a(), 3, 0x200, 0x3FFF), 24, 0x200, 0x3FFF);
    let screen = shown(board, &[(0x10, ON), (0x11, 2)]).screen();
    let addresses = |row: usize| [0, 1, 2, 3].map(|at| screen.rows[row].cells[at].address - GLYPHS);
    assert_eq!(addresses(3), [0x200, 0x201, 0x3FFF, 0]);
    assert_eq!(addresses(24), [0x200, 0x201, 0x202, 0x203]);
}

#[test]
fn the_control_register_chooses_the_table() {
    let board = row(a(), b"x", &[]).holding(TABLE + 0x80 + 4, &FIRST.to_le_bytes());
    let screen = shown(board, &[(0x10, ON | 1)]).screen();
    assert_eq!([0, 1].map(|row| screen.rows[row].cells[0].glyph), [0, 0x78]);
}

#[test]
fn a_row_is_read_when_the_beam_reaches_it() {
    let mut board = shown(entry(row(a(), b"x", &[]), 20, FIRST, 0), &[(0x10, ON)]);
    board.run_until(FRAME + Ticks((25 + 10 * 15) * LINE));
    let mut board = board.holding(GLYPHS + u32::from(FIRST), b"y");
    board.run_until(FRAME * 2 + SOON);
    assert_eq!([0, 20].map(|row| board.screen().rows[row].cells[0].glyph as u8), *b"xy");
}

#[test]
fn two_sets_are_half_shifted_and_two_fill_their_cells() {
    let board = shown(row(a(), b"AAAA", &[0x00, 0x20, 0x40, 0x60]), &[(0x10, ON)]);
    let (shifted, copied) = ("...###.........###", "#######.........##");
    assert_eq!(board.samples(2, 4), [shifted, shifted, copied, copied].concat());
}

#[test]
fn without_the_extended_roms_their_glyphs_are_spaces() {
    let board = row(a().with("extended", "off"), b"AAAA\xC1", &[0x00, 0x20, 0x40, 0x60, 0x00]);
    let cells = shown(board, &[(0x10, ON)]).screen().rows.swap_remove(0).cells;
    assert_eq!([0, 1, 2, 3, 4].map(|at| cells[at].glyph), [0x41, 0x20, 0x241, 0x20, 0x20]);
}

#[test]
fn the_2626a_dims_inverse_and_the_2392a_dims_half_bright() {
    let line = |board| shown(row(board, b"AAA", &[0x02, 0x08, 0x10]), &[(0x10, ON)]).samples(2, 3);
    assert_eq!(line(a()), "+++...+++++++++......###.........###..................");
    assert_eq!(line(b()), "###...#########......+++.........+++..................");
}

#[test]
fn blinking_changes_dots_and_never_cells() {
    let mut board = shown(row(a(), b"A", &[0x01]), &[(0x10, ON | CURSOR)]);
    let first = board.screen();
    assert_eq!(first.rows[0].cells[0].enhancements, Enhancements::BLINK);
    let phases = [1, 17, 33, 49].map(|frame| {
        board.run_until(FRAME * frame + SOON);
        assert_eq!(board.screen(), first);
        [2, 13].map(|line| board.samples(line, 1).contains('#'))
    });
    assert_eq!(phases, [[true, true], [true, false], [false, true], [false, false]]);
}

#[test]
fn the_block_cursor_turns_its_cell_over() {
    let board = shown(a(), &[(0x10, ON | CURSOR | 0x40), (0x12, 1), (0x13, 1)]);
    assert_eq!(board.screen().cursor, Some(Position { row: 1, column: 1 }));
    assert_eq!(board.samples(15, 2), [".".repeat(18), "#".repeat(18)].concat());
    assert_eq!(shown(a(), &[(0x10, ON | CURSOR), (0x13, 80)]).screen().cursor, None);
}

#[test]
fn borders_are_dotted() {
    let board = shown(entry(a(), 0, 0x8000, 0x4000), &[(0x10, ON | 0x08), (0x11, 1)]);
    assert_eq!(board.samples(0, 2), "..................###...###...###...");
    assert_eq!(board.samples(3, 2), "..................###...............");
    assert_eq!(board.samples(14, 2), "###...###...###.....................");
}

#[test]
fn a_smooth_scroll_moves_the_text_and_brings_in_a_row_but_leaves_the_labels() {
    let board = entry(entry(row(b(), b"A", &[]), 27, FIRST, 0), 24, FIRST, 0);
    let lit_lines = |scroll| {
        let board = shown(board.clone(), &[(0x10, ON), (0x14, scroll)]);
        (0..378).filter(|&line| board.samples(line, 1).contains('#')).collect::<Vec<_>>()
    };
    assert_eq!(lit_lines(0), [2, 338]);
    assert_eq!(lit_lines(2), [0, 338]);
    assert_eq!(lit_lines(13), [325, 338]);
}

#[test]
fn the_2392a_blanks_its_text_apart_from_its_labels() {
    let screen = shown(b(), &[(0x10, ON | 0x80)]).screen();
    let widths: Vec<_> = screen.rows.iter().map(|row| row.cells.len()).collect();
    assert_eq!(widths, [&[0; 24][..], &[80; 3]].concat());
}

#[test]
fn the_2392a_writes_and_shows_its_overlay_apart_from_its_planes() {
    let mut board =
        row(b(), b"x", &[]).running(&[&out(0, 4), &out(1, 1), &store(0xA000 + FIRST, b'y')]);
    board.run_until(SOON);
    let first = u32::from(FIRST);
    assert_eq!([GLYPHS, 0xCA000].map(|plane| board.peek(plane + first)), *b"xy");

    let board = row(b(), b"x", &[]).holding(0xCA000 + first, b"y");
    let cell = |control| shown(board.clone(), &[(0x10, control)]).screen().rows[0].cells[0];
    assert_eq!([ON, ON | 0x08].map(|control| cell(control).glyph as u8), *b"xy");
    assert_eq!(cell(ON | 0x08).address, 0xCA000 + first);
}
