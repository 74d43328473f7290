//! The `glasstty` crate, as someone else's test uses it.

use std::time::Duration;

use glasstty::{Setup, Terminal};
use glasstty_testkit::{Suite, tests};

use crate::support::{Scratch, dumps};

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        a_clone_goes_its_own_way,
        options_are_in_force_from_power_on,
        text_can_be_awaited_after_a_wait_that_failed,
        missing_roms_are_told_from_mistakes,
    );
    tests!(suite, [dumps("vt100")], the_vt100_identifies_itself);
}

fn a_clone_goes_its_own_way() {
    let mut first = Terminal::boot("hp2621b").unwrap();
    first.send("same ");
    let mut second = first.clone();
    first.send("one");
    second.send(b"two");
    second.run_for(Duration::from_secs(1));
    assert_eq!([&first.rows()[0], &second.rows()[0]], ["same one", "same two"]);
    assert!(!first.is_original() && first.dump_json().contains("\"reconstruction\""));
}

fn options_are_in_force_from_power_on() {
    let mut terminal = Setup::new("hp2621b").set("return", "cr-lf").boot().unwrap();
    terminal.type_keys("a<Return>").unwrap();
    assert_eq!(terminal.sent(), b"a\r\n");
}

fn text_can_be_awaited_after_a_wait_that_failed() {
    let mut terminal = Terminal::boot("hp2621b").unwrap();
    assert!(!terminal.wait_for("login:"));
    terminal.send("login:");
    assert!(terminal.wait_for("login:"));
}

fn missing_roms_are_told_from_mistakes() {
    let empty = Scratch::new();
    assert!(Setup::new("vt100").rom_path(empty.path("")).boot().unwrap_err().is_missing_roms());
    let mistake = Terminal::boot("vt1000").unwrap_err();
    assert!(!mistake.is_missing_roms() && mistake.to_string().contains("no machine"));
    let no_key = Terminal::boot("hp2621b").unwrap().type_keys("<Hyper>").unwrap_err();
    assert!(no_key.to_string().contains("Hyper"));
}

/// The reply is the one that DEC's user guide gives for a VT100 with the advanced video option.
fn the_vt100_identifies_itself() {
    let mut terminal = Terminal::boot("vt100").unwrap();
    terminal.send("\x1B[c");
    assert!(terminal.is_original());
    assert_eq!(terminal.sent(), b"\x1B[?1;2c");
}
