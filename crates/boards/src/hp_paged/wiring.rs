//! What the Z80 sees on its ports and its interrupt line.

use glasstty_chips::ins8250::Ins8250;
use glasstty_core::bus::{Access, Bus, OPEN_BUS, Waits};
use glasstty_core::memory::Rom;
use glasstty_core::time::{Clocks, Hertz, Period, Ticks};
use serde::{Deserialize, Serialize};

use super::keyboard::Keyboard;
use super::memory::{Memory, OVERLAID};
use super::printer::Printer;
use super::video::Video;
use super::{CPU, CRYSTAL, Model};

const UART_CLOCK: Period = Period::of(Hertz(1_843_200), CRYSTAL);
/// In port 08.
const FRAME_FLAG: u8 = 0x01;

/// What port 2 is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Module {
    Serial,
    /// It borrows the second UART's cable, to carry its bytes to the host.
    Parallel,
    None,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Wiring {
    pub(super) model: Model,
    pub(super) memory: Memory,
    /// The 2392A's jumper for option 160.
    pub(super) eight_pages: bool,
    pub(super) glyphs: Rom<0x4000>,
    /// The glyph ROMs for the math and large sets and for Roman Extension are fitted.
    pub(super) extended: bool,
    pub(super) video: Video,
    pub(super) uarts: [Ins8250; 2],
    pub(super) module: Module,
    pub(super) keyboard: Keyboard,
    pub(super) printer: Printer,
    /// The frame flag and the UARTs' interrupts, as port 08 has them.
    pub(super) causes: u8,
    /// When anything but the video next does something by itself.
    devices_due: Ticks,
    /// The first clock in which anything does.
    next_event: Clocks,
}

impl Bus for Wiring {
    #[inline]
    fn read(&mut self, address: u16, _: Clocks) -> Access {
        Access::ready(self.memory.read(address))
    }

    #[inline]
    fn write(&mut self, address: u16, data: u8, _: Clocks) -> Waits {
        self.memory.write(address, data);
        Waits::NONE
    }

    #[inline(never)]
    fn input(&mut self, port: u16, at: Clocks) -> Access {
        let (port, now) = (port as u8, self.reach(at));
        Access::ready(match port {
            0x00 => self.memory.page,
            0x08 => self.causes | self.options(),
            0x20..=0x27 => self.access(now, |board| board.uarts[0].read(port, now)),
            0x28..=0x2F if self.module == Module::Serial => {
                self.access(now, |board| board.uarts[1].read(port, now))
            }
            0x30 => self.keyboard.next_key_event(),
            0x31 => Keyboard::SELF_TEST_PASSED,
            0x40 if self.printer.fitted => self.printer.status(now),
            0x40 if self.module == Module::Parallel => (!self.uarts[1].port.holding_empty()).into(),
            _ => OPEN_BUS,
        })
    }

    #[inline(never)]
    fn output(&mut self, port: u16, data: u8, at: Clocks) -> Waits {
        let (port, now) = (port as u8, self.reach(at));
        match port {
            0x00 => self.memory.page = data & 7,
            0x01 if self.model == Model::Hp2392a => self.memory.overlay = (data & 1) * OVERLAID,
            0x08 => self.causes &= !FRAME_FLAG,
            0x10..=0x14 => self.video.write(self.model, port, data),
            0x20..=0x27 => self.access(now, |board| board.uarts[0].write(port, data, now)),
            0x28..=0x2F if self.module == Module::Serial => {
                self.access(now, |board| board.uarts[1].write(port, data, now));
            }
            0x31 => self.access(now, |board| board.keyboard.tone(board.model, data, now)),
            0x32 => self.access(now, |board| board.keyboard.click(now)),
            0x40..=0x42 if self.printer.fitted => {
                self.access(now, |board| board.printer.write(port, data, board.extended, now));
            }
            0x40 if self.module == Module::Parallel => {
                self.access(now, |board| board.uarts[1].port.transmit(data, now));
            }
            _ => {}
        }
        Waits::NONE
    }

    /// There is no NMI, but the CPU asks after every instruction, and just before it samples INT.
    #[inline]
    fn take_nmi(&mut self, at: Clocks) -> bool {
        self.reach(at);
        false
    }

    #[inline]
    fn interrupt(&mut self, _: Clocks) -> bool {
        self.causes != 0
    }
}

impl Wiring {
    pub(super) fn new(model: Model) -> Self {
        Self {
            model,
            memory: Memory::default(),
            eight_pages: false,
            glyphs: Rom::default(),
            extended: true,
            video: Video::default(),
            uarts: [(); 2].map(|()| Ins8250::new(UART_CLOCK)),
            module: Module::Serial,
            keyboard: Keyboard::default(),
            printer: Printer::new(model == Model::Hp2626a),
            causes: 0,
            devices_due: Ticks::NEVER,
            next_event: Clocks::ZERO,
        }
    }

    /// The jumpers of port 08.
    fn options(&self) -> u8 {
        match self.model {
            Model::Hp2626a => u8::from(self.extended) << 7,
            Model::Hp2392a => {
                u8::from(self.module == Module::Parallel) << 4
                    | u8::from(self.module == Module::Serial) << 5
                    | u8::from(self.eight_pages) << 6
            }
        }
    }

    /// Brings everything up to the CPU's clock `at`, and returns that moment.
    #[inline]
    fn reach(&mut self, at: Clocks) -> Ticks {
        if at >= self.next_event {
            self.catch_up(CPU.ticks(at));
        }
        CPU.ticks(at)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn catch_up(&mut self, now: Ticks) {
        while self.video.next_event(self.model) <= now {
            self.causes |= u8::from(self.video.advance(self.model, &self.memory)) * FRAME_FLAG;
        }
        if self.devices_due <= now {
            self.serve_devices(now);
        }
        self.reschedule();
    }

    fn access<T>(&mut self, now: Ticks, access: impl FnOnce(&mut Self) -> T) -> T {
        let result = access(self);
        self.serve_devices(now);
        result
    }

    /// Runs all but the video up to `now`, and follows whatever has changed in them.
    pub(super) fn serve_devices(&mut self, now: Ticks) {
        self.keyboard.catch_up(now);
        self.printer.mechanism.catch_up(now);
        self.devices_due = self.keyboard.next_event().min(self.printer.mechanism.next_event());
        self.causes &= FRAME_FLAG;
        for (uart, bit) in self.uarts.iter_mut().zip(1..) {
            uart.catch_up(now);
            self.causes |= u8::from(uart.interrupt()) << bit;
            self.devices_due = self.devices_due.min(uart.port.next_event());
        }
        self.reschedule();
    }

    fn reschedule(&mut self) {
        self.next_event = CPU.clocks(self.video.next_event(self.model).min(self.devices_due));
    }
}
