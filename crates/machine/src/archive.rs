//! State files and recordings.
//!
//! Each is one line of text that names its kind and format, then gzip of CBOR. CBOR names every
//! field, so a later release can add fields with defaults and still open the file.

use std::io::{Read, Write};
use std::mem::discriminant;
use std::path::Path;

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use glasstty_boards::AnyBoard;
use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use glasstty_core::time::Ticks;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::machine::State;
use crate::script::Script;
use crate::standing::Standing;
use crate::{Error, Firmware, Image, Machine, Source, Spec, read_file, trial, write_file};

const FORMAT: u32 = 1;
const LIMIT_MIB: u64 = 512;

/// A socket's contents. Open firmware is carried, so that a state outlives its rebuilding; any
/// other image may be someone's property, and is only pinned by its checksum.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Pin {
    socket: String,
    crc32: u32,
    open_firmware: Option<(String, ByteBuf)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Snapshot {
    images: Vec<Pin>,
    state: State,
    #[serde(default)]
    standing: Standing,
}

/// A machine's state at some moment, and every input from then on with its emulated time.
#[derive(Debug, Serialize, Deserialize)]
pub struct Recording {
    start: Snapshot,
    inputs: Vec<(Ticks, Control)>,
    end: Ticks,
}

impl Machine {
    /// Writes the whole state to a file.
    pub fn save(&self, path: &Path) -> Result<(), Error> {
        write(path, "state", self.spec(), &Snapshot::of(self))
    }

    /// The machine that [`Self::save`] wrote. `firmware` must include any dumps that it ran.
    pub fn load(path: &Path, spec: Spec, firmware: &Firmware) -> Result<Self, Error> {
        read::<Snapshot>(path, "state", &spec)?.restore(path, spec, firmware)
    }
}

impl Recording {
    /// Begins to record `machine`.
    pub fn start(machine: &mut Machine) -> Self {
        machine.journal = Some(Vec::new());
        // What the script and the queue do will be recorded as it happens.
        let mut start = Snapshot::of(machine);
        start.state.script = Script::default();
        start.state.pending.clear();
        Self { start, inputs: Vec::new(), end: machine.now() }
    }

    /// Writes all that `machine` has been given since [`Self::start`].
    pub fn save(&mut self, machine: &mut Machine, path: &Path) -> Result<(), Error> {
        self.inputs.append(machine.journal.get_or_insert_default());
        self.end = machine.now();
        write(path, "recording", machine.spec(), self)
    }

    /// The machine at the start of a recording with its inputs waiting, and when the recording ends.
    pub fn replay(path: &Path, spec: Spec, firmware: &Firmware) -> Result<(Machine, Ticks), Error> {
        let Self { start, inputs, end } = read(path, "recording", &spec)?;
        let mut machine = start.restore(path, spec, firmware)?;
        machine.state.pending = inputs.into();
        Ok((machine, end))
    }

    /// What the host gave port 1 in `file`, which holds a recording of any machine.
    pub fn host_bytes(path: &Path, file: &[u8]) -> Result<Vec<u8>, Error> {
        let Self { inputs, .. } = unpack(path, file, "recording", None)?;
        let sent = inputs.into_iter().filter_map(|(_, control)| match control {
            Control::Line { port: 0, input: LineInput::Bytes(bytes) } => Some(bytes),
            _ => None,
        });
        Ok(sent.flatten().collect())
    }
}

impl Snapshot {
    fn of(machine: &Machine) -> Self {
        let pin = |image: &Image| Pin {
            socket: image.socket.clone(),
            crc32: image.crc32(),
            open_firmware: match &image.source {
                Source::Open(name) => Some((name.clone(), image.bytes.clone().into())),
                Source::Original | Source::Unknown => None,
            },
        };
        Self {
            images: machine.firmware.images.iter().map(pin).collect(),
            state: machine.state.clone(),
            standing: machine.standing.clone(),
        }
    }

