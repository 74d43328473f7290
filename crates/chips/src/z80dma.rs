//! Zilog Z8410, the Z80 DMA: one channel that moves or searches a block between two ports.
//!
//! It has one address. A byte names a register by its fixed bits, and its other bits say which
//! parameter bytes follow.
//!
//! | Byte | Register | May be followed by |
//! |---|---|---|
//! | `0xxxxxcc` | WR0: direction, and class `cc` | Port A's address, the block's length |
//! | `0xxxx100`, `0xxxx000` | WR1, WR2: what ports A and B are | The length of its cycles |
//! | `1xxxxx00` | WR3: stop on match, enables | Mask, match |
//! | `1xxxxx01` | WR4: byte, continuous or burst | Port B's address, interrupt control, pulse, vector |
//! | `10xxx010` | WR5: RDY's polarity, auto restart | |
//! | `1xxxxx11` | WR6: a command | The read mask |
//!
//! Not modelled: the daisy chain, the interrupt on RDY and the pulse on INT, WAIT, and the extra
//! byte that a search reads. After an auto restart the CPU has the bus for one machine cycle.

#[cfg(test)]
mod tests;

use glasstty_core::time::Clocks;
use serde::{Deserialize, Serialize};

const TRANSFER: u8 = 0x01;
const SEARCH: u8 = 0x02;
/// From the CPU's last clock to the first of ours: BAI must be seen low at two edges.
const HANDOVER: Clocks = Clocks(3);

/// Which strobe a cycle has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Space {
    /// MREQ.
    #[default]
    Memory,
    /// IORQ.
    Io,
}

/// What the chip reaches while it has the bus. `at` is the clock in which a cycle begins.
pub trait Bus {
    /// A read cycle.
    fn read(&mut self, space: Space, address: u16, at: Clocks) -> u8;

    /// A write cycle.
    fn write(&mut self, space: Space, address: u16, data: u8, at: Clocks);
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Port {
    space: Space,
    start: u16,
    address: u16,
    step: i8,
    /// Clocks in a cycle, where they are not the CPU's own.
    cycle: Option<u8>,
}

impl Port {
    #[inline]
    fn cycle(&self) -> Clocks {
        Clocks(self.cycle.unwrap_or(if self.space == Space::Io { 4 } else { 3 }).into())
    }

    #[inline]
    fn count(&mut self) {
        self.address = self.address.wrapping_add_signed(self.step.into());
    }
}

/// The bytes that may follow a register, in the order in which they come.
#[derive(Clone, Copy)]
enum Parameter {
    ALow,
    AHigh,
    LengthLow,
    LengthHigh,
    ATiming,
    BTiming,
    Mask,
    Match,
    BLow,
    BHigh,
    InterruptControl,
    Pulse,
    Vector,
    ReadMask,
}

impl Parameter {
    const ALL: [Self; 14] = {
        use Parameter::*;
        [
            ALow,
            AHigh,
            LengthLow,
            LengthHigh,
            ATiming,
            BTiming,
            Mask,
            Match,
            BLow,
            BHigh,
            InterruptControl,
            Pulse,
            Vector,
            ReadMask,
        ]
    };
}

/// See the module's documentation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Z80Dma {
    /// The level of the RDY pin.
    pub ready: bool,
    ports: [Port; 2],
    a_is_source: bool,
    class: u8,
    /// One less than the bytes in a block.
    length: u16,
    mask: u8,
    pattern: u8,
    stops_on_match: bool,
    byte_at_a_time: bool,
    ready_is_high: bool,
    restarts: bool,
    interrupt_control: u8,
    vector: u8,
    /// A bit for each [`Parameter`] that is still to be written.
    awaited: u16,
    read_mask: u8,
    next_read: u8,
    status_is_next: bool,

    enabled: bool,
    forced_ready: bool,
    interrupts_enabled: bool,
    bytes_done: u32,
    /// The destination counts before a write, except for the first after a load.
    has_written: bool,
    has_run: bool,
    matched: bool,
    block_ended: bool,
    interrupt_pending: bool,
}

