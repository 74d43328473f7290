//! `cargo xtask`: the chores that need more than Cargo.

mod bench;
mod firmware;
mod fonts;
mod generated;
mod latency;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Task {
    /// Build the open firmware into roms/images
    Firmware(firmware::Options),
    /// Measure every machine's speed and memory, beside MAME's where it has the machine
    Bench(bench::Options),
    /// Measure how soon the window starts and echoes, and what it costs when idle
    Latency(latency::Options),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Firmware(options) => firmware::run(&options),
        Task::Bench(options) => bench::run(&options),
        Task::Latency(options) => latency::run(&options),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// The root of the checkout.
fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}
