//! Memory, interrupts, the keyboard, both ports and the printer, as a program finds them.

use glasstty_core::board::Happening;
use glasstty_core::paper::Pitch;
use glasstty_core::serial::{LineEvent, LineInput};

use super::*;

fn events(mut board: HpPaged, end: Ticks) -> Vec<Event> {
    let mut events = Vec::new();
    board.run_until(end);
    board.drain_events(&mut events);
    events
}

#[test]
fn each_page_has_its_own_bytes_and_names() {
    let mut image = vec![0; 0x1A000];
    image[0x16001] = 3;
    let fill = (4..8).flat_map(|page| [&out(0x00, page)[..], &store(0xA001, page)].concat());
    let program: Vec<u8> = fill.chain([0x76]).collect();
    image[..program.len()].copy_from_slice(&program);
    let mut board = a();
    board.fit_rom("program", &image).unwrap();
    board.run_until(SOON);
    assert_eq!([3, 4, 5, 6, 7].map(|page| board.peek(page << 16 | 0xA001)), [3, 4, 5, 6, 7]);
    assert_eq!([0xA801, 0xE000].map(|address| board.locate(address)), [0x7A001, 0xE000]);
    assert_eq!(board.nvm().unwrap()[1], 7);
    assert!(board.fit_rom("program", &[0; 0x1A001]).is_err());
}

#[test]
fn faults_reach_into_any_page_of_their_kind() {
    let mut board = a()
        .after(Control::Fault(Fault::RomBit { address: 0x2A000, bit: 0 }))
        .after(Control::Fault(Fault::RamBit { address: 0x5A000, bit: 1, level: true }));
    assert_eq!([0x1A000, 0x2A000, 0x5A000].map(|name| board.peek(name)), [0xFF, 0xFE, 0x02]);
    assert!(board.operate(&Control::Fault(Fault::RomBit { address: 0x4A000, bit: 0 })).is_err());
}

#[test]
fn the_frame_flag_interrupts_until_it_is_cleared() {
    for (control, lines) in [(0x00, 415), (0x02, 498)] {
        let mut rom = [&out(0x10, control)[..], &[0xFB, 0x76, 0x18, 0xFC]].concat(); // ei; halt; jr
        rom.resize(0x38, 0);
        rom.extend([0xD3, 0x08, 0xC9]); // out (8),a; ret
        let mut board = a().running(&[&rom]);
        let taken = board.cycles(CycleKind::Acknowledge, Ticks((416 + 2 * lines) * LINE));
        let taken: Vec<_> = taken.iter().map(|cycle| CPU.ticks(cycle.at).0 / LINE).collect();
        assert_eq!(taken, [415, 415 + lines, 415 + 2 * lines]);
    }
}

#[test]
fn each_uart_has_its_own_bit_of_the_causes() {
    for (port, cause) in [(0, 0x82), (1, 0x84)] {
        let settings = [(3, 0x80), (0, 12), (3, 0x03), (1, 0x01)];
        let program = settings.map(|(register, data)| out(0x20 + 8 * port + register, data));
        let mut board = a().running(&[program.as_flattened(), &input(0x08), &[0x18, 0xFC]]);
        board.run_until(SOON);
        let board = board.after(Control::Line { port, input: LineInput::Bytes(vec![b'x']) });
        let mut causes = board.inputs(Ticks(40 * LINE));
        causes.dedup();
        assert_eq!(causes, [0x80, cause]);
    }
}

#[test]
fn keys_wait_in_order_and_one_that_finds_the_queue_full_is_reported_late() {
    let taps = (0..8).rev().flat_map(|position| [(position, true), (position, false)]);
    let moves = taps.chain([(0x41, true)]);
    let board =
        moves.fold(a(), |board, (position, down)| board.after(Control::Key { position, down }));
    let expected: Vec<u8> =
        (0..8).rev().flat_map(|key| [key | 0x80, key]).chain([0xC1, 0xFF]).collect();
    assert_eq!(board.running(&[&input(0x30).repeat(18)]).inputs(SOON), expected);
}

#[test]
fn tones_last_until_silenced_and_a_click_for_4_ms() {
    let program: [&[u8]; 4] = [&out(0x31, 12), &out(0x32, 0), &out(0x31, 15), &out(0x32, 0)];
    for (board, pitch) in [(a(), 440), (b(), 778)] {
        let events = events(board.running(&program), FRAME);
        let tones = [Some(Hertz(pitch)), None, Some(Hertz(1000)), None].map(Happening::Tone);
        assert_eq!(events.iter().map(|event| event.what).collect::<Vec<_>>(), tones);
        assert_eq!(events[3].at - events[2].at, Ticks(103_086));
    }
}

#[test]
fn the_2392a_knows_its_options_and_prints_through_the_parallel_module() {
    let options = |board: HpPaged| board.running(&[&input(0x08), &input(0x2B)]).inputs(SOON);
    assert_eq!(options(b()), [0x20, 0x00]);
    assert_eq!(options(b().with("module", "none").with("pages", "8")), [0x40, 0xFF]);

    let board =
        b().with("module", "parallel").running(&[&out(0x40, 0xC1), &out(0x40, 2), &input(0x40)]);
    assert_eq!(board.clone().inputs(SOON), [1]);
    let sent =
        [0xC1, 2].map(|byte| Happening::Line(1, LineEvent::TerminalSent { byte, consumed: false }));
    assert_eq!(events(board, FRAME).iter().map(|event| event.what).collect::<Vec<_>>(), sent);
}

/// A 2626A whose printer font gives each glyph its own number as its first column.
fn printing(program: &[&[u8]]) -> HpPaged {
    let mut board = a().running(program);
    let glyph = |number: u16| [&number.to_le_bytes()[..], &[0; 34]].concat();
    board.fit_rom("printer", &(0..1024).flat_map(glyph).collect::<Vec<_>>()).unwrap();
    board
}

#[test]
fn the_printers_controller_makes_dots_of_each_set_and_enhancement() {
    let cells =
        [0x00, 0x40, 0x04, 0x02, 0x14].map(|attribute| [out(0x40, attribute), out(0x41, 0x41)]);
    let mut board = printing(&[cells.as_flattened().as_flattened(), &out(0x42, 3)]);
    board.run_until(FRAME * 10);
    let paper = board.paper().unwrap();
    let stripe = paper.stripes().next().unwrap();
    let columns: Vec<_> = stripe.cells.iter().map(|cell| [cell[0], cell[17]]).collect();
    assert_eq!(columns, [[0x41, 0], [0x241, 0], [0x2041, 0x2000], [0x7FBE, 0x7FFF], [0x2000; 2]]);
    assert_eq!((stripe.pitch, paper.length()), (Pitch::Compressed, 15));
}

#[test]
fn a_busy_or_faulty_printer_says_so_and_loses_the_command() {
    let program: [&[u8]; 3] = [&out(0x42, 1), &out(0x42, 1), &input(0x40)];
    let mut board = printing(&program);
    assert_eq!(board.clone().inputs(SOON), [0x01]);
    board.run_until(FRAME * 10);
    assert_eq!(board.paper().unwrap().length(), 15);
    for (name, value, status) in
        [("paper", "out", 4), ("latch", "open", 8), ("printer", "off", 0xFF)]
    {
        assert_eq!(printing(&program).with(name, value).inputs(SOON), [status]);
    }
}
