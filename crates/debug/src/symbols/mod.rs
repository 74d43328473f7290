//! Names, source lines and comments for addresses.

mod elf;
mod list;
mod notebook;
mod sdcc;
mod sources;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use glasstty_machine::{Machine, Source, read_file};

use self::notebook::Notebook;
use self::sources::Sources;
use crate::inspect::Traits;
use crate::{Debugger, Error, lines};

const LIMIT_MIB: u64 = 64;
/// In bytes.
const LONGEST_LINE: usize = 0x1_0000;
const LONGEST_NAME: usize = 255;
/// How far a name or a line of unknown size is taken to reach.
const REACH: u32 = 0x200;

/// See the module's documentation.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    addresses: BTreeMap<String, u32>,
    names: BTreeMap<u32, Symbol>,
    /// Where each line's code begins, or with `None`, where a function's ends.
    lines: BTreeMap<u32, Option<(Arc<str>, u32)>>,
    comments: BTreeMap<u32, String>,
    sources: Sources,
    notebook: Notebook,
}

#[derive(Clone, Debug)]
struct Symbol {
    name: String,
    size: Option<u32>,
}

impl Symbols {
    /// Those that come with a machine's open firmware.
    pub fn built_in(machine: &Machine) -> Self {
        let mut symbols = Self::default();
        for image in &machine.firmware().images {
            // A saved state may carry another release's build, which these would not fit.
            if let Source::Open(name) = &image.source
                && glasstty_roms::image(name) == Some(&image.bytes)
            {
                let mut found = Self::default();
                for file in built_in_files(name) {
                    found.read(file).unwrap_or_else(|cause| log::warn!("{name}: {cause}"));
                }
                symbols.absorb(found, machine);
                symbols.sources.add_firmware(name);
            }
        }
        symbols
    }

    /// There are no names, not even the user's own.
    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    /// The address of a name. C's names answer with or without the assembler's underscore.
    pub fn address(&self, name: &str) -> Option<u32> {
        let find = |name: &str| self.notebook.address(name).or(self.addresses.get(name).copied());
        find(name).or_else(|| find(name.strip_prefix('_')?))
    }

    /// The name of exactly this address.
    pub fn name(&self, address: u32) -> Option<&str> {
        let loaded = || self.names.get(&address).map(|symbol| &symbol.name);
        self.notebook.labels.get(&address).or_else(loaded).map(String::as_str)
    }

    /// Every name, with its address.
    pub fn iter(&self) -> impl Iterator<Item = (&str, u32)> {
        let own = self.notebook.labels.iter().map(|(&address, name)| (name.as_str(), address));
        own.chain(self.addresses.iter().map(|(name, &address)| (name.as_str(), address)))
    }

    /// The comment on an address.
    pub fn comment(&self, address: u32) -> Option<&str> {
        self.notebook.comments.get(&address).or(self.comments.get(&address)).map(String::as_str)
    }

    /// Such as `main` or `main+0x12`.
    pub fn describe(&self, address: u32) -> Option<String> {
        let start = self.start_of(address)?;
        let name = self.name(start)?;
        Some(if start == address { name.into() } else { format!("{name}+{:#x}", address - start) })
    }

    /// The file and line that the code at an address came from.
    pub fn line(&self, address: u32) -> Option<(&str, u32)> {
        let (&start, _) = self.lines.range(address.saturating_sub(REACH)..=address).next_back()?;
        self.line_beginning(start)
    }

    /// Where the code of a line begins, or of the next line that has any.
    pub fn address_of_line(&self, file: &str, line: u32) -> Result<u32, String> {
        let lines =
            self.lines.iter().filter_map(|(&address, line)| Some((line.as_ref()?, address)));
        let mut in_file =
            lines.filter(|((path, _), _)| Path::new(&**path).ends_with(file)).peekable();
        in_file.peek().ok_or_else(|| format!("no code comes from a file `{file}`"))?;
        let later =
            in_file.map(|(&(_, number), address)| (number, address)).filter(|it| it.0 >= line);
        later
            .min()
            .map(|(_, address)| address)
            .ok_or_else(|| format!("{file} has no code from line {line} on"))
    }

    /// The lines of a file that have code, and where the code of each begins.
    pub fn code_lines(&self, file: &str) -> BTreeMap<u32, u32> {
        let lines = self.lines.iter().rev().filter_map(|(&at, line)| Some((line.as_ref()?, at)));
        lines.filter(|((path, _), _)| **path == *file).map(|((_, line), at)| (*line, at)).collect()
    }

    /// Every file that code came from.
    pub fn files(&self) -> BTreeSet<&str> {
        self.lines.values().flatten().map(|(file, _)| &**file).collect()
    }

    /// The text of a source file: from beside a symbol file, or else our firmware's own.
    pub fn source(&self, file: &str) -> Option<String> {
        self.sources.text(file)
    }

    pub(crate) fn has_lines(&self) -> bool {
        !self.lines.is_empty()
    }

