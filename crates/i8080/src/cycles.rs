//! Machine cycles: the only code that touches the bus or the clock.

use glasstty_core::bus::{Access, Bus, Waits};
use glasstty_core::time::Clocks;

use crate::I8080;

/// A CPU at work on a bus.
///
/// All its methods inline into one loop, so the copies of the clock and the program counter stay
/// in host registers. With `INTA`, instruction bytes come from acknowledge cycles, not from memory.
pub(crate) struct Execution<'a, B: ?Sized, const INTA: bool = false> {
    pub(crate) cpu: &'a mut I8080,
    pub(crate) bus: &'a mut B,
    /// The number of the next clock.
    pub(crate) clock: u64,
    pub(crate) pc: u16,
}

/// The length of each opcode's first machine cycle. T5 is for those with more to do inside the
/// register file than fits in T4.
const FETCH_STATES: [u8; 256] = {
    let mut table = [4; 256];
    let mut opcode = 0;
    while opcode < 256 {
        let long = match (opcode >> 6, opcode >> 3 & 7, opcode & 7) {
            (0, _, 3) => true,                     // INX, DCX
            (0, target, 4 | 5) => target != 6,     // INR r, DCR r
            (1, to, from) => to != 6 && from != 6, // MOV r,r
            (3, 5 | 7, 1) => true,                 // PCHL, SPHL
            (3, _, 0 | 4 | 5 | 7) => true,         // Rcc, Ccc, PUSH, CALL, RST
            _ => false,
        };
        table[opcode] += long as u8;
        opcode += 1;
    }
    table
};

impl<'a, B: Bus + ?Sized, const INTA: bool> Execution<'a, B, INTA> {
    #[inline(always)]
    pub(crate) fn begin(cpu: &'a mut I8080, bus: &'a mut B) -> Self {
        Self { clock: cpu.clock.0, pc: cpu.pc, cpu, bus }
    }

    /// Brings the CPU up to date with the copies.
    #[inline(always)]
    pub(crate) fn end(&mut self) {
        (self.cpu.clock, self.cpu.pc) = (Clocks(self.clock), self.pc);
    }

    /// The clock of state T`state` in the current machine cycle.
    #[inline(always)]
    fn t(&self, state: u64) -> Clocks {
        Clocks(self.clock.wrapping_add(state - 1))
    }

    /// Ends a machine cycle of `states`, in which HLDA could rise after state `hold_after`.
    #[inline(always)]
    fn finish(&mut self, waits: Waits, hold_after: u64, states: u64) {
        self.clock = self.clock.wrapping_add(waits.clocks().0);
        let hold = self.bus.bus_request(self.t(hold_after));
        self.clock = self.clock.wrapping_add(states);
        if let Some(dropped) = hold {
            std::hint::cold_path();
            self.clock = self.clock.max(dropped.0.wrapping_add(1));
        }
    }

    #[inline(always)]
    fn finish_read(&mut self, access: Access, states: u64) -> u8 {
        self.finish(access.waits, 2, states);
        access.data
    }

    #[inline(always)]
    fn advance_pc(&mut self) -> u16 {
        let address = self.pc;
        self.pc = address.wrapping_add(1);
        address
    }

    /// M1.
    #[inline(always)]
    pub(crate) fn opcode(&mut self) -> u8 {
        let access = if INTA {
            self.bus.acknowledge(self.t(2))
        } else {
            let address = self.advance_pc();
            self.bus.fetch(address, self.t(2))
        };
        self.finish_read(access, FETCH_STATES[usize::from(access.data)].into())
    }

    /// The instruction's next byte.
    #[inline(always)]
    pub(crate) fn immediate(&mut self) -> u8 {
        if INTA {
            let access = self.bus.acknowledge(self.t(2));
            self.finish_read(access, 3)
        } else {
            let address = self.advance_pc();
            self.read(address)
        }
    }

    #[inline(always)]
    pub(crate) fn read(&mut self, address: u16) -> u8 {
        let access = self.bus.read(address, self.t(2));
        self.finish_read(access, 3)
    }

    #[inline(always)]
    pub(crate) fn write(&mut self, address: u16, data: u8) {
        self.write_in(3, address, data);
    }

    /// A write cycle that lasts `states`.
    #[inline(always)]
    pub(crate) fn write_in(&mut self, states: u64, address: u16, data: u8) {
        let waits = self.bus.write(address, data, self.t(3));
        self.finish(waits, 3, states);
    }

    /// The port number appears on both halves of the address bus.
    #[inline(always)]
    pub(crate) fn input(&mut self, port: u8) -> u8 {
        let access = self.bus.input(u16::from_le_bytes([port; 2]), self.t(2));
        self.finish_read(access, 3)
    }

    #[inline(always)]
    pub(crate) fn output(&mut self, port: u8, data: u8) {
        let waits = self.bus.output(u16::from_le_bytes([port; 2]), data, self.t(3));
        self.finish(waits, 3, 3);
    }

    /// A machine cycle with no transfer, which ignores READY but accepts HOLD.
    #[inline(always)]
    pub(crate) fn idle(&mut self) {
        self.finish(Waits::NONE, 2, 3);
    }

    /// One TWH state.
    #[inline(always)]
    pub(crate) fn halted_clock(&mut self) {
        self.finish(Waits::NONE, 1, 1);
    }

    /// INT, in the clock that has just ended.
    #[inline(always)]
    pub(crate) fn sample_interrupt(&mut self) -> bool {
        self.bus.interrupt(Clocks(self.clock.saturating_sub(1)))
    }
}
