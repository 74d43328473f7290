//! `glasstty roms add`.

use std::fs;

use glasstty_dumps::{Crc32, Error, Filed, Filing, Inventory, Socket};
use glasstty_testkit::{Suite, tests};

use crate::fixtures::*;

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        chips_are_filed_once_as_binaries,
        a_different_file_is_left_alone,
        names_stay_inside_the_folder,
        an_unwritable_folder_is_named,
    );
}

fn file(machine: &str, socket: Socket, into: &Shelf) -> Result<Vec<Filed>, Error> {
    let text = hex(0, &program());
    let source = Shelf::with("rom.hex", &text);
    let inventory = Inventory::search([&socket], &source.search_path())?;
    let filed = inventory.file_away(machine, &[socket], &into.path("roms"));
    assert_eq!(fs::read_to_string(source.path("rom.hex")).unwrap(), text);
    filed
}

fn chips_are_filed_once_as_binaries() {
    let home = Shelf::new();
    for filing in [Filing::Added, Filing::AlreadyThere] {
        let filed = file("t99", program_socket(), &home).unwrap();
        assert_eq!(filed.iter().map(|it| it.filing).collect::<Vec<_>>(), [filing; 4]);
    }
    assert_eq!(home.path("roms/t99").read_dir().unwrap().count(), 4);
    assert!(fs::read(home.path("roms/t99/99-A2.bin")).unwrap() == part(2));
    home.assert_holds(program_socket(), &program());
}

fn a_different_file_is_left_alone() {
    let home = Shelf::with("roms/t99/99-A0.bin", "mine");
    let filed = file("t99", program_socket(), &home).unwrap();
    assert_eq!(filed[0].to, home.path(&format!("roms/t99/99-A0-{}.bin", Crc32::of(&part(0)))));
    assert_eq!(fs::read(home.path("roms/t99/99-A0.bin")).unwrap(), b"mine");
    home.assert_holds(program_socket(), &program());
}

fn names_stay_inside_the_folder() {
    let (home, mut socket) = (Shelf::new(), program_socket());
    socket.dumps[0].chips[0].part = "../U 1".into();
    assert_eq!(file("..", socket, &home).unwrap()[0].to, home.path("roms/__/___U_1.bin"));
}

fn an_unwritable_folder_is_named() {
    let home = Shelf::with("roms", "a file");
    let error = file("t99", program_socket(), &home).unwrap_err().to_string();
    assert_contains(&home.anonymous(&error), "cannot write SHELF/roms/t99/99-A0.bin: ");
}
