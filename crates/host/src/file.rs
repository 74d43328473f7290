//! `file:PATH`: a capture of what the terminal sends.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{io, thread};

use crate::Status;
use crate::link::FarEnd;
use crate::outbox::Outbox;

/// How long a slow reader of a named pipe is given for the last bytes.
const LINGER: Duration = Duration::from_secs(1);

pub(crate) struct Capture {
    path: PathBuf,
    file: File,
    outbox: Outbox,
    failure: Option<io::Error>,
}

impl Capture {
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        Ok(Self {
            path: path.into(),
            file: append(path)?,
            outbox: Outbox::default(),
            failure: None,
        })
    }
}

/// The path may be a named pipe or a device, which must not be able to stall the emulator.
#[cfg(unix)]
fn append(path: &Path) -> io::Result<File> {
    use rustix::fs::{Mode, OFlags, open};

    let flags = OFlags::WRONLY | OFlags::APPEND | OFlags::CREATE | OFlags::CLOEXEC;
    match open(path, flags | OFlags::NONBLOCK | OFlags::NOCTTY, Mode::from_raw_mode(0o666)) {
        Err(rustix::io::Errno::NXIO) => {
            Err(io::Error::other("nothing reads it; start the reader first"))
        }
        opened => Ok(opened?.into()),
    }
}

#[cfg(not(unix))]
fn append(path: &Path) -> io::Result<File> {
    File::options().append(true).create(true).open(path)
}

impl FarEnd for Capture {
    fn read(&mut self, _: usize) -> Vec<u8> {
        self.write(&[]);
        Vec::new()
    }

    fn wait(&mut self, timeout: Duration) -> bool {
        let is_open = self.status() == Status::Open;
        if is_open {
            thread::sleep(timeout);
        }
        !is_open
    }

    fn write(&mut self, bytes: &[u8]) {
        if self.failure.is_none() {
            self.failure = self.outbox.send(bytes, &self.file).err();
        }
    }

    fn status(&mut self) -> Status {
        self.write(&[]);
        self.failure.as_ref().map_or(Status::Open, |cause| {
            Status::Failed(format!("cannot write {}: {cause}", self.path.display()))
        })
    }

    fn bytes_lost(&self) -> u64 {
        self.outbox.lost
    }
}

impl Drop for Capture {
    fn drop(&mut self) {
        let start = Instant::now();
        while self.status() == Status::Open && !self.outbox.is_empty() && start.elapsed() < LINGER {
            thread::sleep(Duration::from_millis(5));
        }
    }
}
