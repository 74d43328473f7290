//! How time and memory go with the size of the job.

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use super::process::{Timed, output, timed};
use super::{Bench, heading, text};

const MEGABYTE: usize = 1_000_000;

pub(super) fn cases(bench: &Bench) -> Result<()> {
    let case = |number| {
        let host = format!("case {number}\r\nsecond row");
        let rows = json!({"0": format!("case {number}"), "1": "second row"});
        format!(
            "{}\n",
            json!({"name": format!("{number}"), "host": host, "expect": {"rows": rows}})
        )
    };
    bench.write("one", case(0))?;
    bench.write("thousand", (0..1000).map(case).collect::<String>())?;
    heading(&["Machine", "Boot, one case, exit", "1,000 cases"]);
    for name in terminals(bench) {
        let one = bench.fastest(&bench.glasstty(&["check", name, "one"]))?;
        let thousand = timed(&bench.glasstty(&["check", name, "thousand"]))?;
        ensure!(one.succeeded && thousand.succeeded, "a case failed:\n{}", thousand.results);
        let milliseconds = one.seconds * 1e3;
        println!(
            "| `{name}` | {milliseconds:.0} ms, {:.0} MiB | {} |",
            one.memory,
            cost(&thousand)
        );
    }
    Ok(())
}

pub(super) fn input(bench: &Bench) -> Result<()> {
    bench.write("1", text(MEGABYTE))?;
    bench.write("10", text(10 * MEGABYTE))?;
    heading(&["Machine", "1 MB", "10 MB"]);
    for name in terminals(bench) {
        let send = |file| timed(&bench.glasstty(&["run", name, "--headless", "--send", file]));
        println!("| `{name}` | {} | {} |", cost(&send("1")?), cost(&send("10")?));
    }
    Ok(())
}

/// A 2621B in the debugger logs a busy line to its printer, and gets a new roll every hour.
pub(super) fn day(bench: &Bench) -> Result<()> {
    const LOG_TO_PRINTER: &str = "\x1B&p11C";
    const AN_HOUR: &str = "run 3600\nserial last 1\noption paper loaded\n";
    bench.write("log", format!("{LOG_TO_PRINTER}{}", text(10 * MEGABYTE)))?;
    heading(&["Emulated hours", "Cost"]);
    for hours in [1, 6, 24] {
        bench.write("script", AN_HOUR.repeat(hours))?;
        let arguments = ["debug", "hp2621b", "--set", "baud=1200", "--send", "log", "-x", "script"];
        println!("| {hours} | {} |", cost(&timed(&bench.glasstty(&arguments))?));
    }
    Ok(())
}

pub(super) fn history(bench: &Bench) -> Result<()> {
    heading(&["Machine", "Slows running", "A step back", "At worst", "Half an hour back"]);
    for name in &bench.machines {
        let arguments = ["bench", name, "--history", "--json", "--seconds", "3600"];
        let figures: Value = serde_json::from_str(&output(&mut bench.glasstty(&arguments))?)?;
        let [slowdown, median, worst, jump] =
            ["slowdown", "back_median_ms", "back_worst_ms", "jump_ms"]
                .map(|field| figures[field].as_f64().unwrap_or(f64::NAN));
        println!("| `{name}` | {slowdown:.2}x | {median:.1} ms | {worst:.1} ms | {jump:.0} ms |");
    }
    Ok(())
}

/// The 9816 is a computer, and shows nothing that a host sends.
fn terminals(bench: &Bench) -> impl Iterator<Item = &str> {
    bench.machines.iter().map(String::as_str).filter(|&name| name != "hp9816")
}

fn cost(Timed { seconds, memory, .. }: &Timed) -> String {
    format!("{seconds:.1} s, {memory:.0} MiB")
}
