//! A ROM that refills random rows by NMI and DMA, from a page of ROM, through a row table.

use std::collections::BTreeSet;
use std::fs;

use glasstty_boards::AnyBoard;
use glasstty_core::picture::Picture;

const ROWS: usize = 25;
/// Rows take turns in this many buffers of 132 cells.
const BUFFERS: usize = 5;
const ROW_TABLE: u16 = 0x3BC0;
const CONCEALED: u8 = 0x04;
/// One frame in each phase of the cursor's and the characters' blinking.
const FRAMES: [u64; 4] = [8, 24, 40, 56];

pub(crate) fn pixels_agree_at_80_columns() {
    compare(0x08, [0x6B, 0x23, 0xA4, 0x07, 0x18, 0x4F, 0x0D, 0x2C, 0x00, 0xF0]);
}

pub(crate) fn pixels_agree_at_132_columns_reversed() {
    compare(0x10, [0x6B, 0x37, 0xBE, 0x07, 0x18, 0x83, 0xCD, 0x2C, 0x00, 0xF0]);
}

/// MAME names the attribute that conceals but draws the glyph, so ours is given cells without it.
fn compare(low_pins: u8, registers: [u8; 10]) {
    let mut random = fastrand::Rng::with_seed(200);
    let [glyphs, cells] =
        [(); 2].map(|()| -> Vec<u8> { (0..0x2000).map(|_| random.u8(..)).collect() });
    let mut revealed = cells.clone();
    revealed.iter_mut().step_by(2).for_each(|attribute| *attribute &= !CONCEALED);

    let program = program(low_pins, registers);
    let ours = in_glasstty(&[&program[..], &revealed].concat(), &glyphs);
    let theirs = in_mame(&[program, cells].concat(), &glyphs);
    assert_eq!((ours.len(), theirs.len()), (FRAMES.len(), FRAMES.len()));
    for (our, their) in ours.iter().zip(&theirs) {
        let first_difference = our.iter().zip(their).position(|(our, their)| our != their);
        assert_eq!((our.len(), first_difference), (their.len(), None));
    }
}

/// All but the last page of the ROM, which holds the cells.
fn program(low_pins: u8, registers: [u8; 10]) -> Vec<u8> {
    let outs = |port: u8, bytes: &[u8]| -> Vec<u8> {
        bytes.iter().flat_map(|&data| [0x3E, data, 0xD3, port]).collect()
    };
    let [table_low, table_high] = ROW_TABLE.to_le_bytes();
    let rewind =
        [&outs(0x66, &[table_low])[..], &outs(0x67, &[table_high]), &[0x21, 0x00, 0x10]].concat();
    let start = [
        &[0x31, 0x00, 0xC0, 0xED, 0x56][..], // ld sp,0xc000; im 1
        &[0x21, 0x00, 0x08, 0x11, 0x80, 0x77, 0x01, 100, 0], // the row table, for
        &[0xED, 0xB0],                       // ldir
        &outs(0x2E, &[low_pins]),
        &outs(0x4E, &[0x14]),
        &outs(0x00, &[0x54, 0xCE, 0x50, 0xCE, 0x82]),
        &outs(0x61, &[0x00]),
        &outs(0x60, &registers),
        &outs(0x64, &[140]),
        &rewind,
        &outs(0x61, &[0x39, 0x70]),
        &[0xFB, 0x76, 0x18, 0xFD], // ei; halt; jr $-1
    ];
    // NMIs are let through only now, when there is a script for them in HL.
    let blanking = [&outs(0x61, &[0x50])[..], &outs(0x4F, &[0x10]), &rewind, &[0xFB, 0xC9]]; // ei; ret
    let row_begins = [0x01, 0x00, 10, 0xED, 0xB3, 0xED, 0x45]; // ld bc,0x0a00; otir; retn

    let buffer = |row: usize| (row % BUFFERS * 132) as u16;
    let table =
        (0..ROWS).map(|row| buffer(row).to_le_bytes()).flat_map(|[low, high]| [low, 0, high, 0]);
    let copies = (2..ROWS + 2).map(|row| row % ROWS).flat_map(|row| {
        let words =
            [0x4000 + 264 * row as u16, 2 * u16::from(registers[5]) + 1, 0x7000 + 2 * buffer(row)];
        let [source, length, destination] = words.map(u16::to_le_bytes);
        [&[0x7D][..], &source, &length, &[0xAD], &destination, &[0xCF, 0x87]].concat()
    });

    let mut rom = vec![0; 0x6000];
    for (address, bytes) in [
        (0x0000, vec![0xC3, 0x00, 0x01]),
        (0x0038, blanking.concat()),
        (0x0066, row_begins.to_vec()),
        (0x0100, start.concat()),
        (0x0800, table.collect()),
        (0x1000, copies.collect()),
    ] {
        rom[address..][..bytes.len()].copy_from_slice(&bytes);
    }
    rom
}

/// The frames' samples, sorted, since the two count their first frames differently.
fn in_glasstty(rom: &[u8], glyphs: &[u8]) -> BTreeSet<Vec<u8>> {
    let mut board = AnyBoard::new("hds200").unwrap();
    board.fit_rom("program", rom).unwrap();
    board.fit_rom("glyphs", glyphs).unwrap();
    let mut picture = Picture::default();
    let samples = FRAMES.map(|frame| {
        let moment = glasstty_core::time::Ticks(board.crystal().0 * frame / 60);
        board.run_until(moment);
        board.draw(&mut picture);
        picture.samples().to_vec()
    });
    samples.into()
}

fn in_mame(rom: &[u8], glyphs: &[u8]) -> BTreeSet<Vec<u8>> {
    let chips = ["u78.bin", "u79.bin", "u80.bin", "u81.bin"].into_iter().zip(rom.chunks(0x2000));
    let [first, .., last] = FRAMES;
    let script = format!(
        "local screen = manager.machine.screens[':screen']
         emu.register_frame_done(function()
             local frame = screen:frame_number()
             if frame % 16 ~= {first} then return end
             local file = io.open(frame .. '.pixels', 'wb')
             file:write((screen:pixels()))
             file:close()
             if frame == {last} then os.exit(0) end
         end)"
    );
    let (folder, _) = crate::run_mame("hds200", chips.chain([("u56.bin", glyphs)]), &script);
    let grey = |frame| {
        let pixels = fs::read(folder.path().join(format!("{frame}.pixels"))).unwrap();
        pixels.into_iter().skip(1).step_by(4).collect()
    };
    FRAMES.map(grey).into()
}
