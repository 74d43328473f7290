//! How long it takes to locate and shrink one difference in a VT100 capture of 100 KB.

use anyhow::{Result, ensure};
use serde_json::Value;

use super::process::timed;
use super::{Bench, heading};

const LENGTH: usize = 100 << 10;
const PEERS: [&str; 4] = ["alacritty", "tmux", "pyte", "libvterm"];
/// What opens the capture, and what is planted in it. The VT100 cannot insert or delete.
const DIFFERENCES: [(&str, &str, &str); 3] = [
    ("Scrolls away", "", "abc\x08\x08\x1B[P\r\n"),
    ("Has its cause 90 KB earlier", "\x1B[4h", "abc\rd\r\n"),
    ("Lasts to the end", "", "\x1B[Habc\r\x1B[@\x1B[12;24r\x1B[24H"),
];

pub(super) fn table(bench: &Bench) -> Result<()> {
    heading(&[&["The difference"][..], &PEERS].concat());
    for (name, opening, planted) in DIFFERENCES {
        bench.write("capture", capture(opening, planted))?;
        print!("| {name} |");
        for peer in PEERS {
            let arguments = ["compare", "vt100", "--against", peer, "capture", "--json"];
            let Ok(ran) = timed(&bench.glasstty(&arguments)) else {
                print!(" skipped |");
                continue;
            };
            let report: Value = serde_json::from_str(&ran.results)?;
            let shrunk = report["minimal"].as_str().is_some_and(|minimal| minimal.len() < 32);
            ensure!(shrunk, "{peer} did not shrink it: {}", report["minimal"]);
            print!(" {:.1} s |", ran.seconds);
        }
        println!();
    }
    Ok(())
}

/// Lines of text with some bold in each, and `planted` nine tenths of the way through.
fn capture(opening: &str, planted: &str) -> String {
    let words = "the quick brown fox jumps over the lazy dog ";
    let mut lines = (0..).map(|line| format!("\x1B[1m{line:05}\x1B[m {}\r\n", &words[line % 40..]));
    let mut text = opening.to_owned();
    for (length, then) in [(LENGTH / 10 * 9, planted), (LENGTH, "")] {
        while text.len() < length {
            text.extend(lines.next());
        }
        text += then;
    }
    text
}
