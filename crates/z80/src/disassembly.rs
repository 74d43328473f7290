//! Zilog's syntax, from the octal fields `xx yyy zzz` of an opcode.
//!
//! An opcode first becomes a template, in which capitals stand for what depends on other bytes:
//!
//! | | |
//! |---|---|
//! | `N`, `W` | an immediate byte or word |
//! | `E` | the target of a relative jump |
//! | `P`, `H`, `L` | HL and its halves, or the index register and its halves |
//! | `M` | `(hl)`, or an indexed address |
//!
//! An undocumented opcode is named for what it does, and one that does nothing is `nop`.

use glasstty_core::processor::{Flow, Instruction};

const REGISTERS: [&str; 8] = ["b", "c", "d", "e", "H", "L", "M", "a"];
/// Beside an indexed address or after ED, H and L are always themselves.
const PLAIN_REGISTERS: [&str; 8] = ["b", "c", "d", "e", "h", "l", "M", "a"];
const PAIRS: [&str; 4] = ["bc", "de", "P", "sp"];
const STACKED_PAIRS: [&str; 4] = ["bc", "de", "P", "af"];
const CONDITIONS: [&str; 8] = ["nz", "z", "nc", "c", "po", "pe", "p", "m"];
const OPERATIONS: [&str; 8] = ["add a,", "adc a,", "sub ", "sbc a,", "and ", "xor ", "or ", "cp "];
const SHIFTS: [&str; 8] = ["rlc", "rrc", "rl", "rr", "sla", "sra", "sll", "srl"];
const ON_ACCUMULATOR: [&str; 8] = ["rlca", "rrca", "rla", "rra", "daa", "cpl", "scf", "ccf"];
const INDIRECT_LOADS: [&str; 8] =
    ["(bc),a", "a,(bc)", "(de),a", "a,(de)", "(W),P", "P,(W)", "(W),a", "a,(W)"];
const BLOCKS: [[&str; 4]; 4] = [
    ["ldi", "cpi", "ini", "outi"],
    ["ldd", "cpd", "ind", "outd"],
    ["ldir", "cpir", "inir", "otir"],
    ["lddr", "cpdr", "indr", "otdr"],
];

fn fields(opcode: u8) -> (u8, usize, usize) {
    (opcode >> 6, usize::from(opcode >> 3 & 7), usize::from(opcode & 7))
}

fn unprefixed(opcode: u8) -> String {
    let (x, y, z) = fields(opcode);
    let (pair, register, condition) = (PAIRS[y / 2], REGISTERS[y], CONDITIONS[y]);
    match (x, y, z) {
        (0, 0..4, 0) => ["nop", "ex af,af'", "djnz E", "jr E"][y].into(),
        (0, _, 0) => format!("jr {},E", CONDITIONS[y - 4]),
        (0, 0 | 2 | 4 | 6, 1) => format!("ld {pair},W"),
        (0, _, 1) => format!("add P,{pair}"),
        (0, _, 2) => format!("ld {}", INDIRECT_LOADS[y]),
        (0, _, 3) => format!("{} {pair}", ["inc", "dec"][y % 2]),
        (0, _, 4) => format!("inc {register}"),
        (0, _, 5) => format!("dec {register}"),
        (0, _, 6) => format!("ld {register},N"),
        (0, _, _) => ON_ACCUMULATOR[y].into(),
        (1, 6, 6) => "halt".into(),
        (1, 6, _) | (1, _, 6) => format!("ld {},{}", PLAIN_REGISTERS[y], PLAIN_REGISTERS[z]),
        (1, _, _) => format!("ld {register},{}", REGISTERS[z]),
        (2, _, _) => format!("{}{}", OPERATIONS[y], REGISTERS[z]),
        (_, _, 0) => format!("ret {condition}"),
        (_, 0 | 2 | 4 | 6, 1) => format!("pop {}", STACKED_PAIRS[y / 2]),
        (_, _, 1) => ["ret", "exx", "jp (P)", "ld sp,P"][y / 2].into(),
        (_, _, 2) => format!("jp {condition},W"),
        (_, 0, 3) => "jp W".into(),
        (_, 2.., 3) => ["out (N),a", "in a,(N)", "ex (sp),P", "ex de,hl", "di", "ei"][y - 2].into(),
        (_, _, 4) => format!("call {condition},W"),
        (_, 0 | 2 | 4 | 6, 5) => format!("push {}", STACKED_PAIRS[y / 2]),
        (_, 1, 5) => "call W".into(),
        (_, _, 6) => format!("{}N", OPERATIONS[y]),
        (_, _, 7) => format!("rst {:#04x}", y * 8),
        _ => unreachable!("{opcode:#04x} is a prefix"),
    }
}

