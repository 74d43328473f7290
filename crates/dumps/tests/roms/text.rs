//! Decoding text files.

use glasstty_dumps::decode_text;
use glasstty_testkit::{Suite, tests};

use crate::fixtures::*;

pub(crate) fn add(suite: &mut Suite) {
    tests!(suite, [], every_encoding_reads_the_same, faults_have_a_line);
}

fn every_encoding_reads_the_same() {
    for text in ["", "\n", "name = \"é─😀\"\r\n", "#─ a rule\n"] {
        for text_as_saved in [text.to_owned(), format!("\u{FEFF}{text}")] {
            let [little, big] =
                [u16::to_le_bytes, u16::to_be_bytes].map(|it| utf16(&text_as_saved, it));
            for bytes in [text_as_saved.into_bytes(), little, big] {
                assert_eq!(decode_text(&bytes).as_deref(), Ok(text));
            }
        }
    }
}

fn faults_have_a_line() {
    for (bytes, fault) in [
        (&b"a\nb\ncaf\xE9\n"[..], "line 3: byte 0xE9 is not UTF-8; save the file as UTF-8"),
        (b"\xFF\xFE\n\0\0\xD8a\0", "line 2: 0xD800 is half of a UTF-16 character"),
        (b"\xFE\xFF\0a\0", "line 1: it ends within a UTF-16 character"),
        (b"\xFF\xFE\0\0a\0\0\0", "line 1: a NUL is not"),
    ] {
        assert_contains(&decode_text(bytes).unwrap_err().to_string(), fault);
    }
}
