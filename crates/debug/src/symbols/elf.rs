//! An ELF file's symbol table, and its DWARF line tables.

use std::sync::Arc;

use gimli::{Dwarf, EndianSlice, RunTimeEndian, SectionId};
use goblin::elf::Elf;
use goblin::elf::sym::{STT_FUNC, STT_NOTYPE, STT_OBJECT};

use super::Symbols;

/// A 68000 has 24 address lines, and its programs name the top of memory with negative numbers.
const ADDRESS_MASK: u64 = 0xFF_FFFF;

pub(super) fn read(file: &[u8], symbols: &mut Symbols) -> Result<(), String> {
    let elf = Elf::parse(file).map_err(|cause| format!("this ELF file is damaged ({cause})"))?;
    // Functions and variables go first, so that a mere label does not name their addresses.
    for kind in [STT_FUNC, STT_OBJECT, STT_NOTYPE] {
        for symbol in elf.syms.iter().filter(|it| it.st_type() == kind && it.st_shndx != 0) {
            let size = u32::try_from(symbol.st_size).ok().filter(|&size| size > 0);
            if let Some(name) = elf.strtab.get_at(symbol.st_name).filter(|name| !name.is_empty()) {
                symbols.define(name, (symbol.st_value & ADDRESS_MASK) as u32, size);
            }
        }
    }
    read_lines(&elf, file, symbols).map_err(|cause| format!("its DWARF data is damaged ({cause})"))
}

fn read_lines(elf: &Elf<'_>, file: &[u8], symbols: &mut Symbols) -> gimli::Result<()> {
    let endian = if elf.little_endian { RunTimeEndian::Little } else { RunTimeEndian::Big };
    let dwarf = Dwarf::load(|id: SectionId| {
        let mut headers = elf.section_headers.iter();
        let header = headers.find(|it| elf.shdr_strtab.get_at(it.sh_name) == Some(id.name()));
        let bytes = header.and_then(|header| file.get(header.file_range()?));
        gimli::Result::Ok(EndianSlice::new(bytes.unwrap_or_default(), endian))
    })?;
    let mut units = dwarf.units();
    while let Some(header) = units.next()? {
        let unit = dwarf.unit(header)?;
        let Some(program) = unit.line_program.clone() else { continue };
        let mut rows = program.rows();
        // The linker leaves the lines of a function that it dropped at address zero.
        let mut dropped = None;
        while let Some((header, row)) = rows.next_row()? {
            let address = (row.address() & ADDRESS_MASK) as u32;
            let is_dropped = *dropped.get_or_insert(address == 0);
            if row.end_sequence() {
                dropped = None;
                if !is_dropped {
                    symbols.lines.entry(address).or_default();
                }
            } else if let (Some(entry), Some(line)) = (row.file(header), row.line())
                && row.is_stmt()
                && !is_dropped
            {
                let name = dwarf.attr_string(&unit, entry.path_name())?.to_string_lossy();
                symbols.lines.insert(address, Some((Arc::from(name), line.get() as u32)));
            }
        }
    }
    Ok(())
}