    pub(crate) fn line_beginning(&self, address: u32) -> Option<(&str, u32)> {
        self.lines.get(&address)?.as_ref().map(|(file, line)| (&**file, *line))
    }

    pub(crate) fn size(&self, address: u32) -> Option<u32> {
        self.names.get(&address)?.size
    }

    /// A compiler gave it a size and no source line.
    pub fn is_data(&self, address: u32) -> bool {
        self.has_lines() && self.size(address).is_some() && self.line_beginning(address).is_none()
    }

    pub(crate) fn is_in_data(&self, address: u32) -> bool {
        self.start_of(address).is_some_and(|start| self.is_data(start))
    }

    /// Where the named thing that holds an address begins.
    pub(crate) fn start_of(&self, address: u32) -> Option<u32> {
        let own = self.notebook.labels.range(..=address).next_back().map(|(&start, _)| start);
        let start = own.max(self.names.range(..=address).next_back().map(|(&start, _)| start))?;
        (address - start < self.size(start).unwrap_or(REACH).max(1)).then_some(start)
    }

    /// Tells the format from the contents.
    fn read(&mut self, file: &[u8]) -> Result<(), String> {
        if file.starts_with(b"\x7FELF") {
            return elf::read(file, self);
        }
        let text = glasstty_dumps::decode_text(file).map_err(|cause| cause.to_string())?;
        let first = lines(&text).map(str::trim).find(|line| !line.is_empty()).unwrap_or_default();
        match first.as_bytes() {
            [b'M' | b'F' | b'S' | b'T' | b'L', b':', next, ..] if !next.is_ascii_whitespace() => {
                sdcc::read_cdb(&text, self)
            }
            _ if first.starts_with("DEF ") || first.starts_with("LOAD ") => {
                sdcc::read_noi(&text, self)
            }
            _ => list::read(&text, self),
        }
    }

    fn define(&mut self, name: &str, address: u32, size: Option<u32>) {
        self.addresses.insert(name.to_owned(), address);
        let symbol =
            self.names.entry(address).or_insert_with(|| Symbol { name: name.into(), size });
        symbol.size = symbol.size.or(size);
    }

    /// Takes in a file's symbols. A linker's address means what the CPU finds there at power-on.
    fn absorb(&mut self, found: Self, machine: &Machine) {
        let fresh = machine.restarted();
        let board = fresh.as_ref().unwrap_or(machine).board();
        let last = Traits::of(board).last_address;
        let place = |at: u32| if at <= last { board.locate(at) } else { at };
        // A name keeps the mirror that the program uses.
        let in_bank = |at| Some(place(at)).filter(|&place| place > last).unwrap_or(at);
        self.addresses.extend(found.addresses.into_iter().map(|(name, at)| (name, in_bank(at))));
        self.names.extend(found.names.into_iter().map(|(at, it)| (place(at), it)));
        self.lines.extend(found.lines.into_iter().map(|(at, it)| (place(at), it)));
        self.comments.extend(found.comments.into_iter().map(|(at, it)| (place(at), it)));
    }
}

impl Debugger {
    /// Adds an ELF file, SDCC's `.noi` or `.cdb`, or a list of labels: all of it, or none.
    /// Returns how many names and source lines it has.
    pub fn load_symbols(&mut self, path: &Path) -> Result<(usize, usize), Error> {
        let (mut found, machine) = (Symbols::default(), &self.session.machine);
        let wrong = |cause| glasstty_machine::Error::Contents { path: path.into(), cause };
        let file = read_file(path, LIMIT_MIB)?;
        elf::check_processor(&file, machine.board().processor().architecture()).map_err(wrong)?;
        found.read(&file).map_err(wrong)?;
        let counts = (found.addresses.len(), found.lines.values().flatten().count());
        if counts == (0, 0) && found.comments.is_empty() {
            return Err(wrong("it has no symbols".into()).into());
        }
        self.symbols.sources.add_beside(path, &found.sources);
        self.symbols.absorb(found, machine);
        Ok(counts)
    }
}

fn built_in_files(image: &str) -> Vec<&'static [u8]> {
    let sdcc = glasstty_roms::symbols(image).map(|files| [files.cdb, files.noi]);
    sdcc.into_iter().flatten().map(str::as_bytes).chain(glasstty_roms::elf(image)).collect()
}

/// Gives `read` each line that is not blank, and says where it found fault.
fn each_line(text: &str, mut read: impl FnMut(&str) -> Result<(), String>) -> Result<(), String> {
    let mut lines = (1..).zip(lines(text).map(str::trim)).filter(|(_, line)| !line.is_empty());
    lines.try_for_each(|(number, line): (u32, _)| {
        let too_long = || format!("it is longer than the limit of {LONGEST_LINE} bytes");
        let outcome = if line.len() > LONGEST_LINE { Err(too_long()) } else { read(line) };
        outcome.map_err(|cause| format!("line {number}: {cause}"))
    })
}
