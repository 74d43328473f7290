//! The real peers.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use glasstty_compare::{Aspects, Peer, PeerSpec};
use glasstty_core::screen::Enhancements;
use glasstty_machine::Spec;
use glasstty_testkit::{Need, Suite, checkout, program, tests};
use serde_json::{Value, json};

use super::report;
use crate::support::{Scratch, dumps};

pub(super) fn add(suite: &mut Suite) {
    let vt100 = dumps("vt100");
    for (name, spec, need) in [
        ("alacritty", PeerSpec::Alacritty, Ok(PathBuf::new())),
        ("tmux", PeerSpec::Tmux, program("tmux")),
        ("libvterm", PeerSpec::Libvterm, program("unterm")),
        ("pyte", PeerSpec::Pyte, pyte()),
    ] {
        let test = |what| format!("{name}_{what}");
        suite.test(&test("is_read_cell_for_cell"), &[&need], move || is_read_cell_for_cell(&spec));
        suite.test(&test("parts_from_an_hp"), &[&need], move || parts_from_an_hp(name));
        if name != "alacritty" {
            let body = move || agrees_with_differs_in(name);
            suite.test(&test("agrees_with_differs_in"), &[&need, &vt100], body);
        }
    }
    tests!(suite, [program("tmux")], tmux_reads_no_configuration_and_leaves_nothing_behind);
    tests!(suite, [], a_missing_peer_is_told_how_to_install);
}

fn pyte() -> Need {
    let imports = |python: &PathBuf| {
        Command::new(python)
            .args(["-c", "import pyte"])
            .output()
            .is_ok_and(|it| it.status.success())
    };
    let folders = env::var_os("PATH").unwrap_or_default();
    let mut pythons = env::split_paths(&folders).map(|folder| folder.join("python3"));
    pythons.find(imports).ok_or_else(|| "pyte".to_owned())
}

/// The expected values are those of ANSI X3.64.
fn is_read_cell_for_cell(spec: &PeerSpec) {
    let mut peer = Peer::open(spec, &Spec::find("vt100".as_ref()).unwrap(), None).unwrap();
    let input = "a\x1B[4Cb\x1B[1;31mc\x1B[0;7m \x1B[m|\t日e\x1B[3;2H%end\\\x1B[6n\x1B[24;79Hyz";
    let view = peer.show(input.as_bytes()).unwrap();
    assert_eq!([view.text(0), view.text(1), view.text(2)], ["a    bc |       日e", "", " %end\\"]);
    assert_eq!((view.height(), view.text(23)), (24, format!("{:>80}", "yz")));
    assert_eq!(view.cell(0, 18).character(), Some('e'));
    let plain = Enhancements::empty();
    let looks = [5, 6, 7, 8].map(|column| view.cell(0, column).enhancements());
    assert_eq!(looks, [plain, Enhancements::BOLD, Enhancements::INVERSE, plain]);
    assert_eq!(view.cursor, Some([23, 79]));
    assert_eq!(view.reported.contains(Aspects::REPLIES), *spec != PeerSpec::Libvterm);
    assert_eq!(view.replies, if *spec == PeerSpec::Libvterm { &b""[..] } else { b"\x1B[3;7R" });

    // A look in the middle of a sequence must not disturb it, and another input starts afresh.
    assert_eq!(peer.show(b"\x1B[2;").unwrap().text(0), "");
    let view = peer.show(b"\x1B[2;3Hx").unwrap();
    assert_eq!((view.text(1).as_str(), view.cursor, view.replies), ("  x", Some([1, 3]), vec![]));

    // Nor may a look leave any other trace.
    let edit = b"\n\nab\x1B[3M";
    peer.show(&edit[..4]).unwrap();
    let watched = peer.show(edit);
    peer.show(b"another input").unwrap();
    assert_eq!(watched, peer.show(edit));
}

fn parts_from_an_hp(peer: &str) {
    let scratch = Scratch::new();
    scratch.write("plain", "one\r\ntwo\x08\x08\r\n".repeat(40));
    assert_eq!(report(&scratch, "hp2621b", peer, &["plain"])["same"], true);
    // ESC D is cursor left to an HP, and index to the others.
    scratch.write("left", "one\r\ntwo\x1BD\r\nthree");
    let report = report(&scratch, "hp2621b", peer, &["left"]);
    let first = &report["first_difference"];
    assert_eq!([&first["offset"], &first["name"]], [&json!(9), &json!("cursor left")]);
    assert_eq!([&first["in"], &report["minimal"]], [&json!(["cursor"]), &json!("\x1BD")]);
}

fn agrees_with_differs_in(peer: &str) {
    let path = checkout().join("tests/cases/vt100.jsonl");
    let options = [path.to_str().unwrap(), "--look=end", "--ignore=cursor,replies,enhancements"];
    let report = report(&Scratch::new(), "vt100", peer, &options);
    let (cases, results) =
        (fs::read_to_string(&path).unwrap(), report["results"].as_array().unwrap());
    assert_eq!(cases.lines().count(), results.len());
    for (case, result) in cases.lines().zip(results) {
        let case: Value = serde_json::from_str(case).unwrap();
        let differs = case["differs_in"].as_array().unwrap().contains(&json!(peer));
        assert_eq!(result["same"], !differs, "{result}");
    }
}

fn tmux_reads_no_configuration_and_leaves_nothing_behind() {
    let scratch = Scratch::new();
    scratch.write(".tmux.conf", format!("run-shell 'touch {}'", scratch.path("read").display()));
    scratch.write("host", "hello");
    fs::create_dir(scratch.path("tmp")).unwrap();
    let mut command = scratch.command();
    command.env("TMPDIR", scratch.path("tmp")).args([
        "compare",
        "hp2621b",
        "--against=tmux",
        "host",
    ]);
    assert_eq!(command.output().unwrap().status.code(), Some(0));
    assert!(!scratch.path("read").exists());
    assert_eq!(fs::read_dir(scratch.path("tmp")).unwrap().count(), 0);
}

fn a_missing_peer_is_told_how_to_install() {
    let scratch = Scratch::new();
    scratch.write("host", "hello");
    for (peer, remedy) in [
        ("tmux", "apt install tmux"),
        ("libvterm", "apt install libvterm-bin"),
        ("pyte", "pip install pyte"),
        ("exec:my-emulator", "give its path"),
    ] {
        let mut command = scratch.command();
        command.env("PATH", scratch.path("")).args([
            "compare",
            "hp2621b",
            "--against",
            peer,
            "host",
        ]);
        let output = command.output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && message.contains(remedy), "{message}");
    }
}
