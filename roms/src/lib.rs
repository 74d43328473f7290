//! The open firmware and glyph ROMs, built and embedded, with their symbols and sources.
//!
//! Nothing here is a maker's ROM. `cargo xtask` builds `images/` from the sources beside it.

include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// `firmware.toml`, which says what folders each image is built from.
pub const MANIFEST: &str = include_str!("../firmware.toml");

/// What SDCC's linker knows of an image.
#[derive(Clone, Copy, Debug)]
pub struct Symbols {
    /// The addresses of global names, as a NoICE command file.
    pub noi: &'static str,
    /// Functions, variables, types and source lines.
    pub cdb: &'static str,
}

/// The content of `images/NAME.bin`.
pub fn image(name: &str) -> Option<&'static [u8]> {
    find(IMAGES, &format!("images/{name}.bin"))
}

/// The symbols of the firmware image of that name.
pub fn symbols(name: &str) -> Option<Symbols> {
    let text = |kind| find(TEXTS, &format!("images/{name}.{kind}"));
    Some(Symbols { noi: text("noi")?, cdb: text("cdb")? })
}

/// The ELF file, with symbols and DWARF lines, of a firmware image that GCC built.
pub fn elf(name: &str) -> Option<&'static [u8]> {
    find(IMAGES, &format!("images/{name}.elf"))
}

/// A source file, by its path in this crate or by the bare file name that symbol files give.
pub fn source(name: &str) -> Option<&'static str> {
    let named = |path: &str| path == name || path.rsplit('/').next() == Some(name);
    TEXTS.iter().find(|(path, _)| named(path)).map(|&(_, text)| text)
}

fn find<T: ?Sized>(table: &[(&str, &'static T)], path: &str) -> Option<&'static T> {
    table.iter().find(|&&(found, _)| found == path).map(|&(_, content)| content)
}
