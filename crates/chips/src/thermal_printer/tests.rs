use super::*;

/// A crystal with whole ticks in a head step (25) and in a millisecond (108).
const CRYSTAL: Hertz = Hertz(108_000);
const SECOND: Ticks = Ticks(CRYSTAL.0);

fn sent(writes: &[(u8, u8)]) -> ThermalPrinter {
    let mut printer = ThermalPrinter::new(CRYSTAL);
    writes.iter().for_each(|&(register, data)| printer.write(register, data, Ticks::ZERO));
    printer
}

/// Runs until the mechanism rests, and returns when that was.
fn finish(printer: &mut ThermalPrinter) -> Ticks {
    let mut now = Ticks::ZERO;
    while printer.next_event() != Ticks::NEVER {
        now = printer.next_event();
        printer.catch_up(now);
    }
    now
}

/// The paper step, column and dots of everything burnt.
fn marks(printer: &ThermalPrinter) -> Vec<(u32, usize, u16)> {
    let stripes = printer.paper().stripes().flat_map(|stripe| {
        let columns = stripe.cells.into_iter().flatten().enumerate();
        columns.map(move |(column, dots)| (stripe.top, column, dots))
    });
    stripes.filter(|&(.., dots)| dots != 0).collect()
}

#[test]
fn a_character_takes_a_120th_of_a_second_and_a_line_feed_60_ms() {
    assert_eq!(finish(&mut sent(&[(1, 0x7F); 18])) * 120, SECOND);
    assert_eq!(finish(&mut sent(&[(3, 0x8F)])), Ticks(60 * 108));
    assert_eq!(finish(&mut sent(&[(2, 36), (3, 0x02), (3, 0x03)])), Ticks(2 * 36 * 25 + 10 * 108));
}

#[test]
fn a_column_is_not_on_the_paper_before_its_time() {
    let mut printer = sent(&[(0, 0x81), (1, 0xC0)]);
    printer.catch_up(Ticks(49));
    assert_eq!(marks(&printer), []);
    printer.catch_up(Ticks(50));
    assert_eq!(marks(&printer), [(0, 0, 0x4081)]);
}

#[test]
fn going_leftwards_retraces_the_same_columns() {
    let mut printer = sent(&[(2, 5), (1, 1), (1, 2), (3, 0x8F), (3, 0x02), (1, 2), (1, 1)]);
    finish(&mut printer);
    assert_eq!(marks(&printer), [(0, 5, 0x100), (0, 6, 0x200), (15, 5, 0x100), (15, 6, 0x200)]);
}

#[test]
fn the_head_stops_at_the_edge_of_each_pitch() {
    for (pitch, last) in [(0x10, 1439), (0x11, 719), (0x12, 2375)] {
        let far_right = [(3, pitch)].into_iter().chain([(2, 255); 10]);
        let mut printer = sent(&far_right.chain([(1, 1), (3, 0x02), (1, 2)]).collect::<Vec<_>>());
        finish(&mut printer);
        assert_eq!(marks(&printer), [(0, last, 0x200)]);
    }
}

#[test]
fn the_status_warns_before_the_queue_loses_commands() {
    assert_eq!(sent(&[(1, 1); 96]).status(Ticks::ZERO), 0);
    assert_eq!(sent(&[(1, 1); 97]).status(Ticks::ZERO), NEARLY_FULL);
    let mut printer = sent(&[(1, 1); 200]);
    finish(&mut printer);
    assert_eq!(marks(&printer).len(), 128);
}

#[test]
fn the_end_of_the_roll_holds_the_queue_until_there_is_more() {
    let mut printer = sent(&[(3, 0x80 + 20), (1, 1)]);
    printer.set_paper("1", Ticks::ZERO).unwrap();
    assert_eq!((printer.status(SECOND), printer.paper().length()), (OUT_OF_PAPER, 15));
    printer.set_paper("loaded", SECOND).unwrap();
    assert_eq!((printer.status(SECOND * 2), marks(&printer)), (0, vec![(20, 0, 0x100)]));
}

#[test]
fn a_reset_drops_what_an_open_latch_held_up() {
    let mut printer = sent(&[(1, 1)]);
    printer.set_latch("open", Ticks(1)).unwrap();
    assert_eq!((printer.status(SECOND), printer.has_work()), (LATCH_OPEN, true));
    printer.write(3, 0x00, SECOND);
    printer.set_latch("closed", SECOND).unwrap();
    finish(&mut printer);
    assert_eq!((marks(&printer), printer.has_work()), (vec![], false));
}

#[test]
fn a_controllers_second_line_is_printed_on_the_way_back() {
    let mut printer = sent(&[]);
    printer.print(Pitch::Normal, &[1, 0, 2, 0], 1, Ticks::ZERO);
    let first_done = finish(&mut printer);
    printer.print(Pitch::Normal, &[3, 0, 0, 4], 0, first_done);
    // One step on, a turn, and the last column is burnt first.
    printer.catch_up(first_done + Ticks(25 + 10 * 108 + 50));
    assert_eq!(marks(&printer), [(0, 0, 1), (0, 2, 2), (1, 3, 4)]);
    finish(&mut printer);
    assert_eq!(marks(&printer)[2], (1, 0, 3));
}