    fn restore(self, path: &Path, spec: Spec, at_hand: &Firmware) -> Result<Machine, Error> {
        let image = |Pin { socket, crc32, open_firmware }| {
            if let Some((name, bytes)) = open_firmware {
                return Ok(Image {
                    socket,
                    bytes: ByteBuf::into_vec(bytes),
                    source: Source::Open(name),
                });
            }
            let found = at_hand
                .images
                .iter()
                .find(|image| image.socket == socket && image.crc32() == crc32);
            found.cloned().ok_or_else(|| {
                let cause = format!(
                    "it was made with another ROM in socket `{socket}` (CRC32 {crc32:08x}); \
                     give that image with --rom {socket}=FILE"
                );
                Error::contents(path, cause)
            })
        };
        if AnyBoard::new(&spec.board).as_ref().map(discriminant)
            != Some(discriminant(&self.state.board))
        {
            return Err(Error::contents(path, format!("it is not of the board `{}`", spec.board)));
        }
        let images = self.images.into_iter().map(image).collect::<Result<_, _>>()?;
        let mut machine = Machine::assemble(spec, Firmware { images }, self.state)?;
        machine.standing = self.standing;
        if !trial::survives(&machine) {
            return Err(Error::contents(path, "it is damaged: no machine can be in this state"));
        }
        Ok(machine)
    }
}

fn write(path: &Path, kind: &str, spec: &Spec, contents: &impl Serialize) -> Result<(), Error> {
    let mut cbor = Vec::new();
    ciborium::into_writer(contents, &mut cbor).map_err(|cause| Error::contents(path, cause))?;
    let heading = format!("glasstty {kind} {FORMAT} {}\n", spec.name);
    let mut packer = GzEncoder::new(heading.into_bytes(), Compression::default());
    let packed = packer.write_all(&cbor).and_then(|()| packer.finish());
    write_file(path, &packed.map_err(|cause| Error::contents(path, cause))?)
}

fn read<T: DeserializeOwned>(path: &Path, kind: &str, spec: &Spec) -> Result<T, Error> {
    unpack(path, &read_file(path, LIMIT_MIB)?, kind, Some(&spec.name))
}

fn unpack<T: DeserializeOwned>(
    path: &Path,
    file: &[u8],
    kind: &str,
    wanted: Option<&str>,
) -> Result<T, Error> {
    let packed = body(file, kind, wanted).map_err(|cause| Error::contents(path, cause))?;
    let damaged = |cause: String| {
        Error::contents(path, format!("this {kind} is truncated or damaged ({cause})"))
    };
    let mut cbor = Vec::new();
    GzDecoder::new(packed)
        .take(LIMIT_MIB << 20)
        .read_to_end(&mut cbor)
        .map_err(|cause| damaged(cause.to_string()))?;
    // Chips of memory are read through the scratch buffer, so it must hold the largest.
    let mut scratch = vec![0; cbor.len()];
    ciborium::de::from_reader_with_buffer(cbor.as_slice(), &mut scratch)
        .map_err(|cause| damaged(cause.to_string()))
}

/// What follows a heading that suits this release and the `wanted` machine.
fn body<'a>(file: &'a [u8], kind: &str, wanted: Option<&str>) -> Result<&'a [u8], String> {
    let foreign = || format!("this is not a glasstty {kind}");
    let end = file.iter().take(256).position(|&byte| byte == b'\n').ok_or_else(foreign)?;
    let heading = file[..end].escape_ascii().to_string();
    let ["glasstty", found, format, machine] = heading.split(' ').collect::<Vec<_>>()[..] else {
        return Err(foreign());
    };
    if found != kind {
        Err(format!(
            "this is a {found}, not a {kind}; states go with --load-state and recordings with --replay"
        ))
    } else if format.parse::<u32>().map_err(|_| foreign())? > FORMAT {
        Err(format!(
            "it is in format {format}, and this release reads up to {FORMAT}; use a newer glasstty"
        ))
    } else if let Some(wanted) = wanted.filter(|&wanted| wanted != machine) {
        Err(format!("this is a {kind} of {machine}, not of {wanted}"))
    } else {
        Ok(&file[end + 1..])
    }
}
