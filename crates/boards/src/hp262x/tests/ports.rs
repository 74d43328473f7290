//! Memories, the keyboard, the bell, the serial line and the printer, as a program finds them.

use glasstty_core::board::Happening;
use glasstty_core::serial::{LineInput, ModemInputs};

use super::*;

const SOON: Ticks = Ticks(3 * LINE);

fn pressing(board: Hp262x, keys: &[u16]) -> Hp262x {
    keys.iter().fold(board, |board, &position| board.after(Control::Key { position, down: true }))
}

/// What port 80 reads in the first three NMIs: on the 2622A, with the line counter at 4, 4 and 12.
fn scanned(board: Hp262x, column: u8) -> Vec<u8> {
    let program: [&[u8]; 2] = [&out(0xB8, 0x10 | column), &NMI_ON];
    board.with_rom(&program, &[&input(0x80)], &[]).inputs(line_start(31))[..3].to_vec()
}

#[test]
fn the_shift_register_holds_a_column_in_line_12() {
    for key in 0x38..0x40 {
        let board = pressing(Hp262x::hp2622a(), &[key, 0x30, 0x47]);
        assert_eq!(scanned(board, 7)[2], !(1 << (key % 8)));
    }
}

#[test]
fn the_shift_register_moves_on_a_bit_with_each_line() {
    let program: [&[u8]; 2] = [&out(0xB8, 0x17), &NMI_ON];
    // `ld b,11; djnz $` passes one scan line.
    let handler: [&[u8]; 3] = [&input(0x80), &[0x06, 11, 0x10, 0xFE], &input(0x80)];
    let board = pressing(Hp262x::hp2622a(), &[0x3A]).with_rom(&program, &handler, &[]);
    assert_eq!(board.inputs(line_start(24))[4..], [!0x04, !0x02]);
}

#[test]
fn the_2621bs_latch_holds_a_column_at_every_nmi() {
    assert_eq!(scanned(pressing(Hp262x::hp2621b(), &[0x40, 0x47]), 8)[1..], [0x7E, 0x7E]);
}

#[test]
fn diodes_ghosts_and_the_order_of_bits_can_be_chosen() {
    let three_corners = || pressing(Hp262x::hp2622a(), &[0x08, 0x10, 0x13]);
    assert_eq!(scanned(three_corners(), 1)[2], !0x01);
    assert_eq!(scanned(three_corners().with("key-ghosts", "on"), 1)[2], !0x09);
    let board = Hp262x::hp2622a().with("key-diodes", "0x71").with("key-order", "bit-7");
    assert_eq!(scanned(board.with("key-level", "high"), 14)[2], 0x40);
}

#[test]
fn the_bell_sounds_at_778_hertz_while_its_counter_is_not_cleared() {
    let mut board = Hp262x::hp2622a().running(&[&out(0xB8, 0x00), &out(0xB8, 0x10)]);
    board.run_until(SOON);
    let mut events = Vec::new();
    board.drain_events(&mut events);
    let tone = |clock: u64, pitch| Event { at: Ticks(7 * clock), what: Happening::Tone(pitch) };
    assert_eq!(events, [tone(16, Some(Hertz(778))), tone(34, None)]);
}

#[test]
fn the_cmos_keeps_four_bits_unless_it_is_protected() {
    let program: [&[u8]; 2] = [&out(0x7F, 0x35), &input(0x7F)];
    assert_eq!(Hp262x::hp2622a().running(&program).inputs(SOON), [0xF5]);
    let board = Hp262x::hp2622a().with("cmos-write-enable", "a8-3").with("open-bus", "0");
    assert_eq!(board.running(&program).inputs(SOON), [0x00]);
}

#[test]
fn a_flat_battery_spoils_the_cmos_for_the_cpu_but_not_the_stored_image() {
    let reads: Vec<u8> = (0..16).flat_map(input).collect();
    let mut good = Hp262x::hp2622a().running(&[&reads]);
    good.load_nvm(&[7; 128]).unwrap();
    let flat = good.clone().with("battery", "flat");
    assert_eq!(flat.nvm().unwrap(), [7; 128]);
    assert_eq!(good.inputs(SOON), [0xF7; 16]);
    assert!(flat.inputs(SOON).iter().filter(|&&cell| cell != 0xF7).count() > 8);
}

