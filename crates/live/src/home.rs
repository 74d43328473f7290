//! What an interactive run uses when it is told nothing.

use std::path::PathBuf;

use glasstty_debug::{Debugger, Symbols};
use glasstty_dumps::SearchPath;
use glasstty_machine::{Firmware, Kind, Machine, Memory, NvmFile, Spec};
use glasstty_session::{Error, Session};

/// The name of the machine that `glasstty` alone starts.
pub fn default_machine() -> &'static str {
    "hp2626a"
}

/// The demonstration that a menu may offer. One in a stranger's file could make the terminal send
/// its screen to the user's shell.
pub fn demonstration(spec: &Spec) -> Option<Vec<u8>> {
    spec.demonstration().filter(|_| !spec.from_file)
}

/// The folder that keeps a user's settings, labels and preferences, if there is one.
#[derive(Clone)]
pub struct Home(pub Option<PathBuf>);

impl Home {
    /// `glasstty` in the platform's data folder.
    pub fn usual() -> Self {
        Self(dirs::data_dir().map(|data| data.join("glasstty")))
    }

    /// A folder within it, created if need be.
    pub fn folder(&self, name: &str) -> Result<PathBuf, String> {
        let folder = self.0.as_ref().ok_or("this user has no data folder")?.join(name);
        std::fs::create_dir_all(&folder)
            .map_err(|cause| format!("cannot create {}: {cause}", folder.display()))?;
        Ok(folder)
    }

    /// Gives a debugger our firmware's symbols, and the user's own labels for its ROM.
    pub fn load_symbols(&self, debugger: &mut Debugger) -> Result<(), String> {
        let mut symbols = Symbols::built_in(debugger.machine());
        let labels = self.0.as_ref().map(|home| home.join("labels"));
        let opened = labels.map(|folder| symbols.open_labels(debugger.machine(), &folder));
        debugger.symbols = symbols;
        opened.transpose().map(drop).map_err(|cause| cause.to_string())
    }

    /// Where a machine's non-volatile memory is kept, if it has any and there is somewhere.
    ///
    /// Each kind of firmware lays the memory out in its own way, and so has its own file. A machine
    /// file from elsewhere never shares that of the built-in machine whose name it takes.
    pub fn nvm(&self, spec: &Spec, kind: Kind) -> Option<PathBuf> {
        if !spec.has_nvm() {
            return None;
        }
        let unkept =
            |cause: &String| log::warn!("{cause}; the terminal's settings will not be kept");
        let firmware = match kind {
            Kind::Original => "original",
            Kind::OpenFirmware | Kind::Reconstruction => "open",
            Kind::UnknownFirmware => "unknown",
        };
        let folder = self.folder("nvm").inspect_err(unkept).ok()?;
        let origin = if spec.from_file { ".custom" } else { "" };
        Some(folder.join(format!("{}-{firmware}{origin}.nvm", spec.name)))
    }

    /// A machine at power-on, with the user's own settings and nothing plugged in.
    pub fn open(&self, spec: Spec, dumps: &SearchPath) -> Result<Session, Error> {
        let firmware = Firmware::load(&spec, &[], dumps)?;
        let nvm = self.nvm(&spec, firmware.kind(&spec));
        let nvm = nvm.map(|path| NvmFile::open(&path, &spec)).transpose()?;
        let memory = nvm.as_ref().map_or(Memory::Preset, NvmFile::memory);
        let mut session = Session::new(Machine::new(spec, firmware, memory)?);
        nvm.map(|file| session.keep_nvm(file)).transpose()?;
        Ok(session)
    }
}
