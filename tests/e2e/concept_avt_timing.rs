//! The timing appendix of the Concept AVT's manual, against what the debugger's `cost` measures.
//!
//! These are emulated times, and so the same on any computer. With `--nocapture`, the test prints
//! the table of `docs/concept-avt.md`.

use glasstty_testkit::{Suite, tests};
use serde_json::Value;

use crate::support::Scratch;

const CHARACTERS_A_MILLISECOND: f64 = 0.96;

/// The name, the pages fitted, what sets the scene, the command, the manual's fill characters at
/// 9600 baud, and its factor for 132 columns. `|` stands for `ESC [`.
type Row = (&'static str, u8, &'static str, &'static str, f64, f64);

const APPENDIX: &[Row] = &[
    ("Self test, 4 pages", 4, "", "|y", 1400.0, 1.5),
    ("Self test, 8 pages", 8, "", "|y", 2400.0, 1.5),
    ("Reset, 4 pages", 4, "|~", r"\ec", 160.0, 1.0),
    ("Reset to factory settings, 4 pages", 4, "", "|9~", 160.0, 1.0),
    ("Set display pages to 1", 8, "|~", "|1!p", 40.0, 1.0),
    ("Save configuration", 8, "", "|~", 25.0, 1.5),
    ("Set 15 modes", 8, "", "|=1;6;16;20;104;105;106;107;108;110;114;115;116;117;206h", 5.0, 1.5),
    ("Use the alternate set", 8, "", r"\x0e", 1.0, 1.5),
    ("Define a character set", 8, "", r"\e)0", 1.0, 1.5),
    ("APL or ASCII mode", 8, "", "|=101l", 1.0, 1.5),
    ("Scroll, full width, 1 page", 8, "|24H", r"\n", 1.0, 2.0),
    ("Scroll, full width, 8 pages", 8, "|w|192H", r"\n", 8.0, 2.0),
    ("Scroll, all but one column, 1 page", 8, "|1;24;2w|24H", r"\n", 32.0, 2.0),
    ("End of text, 1 page", 8, "", r"\e2", 48.0, 1.5),
    ("Text tab over a line", 8, "|3g|132G", "|Z", 4.0, 2.0),
    ("Form tab over a line", 8, "|1;1w|=105h|132G", "|Z", 8.0, 2.0),
    ("Form feed, 1 page", 8, "|=122l", r"\x0c", 38.0, 2.0),
    ("Insert a character, moving a line", 8, "|120;132p", "|@", 4.0, 2.0),
    ("Delete a character, moving 24 lines", 8, "|120;132;24p|Q", "|P", 96.0, 2.0),
    ("Insert a line in 24", 8, "", "|L", 4.0, 2.0),
    ("Insert 24 lines in 24", 8, "", "|24L", 72.0, 2.0),
    ("Insert a line in all memory", 8, "|w", "|L", 8.0, 2.0),
    ("Delete 24 lines in all memory", 8, "|w", "|24M", 144.0, 2.0),
    ("Insert a line, all but one column", 8, "|1;24;2w", "|L", 40.0, 2.0),
    ("Erase the unprotected, 1 page", 8, "|6l", "|J", 96.0, 2.0),
    ("Erase the unprotected, 1 line", 8, "|6l", "|K", 6.0, 2.0),
    ("Set clear characteristics", 8, "", "|=1;4;5;7;8;99:1;4;5;7;8:32!r", 4.0, 2.0),
    ("Select attributes", 8, "", "|0;1;4;5;7m", 4.0, 2.0),
    ("Block attribute change, 1 page", 8, "", "|7:7:24;132!q", 64.0, 1.5),
    ("Block character change, 1 line", 8, "", "|42;132p", 5.0, 1.5),
    ("Set output network", 8, "", "|9t", 6.0, 1.5),
    ("Set keyboard line", 8, "", "|1z", 6.0, 1.5),
    ("Define window", 8, "", "|1;24w", 1.0, 2.0),
    ("Define scrolling region", 8, "", "|2;23r", 1.0, 2.0),
    ("Cursor pad settings", 8, "", "|1!z", 1.0, 2.0),
    ("Display a key of 80 characters", 8, "|47p|C|120;79p|2H|47p|H|7;2v", "|7v", 24.0, 2.0),
    ("Numeric pad mode", 8, "", r"\e>", 8.0, 1.5),
    ("Change width, 4 pages", 4, r"|w|192H\n\n\n", "|=103X", 512.0, 1.5),
    ("Change width, 8 pages", 8, r"|w|192H\n\n\n", "|=103X", 1536.0, 1.5),
];

pub(crate) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        avt_is_never_slower_than_its_manual,
        avt_loses_nothing_with_the_manuals_padding
    );
}

fn fill_characters(&(_, pages, scene, command, ..): &Row, wide: bool) -> f64 {
    let (width, other_width) = if wide { ('h', "l") } else { ('l', "h") };
    let command = command.replace('X', other_width);
    let script = format!("run 1\nsend \"|?3{width}{scene}\"\nrun 0.3\ncost \"{command}\"\n");
    let scratch = Scratch::new();
    scratch.write("script", script.replace('|', r"\e["));
    let pages = format!("pages={pages}");
    let outcome =
        scratch.glasstty(&["debug", "concept-avt", "--json", "--set", &pages, "-x", "script"]);
    let answer: Value = serde_json::from_str(outcome.succeeded().lines().last().unwrap()).unwrap();
    answer["costs"][0]["padding_ms"].as_f64().unwrap() * CHARACTERS_A_MILLISECOND
}

fn avt_is_never_slower_than_its_manual() {
    let mut slower = Vec::new();
    for row @ &(name, _, _, _, allowed, factor) in APPENDIX {
        let [narrow, wide] = [false, true].map(|wide| fill_characters(row, wide));
        println!("| {name} | {allowed} | {narrow:.1} | {} | {wide:.1} |", allowed * factor);
        if narrow > allowed || wide > allowed * factor {
            slower.push(name);
        }
    }
    assert!(slower.is_empty(), "{slower:?}");
}

/// Fill characters cost time too. An XOFF would show that the terminal was falling behind.
fn avt_loses_nothing_with_the_manuals_padding() {
    let padded = [("\n", 1), ("\x0e", 1), ("\x1b[1;24r", 1), ("\x1b[P", 4), ("\x1b[J", 96)];
    for (command, fill) in padded {
        let flood = format!("{command}{}", "\0".repeat(fill)).repeat(2000 / (command.len() + fill));
        let dump = Scratch::new().send("concept-avt", flood + "\x1b[5n", &["--flow", "off"]);
        assert_eq!(dump["sent"], "\x1b[0n", "{command:?}");
    }
}
