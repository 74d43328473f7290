use super::*;

/// Four rows of ten lines and 80 cells, in a buffer of 1,024. A line is 112 clocks, and 25 are blank.
const SMALL: [u8; 15] = [0x48, 0x23, 0x24, 0x07, 3, 79, 0x09, 0x28, 0, 0, 0, 0, 0x7F, 0x7F, 0];

/// A chip in vertical blanking, with these registers changed and then these writes.
fn chip(changes: &[(usize, u8)], writes: &[(u8, u8)]) -> Scn2674 {
    let (mut chip, mut registers) = (Scn2674::new(Period::new(1, 1)), SMALL);
    changes.iter().for_each(|&(number, data)| registers[number] = data);
    registers.into_iter().for_each(|data| chip.write(0, data, Ticks::ZERO));
    frame(&mut chip);
    for &(register, data) in [(1, 0x39), (1, 0x5F)].iter().chain(writes) {
        chip.write(register, data, Ticks::ZERO);
    }
    chip
}

/// At 0100, a table of rows at 0200 (double top), 0030 (double bottom), 0000 and 0000.
fn table(address: u16) -> u8 {
    [0x00, 0x82, 0x30, 0xC0].get(usize::from(address - 0x100)).copied().unwrap_or(0)
}

fn frame(chip: &mut Scn2674) -> Vec<Row> {
    std::iter::from_fn(|| chip.scan(table)).collect()
}

fn starts(chip: &mut Scn2674) -> Vec<u16> {
    frame(chip).iter().map(|row| row.address).collect()
}

#[test]
fn a_frame_is_its_porches_its_sync_and_its_rows() {
    let mut chip = chip(&[], &[]);
    let first_row = chip.next_scan();
    frame(&mut chip);
    assert_eq!((chip.next_scan() - first_row, chip.raster().picture), (Ticks(112 * 65), 25..65));
}

#[test]
fn rows_follow_on_and_wrap_to_the_buffers_first_address() {
    let mut chip = chip(&[(8, 0x10)], &[(2, 0xA0), (3, 0x03)]);
    assert_eq!(starts(&mut chip), [0x3A0, 0x3F0, 0x50, 0xA0]);
}

#[test]
fn a_new_screen_start_takes_effect_at_the_next_row() {
    let mut chip = chip(&[], &[]);
    chip.scan(table);
    chip.write(2, 7, Ticks::ZERO);
    assert_eq!((starts(&mut chip), starts(&mut chip)[0]), (vec![7, 87, 167], 7));
}

#[test]
fn split_1_moves_its_own_row_and_split_2_the_next() {
    assert_eq!(starts(&mut chip(&[(12, 1)], &[(7, 0x42)])), [0, 0x200, 0x250, 0x2A0]);
    assert_eq!(starts(&mut chip(&[(13, 1)], &[(7, 0x82)])), [0, 80, 0x200, 0x250]);
}

#[test]
fn a_row_table_gives_addresses_and_sizes_and_moves_screen_start_2() {
    let mut chip = chip(&[(0, 0xC8)], &[(7, 1), (1, 0x12), (0, 0xA4)]);
    let rows = frame(&mut chip);
    let found: Vec<_> = rows.iter().map(|row| (row.address, row.glyph_line(9))).collect();
    assert_eq!((found, chip.read(6)), (vec![(0x200, 4), (0x30, 9), (0, 9), (0, 9)], 8));
    assert_eq!([rows[1].size, rows[2].size], [RowSize::DoubleBottom, RowSize::Normal]);
}

#[test]
fn double_height_alternates_from_one_split_to_the_next() {
    use RowSize::*;
    let rows = frame(&mut chip(&[(12, 1), (13, 3), (14, 0x90)], &[]));
    let sizes: Vec<_> = rows.iter().map(|row| row.size).collect();
    assert_eq!(sizes, [Normal, DoubleTop, DoubleBottom, DoubleWidth]);
}

#[test]
fn a_soft_scroll_cuts_its_first_row_and_adds_part_of_another() {
    let rows = frame(&mut chip(&[(12, 0x81), (13, 0x82), (14, 2)], &[]));
    let lines: Vec<_> = rows.iter().map(|row| (row.first_line, row.lines)).collect();
    assert_eq!(lines, [(0, 10), (3, 7), (0, 10), (0, 3), (0, 10)]);
}

#[test]
fn only_enabled_causes_interrupt_and_each_is_cleared_by_its_bit() {
    let mut chip = chip(&[(12, 2)], &[(1, 0x70)]);
    frame(&mut chip);
    assert_eq!((chip.read(0), chip.read(1), chip.interrupt()), (0x10, 0x3C, true));
    chip.write(1, 0x50, Ticks::ZERO);
    assert_eq!((chip.read(1), chip.interrupt()), (0x2C, false));
}

#[test]
fn a_delayed_command_moves_the_cursor_and_is_ready_later() {
    let mut chip = chip(&[(10, 20)], &[(1, 0x62), (1, 0xA9), (1, 0xBB)]);
    assert_eq!((chip.read(4), chip.read(1)), (20, 0));
    chip.finish_command(chip.next_event());
    assert_eq!((chip.read(1), chip.interrupt()), (0x22, true));
}

#[test]
fn the_cursor_blinks_twice_as_fast_as_characters() {
    let mut chip = chip(&[], &[]);
    let (mut phases, mut changes) = ([chip.cursor_is_lit(), chip.blink()], [0, 0]);
    for _ in 0..128 {
        frame(&mut chip);
        let before = std::mem::replace(&mut phases, [chip.cursor_is_lit(), chip.blink()]);
        changes = [0, 1].map(|which| changes[which] + u8::from(phases[which] != before[which]));
    }
    assert_eq!(changes, [8, 4]);
}
