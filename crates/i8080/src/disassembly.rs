//! Intel's syntax, from the octal fields `xx yyy zzz` of an opcode.

use glasstty_core::processor::{Flow, Instruction};

const REGISTERS: [&str; 8] = ["b", "c", "d", "e", "h", "l", "m", "a"];
const PAIRS: [&str; 4] = ["b", "d", "h", "sp"];
const STACKED_PAIRS: [&str; 4] = ["b", "d", "h", "psw"];
const CONDITIONS: [&str; 8] = ["nz", "z", "nc", "c", "po", "pe", "p", "m"];
const ON_REGISTER: [&str; 8] = ["add", "adc", "sub", "sbb", "ana", "xra", "ora", "cmp"];
const ON_IMMEDIATE: [&str; 8] = ["adi", "aci", "sui", "sbi", "ani", "xri", "ori", "cpi"];
const ON_ACCUMULATOR: [&str; 8] = ["rlc", "rrc", "ral", "rar", "daa", "cma", "stc", "cmc"];

/// Decodes the instruction that starts `bytes`. An unassigned opcode is named for what it does.
pub(crate) fn disassemble(bytes: [u8; 3]) -> Instruction {
    let [opcode, low, high] = bytes;
    let word = u16::from_le_bytes([low, high]);
    let (x, y, z) = (opcode >> 6, usize::from(opcode >> 3 & 7), usize::from(opcode & 7));
    let (pair, register, condition) = (PAIRS[y / 2], REGISTERS[y], CONDITIONS[y]);

    let bare = |text: &str| Instruction {
        length: 1,
        text: text.to_owned(),
        flow: Flow::Next,
        target: None,
    };
    let with_byte = |text: &str| Instruction { length: 2, ..bare(&format!("{text}{low:#04x}")) };
    let with_word = |text: &str, flow| Instruction {
        length: 3,
        text: format!("{text}{word:#06x}"),
        flow,
        target: Some(word.into()),
    };

    match (x, y, z) {
        (0, _, 0) => bare("nop"),
        (0, 0 | 2 | 4 | 6, 1) => with_word(&format!("lxi {pair},"), Flow::Next),
        (0, _, 1) => bare(&format!("dad {pair}")),
        (0, 0..4, 2) => bare(&format!("{} {pair}", ["stax", "ldax"][y % 2])),
        (0, _, 2) => with_word(["shld ", "lhld ", "sta ", "lda "][y - 4], Flow::Next),
        (0, _, 3) => bare(&format!("{} {pair}", ["inx", "dcx"][y % 2])),
        (0, _, 4) => bare(&format!("inr {register}")),
        (0, _, 5) => bare(&format!("dcr {register}")),
        (0, _, 6) => with_byte(&format!("mvi {register},")),
        (0, _, _) => bare(ON_ACCUMULATOR[y]),
        (1, 6, 6) => bare("hlt"),
        (1, _, _) => bare(&format!("mov {register},{}", REGISTERS[z])),
        (2, _, _) => bare(&format!("{} {}", ON_REGISTER[y], REGISTERS[z])),
        (_, _, 0) => Instruction { flow: Flow::Return, ..bare(&format!("r{condition}")) },
        (_, 1 | 3, 1) => Instruction { flow: Flow::Return, ..bare("ret") },
        (_, 5, 1) => Instruction { flow: Flow::Jump, ..bare("pchl") },
        (_, 7, 1) => bare("sphl"),
        (_, _, 1) => bare(&format!("pop {}", STACKED_PAIRS[y / 2])),
        (_, _, 2) => with_word(&format!("j{condition} "), Flow::Jump),
        (_, 0 | 1, 3) => with_word("jmp ", Flow::Jump),
        (_, 2, 3) => with_byte("out "),
        (_, 3, 3) => with_byte("in "),
        (_, _, 3) => bare(["xthl", "xchg", "di", "ei"][y - 4]),
        (_, _, 4) => with_word(&format!("c{condition} "), Flow::Call),
        (_, 0 | 2 | 4 | 6, 5) => bare(&format!("push {}", STACKED_PAIRS[y / 2])),
        (_, _, 5) => with_word("call ", Flow::Call),
        (_, _, 6) => with_byte(&format!("{} ", ON_IMMEDIATE[y])),
        _ => Instruction {
            flow: Flow::Call,
            target: Some((opcode & 0x38).into()),
            ..bare(&format!("rst {y}"))
        },
    }
}
