//! What the user is told when ROMs are missing.

use glasstty_dumps::{Crc32, Dump, SearchPath, Socket, load};
use glasstty_testkit::{Suite, tests};

use crate::fixtures::*;

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        one_message_covers_everything,
        files_meant_as_dumps_are_explained,
        some_sockets_may_stay_empty
    );
}

/// The checksums are those that catalogues of CRCs give for these texts.
fn one_message_covers_everything() {
    let mut program = socket("program", b"123456789abc", 9);
    program.dumps[0].label = Some("1.0".into());
    program.dumps.push(Dump { label: Some("2.0".into()), ..dump("99-N", [&[0; 12][..]]) });
    program.dumps[1].chips[0].crc32 = Crc32(0x1234_ABCD);
    let glyphs = Socket { dumps: vec![], ..socket("glyphs", &[0; 16], 16) };

    let shelf = Shelf::with("99-a0.BIN", "a");
    shelf.put("set.zip", zip(&[("99-A1-00.e52", b"\0\0\0")]));
    shelf.put("torn.hex", ":020001000102FA\n");
    let expected = "\
t99 needs ROMs that were not found:
  socket program, version 1.0 (12 bytes):
    part 99-A0: 9 bytes, CRC32 cbf43926
      SHELF/99-a0.BIN has the wrong size: 1 bytes, CRC32 e8b7be43
    part 99-A1: 3 bytes, CRC32 352441c2
      SHELF/set.zip/99-A1-00.e52 has the wrong checksum: 3 bytes, CRC32 ff41d912
  or socket program, version 2.0 (12 bytes):
    part 99-N0: 12 bytes, CRC32 1234abcd
  socket glyphs (16 bytes): no dump of it is known
Searched:
  SHELF
Skipped:
  SHELF/torn.hex: line 1: the file stops without an end record (:00000001FF)
Original ROMs do not come with glasstty. File your dumps with `glasstty roms add PATH`,
search for them with `--rom-path PATH`, or load any image with `--rom SOCKET=FILE`.
Dumps that were filed are searched only without --rom-path.";
    assert_eq!(shelf.load(&[program, glyphs], &[]).unwrap_err(), expected);
}

fn files_meant_as_dumps_are_explained() {
    let (shelf, sockets) = (Shelf::with("T99.bin", "123456789"), [program_socket()]);
    shelf.put("t99.7z", b"7z\xBC\xAF\x27\x1C");
    let other = shelf.put("other.bin", "abc");
    let error = shelf.load(&sockets, &[]).unwrap_err();
    assert_contains(&error, "T99.bin: it is not a known dump (9 bytes, CRC32 cbf43926)");
    assert_contains(&error, "t99.7z: it is an archive other than a zip; unpack it first");
    assert!(!error.contains("other.bin"));

    let error = load("t99", &sockets, &[], &SearchPath::new(&[other]).unwrap()).unwrap_err();
    assert_contains(&error.to_string(), "other.bin: it is not a known dump (3 bytes");
}

fn some_sockets_may_stay_empty() {
    let optional = Socket { optional: true, ..program_socket() };
    let builtin = Socket { builtin: Some("open".into()), ..program_socket() };
    for sockets in [[optional], [builtin]] {
        let set = Shelf::new().load(&sockets, &[]).unwrap();
        assert!(set.roms.is_empty() && set.warnings.is_empty());

        let set = Shelf::with("most", &program()[CHIP..]).load(&sockets, &[]).unwrap();
        assert!(set.roms.is_empty());
        assert_contains(&set.warnings[0], "no good dump of 99-A0 was found");
    }
}
