//! Motorola's syntax, from the templates in the table of forms.

use glasstty_core::processor::{Flow, Instruction};

use crate::addressing::{Field, Mode, displace, high_register, low_register, quick};
use crate::cycles::ADDRESS_MASK;
use crate::decode::Decoder;
use crate::registers::{A0, BYTE, LONG, WORD, extend};

pub(crate) const REGISTERS: [&str; 16] = [
    "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "a0", "a1", "a2", "a3", "a4", "a5", "a6", "sp",
];
const CONDITIONS: [&str; 16] =
    ["t", "f", "hi", "ls", "cc", "cs", "ne", "eq", "vc", "vs", "pl", "mi", "ge", "lt", "gt", "le"];

pub(crate) fn disassemble(address: u32, peek: &dyn Fn(u32) -> u8) -> Instruction {
    let mut reader = Reader { peek, next: address, opcode: 0, size: WORD, list: 0, target: None };
    reader.opcode = reader.word();
    let slot = Decoder::shared().slot(reader.opcode);
    reader.size = slot.size();

    let mut pieces = slot.syntax().split('%');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (code, rest) in pieces.map(|piece| piece.split_at(1)) {
        text += &reader.operand(code);
        text += rest;
    }
    let flow = match slot.syntax().split([' ', '%']).next() {
        Some("b" | "bra" | "db" | "jmp") => Flow::Jump,
        Some("bsr" | "jsr" | "trap") => Flow::Call,
        Some("rts" | "rtr" | "rte") => Flow::Return,
        _ => Flow::Next,
    };
    let length = reader.next.wrapping_sub(address) as u8;
    Instruction { length, text, flow, target: reader.target }
}

/// Takes an instruction's words in order.
struct Reader<'a> {
    peek: &'a dyn Fn(u32) -> u8,
    next: u32,
    opcode: u16,
    size: u32,
    /// MOVEM's registers, whose word comes before its address's.
    list: u16,
    target: Option<u32>,
}

impl Reader<'_> {
    fn word(&mut self) -> u16 {
        let bytes = [0, 1].map(|byte| (self.peek)(self.next.wrapping_add(byte) & ADDRESS_MASK));
        self.next = self.next.wrapping_add(2);
        u16::from_be_bytes(bytes)
    }

    fn long(&mut self) -> u32 {
        u32::from(self.word()) << 16 | u32::from(self.word())
    }

    /// What `%` and a letter stand for in a template.
    fn operand(&mut self, code: &str) -> String {
        let opcode = self.opcode;
        match code {
            "s" => [".b", ".w", ".l"][self.size as usize / 2].into(),
            "c" => CONDITIONS[usize::from(opcode >> 8 & 15)].into(),
            "d" => REGISTERS[low_register(opcode)].into(),
            "D" => REGISTERS[high_register(opcode)].into(),
            "a" => REGISTERS[A0 + low_register(opcode)].into(),
            "A" => REGISTERS[A0 + high_register(opcode)].into(),
            "e" => self.effective_address(Field(opcode)),
            "m" => self.effective_address(Field::destination(opcode)),
            "i" => self.immediate(),
            "n" if opcode & 0x20 != 0 => self.operand("D"),
            "n" | "q" => format!("#{}", quick(opcode)),
            "v" => (opcode & 15).to_string(),
            "b" => signed((opcode as i8).into()),
            "w" => signed(self.word() as i16),
            "t" if opcode as u8 == 0 => format!(".w {}", self.relative()),
            "t" => {
                format!(".s {}", self.name(self.next.wrapping_add(extend::<BYTE>(opcode.into()))))
            }
            "T" => self.relative(),
            "L" | "R" => {
                self.list = if code == "R" { self.word().reverse_bits() } else { self.word() };
                String::new()
            }
            "l" => register_list(self.list),
            _ => format!("{opcode:#06x}"),
        }
    }

    fn name(&mut self, address: u32) -> String {
        self.target = Some(address & ADDRESS_MASK);
        format!("{:#06x}", address & ADDRESS_MASK)
    }

    fn relative(&mut self) -> String {
        let address = displace(self.next, self.word());
        self.name(address)
    }

    fn immediate(&mut self) -> String {
        match self.size {
            BYTE => format!("#{:#04x}", self.word() as u8),
            LONG => format!("#{:#06x}", self.long()),
            _ => format!("#{:#04x}", self.word()),
        }
    }

    /// An index word's displacement and register.
    fn index(&mut self) -> (i16, String) {
        let word = self.word();
        let size = if word & 0x800 == 0 { 'w' } else { 'l' };
        ((word as i8).into(), format!("{}.{size}", REGISTERS[usize::from(word >> 12)]))
    }

    fn effective_address(&mut self, field: Field) -> String {
        let (base, pc) = (REGISTERS[field.base()], self.next);
        match field.mode() {
            Mode::DataRegister => REGISTERS[low_register(field.0)].into(),
            Mode::AddressRegister => base.into(),
            Mode::Indirect => format!("({base})"),
            Mode::PostIncrement => format!("({base})+"),
            Mode::PreDecrement => format!("-({base})"),
            Mode::Displaced => format!("{}({base})", signed(self.word() as i16)),
            Mode::Indexed => {
                let (offset, index) = self.index();
                format!("{}({base},{index})", signed(offset))
            }
            Mode::AbsoluteShort => {
                let address = displace(0, self.word());
                format!("({}).w", self.name(address))
            }
            Mode::AbsoluteLong => {
                let address = self.long();
                format!("({}).l", self.name(address))
            }
            Mode::PcDisplaced => format!("{}(pc)", self.relative()),
            Mode::PcIndexed => {
                let (offset, index) = self.index();
                format!("{}(pc,{index})", self.name(displace(pc, offset as u16)))
            }
            Mode::Immediate | Mode::Invalid => self.immediate(),
        }
    }
}

fn signed(value: i16) -> String {
    format!("{}{:#04x}", if value < 0 { "-" } else { "" }, value.unsigned_abs())
}

/// Such as `d0-d3/a2`.
fn register_list(list: u16) -> String {
    let registers: Vec<usize> = (0..16).filter(|bit| list >> bit & 1 != 0).collect();
    let runs =
        registers.chunk_by(|&one, &next| next == one + 1 && next != A0).map(|run| match *run {
            [first, .., last] => format!("{}-{}", REGISTERS[first], REGISTERS[last]),
            _ => REGISTERS[run[0]].to_owned(),
        });
    if list == 0 { "#0".into() } else { runs.collect::<Vec<_>>().join("/") }
}
