//! Each CPU's registers as GDB wants them.
//!
//! Debian 12's `gdb-multiarch` has no Z80. So a Z80 is described twice over: as itself, and as an
//! i386 with the same program counter and stack pointer, which any PC's GDB falls back on. Each
//! GDB takes the description that it knows, and shows the other's registers as extras. `eip` has
//! room for the bank as well, so it matches the symbols of banked code.

use std::fmt::Write;

use gdbstub::arch::{self, Arch};
use glasstty_core::board::Board;
use glasstty_core::processor::{Architecture, Processor};

/// GDB's name for a register, and the CPU's. One that the CPU lacks reads as zero.
type Names = (&'static str, &'static str);

const BANKED_PC: &str = "banked pc";

struct Feature {
    name: &'static str,
    /// Runs of registers, with their size in bytes.
    registers: Vec<(usize, Vec<Names>)>,
}

fn features(architecture: Architecture) -> Vec<Feature> {
    let same = |names: &'static str| names.split(' ').map(|name| (name, name)).collect::<Vec<_>>();
    let absent = |names: &'static str| names.split(' ').map(|name| (name, "")).collect::<Vec<_>>();
    if architecture == Architecture::M68000 {
        let general = same("d0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5");
        let special = vec![("fp", "a6"), ("sp", "a7"), ("ps", "sr"), ("pc", "pc")];
        return vec![Feature { name: "m68k.core", registers: vec![(4, general), (4, special)] }];
    }
    let z80 = same("af bc de hl sp pc ix iy af' bc' de' hl' ir");
    let stand_ins = vec![("esp", "sp"), ("ebp", ""), ("esi", ""), ("edi", ""), ("eip", BANKED_PC)];
    let i386 = vec![
        (4, absent("eax ecx edx ebx")),
        (4, stand_ins),
        (4, absent("eflags cs ss ds es fs gs")),
        (10, absent("st0 st1 st2 st3 st4 st5 st6 st7")),
        (4, absent("fctrl fstat ftag fiseg fioff foseg fooff fop")),
    ];
    vec![
        Feature { name: "z80.cpu", registers: vec![(2, z80)] },
        Feature { name: "i386.core", registers: i386 },
    ]
}

/// GDB's target description.
pub(super) fn description(architecture: Architecture) -> String {
    // A GDB drops the whole description if it does not know the architecture that it names.
    let name = match architecture {
        Architecture::M68000 => "<architecture>m68k:68000</architecture>",
        Architecture::I8080 | Architecture::Z80 => "",
    };
    let mut xml = format!(r#"<target version="1.0">{name}<osabi>none</osabi>"#);
    for Feature { name: feature, registers } in features(architecture) {
        write!(xml, r#"<feature name="org.gnu.gdb.{feature}">"#).ok();
        let group = if feature == "i386.core" { "system" } else { "general" };
        for (bytes, names) in registers {
            for (name, _) in names {
                let kind = match (name, bytes) {
                    ("eip", _) | ("pc", 4) => "code_ptr",
                    ("esp" | "sp" | "fp", 4) => "data_ptr",
                    (_, 2) => "uint16",
                    (_, 10) => "i387_ext",
                    _ => "int32",
                };
                let bits = bytes * 8;
                write!(
                    xml,
                    r#"<reg name="{name}" bitsize="{bits}" type="{kind}" group="{group}"/>"#
                )
                .ok();
            }
        }
        xml += "</feature>";
    }
    xml + "</target>"
}

/// Every register's bytes, in the description's order.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Registers {
    bytes: Vec<u8>,
    pc: u32,
}

/// The CPU's name and the size of each register.
fn layout(processor: &dyn Processor) -> impl Iterator<Item = (&'static str, usize)> + use<> {
    let runs = features(processor.architecture()).into_iter().flat_map(|feature| feature.registers);
    runs.flat_map(|(bytes, names)| names.into_iter().map(move |(_, own)| (own, bytes)))
}

fn held(board: &dyn Board, name: &str) -> Option<u32> {
    let processor = board.processor();
    if name == BANKED_PC { Some(board.locate(processor.pc())) } else { processor.register(name) }
}

impl Registers {
    pub(super) fn of(board: &dyn Board) -> Self {
        let (processor, mut bytes) = (board.processor(), Vec::new());
        for (name, size) in layout(processor) {
            let value = held(board, name).unwrap_or(0);
            match processor.architecture() {
                Architecture::M68000 => bytes.extend(value.to_be_bytes()),
                _ => bytes.extend(&u128::from(value).to_le_bytes()[..size]),
            }
        }
        Self { bytes, pc: processor.pc() }
    }

    /// The registers in which these differ from the CPU's.
    pub(super) fn changes(&self, board: &dyn Board) -> Vec<(&'static str, u32)> {
        let processor = board.processor();
        let (mut rest, mut changes) = (&self.bytes[..], Vec::new());
        for (name, size) in layout(processor) {
            let Some(bytes) = rest.split_off(..size) else { break };
            let join = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
            let value = match processor.architecture() {
                Architecture::M68000 => bytes.iter().fold(0, join),
                _ => bytes.iter().rev().fold(0, join),
            };
            if held(board, name).is_some_and(|held| held != value) {
                changes.push((if name == BANKED_PC { "pc" } else { name }, value));
            }
        }
        changes
    }
}

impl arch::Registers for Registers {
    type ProgramCounter = u32;

    fn pc(&self) -> u32 {
        self.pc
    }

    fn gdb_serialize(&self, write_byte: impl FnMut(Option<u8>)) {
        self.bytes.iter().copied().map(Some).for_each(write_byte);
    }

    fn gdb_deserialize(&mut self, bytes: &[u8]) -> Result<(), ()> {
        self.bytes = bytes.to_vec();
        Ok(())
    }
}

/// Whichever CPU the machine has.
pub(super) enum AnyCpu {}

impl Arch for AnyCpu {
    type Usize = u32;
    type Registers = Registers;
    type BreakpointKind = usize;
    type RegId = ();
}
