//! What the Z80 sees. A15 and A14 select the memories; A7, and then A5 to A3, the ports.

use glasstty_chips::cmos_ram::I5101;
use glasstty_chips::dp8367::{LINE, Refresh};
use glasstty_chips::sy6551::Sy6551;
use glasstty_chips::thermal_printer::{self, ThermalPrinter};
use glasstty_core::bus::{Access, Bus, Waits};
use glasstty_core::memory::{Ram, Rom};
use glasstty_core::speaker::Speaker;
use glasstty_core::time::{Clocks, Hertz, Period, Ticks};
use serde::{Deserialize, Serialize};

use super::choices::{Choices, CmosWriteEnable, Level};
use super::keyboard::Keyboard;
use super::sockets::Sockets;
use super::video::{Switching, TopBit, Video};
use super::{CRYSTAL, Model};

const ACIA_CLOCK: Period = Period::new(14, 1);
/// The fifth stage of U114, which counts scan lines.
const BELL: Hertz = Period::new(LINE.0 * 32, 1).frequency(CRYSTAL);

/// Port A8, U35.
const DISPOFF: u8 = 0x01;
const SIXTY_HERTZ: u8 = 0x20;

/// Port B8, U26.
const KEY_COLUMN: u8 = 0x0F;
const BELL_CLEAR: u8 = 0x10;
const INVERSE: u8 = 0x20;
const BLINK_RATE: u8 = 0x40;
const ENHOFF: u8 = 0x80;

/// In the last of the 2621B's switch banks.
const NATIONAL: u8 = 0x01;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Wiring {
    pub(super) model: Model,
    pub(super) choices: Choices,
    pub(super) program: Sockets,
    pub(super) glyphs: Rom<0x2000>,
    /// It is boxed, or the copies that loading a state makes would fill the stack.
    pub(super) ram: Box<Ram<0x4000>>,
    /// Its A7 is grounded.
    pub(super) cmos: I5101<128>,
    pub(super) switches: [u8; 4],
    pub(super) video: Video,
    pub(super) keyboard: Keyboard,
    pub(super) acia: Sy6551,
    pub(super) printer: ThermalPrinter,
    pub(super) printer_fitted: bool,
    pub(super) bell: Speaker,
    modem_latch: u8,
    key_latch: u8,
    /// U612.
    nmi_enabled: bool,
    /// The Z80's own latch.
    nmi_edge: bool,
    pub(super) interrupt: bool,
    /// When the ACIA or the printer next does something by itself.
    devices_due: Ticks,
    /// The first clock in which anything does, the video included.
    next_event: Clocks,
}

impl Bus for Wiring {
    #[inline]
    fn fetch(&mut self, address: u16, _: Clocks) -> Access {
        let Access { data, waits } = self.memory(address);
        Access::slow(data, Waits(waits.0 + self.choices.fetch_waits.get()))
    }

    #[inline]
    fn read(&mut self, address: u16, _: Clocks) -> Access {
        self.memory(address)
    }

    #[inline]
    fn write(&mut self, address: u16, data: u8, at: Clocks) -> Waits {
        match address {
            0x0000..=0x7FFF => {}
            0x8000..=0xBFFF => self.load_crtc(address, data, at),
            0xC000..=0xFFFF => {
                self.ram.write(self.ram_offset(address), data);
                return Waits(self.choices.ram_waits.get());
            }
        }
        Waits(self.choices.rom_waits.get())
    }

    #[inline(never)]
    fn input(&mut self, port: u16, at: Clocks) -> Access {
        let (port, now) = (self.decode(port), self.reach(at));
        let floating = self.choices.open_bus.get();
        let data = match port {
            0x00..=0x7F if self.model == Model::Hp2621b => self.switches[usize::from(port & 3)],
            0x00..=0x7F => self.cmos.read(port.into(), floating),
            0x80..=0x87 => self.keyboard.status(&self.choices),
            0x90..=0x97 => self.system_status() | floating & 0xE0,
            0x98..=0x9F if self.printer_fitted => {
                self.printer.status(now) | floating & !thermal_printer::STATUS_MASK
            }
            0xA4..=0xA7 => self.access_device(|board| board.acia.read(port, now)),
            _ => floating,
        };
        Access::slow(data, self.port_waits(port))
    }

