//! How long it takes to locate and shrink one difference in a capture of 100 KB.
//!
//! `cargo bench -p glasstty-compare` needs the VT100's ROMs, and skips any peer that is absent.

use std::error::Error;
use std::sync::Arc;
use std::time::Instant;

use glasstty_compare::{Input, PeerSpec, Rules, compare, escaped};
use glasstty_dumps::SearchPath;
use glasstty_machine::{Firmware, Machine, Memory, Spec};

const LENGTH: usize = 100 << 10;

/// Lines of text with some bold in each, and `planted` nine tenths of the way through.
fn capture(opening: &str, planted: &str) -> Vec<u8> {
    let words = "the quick brown fox jumps over the lazy dog ";
    let mut lines = (0..).map(|line| format!("\x1B[1m{line:05}\x1B[m {}\r\n", &words[line % 40..]));
    let mut text = opening.to_owned();
    for (length, then) in [(LENGTH / 10 * 9, planted), (LENGTH, "")] {
        while text.len() < length {
            text.extend(lines.next());
        }
        text += then;
    }
    text.into_bytes()
}

fn main() -> Result<(), Box<dyn Error>> {
    let spec = Spec::find("vt100".as_ref())?;
    let firmware = Firmware::load(&spec, &[], &SearchPath::new(&[])?)?;
    let machine = Arc::new(Machine::new(spec, firmware, Memory::Preset)?);
    for (name, bytes) in [
        ("scrolls away", capture("", "abc\x08\x08\x1B[P\r\n")),
        ("distant cause", capture("\x1B[4h", "abc\rd\r\n")),
        ("lasts to the end", capture("", "\x1B[12;24r\x1B[Habc\r\x1B[@\x1B[24H")),
    ] {
        let inputs = [Input { name: name.into(), bytes, machine: Arc::clone(&machine) }];
        for peer in [PeerSpec::Alacritty, PeerSpec::Tmux, PeerSpec::Pyte, PeerSpec::Libvterm] {
            let start = Instant::now();
            let found = match compare(&machine, &peer, &inputs, Rules::default(), &|_| ()) {
                Ok(mut comparison) => comparison.outcomes.remove(0).finding,
                Err(absent) => {
                    println!("skipped: {absent}");
                    continue;
                }
            };
            let told = found.map(|it| format!("byte {}: {}", it.offset, escaped(&it.minimal)));
            let (peer, seconds) = (format!("{peer:?}"), start.elapsed().as_secs_f64());
            println!("{name:16}  {peer:9}  {seconds:5.2} s  {}", told.as_deref().unwrap_or("same"));
        }
    }
    Ok(())
}
