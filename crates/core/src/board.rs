//! A whole board as the machine around it sees it: controls in, events and frames out.

use serde::{Deserialize, Serialize};

use crate::paper::Paper;
use crate::picture::Picture;
use crate::probe::Cycle;
use crate::processor::{Processor, Step};
use crate::raster::Raster;
use crate::screen::Screen;
use crate::serial::{LineEvent, LineInput, Port};
use crate::time::{Hertz, Ticks};

/// Everything that the outside world can do to a board.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Control {
    /// A key moves.
    Key {
        /// Its place in the board's key matrix.
        position: u16,
        /// It is pressed.
        down: bool,
    },
    /// Something happens at the far end of a cable.
    Line {
        /// The port, counted from zero.
        port: u8,
        /// What happens.
        input: LineInput,
    },
    /// Some switches of a bank move.
    Switches {
        /// The bank's name on the board.
        bank: String,
        /// Which switches.
        mask: u8,
        /// What the CPU reads from them.
        bits: u8,
    },
    /// A jumper, a fitted option or a physical condition changes.
    Set {
        /// Its name on the board.
        name: String,
        /// Its new value.
        value: String,
    },
    /// A chip fails.
    Fault(Fault),
    /// A debugger stores a byte in RAM.
    Poke {
        /// The CPU address.
        address: u32,
        /// The byte.
        data: u8,
    },
}

impl Control {
    /// The refusal of a board that has nothing for this control to act on.
    pub fn unconnected(&self) -> Refusal {
        Refusal::Absent(match self {
            Self::Key { position, .. } => format!("key at {position:#04x}"),
            Self::Line { port, .. } => format!("port {}", u16::from(*port) + 1),
            Self::Switches { bank, .. } => format!("switch bank `{bank}`"),
            Self::Set { name, .. } => format!("setting `{name}`"),
            Self::Fault(Fault::RomBit { address, .. }) => format!("ROM at {address:#06x}"),
            Self::Fault(Fault::RamBit { address, .. }) | Self::Poke { address, .. } => {
                format!("RAM at {address:#06x}")
            }
        })
    }
}

/// A failure of one bit of memory, at a CPU address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fault {
    /// A ROM bit is inverted.
    RomBit {
        /// Where.
        address: u32,
        /// Which bit.
        bit: u8,
    },
    /// A RAM bit is stuck.
    RamBit {
        /// Where.
        address: u32,
        /// Which bit.
        bit: u8,
        /// What it reads as.
        level: bool,
    },
}

/// Why a board cannot do what was asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// It lacks the key, port, socket, switch bank or memory that was named.
    #[error("the board has no {0}")]
    Absent(String),
    /// The value is not one that the setting takes.
    #[error("`{value}` is not a value of `{name}`; use {expected}")]
    Value {
        /// The setting.
        name: String,
        /// What was given.
        value: String,
        /// What it takes.
        expected: String,
    },
    /// A ROM or NVM image is the wrong size.
    #[error("{place} takes {expected} bytes, not {found}")]
    Size {
        /// The socket or the memory.
        place: String,
        /// Its size.
        expected: usize,
        /// The image's.
        found: usize,
    },
}

/// Picks the meaning of `value` for the setting `name`.
pub fn choose<T: Copy>(name: &str, value: &str, choices: &[(&str, T)]) -> Result<T, Refusal> {
    let chosen = choices.iter().find(|(word, _)| *word == value);
    chosen.map(|&(_, meaning)| meaning).ok_or_else(|| Refusal::Value {
        name: name.to_owned(),
        value: value.to_owned(),
        expected: choices.iter().map(|&(word, _)| word).collect::<Vec<_>>().join(", "),
    })
}

/// Something that the board did, and when.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    /// When.
    pub at: Ticks,
    /// What.
    pub what: Happening,
}