impl Z80Dma {
    /// Takes a register, a command or a parameter. All but an enable stop the chip.
    pub fn write(&mut self, data: u8) {
        if let Some(&parameter) = Parameter::ALL.get(self.awaited.trailing_zeros() as usize) {
            self.awaited &= self.awaited - 1;
            return self.take(parameter, data);
        }
        let bit = |number: u8| data >> number & 1 == 1;
        self.enabled = false;
        match data & 0x83 {
            0x00 => {
                let (port, timing) =
                    if bit(2) { (0, Parameter::ATiming) } else { (1, Parameter::BTiming) };
                self.ports[port].space = if bit(3) { Space::Io } else { Space::Memory };
                self.ports[port].step = [-1, 1, 0, 0][usize::from(data >> 4 & 3)];
                self.expect(timing, data >> 6 & 1);
            }
            0x01..=0x03 => {
                (self.class, self.a_is_source) = (data & 3, bit(2));
                self.expect(Parameter::ALow, data >> 3 & 0x0F);
            }
            0x80 => {
                (self.stops_on_match, self.interrupts_enabled) = (bit(2), bit(5));
                self.enabled = bit(6);
                self.expect(Parameter::Mask, data >> 3 & 3);
            }
            0x81 => {
                self.byte_at_a_time = data & 0x60 == 0;
                self.expect(Parameter::BLow, data >> 2 & 7);
            }
            0x82 => (self.ready_is_high, self.restarts) = (bit(3), bit(5)),
            _ => self.command(data),
        }
    }

    /// The next of the status, the byte counter and the two addresses that the read mask lets by.
    pub fn read(&mut self) -> u8 {
        let mut candidates = (self.next_read..self.next_read + 7).map(|register| register % 7);
        let register = candidates.find(|register| self.read_mask >> register & 1 == 1);
        let wants_status = std::mem::take(&mut self.status_is_next);
        let Some(register) = register.filter(|_| !wants_status) else { return self.status() };
        self.next_read = register + 1;
        let Some(half) = usize::from(register).checked_sub(1) else { return self.status() };
        let counter = self.bytes_done.saturating_sub(1) as u16;
        [counter, self.ports[0].address, self.ports[1].address][half / 2].to_le_bytes()[half % 2]
    }

    /// The BUSREQ pin.
    #[inline]
    pub fn wants_bus(&self) -> bool {
        self.enabled && self.is_ready()
    }

    /// The vector, while the INT pin is active.
    pub fn interrupt(&self) -> Option<u8> {
        let cause = u8::from(self.matched) << 1 | u8::from(self.block_ended) << 2;
        let by_status = self.interrupt_control & 0x20 != 0;
        let vector = if by_status { self.vector & !0x06 | cause } else { self.vector };
        (self.interrupt_pending && self.interrupts_enabled).then_some(vector)
    }

    /// Takes the bus after the CPU's clock `granted`, and returns the clock in which it lets go.
    pub fn run(&mut self, bus: &mut impl Bus, granted: Clocks) -> Clocks {
        let mut at = granted + HANDOVER;
        let block = if self.length == 0 { 0x1_0001 } else { u32::from(self.length) + 1 };
        self.has_run = true;
        loop {
            let data = self.move_byte(bus, &mut at);
            self.bytes_done += 1;
            let matches = self.class & SEARCH != 0 && (data ^ self.pattern) & !self.mask == 0;
            let ends = self.bytes_done >= block;
            if matches || ends {
                self.notice(matches, ends);
            }
            if ends || self.byte_at_a_time || !self.enabled {
                return at;
            }
        }
    }

    #[inline]
    fn move_byte(&mut self, bus: &mut impl Bus, at: &mut Clocks) -> u8 {
        let [a, b] = &mut self.ports;
        let (source, destination) = if self.a_is_source { (a, b) } else { (b, a) };
        let data = bus.read(source.space, source.address, *at);
        *at += source.cycle();
        source.count();
        if self.class & TRANSFER != 0 {
            if std::mem::replace(&mut self.has_written, true) {
                destination.count();
            }
            bus.write(destination.space, destination.address, data, *at);
            *at += destination.cycle();
        }
        data
    }

