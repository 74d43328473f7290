//! Finding dumps, however they are held.

use std::env;
use std::process::Command;

use glasstty_dumps::{Crc32, Dump, Inventory, Origin, SearchPath, Socket};
use glasstty_testkit::{Suite, tests};

use crate::fixtures::*;

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        chips_under_any_name,
        chips_in_merged_and_nested_zips,
        one_file_in_any_form,
        erased_bytes_may_be_left_out_of_hex,
        a_chip_in_halves,
        interleaved_chips_apart_or_joined,
        the_first_complete_version_wins,
        zip_members_are_found_among_too_many_to_read,
        broken_files_are_noted_and_skipped,
        places_must_exist_and_may_be_files,
        the_default_path_follows_the_environment,
    );
    #[cfg(unix)]
    tests!(suite, [], links_are_followed_once);
}

fn chips_under_any_name() {
    let shelf = Shelf::new();
    for (index, name) in ["a/b/c/E56.ROM", "99-a0.bin", ".hidden/x.zip", "é"].iter().enumerate() {
        shelf.put(name, part(index));
    }
    shelf.assert_holds(program_socket(), &program());
}

fn chips_in_merged_and_nested_zips() {
    let inner = zip(&[("c", &part(2)), ("d.txt", hex(0, &part(3)).as_bytes())]);
    let outer = zip(&[("a.e56", &part(0)), ("clone/b.e52", &part(1)), ("more", &inner)]);
    let shelf = Shelf::with("download", outer);
    shelf.assert_holds(program_socket(), &program());

    let socket = program_socket();
    let inventory = Inventory::search([&socket], &shelf.search_path()).unwrap();
    let places = socket.chips().map(|chip| inventory.location(chip).unwrap().to_string());
    let places: Vec<_> =
        places.map(|it| shelf.anonymous(&it).replace("SHELF/download/", "")).collect();
    assert_eq!(places, ["a.e56", "clone/b.e52", "more/c", "more/d.txt"]);
}

fn one_file_in_any_form() {
    let program = program();
    for form in [
        program.clone(),
        program.repeat(4),
        [program.clone(), vec![0xFF; 4 * CHIP]].concat(),
        [noise(1, CHIP), program.clone()].concat(),
        [3, 1, 2, 0].map(part).concat(),
        hex(0, &program).into(),
        hex(0x1234, &program).into(),
        utf16(&hex(BASE, &program), u16::to_be_bytes),
    ] {
        Shelf::with("file", &form).assert_holds(program_socket(), &program);
        Shelf::with("set.zip", zip(&[("file", &form)])).assert_holds(program_socket(), &program);
    }
}

fn erased_bytes_may_be_left_out_of_hex() {
    let mut image = program();
    for gap in [0..64, 3000..3200, 8000..8192] {
        image[gap].fill(0xFF);
    }
    Shelf::with("rom.hex", hex(BASE, &image)).assert_holds(socket("program", &image, CHIP), &image);
}

fn a_chip_in_halves() {
    let image = noise(2, 2 * CHIP);
    let (low, high) = image.split_at(CHIP);
    let loose = Shelf::with("lo.hex", hex(0, low));
    loose.put("hi", high);
    let zipped = Shelf::with("set.zip", zip(&[("1", low), ("2", &part(0)), ("3", high)]));
    for shelf in [loose, zipped] {
        shelf.assert_holds(socket("program", &image, 2 * CHIP), &image);
    }
}

fn interleaved_chips_apart_or_joined() {
    let image = program();
    let lanes = |words: &[u8]| [0, 1].map(|lane| words.chunks(2).map(|word| word[lane]).collect());
    let chips: Vec<Vec<u8>> = image.chunks(2 * CHIP).flat_map(lanes).collect();
    let dump = Dump { interleave: true, ..dump("99-B", chips.iter().map(Vec::as_slice)) };
    let socket = Socket { dumps: vec![dump], ..program_socket() };

    Shelf::with("joined", &image).assert_holds(socket.clone(), &image);
    let apart = Shelf::new();
    for chip in &chips {
        apart.put(&Crc32::of(chip).to_string(), chip);
    }
    apart.assert_holds(socket, &image);
}

fn the_first_complete_version_wins() {
    let (newer, mut socket) = (noise(3, 4 * CHIP), program_socket());
    socket.dumps.insert(0, Dump { label: Some("4.0".into()), ..dump("99-N", newer.chunks(CHIP)) });
    let origin = |shelf: &Shelf| shelf.load(&[socket.clone()], &[]).unwrap().roms.remove(0).origin;

    let shelf = Shelf::with("a", program());
    shelf.put("b", &newer[..3 * CHIP]);
    assert_eq!(origin(&shelf), Origin::Known { label: None });
    shelf.put("c", &newer[3 * CHIP..]);
    assert_eq!(origin(&shelf), Origin::Known { label: Some("4.0".into()) });
}

