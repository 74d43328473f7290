//! What history costs: `cargo bench -p glasstty-debug [-- MACHINE...]`.
//!
//! Each machine runs for an emulated hour with text arriving, twice over: alone, and in a
//! debugger. The two take turns, a second at a time, so that both meet the same load on the host.

use std::error::Error;
use std::time::{Duration, Instant};

use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use glasstty_debug::{Debugger, Goal};
use glasstty_dumps::SearchPath;
use glasstty_machine::{Firmware, Machine, Memory, Spec};
use glasstty_session::Session;

const SECONDS: u32 = 3600;
const SECOND: Duration = Duration::from_secs(1);
const STEPS_BACK: usize = 200;

fn main() -> Result<(), Box<dyn Error>> {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    println!("machine      slowdown  back: median    worst  far jump  then back  history");
    for spec in
        Spec::built_in()?.into_iter().filter(|it| wanted.is_empty() || wanted.contains(&it.name))
    {
        match Firmware::load(&spec, &[], &SearchPath::new(&[])?) {
            Ok(firmware) => measure(Machine::new(spec, firmware, Memory::Preset)?)?,
            Err(_) => println!("{:12} skipped: it needs dumps", spec.name),
        }
    }
    Ok(())
}

fn measure(mut alone: Machine) -> Result<(), Box<dyn Error>> {
    let mut debugger = Debugger::new(Session::new(alone.clone()));
    let mut ratios = Vec::new();
    for second in 0..SECONDS {
        let line = format!("{second:4} The quick brown fox jumps over the lazy dog.\r\n");
        let text = Control::Line { port: 0, input: LineInput::Bytes(line.repeat(3).into_bytes()) };
        alone.operate(text.clone())?;
        debugger.operate(text)?;
        let without = milliseconds(|| alone.run_for(SECOND));
        ratios.push(milliseconds(|| debugger.go(Goal::Elapsed(SECOND))) / without);
    }
    // The replay from the last snapshot is longest just before the next.
    let mut backs = Vec::new();
    for _ in 0..STEPS_BACK {
        debugger.go(Goal::Elapsed(Duration::from_millis(7)))?;
        backs.push(milliseconds(|| debugger.back(1)));
    }
    let mib = debugger.extent().bytes >> 20;
    let jump = milliseconds(|| debugger.rewind(SECOND * (SECONDS / 2)));
    let then_back = milliseconds(|| debugger.back(1));

    ratios.sort_by(f64::total_cmp);
    backs.sort_by(f64::total_cmp);
    println!(
        "{:12} {:7.2}x {:10.2} ms {:5.1} ms {jump:6.0} ms {then_back:7.2} ms {mib:4} MiB",
        alone.spec().name,
        ratios[ratios.len() / 2],
        backs[STEPS_BACK / 2],
        backs[STEPS_BACK - 1],
    );
    Ok(())
}

fn milliseconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed().as_secs_f64() * 1e3
}
