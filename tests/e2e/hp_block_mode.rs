//! What the HP 2626A and 2392A share, and how they differ from each other and from the 2621B.

use std::time::Duration;

use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use glasstty_machine::{Action, Machine, Memory, Report};
use glasstty_testkit::{Suite, tests};

use crate::hp2621b::{press, ready};
use crate::support::{Scratch, rows};

/// Each machine, the key that leads to its menus, and where the spare copy of its settings is.
const MACHINES: [(&str, &str, usize); 2] =
    [("hp2626a", "<Aids>", 0x400), ("hp2392a", "<System>", 0x100)];

pub(crate) fn add(suite: &mut Suite) {
    for (machine, key, spare) in MACHINES {
        let name = |test| format!("{machine}_{test}");
        suite.test(&name("recovers_from_random_bytes"), &[], move || recovers(machine, key, spare));
        suite.test(&name("keeps_older_settings"), &[], move || keeps_older_settings(machine, key));
    }
    tests!(suite, [], hp_terminals_each_follow_their_own_manual);
}

fn hp_terminals_each_follow_their_own_manual() {
    let numbers: String = (1..=130).map(|line| format!("\r\n{line}")).collect();
    // The host's bytes; then the top row and the reply of the 2621B, the 2626A and the 2392A.
    let differences: [(&str, [(&str, &str); 3]); 6] = [
        // Only the later two have a name.
        ("\x1b*s^\x11\x1bH\x1bJ", [("", ""), ("", "2626A\r"), ("", "2392A\r")]),
        // They hold 48, 119 and 96 lines.
        (&(numbers + "\x1bH"), [("83", ""), ("12", ""), ("35", "")]),
        // Cursor up stops at the top of memory, or wraps.
        ("a\x1bAb", [("ab", ""), ("a", ""), ("a", "")]),
        // Insert line leaves the cursor's column, or goes to the margin.
        ("ab\x1bLc", [("  c", ""), ("c", ""), ("c", "")]),
        // Only the 2626A's cursor skips a transmit-only field. The 2621B has no fields.
        ("\x1b{a\x1b]\x1b[b\x1b]\x1bW\x1bhx", [("xb", ""), ("ax", ""), ("xb", "")]),
        // The 2621B knows no `ESC )`, the 2392A always draws lines, and the 2626A must be told to.
        ("\x1b)@\x0e,", [("@,", ""), (",", ""), ("─", "")]),
    ];
    for (host, results) in differences {
        for (machine, (row, sent)) in ["hp2621b", "hp2626a", "hp2392a"].into_iter().zip(results) {
            let dump = Scratch::new().send(machine, host, &[]);
            assert_eq!((rows(&dump)[0], &dump["sent"]), (row, &sent.into()), "{machine}: {host:?}");
        }
    }
}

/// Mostly sequences that the terminal knows, with any numbers: plain noise seldom gets that far.
fn noise(rng: &mut fastrand::Rng) -> Vec<u8> {
    const FAMILIES: &[(&str, &str)] = &[
        ("a", "xyrcs"),
        ("d", "abs"),
        ("f", "akdle"),
        ("j", "abcl"),
        ("k", "abcilmn"),
        ("p", "bcdefmsuw"),
        ("r", "udlr"),
        ("s", "abcdghjk"),
        ("w", "ffiinudlscwpt"),
        ("x", "hdlt"),
        ("q3te1{", "nulos"),
        ("q4te2{", "abcdfrs"),
        ("q8te1{", "abcl"),
    ];
    let mut bytes = Vec::new();
    while bytes.len() < 6000 {
        match rng.u8(..8) {
            0..3 => bytes.extend([0x1B, rng.u8(b'A'..0x7F)]),
            3..5 => {
                let (family, letters) = rng.choice(FAMILIES).unwrap();
                bytes.extend(format!("\x1b&{family}").bytes());
                for _ in 0..rng.u8(1..4) {
                    let limit = rng.choice([3, 12, 200]).unwrap();
                    bytes.extend(rng.u8(..limit).to_string().bytes());
                    bytes.extend(rng.choice(letters.bytes()));
                }
                bytes.last_mut().unwrap().make_ascii_uppercase();
            }
            _ => bytes.extend((0..rng.u8(..12)).map(|_| rng.u8(..))),
        }
    }
    bytes
}

/// CRC-16/CCITT.
fn crc(bytes: &[u8]) -> [u8; 2] {
    let shift = |crc: u16, _| if crc & 0x8000 == 0 { crc << 1 } else { crc << 1 ^ 0x1021 };
    let add = |crc, &byte| (0..8).fold(crc ^ u16::from(byte) << 8, shift);
    bytes.iter().fold(0xFFFF, add).to_le_bytes()
}

/// A copy in battery RAM is a version, a length, the record and a CRC of all three.
fn sound_record(copy: &[u8]) -> &[u8] {
    let end = 3 + usize::from(u16::from_le_bytes([copy[1], copy[2]]));
    assert_eq!((copy[0], &copy[end..end + 2]), (1, &crc(&copy[..end])[..]));
    &copy[3..end]
}

/// Noise may have stored any configuration, so the terminal proves itself in local terms.
fn recovers(name: &str, key: &str, spare: usize) {
    // GLASSTTY_SESSIONS asks for a longer search.
    let sessions = std::env::var("GLASSTTY_SESSIONS").map_or(2, |count| count.parse().unwrap());
    for seed in 1..=sessions {
        let mut machine = ready(name);
        let input = LineInput::Bytes(noise(&mut fastrand::Rng::with_seed(seed)));
        machine.operate(Control::Line { port: 0, input }).unwrap();
        machine.run_for(Duration::from_secs(25));
        machine.operate(Control::Line { port: 0, input: LineInput::Discard }).unwrap();

        press(&mut machine, "<Ctrl-Shift-Reset>");
        machine.enqueue(Action::Wait(Duration::from_secs(1)));
        press(&mut machine, &format!("{key}<F8><F5>"));
        machine.run_script();
        let screen = Report::of(&machine).text();
        assert!(screen.contains("TERMINAL CONFIGURATION"), "seed {seed}:\n{screen}");
        let nvm = machine.board().nvm().unwrap();
        let (first, spare) = nvm.split_at(spare);
        let record = sound_record(first);
        // The preset has no spare, which the first save writes.
        assert!(spare[0] == 0 || sound_record(spare) == record, "seed {seed}");
    }
}

/// Settings are only ever added at the end, so an older firmware's record is a shorter one.
fn keeps_older_settings(name: &str, key: &str) {
    let mut machine = ready(name);
    let menu = format!("{key}<F8><F3>");
    press(&mut machine, &format!("{menu}<F3><F1>"));
    machine.run_script();

    let nvm = machine.board().nvm().unwrap();
    let record = sound_record(&nvm);
    let shorter = &record[..record.len() - 4];
    let mut older = [&[1], &(shorter.len() as u16).to_le_bytes()[..], shorter].concat();
    older.extend(crc(&older));
    older.resize(nvm.len(), 0);

    let (spec, firmware) = (machine.spec().clone(), machine.firmware().clone());
    let mut machine = Machine::new(spec, firmware, Memory::Image(&older)).unwrap();
    press(&mut machine, &menu);
    machine.run_script();
    let screen = Report::of(&machine).text();
    assert!(screen.contains("4800"), "{screen}");
}
