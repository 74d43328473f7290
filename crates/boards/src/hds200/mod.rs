//! The HDS 200, and our reconstruction of the Concept AVT, which is that board with more memory.
//!
//! `docs/hds200-board.md` is the specification.

mod dots;
mod keyboard;
mod lines;
mod memory;
mod video;
mod wiring;

#[cfg(test)]
mod tests;

use glasstty_core::board::{Board, Control, Event, Fault, Lamp, Refusal};
use glasstty_core::picture::Picture;
use glasstty_core::probe::{Cycle, Probed};
use glasstty_core::processor::{Processor, Step};
use glasstty_core::raster::Raster;
use glasstty_core::screen::Screen;
use glasstty_core::serial::Port;
use glasstty_core::time::{Divider, Hertz, Ticks};
use glasstty_z80::Z80;
use serde::{Deserialize, Serialize};

use self::wiring::Wiring;

/// The CPU's. The video and the serial lines have their own.
const CRYSTAL: Hertz = Hertz(8_000_000);
const CPU: Divider = Divider(2);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Model {
    Hds200,
    ConceptAvt,
}

/// See the module's documentation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hds200 {
    cpu: Z80,
    wiring: Wiring,
}

impl Hds200 {
    /// HDS's board at power-on, with empty sockets.
    pub fn original() -> Self {
        Self { cpu: Z80::default(), wiring: Wiring::new(Model::Hds200) }
    }

    /// Our Concept AVT at power-on, with empty sockets.
    pub fn concept_avt() -> Self {
        Self { cpu: Z80::default(), wiring: Wiring::new(Model::ConceptAvt) }
    }
}

impl Board for Hds200 {
    fn crystal(&self) -> Hertz {
        CRYSTAL
    }

    fn now(&self) -> Ticks {
        CPU.ticks(self.cpu.clock())
    }

    fn run_until(&mut self, deadline: Ticks) {
        self.cpu.run(&mut self.wiring, CPU.clocks(deadline));
    }

    /// The DMA's cycles are on the same bus, so the probe sees them too.
    fn step(&mut self, cycles: &mut Vec<Cycle>) -> Step {
        let first = cycles.len();
        self.wiring.probed_dma = Some(Vec::new());
        let step = self.cpu.step(&mut Probed { bus: &mut self.wiring, cycles });
        if let Some(of_dma) = self.wiring.probed_dma.take().filter(|made| !made.is_empty()) {
            cycles.extend(of_dma);
            cycles[first..].sort_by_key(|cycle| cycle.at);
        }
        step
    }

    fn operate(&mut self, control: &Control) -> Result<(), Refusal> {
        let now = self.now();
        self.wiring.catch_up(now);
        let Wiring { memory, lines, .. } = &mut self.wiring;
        let connected = match *control {
            Control::Key { position, down } => lines.move_key(position, down, now),
            Control::Line { port, ref input } => lines.apply(port, input, now),
            Control::Set { ref name, ref value } => memory.set(name, value)?,
            Control::Fault(Fault::RomBit { address, bit }) => memory.flip(address, bit),
            Control::Fault(Fault::RamBit { address, bit, level }) => {
                memory.stick(address, bit, level)
            }
            Control::Poke { address, data } => memory.poke(address, data),
            Control::Switches { .. } => false,
        };
        self.wiring.follow_lines(now);
        if connected { Ok(()) } else { Err(control.unconnected()) }
    }

    fn fit_rom(&mut self, socket: &str, image: &[u8]) -> Result<(), Refusal> {
        let Wiring { model, memory, glyphs, .. } = &mut self.wiring;
        let (fits, expected) = match (socket, model) {
            ("program", _) => (memory.fit_program(image), memory.rom_size()),
            ("glyphs", Model::Hds200) => (image.len() == 0x2000 && glyphs.fit(0, image), 0x2000),
            ("glyphs", Model::ConceptAvt) => return glyphs.fill(socket, image),
            _ => return Err(Refusal::Absent(format!("socket `{socket}`"))),
        };
        let place = format!("socket `{socket}`");
        if fits { Ok(()) } else { Err(Refusal::Size { place, expected, found: image.len() }) }
    }

    fn drain_events(&mut self, sink: &mut Vec<Event>) {
        self.wiring.lines.drain_events(sink);
    }

    fn port(&self, index: u8) -> Option<&Port> {
        self.wiring.lines.port(index)
    }

    fn frames(&self) -> u64 {
        self.wiring.video.frames
    }

    fn frame_time(&self) -> Ticks {
        let raster = self.wiring.video.controller.raster();
        raster.period.after(raster.lines.into())
    }

    fn screen(&self) -> Screen {
        self.wiring.video.shown.screen(self.wiring.model)
    }

    fn draw(&self, picture: &mut Picture) {
        dots::draw(&self.wiring.video.shown, self.wiring.model, &self.wiring.glyphs, picture);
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
        Some(self.wiring.video.controller.raster())
    }

    fn interrupt_line(&self) -> bool {
        self.wiring.interrupt
    }

    fn lamps(&self) -> Vec<Lamp> {
        self.wiring.lines.keyboard.lamps()
    }

    fn is_busy(&self) -> bool {
        self.wiring.lines.keyboard.is_ringing()
    }

    fn nvm(&self) -> Option<Vec<u8>> {
        Some(self.wiring.memory.battery_ram.image())
    }

    fn load_nvm(&mut self, image: &[u8]) -> Result<(), Refusal> {
        self.wiring.memory.battery_ram.load(image)
    }
}
