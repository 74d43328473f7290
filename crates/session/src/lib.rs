//! A machine joined to the outside world: its links, its NVM file and its recording.
//!
//! Every front end drives a [`Session`]. This is the lowest layer that knows the wall clock.

mod cables;
mod headless;
mod host_log;

use std::path::{Path, PathBuf};

use glasstty_core::time::Ticks;
use glasstty_machine::{Machine, NvmFile, Recording};

pub use self::cables::Cables;
pub use self::headless::ANNOUNCEMENT;
pub use self::host_log::HostLog;

/// Why a session cannot go on.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Something is wrong with the machine or its files.
    #[error(transparent)]
    Machine(#[from] glasstty_machine::Error),
    /// A link could not be opened.
    #[error(transparent)]
    Link(#[from] glasstty_host::Error),
    /// An open link broke.
    #[error("the link on port {port} failed: {cause}")]
    Broken {
        /// Counted from one.
        port: u8,
        /// What the system said.
        cause: String,
    },
}

/// See the crate's documentation.
pub struct Session {
    /// The terminal.
    pub machine: Machine,
    /// What its ports lead to.
    pub cables: Cables,
    /// What the host on port 1 has sent.
    pub host_log: HostLog,
    nvm: Option<NvmFile>,
    recording: Option<(Recording, PathBuf)>,
}

impl Session {
    /// A machine with nothing plugged in.
    pub fn new(machine: Machine) -> Self {
        Self {
            machine,
            cables: Cables::default(),
            host_log: HostLog::default(),
            nvm: None,
            recording: None,
        }
    }

    /// Keeps the machine's non-volatile memory in a file from now on.
    pub fn keep_nvm(&mut self, mut file: NvmFile) -> Result<(), Error> {
        file.attach(&self.machine)?;
        self.nvm = Some(file);
        Ok(())
    }

    /// Writes the non-volatile memory for the last time, and leaves its file alone from now on.
    pub fn release_nvm(&mut self) -> Result<(), Error> {
        self.nvm.take().map_or(Ok(()), |file| Ok(file.close(&self.machine)?))
    }

    /// Where the non-volatile memory is kept, if it is.
    pub fn nvm_file(&self) -> Option<&Path> {
        self.nvm.as_ref().map(NvmFile::path)
    }

    /// Records all input from now on, to be written by [`Self::close`].
    pub fn record(&mut self, path: PathBuf) {
        self.recording = Some((Recording::start(&mut self.machine), path));
    }

    /// Takes what the hosts have sent, runs until `deadline`, and gives them the replies.
    ///
    /// Hosts are only served between calls, so a call should cover about a frame. The call in
    /// which the machine becomes ready returns at that moment.
    pub fn advance(&mut self, deadline: Ticks) -> Result<(), Error> {
        for control in self.cables.collect(&self.machine)? {
            self.machine.operate(control).map_err(glasstty_machine::Error::from)?;
        }
        // Programs start when the machine is ready, and must not miss what it sends from then on.
        let ready = Some(self.machine.ready_at()).filter(|&ready| self.machine.now() < ready);
        self.machine.run_until(deadline.min(ready.unwrap_or(Ticks::NEVER)));
        self.cables.deliver(self.machine.events());
        self.host_log.hear(self.machine.events());
        self.follow_nvm()
    }

    /// Writes the NVM file if the memory has changed, for a caller that runs the machine itself.
    pub fn follow_nvm(&mut self) -> Result<(), Error> {
        self.nvm.as_mut().map_or(Ok(()), |file| Ok(file.follow(&self.machine)?))
    }

    /// Goes on with another machine on the same cables. A recording cannot span that, so it is
    /// written now, and its path returned.
    pub fn replace_machine(&mut self, machine: Machine) -> Result<Option<PathBuf>, Error> {
        let mut old = std::mem::replace(&mut self.machine, machine);
        self.host_log = HostLog::default();
        let Some((mut recording, path)) = self.recording.take() else { return Ok(None) };
        recording.save(&mut old, &path)?;
        Ok(Some(path))
    }

    /// Hangs up, and writes the NVM and the recording. One failing does not stop the other.
    pub fn close(mut self) -> Result<(), Error> {
        let nvm = self.release_nvm();
        let recorded = self
            .recording
            .map_or(Ok(()), |(mut recording, path)| recording.save(&mut self.machine, &path));
        nvm.and(recorded.map_err(Error::from))
    }
}
