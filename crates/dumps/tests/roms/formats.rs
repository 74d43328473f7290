//! Intel HEX, S-records and ELF.

use std::fs;
use std::process::Command;

use glasstty_dumps::Socket;
use glasstty_testkit::{self as testkit, Suite, tests};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{TestRng, TestRunner};

use crate::fixtures::*;

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        records_read_the_same_however_saved,
        extended_addresses,
        faults_are_named_with_their_line,
        a_binary_may_start_like_a_record,
        elf_loads_at_physical_addresses,
        damaged_files_load_or_are_refused,
    );
    tests!(suite, [testkit::program("objcopy")], we_read_what_objcopy_writes);
}

/// The bytes 01 02 at address 1, with checksums worked out from the formats' definitions.
const HEX: &str = ":020001000102FA\n:00000001FF\n";
const S_RECORDS: &str = "S004000041BA\nS10500010102F6\nS5030001FB\nS9030000FC\n";
const LOADED: [u8; 4] = [0xFF, 1, 2, 0xFF];

/// A file as the contents of a socket of four bytes.
fn read_at(base: u32, file: impl AsRef<[u8]>) -> Result<Vec<u8>, String> {
    let socket = Socket { base: Some(base), dumps: vec![], ..socket("rom", &[0; 4], 4) };
    Ok(Shelf::with("file", file).load(&[socket], &["rom=file"])?.roms.remove(0).bytes)
}

fn records_read_the_same_however_saved() {
    for text in [HEX, S_RECORDS] {
        for saved in [
            text.into(),
            text.trim().into(),
            text.to_lowercase().into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', " \t\n\n  ").into(),
            format!("\n; comment\n{text}").into(),
            format!("\u{FEFF}{text}").repeat(2).into(),
            format!("\0\0\0\0\r\n{text}\0\0\0").into(),
            [text.as_bytes(), b"\x1A\x1A\xE5\xE5"].concat(),
            [b"; \xA9 1978\n", text.as_bytes()].concat(),
            utf16(text, u16::to_le_bytes),
            utf16(&format!("\u{FEFF}{text}\x1A"), u16::to_be_bytes),
        ] {
            assert_eq!(read_at(0, &saved), Ok(LOADED.into()), "{}", saved.escape_ascii());
        }
    }
    assert_eq!(read_at(0, ":020001000102FA\n:0000000000\n0100 START\n"), Ok(LOADED.into()));
}

fn extended_addresses() {
    for (base, text) in [
        (0x1_2340, format!(":020000021234B6\n{HEX}")),
        (0x1234_0000, format!(":020000041234B4\n:0400000500000000F7\n{HEX}")),
        (0x12_0000, "S2061200010102E3\n".into()),
        (0x1234_0000, "S307123400010102AE\n".into()),
    ] {
        assert_eq!(read_at(base, text), Ok(LOADED.into()));
    }
}

fn faults_are_named_with_their_line() {
    for (text, fault) in [
        ("\n:020001000102FB\n", "line 2: the checksum is FB, but the record calls for FA"),
        (":0200010001FA\n", "line 1: the record has 12 digits, but its count calls for 14"),
        (":02000100O102FA\n", "line 1: 'O' is not a hexadecimal digit"),
        (":02\n", "line 1: the record is cut short"),
        ("My ROM\n:00000001FF\n", "line 1: an Intel HEX record starts with ':'"),
        (":020001000102FA\n", "line 1: the file stops without an end record"),
        (":00000007F9\n", "line 1: 07 is not an Intel HEX record type"),
        (":0100000400FB\n", "line 1: an address record holds 2 bytes"),
        (":00000001FF\n", "it holds no data"),
        ("S10500010102F6\nS104000203F6\n", "line 2: address 0x0002 is given two different values"),
        ("S10500010102F6\nS5030002FA\n", "line 2: it counts 2 data records, but 1 came"),
        ("S10500010102F7\n", "line 1: the checksum is F7"),
        ("S4030000FC\n", "line 1: S4 is not an S-record type"),
        ("S3030000FC\n", "line 1: the record is too short for its address"),
        ("\x7FELF\x01", "it is a damaged ELF file"),
    ] {
        assert_contains(&read_at(0, text).unwrap_err(), &format!("--rom rom=SHELF/file: {fault}"));
    }
}

/// 3A is the 8080's `LDA`, and a colon.
fn a_binary_may_start_like_a_record() {
    for binary in [b":00\xC3", b":00\0", b"S1\x01\x02"] {
        assert_eq!(read_at(0, binary), Ok(binary.into()));
    }
}

/// A big-endian executable whose one segment is stored at 0x8001, and runs, with a BSS, elsewhere.
fn elf() -> Vec<u8> {
    let halves = |values: &[u16]| values.iter().flat_map(|it| it.to_be_bytes()).collect();
    let words = |values: &[u32]| values.iter().flat_map(|it| it.to_be_bytes()).collect();
    let identity = b"\x7FELF\x01\x02\x01\0\0\0\0\0\0\0\0\0".to_vec();
    let header =
        [identity, halves(&[2, 4]), words(&[1, 0, 52, 0, 0]), halves(&[52, 32, 1, 40, 0, 0])];
    [header.concat(), words(&[1, 84, 0xFF_0000, BASE + 1, 2, 100, 6, 1]), vec![1, 2]].concat()
}

fn elf_loads_at_physical_addresses() {
    assert_eq!(read_at(BASE, elf()), Ok(LOADED.into()));
    assert_contains(&read_at(BASE, &elf()[..85]).unwrap_err(), "cut short");
}

fn we_read_what_objcopy_writes() {
    let socket = Socket { base: Some(0x12_F000), ..program_socket() };
    let source = Shelf::with("rom", program());
    for format in ["ihex", "srec"] {
        let shelf = Shelf::new();
        let mut objcopy = Command::new("objcopy");
        objcopy.args(["-I", "binary", "-O", format, "--change-addresses", "0x12F000"]);
        assert!(objcopy.arg(source.path("rom")).arg(shelf.path("out")).status().unwrap().success());
        assert!(fs::metadata(shelf.path("out")).unwrap().len() > 2 * program().len() as u64);
        shelf.assert_holds(socket.clone(), &program());
        let set = shelf.load(std::slice::from_ref(&socket), &["program=out"]).unwrap();
        assert!(set.roms[0].bytes == program());
    }
}

fn damaged_files_load_or_are_refused() {
    let samples =
        [HEX.into(), S_RECORDS.into(), elf(), zip(&[("a", &LOADED), ("b.hex", HEX.as_bytes())])];
    let damage = proptest::collection::vec(any::<(Index, u8)>(), 1..4);
    let (shelf, sockets) = (Shelf::new(), [socket("rom", &LOADED, 4)]);
    let cases = (proptest::sample::select(samples.to_vec()), damage);
    let config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    let seeded = TestRng::deterministic_rng(config.rng_algorithm);
    let outcome = TestRunner::new_with_rng(config, seeded).run(&cases, |(mut file, damage)| {
        damage.iter().for_each(|(at, byte)| *at.get_mut(&mut file) = *byte);
        shelf.put("file", file);
        if let Ok(set) = shelf.load(&sockets, &[]) {
            prop_assert_eq!(&set.roms[0].bytes, &LOADED);
        }
        match shelf.load(&sockets, &["rom=file"]) {
            Ok(set) => prop_assert_eq!(set.roms[0].bytes.len(), LOADED.len()),
            Err(error) => prop_assert!(error.contains("SHELF/file")),
        }
        Ok(())
    });
    outcome.unwrap();
}
