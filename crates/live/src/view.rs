//! What a front end is given to show.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use glasstty_core::board::Lamp;
use glasstty_core::paper::Paper;
use glasstty_core::picture::Picture;
use glasstty_core::screen::Screen;
use glasstty_core::serial::{ModemInputs, ModemOutputs};
use glasstty_core::time::Hertz;
use glasstty_host::LinkSpec;
use glasstty_machine::Kind;

use crate::Speed;

/// All that can be seen. A part that has not changed is the same allocation as before.
#[derive(Clone, Debug)]
pub struct View {
    /// The last frame as dots; dark while the power is off.
    pub picture: Arc<Picture>,
    /// The same frame as characters.
    pub screen: Arc<Screen>,
    /// What has been printed since power-on, if a printer is fitted.
    pub paper: Option<Arc<Paper>>,
    /// The rest.
    pub status: Status,
}

/// The lamps, the switches and the cables.
#[derive(Clone, Debug, PartialEq)]
pub struct Status {
    /// How far the machine speaks for the real terminal.
    pub kind: Kind,
    /// Whether time is passing.
    pub activity: Activity,
    /// The pace that was asked for.
    pub speed: Speed,
    /// The board's lamps, from left to right.
    pub lamps: Vec<Lamp>,
    /// Each serial port.
    pub ports: Vec<PortView>,
    /// The value of each option of the machine file.
    pub options: Arc<BTreeMap<String, String>>,
    /// Where the non-volatile memory is kept, if it is.
    pub nvm_file: Option<PathBuf>,
    /// The positions of the keys that are down.
    pub keys_down: BTreeSet<u16>,
    /// A mechanism, such as the printer, is at work.
    pub busy: bool,
    /// How many keys of a paste are still to go.
    pub pasting: usize,
    /// How often the bell has rung since power-on.
    pub bells: u64,
}

/// Whether time is passing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    /// The power is off.
    Off,
    /// It is.
    Running,
    /// It stands still, this long after power-on.
    Paused(Duration),
    /// The run's time limit or a signal has come, and the front end should end.
    Finished,
}

/// A serial port and its link.
#[derive(Clone, Debug, PartialEq)]
pub struct PortView {
    /// What it leads to.
    pub link: LinkSpec,
    /// Where clients reach it: a `pty`'s device, or the address of a `listen:`.
    pub address: Option<String>,
    /// How that is faring.
    pub state: LinkState,
    /// The rate and framing that the firmware set, such as `9600 8N1`.
    pub format: Option<String>,
    /// The modem lines that the terminal drives.
    pub outputs: ModemOutputs,
    /// Those that it reads.
    pub inputs: ModemInputs,
    /// The terminal has just sent something.
    pub sending: bool,
    /// The host has.
    pub receiving: bool,
    /// How many bytes the host has sent since power-on.
    pub received: u64,
    /// The host is obeying an XOFF.
    pub stopped: bool,
    /// Characters lost in the UART since power-on.
    pub overruns: u64,
}

/// How a link is faring. Each text is a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LinkState {
    /// There is no cable, or only a loopback plug.
    Plug,
    /// It is open.
    Open,
    /// Its program has exited, or the far end has hung up.
    Ended(String),
    /// It would not open, or it broke.
    Failed(String),
}

/// Something to tell the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    /// It went well.
    Done(String),
    /// It did not.
    Problem(String),
}

/// A change of the speaker's sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tone {
    /// When, in emulated time. Only the differences between neighbours mean anything.
    pub at: Duration,
    /// The new pitch, or silence.
    pub pitch: Option<Hertz>,
}
