//! From an opcode to its row in the table of forms.

use std::sync::LazyLock;

use crate::addressing::{Field, Mode};
use crate::bus::Bus;
use crate::cycles::{Execution, Outcome};
use crate::registers::{BYTE, LONG, WORD};

/// Carries out an instruction, given its opcode.
pub(crate) type Handler<Cpu> = fn(&mut Cpu, u16) -> Outcome;

/// A set of addressing modes, under the names of Motorola's manual.
#[derive(Clone, Copy)]
pub(crate) struct Modes(u16);

impl Modes {
    /// The low six bits are not an effective address.
    pub(crate) const NONE: Self = Self(!0);
    pub(crate) const ALL: Self = Self(0).with(Mode::Invalid).others();
    pub(crate) const DATA: Self = Self::ALL.without(Mode::AddressRegister);
    pub(crate) const DATA_ALTERABLE: Self = Self::DATA.alterable();
    pub(crate) const MEMORY_ALTERABLE: Self = Self::DATA_ALTERABLE.without(Mode::DataRegister);
    pub(crate) const CONTROL: Self = Self::DATA
        .without(Mode::DataRegister)
        .without(Mode::PostIncrement)
        .without(Mode::PreDecrement)
        .without(Mode::Immediate);

    pub(crate) const fn with(self, mode: Mode) -> Self {
        Self(self.0 | 1 << mode as u16)
    }

    pub(crate) const fn without(self, mode: Mode) -> Self {
        Self(self.0 & !(1 << mode as u16))
    }

    pub(crate) const fn alterable(self) -> Self {
        self.without(Mode::PcDisplaced).without(Mode::PcIndexed).without(Mode::Immediate)
    }

    const fn others(self) -> Self {
        Self(!self.0)
    }

    /// No instruction takes a byte from an address register.
    fn admit(self, field: Field, size: u32) -> bool {
        let is_address = self.0 != Self::NONE.0;
        let modes =
            if is_address && size == BYTE { self.without(Mode::AddressRegister) } else { self };
        modes.0 >> field.mode() as u16 & 1 != 0
    }
}

/// One form of an instruction.
pub(crate) struct Form<Cpu> {
    /// The opcode's bits. `ss` is the usual size field, `zz` is MOVE's, `w` is clear for a word
    /// and set for a long word, and `.` is any bit.
    pub(crate) pattern: &'static str,
    pub(crate) modes: Modes,
    /// The disassembler's template.
    pub(crate) syntax: &'static str,
    /// For bytes, words and long words.
    pub(crate) handlers: [Handler<Cpu>; 3],
}

/// A form's row, times four, plus the index of its size.
#[derive(Clone, Copy, Default)]
pub(crate) struct Slot(u16);

const SLOTS: usize = 512;
const SIZES: [u32; 3] = [BYTE, WORD, LONG];

impl Slot {
    pub(crate) fn syntax(self) -> &'static str {
        Execution::<dyn Bus>::FORMS[usize::from(self.0 / 4)].syntax
    }

    /// The operand size in bytes. A form with no size field counts as a word.
    pub(crate) fn size(self) -> u32 {
        SIZES[usize::from(self.0 % 4)]
    }
}

impl<'a, B: Bus + ?Sized> Execution<'a, B> {
    const HANDLERS: [Handler<Self>; SLOTS] = {
        let forms = Self::FORMS;
        let mut handlers = [forms[0].handlers[0]; SLOTS];
        let mut slot = 0;
        while slot < forms.len() * 4 {
            handlers[slot] = forms[slot / 4].handlers[slot % 4 % 3];
            slot += 1;
        }
        handlers
    };

    #[inline(always)]
    pub(crate) fn handler(slot: Slot) -> Handler<Self> {
        let handlers = &Self::HANDLERS;
        handlers[usize::from(slot.0) % SLOTS]
    }
}

/// The slot of every opcode, which is the same for every bus.
pub(crate) struct Decoder([Slot; 0x10000]);

impl Decoder {
    pub(crate) fn shared() -> &'static Self {
        static DECODER: LazyLock<Decoder> = LazyLock::new(Decoder::new);
        &DECODER
    }

    fn new() -> Self {
        let mut slots = [Slot::default(); 0x10000];
        for (row, form) in (0..).zip(&Execution::<dyn Bus>::FORMS) {
            let bits = |wanted| {
                let symbols = form.pattern.chars().filter(|&symbol| symbol != ' ');
                symbols.fold(0, |bits, symbol| bits << 1 | u16::from(symbol == wanted))
            };
            let (ones, free) = (bits('1'), !(bits('0') | bits('1')));
            let size_fields = (bits('s'), bits('z'), bits('w'));
            for opcode in subsets(free).map(|chosen| ones | chosen) {
                if let Some(size) = size_index(opcode, size_fields)
                    && form.modes.admit(Field(opcode), SIZES[usize::from(size)])
                {
                    slots[usize::from(opcode)] = Slot(row * 4 + size);
                }
            }
        }
        Self(slots)
    }

    #[inline(always)]
    pub(crate) fn slot(&self, opcode: u16) -> Slot {
        self.0[usize::from(opcode)]
    }
}

/// Every combination of the bits of `mask`.
fn subsets(mask: u16) -> impl Iterator<Item = u16> {
    std::iter::successors(Some(mask), move |&subset| Some(subset.checked_sub(1)? & mask))
}

/// Reads whichever size field the pattern has, as an index into [`SIZES`].
fn size_index(opcode: u16, (usual, of_move, wide): (u16, u16, u16)) -> Option<u16> {
    let field = |mask: u16| usize::from((opcode & mask) >> mask.trailing_zeros());
    if usual != 0 {
        [Some(0), Some(1), Some(2), None][field(usual)]
    } else if of_move != 0 {
        [None, Some(0), Some(2), Some(1)][field(0x3000)]
    } else {
        Some(1 + u16::from(opcode & wide != 0))
    }
}
