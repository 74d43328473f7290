//! A Z80 image, by way of SDCC.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use super::manifest::Image;
use super::{paging, roms, run_tool};
use crate::generated::Generated;

/// Below this are the restart and NMI entry points.
const CODE_START: &str = "0x100";
const CHECKSUM_SIZE: usize = 1;
/// Where the sums of the chips are listed, in the gap before the code.
const CHIP_SUMS: usize = 0x80;
/// How the name ends of the module that fixes the order of the areas, and so must be linked first.
const START_MODULE: &str = "start.s";

/// The image and its two symbol files. Objects in `folder` are reused while they are current.
pub(super) fn build(image: &Image, folder: &Path) -> Result<[Generated; 3]> {
    fs::create_dir_all(folder)?;
    let objects = compile(image, folder)?;
    let output = |extension| folder.join("image").with_extension(extension);

    let mut link = Command::new("sdcc");
    link.args(["-mz80", "--debug", "--no-std-crt0", "--nostdlib", "--code-loc", CODE_START]);
    link.args(["--data-loc", &format!("{:#x}", image.variables[0])]);
    link.args(paging::link_flags(image));
    run_tool(link.args(objects).arg("-o").arg(output("ihx")), "sdcc")?;

    let symbols = fs::read_to_string(output("noi"))?;
    report_room(image, &symbols)?;
    let mut convert = Command::new("makebin");
    let span = paging::linked_span(image);
    convert.args(["-s", &span.to_string()]).arg(output("ihx")).arg(output("bin"));
    run_tool(&mut convert, "sdcc")?;
    let mut rom = paging::gather(image, fs::read(output("bin"))?);
    match image.chip_size {
        Some(size) => seal_chips(&mut rom, size),
        None => seal(&mut rom),
    }

    let file =
        |extension, content| Generated { name: format!("{}.{extension}", image.name), content };
    Ok([
        file("bin", rom),
        file("noi", linker_symbols(&symbols).into()),
        file("cdb", fs::read(output("cdb"))?),
    ])
}

fn compile(image: &Image, folder: &Path) -> Result<Vec<PathBuf>> {
    let mut sources = [image.files("s")?, image.files("c")?].concat();
    sources.sort_by_key(|source| !source.to_string_lossy().ends_with(START_MODULE));

    let mut objects = Vec::new();
    for source in sources {
        let object = folder.join(source.file_name().unwrap_or_default()).with_extension("rel");
        ensure!(!objects.contains(&object), "another module has the name of {}", source.display());
        if !is_current(image, &source, &object)? {
            // A failed run may leave an object behind, which must not pass for a current one.
            translate(image, &source, &object).inspect_err(|_| drop(fs::remove_file(&object)))?;
        }
        objects.push(object);
    }
    Ok(objects)
}

fn is_current(image: &Image, source: &Path, object: &Path) -> Result<bool> {
    // The compiler lists the headers that it read; the assembler has no such option.
    let mut inputs = match fs::read_to_string(object.with_extension("d")) {
        Ok(rule) => rule
            .split_whitespace()
            .skip(1)
            .filter(|&word| word != "\\")
            .map(PathBuf::from)
            .collect(),
        Err(_) => image.files("inc")?,
    };
    // This program counts too, since it holds the compiler's options.
    inputs.extend([source.into(), "firmware.toml".into(), env::current_exe()?]);
    let built = modified(object);
    Ok(inputs
        .iter()
        .all(|input| modified(&roms().join(input)).is_some_and(|time| Some(time) < built)))
}

fn translate(image: &Image, source: &Path, object: &Path) -> Result<()> {
    if source.extension().is_some_and(|extension| extension == "s") {
        return assemble(image, source, object);
    }
    let mut command = Command::new("sdcc");
    command.args(["-mz80", "--std-sdcc11", "--Werror", "--debug"]);
    // Given IY, SDCC 4.2 may keep a variable there and use it as a scratch pointer too.
    command.arg("--reserve-regs-iy").args(image.include_flags());
    command.arg(format!("-Wp,-MMD,{}", object.with_extension("d").display()));
    let Some(page) = image.page_of(source) else {
        return run_tool(command.args(["-c", "-o"]).arg(object).arg(source), "sdcc");
    };
    let assembly = object.with_extension("asm");
    command.args(paging::compile_flags(page)).args(["-S", "-o"]);
    run_tool(command.arg(&assembly).arg(source), "sdcc")?;
    let compiled = paging::fix_tables(&fs::read_to_string(&assembly)?, page);
    fs::write(&assembly, paging::add_stubs(&compiled, page))?;
    run_tool(Command::new("sdasz80").arg("-gwo").arg(object).arg(assembly), "sdcc")
}

