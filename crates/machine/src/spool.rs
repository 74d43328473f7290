//! Host bytes that wait in a temporary file, so that memory and snapshots stay small however many.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_bytes::ByteBuf;

use crate::{Action, Error, files};

/// Up to this much is simply held in memory.
const SHORT: u64 = 64 << 10;

/// What is left of a long input. Copies share the file, which has no name and never changes.
#[derive(Clone, Debug)]
pub struct Spool {
    file: Arc<Mutex<File>>,
    left: Range<u64>,
}

impl Action {
    /// The step that sends a file of at most `limit_mib` MiB. The path `-` is standard input.
    pub fn send_file(path: &Path, limit_mib: u64) -> Result<Self, Error> {
        let failed = |verb| move |cause| Error::File { verb, path: path.into(), cause };
        let (mut source, mut start) = (files::open(path, limit_mib)?, Vec::new());
        source.by_ref().take(SHORT).read_to_end(&mut start).map_err(failed("read"))?;
        if (start.len() as u64) < SHORT {
            return Ok(Self::Send(start));
        }
        let spool = Spool::of(start.chain(source)).map_err(failed("make a temporary copy of"))?;
        files::check_size(path, spool.len(), limit_mib)?;
        Ok(Self::SendSpooled(spool))
    }
}

impl Spool {
    fn of(mut source: impl Read) -> io::Result<Self> {
        let mut file = tempfile::tempfile()?;
        let length = io::copy(&mut source, &mut file)?;
        Ok(Self { file: Arc::new(file.into()), left: 0..length })
    }

    pub(crate) fn len(&self) -> u64 {
        self.left.end - self.left.start
    }

    /// The next `most` bytes, or all that are left.
    pub(crate) fn take(&mut self, most: u64) -> Vec<u8> {
        let bytes = self.peek(most).unwrap_or_else(|cause| {
            log::error!("host bytes were lost from their temporary file: {cause}");
            Vec::new()
        });
        self.left.start += most.min(self.len());
        bytes
    }

    fn peek(&self, most: u64) -> io::Result<Vec<u8>> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        let mut bytes = vec![0; most.min(self.len()) as usize];
        file.seek(SeekFrom::Start(self.left.start))?;
        file.read_exact(&mut bytes).map(|()| bytes)
    }
}

impl PartialEq for Spool {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.peek(u64::MAX).ok() == other.peek(u64::MAX).ok()
    }
}

/// A saved state holds the bytes themselves.
impl Serialize for Spool {
    fn serialize<S: Serializer>(&self, sink: S) -> Result<S::Ok, S::Error> {
        sink.serialize_bytes(&self.peek(u64::MAX).map_err(ser::Error::custom)?)
    }
}

impl<'de> Deserialize<'de> for Spool {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        Self::of(ByteBuf::deserialize(source)?.as_slice()).map_err(de::Error::custom)
    }
}
