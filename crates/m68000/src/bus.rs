//! The contract between a 68000 and its board.
//!
//! As with the 8-bit CPUs, `at` never goes backwards, so a chip can sleep until it is asked.

use glasstty_core::bus::Waits;
use glasstty_core::time::Clocks;

/// FC1 and FC0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    /// Operands, stacks and vectors.
    Data = 1,
    /// The instruction stream, and operands addressed by the program counter.
    Program = 2,
}

/// UDS and LDS, which stand in for A0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strobes {
    /// The even byte, on D8-D15.
    Upper,
    /// The odd byte, on D0-D7.
    Lower,
    /// A word.
    Both,
}

impl Strobes {
    /// The strobe of the byte at `address`.
    #[inline]
    pub const fn of_byte(address: u32) -> Self {
        if address & 1 == 0 { Self::Upper } else { Self::Lower }
    }

    /// The data lines that count.
    #[inline]
    pub const fn lanes(self) -> u16 {
        match self {
            Self::Upper => 0xFF00,
            Self::Lower => 0x00FF,
            Self::Both => 0xFFFF,
        }
    }
}

/// What the CPU drives during a bus cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    /// A1-A23, as an even byte address.
    pub address: u32,
    /// Which bytes of that word.
    pub strobes: Strobes,
    /// Program or data.
    pub space: Space,
    /// FC2.
    pub supervisor: bool,
    /// This is one half of a read-modify-write cycle, through which AS stays asserted.
    pub locked: bool,
}

impl Request {
    /// FC0-FC2.
    pub const fn function_code(self) -> u8 {
        (self.supervisor as u8) << 2 | self.space as u8
    }
}

/// How the board ends a bus cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Answer<T = ()> {
    /// What came with DTACK, or `None` for BERR.
    pub data: Option<T>,
    /// The clocks by which the cycle is longer than four.
    pub waits: Waits,
}

impl<T> Answer<T> {
    /// DTACK after `waits`.
    #[inline]
    pub const fn dtack(data: T, waits: Waits) -> Self {
        Self { data: Some(data), waits }
    }

    /// BERR after `waits`.
    #[inline]
    pub const fn bus_error(waits: Waits) -> Self {
        Self { data: None, waits }
    }
}

/// The answer to an interrupt acknowledge. A bus error there makes the interrupt spurious.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vector {
    /// VPA: the level's own vector, in a cycle that ends with the E clock.
    Auto,
    /// A vector number on D0-D7.
    Number(u8),
}

/// Everything on the other side of a 68000's pins.
pub trait Bus {
    /// A read cycle.
    fn read(&mut self, request: Request, at: Clocks) -> Answer<u16>;

    /// A write cycle. A byte is on both halves of `data`.
    fn write(&mut self, request: Request, data: u16, at: Clocks) -> Answer;

    /// The priority on IPL0-IPL2, from 0 for none to 7.
    fn interrupt_level(&mut self, at: Clocks) -> u8;

    /// An interrupt acknowledge cycle.
    fn acknowledge(&mut self, _level: u8, _at: Clocks) -> Answer<Vector> {
        Answer::dtack(Vector::Auto, Waits::NONE)
    }

    /// The RESET instruction pulls the reset line.
    fn reset(&mut self, _at: Clocks) {}

    /// A clock before which [`Self::interrupt_level`] would repeat its last answer, so that the
    /// CPU need not ask. A bus cycle may bring it forward.
    fn steady_until(&self) -> Clocks {
        Clocks::ZERO
    }
}
