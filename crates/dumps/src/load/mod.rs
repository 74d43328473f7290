//! Fills a machine's sockets.

mod replacement;

pub use self::replacement::Replacement;
use crate::checksum::Fingerprint;
use crate::missing::{Gap, Missing};
use crate::search::search;
use crate::{Chip, Dump, Error, Inventory, SearchPath, Socket};

/// The images for a machine's sockets.
#[derive(Clone, Debug, Default)]
pub struct RomSet {
    /// In the order of the sockets. One that is optional or has a `builtin` may be absent.
    pub roms: Vec<Rom>,
    /// For the caller to print.
    pub warnings: Vec<String>,
}

impl RomSet {
    /// What is in the socket of that name.
    pub fn get(&self, socket: &str) -> Option<&Rom> {
        self.roms.iter().find(|rom| rom.socket == socket)
    }
}

/// The contents of one socket.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rom {
    /// The socket's name.
    pub socket: String,
    /// Exactly as many as the socket's size.
    pub bytes: Vec<u8>,
    /// Whether these are the maker's bytes.
    pub origin: Origin,
}

/// Whether an image is an original.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It is one of the socket's known dumps, however it was supplied.
    Known {
        /// That dump's label.
        label: Option<String>,
    },
    /// The user supplied it, and it matches no known dump.
    Unknown,
}

/// Fills the `sockets` of `machine`: from `replacements`, and the rest by searching `path`.
///
/// Of two replacements for the same thing, the later wins.
pub fn load(
    machine: &str,
    sockets: &[Socket],
    replacements: &[Replacement],
    path: &SearchPath,
) -> Result<RomSet, Error> {
    sockets.iter().try_for_each(Socket::check)?;
    replacements.iter().try_for_each(|it| check_target(it, machine, sockets))?;
    let plans = sockets.iter().map(|socket| Plan::new(socket, replacements));
    let plans = plans.collect::<Result<Vec<_>, _>>()?;

    let dumps: Vec<_> = plans.iter().flat_map(|plan| &plan.choices).map(|it| it.dump).collect();
    let preferred = plans.iter().filter_map(|plan| plan.choices.first());
    let enough: Vec<_> = preferred.flat_map(Choice::chips_to_find).collect();
    let inventory = search(&dumps, &enough, machine, path);

    let (mut set, mut gaps) = (RomSet::default(), Vec::new());
    for plan in &plans {
        match plan.image(&inventory) {
            Some(bytes) => plan.install(bytes, &mut set),
            None if plan.socket.is_required() || !plan.given.is_empty() => {
                gaps.push(plan.gap(&inventory));
            }
            None => set.warnings.extend(plan.incomplete_warning(&inventory)),
        }
    }
    if gaps.is_empty() {
        return Ok(set);
    }
    Err(Error::Missing(Missing { machine, gaps: &gaps, inventory: &inventory, path }.to_string()))
}

fn check_target(replacement: &Replacement, machine: &str, sockets: &[Socket]) -> Result<(), Error> {
    let parts = sockets.iter().flat_map(Socket::chips).map(|chip| chip.part.as_str());
    let targets: Vec<_> = sockets.iter().map(|socket| socket.name.as_str()).chain(parts).collect();
    if targets.iter().any(|target| replacement.names(target)) {
        return Ok(());
    }
    let (target, targets) = (&replacement.target, targets.join(", "));
    Err(replacement.error(format!("{machine} has no socket or part {target:?}; it has: {targets}")))
}

/// How one socket is to be filled.
struct Plan<'a> {
    socket: &'a Socket,
    /// The replacements that concern it.
    given: Vec<&'a Replacement>,
    /// A replacement for all of it, or else
    whole: Option<Vec<u8>>,
    /// the dumps that would do, the first preferred.
    choices: Vec<Choice<'a>>,
}

/// A dump, with the contents of those of its chips that are replaced.
struct Choice<'a> {
    dump: &'a Dump,
    replaced: Vec<Option<Vec<u8>>>,
}

