//! Signetics SCN2681 dual asynchronous receiver/transmitter, with a counter and two parallel ports.
//!
//! | A3-A0 | Read | Write |
//! |---|---|---|
//! | 0, 8 | Mode 1 and then mode 2, of channels A and B | The same |
//! | 1, 9 | Status | Clock select |
//! | 2, A | | Command |
//! | 3, B | Received data | Transmit holding |
//! | 4 | Input changes | Auxiliary control |
//! | 5 | Interrupt status | Interrupt mask |
//! | 6, 7 | The counter, high and low | Its preset |
//! | D | Input pins | Output configuration |
//! | E, F | Start, stop the counter | Set, reset output bits |
//!
//! Not modelled: clocks on the input and output pins, the filter on input changes, stop bits of
//! other than 1, 1.5 and 2 bits, and a disabled receiver's watch for multidrop addresses.

mod channel;
mod counter;
#[cfg(test)]
mod tests;

use glasstty_core::bus::OPEN_BUS;
use glasstty_core::serial::{LineInput, Port};
use glasstty_core::time::{Period, Ticks};
use serde::{Deserialize, Serialize};

use self::channel::Channel;
use self::counter::Counter;

/// What divides X1 to sixteen times the rate, for each clock select in each of the two sets.
const DIVISORS: [[u64; 13]; 2] = [
    [4608, 2096, 1712, 1152, 768, 384, 192, 220, 96, 48, 32, 24, 6],
    [3072, 2096, 1712, 1536, 768, 384, 192, 115, 96, 48, 128, 24, 12],
];
const TIMER_SELECT: u8 = 0x0D;

/// See the module's documentation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scn2681 {
    channels: [Channel; 2],
    counter: Counter,
    clock: Period,
    auxiliary_control: u8,
    interrupt_mask: u8,
    output_configuration: u8,
    /// A set bit makes its pin low.
    output_bits: u8,
    input_pins: u8,
    input_changes: u8,
    due: Ticks,
}

impl Scn2681 {
    /// The chip after a reset, with `clock` on X1 and these levels on IP0-IP6.
    pub fn new(clock: Period, input_pins: u8) -> Self {
        Self {
            channels: Default::default(),
            counter: Counter::default(),
            clock,
            auxiliary_control: 0,
            interrupt_mask: 0,
            output_configuration: 0,
            output_bits: 0,
            input_pins,
            input_changes: 0,
            due: Ticks::ZERO,
        }
    }

    /// The shift registers and the cable of channel 0 or 1.
    pub fn port(&self, channel: usize) -> &Port {
        &self.channels[channel].port
    }

    /// The same, to take its events or drive its modem lines.
    pub fn port_mut(&mut self, channel: usize) -> &mut Port {
        &mut self.channels[channel].port
    }

    /// Acts on a channel's cable.
    pub fn apply(&mut self, channel: usize, input: &LineInput, now: Ticks) {
        self.catch_up(now);
        self.channels[channel].port.apply(input, now);
        self.run(now);
    }

    /// Drives IP0-IP6. The first two are the channels' CTS, which is on when low.
    pub fn set_inputs(&mut self, pins: u8, now: Ticks) {
        if pins != self.input_pins {
            self.catch_up(now);
            self.input_changes |= (pins ^ self.input_pins) & 0x0F;
            self.input_pins = pins;
            self.follow_settings(now);
        }
    }

    /// The levels of OP0-OP7. The first two are the channels' RTS, which is on when low.
    pub fn outputs(&self) -> u8 {
        let [a, b] = &self.channels;
        let held = u8::from(a.withholds_rts()) | u8::from(b.withholds_rts()) << 1;
        let chosen = self.output_configuration & 0xF0;
        let status = |channel: &Channel| channel.causes() >> 1 & 1 | (channel.causes() & 1) << 2;
        let by_status = if chosen == 0 { 0 } else { status(a) << 4 | status(b) << 5 };
        !(self.output_bits & !held & !chosen | by_status & chosen)
    }

    /// The INTRN pin is active.
    pub fn interrupt(&self) -> bool {
        self.interrupt_status() & self.interrupt_mask != 0
    }

