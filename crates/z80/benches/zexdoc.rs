//! `cargo bench -p glasstty-z80`: the Z80 alone on zexdoc, in plain RAM.

use std::time::Instant;

use glasstty_testkit::cpu::Cpm;
use glasstty_testkit::exerciser;
use glasstty_z80::Z80;

fn main() -> std::io::Result<()> {
    let Ok(file) = exerciser("zexdoc.com") else {
        println!("skipped: zexdoc.com is not in GLASSTTY_EXERCISERS");
        return Ok(());
    };
    let (program, start) = (std::fs::read(file)?, Instant::now());
    let (console, clocks) = Cpm::run(&program, Z80::run);
    let (seconds, passed) = (start.elapsed().as_secs_f64(), console.matches("  OK").count());
    let megahertz = clocks.0 as f64 / seconds / 1e6;
    println!("{passed} groups passed: {} clocks in {seconds:.1} s, {megahertz:.0} MHz", clocks.0);
    Ok(())
}
