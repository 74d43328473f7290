//! ELF executables, read as an EPROM programmer would: by load address.

use goblin::container::Ctx;
use goblin::elf::program_header::PT_LOAD;
use goblin::elf::section_header::SHT_NOBITS;
use goblin::elf::{Elf, ProgramHeader, SectionHeader};

use super::Piece;
use crate::SOCKET_LIMIT;

pub(super) fn parse(file: &[u8]) -> Result<Vec<Piece>, String> {
    let (segments, sections) =
        headers(file).map_err(|cause| format!("it is a damaged ELF file ({cause})"))?;
    if segments.is_empty() {
        return Err("it is an ELF file with nothing to load; link it first".to_owned());
    }
    let mut pieces = Vec::new();
    let mut total = 0;
    for segment in segments {
        for (offset, size) in contents(&segment, &sections) {
            let address = u32::try_from(segment.p_paddr.saturating_add(offset - segment.p_offset))
                .map_err(|_| "it is an ELF file with addresses of more than 32 bits")?;
            let bytes = slice(file, offset, size).ok_or("it is an ELF file that is cut short")?;
            total += bytes.len();
            if total > SOCKET_LIMIT {
                return Err(format!("it is an ELF file that loads over {SOCKET_LIMIT} bytes"));
            }
            pieces.push(Piece { address: address.into(), bytes: bytes.into(), line: None });
        }
    }
    Ok(pieces)
}

/// The segments that are loaded, and the sections that have bytes to load.
fn headers(file: &[u8]) -> goblin::error::Result<(Vec<ProgramHeader>, Vec<SectionHeader>)> {
    let header = Elf::parse_header(file)?;
    let layout = Ctx::new(header.container()?, header.endianness()?);
    let mut segments =
        ProgramHeader::parse(file, header.e_phoff as usize, header.e_phnum.into(), layout)?;
    let mut sections =
        SectionHeader::parse(file, header.e_shoff as usize, header.e_shnum.into(), layout)?;
    segments.retain(|segment| segment.p_type == PT_LOAD && segment.p_filesz > 0);
    sections.retain(|it| it.is_alloc() && it.sh_type != SHT_NOBITS && it.sh_size > 0);
    Ok((segments, sections))
}

/// The offsets and sizes in the file of what a segment puts in ROM.
///
/// A linker may stretch a segment back over the file's own headers, so sections count if there
/// are any.
fn contents(segment: &ProgramHeader, sections: &[SectionHeader]) -> Vec<(u64, u64)> {
    if sections.is_empty() {
        return vec![(segment.p_offset, segment.p_filesz)];
    }
    let extent = segment.p_offset..segment.p_offset.saturating_add(segment.p_filesz);
    let inside = sections.iter().filter(|section| extent.contains(&section.sh_offset));
    inside.map(|section| (section.sh_offset, section.sh_size)).collect()
}

fn slice(file: &[u8], offset: u64, size: u64) -> Option<&[u8]> {
    file.get(offset.try_into().ok()?..)?.get(..size.try_into().ok()?)
}
