//! The file in which a machine's non-volatile memory lives between runs.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Deserialize;

use crate::spec::{hex_bytes, parse_versioned};
use crate::{Error, Machine, Memory, Spec, read_file, write_file};

const FORMAT: u32 = 1;
const FILE_LIMIT_MIB: u64 = 4;
/// Firmware stores its settings a cell at a time, with the checksum last. Memory that has been
/// left alone for this long is not in the middle of that.
const AT_REST: Duration = Duration::from_millis(250);
const LONGEST_STORE: Duration = Duration::from_secs(10);

#[derive(Deserialize)]
struct Contents {
    machine: String,
    crc32: u32,
    #[serde(deserialize_with = "hex_bytes")]
    data: Vec<u8>,
}

/// Keeps a file up to date with a machine's memory.
///
/// The file is only ever replaced whole, and only when the firmware has changed something. Of two
/// machines that share one, the last to store its settings wins.
#[derive(Debug)]
pub struct NvmFile {
    path: PathBuf,
    found: Option<Vec<u8>>,
    /// What needs no saving.
    saved: Option<Vec<u8>>,
    /// A change that has been seen, and when.
    changed: Option<(Vec<u8>, Duration)>,
}

impl NvmFile {
    /// Reads the file, which need not exist yet. One that is damaged or foreign is left as it is.
    pub fn open(path: &Path, spec: &Spec) -> Result<Self, Error> {
        let found = match fs::metadata(path) {
            Err(_) => None,
            Ok(file) if file.is_file() && file.len() == 0 => {
                log::warn!("{} is empty; starting from the preset settings", path.display());
                None
            }
            Ok(_) => Some(decode(&read_file(path, FILE_LIMIT_MIB)?, spec).map_err(|cause| {
                Error::contents(
                    path,
                    format!("{cause}. The file is unchanged; move it aside, or give --nvm another"),
                )
            })?),
        };
        Ok(Self { path: path.to_owned(), found, saved: None, changed: None })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What a machine should start with.
    pub fn memory(&self) -> Memory<'_> {
        self.found.as_deref().map_or(Memory::Preset, Memory::Image)
    }

    /// Begins to follow `machine`, creating the file if there is none.
    pub fn attach(&mut self, machine: &Machine) -> Result<(), Error> {
        let name = &machine.spec().name;
        let absent =
            || Error::Unknown(format!("{name} has no non-volatile memory; leave out --nvm"));
        let image = machine.board().nvm().ok_or_else(absent)?;
        if !self.path.exists() {
            write_file(&self.path, encode(&image, name).as_bytes())?;
        }
        self.saved = Some(image);
        Ok(())
    }

    /// Saves any change that the firmware has finished making. Call it often.
    pub fn follow(&mut self, machine: &Machine) -> Result<(), Error> {
        let Some(image) = machine.board().nvm().filter(|image| Some(image) != self.saved.as_ref())
        else {
            self.changed = None;
            return Ok(());
        };
        match &self.changed {
            Some((seen, since)) if *seen == image && !machine.board().is_busy() => {
                if machine.elapsed().abs_diff(*since) >= AT_REST {
                    return self.save(image, machine);
                }
            }
            _ => self.changed = Some((image, machine.elapsed())),
        }
        Ok(())
    }

    /// Saves at the end of a run. A store that is under way is first finished, on a copy.
    pub fn close(mut self, machine: &Machine) -> Result<(), Error> {
        self.follow(machine)?;
        let mut copy = machine.clone();
        while self.changed.is_some() && copy.elapsed() < machine.elapsed() + LONGEST_STORE {
            copy.run_for(AT_REST / 4);
            self.follow(&copy)?;
        }
        self.changed.take().map_or(Ok(()), |(image, _)| self.save(image, machine))
    }

    fn save(&mut self, image: Vec<u8>, machine: &Machine) -> Result<(), Error> {
        write_file(&self.path, encode(&image, &machine.spec().name).as_bytes())?;
        log::info!("saved the non-volatile memory in {}", self.path.display());
        (self.saved, self.changed) = (Some(image), None);
        Ok(())
    }
}

fn encode(image: &[u8], machine: &str) -> String {
    let lines: Vec<String> = image.chunks(32).map(hex::encode).collect();
    format!(
        "# glasstty non-volatile memory\nformat = {FORMAT}\nmachine = \"{machine}\"\n\
         crc32 = {:#010x}\ndata = \"\"\"\n{}\n\"\"\"\n",
        crc32fast::hash(image),
        lines.join("\n")
    )
}

fn decode(bytes: &[u8], spec: &Spec) -> Result<Vec<u8>, String> {
    let text = glasstty_dumps::decode_text(bytes).ok().filter(|text| text.contains("format"));
    let text = text.ok_or("this is not a glasstty NVM file, or only the start of one")?;
    let contents: Contents = parse_versioned(&text, FORMAT).map_err(|cause| {
        let cause = cause.trim_end().rsplit('\n').next().unwrap_or_default();
        format!("this NVM file is truncated, damaged or too new ({cause})")
    })?;
    if contents.machine != spec.name {
        return Err(format!(
            "this is the NVM of {}, not of {}",
            contents.machine.escape_debug(),
            spec.name
        ));
    }
    if crc32fast::hash(&contents.data) != contents.crc32 {
        return Err("this NVM file is damaged: its data does not match its checksum".into());
    }
    Ok(contents.data)
}
