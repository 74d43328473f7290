//! Builds, checks and lints the images listed in `roms/firmware.toml`.

mod gcc;
mod lint;
mod manifest;
mod paging;
mod sdcc;

use std::io::ErrorKind;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, bail, ensure};

use self::manifest::Cpu;
use crate::generated::Generated;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Only these images
    images: Vec<String>,
    /// Rebuild from nothing, and fail if a committed file differs
    #[arg(long)]
    check: bool,
    /// Run clang-format and cppcheck in place of building
    #[arg(long, conflicts_with = "check")]
    lint: bool,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let images = manifest::load(&options.images)?;
    if options.lint {
        return images.iter().try_for_each(lint::run);
    }
    let scratch = tempfile::tempdir()?;
    let objects =
        if options.check { scratch.path().into() } else { crate::checkout().join("target/roms") };
    let finish =
        |file: &Generated| if options.check { file.check("firmware") } else { file.write() };
    // The firmware includes the printer's font.
    crate::fonts::build()?.iter().try_for_each(finish)?;
    for image in &images {
        let folder = objects.join(&image.name);
        let files = match image.cpu {
            Cpu::Z80 => sdcc::build(image, &folder)?.into(),
            Cpu::M68000 => gcc::build(image, &folder)?,
        };
        files.iter().try_for_each(finish)?;
    }
    Ok(())
}

fn roms() -> PathBuf {
    crate::checkout().join("roms")
}

/// Runs a tool from Debian's `package` in `roms/`, so that no absolute path reaches its output.
///
/// Whatever it prints is a failure: SDCC's linker exits with 0 after a warning.
fn run_tool(command: &mut Command, package: &str) -> Result<()> {
    let tool = command.get_program().display().to_string();
    let output = match command.current_dir(roms()).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            bail!("{tool} is not installed: it is in Debian's package {package}")
        }
        output => output?,
    };
    let said = [output.stdout, output.stderr].concat();
    let said = String::from_utf8_lossy(&said);
    ensure!(output.status.success() && said.trim().is_empty(), "{tool} failed:\n{said}");
    Ok(())
}
