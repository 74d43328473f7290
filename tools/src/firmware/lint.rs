//! The C sources' counterpart of `cargo fmt --check` and Clippy.

use std::process::Command;

use anyhow::Result;

use super::manifest::Image;
use super::run_tool;

pub(super) fn run(image: &Image) -> Result<()> {
    let sources = image.files("c")?;
    let mut format = Command::new("clang-format");
    format.args(["--dry-run", "--Werror"]).args(&sources).args(image.files("h")?);
    run_tool(&mut format, "clang-format")?;

    let mut check = Command::new("cppcheck");
    check.args(["--quiet", "--std=c11", "--enable=warning,style,performance,portability"]);
    // A platform with the Z80's 16-bit int, and without SDCC's keywords.
    check.args(["--platform=avr8", "-D__sfr=volatile char", "-D__at(address)=", "-D__critical="]);
    // Shared code tests for what only some models have, so each model decides some conditions.
    check.arg("--suppress=knownConditionTrueFalse:hp/block_mode/*");
    run_tool(check.args(image.include_flags()).args(&sources), "cppcheck")?;
    println!("{}: {} C files are clean", image.name, sources.len());
    Ok(())
}
