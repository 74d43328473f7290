//! NMIs, bus requests and wait states.

use super::*;

/// `ld sp,0`
const STACK: [u8; 3] = [0x31, 0x00, 0x00];

/// Each NMI of the second frame: its line in that frame, and whether its handler sees VBLANK.
fn nmis(board: Hp262x, latch: u8, lines: u64) -> Vec<(u64, bool)> {
    let mut board = board.with_rom(&[&STACK, &out(0xA8, latch), &NMI_ON], &[&input(0x90)], &[]);
    board.run_until(line_start(415));
    let reads = board.cycles(CycleKind::Input, line_start(415 + lines));
    reads.iter().map(|read| (board.line_of(read.at) - 415, read.data & 1 == 1)).collect()
}

/// The lines of the first frame on which the display takes the bus.
fn fetch_lines(board: Hp262x) -> Vec<u64> {
    let mut board = board.running(&[]);
    let holds = board.cycles(CycleKind::Hold, line_start(416));
    holds.iter().map(|hold| board.line_of(hold.at)).collect()
}

#[test]
fn nmis_come_on_lines_4_and_12_of_every_row() {
    let rows = (0..27).flat_map(|row| [10 + 15 * row + 4, 10 + 15 * row + 12]);
    let expected: Vec<_> = [4].into_iter().chain(rows).map(|line| (line, line < 24)).collect();
    assert_eq!(nmis(Hp262x::hp2622a(), 0x20, 415), expected);
}

#[test]
fn each_board_and_rate_has_its_count_of_nmis() {
    let count = |board, latch, lines| {
        let nmis = nmis(board, latch, lines);
        (nmis.len(), nmis.iter().filter(|&&(_, blanking)| blanking).count())
    };
    assert_eq!(count(Hp262x::hp2622a(), 0x20, 415), (55, 3));
    assert_eq!(count(Hp262x::hp2622a(), 0x00, 498), (66, 14));
    assert_eq!(count(Hp262x::hp2621b(), 0x20, 415), (28, 2));
    assert_eq!(count(Hp262x::hp2621b(), 0x00, 498), (33, 7));
}

#[test]
fn enabling_the_nmi_during_its_line_gives_an_edge_and_after_it_none() {
    // `ld b,n; djnz $` takes 13 T a turn, and line 4 lasts from 546 T to 694 T.
    for (turns, first_line) in [(44, 4), (54, 14)] {
        let program: [&[u8]; 3] = [&STACK, &[0x06, turns, 0x10, 0xFE], &NMI_ON];
        let mut board = Hp262x::hp2622a().with_rom(&program, &[&input(0x90)], &[]);
        let reads = board.cycles(CycleKind::Input, line_start(16));
        assert_eq!(board.line_of(reads[0].at), first_line);
    }
}

#[test]
fn the_display_takes_the_bus_for_the_rows_that_it_will_show() {
    let both = (0..26).flat_map(|row| [10 + 15 * row + 6, 10 + 15 * row + 14]);
    assert_eq!(fetch_lines(Hp262x::hp2622a()), both.collect::<Vec<_>>());
    assert_eq!(fetch_lines(Hp262x::hp2621b()), (24..).step_by(15).take(25).collect::<Vec<_>>());
    assert_eq!(fetch_lines(Hp262x::hp2622a().with("dma-in-blanking", "on")).len(), 55);
    assert_eq!(fetch_lines(Hp262x::hp2622a().with("dma-when-off", "off")), []);
}

#[test]
fn the_bus_is_given_up_within_a_machine_cycle_and_for_the_chosen_time() {
    for (start, length) in [(0, 1035), (300, 720)] {
        let board = Hp262x::hp2622a().with("dma-start", &start.to_string());
        let mut board = board.with("dma-length", &length.to_string()).running(&[]);
        let hold = board.cycles(CycleKind::Hold, line_start(18))[0];
        let raised = line_start(16) + Ticks(start);
        assert!((raised..raised + Ticks(5 * 7)).contains(&board.ticks(hold.at)));
        assert_eq!(hold.at + hold.delay, Clocks((raised.0 + length).div_ceil(7)));
    }
}

#[test]
fn wait_states_lengthen_their_own_kind_of_cycle() {
    let clocks = |board: Hp262x| {
        // 11 T each, then `ld a,(0xC000)` of 13 T.
        let mut board = board.running(&[&input(0x10), &input(0x90), &[0x3A, 0x00, 0xC0]]);
        [(); 3].map(|()| {
            let before = board.cpu.clock();
            board.step(&mut Vec::new());
            (board.cpu.clock() - before).0
        })
    };
    let a = Hp262x::hp2622a;
    assert_eq!(clocks(a()), [12, 11, 13]);
    assert_eq!(clocks(Hp262x::hp2621b()), [11, 11, 13]);
    assert_eq!(clocks(a().with("cmos-waits", "3").with("port-waits", "2")), [14, 13, 13]);
    assert_eq!(clocks(a().with("rom-waits", "1")), [14, 13, 16]);
    assert_eq!(clocks(a().with("ram-waits", "2").with("fetch-waits", "1")), [13, 12, 16]);
}
