use glasstty_core::board::Happening;
use glasstty_core::probe::CycleKind;
use glasstty_core::screen::{Enhancements, Position};
use glasstty_core::serial::LineInput;

use super::*;
use crate::rig::{Rig, input, out, store};

const MILLISECOND: Ticks = Ticks(CRYSTAL.0 / 1000);
/// The registers of the board's page, without the row table and with a steady cursor.
const NARROW: [u8; 10] = [0x68, 0x23, 0x24, 0x07, 0x18, 0x4F, 0x0D, 0x0C, 0x00, 0xF0];
const WIDE: [u8; 10] = [0x68, 0x37, 0x3E, 0x07, 0x18, 0x83, 0x0D, 0x0C, 0x00, 0xF0];

fn outs(port: u8, bytes: &[u8]) -> Vec<u8> {
    bytes.iter().flat_map(|&data| out(port, data)).collect()
}

/// Sets the first SCN2681's `pins` low, and turns the display on.
fn video(pins: u8, registers: [u8; 10]) -> Vec<u8> {
    [&out(0x2E, pins)[..], &outs(0x60, &registers), &out(0x61, 0x29)].concat()
}

/// An AVT after a few frames of `cells`. Every line of every glyph is its first and last dots.
fn showing(program: &[&[u8]], cells: &[u8]) -> Hds200 {
    let mut board = Hds200::concept_avt().running(program).holding(0x8000, cells);
    board.fit_rom("glyphs", &[!0x81; 0x4000]).unwrap();
    board.run_until(MILLISECOND * 60);
    board
}

#[test]
fn both_widths_run_at_60_hertz() {
    for (pins, registers, width) in [(0x08, NARROW, 720), (0x18, WIDE, 1188)] {
        let (mut board, mut picture) =
            (showing(&[&video(pins, registers)], &[]), Picture::default());
        let before = board.frames();
        board.run_until(MILLISECOND * 1060);
        board.draw(&mut picture);
        assert_eq!((board.frames() - before, picture.width(), picture.height()), (60, width, 350));
        assert_eq!(board.screen().rows[24].cells.len(), width / 9);
    }
}

#[test]
fn attributes_shape_the_dots_and_only_graphics_join() {
    let cells = [0x00, b'a', 0x40, b'a', 0x80, b'a', 0x14, b'a', 0x00, 0xF1, 0x01, 0x1F];
    let board = showing(&[&video(0x08, NARROW)], &cells);
    assert_eq!(board.samples(0, 6), ".+......+.#......#+.++++++..........++......+++......+");
    assert_eq!(&board.samples(12, 4)[27..], "+++++++++");
    let last = board.screen().rows[0].cells[5];
    assert_eq!((last.glyph, last.address), (0x11F, 0x800B));
}

#[test]
fn pins_reverse_the_screen_and_brighten_protected_cells() {
    let protected = |pins| {
        let screen = showing(&[&video(pins, NARROW)], &[0x20, b'a']).screen();
        (screen.inverted, screen.rows[0].cells[0].enhancements)
    };
    assert_eq!(protected(0x00), (true, Enhancements::empty()));
    assert_eq!(protected(0x48), (false, Enhancements::BOLD));
}

#[test]
fn the_cursor_inverts_its_cell() {
    let board = showing(&[&video(0x08, NARROW), &out(0x64, 81), &out(0x61, 0x31)], &[]);
    assert_eq!(board.screen().cursor, Some(Position { row: 1, column: 1 }));
    assert_eq!(board.samples(14, 2), ".+......++.++++++.");
}

#[test]
fn each_model_pages_its_rom_in_its_own_way() {
    for (mut board, select, page) in
        [(Hds200::original(), out(0x4E, 0x04), 1), (Hds200::concept_avt(), out(0x80, 7), 7)]
    {
        let mut rom = vec![0; 0x6000 + page * 0x2000];
        rom[0x4000 + page * 0x2000] = 0xA5;
        board.fit_rom("program", &rom).unwrap();
        let (mut board, name) = (board.running(&[&select]), (page as u32) << 16 | 0x4000);
        assert_eq!((board.peek(0x4000), board.peek(name)), (0, 0xA5));
        board.run_until(MILLISECOND);
        assert_eq!((board.peek(0x4000), board.locate(0x4000)), (0xA5, name));
        assert!(board.fit_rom("program", &[&rom[..], &[0]].concat()).is_err());
    }
}

