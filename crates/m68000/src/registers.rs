//! The programmer's registers, and operand sizes.

use serde::{Deserialize, Serialize};

// An operand's size in bytes, which the instructions take as the const parameter `S`.
pub(crate) const BYTE: u32 = 1;
pub(crate) const WORD: u32 = 2;
pub(crate) const LONG: u32 = 4;

/// The bits of an operand.
pub(crate) const fn mask<const S: u32>() -> u32 {
    u32::MAX >> (32 - 8 * S)
}

/// An operand's sign bit.
#[inline(always)]
pub(crate) const fn sign<const S: u32>(value: u32) -> bool {
    value >> (8 * S - 1) & 1 != 0
}

/// An operand with its sign copied into the bits above it.
#[inline(always)]
pub(crate) const fn extend<const S: u32>(value: u32) -> u32 {
    ((value << (32 - 8 * S)) as i32 >> (32 - 8 * S)) as u32
}

/// The index of A0 in [`Registers::file`].
pub(crate) const A0: usize = 8;
/// The index of A7.
pub(crate) const SP: usize = 15;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Registers {
    /// D0-D7, then A0-A7, as index words and MOVEM masks number them.
    pub(crate) file: [u32; 16],
    /// The stack pointer of the mode that the CPU is not in.
    pub(crate) other_sp: u32,
    pub(crate) status: Status,
    pub(crate) flags: Flags,
}

/// The system byte of the status register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Status {
    pub(crate) trace: bool,
    pub(crate) supervisor: bool,
    pub(crate) mask: u8,
}

/// The condition codes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Flags {
    pub(crate) x: bool,
    pub(crate) n: bool,
    pub(crate) z: bool,
    pub(crate) v: bool,
    pub(crate) c: bool,
}

/// For each condition, a bit for each value of NZVC at which it holds.
const CONDITIONS: [u16; 16] = {
    let (n, z, v, c) = (0xFF00, 0xF0F0, 0xCCCC, 0xAAAA);
    let less = n ^ v;
    [!0, 0, !(c | z), c | z, !c, c, !z, z, !v, v, !n, n, !less, less, !(less | z), less | z]
};

impl Flags {
    #[inline(always)]
    fn nzvc(self) -> u16 {
        u16::from(self.n) << 3 | u16::from(self.z) << 2 | u16::from(self.v) << 1 | u16::from(self.c)
    }

    #[inline]
    pub(crate) fn bits(self) -> u16 {
        u16::from(self.x) << 4 | self.nzvc()
    }

    #[inline]
    pub(crate) fn from_bits(bits: u16) -> Self {
        let [x, n, z, v, c] = [16, 8, 4, 2, 1].map(|flag| bits & flag != 0);
        Self { x, n, z, v, c }
    }

    /// Tests the condition in bits 8-11 of `opcode`.
    #[inline(always)]
    pub(crate) fn meet(self, opcode: u16) -> bool {
        CONDITIONS[usize::from(opcode >> 8 & 15)] >> self.nzvc() & 1 != 0
    }
}

impl Registers {
    /// Changes the low `S` bytes of a register.
    #[inline(always)]
    pub(crate) fn set<const S: u32>(&mut self, index: usize, value: u32) {
        self.file[index] = self.file[index] & !mask::<S>() | value & mask::<S>();
    }

    /// Adds to a register, and returns the sum.
    #[inline(always)]
    pub(crate) fn advance(&mut self, index: usize, by: i32) -> u32 {
        self.file[index] = self.file[index].wrapping_add_signed(by);
        self.file[index]
    }

    #[inline]
    pub(crate) fn sr(&self) -> u16 {
        let Status { trace, supervisor, mask } = self.status;
        let system = u16::from(trace) << 7 | u16::from(supervisor) << 5 | u16::from(mask & 7);
        system << 8 | self.flags.bits()
    }

    #[inline]
    pub(crate) fn set_sr(&mut self, sr: u16) {
        self.flags = Flags::from_bits(sr);
        self.status.trace = sr & 0x8000 != 0;
        self.status.mask = (sr >> 8 & 7) as u8;
        self.set_supervisor(sr & 0x2000 != 0);
    }

    #[inline]
    pub(crate) fn set_supervisor(&mut self, supervisor: bool) {
        if supervisor != self.status.supervisor {
            self.status.supervisor = supervisor;
            std::mem::swap(&mut self.file[SP], &mut self.other_sp);
        }
    }
}
