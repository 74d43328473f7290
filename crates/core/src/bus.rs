//! The contract between an 8-bit CPU and its board.
//!
//! The CPU counts the clocks. It runs an instruction as its real sequence of machine cycles, and
//! passes each to the board with `at`, the clock in which the strobe goes active or the line is
//! sampled. `at` never goes backwards, so a chip can sleep until it is asked and then catch up.

use crate::time::Clocks;

/// What a CPU reads where nothing drives the pulled-up data bus.
pub const OPEN_BUS: u8 = 0xFF;

/// Wait states that the board inserts, beyond any that the CPU adds by itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Waits(pub u8);

impl Waits {
    /// The cycle runs at full speed.
    pub const NONE: Self = Self(0);

    /// How much longer the cycle takes.
    #[inline]
    pub const fn clocks(self) -> Clocks {
        Clocks(self.0 as u64)
    }
}

/// The board's answer to a read cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access {
    /// The byte on the data bus.
    pub data: u8,
    /// How long the CPU waited for it.
    pub waits: Waits,
}

impl Access {
    /// An answer with no wait states.
    #[inline]
    pub const fn ready(data: u8) -> Self {
        Self { data, waits: Waits::NONE }
    }

    /// An answer from a part that is slower than the CPU.
    #[inline]
    pub const fn slow(data: u8, waits: Waits) -> Self {
        Self { data, waits }
    }
}

/// Everything on the other side of a Z80's or an 8080's pins.
pub trait Bus {
    /// A memory read.
    fn read(&mut self, address: u16, at: Clocks) -> Access;

    /// A memory write.
    fn write(&mut self, address: u16, data: u8, at: Clocks) -> Waits;

    /// An I/O read, with all sixteen address lines.
    fn input(&mut self, port: u16, at: Clocks) -> Access;

    /// An I/O write, with all sixteen address lines.
    fn output(&mut self, port: u16, data: u8, at: Clocks) -> Waits;

    /// An opcode fetch (M1).
    #[inline]
    fn fetch(&mut self, address: u16, at: Clocks) -> Access {
        self.read(address, at)
    }

    /// The Z80's refresh address, which follows every M1.
    #[inline]
    fn refresh(&mut self, _address: u16, _at: Clocks) {}

    /// The level of the maskable interrupt line, sampled in an instruction's last clock.
    #[inline]
    fn interrupt(&mut self, _at: Clocks) -> bool {
        false
    }

    /// Whether the Z80's NMI line has had an active edge since the last call.
    #[inline]
    fn take_nmi(&mut self, _at: Clocks) -> bool {
        false
    }

    /// An interrupt acknowledge cycle: the opcode or vector that the board supplies.
    #[inline]
    fn acknowledge(&mut self, _at: Clocks) -> Access {
        Access::ready(OPEN_BUS)
    }

    /// BUSRQ or HOLD, sampled once in every machine cycle.
    ///
    /// If another master wants the bus, it has it from the clock after `at`. The board makes that
    /// master's transfers and returns the clock at which it drops the request.
    #[inline]
    fn bus_request(&mut self, _at: Clocks) -> Option<Clocks> {
        None
    }
}
