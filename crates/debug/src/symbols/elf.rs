//! An ELF file's symbol table, and its DWARF line tables.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use gimli::{Dwarf, EndianSlice, RunTimeEndian, SectionId};
use glasstty_core::processor::Architecture;
use goblin::elf::Elf;
use goblin::elf::header::{EM_68K, EM_Z80, ET_REL, machine_to_str};
use goblin::elf::sym::{STT_FUNC, STT_NOTYPE, STT_OBJECT};

use super::{LONGEST_NAME, Symbols};

/// A 68000 has 24 address lines, and its programs name the top of memory with negative numbers.
const ADDRESS_MASK: u64 = 0xFF_FFFF;

/// Of all the folders that its line tables name.
const MOST_FOLDERS: usize = 256;
const LONGEST_PATH: usize = 1024;

/// Refuses an ELF file that cannot be this CPU's program. Any other kind of file passes.
pub(super) fn check_processor(file: &[u8], architecture: Architecture) -> Result<(), String> {
    let Ok(header) = Elf::parse_header(file) else { return Ok(()) };
    let expected = if architecture == Architecture::M68000 { EM_68K } else { EM_Z80 };
    if header.e_machine != expected {
        let (found, expected) = (machine_to_str(header.e_machine), machine_to_str(expected));
        Err(format!("this ELF file is for another CPU: {found}, not {expected}"))
    } else if header.e_type == ET_REL {
        Err("this is an object file, whose addresses are not final; link it first".into())
    } else {
        Ok(())
    }
}

pub(super) fn read(file: &[u8], symbols: &mut Symbols) -> Result<(), String> {
    let elf = Elf::parse(file).map_err(|cause| format!("this ELF file is damaged ({cause})"))?;
    // Functions and variables go first, so that a mere label does not name their addresses.
    for kind in [STT_FUNC, STT_OBJECT, STT_NOTYPE] {
        for symbol in elf.syms.iter().filter(|it| it.st_type() == kind && it.st_shndx != 0) {
            let size = u32::try_from(symbol.st_size).ok().filter(|&size| size > 0);
            let fits = |name: &&str| (1..=LONGEST_NAME).contains(&name.len());
            if let Some(name) = elf.strtab.get_at(symbol.st_name).filter(fits) {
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
        let path = |value| {
            let path = dwarf.attr_string(&unit, value)?;
            gimli::Result::Ok(
                String::from_utf8_lossy(&path[..path.len().min(LONGEST_PATH)]).into_owned(),
            )
        };
        let room = MOST_FOLDERS.saturating_sub(symbols.sources.folders.len());
        for &folder in program.header().include_directories().iter().take(room) {
            symbols.sources.folders.insert(path(folder)?.into());
        }
        let (mut rows, mut files) = (program.rows(), HashMap::<u64, Arc<str>>::new());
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
                let file = match files.entry(row.file_index()) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => new.insert(path(entry.path_name())?.into()),
                };
                symbols.lines.insert(address, Some((Arc::clone(file), line.get() as u32)));
            }
        }
    }
    Ok(())
}
