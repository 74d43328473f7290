//! Bus cycles and the prefetch queue: the only code that touches the bus or the clock.

use glasstty_core::bus::Waits;
use glasstty_core::processor::Step;
use glasstty_core::time::Clocks;

use crate::M68000;
use crate::bus::{Bus, Request, Space, Strobes, Vector};
use crate::registers::{BYTE, LONG, SP};

/// The 24 address lines.
pub(crate) const ADDRESS_MASK: u32 = 0xFF_FFFF;
/// The E clock, with which a VPA cycle ends, is a tenth of the CPU's.
const E_PERIOD: u64 = 10;

/// A CPU at work on a bus.
pub(crate) struct Execution<'a, B: ?Sized> {
    pub(crate) cpu: M68000,
    /// The instruction being carried out (IRD).
    pub(crate) opcode: u16,
    /// Why the last [`Abort`] happened.
    pub(crate) fault: Fault,
    /// When to look again for what is pending. A change of status or state brings it forward.
    pub(crate) horizon: Clocks,
    bus: &'a mut B,
}

/// A bus error or an address error has cut the instruction short.
pub(crate) struct Abort;

pub(crate) type Outcome<T = ()> = Result<T, Abort>;

/// What a bus or address error leaves for its stack frame.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fault {
    pub(crate) address: u32,
    pub(crate) pc: u32,
    pub(crate) function_code: u8,
    pub(crate) reading: bool,
    pub(crate) misaligned: bool,
}

/// Where an operand is in memory.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) address: u32,
    pub(crate) space: Space,
    /// How far the program counter is behind the next prefetch during the access. The microcode
    /// updates it only when it has a spare moment, which shows in a fault's stack frame.
    pub(crate) lag: u8,
}

impl Place {
    #[inline(always)]
    pub(crate) const fn data(address: u32, lag: u8) -> Self {
        Self { address, space: Space::Data, lag }
    }

    #[inline(always)]
    pub(crate) const fn program(address: u32, lag: u8) -> Self {
        Self { address, space: Space::Program, lag }
    }

    #[inline(always)]
    pub(crate) const fn offset(self, by: i32) -> Self {
        Self { address: self.address.wrapping_add_signed(by), ..self }
    }
}

impl<'a, B: Bus + ?Sized> Execution<'a, B> {
    pub(crate) fn begin(cpu: &M68000, bus: &'a mut B) -> Self {
        Self {
            cpu: cpu.clone(),
            opcode: cpu.ir,
            fault: Fault::default(),
            horizon: Clocks::ZERO,
            bus,
        }
    }

    /// Clocks without a bus cycle.
    #[inline(always)]
    pub(crate) fn idle(&mut self, clocks: u32) {
        self.cpu.clock.0 = self.cpu.clock.0.wrapping_add(clocks.into());
    }

    /// The clock in which a cycle that begins now asserts AS.
    #[inline(always)]
    fn s2(&self) -> Clocks {
        Clocks(self.cpu.clock.0.wrapping_add(1))
    }

    #[inline(always)]
    fn finish(&mut self, waits: Waits) {
        self.idle(4 + u32::from(waits.0));
    }

    #[inline(always)]
    fn request(&self, place: Place, strobes: Strobes, locked: bool) -> Request {
        let (address, space) = (place.address & ADDRESS_MASK & !1, place.space);
        Request {
            address,
            strobes,
            space,
            supervisor: self.cpu.registers.status.supervisor,
            locked,
        }
    }

    #[cold]
    #[inline(never)]
    fn abort(&mut self, place: Place, reading: bool, misaligned: bool) -> Abort {
        if misaligned {
            // The cycle takes its time, though AS is never asserted.
            self.finish(Waits::NONE);
        }
        let function_code = self.request(place, Strobes::Both, false).function_code();
        let pc = self.cpu.fetch.wrapping_sub(place.lag.into());
        self.fault = Fault { address: place.address, pc, function_code, reading, misaligned };
        Abort
    }

    #[inline(always)]
    fn read_cycle(&mut self, place: Place, strobes: Strobes, locked: bool) -> Outcome<u16> {
        let answer = self.bus.read(self.request(place, strobes, locked), self.s2());
        self.finish(answer.waits);
        answer.data.ok_or_else(|| self.abort(place, true, false))
    }

    #[inline(always)]
    fn write_cycle(&mut self, place: Place, strobes: Strobes, locked: bool, data: u16) -> Outcome {
        let answer = self.bus.write(self.request(place, strobes, locked), data, self.s2());
        self.finish(answer.waits);
        answer.data.ok_or_else(|| self.abort(place, false, false))
    }

    #[inline(always)]
    fn read_byte(&mut self, place: Place, locked: bool) -> Outcome<u8> {
        let word = self.read_cycle(place, Strobes::of_byte(place.address), locked)?;
        Ok(word.to_be_bytes()[place.address as usize & 1])
    }

    #[inline(always)]
    fn write_byte(&mut self, place: Place, locked: bool, byte: u8) -> Outcome {
        let strobes = Strobes::of_byte(place.address);
        self.write_cycle(place, strobes, locked, u16::from_be_bytes([byte; 2]))
    }

