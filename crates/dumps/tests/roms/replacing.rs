//! `--rom SOCKET=FILE`.

use glasstty_dumps::{Origin, Replacement, Socket};
use glasstty_testkit::{Suite, tests};

use crate::fixtures::*;

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        a_known_image_is_an_original,
        an_unknown_image_loads_with_a_warning,
        addresses_are_the_cpus_or_count_from_zero,
        one_chip_can_be_replaced,
        every_chip_can_be_replaced,
        mistakes_are_refused,
    );
}

fn a_known_image_is_an_original() {
    for file in [program(), hex(0x4000, &program()).into()] {
        let set = Shelf::with("f", file).load(&[program_socket()], &["PROGRAM=f"]).unwrap();
        assert_eq!(set.get("program").unwrap().origin, Origin::Known { label: None });
        assert!(set.warnings.is_empty());
    }
}

fn an_unknown_image_loads_with_a_warning() {
    let shelf = Shelf::with("mine", noise(9, 4 * CHIP));
    shelf.put("original", program());
    let set = shelf.load(&[program_socket()], &["program=original", "program=mine"]).unwrap();
    assert!(set.roms[0].bytes == noise(9, 4 * CHIP) && set.roms[0].origin == Origin::Unknown);
    assert_contains(&set.warnings[0], "mine, socket program holds an unknown image (8192 bytes");
}

fn addresses_are_the_cpus_or_count_from_zero() {
    let mut expected = vec![0xFF; 4 * CHIP];
    expected[0x100..0x103].copy_from_slice(&[1, 2, 3]);
    for (base, address) in [(Some(BASE), 0x8100), (Some(BASE), 0x100), (None, 0xE100)] {
        let socket = Socket { base, ..program_socket() };
        let set = Shelf::with("f", hex(address, &[1, 2, 3])).load(&[socket], &["program=f"]);
        assert!(set.unwrap().roms[0].bytes == expected);
    }
}

fn one_chip_can_be_replaced() {
    let patch = noise(9, CHIP);
    for file in [patch.clone(), hex(0, &patch).into(), hex(BASE + 0x1000, &patch).into()] {
        let shelf = Shelf::with("patch", file);
        let error = shelf.load(&[program_socket()], &["99-a2=patch"]).unwrap_err();
        assert!(error.contains("part 99-A3") && !error.contains("part 99-A2"), "{error}");

        shelf.put("others", [0, 1, 3].map(part).concat());
        let rom = shelf.load(&[program_socket()], &["99-a2=patch"]).unwrap().roms.remove(0);
        assert!(rom.bytes == [part(0), part(1), patch.clone(), part(3)].concat());
        assert_eq!(rom.origin, Origin::Unknown);
    }
}

fn every_chip_can_be_replaced() {
    let shelf = Shelf::with("f", part(0));
    let set = shelf.load(&[program_socket()], &["99-A0=f", "99-A1=f", "99-A2=f", "99-A3=f"]);
    assert!(set.unwrap().roms[0].bytes == part(0).repeat(4));
}

fn mistakes_are_refused() {
    let shelf = Shelf::with("chip", part(0));
    shelf.put("empty", "");
    shelf.put("far.hex", hex(0x9FFF, &[1, 2]));
    shelf.put("set.zip", zip(&[]));
    for (replacements, cause) in [
        (&["rom=chip"][..], "t99 has no socket or part \"rom\"; it has: program, 99-A0, 99-A1"),
        (&["program=absent"], "--rom program=SHELF/absent: cannot read the file"),
        (&["program=."], "cannot read the file"),
        (&["program=set.zip"], "it is a zip; search it with --rom-path"),
        (&["program=chip"], "wrong size (2048 bytes, CRC32 "),
        (&["program=empty"], "but socket program takes 8192 bytes"),
        (&["program=empty"], "part 99-A3: 2048 bytes, CRC32 "),
        (&["99-A1=empty"], "but part 99-A1 of socket program takes 2048 bytes"),
        (&["program=far.hex"], "data from 0x9FFF to 0xA000, but socket program takes 8192 bytes"),
        (&["program=chip", "99-A0=chip"], "replaces that part too"),
    ] {
        assert_contains(&shelf.load(&[program_socket()], replacements).unwrap_err(), cause);
    }
    for text in ["program", "=file", "program="] {
        assert_contains(&text.parse::<Replacement>().unwrap_err(), "expected SOCKET=FILE");
    }
}
