use glasstty_core::serial::{Format, LineEvent, Parity};
use glasstty_core::time::Hertz;

use super::*;

const X1: Hertz = Hertz(3_686_400);
/// Ten bits at 9600 baud.
const CHARACTER: Ticks = Ticks(3840);
const EIGHT_BITS: u8 = 0x13;
const ONE_STOP_BIT: u8 = 0x07;

/// Channel A at 9600 baud and enabled, and then these writes.
fn chip(modes: [u8; 2], writes: &[(u8, u8)]) -> Scn2681 {
    let mut chip = Scn2681::new(Period::new(1, 1), 0x7F);
    for &(register, data) in [(0, modes[0]), (0, modes[1]), (1, 0xBB), (2, 5)].iter().chain(writes)
    {
        chip.write(register, data, Ticks::ZERO);
    }
    chip
}

fn hear(chip: &mut Scn2681, bytes: &[u8]) {
    chip.apply(0, &LineInput::Bytes(bytes.to_vec()), Ticks::ZERO);
}

fn sent(chip: &mut Scn2681, until: Ticks) -> Vec<u8> {
    while chip.next_event() <= until {
        chip.catch_up(chip.next_event());
    }
    let byte = |(_, event)| match event {
        LineEvent::TerminalSent { byte, .. } => Some(byte),
        _ => None,
    };
    chip.port_mut(0).drain_events().filter_map(byte).collect()
}

#[test]
fn rates_come_from_either_set_or_from_the_timer() {
    let rate = |writes: &[(u8, u8)]| {
        let chip = chip([EIGHT_BITS, ONE_STOP_BIT], writes);
        chip.port(0).receive_format().unwrap().bit.frequency(X1).0
    };
    let set = |control| [0x00, 0x11, 0x33, 0xAA, 0xCC].map(|it| rate(&[(4, control), (1, it)]));
    assert_eq!((set(0), set(0x80)), ([50, 110, 200, 7200, 38400], [75, 110, 150, 1800, 19200]));
    assert_eq!(rate(&[(4, 0x60), (6, 0), (7, 32), (1, 0xDD)]), 3600);
}

#[test]
fn a_fifth_character_replaces_the_fourth_and_rts_drops_before_that() {
    let mut chip = chip([0x80 | EIGHT_BITS, ONE_STOP_BIT], &[(0xE, 1)]);
    hear(&mut chip, b"abcde");
    assert_eq!((chip.read(1, CHARACTER * 3), chip.outputs()), (0x0F, 0xFE));
    assert_eq!((chip.read(1, CHARACTER * 5), chip.outputs()), (0x1F, 0xFF));
    assert_eq!([(); 4].map(|()| chip.read(3, CHARACTER * 5)), *b"abce");
    assert_eq!((chip.outputs(), chip.port(0).overruns()), (0xFE, 1));
}

#[test]
fn errors_go_with_their_character_or_add_up_in_block_mode() {
    for (block_mode, afterwards) in [(0, 0), (0x20, 0x20)] {
        let mut chip = chip([0x02 | block_mode, ONE_STOP_BIT], &[]);
        let odd = Format { parity: Parity::Odd, ..chip.port(0).receive_format().unwrap() };
        chip.apply(0, &LineInput::Format(Some(odd)), Ticks::ZERO);
        hear(&mut chip, b"a");
        let reads = [1, 3, 1].map(|register| chip.read(register, CHARACTER) & 0xF0);
        assert_eq!(reads, [0x20, 0x60, afterwards]);
    }
}

#[test]
fn a_break_interrupts_as_it_begins_and_as_it_ends() {
    let mut chip = chip([EIGHT_BITS, ONE_STOP_BIT], &[(5, 0x04)]);
    chip.apply(0, &LineInput::Break(CHARACTER * 5), Ticks::ZERO);
    assert!(chip.read(1, CHARACTER) & 0x80 != 0 && chip.interrupt());
    chip.write(2, 0x50, CHARACTER);
    assert_eq!([4, 6].map(|later| chip.read(5, CHARACTER * later) & 0x04), [0, 0x04]);
}

#[test]
fn the_transmitter_can_wait_for_cts_and_drop_rts_when_it_is_done() {
    let mut chip = chip([EIGHT_BITS, 0x30 | ONE_STOP_BIT], &[(0xE, 1), (3, b'x'), (2, 0x08)]);
    assert_eq!((sent(&mut chip, CHARACTER * 2), chip.outputs()), (vec![], 0xFE));
    chip.set_inputs(0x7E, CHARACTER * 2);
    assert_eq!((sent(&mut chip, CHARACTER * 3), chip.outputs()), (vec![b'x'], 0xFF));
    assert_eq!([(); 2].map(|()| chip.read(4, CHARACTER * 3)), [0x1E, 0x0E]);
}

#[test]
fn the_three_loops_reach_the_cable_the_cpu_or_both() {
    let outcome = |mode: u8| {
        let mut chip = chip([EIGHT_BITS, mode | ONE_STOP_BIT], &[(3, b'c')]);
        hear(&mut chip, b"h");
        (sent(&mut chip, CHARACTER * 3), chip.read(3, CHARACTER * 3))
    };
    assert_eq!(
        [0x40, 0x80, 0xC0].map(outcome),
        [(vec![b'h'], b'h'), (vec![], b'c'), (vec![b'h'], 0)]
    );
}

#[test]
fn the_counter_is_ready_at_zero_and_the_timer_once_a_cycle() {
    let mut counter = chip([0, 0], &[(4, 0x30), (7, 10)]);
    counter.read(0xE, Ticks::ZERO);
    assert_eq!((counter.next_event(), counter.read(7, Ticks(48))), (Ticks(160), 7));
    assert_eq!((counter.read(5, Ticks(176)) & 0x08, counter.read(6, Ticks(176))), (0x08, 0xFF));

    let mut timer = chip([0, 0], &[(4, 0x60), (7, 10), (5, 0x08)]);
    timer.catch_up(Ticks(25));
    assert!(timer.interrupt());
    timer.read(0xF, Ticks(25));
    assert_eq!((timer.interrupt(), timer.next_event()), (false, Ticks(40)));
}

#[test]
fn output_pins_can_show_the_channels_readiness() {
    assert_eq!(chip([EIGHT_BITS, ONE_STOP_BIT], &[(0xE, 0x38), (0xD, 0x50)]).outputs(), 0x97);
}
