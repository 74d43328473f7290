//! Our reconstructions of the HP 2626A and 2392A: one design, with paged memory and a row table.
//!
//! HP's own boards are undocumented. `docs/hp2626a-board.md` and `docs/hp2392a-board.md` are the
//! specification.

mod dots;
mod keyboard;
mod memory;
mod printer;
mod settings;
mod video;
mod wiring;

#[cfg(test)]
mod tests;

use glasstty_core::board::{Board, Control, Event, Fault, Refusal};
use glasstty_core::paper::Paper;
use glasstty_core::picture::Picture;
use glasstty_core::probe::{Cycle, Probed};
use glasstty_core::processor::{Processor, Step};
use glasstty_core::raster::Raster;
use glasstty_core::screen::Screen;
use glasstty_core::serial::Port;
use glasstty_core::time::{Divider, Hertz, Ticks};
use glasstty_z80::Z80;
use serde::{Deserialize, Serialize};

use self::wiring::{Module, Wiring};

/// Also the dot clock.
const CRYSTAL: Hertz = Hertz(25_771_500);
const CPU: Divider = Divider(5);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Model {
    Hp2626a,
    Hp2392a,
}

/// See the module's documentation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HpPaged {
    cpu: Z80,
    wiring: Wiring,
}

impl HpPaged {
    /// Our 2626A at power-on, with empty sockets.
    pub fn hp2626a() -> Self {
        Self { cpu: Z80::default(), wiring: Wiring::new(Model::Hp2626a) }
    }

    /// Our 2392A at power-on, with empty sockets.
    pub fn hp2392a() -> Self {
        Self { cpu: Z80::default(), wiring: Wiring::new(Model::Hp2392a) }
    }
}

impl Board for HpPaged {
    fn crystal(&self) -> Hertz {
        CRYSTAL
    }

    fn now(&self) -> Ticks {
        CPU.ticks(self.cpu.clock())
    }

    fn run_until(&mut self, deadline: Ticks) {
        self.cpu.run(&mut self.wiring, CPU.clocks(deadline));
    }

    fn step(&mut self, cycles: &mut Vec<Cycle>) -> Step {
        self.cpu.step(&mut Probed { bus: &mut self.wiring, cycles })
    }

    fn operate(&mut self, control: &Control) -> Result<(), Refusal> {
        let now = self.now();
        let wiring = &mut self.wiring;
        wiring.catch_up(now);
        let connected = match *control {
            Control::Key { position, down } => wiring.keyboard.move_key(position, down),
            Control::Line { port: port @ (0 | 1), ref input } => {
                wiring.uarts[usize::from(port)].port.apply(input, now);
                true
            }
            Control::Set { ref name, ref value } => wiring.set(name, value, now).map(|()| true)?,
            Control::Fault(Fault::RomBit { address, bit }) => wiring.memory.flip(address, bit),
            Control::Fault(Fault::RamBit { address, bit, level }) => {
                wiring.memory.stick(address, bit, level)
            }
            Control::Poke { address, data } => wiring.memory.poke(address, data),
            _ => false,
        };
        wiring.serve_devices(now);
        if connected { Ok(()) } else { Err(control.unconnected()) }
    }

    fn fit_rom(&mut self, socket: &str, image: &[u8]) -> Result<(), Refusal> {
        match (socket, self.wiring.model) {
            ("program", _) => self.wiring.memory.fit_program(image),
            ("glyphs", _) => self.wiring.glyphs.fill(socket, image),
            ("printer", Model::Hp2626a) => self.wiring.printer.font.fill(socket, image),
            _ => Err(Refusal::Absent(format!("socket `{socket}`"))),
        }
    }

    fn drain_events(&mut self, sink: &mut Vec<Event>) {
        for (uart, index) in self.wiring.uarts.iter_mut().zip(0..) {
            Event::drain_port(index, &mut uart.port, sink);
        }
        self.wiring.keyboard.speaker.drain_events(sink);
    }

    fn port(&self, index: u8) -> Option<&Port> {
        let uart = self.wiring.uarts.get(usize::from(index))?;
        (index == 0 || self.wiring.module != Module::None).then_some(&uart.port)
    }

    fn frames(&self) -> u64 {
        self.wiring.video.frames
    }

    fn frame_time(&self) -> Ticks {
        self.wiring.video.frame_time()
    }

    fn screen(&self) -> Screen {
        self.wiring.video.last_frame.screen(self.wiring.model, self.wiring.extended)
    }

    fn draw(&self, picture: &mut Picture) {
        let Wiring { model, video, glyphs, extended, .. } = &self.wiring;
        dots::draw(&video.last_frame, *model, *extended, glyphs, picture);
    }

    fn processor(&self) -> &dyn Processor {
        &self.cpu
    }

    fn processor_mut(&mut self) -> &mut dyn Processor {
        &mut self.cpu
    }

    fn peek(&self, address: u32) -> u8 {
        self.wiring.memory.peek(address)
    }

    fn locate(&self, address: u32) -> u32 {
        self.wiring.memory.locate(address)
    }

    fn raster(&self) -> Option<Raster> {
        Some(self.wiring.video.raster(self.wiring.model))
    }

    fn interrupt_line(&self) -> bool {
        self.wiring.causes != 0
    }

    /// With DTR off the firmware is starting up or hanging up.
    fn is_busy(&self) -> bool {
        let Wiring { printer, keyboard, uarts, .. } = &self.wiring;
        printer.is_busy() || keyboard.is_sounding() || !uarts[0].port.outputs().dtr
    }

    fn paper(&self) -> Option<&Paper> {
        self.wiring.printer.fitted.then(|| self.wiring.printer.mechanism.paper())
    }

    fn discard_paper(&mut self) {
        self.wiring.printer.mechanism.discard_paper();
    }

    fn nvm(&self) -> Option<Vec<u8>> {
        Some(self.wiring.memory.cmos.image())
    }

    fn load_nvm(&mut self, image: &[u8]) -> Result<(), Refusal> {
        self.wiring.memory.cmos.load(image)
    }
}