    /// When [`Self::catch_up`] next has work.
    #[inline]
    pub fn next_event(&self) -> Ticks {
        self.due
    }

    /// Runs the lines and the counter up to `now`.
    #[inline]
    pub fn catch_up(&mut self, now: Ticks) {
        if now >= self.due {
            self.run(now);
        }
    }

    /// Reads a register.
    pub fn read(&mut self, register: u8, now: Ticks) -> u8 {
        self.catch_up(now);
        let channel = &mut self.channels[usize::from(register >> 3 & 1)];
        match register & 0x0F {
            0x0 | 0x8 => *channel.mode(),
            0x1 | 0x9 => channel.status(),
            0x3 | 0xB => channel.take_received(),
            0x4 => std::mem::take(&mut self.input_changes) << 4 | self.input_pins & 0x0F,
            0x5 => self.interrupt_status(),
            half @ (0x6 | 0x7) => self.counter.value(now).to_be_bytes()[usize::from(half & 1)],
            0xD => self.input_pins | 0x80,
            command @ (0xE | 0xF) => {
                if command == 0xE {
                    self.counter.start(now);
                } else {
                    self.counter.stop(now);
                }
                self.run(now);
                OPEN_BUS
            }
            _ => OPEN_BUS,
        }
    }

    /// Writes a register.
    pub fn write(&mut self, register: u8, data: u8, now: Ticks) {
        self.catch_up(now);
        let channel = &mut self.channels[usize::from(register >> 3 & 1)];
        match register & 0x0F {
            0x0 | 0x8 => *channel.mode() = data,
            0x1 | 0x9 => channel.clock_select = data,
            0x2 | 0xA => channel.command(data, now),
            0x3 | 0xB => {
                channel.transmit(data, now);
                return self.run(now);
            }
            0x4 => self.auxiliary_control = data,
            0x5 => return self.interrupt_mask = data,
            half @ (0x6 | 0x7) => self.counter.set_preset(half & 1, data, now),
            0xD => return self.output_configuration = data,
            0xE => return self.output_bits |= data,
            0xF => return self.output_bits &= !data,
            _ => return,
        }
        self.follow_settings(now);
    }

    fn interrupt_status(&self) -> u8 {
        self.channels[0].causes()
            | u8::from(self.counter.ready) << 3
            | self.channels[1].causes() << 4
            | u8::from(self.input_changes & self.auxiliary_control != 0) << 7
    }

    fn run(&mut self, now: Ticks) {
        self.counter.catch_up(now);
        self.due = self.counter.next_event();
        for (channel, rts) in self.channels.iter_mut().zip([0x01, 0x02]) {
            channel.catch_up(now);
            if channel.has_ended_message() {
                self.output_bits &= !rts;
            }
            self.due = self.due.min(channel.next_event());
        }
    }

    fn follow_settings(&mut self, now: Ticks) {
        let mode = self.auxiliary_control >> 4 & 7;
        let transmit_clock = |channel: usize| self.bit_time(self.channels[channel].clock_select);
        let source = match mode {
            1 | 2 => transmit_clock(usize::from(mode - 1)),
            3 | 7 => Some(self.clock.divided_by(16)),
            6 => Some(self.clock),
            _ => None,
        };
        self.counter.configure(source, mode >= 4, now);
        for index in 0..2 {
            let select = self.channels[index].clock_select;
            let bits = [select >> 4, select].map(|select| self.bit_time(select));
            self.channels[index].reframe(bits, self.input_pins >> index & 1 == 0, now);
        }
        self.run(now);
    }

    /// The rate that the low four bits of `select` choose.
    fn bit_time(&self, select: u8) -> Option<Period> {
        let divisors = &DIVISORS[usize::from(self.auxiliary_control >> 7)];
        let sixteenth = match select & 0x0F {
            TIMER_SELECT => self.counter.square_wave()?,
            select => self.clock.divided_by(*divisors.get(usize::from(select))?),
        };
        Some(sixteenth.divided_by(16))
    }
}
