//! What goes in a machine's sockets, and what kind of machine that makes it.

use glasstty_dumps::{Inventory, Origin, Replacement, SearchPath, Socket};

use crate::{Error, Kind, Spec};

/// Where an image came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// A known dump of the maker's ROMs.
    Original,
    /// Open firmware, by the name of its image.
    Open(String),
    /// An image of the user's own.
    Unknown,
}

/// The contents of one socket.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    /// The socket's name.
    pub socket: String,
    /// All of its bytes.
    pub bytes: Vec<u8>,
    /// Where they came from.
    pub source: Source,
}

impl Image {
    /// The checksum by which dumps are known.
    pub fn crc32(&self) -> u32 {
        crc32fast::hash(&self.bytes)
    }
}

/// The contents of every socket that is not empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Firmware {
    /// In the machine file's order.
    pub images: Vec<Image>,
}

impl Firmware {
    /// Fills the sockets from `--rom`, then from dumps, then from open firmware.
    ///
    /// Open firmware and a maker's ROMs do not mix, so dumps are taken only as a whole set.
    pub fn load(
        spec: &Spec,
        replacements: &[Replacement],
        path: &SearchPath,
    ) -> Result<Self, Error> {
        Self::load_for(spec, &[], replacements, path)
    }

    /// The same for a machine that is to have `settings`, some of which may choose a dump.
    pub fn load_for(
        spec: &Spec,
        settings: &[(String, String)],
        replacements: &[Replacement],
        path: &SearchPath,
    ) -> Result<Self, Error> {
        let chosen = |socket: &Socket| {
            let option = socket.chosen_by.as_ref()?;
            let given = settings.iter().rfind(|(name, _)| name.eq_ignore_ascii_case(option));
            let default = || spec.options.get(option).map(|setting| &setting.default);
            socket.chosen(option, given.map(|(_, value)| value).or_else(default)?)
        };
        let sockets: Vec<_> =
            spec.sockets.iter().map(|it| chosen(it).unwrap_or_else(|| it.clone())).collect();
        let found = glasstty_dumps::load(&spec.name, &sockets, replacements, path)?;
        found.warnings.iter().for_each(|warning| log::warn!("{warning}"));

        let mut with_stand_in = spec.sockets.iter().filter(|socket| socket.builtin.is_some());
        let whole_set =
            with_stand_in.all(|socket| socket.optional || found.get(&socket.name).is_some());
        let given =
            |socket: &Socket| replacements.iter().any(|replacement| names(socket, replacement));

        let mut images = Vec::new();
        for socket in &spec.sockets {
            let dump = found
                .get(&socket.name)
                .filter(|_| whole_set || socket.builtin.is_none() || given(socket));
            let (bytes, source) = match (dump, &socket.builtin) {
                (Some(rom), _) if rom.origin == Origin::Unknown => {
                    (rom.bytes.clone(), Source::Unknown)
                }
                (Some(rom), _) => (rom.bytes.clone(), Source::Original),
                (None, Some(name)) => (open_image(name)?, Source::Open(name.clone())),
                (None, None) => continue,
            };
            log::info!("socket {}: {source:?}, CRC32 {:08x}", socket.name, crc32fast::hash(&bytes));
            images.push(Image { socket: socket.name.clone(), bytes, source });
        }
        Ok(Self { images })
    }

    /// Refuses a value of an option that chooses a dump which was not loaded.
    pub(crate) fn check_choice(&self, spec: &Spec, option: &str, value: &str) -> Result<(), Error> {
        let is_filled = |socket: Socket| {
            self.images.iter().filter(|image| image.socket == socket.name).any(|image| {
                image.source == Source::Unknown || socket.recognise(&image.bytes).is_some()
            })
        };
        if spec.sockets.iter().filter_map(|socket| socket.chosen(option, value)).all(is_filled) {
            return Ok(());
        }
        Err(Error::Unknown(format!(
            "the ROMs for that are not loaded; start {} with --set {option}={value}",
            spec.name
        )))
    }

    /// The kind of machine that `spec` is with these images in it.
    pub fn kind(&self, spec: &Spec) -> Kind {
        let optional = |image: &Image| {
            spec.sockets.iter().any(|socket| socket.name == image.socket && socket.optional)
        };
        let sources =
            || self.images.iter().filter(|image| !optional(image)).map(|image| &image.source);
        if sources().any(|source| *source == Source::Unknown) {
            Kind::UnknownFirmware
        } else if spec.kind == Kind::Reconstruction {
            Kind::Reconstruction
        } else if sources().all(|source| *source == Source::Original) {
            Kind::Original
        } else {
            Kind::OpenFirmware
        }
    }
}

/// What a machine would be with the dumps that are at hand.
#[derive(Clone, Copy, Debug)]
pub struct Availability {
    /// Its kind.
    pub kind: Kind,
    /// There is a dump for every socket that it needs.
    pub dumped: bool,
    /// There is a dump or open firmware for each.
    pub runnable: bool,
}

impl Availability {
    /// `inventory` must have been searched for the machine's sockets.
    pub fn of(spec: &Spec, inventory: &Inventory) -> Self {
        let needed = || spec.sockets.iter().filter(|socket| !socket.optional);
        let dumped = needed().all(|socket| inventory.complete_dump(socket).is_some());
        let runnable = needed()
            .all(|socket| socket.builtin.is_some() || inventory.complete_dump(socket).is_some());
        let kind =
            if dumped && spec.kind == Kind::OpenFirmware { Kind::Original } else { spec.kind };
        Self { kind, dumped, runnable }
    }
}

fn names(socket: &Socket, replacement: &Replacement) -> bool {
    let mut names = socket.chips().map(|chip| &chip.part).chain([&socket.name]);
    names.any(|name| name.eq_ignore_ascii_case(&replacement.target))
}

fn open_image(name: &str) -> Result<Vec<u8>, Error> {
    let missing = || {
        Error::Unknown(format!(
            "the machine file names open firmware `{name}`, which this release lacks"
        ))
    };
    glasstty_roms::image(name).map(<[u8]>::to_vec).ok_or_else(missing)
}