impl<'a> Plan<'a> {
    fn new(socket: &'a Socket, replacements: &'a [Replacement]) -> Result<Self, Error> {
        let has_part = |dump: &Dump, it: &Replacement| dump.chips.iter().any(|c| it.names(&c.part));
        let is_part = |it: &&Replacement| {
            !it.names(&socket.name) && socket.dumps.iter().any(|dump| has_part(dump, it))
        };
        let parts: Vec<_> = replacements.iter().filter(is_part).collect();
        if let Some(whole) = replacements.iter().rfind(|it| it.names(&socket.name)) {
            if let Some(part) = parts.first() {
                return Err(part.error(format!("--rom {whole} replaces that part too; drop one")));
            }
            let image = whole.fill_socket(socket)?;
            return Ok(Self { socket, given: vec![whole], whole: Some(image), choices: vec![] });
        }
        let dumps = socket.dumps.iter().filter(|dump| parts.iter().all(|it| has_part(dump, it)));
        let choices = dumps.map(|dump| Choice::new(socket, dump, &parts));
        let choices = choices.collect::<Result<Vec<_>, _>>()?;
        if let (Some(part), []) = (parts.last(), choices.as_slice()) {
            let name = &socket.name;
            return Err(
                part.error(format!("the parts given belong to different versions of {name}"))
            );
        }
        Ok(Self { socket, given: parts, whole: None, choices })
    }

    fn image(&self, inventory: &Inventory) -> Option<Vec<u8>> {
        let joined = || self.choices.iter().find_map(|it| it.join(inventory, self.socket.size));
        self.whole.clone().or_else(joined)
    }

    fn install(&self, bytes: Vec<u8>, set: &mut RomSet) {
        let socket = self.socket.name.clone();
        let origin = match self.socket.recognise(&bytes) {
            Some(dump) => Origin::Known { label: dump.label.clone() },
            None => {
                let files: Vec<_> = self.given.iter().map(|it| it.file.to_string_lossy()).collect();
                let (files, image) = (files.join(" and "), Fingerprint::of(&bytes));
                set.warnings.push(format!(
                    "with {files}, socket {socket} holds an unknown image ({image}); \
                     running it as it is"
                ));
                Origin::Unknown
            }
        };
        set.roms.push(Rom { socket, bytes, origin });
    }

    fn gap(&self, inventory: &Inventory) -> Gap<'a> {
        let lacking = self.choices.iter().map(|choice| {
            let chips = choice.chips_to_find().filter(|chip| inventory.bytes(chip).is_none());
            (choice.dump, chips.collect())
        });
        Gap { socket: self.socket, lacking: lacking.collect() }
    }

    /// A user who has part of a dump, or a bad one, expects to be running it.
    fn incomplete_warning(&self, inventory: &Inventory) -> Option<String> {
        let (_, chips) = self.gap(inventory).lacking.into_iter().find(|(dump, chips)| {
            chips.len() < dump.chips.len()
                || chips.iter().any(|chip| !inventory.near_misses(chip).is_empty())
        })?;
        let parts: Vec<_> = chips.iter().map(|chip| chip.part.as_str()).collect();
        Some(format!(
            "the original for socket {} is not used: no good dump of {} was found; \
             see `glasstty roms`",
            self.socket.name,
            parts.join(", ")
        ))
    }
}

impl<'a> Choice<'a> {
    fn new(socket: &Socket, dump: &'a Dump, parts: &[&Replacement]) -> Result<Self, Error> {
        let replaced = dump.chips.iter().enumerate().map(|(index, chip)| {
            let replacement = parts.iter().rfind(|it| it.names(&chip.part));
            replacement.map(|it| it.fill_chip(socket, dump, index)).transpose()
        });
        Ok(Self { dump, replaced: replaced.collect::<Result<_, _>>()? })
    }

    fn chips_to_find(&self) -> impl Iterator<Item = &'a Chip> {
        let chips = self.dump.chips.iter().zip(&self.replaced);
        chips.filter(|(_, replaced)| replaced.is_none()).map(|(chip, _)| chip)
    }

    fn join(&self, inventory: &Inventory, socket_size: usize) -> Option<Vec<u8>> {
        let chips = self.dump.chips.iter().zip(&self.replaced);
        let contents = chips.map(|(chip, replaced)| replaced.as_deref().or(inventory.bytes(chip)));
        Some(self.dump.join(&contents.collect::<Option<Vec<_>>>()?, socket_size))
    }
}
