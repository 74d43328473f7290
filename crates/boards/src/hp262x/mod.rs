//! HP's 2622A processor board, and our reconstruction of the 2621B from the same parts.
//!
//! `docs/hp262x-board.md` says which facts are HP's and which are ours.

mod choices;
mod dots;
mod keyboard;
mod settings;
mod sockets;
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

use self::wiring::Wiring;

/// Also the dot clock.
const CRYSTAL: Hertz = Hertz(25_771_500);

/// The 2621B's switch banks, in the order of their ports.
const SWITCH_BANKS: [&str; 4] = ["left", "centre", "right", "jumpers"];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Model {
    Hp2622a,
    Hp2621b,
}

impl Model {
    const fn cpu(self) -> Divider {
        match self {
            Self::Hp2622a => Divider(7),
            Self::Hp2621b => Divider(14),
        }
    }

    const fn rows(self) -> usize {
        match self {
            Self::Hp2622a => 26,
            Self::Hp2621b => 25,
        }
    }

    /// The address lines that reach RAM. On the 2621B, A13 chooses between two RAMs of 4 KB.
    #[inline]
    const fn ram_lines(self) -> u16 {
        match self {
            Self::Hp2622a => 0x3FFF,
            Self::Hp2621b => 0x2FFF,
        }
    }
}

/// See the module's documentation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hp262x {
    cpu: Z80,
    wiring: Wiring,
}

impl Hp262x {
    /// HP's board 02620-60087 at power-on, with empty sockets.
    pub fn hp2622a() -> Self {
        Self { cpu: Z80::default(), wiring: Wiring::new(Model::Hp2622a) }
    }

    /// Our 2621B at power-on, with empty sockets.
    pub fn hp2621b() -> Self {
        Self { cpu: Z80::default(), wiring: Wiring::new(Model::Hp2621b) }
    }
}

impl Board for Hp262x {
    fn crystal(&self) -> Hertz {
        CRYSTAL
    }

    fn now(&self) -> Ticks {
        self.wiring.model.cpu().ticks(self.cpu.clock())
    }

    fn run_until(&mut self, deadline: Ticks) {
        let until = self.wiring.model.cpu().clocks(deadline);
        self.cpu.run(&mut self.wiring, until);
    }

    fn step(&mut self, cycles: &mut Vec<Cycle>) -> Step {
        self.cpu.step(&mut Probed { bus: &mut self.wiring, cycles })
    }

    fn operate(&mut self, control: &Control) -> Result<(), Refusal> {
        let now = self.now();
        let wiring = &mut self.wiring;
        match *control {
            Control::Key { position: position @ ..keyboard::KEYS, down } => {
                wiring.keyboard.move_key(position, down);
            }
            Control::Line { port: 0, ref input } => wiring.acia.apply(input, now),
            Control::Switches { ref bank, mask, bits } if wiring.model == Model::Hp2621b => {
                let index = SWITCH_BANKS.iter().position(|name| name == bank);
                let switches = &mut wiring.switches[index.ok_or_else(|| control.unconnected())?];
                *switches = *switches & !mask | bits & mask;
            }
            Control::Set { ref name, ref value } => wiring.set(name, value, now)?,
            Control::Fault(Fault::RomBit { address: address @ ..0xC000, bit }) => {
                wiring.program.rom.flip(address as usize, bit);
            }
            Control::Fault(Fault::RamBit { address: address @ 0xC000..=0xFFFF, bit, level }) => {
                wiring.ram.stick(wiring.ram_offset(address as u16), bit, level);
            }
            Control::Poke { address: address @ 0xC000..=0xFFFF, data } => {
                wiring.ram.write(wiring.ram_offset(address as u16), data);
            }
            _ => return Err(control.unconnected()),
        }
        wiring.devices_changed();
        Ok(())
    }

    fn fit_rom(&mut self, socket: &str, image: &[u8]) -> Result<(), Refusal> {
        match socket {
            "glyphs" => self.wiring.glyphs.fill(socket, image),
            _ => self.wiring.program.fit(socket, image, self.wiring.choices.empty_socket.get()),
        }
    }

    fn drain_events(&mut self, sink: &mut Vec<Event>) {
        Event::drain_port(0, &mut self.wiring.acia.port, sink);
        self.wiring.bell.drain_events(sink);
    }

    fn port(&self, index: u8) -> Option<&Port> {
        (index == 0).then_some(&self.wiring.acia.port)
    }

    fn frames(&self) -> u64 {
        self.wiring.video.crtc.frames()
    }

    fn frame_time(&self) -> Ticks {
        self.wiring.video.crtc.frame_time()
    }

    fn screen(&self) -> Screen {
        self.wiring.video.screen(self.wiring.model, &self.wiring.choices)
    }

    fn draw(&self, picture: &mut Picture) {
        let Wiring { model, video, glyphs, choices, .. } = &self.wiring;
        dots::draw(video.last_frame(), model.rows(), glyphs, choices, picture);
    }

    fn processor(&self) -> &dyn Processor {
        &self.cpu
    }

    fn processor_mut(&mut self) -> &mut dyn Processor {
        &mut self.cpu
    }

    fn locate(&self, address: u32) -> u32 {
        match address {
            0xC000.. => 0xC000 | self.wiring.ram_offset(address as u16) as u32,
            _ => address,
        }
    }

    fn raster(&self) -> Option<Raster> {
        Some(self.wiring.video.crtc.raster())
    }

    fn interrupt_line(&self) -> bool {
        self.wiring.interrupt
    }

    fn peek(&self, address: u32) -> u8 {
        self.wiring.memory(address as u16).data
    }

    /// With DTR off the ACIA is deaf, so the firmware is starting up or hanging up.
    fn is_busy(&self) -> bool {
        self.wiring.printer.next_event() != Ticks::NEVER || !self.wiring.acia.port.outputs().dtr
    }

    fn paper(&self) -> Option<&Paper> {
        self.wiring.printer_fitted.then(|| self.wiring.printer.paper())
    }

    fn discard_paper(&mut self) {
        self.wiring.printer.discard_paper();
    }

    fn nvm(&self) -> Option<Vec<u8>> {
        (self.wiring.model == Model::Hp2622a).then(|| self.wiring.cmos.image())
    }

    fn load_nvm(&mut self, image: &[u8]) -> Result<(), Refusal> {
        match self.wiring.model {
            Model::Hp2622a => self.wiring.cmos.load(image),
            Model::Hp2621b => Err(Refusal::Absent("non-volatile memory".into())),
        }
    }
}
