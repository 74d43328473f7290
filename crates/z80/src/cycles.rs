//! Machine cycles: the only code that makes bus cycles or moves the clock.
//!
//! An instruction may extend a cycle after its transfer, so a cycle stays open until the next one
//! begins or the step ends. Only then is its last clock known, and BUSRQ sampled.

use glasstty_core::bus::{Access, Bus, Waits};
use glasstty_core::time::Clocks;

use crate::Z80;

/// A CPU at work on a bus.
///
/// All its methods inline into one loop, so the copies of the clock, PC and R stay in host
/// registers. With `INTA` it is answering an interrupt, and the program counter does not advance.
pub(crate) struct Execution<'a, B: ?Sized, const INTA: bool = false> {
    pub(crate) cpu: &'a mut Z80,
    pub(crate) bus: &'a mut B,
    /// The number of the next clock.
    pub(crate) clock: u64,
    pub(crate) pc: u16,
    /// The low seven bits of R. Bit 7 does not count, and stays in the register file.
    refreshes: u8,
}

impl<'a, B: Bus + ?Sized, const INTA: bool> Execution<'a, B, INTA> {
    #[inline(always)]
    pub(crate) fn begin(cpu: &'a mut Z80, bus: &'a mut B) -> Self {
        Self { clock: cpu.clock.0, pc: cpu.pc, refreshes: cpu.registers.r, cpu, bus }
    }

    /// Brings the CPU up to date with the copies.
    #[inline(always)]
    pub(crate) fn end(&mut self) {
        (self.cpu.clock, self.cpu.pc) = (Clocks(self.clock), self.pc);
        self.cpu.registers.r = self.r();
    }

    /// Brings the copies up to date with the CPU.
    #[inline(always)]
    pub(crate) fn resume(&mut self) {
        (self.clock, self.pc) = (self.cpu.clock.0, self.cpu.pc);
        self.refreshes = self.cpu.registers.r;
    }

    #[inline(always)]
    pub(crate) fn r(&self) -> u8 {
        self.cpu.registers.r & 0x80 | self.refreshes & 0x7F
    }

    #[inline(always)]
    pub(crate) fn set_r(&mut self, value: u8) {
        (self.cpu.registers.r, self.refreshes) = (value, value);
    }

    /// The clock that has just ended. At power-on there is none, and clock 0 stands for it.
    #[inline(always)]
    pub(crate) fn last_clock(&self) -> Clocks {
        Clocks(self.clock.saturating_sub(1))
    }

    /// Makes the open cycle longer.
    #[inline(always)]
    pub(crate) fn extend(&mut self, clocks: u64) {
        self.clock = self.clock.wrapping_add(clocks);
    }

    /// Closes the open cycle, and gives up the bus if another master wants it.
    #[inline(always)]
    pub(crate) fn end_cycle(&mut self) {
        if let Some(dropped) = self.bus.bus_request(Clocks(self.clock.wrapping_sub(1))) {
            std::hint::cold_path();
            self.clock = self.clock.max(dropped.0.wrapping_add(1));
        }
    }

    /// A machine cycle with no transfer.
    #[inline(always)]
    pub(crate) fn internal(&mut self, clocks: u64) {
        self.end_cycle();
        self.extend(clocks);
    }

    /// Moves on by `clocks` and returns the clock reached.
    #[inline(always)]
    fn after(&mut self, clocks: u64) -> Clocks {
        self.extend(clocks);
        Clocks(self.clock)
    }

    /// The rest of a read or write: the strobe's own clock, the board's wait states and T3.
    #[inline(always)]
    fn finish_transfer(&mut self, waits: Waits) {
        self.extend(1 + waits.clocks().0 + 1);
    }

    /// The rest of an M1, whose T3 and T4 refresh memory.
    #[inline(always)]
    fn finish_m1(&mut self, access: Access) -> u8 {
        let t3 = self.after(1 + access.waits.clocks().0);
        self.bus.refresh(u16::from_be_bytes([self.cpu.registers.i, self.r()]), t3);
        self.refreshes = self.refreshes.wrapping_add(1);
        self.extend(2);
        access.data
    }

    /// The M1 that opens a step.
    #[inline(always)]
    pub(crate) fn fetch(&mut self, address: u16) -> u8 {
        let t2 = self.after(1);
        let access = self.bus.fetch(address, t2);
        self.finish_m1(access)
    }

    /// The M1 that opens an interrupt response. Its two wait states let the daisy chain settle.
    #[inline(always)]
    pub(crate) fn acknowledge(&mut self) -> u8 {
        let second_wait = self.after(3);
        let access = self.bus.acknowledge(second_wait);
        self.finish_m1(access)
    }

    #[inline(always)]
    pub(crate) fn read(&mut self, address: u16) -> u8 {
        self.end_cycle();
        let t2 = self.after(1);
        let access = self.bus.read(address, t2);
        self.finish_transfer(access.waits);
        access.data
    }

    #[inline(always)]
    pub(crate) fn write(&mut self, address: u16, data: u8) {
        self.end_cycle();
        let t2 = self.after(1);
        let waits = self.bus.write(address, data, t2);
        self.finish_transfer(waits);
    }

    #[inline(always)]
    pub(crate) fn input(&mut self, port: u16) -> u8 {
        self.end_cycle();
        let wait = self.after(2);
        let access = self.bus.input(port, wait);
        self.finish_transfer(access.waits);
        access.data
    }

    #[inline(always)]
    pub(crate) fn output(&mut self, port: u16, data: u8) {
        self.end_cycle();
        let wait = self.after(2);
        let waits = self.bus.output(port, data, wait);
        self.finish_transfer(waits);
    }

    #[inline(always)]
    fn advance_pc(&mut self) -> u16 {
        let address = self.pc;
        self.pc = address.wrapping_add(u16::from(!INTA));
        address
    }

    /// An instruction's first byte.
    #[inline(always)]
    pub(crate) fn opcode(&mut self) -> u8 {
        let address = self.advance_pc();
        self.fetch(address)
    }

    /// The byte after a prefix.
    #[inline(always)]
    pub(crate) fn next_opcode(&mut self) -> u8 {
        self.end_cycle();
        self.opcode()
    }

    /// An instruction's next byte of data.
    #[inline(always)]
    pub(crate) fn immediate(&mut self) -> u8 {
        let address = self.advance_pc();
        self.read(address)
    }
}