/// Past the limit on guesses, only the zip's directory can have pointed at the ROM.
fn zip_members_are_found_among_too_many_to_read() {
    let shelf = Shelf::new();
    let names: Vec<_> = (0..100).map(|number| number.to_string()).collect();
    let other = vec![0; 32 * CHIP];
    let others = zip(&names.iter().map(|name| (name.as_str(), &other[..])).collect::<Vec<_>>());
    for set in 0..11 {
        shelf.put(&format!("game{set}.zip"), &others);
    }
    assert_contains(&shelf.load(&[program_socket()], &[]).unwrap_err(), "there are too many");

    let program = program();
    let (last, repeated) = (&program[CHIP..], part(0).repeat(2));
    shelf.put("last.zip", zip(&[("x", last), ("y", &repeated)]));
    shelf.assert_holds(program_socket(), &program);
}

fn broken_files_are_noted_and_skipped() {
    let whole = zip(&[("rom", &program())]);
    let shelf = Shelf::with("a-cut.zip", &whole[..1000]);
    let mut damaged = whole.clone();
    damaged[500] ^= 1;
    shelf.put("b-damaged.zip", damaged);
    shelf.put("c.hex", ":0100000000FE\n");
    shelf.put("d.zip", (0..5).fold(program(), |inner, _| zip(&[("z", &inner)])));
    shelf.put("empty", "");
    shelf.put("good.zip", whole);
    shelf.assert_holds(program_socket(), &program());

    let inventory = Inventory::search([&program_socket()], &shelf.search_path()).unwrap();
    let skipped = inventory.skipped();
    let expected = ["a-cut.zip: ", "b-damaged.zip/rom: ", "c.hex: line 1: ", "d.zip/z/z/z/z: zips"];
    assert_eq!(skipped.len(), expected.len(), "{skipped:?}");
    skipped.iter().zip(expected).for_each(|(line, part)| assert_contains(line, part));
}

#[cfg(unix)]
fn links_are_followed_once() {
    use std::os::unix::fs::symlink;

    let (shelf, elsewhere) = (Shelf::with("a/readme", "text"), Shelf::with("rom", program()));
    symlink("..", shelf.path("a/loop")).unwrap();
    symlink("b", shelf.path("b")).unwrap();
    symlink("absent", shelf.path("c")).unwrap();
    assert!(Command::new("mkfifo").arg(shelf.path("d")).status().unwrap().success());
    symlink(elsewhere.path(""), shelf.path("e")).unwrap();
    shelf.assert_holds(program_socket(), &program());
}

fn places_must_exist_and_may_be_files() {
    let (shelf, socket) = (Shelf::with("rom", part(1)), program_socket());
    let error = SearchPath::new(&[shelf.path("rom"), shelf.path("absent")]).unwrap_err();
    assert_contains(&shelf.anonymous(&error.to_string()), "cannot search SHELF/absent for ROMs");

    let path = SearchPath::new(&[shelf.path("rom")]).unwrap();
    let inventory = Inventory::search([&socket], &path).unwrap();
    let found: Vec<_> = socket.chips().map(|chip| inventory.location(chip).is_some()).collect();
    assert_eq!((found, inventory.complete_dump(&socket)), (vec![false, true, false, false], None));
}

fn the_default_path_follows_the_environment() {
    let shelf = Shelf::with("a/rom", "");
    let default_path = |roms: &[&str]| {
        let mut command = Command::new(env::current_exe().unwrap());
        command.arg("--print-default-path").env("HOME", shelf.path("")).env_remove("XDG_DATA_HOME");
        command
            .env("GLASSTTY_ROMS", env::join_paths(roms.iter().map(|it| shelf.path(it))).unwrap());
        shelf.anonymous(&String::from_utf8(command.output().unwrap().stdout).unwrap())
    };
    let user_folder = default_path(&[]);
    assert_contains(&user_folder, "glasstty/roms (the user ROM folder), which does not exist");
    let listed =
        "  SHELF/a (from GLASSTTY_ROMS)\n  SHELF/b (from GLASSTTY_ROMS), which does not exist\n";
    assert_eq!(default_path(&["a", "b"]), format!("{listed}{user_folder}"));
}
