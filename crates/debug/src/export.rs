//! The ROMs and every name as an ELF executable, for GDB and Ghidra.

use std::ops::Range;

use glasstty_core::board::Control;
use object::write::elf::{FileHeader, ProgramHeader, SectionHeader, Sym, Writer};
use object::{Endianness, elf};

use crate::inspect::Traits;
use crate::motion::impossible;
use crate::{Debugger, Error};

/// Memory is mapped in no smaller pieces.
const PAGE: usize = 0x100;

/// A ROM, or with no bytes, the RAM that has names in it.
struct Section<'a> {
    name: String,
    addresses: Range<u32>,
    bytes: Option<&'a [u8]>,
}

impl Section<'_> {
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

    /// Each program ROM, as far as the CPU reaches it without changing banks.
    pub(crate) fn roms(&self) -> Vec<(&str, u32, &[u8])> {
        let machine = self.machine();
        let mut trial = machine.clone();
        let mut roms = Vec::new();
        for image in &machine.firmware().images {
            let socket = machine.spec().sockets.iter().find(|socket| socket.name == image.socket);
            let Some(base) = socket.and_then(|socket| socket.base) else { continue };
            let is_past = |&offset: &usize| {
                let address = base.saturating_add(offset as u32);
                address > self.last_address()
                    || trial.operate(Control::Poke { address, data: 0 }).is_ok()
            };
            let length = (0..image.bytes.len()).step_by(PAGE).find(is_past);
            roms.push((
                image.socket.as_str(),
                base,
                &image.bytes[..length.unwrap_or(image.bytes.len())],
            ));
        }
        roms
    }

    fn sections(&self) -> Vec<Section<'_>> {
        let mut sections = Vec::new();
        for (socket, base, bytes) in self.roms() {
            let name = if sections.is_empty() { ".text".into() } else { format!(".text.{socket}") };
            sections.push(Section {
                name,
                addresses: base..base + bytes.len() as u32,
                bytes: Some(bytes),
            });
        }
        let above = sections.iter().map(|section| section.addresses.end).max().unwrap_or(0);
        let named = self.symbols.iter().map(|(_, address)| address);
        if let Some(first) = named.filter(|it| (above..=self.last_address()).contains(it)).min() {
            let addresses = first..self.last_address() + 1;
            sections.push(Section { name: ".bss".into(), addresses, bytes: None });
        }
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
            let offset = writer.reserve(section.bytes.map_or(0, <[u8]>::len) as u64, 1);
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
        sections.iter().filter_map(|section| section.bytes).for_each(|bytes| writer.write(bytes));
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