    #[inline(always)]
    pub(crate) fn read_word(&mut self, place: Place) -> Outcome<u16> {
        if place.address & 1 != 0 {
            return Err(self.abort(place, true, true));
        }
        self.read_cycle(place, Strobes::Both, false)
    }

    #[inline(always)]
    pub(crate) fn write_word(&mut self, place: Place, word: u16) -> Outcome {
        if place.address & 1 != 0 {
            return Err(self.abort(place, false, true));
        }
        self.write_cycle(place, Strobes::Both, false, word)
    }

    /// Reads an operand, high word first.
    #[inline(always)]
    pub(crate) fn read<const S: u32>(&mut self, place: Place) -> Outcome<u32> {
        if S == BYTE {
            return Ok(self.read_byte(place, false)?.into());
        }
        let first = u32::from(self.read_word(place)?);
        if S == LONG {
            return Ok(first << 16 | u32::from(self.read_word(place.offset(2))?));
        }
        Ok(first)
    }

    /// Writes an operand, high word first.
    #[inline(always)]
    pub(crate) fn write<const S: u32>(&mut self, place: Place, value: u32) -> Outcome {
        match S {
            BYTE => self.write_byte(place, false, value as u8),
            LONG => {
                self.write_word(place, (value >> 16) as u16)?;
                self.write_word(place.offset(2), value as u16)
            }
            _ => self.write_word(place, value as u16),
        }
    }

    /// Writes an operand, low word first.
    #[inline(always)]
    pub(crate) fn write_downwards<const S: u32>(&mut self, place: Place, value: u32) -> Outcome {
        if S != LONG {
            return self.write::<S>(place, value);
        }
        self.write_word(place.offset(2), value as u16)?;
        self.write_word(place, (value >> 16) as u16)
    }

    /// The indivisible cycle of TAS, which sets bit 7. Returns the byte as it was.
    pub(crate) fn test_and_set_cycle(&mut self, place: Place) -> Outcome<u8> {
        let byte = self.read_byte(place, true)?;
        self.idle(2);
        self.write_byte(place, true, byte | 0x80)?;
        Ok(byte)
    }

    pub(crate) fn push(&mut self, value: u32) -> Outcome {
        let top = self.cpu.registers.advance(SP, -4);
        self.write::<LONG>(Place::data(top, 2), value)
    }

    /// The address of the word in IRC. Once an instruction has taken its extension words, this is
    /// the next instruction's.
    #[inline(always)]
    pub(crate) fn pc(&self) -> u32 {
        self.cpu.fetch.wrapping_sub(2)
    }

    /// Takes the word in IRC, and fetches another.
    #[inline(always)]
    pub(crate) fn extension(&mut self) -> Outcome<u16> {
        let word = self.cpu.irc;
        self.cpu.irc = self.read_cycle(Place::program(self.cpu.fetch, 0), Strobes::Both, false)?;
        self.cpu.fetch = self.cpu.fetch.wrapping_add(2);
        Ok(word)
    }

    /// Moves the queue up, which every instruction does once for its successor.
    #[inline(always)]
    pub(crate) fn prefetch(&mut self) -> Outcome {
        self.cpu.ir = self.extension()?;
        Ok(())
    }

    /// Begins to refill the queue from `target`. A fault stacks `stacked_pc`.
    #[inline(always)]
    pub(crate) fn fetch_from(&mut self, target: u32, stacked_pc: u32) -> Outcome {
        let word = self.read_word(Place::program(target, 0));
        self.cpu.irc = word.inspect_err(|_| self.fault.pc = stacked_pc)?;
        self.cpu.fetch = target.wrapping_add(2);
        Ok(())
    }

    /// Refills the whole queue from `target`.
    #[inline(always)]
    pub(crate) fn jump(&mut self, target: u32, stacked_pc: u32) -> Outcome {
        self.fetch_from(target, stacked_pc)?;
        self.prefetch()
    }

    #[inline(always)]
    pub(crate) fn sample_interrupts(&mut self) -> u8 {
        self.bus.interrupt_level(Clocks(self.cpu.clock.0.saturating_sub(1))) & 7
    }

    /// A sample now would be the same as the last.
    #[inline(always)]
    pub(crate) fn interrupts_are_steady(&self) -> bool {
        self.cpu.clock <= self.bus.steady_until()
    }

    /// An interrupt acknowledge cycle. `None` is a bus error.
    pub(crate) fn acknowledge(&mut self, level: u8) -> Option<Vector> {
        let answer = self.bus.acknowledge(level, self.s2());
        self.finish(answer.waits);
        if answer.data == Some(Vector::Auto) {
            // VMA must be out before E rises, so the cycle lasts from 10 to 19 clocks.
            self.idle(6);
            self.idle(((E_PERIOD - self.cpu.clock.0 % E_PERIOD) % E_PERIOD) as u32);
        }
        answer.data
    }

    pub(crate) fn pulse_reset(&mut self) {
        self.bus.reset(self.cpu.clock);
        self.idle(124);
    }

    /// Idles, four clocks at a time, until the interrupt level may have changed.
    pub(crate) fn wait(&mut self, until: Clocks) -> Step {
        let span = self.bus.steady_until().min(until).since(self.cpu.clock);
        self.idle(span.0.clamp(1, 1 << 30).next_multiple_of(4) as u32);
        Step::Halted
    }
}
