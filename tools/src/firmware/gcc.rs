//! A 68000 image, by way of GCC.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::manifest::Image;
use super::{roms, run_tool};
use crate::generated::Generated;

const PACKAGE: &str = "gcc-m68k-linux-gnu";

/// The shared sources were written for SDCC, whose char is unsigned and whose enums are small.
const DIALECT: &str = "-std=gnu11 -funsigned-char -fshort-enums";
/// Debian's libgcc is for the 68020, so nothing is linked, and what needs it fails to link.
/// For Linux, GCC ignores `-mstrict-align`, and would merge two bytes into a word at an odd address.
const TARGET: &str = "-m68000 -fno-store-merging -ffreestanding -nostdlib -static -fno-pic \
    -fno-tree-loop-distribute-patterns -ffunction-sections -fdata-sections -O2";
const WARNINGS: &str = "-Wall -Wextra -Werror -Wno-missing-field-initializers -Wno-main \
    -Wno-parentheses --param=min-pagesize=0";
/// The same ELF file must come out on every machine.
const DEBUGGING: &str = "-gdwarf-4 -fno-asynchronous-unwind-tables \
    -fdebug-prefix-map=/usr/lib/gcc-cross=gcc -Wl,--build-id=none,--gc-sections,-z,max-page-size=4";

/// The image, and the ELF file that has its symbols and source lines.
pub(super) fn build(image: &Image, folder: &Path) -> Result<Vec<Generated>> {
    fs::create_dir_all(folder)?;
    let (elf, binary) = (folder.join("image.elf"), folder.join("image.bin"));
    let [start, limit] = image.variables;

    let mut compile = Command::new("m68k-linux-gnu-gcc");
    compile.args(
        [DIALECT, TARGET, WARNINGS, DEBUGGING].map(str::split_whitespace).into_iter().flatten(),
    );
    compile.arg(format!("-fdebug-prefix-map={}=.", roms().canonicalize()?.display()));
    compile.arg(format!("-Wl,--defsym=variables_start={start},--defsym=variables_limit={limit}"));
    compile.args(image.include_flags()).arg("-T").args(image.files("ld")?);
    compile.args(image.files("s")?).args(image.files("c")?).arg("-o").arg(&elf);
    // GCC trusts PWD, which may reach the same folder by way of a link.
    run_tool(compile.env_remove("PWD"), PACKAGE)?;

    let mut convert = Command::new("m68k-linux-gnu-objcopy");
    run_tool(convert.args(["-O", "binary"]).arg(&elf).arg(&binary), PACKAGE)?;
    let mut rom = fs::read(binary)?;
    let Image { name, rom_size, .. } = image;
    println!("{name}: ROM {} of {rom_size} bytes", rom.len());
    ensure!(rom.len() <= *rom_size, "{name} does not fit");
    rom.resize(*rom_size, 0xFF);

    let file = |extension, content| Generated { name: format!("{name}.{extension}"), content };
    Ok(vec![file("bin", rom), file("elf", fs::read(elf)?)])
}
