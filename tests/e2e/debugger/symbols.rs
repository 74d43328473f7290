//! Symbol files, source lines, and the user's own labels.

use std::fs;

use glasstty_testkit::{Suite, checkout, tests};
use serde_json::json;

use super::{BANKED, M68000, OPEN, each, savings};
use crate::support::Scratch;

pub(super) fn add(suite: &mut Suite) {
    for machine in [OPEN, M68000, BANKED] {
        let name = format!("our_firmware_has_its_symbols_and_source_on_{machine}");
        suite.test(&name, &[], || our_firmware_has_its_symbols_and_source(machine));
    }
    tests!(
        suite,
        [],
        each_bank_is_named_read_and_exported_whichever_is_selected,
        label_lists_read_the_same_however_they_were_saved,
        an_elf_file_for_another_cpu_is_refused,
        labels_are_kept_by_the_roms_checksum_and_exported,
        labels_of_format_1_open_and_keep_their_remarks,
        a_newer_or_foreign_labels_file_is_left_untouched,
    );
}

fn our_firmware_has_its_symbols_and_source(machine: &str) {
    let answers = Scratch::new().debug(machine, &[], "break main\ncontinue\nlist\nline 2");
    assert_eq!(answers[1]["symbol"], "main");
    let lines = each(&answers[2]["lines"], "text").to_string();
    assert!(lines.contains("main(void)"), "{lines}");
    assert_ne!(answers[3]["source"], answers[1]["source"]);

    if machine == OPEN {
        let line = answers[3]["source"].as_str().unwrap();
        let again = Scratch::new().debug(machine, &[], &format!("break {line}\ncontinue"));
        assert_eq!(again[1]["source"], line);
    }
}

fn labels_are_kept_by_the_roms_checksum_and_exported() {
    let scratch = Scratch::new();
    scratch.debug_program("label 0x13 sum\ncomment sum adds; and no more\nexport rom.elf");
    let listed = &scratch.debug_program("dis sum 1")[0]["instructions"][0];
    assert_eq!([&listed["label"], &listed["comment"]], ["sum", "adds; and no more"]);
    assert_eq!(scratch.debug_outcome(OPEN, &[], "print sum").status, Some(2), "another ROM");

    let script = "print sum\nmemory table 1";
    let answers =
        scratch.debug(OPEN, &["--rom", "program=rom.elf", "--symbols", "rom.elf"], script);
    assert_eq!([&answers[0]["value"], &answers[1]["bytes"][0]], [0x13, 42]);
}

/// The image has 0xa000 fixed bytes, and then each page of 0x4000.
fn each_bank_is_named_read_and_exported_whichever_is_selected() {
    let (scratch, image) = (Scratch::new(), glasstty_roms::image(BANKED).unwrap());
    let script = "break out 0 if value == 1\ncontinue\nmemory 0x8a000 32\nmemory 0xa000 32\n\
        memory 0x2a000 32\ndis 0x8a000 1\ndis 0xa000 1\nexport rom.elf\ncoverage last 1ms";
    let answers = scratch.debug(BANKED, &[], script);
    let page = |number: usize| &image[0xA000 + number * 0x4000..][..32];
    assert_eq!(each(&json!(answers[2..5]), "bytes"), json!([page(0), page(1), page(2)]));
    let labels = [5, 6].map(|at| answers[at]["instructions"][0]["label"].as_str().unwrap());
    assert_ne!(labels[0], labels[1]);

    let exported = scratch.read("rom.elf");
    assert!((0..3).all(|number| exported.windows(32).any(|bytes| bytes == page(number))));
    let sum = ["code", "data", "unused"].map(|used| answers[8][used].as_u64().unwrap());
    assert_eq!(sum.iter().sum::<u64>(), image.len() as u64);
}

fn label_lists_read_the_same_however_they_were_saved() {
    let scratch = Scratch::new();
    for saved in savings("\n; Ports\n0x10 first ; café\n\nsecond = $20\n") {
        scratch.write("list", saved);
        let answers = scratch.debug(OPEN, &[], "symbols list\nprint second\ndis first 1");
        assert_eq!([&answers[0]["names"], &answers[1]["value"]], [2, 0x20]);
        assert_eq!(answers[2]["instructions"][0]["comment"], "café");
    }
    for saved in savings("0x10 first\n\n0x2g second\n") {
        scratch.write("list", saved);
        scratch.debug_outcome(OPEN, &["--symbols", "list"], "").refused(&["list: line 3: `0x2g`"]);
    }
}

fn an_elf_file_for_another_cpu_is_refused() {
    let scratch = Scratch::new();
    scratch.write("ite.elf", glasstty_roms::elf(M68000).unwrap());
    scratch.debug_outcome(OPEN, &["--symbols", "ite.elf"], "").refused(&["ite.elf", "another CPU"]);
}

/// Where the test program's labels are kept.
fn labels_file(scratch: &Scratch) -> String {
    scratch.debug_program("label 0x13")[0]["file"].as_str().unwrap().to_owned()
}

fn labels_of_format_1_open_and_keep_their_remarks() {
    let scratch = Scratch::new();
    let fixture = fs::read_to_string(checkout().join("tests/fixtures/1/program.labels")).unwrap();
    let path = labels_file(&scratch);
    for saved in savings(&fixture) {
        fs::write(&path, saved).unwrap();
        let listing = &scratch.debug_program("dis sum 2\nlabel 0x17 leave")[0]["instructions"];
        assert_eq!(each(listing, "label"), json!(["sum", "store"]));
        assert_eq!(listing[0]["comment"], "adds; and no more");
        assert_eq!(fs::read_to_string(&path).unwrap(), format!("{fixture}0x0017 leave\n"));
    }
}

fn a_newer_or_foreign_labels_file_is_left_untouched() {
    let scratch = Scratch::new();
    let path = labels_file(&scratch);
    for (contents, cause) in [
        ("# glasstty labels 2\n0x13 sum\n", "format 2; use a newer glasstty"),
        ("0x13 sum\n", "line 1: it does not begin with"),
        ("# glasstty labels 1\n0x13 sum\n0x13 add\n", "line 3: 0x0013 is listed twice"),
    ] {
        fs::write(&path, contents).unwrap();
        let outcome =
            scratch.debug_outcome(OPEN, &["--rom", "program=program.bin"], "label 5 five");
        outcome.refused(&[&path, cause]);
        assert_eq!(fs::read_to_string(&path).unwrap(), contents);
    }
}