    #[inline(never)]
    fn output(&mut self, port: u16, data: u8, at: Clocks) -> Waits {
        let (port, now) = (self.decode(port), self.reach(at));
        match port {
            0x00..=0x7F if self.cmos_is_writable() => self.cmos.write(port.into(), data),
            0x88..=0x8F => self.enable_nmi(port & 1 == 1),
            0x98..=0x9F if self.printer_fitted => {
                self.access_device(|board| board.printer.write(port, data, now));
            }
            0xA0..=0xA3 => self.access_device(|board| board.acia.write(port, data, now)),
            0xA8..=0xAF => self.write_modem_latch(data),
            0xB8..=0xBF => self.write_key_latch(data, now),
            _ => {}
        }
        self.port_waits(port)
    }

    // The CPU samples BUSRQ just before its interrupts, so by then the board has caught up.
    #[inline]
    fn bus_request(&mut self, at: Clocks) -> Option<Clocks> {
        if at < self.next_event { None } else { self.arbitrate(at) }
    }

    #[inline]
    fn take_nmi(&mut self, _: Clocks) -> bool {
        self.nmi_edge && std::mem::take(&mut self.nmi_edge)
    }

    #[inline]
    fn interrupt(&mut self, _: Clocks) -> bool {
        self.interrupt
    }

    fn acknowledge(&mut self, _: Clocks) -> Access {
        Access::ready(self.choices.interrupt_vector.get())
    }
}

/// Decoders and latches.
impl Wiring {
    pub(super) fn new(model: Model) -> Self {
        let choices = Choices::of(model);
        Self {
            model,
            program: Sockets::default(),
            glyphs: Rom::default(),
            ram: Box::default(),
            cmos: I5101::default(),
            switches: [0; 4],
            video: Video::default(),
            keyboard: Keyboard::default(),
            acia: Sy6551::new(ACIA_CLOCK),
            printer: ThermalPrinter::new(CRYSTAL),
            printer_fitted: true,
            bell: Speaker::default(),
            modem_latch: choices.a8_at_reset.get(),
            key_latch: choices.b8_at_reset.get(),
            nmi_enabled: choices.nmi_at_reset,
            nmi_edge: false,
            interrupt: false,
            devices_due: Ticks::NEVER,
            next_event: Clocks::ZERO,
            choices,
        }
    }

    #[inline]
    pub(super) fn memory(&self, address: u16) -> Access {
        let Choices { rom_waits, ram_waits, .. } = self.choices;
        match address {
            ..0xC000 => Access::slow(self.program.rom.read(address.into()), Waits(rom_waits.get())),
            _ => Access::slow(self.ram.read(self.ram_offset(address)), Waits(ram_waits.get())),
        }
    }

    #[inline]
    pub(super) fn ram_offset(&self, address: u16) -> usize {
        usize::from(address & self.model.ram_lines())
    }

    fn decode(&self, port: u16) -> u8 {
        match port as u8 {
            port @ 0xC0.. if self.choices.port_mirror => port & !0x40,
            port => port,
        }
    }

    fn port_waits(&self, port: u8) -> Waits {
        let cmos = port < 0x80 && self.model == Model::Hp2622a;
        Waits(if cmos { self.choices.cmos_waits } else { self.choices.port_waits }.get())
    }

    /// U36.
    fn system_status(&self) -> u8 {
        let Choices { vblank_level, vblank_early, pint_level, modem_level, .. } = self.choices;
        let modem = self.acia.port.inputs();
        let ring_or_carrier = if self.model == Model::Hp2622a { modem.ring } else { modem.dcd };
        vblank_level.bit(self.video.crtc.vertical_blanking(vblank_early.get()))
            | pint_level.bit(self.printer_fitted && self.printer.has_work()) << 1
            | modem_level.bit(modem.dsr) << 2
            | modem_level.bit(modem.cts) << 3
            | modem_level.bit(ring_or_carrier) << 4
    }