/// What an [`Event`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Happening {
    /// Traffic on a port, counted from zero.
    Line(u8, LineEvent),
    /// The speaker began a pitch, or fell silent.
    Tone(Option<Hertz>),
    /// A key moved. The machine reports this, so a board need not.
    Key {
        /// Its place in the matrix.
        position: u16,
        /// It was pressed.
        down: bool,
    },
}

impl Event {
    /// Moves what has happened on `port`, the board's `index`th, to `sink`.
    pub fn drain_port(index: u8, port: &mut Port, sink: &mut Vec<Self>) {
        let event = |(at, event)| Self { at, what: Happening::Line(index, event) };
        sink.extend(port.drain_events().map(event));
    }
}

/// An indicator on the keyboard or the case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lamp {
    /// The legend beside it.
    pub name: &'static str,
    /// It is on.
    pub lit: bool,
}

/// A CPU and everything wired to it. `Default` is the board at power-on with empty sockets.
///
/// Its state depends only on the controls and their times, never on how a run was cut into calls:
/// chips catch up when the CPU or a control reaches them, not when a call returns.
pub trait Board {
    /// The main crystal, whose periods are this board's [`Ticks`].
    fn crystal(&self) -> Hertz;

    /// The time since power-on.
    fn now(&self) -> Ticks;

    /// Runs whole instructions until `deadline` is reached.
    fn run_until(&mut self, deadline: Ticks);

    /// Runs one step of the CPU, appending its bus cycles to `cycles`.
    fn step(&mut self, cycles: &mut Vec<Cycle>) -> Step;

    /// Acts on the board now.
    fn operate(&mut self, control: &Control) -> Result<(), Refusal>;

    /// Puts an image in a socket.
    fn fit_rom(&mut self, socket: &str, image: &[u8]) -> Result<(), Refusal>;

    /// Hands over what has happened since the last call, in any order.
    fn drain_events(&mut self, sink: &mut Vec<Event>);

    /// A serial port, counted from zero.
    fn port(&self, index: u8) -> Option<&Port>;

    /// Whole frames since power-on.
    fn frames(&self) -> u64;

    /// The length of a frame at the present refresh rate.
    fn frame_time(&self) -> Ticks;

    /// The last whole frame as characters.
    fn screen(&self) -> Screen;

    /// The last whole frame as dots.
    fn draw(&self, picture: &mut Picture);

    /// The CPU.
    fn processor(&self) -> &dyn Processor;

    /// The CPU, for a debugger to change.
    fn processor_mut(&mut self) -> &mut dyn Processor;

    /// What the CPU would read at `address`, without the read's effects.
    fn peek(&self, address: u32) -> u8;

    /// One name for the byte that the CPU now reaches at `address`: the same for all its mirrors,
    /// and another in each bank. A screen's cells, [`Self::peek`] and pokes go by these names too.
    fn locate(&self, address: u32) -> u32 {
        address
    }

    /// The scan lines, once the video has been set going.
    fn raster(&self) -> Option<Raster> {
        None
    }

    /// A maskable interrupt is being requested.
    fn interrupt_line(&self) -> bool {
        false
    }

    /// Its lamps, from left to right.
    fn lamps(&self) -> Vec<Lamp> {
        Vec::new()
    }

    /// A mechanism is at work that neither the screen nor a cable shows, so the board is not idle.
    fn is_busy(&self) -> bool {
        false
    }

    /// What its printer has printed, if one is fitted.
    fn paper(&self) -> Option<&Paper> {
        None
    }

    /// Throws away what its printer has printed.
    fn discard_paper(&mut self) {}

    /// The contents of the non-volatile memory, if there is any.
    fn nvm(&self) -> Option<Vec<u8>> {
        None
    }

    /// Replaces the contents of the non-volatile memory.
    fn load_nvm(&mut self, _image: &[u8]) -> Result<(), Refusal> {
        Err(Refusal::Absent("non-volatile memory".into()))
    }
}
