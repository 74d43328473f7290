//! The board under small programs of its own. Expected values are those of its page in `docs/`.

mod display;
mod ports;
mod timing;

use glasstty_core::probe::CycleKind;
use glasstty_core::time::Clocks;

use super::*;
use crate::rig::{FOR_EVER, Rig, input, out, store};

const LINE: u64 = 1035;
const NMI_HANDLER: usize = 0x66;
const TABLE: usize = 0x100;

const HALT: u8 = 0x76;
const NMI_ON: [u8; 2] = [0xD3, 0x89];
const RETN: [u8; 2] = [0xED, 0x45];

/// When a line begins, counting from the start of the first vertical blanking.
fn line_start(line: u64) -> Ticks {
    Ticks(line * LINE - 315)
}

impl Hp262x {
    /// Fits a ROM with a program at 0, which then loops, an NMI handler and a table.
    fn with_rom(mut self, program: &[&[u8]], handler: &[&[u8]], table: &[u8]) -> Self {
        let mut rom = [&program.concat()[..], &FOR_EVER].concat();
        rom.resize(NMI_HANDLER, HALT);
        rom.extend(handler.concat().into_iter().chain(RETN));
        rom.resize(TABLE, HALT);
        rom.extend(table);
        self.fit_rom("program", &rom).unwrap();
        self
    }

    fn ticks(&self, at: Clocks) -> Ticks {
        self.wiring.model.cpu().ticks(at)
    }

    fn line_of(&self, at: Clocks) -> u64 {
        (self.ticks(at).0 + 315) / LINE
    }
}

/// Bytes from a fixed xorshift sequence.
fn noise(mut seed: u32, length: usize) -> Vec<u8> {
    let next = move || {
        seed ^= seed << 13;
        seed ^= seed >> 17;
        seed ^= seed << 5;
        (seed >> 8) as u8
    };
    std::iter::repeat_with(next).take(length).collect()
}

#[test]
fn random_roms_run_the_same_in_one_piece_in_slices_and_by_steps() {
    use glasstty_core::serial::LineInput;
    let end = line_start(3 * 415);
    for seed in 1..=12 {
        // Half of the instructions are `out`, so that every port is reached.
        let groups = noise(seed, 0xC000);
        let groups = groups.as_chunks().0.iter();
        let rom: Vec<u8> = groups
            .flat_map(|&[a, b, c, d, e, _]| [0x3E, a, 0xD3, b | 0x80, c & 0x3F, d & e])
            .collect();
        let board = if seed % 2 == 0 { Hp262x::hp2622a() } else { Hp262x::hp2621b() };
        let mut whole = board
            .with("dma-start", ["0", "1034", "400"][seed as usize % 3])
            .after(Control::Line { port: 0, input: LineInput::Bytes(noise(seed, 100)) });
        whole.fit_rom("program", &rom).unwrap();
        let (mut sliced, mut stepped) = (whole.clone(), whole.clone());

        whole.run_until(end);
        (0..end.0).step_by(333).chain([end.0]).for_each(|until| sliced.run_until(Ticks(until)));
        stepped.cycles(CycleKind::Fetch, end);
        assert!(whole == sliced && whole == stepped, "seed {seed}");

        let mut picture = Picture::default();
        whole.draw(&mut picture);
        assert_eq!(picture.height(), 15 * whole.screen().rows.len());
    }
}

#[test]
fn a_wrong_setting_is_refused_by_name_and_changes_nothing() {
    let mut board = Hp262x::hp2621b();
    for (name, value, message) in [
        ("cmos-waits", "16", "`16` is not a value of `cmos-waits`; use a number from 0 to 15"),
        ("dma-length", "1", "from 720 to 1035"),
        ("copy-bit", "always", "use bank, code-bit-7, never"),
        ("key-diodes", "0x70,0x80", "`0x80` is not"),
        ("paper", "-1", "loaded, out, or the lines left"),
        ("battery", "flat", "no setting `battery`"),
    ] {
        let refusal = board.operate(&Control::Set { name: name.into(), value: value.into() });
        let refusal = refusal.unwrap_err().to_string();
        assert!(refusal.contains(message), "{refusal}");
    }
    assert!(board == Hp262x::hp2621b());
}
