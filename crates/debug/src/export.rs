//! The ROMs and every name as an ELF executable, for GDB and Ghidra.

use std::ops::Range;

use object::write::elf::{FileHeader, ProgramHeader, SectionHeader, Sym, Writer};
use object::{Endianness, elf};

use crate::error::impossible;
use crate::inspect::Traits;
use crate::map::Rom;
use crate::{Debugger, Error};

/// A ROM, or with no bytes, the RAM that has names in it.
struct Section {
    name: String,
    addresses: Range<u32>,
    bytes: Option<Vec<u8>>,
}

impl Section {
    fn headers(&self, offset: u64, sh_name: u32) -> (ProgramHeader, SectionHeader) {
        let (address, size) = (self.addresses.start.into(), self.addresses.len() as u64);
        let (p_flags, sh_flags, sh_type, p_filesz) = match self.bytes {
            Some(_) => (elf::PF_X, elf::SHF_EXECINSTR, elf::SHT_PROGBITS, size),
            None => (elf::PF_W, elf::SHF_WRITE, elf::SHT_NOBITS, 0),
        };
        let segment = ProgramHeader {
            p_type: elf::PT_LOAD,
            p_flags: p_flags | elf::PF_R,
            p_offset: offset,
            p_vaddr: address,
            p_paddr: address,
            p_filesz,
            p_memsz: size,
            p_align: 1,
        };
        let section = SectionHeader {
            sh_name,
            sh_type,
            sh_flags: sh_flags | elf::SHF_ALLOC,
            sh_addr: address,
            sh_offset: offset,
            sh_size: size,
            sh_addralign: 1,
            ..SectionHeader::default()
        };
        (segment, section)
    }
}

impl Debugger {
    /// See the module's documentation. An 8080's file is marked as a Z80's, which runs its code.
    pub fn export_elf(&self) -> Result<Vec<u8>, Error> {
        let mut file = Vec::new();
        self.write_elf(&mut file).map_err(|cause| impossible(cause.to_string()))?;
        Ok(file)
    }

    fn sections(&self) -> Vec<Section> {
        let mut sections = Vec::new();
        for Rom { name, base, bytes } in self.roms() {
            let name = if sections.is_empty() { ".text".into() } else { format!(".text.{name}") };
            let addresses = base..base + bytes.len() as u32;
            sections.push(Section { name, addresses, bytes: Some(bytes) });
        }
        let last = self.last_address();
        let ends = sections.iter().map(|section| section.addresses.end);
        let above = ends.filter(|&end| end <= last).max().unwrap_or(0);
        let named = self.symbols.iter().map(|(_, address)| address);
        if let Some(first) = named.filter(|it| (above..=last).contains(it)).min() {
            sections.push(Section { name: ".bss".into(), addresses: first..last + 1, bytes: None });
        }
        sections.sort_by_key(|section| section.addresses.start);
        sections
    }

    fn write_elf(&self, file: &mut Vec<u8>) -> object::write::Result<()> {
        let (endian, e_machine) = match Traits::of(self.machine().board()).big_endian {
            true => (Endianness::Big, elf::EM_68K),
            false => (Endianness::Little, elf::EM_Z80),
        };
        let sections = self.sections();
        let mut writer = Writer::new(endian, false, file);

        // Everything is given its place first, and then written in the same order.
        writer.reserve_file_header();
        writer.reserve_program_headers(sections.len() as u32);
        let mut placed = Vec::new();
        for section in &sections {
            let offset = writer.reserve(section.bytes.as_ref().map_or(0, Vec::len) as u64, 1);
            let name = writer.add_section_name(section.name.as_bytes());
            placed.push((section, writer.reserve_section_index(), offset, name));
        }
        writer.reserve_null_symbol_index();
        let mut symbols = Vec::new();
        for (name, address) in self.symbols.iter() {
            let home = placed.iter().find(|(section, ..)| section.addresses.contains(&address));
            writer.reserve_symbol_index(home.map(|home| home.1));
            symbols.push((writer.add_string(name.as_bytes()), address, home));
        }
        writer.reserve_symtab_section_index();
        writer.reserve_symtab();
        writer.reserve_strtab_section_index();
        writer.reserve_strtab()?;
        writer.reserve_shstrtab_section_index();
        writer.reserve_shstrtab()?;
        writer.reserve_section_headers();

        writer.write_file_header(&FileHeader {
            e_type: elf::ET_EXEC,
            e_machine,
            ..FileHeader::default()
        })?;
        let (segments, headers): (Vec<_>, Vec<_>) = (placed.iter())
            .map(|&(section, _, offset, name)| {
                section.headers(offset, writer.section_name_offset(Some(name)))
            })
            .unzip();
        writer.write_align_program_headers();
        segments.iter().for_each(|segment| writer.write_program_header(segment));
        sections.iter().filter_map(|it| it.bytes.as_ref()).for_each(|bytes| writer.write(bytes));
        writer.write_null_symbol();
        for (name, address, home) in symbols {
            let is_code =
                home.is_some_and(|home| home.0.bytes.is_some()) && !self.symbols.is_data(address);
            writer.write_symbol(&Sym {
                section: home.map(|home| home.1.0),
                st_name: writer.string_offset(Some(name)),
                st_info: elf::SymbolInfo::new(
                    elf::STB_GLOBAL,
                    if is_code { elf::STT_FUNC } else { elf::STT_OBJECT },
                ),
                st_other: elf::SymbolOther::default(),
                st_shndx: elf::SHN_ABS,
                st_value: address.into(),
                st_size: self.symbols.size(address).unwrap_or(0).into(),
            });
        }
        writer.write_strtab();
        writer.write_shstrtab();
        writer.write_null_section_header();
        for header in &headers {
            writer.write_section_header(header);
        }
        writer.write_symtab_section_header(1);
        writer.write_strtab_section_header();
        writer.write_shstrtab_section_header();
        Ok(())
    }
}