    fn cmos_is_writable(&self) -> bool {
        match self.choices.cmos_write_enable {
            CmosWriteEnable::None => true,
            CmosWriteEnable::A8Bit2 => self.modem_latch & 0x04 != 0,
            CmosWriteEnable::A8Bit3 => self.modem_latch & 0x08 != 0,
            CmosWriteEnable::A8Bit4 => self.modem_latch & 0x10 != 0,
            CmosWriteEnable::B8Bit5 => self.key_latch & 0x20 != 0,
        }
    }

    #[inline(never)]
    fn load_crtc(&mut self, address: u16, select: u8, at: Clocks) {
        self.reach(at);
        self.video.load(self.model, address, select);
    }

    pub(super) fn enable_nmi(&mut self, enabled: bool) {
        self.nmi_edge |= enabled && !self.nmi_enabled && self.video.is_nmi_line(self.model);
        self.nmi_enabled = enabled;
    }

    pub(super) fn write_modem_latch(&mut self, data: u8) {
        self.modem_latch = data;
        self.video.crtc.select =
            if data & SIXTY_HERTZ != 0 { Refresh::Sixty } else { Refresh::Fifty };
    }

    pub(super) fn write_key_latch(&mut self, data: u8, now: Ticks) {
        self.key_latch = data;
        self.bell.set((data & BELL_CLEAR == 0).then_some(BELL), now);
    }

    fn switching(&self) -> Switching {
        let active = |level: Level, latch: u8, bit: u8| level.is_active(latch & bit != 0);
        Switching {
            display_off: active(self.choices.dispoff_level, self.modem_latch, DISPOFF),
            enhancements_off: active(self.choices.enhoff_level, self.key_latch, ENHOFF),
            blink: active(self.choices.blink_level, self.key_latch, BLINK_RATE),
            top_bit: match self.model {
                Model::Hp2622a => TopBit::Glyph,
                Model::Hp2621b if self.switches[3] & NATIONAL != 0 => TopBit::Glyph,
                Model::Hp2621b if self.key_latch & INVERSE != 0 => TopBit::Inverse,
                Model::Hp2621b => TopBit::Underline,
            },
        }
    }
}

/// The passing of time.
impl Wiring {
    /// Brings everything up to the CPU's clock `at`, and returns that moment.
    #[inline]
    fn reach(&mut self, at: Clocks) -> Ticks {
        let now = self.model.cpu().ticks(at);
        if at >= self.next_event {
            self.catch_up(now);
        }
        now
    }

    fn catch_up(&mut self, now: Ticks) {
        while self.video.crtc.line_ends() <= now {
            self.line_rate_clock();
        }
        if self.devices_due <= now {
            self.acia.catch_up(now);
            self.printer.catch_up(now);
            self.devices_changed();
        }
        self.reschedule();
    }

    /// The falling edge of LRC clocks U25, the CRTC's line counter and U59.
    fn line_rate_clock(&mut self) {
        let column = self.key_latch & KEY_COLUMN;
        self.keyboard.sample(column, self.video.crtc.line_counter(), &self.choices);
        self.video.next_line(self.model, self.switching(), &self.choices);
        self.nmi_edge |= self.nmi_enabled && self.video.is_nmi_line(self.model);
    }

    /// Gives the bus to the display if it is asking, until the clock returned.
    #[cold]
    #[inline(never)]
    fn arbitrate(&mut self, at: Clocks) -> Option<Clocks> {
        let (cpu, now) = (self.model.cpu(), self.reach(at));
        let granted = cpu.ticks(at + Clocks(1));
        let released = self.video.fetch(now, granted, &self.ram, &self.choices)?;
        let released = cpu.clocks(released).max(at);
        self.reach(released);
        Some(released)
    }

    fn access_device<T>(&mut self, access: impl FnOnce(&mut Self) -> T) -> T {
        let result = access(self);
        self.devices_changed();
        result
    }

    /// Follows the ACIA and the printer, after anything that may have changed them.
    pub(super) fn devices_changed(&mut self) {
        let printer_idle = self.printer_fitted && !self.printer.has_work();
        self.interrupt = self.acia.interrupt() || self.choices.pint_interrupts && printer_idle;
        self.devices_due = self.acia.next_event().min(self.printer.next_event());
        self.reschedule();
    }

    fn reschedule(&mut self) {
        self.next_event = self.model.cpu().clocks(self.video.next_event().min(self.devices_due));
    }
}
