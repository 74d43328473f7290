//! Boots a classic terminal inside your own test, to see what it makes of your program's output.
//!
//! ```
//! use glasstty::Terminal;
//!
//! let mut terminal = Terminal::boot("hp2621b")?;
//! terminal.send("\x1b&a2r10CName:");
//! assert_eq!(terminal.rows()[2], "          Name:");
//! assert_eq!(terminal.cursor(), Some((2, 15)));
//!
//! terminal.type_keys("Ada<Return>")?;
//! assert_eq!(terminal.sent(), b"Ada\r");
//! # Ok::<(), glasstty::Error>(())
//! ```
//!
//! Time is emulated and nothing depends on the host, so every run is the same. Depend on this crate
//! with `default-features = false` to leave out the window. The crates named `glasstty-*` are its
//! inner parts, and have no stable interface.

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{error, fmt};

use glasstty_dumps::{Replacement, SearchPath};
use glasstty_machine::{Action, Firmware, Machine, Memory, Patience, Report, Spec};

/// A terminal that is on line and idle. A clone is a snapshot, and much cheaper than a boot.
#[derive(Clone)]
pub struct Terminal(Machine);

impl Terminal {
    /// Switches on a machine, given by its name or by the path of its machine file.
    pub fn boot(machine: impl AsRef<Path>) -> Result<Self, Error> {
        Setup::new(machine).boot()
    }

    /// The host sends bytes, obeying flow control. Returns when the terminal is idle again.
    pub fn send(&mut self, bytes: impl AsRef<[u8]>) {
        self.carry_out(Action::Send(bytes.as_ref().to_vec()));
    }

    /// Presses keys, written as for `--type`: `ls<Return>`, `<Ctrl-C>`, and `<<` for `<`.
    pub fn type_keys(&mut self, keys: &str) -> Result<(), Error> {
        self.carry_out(Action::Type(self.0.spec().keyboard.chords(keys).map_err(Error)?));
        Ok(())
    }

    /// Runs until the screen shows `text`. Gives up, and returns false, after 30 idle seconds or
    /// 600 in all.
    #[must_use]
    pub fn wait_for(&mut self, text: &str) -> bool {
        self.carry_out(Action::AwaitText(text.to_owned(), Patience::Limited));
        self.0.unseen_text().is_none()
    }

    /// Lets emulated time pass.
    pub fn run_for(&mut self, span: Duration) {
        self.0.run_for(span);
    }

    /// The text area as the video hardware fetched it, with trailing blanks trimmed.
    pub fn rows(&self) -> Vec<String> {
        Report::of(&self.0).rows
    }

    /// The cursor's row and column from zero, unless it is off the screen.
    pub fn cursor(&self) -> Option<(usize, usize)> {
        self.0.board().screen().cursor.map(|cursor| (cursor.row.into(), cursor.column.into()))
    }

    /// What the terminal has sent since it was ready, less flow control: the last MiB at most.
    pub fn sent(&self) -> Vec<u8> {
        self.0.sent().collect()
    }

    /// Whether it runs its maker's own ROMs. Only then does it speak for the real terminal.
    pub fn is_original(&self) -> bool {
        self.0.kind() == glasstty_machine::Kind::Original
    }

    /// All that `--dump json` prints: labels, enhancements, lamps and more.
    pub fn dump_json(&self) -> String {
        serde_json::json!(Report::of(&self.0)).to_string()
    }

    /// Writes the picture as a PNG.
    pub fn screenshot(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        glasstty_machine::screenshot(&self.0, path.as_ref()).map_err(Error)
    }

    fn carry_out(&mut self, action: Action) {
        self.0.enqueue(action);
        self.0.run_script();
    }
}

impl fmt::Debug for Terminal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&Report::of(&self.0), out)
    }
}

/// Chooses a machine's ROMs and options before it is switched on.
///
/// ```no_run
/// let terminal = match glasstty::Setup::new("vt100").rom_path("dumps").boot() {
///     Err(error) if error.is_missing_roms() => return eprintln!("skipped: {error}"),
///     booted => booted.unwrap(),
/// };
/// assert!(terminal.is_original());
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Setup {
    machine: PathBuf,
    rom_path: Vec<PathBuf>,
    roms: Vec<Replacement>,
    options: Vec<(String, String)>,
}

impl Setup {
    /// A machine by its name, or by the path of its machine file.
    pub fn new(machine: impl AsRef<Path>) -> Self {
        let machine = machine.as_ref().to_owned();
        Self { machine, rom_path: Vec::new(), roms: Vec::new(), options: Vec::new() }
    }

    /// As `--rom-path`: a folder, zip or file to search for dumps.
    pub fn rom_path(mut self, place: impl AsRef<Path>) -> Self {
        self.rom_path.push(place.as_ref().to_owned());
        self
    }

    /// As `--rom`: this image in this socket, known or not.
    pub fn rom(mut self, socket: &str, file: impl AsRef<Path>) -> Self {
        self.roms.push(Replacement { target: socket.to_owned(), file: file.as_ref().to_owned() });
        self
    }

    /// As `--set`: a switch or another option of the machine file.
    pub fn set(mut self, option: &str, value: &str) -> Self {
        self.options.push((option.to_owned(), value.to_owned()));
        self
    }

    /// Switches it on with its preset settings, and runs it through its power-on test.
    pub fn boot(&self) -> Result<Terminal, Error> {
        self.power_on().map(Terminal).map_err(Error)
    }

    fn power_on(&self) -> Result<Machine, glasstty_machine::Error> {
        let (spec, dumps) = (Spec::find(&self.machine)?, SearchPath::new(&self.rom_path)?);
        let firmware = Firmware::load_for(&spec, &self.options, &self.roms, &dumps)?;
        let mut machine = Machine::new(spec, firmware, Memory::Preset)?;
        self.options.iter().try_for_each(|(option, value)| machine.set(option, value))?;
        machine.run_script();
        Ok(machine)
    }
}

/// Something wrong with a name, a key or a file. It displays as the cause and the remedy.
pub struct Error(glasstty_machine::Error);

impl Error {
    /// The machine needs dumps that were not found, so a test should be skipped and not failed.
    pub fn is_missing_roms(&self) -> bool {
        matches!(self.0, glasstty_machine::Error::Roms(glasstty_dumps::Error::Missing(_)))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, out)
    }
}

/// `unwrap` prints this, so it is the message too.
impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl error::Error for Error {}