fn after_cb(opcode: u8, indexed: bool) -> String {
    let (x, y, z) = fields(opcode);
    let operation = match x {
        0 => format!("{} ", SHIFTS[y]),
        _ => format!("{} {y},", ["bit", "res", "set"][usize::from(x - 1)]),
    };
    match (indexed, x, z) {
        (false, _, _) => format!("{operation}{}", PLAIN_REGISTERS[z]),
        (true, 1, _) | (true, _, 6) => format!("{operation}M"),
        (true, _, _) => format!("{operation}M,{}", PLAIN_REGISTERS[z]),
    }
}

fn after_ed(opcode: u8) -> String {
    let (x, y, z) = fields(opcode);
    let (pair, register) = (["bc", "de", "hl", "sp"][y / 2], PLAIN_REGISTERS[y]);
    match (x, y, z) {
        (1, 6, 0) => "in f,(c)".into(),
        (1, _, 0) => format!("in {register},(c)"),
        (1, 6, 1) => "out (c),0".into(),
        (1, _, 1) => format!("out (c),{register}"),
        (1, _, 2) => format!("{} hl,{pair}", ["sbc", "adc"][y % 2]),
        (1, 0 | 2 | 4 | 6, 3) => format!("ld (W),{pair}"),
        (1, _, 3) => format!("ld {pair},(W)"),
        (1, _, 4) => "neg".into(),
        (1, 1, 5) => "reti".into(),
        (1, _, 5) => "retn".into(),
        (1, _, 6) => format!("im {}", [0, 0, 1, 2][y % 4]),
        (1, 0..6, 7) => ["ld i,a", "ld r,a", "ld a,i", "ld a,r", "rrd", "rld"][y].into(),
        (2, 4.., 0..4) => BLOCKS[y - 4][z].into(),
        _ => "nop".into(),
    }
}

fn flow(template: &str) -> Flow {
    match template.split(' ').next() {
        Some("jp" | "jr" | "djnz") => Flow::Jump,
        Some("call" | "rst") => Flow::Call,
        Some("ret" | "reti" | "retn") => Flow::Return,
        _ => Flow::Next,
    }
}

/// Decodes the instruction at `address`, whose bytes are `byte(0)`, `byte(1)` and so on.
pub(crate) fn disassemble(address: u16, byte: impl Fn(u8) -> u8) -> Instruction {
    let index = match byte(0) {
        0xDD => Some("ix"),
        0xFD => Some("iy"),
        _ => None,
    };
    let start = u8::from(index.is_some());
    let opcode = byte(start);
    let (template, mut length) = match opcode {
        0xDD | 0xFD => ("nop".into(), 1),
        0xED => (after_ed(byte(start + 1)), start + 2),
        0xCB if index.is_some() => (after_cb(byte(3), true), 3),
        0xCB => (after_cb(byte(1), false), 2),
        _ => (unprefixed(opcode), start + 1),
    };

    let mut text = String::new();
    let mut target = template.starts_with("rst").then_some(u16::from(opcode & 0x38));
    for symbol in template.chars() {
        let (part, bytes) = match (symbol, index) {
            ('N', _) => (format!("{:#04x}", byte(length)), 1),
            ('W', _) => {
                let word = u16::from_le_bytes([byte(length), byte(length + 1)]);
                (format!("{:#06x}", target.insert(word)), 2)
            }
            ('E', _) => {
                let distance = i16::from(length + 1) + i16::from(byte(length).cast_signed());
                (format!("{:#06x}", target.insert(address.wrapping_add_signed(distance))), 1)
            }
            ('M', None) => ("(hl)".into(), 0),
            ('M', Some(index)) => {
                let displacement = byte(2).cast_signed();
                let sign = if displacement < 0 { '-' } else { '+' };
                (format!("({index}{sign}{:#04x})", displacement.unsigned_abs()), 1)
            }
            ('P', _) => (index.unwrap_or("hl").into(), 0),
            ('H' | 'L', _) => (format!("{}{}", index.unwrap_or(""), symbol.to_lowercase()), 0),
            _ => (symbol.into(), 0),
        };
        text += &part;
        length += bytes;
    }
    Instruction { length, text, flow: flow(&template), target: target.map(u32::from) }
}