#[test]
fn ram_is_only_where_it_is_fitted() {
    let places = [0x6000, 0x6800, 0x7000, 0x7800, 0xBFFF, 0xC000];
    let kept = |board: Hds200| {
        let mut board = board.running(&[&places.map(|address| store(address, 1)).concat()]);
        board.run_until(MILLISECOND);
        assert_eq!(board.nvm().unwrap()[0], 1);
        places.map(|address| board.peek(address.into()))
    };
    assert_eq!(kept(Hds200::original()), [0xFF, 1, 1, 0xFF, 1, 0xFF]);
    assert_eq!(kept(Hds200::original().with("expansion", "on"))[5], 1);
    assert_eq!(kept(Hds200::concept_avt().with("pages", "4")), [1, 1, 1, 1, 1, 0xFF]);
}

#[test]
fn the_dma_holds_the_cpu_and_a_copied_cell_is_traced_to_its_source() {
    let copy = [0x54, 0xCE, 0x50, 0xCE, 0x82, 0x7D, 0, 0x90, 159, 0, 0xAD, 0, 0x70, 0xCF, 0x87];
    let board = Hds200::original().running(&[&video(0x08, NARROW), &outs(0x00, &copy)]);
    let mut board = board.holding(0x9002, &[0, b'x']);
    assert_eq!(board.clone().cycles(CycleKind::Write, MILLISECOND).len(), 160);
    assert_eq!(board.cycles(CycleKind::Hold, MILLISECOND)[0].delay.0, 3 + 160 * 4);
    board.run_until(MILLISECOND * 60);
    let cell = board.screen().rows[0].cells[1];
    assert_eq!((cell.glyph, cell.address), (b'x'.into(), 0x9003));
}

/// The keyboard's channel, enabled at its rate and framing.
fn keyboard_line() -> Vec<u8> {
    [&outs(0x48, &[0x03, 0x0F])[..], &out(0x49, 0x88), &out(0x4A, 0x05)].concat()
}

#[test]
fn keys_are_encoded_and_repeat() {
    let codes = |keys: &[u16], milliseconds| {
        // in a,(0x49); rrca; jr nc,$-3; in a,(0x4b); jr $-7
        let poll = [0xDB, 0x49, 0x0F, 0x30, 0xFB, 0xDB, 0x4B, 0x18, 0xF7];
        let mut board = Hds200::concept_avt().running(&[&keyboard_line(), &poll]);
        board.run_until(MILLISECOND);
        for &position in keys {
            board = board.after(Control::Key { position, down: true });
        }
        let reads = board.cycles(CycleKind::Input, MILLISECOND * milliseconds).into_iter();
        reads.filter(|it| it.address as u8 == 0x4B).map(|it| it.data as u8).collect::<Vec<_>>()
    };
    assert_eq!(codes(&[0x100, 0x32, 0x61, 0x83], 20), b"@A\xC3");
    assert_eq!(codes(&[0x102, 0x63, 0x5B, 0x20, 0x31], 30), b"\x03\x1B\x001");
    assert_eq!((codes(&[0x61], 600), codes(&[0xB9], 600)), (b"aaa".to_vec(), vec![0xB9]));
}

#[test]
fn a_command_lights_lamps_and_rings_the_bell() {
    let mut board = Hds200::concept_avt().running(&[&keyboard_line(), &out(0x4B, 0x21)]);
    let mut events = Vec::new();
    board.run_until(MILLISECOND * 6);
    board.drain_events(&mut events);
    assert_eq!(board.lamps().iter().map(|lamp| lamp.lit).collect::<Vec<_>>(), [false, true]);
    assert_eq!((events.len(), events[0].what), (1, Happening::Tone(Some(Hertz(786)))));
}

#[test]
fn modem_lines_and_interrupts_reach_the_input_pins() {
    let ready_to_send = [out(0x42, 0x04), out(0x45, 0x01)].concat();
    let program = [&input(0x2D)[..], &out(0x2E, 0x02), &ready_to_send, &input(0x2D), &input(0x4D)];
    let board = Hds200::original().running(&program);
    let board = board.after(Control::Line { port: 1, input: LineInput::Loopback(true) });
    assert_eq!(board.inputs(MILLISECOND), [0xFE, 0xEC, 0xFF]);
}
