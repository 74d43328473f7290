//! MAME's `hp2622a` has no picture or DMA, but it has the CRTC's counters and the NMI.

use glasstty_boards::AnyBoard;
use glasstty_core::probe::CycleKind;
use glasstty_core::time::Ticks;

const CRYSTAL: u64 = 25_771_500;
const LINE: u64 = 1035;
const DOTS_PER_CLOCK: u64 = 7;
/// No hardware answers this port, so the ROM marks each NMI by writing VBLANK to it.
const MARK: u8 = 0xB0;

/// The dot at which a mark was made, and VBLANK.
type Mark = (u64, u8);

pub(crate) fn nmis_agree_at_60_hertz() {
    compare(0x20, 415, 55);
}

pub(crate) fn nmis_agree_at_50_hertz() {
    compare(0x00, 498, 66);
}

/// Compares 48 frames from the second on: MAME changes the rate at once, and we with the next frame.
fn compare(modem_latch: u8, lines: u64, nmis_a_frame: usize) {
    let after = |first_frame: u64, marks: Vec<Mark>| -> Vec<Mark> {
        let since = |(dot, vblank): Mark| Some((dot.checked_sub(first_frame * LINE)?, vblank));
        marks.into_iter().filter_map(since).filter(|&(dot, _)| dot < 48 * lines * LINE).collect()
    };
    let rom = test_rom(modem_latch);
    let (ours, theirs) = (after(415, in_glasstty(&rom)), after(lines, in_mame(&rom)));
    assert_eq!([ours.len(), theirs.len()], [48 * nmis_a_frame; 2]);

    // MAME stamps an output as its machine cycle begins, which is two clocks before IORQ. Beyond
    // that, either halted CPU can be anywhere in its four-clock cycle when the NMI comes, and
    // at 50 Hz the two first frames differ by a fraction of a clock more than whole ones.
    for (&(our_dot, our_vblank), &(dot, vblank)) in ours.iter().zip(&theirs) {
        let apart = (our_dot - 2 * DOTS_PER_CLOCK).abs_diff(dot);
        assert!(apart < 5 * DOTS_PER_CLOCK, "ours is at dot {our_dot} and MAME's at {dot}");
        assert_eq!(our_vblank, vblank, "VBLANK at dot {dot}");
    }
}

/// Sets the frame rate, and halts between NMIs.
fn test_rom(modem_latch: u8) -> Vec<u8> {
    let mut rom = [
        &[0x31, 0x00, 0x00][..],          // ld sp,0
        &[0x3E, modem_latch, 0xD3, 0xA8], // ld a,modem_latch; out (0xA8),a
        &[0xD3, 0x89, 0x76, 0x18, 0xFD],  // out (0x89),a; halt; jr $-1
    ]
    .concat();
    rom.resize(0x66, 0);
    rom.extend([0xDB, 0x90, 0xD3, MARK, 0xED, 0x45]); // in a,(0x90); out (MARK),a; retn
    rom.resize(0x2000, 0);
    rom
}

/// The marks of the first second.
fn in_glasstty(rom: &[u8]) -> Vec<Mark> {
    let mut board = AnyBoard::new("hp2622a").unwrap();
    board.fit_rom("program", rom).unwrap();
    let (mut cycles, mut marks) = (Vec::new(), Vec::new());
    while board.now() < Ticks(CRYSTAL) {
        board.step(&mut cycles);
        let made = cycles.drain(..).filter(|cycle| cycle.kind == CycleKind::Output);
        let made = made.filter(|cycle| cycle.address as u8 == MARK);
        marks.extend(made.map(|cycle| (cycle.at.0 * DOTS_PER_CLOCK, cycle.data as u8 & 1)));
    }
    marks
}

/// The same.
fn in_mame(rom: &[u8]) -> Vec<Mark> {
    let chips = ["1818-1685.xu63", "1818-1686.xu64", "1818-1687.xu65", "1818-1489.xu311"];
    // MAME 0.251 crashes as it shuts down with a tap installed, so the script ends it.
    let script = format!(
        "local ports = manager.machine.devices[':maincpu'].spaces['io']
         tap = ports:install_write_tap({MARK}, {MARK}, 'mark', function(_, data)
             local dot = manager.machine.time:as_ticks({CRYSTAL})
             if dot >= {CRYSTAL} then io.flush(); os.exit(0) end
             print('mark', dot, data)
         end)"
    );
    let (_, printed) = crate::run_mame("hp2622a", chips.map(|chip| (chip, rom)), &script);
    let mark = |line: &str| {
        let (dot, status) = line.strip_prefix("mark\t")?.split_once('\t')?;
        Some((dot.parse().ok()?, status.parse::<u8>().ok()? & 1))
    };
    printed.lines().filter_map(mark).collect()
}
