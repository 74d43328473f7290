//! The `[[socket]]` table.

use glasstty_dumps::Socket;
use glasstty_testkit::{Suite, tests};

use crate::fixtures::*;

pub(crate) fn add(suite: &mut Suite) {
    tests!(suite, [], a_table_is_read, contradictions_are_refused, chips_need_not_fill_a_socket);
}

/// The VT100's checksums, with the one that its joined dump is known to have.
const TABLE: &str = r#"
name = "program"
size = 8192
base = 0x0000

[[dump]]
crc32 = "538c0083"
chips = [
    { part = "23-061E2", size = 2048, crc32 = "3dae97ff" },
    { part = "23-032E2", size = 2048, crc32 = "3D86DB99" },
    { part = "23-033E2", size = 2048, crc32 = "384dac0a" },
    { part = "23-034E2", size = 2048, crc32 = "4643184d" },
]
"#;

fn a_table_is_read() {
    let socket: Socket = toml::from_str(TABLE).unwrap();
    assert!(socket.is_required());
    assert_eq!(socket.dumps[0].chips[1].crc32.0, 0x3D86_DB99);
}

fn contradictions_are_refused() {
    for (old, new, cause) in [
        ("base", "start", "unknown field `start`"),
        ("3dae97ff", "3dae97f", "eight hexadecimal digits"),
        ("8192", "0", "its size must be from 1"),
        ("8192", "4096", "its chips hold 8192 bytes, but it has 4096"),
        ("2048", "0", "chip 23-061E2 has a size of 0"),
        ("538c0083", "00000000", "its chips join to CRC32 538c0083, not 00000000"),
    ] {
        let error = toml::from_str::<Socket>(&TABLE.replace(old, new)).unwrap_err();
        assert_contains(&error.to_string(), cause);
    }
    let mut odd = socket("program", &noise(0, 3 * CHIP), CHIP);
    odd.dumps[0].interleave = true;
    assert_contains(&Shelf::new().load(&[odd], &[]).unwrap_err(), "come in equal pairs");
}

fn chips_need_not_fill_a_socket() {
    let socket = Socket { size: 5 * CHIP, ..program_socket() };
    let (shelf, image) = (Shelf::with("rom", program()), [program(), vec![0xFF; CHIP]].concat());
    shelf.assert_holds(socket.clone(), &image);
    assert!(shelf.load(&[socket], &["program=rom"]).unwrap().roms[0].bytes == image);
}