fn assemble(image: &Image, source: &Path, object: &Path) -> Result<()> {
    let mut command = Command::new("sdasz80");
    // Undefined symbols are external (g), and lines go to the debug file (y).
    command.args(image.include_flags()).arg("-gyo");
    run_tool(command.arg(object).arg(source), "sdcc")
}

fn modified(file: &Path) -> Option<SystemTime> {
    file.metadata().and_then(|metadata| metadata.modified()).ok()
}

/// Prints what the image takes, and fails if it does not fit: the linker checks nothing.
fn report_room(image: &Image, symbols: &str) -> Result<()> {
    let value = |name: &str| {
        let prefix = format!("DEF {name} 0x");
        let digits = symbols.lines().find_map(|line| line.strip_prefix(&prefix));
        let value = digits.and_then(|digits| usize::from_str_radix(digits, 16).ok());
        value.with_context(|| format!("the linker did not define {name}"))
    };
    let constants = value("l__CONST").unwrap_or(0);
    let rom = value("s__CODE")? + value("l__CODE")? + constants + CHECKSUM_SIZE;
    let (ram, ram_size) = (value("l__DATA")?, image.variables[1] - image.variables[0]);
    let Image { name, .. } = image;
    let [rom_size, window_end] = image.window.unwrap_or([image.rom_size; 2]);
    println!("{name}: ROM {rom} of {rom_size} bytes, variables {ram} of {ram_size}");
    for page in 0..image.pages.len() {
        let (code, room) = (value(&format!("l__PAGE{page}"))?, window_end - rom_size);
        println!("{name}: page {page}, {code} of {room} bytes");
        ensure!(code <= room, "page {page} of {name} does not fit");
    }
    ensure!(rom <= rom_size && ram <= ram_size, "{name} does not fit");
    ensure!(value("l__INITIALIZER")? == 0, "{name} initialises a variable: all start as zero");
    Ok(())
}

/// Sets the last byte so that all sum to zero, as the self-test expects.
fn seal(rom: &mut [u8]) {
    if let Some((check, body)) = rom.split_last_mut() {
        *check = body.iter().fold(0, |sum, &byte| sum.wrapping_sub(byte));
    }
}

/// Lists the sum of each chip in the first, whose own entry makes its sum zero.
fn seal_chips(rom: &mut [u8], chip_size: usize) {
    let sum = |chip: &[u8]| chip.iter().fold(0u8, |sum, &byte| sum.wrapping_add(byte));
    let sums: Vec<u8> = rom.chunks(chip_size).map(sum).collect();
    rom[CHIP_SUMS..][..sums.len()].copy_from_slice(&sums);
    rom[CHIP_SUMS] = rom[CHIP_SUMS].wrapping_sub(sum(&rom[..chip_size]));
}

/// The `.noi` file without the image's path, and without the debug records that `.cdb` repeats.
fn linker_symbols(noi: &str) -> String {
    let wanted = |line: &&str| line.starts_with("DEF ") && !line.contains('$');
    noi.lines().filter(wanted).flat_map(|line| [line, "\n"]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sealed_rom_sums_to_zero() {
        let mut rom = [0x34, 0x12, 0x00, 0xF0, 0xFF, 0xFF];
        seal(&mut rom);
        assert_eq!(rom, [0x34, 0x12, 0x00, 0xF0, 0xFF, 0xCB]);
    }

    #[test]
    fn symbols_keep_no_path() {
        let noi = "DEF _main 0x100\nDEF C$main.c$3$0_0$1 0x100\nLOAD /tmp/image.ihx\n";
        assert_eq!(linker_symbols(noi), "DEF _main 0x100\n");
    }
}