#[test]
fn the_2621b_has_switches_where_the_cmos_would_be_and_two_small_rams() {
    let switches = Control::Switches { bank: "right".into(), mask: 0x0F, bits: 0xF5 };
    let board = Hp262x::hp2621b().after(switches).holding(0xC001, &[1]).holding(0xF001, &[2]);
    assert_eq!([0xD001, 0xE001].map(|address| board.peek(address)), [1, 2]);
    assert_eq!(board.nvm(), None);
    assert_eq!(board.running(&[&input(0x01), &input(0x02)]).inputs(SOON), [0x00, 0x05]);
}

#[test]
fn injected_faults_reach_the_cpu() {
    let mut board = Hp262x::hp2621b()
        .running(&[&store(0xF010, 0x00)])
        .after(Control::Fault(Fault::RomBit { address: 1, bit: 0 }))
        .after(Control::Fault(Fault::RamBit { address: 0xF010, bit: 7, level: true }));
    board.run_until(SOON);
    assert_eq!(board.peek(0xF010), 0x81);
}

#[test]
fn a_small_chip_repeats_in_its_socket_and_an_empty_one_floats() {
    let mut board = Hp262x::hp2622a().with("empty-socket", "0x55");
    board.fit_rom("xu64", &[0xAA; 0x1000]).unwrap();
    assert_eq!([0x1FFF, 0x2000, 0x3FFF, 0x4000].map(|at| board.peek(at)), [0x55, 0xAA, 0xAA, 0x55]);
    assert!(board.fit_rom("program", &[0; 0xC001]).is_err());
}

#[test]
fn modem_lines_read_low_when_on() {
    let status = |board: Hp262x| {
        let lines = ModemInputs { cts: false, dsr: true, dcd: true, ring: false };
        let board = board.after(Control::Line { port: 0, input: LineInput::Modem(lines) });
        board.running(&[&input(0x90)]).inputs(SOON)[0]
    };
    assert_eq!([status(Hp262x::hp2622a()), status(Hp262x::hp2621b())], [0xF9, 0xE9]);
}

#[test]
fn port_e1_resets_the_acia_if_ports_are_mirrored() {
    let program: [&[u8]; 3] = [&out(0xA2, 0x09), &out(0xE1, 0), &input(0xA6)];
    assert_eq!(Hp262x::hp2622a().running(&program).inputs(SOON), [0x02]);
    assert_eq!(Hp262x::hp2622a().with("port-mirror", "off").running(&program).inputs(SOON), [0x09]);
}

#[test]
fn a_character_interrupts_in_the_middle_of_its_stop_bit() {
    // With `ei` and nothing on the bus the CPU executes `rst 0x38`, where the ROM has `halt`.
    let mut board = Hp262x::hp2622a().running(&[&out(0xA3, 0x1E), &out(0xA2, 0x09), &[0xFB]]);
    board.run_until(SOON);
    let due = board.now() + Ticks(14 * 192 * 19 / 2);
    let mut board = board.after(Control::Line { port: 0, input: LineInput::Bytes(vec![b'x']) });
    let acknowledged = board.cycles(CycleKind::Acknowledge, line_start(40))[0].at;
    assert!((due..due + Ticks(7 * 16)).contains(&board.ticks(acknowledged)));
}

#[test]
fn the_printer_works_on_while_the_cpu_does_nothing() {
    let program: [&[u8]; 5] =
        [&out(0xA2, 0x0B), &out(0x98, 0x01), &out(0x99, 0), &out(0x9B, 0x8F), &input(0x90)];
    let mut board = Hp262x::hp2621b().running(&program);
    assert_eq!(board.clone().inputs(SOON)[0] & 0x02, 0x02);
    let busy_at = [59, 62].map(|millis| {
        board.run_until(Ticks(CRYSTAL.0 * millis / 1000));
        board.is_busy()
    });
    let paper = board.paper().unwrap();
    assert_eq!((busy_at, paper.length()), ([true, false], 15));
    assert_eq!(paper.stripes().next().unwrap().cells[0][..2], [1, 0]);
}

#[test]
fn the_printers_status_shows_its_absence_and_each_fault() {
    let status =
        |name, value| Hp262x::hp2622a().with(name, value).running(&[&input(0x98)]).inputs(SOON)[0];
    assert_eq!(status("printer", "on"), 0xF0);
    assert_eq!(status("printer", "off"), 0xFF);
    assert_eq!(status("paper", "out"), 0xF4);
    assert_eq!(status("latch", "open"), 0xF8);
}