    fn notice(&mut self, matches: bool, ends: bool) {
        let causes = u8::from(matches) | u8::from(ends) << 1;
        self.interrupt_pending |= self.interrupts_enabled && self.interrupt_control & causes != 0;
        self.matched |= matches;
        if ends && self.restarts {
            self.load();
        } else if ends {
            (self.block_ended, self.enabled, self.forced_ready) = (true, false, false);
        }
        if matches && self.stops_on_match {
            (self.enabled, self.forced_ready) = (false, false);
        }
    }

    /// Only the source is loaded at once. The destination is loaded as it first counts, so a
    /// fixed one has to be loaded while it is called the source.
    fn load(&mut self) {
        for (port, is_source) in self.ports.iter_mut().zip([self.a_is_source, !self.a_is_source]) {
            if is_source || port.step != 0 {
                port.address = port.start;
            }
        }
        (self.bytes_done, self.has_written) = (0, false);
    }

    fn expect(&mut self, first: Parameter, bits: u8) {
        self.awaited |= u16::from(bits) << first as u8;
    }

    fn take(&mut self, parameter: Parameter, data: u8) {
        let low = |word: &mut u16| *word = *word & 0xFF00 | u16::from(data);
        let high = |word: &mut u16| *word = *word & 0x00FF | u16::from(data) << 8;
        let cycle = Some([4, 3, 2, 2][usize::from(data & 3)]);
        match parameter {
            Parameter::ALow => low(&mut self.ports[0].start),
            Parameter::AHigh => high(&mut self.ports[0].start),
            Parameter::BLow => low(&mut self.ports[1].start),
            Parameter::BHigh => high(&mut self.ports[1].start),
            Parameter::LengthLow => low(&mut self.length),
            Parameter::LengthHigh => high(&mut self.length),
            Parameter::ATiming => self.ports[0].cycle = cycle,
            Parameter::BTiming => self.ports[1].cycle = cycle,
            Parameter::Mask => self.mask = data,
            Parameter::Match => self.pattern = data,
            Parameter::InterruptControl => {
                self.interrupt_control = data;
                self.expect(Parameter::Pulse, data >> 3 & 3);
            }
            Parameter::Pulse => {}
            Parameter::Vector => self.vector = data,
            Parameter::ReadMask => self.read_mask = data,
        }
    }

    fn command(&mut self, command: u8) {
        match command {
            // Reset is the next three commands together, and the end of auto restart.
            0xC3 => {
                [0xC7, 0xCB, 0xA3].into_iter().for_each(|part| self.command(part));
                self.restarts = false;
            }
            0xC7 => self.ports[0].cycle = None,
            0xCB => self.ports[1].cycle = None,
            0xA3 => {
                (self.interrupts_enabled, self.interrupt_pending) = (false, false);
                self.forced_ready = false;
            }
            0xCF => {
                self.load();
                (self.forced_ready, self.has_run, self.block_ended) = (false, false, false);
            }
            // Continue: another block, from where the last one ended.
            0xD3 => (self.bytes_done, self.block_ended) = (0, false),
            0xAB | 0xAF => self.interrupts_enabled = command == 0xAB,
            0x8B => (self.matched, self.block_ended) = (false, false),
            0xBF => self.status_is_next = true,
            0xBB => self.expect(Parameter::ReadMask, 1),
            0xA7 => (self.next_read, self.status_is_next) = (0, false),
            0xB3 => self.forced_ready = true,
            0x87 => self.enabled = true,
            _ => {}
        }
    }

    fn is_ready(&self) -> bool {
        self.forced_ready || self.ready == self.ready_is_high
    }

    fn status(&self) -> u8 {
        u8::from(self.has_run)
            | u8::from(self.ready != self.ready_is_high) << 1
            | u8::from(!self.interrupt_pending) << 3
            | u8::from(!self.matched) << 4
            | u8::from(!self.block_ended) << 5
    }
}
