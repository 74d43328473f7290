//! Where an input came from, so that the debugger can be given the same bytes.

use std::path::PathBuf;

use glasstty_compare::{Finding, Format, Input};
use glasstty_core::board::Fault;
use shell_words::{join, quote};

use crate::options::Hardware;

/// A longer input that is in no file is too much for a command line.
const LONGEST_INLINE: usize = 1000;

#[derive(Default)]
pub(super) struct Origin {
    file: Option<(PathBuf, Format)>,
    /// How a case sets the machine up.
    options: Vec<(&'static str, String)>,
}

impl Origin {
    /// A pipe cannot be read again.
    pub(super) fn file(path: PathBuf, format: Format) -> Self {
        let lasts = path.is_file() && path.as_os_str() != "-" && !path.starts_with("/dev");
        Self { file: lasts.then_some((path, format)), options: Vec::new() }
    }

    pub(super) fn case(options: Vec<(&'static str, String)>) -> Self {
        Self { file: None, options }
    }

    /// All that makes the machine differ from its machine file, other than its ROMs.
    pub(super) fn options(&self, hardware: &Hardware) -> Vec<(&'static str, String)> {
        let set = hardware.set.iter().map(|(name, value)| ("--set", format!("{name}={value}")));
        let faults = hardware.fault.iter().map(|fault| match *fault {
            Fault::RomBit { address, bit } => format!("rom:{address:#x}:{bit}"),
            Fault::RamBit { address, bit, level } => {
                format!("ram:{address:#x}:{bit}={}", u8::from(level))
            }
        });
        set.chain(faults.map(|fault| ("--fault", fault))).chain(self.options.clone()).collect()
    }

    /// The command that stops the firmware as the byte of `finding` arrives.
    pub(super) fn debugger(&self, hardware: &Hardware, input: &Input, finding: &Finding) -> String {
        let paths = hardware.rom_path.iter().map(|path| ("--rom-path", path.display().to_string()));
        let roms = hardware
            .rom
            .iter()
            .map(|rom| ("--rom", format!("{}={}", rom.target, rom.file.display())));
        let options = paths.chain(roms).chain(self.options(hardware));
        let options: String =
            options.map(|(flag, value)| format!(" {flag} {}", quote(&value))).collect();
        let start =
            format!("glasstty debug {}{options}", quote(&hardware.machine.to_string_lossy()));

        let prefix = input.bytes.get(..=finding.offset).unwrap_or_default();
        let inline = if prefix.len() <= LONGEST_INLINE { prefix } else { &finding.minimal };
        let (send, offset) = match &self.file {
            _ if finding.minimal.is_empty() => return start,
            Some((path, Format::Raw)) => {
                (quote(&path.to_string_lossy()).into_owned(), finding.offset)
            }
            Some((path, format)) => {
                let words = ["--format", &format.to_string(), &path.to_string_lossy()];
                (format!("<(glasstty extract {})", join(words)), finding.offset)
            }
            None => {
                (format!("<(printf -- '{}')", for_printf(inline)), inline.len().saturating_sub(1))
            }
        };
        format!("{start} --send {send} -e 'goto byte {offset}'")
    }
}

fn for_printf(bytes: &[u8]) -> String {
    glasstty_compare::escaped(bytes).replace('%', "%%").replace('\'', "\\047")
}
