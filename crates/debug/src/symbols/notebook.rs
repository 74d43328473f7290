//! The user's own labels and comments, kept by the checksum of the ROM that they describe.
//!
//! The file is a plain list of labels under a heading, so it can be edited, shared and loaded.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::{Path, PathBuf};

use glasstty_machine::{Machine, read_text, write_file};

use super::{LIMIT_MIB, Symbols, list};
use crate::Error;
use crate::motion::impossible;

const HEADING: &str = "# glasstty labels ";
const FORMAT: u32 = 1;

#[derive(Clone, Debug, Default)]
pub(super) struct Notebook {
    path: Option<PathBuf>,
    pub(super) labels: BTreeMap<u32, String>,
    pub(super) comments: BTreeMap<u32, String>,
}

impl Notebook {
    pub(super) fn address(&self, name: &str) -> Option<u32> {
        self.labels.iter().find(|(_, label)| *label == name).map(|(&address, _)| address)
    }

    fn reread(&mut self) -> Result<(), Error> {
        let Some(path) = self.path.as_ref().filter(|path| path.exists()) else { return Ok(()) };
        let wrong = |cause| glasstty_machine::Error::Contents { path: path.clone(), cause };
        let text = read_text(path, LIMIT_MIB)?;
        let heading = text.lines().next().and_then(|line| line.strip_prefix(HEADING));
        if let Some(format) =
            heading.and_then(|it| it.trim().parse().ok()).filter(|&it: &u32| it > FORMAT)
        {
            let cause = format!("it is in format {format}; use a newer glasstty");
            return Err(wrong(cause).into());
        }
        let mut found = Symbols::default();
        list::read(&text, &mut found).map_err(wrong)?;
        self.labels = found.names.into_iter().map(|(address, it)| (address, it.name)).collect();
        self.comments = found.comments;
        Ok(())
    }

    /// Starts from the file as it is now, so that neither another debugger's edits are lost nor
    /// a file that cannot be read is replaced.
    fn edit(&mut self, edit: impl FnOnce(&mut Self)) -> Result<(), Error> {
        self.reread()?;
        edit(self);
        let Some(path) = &self.path else { return Ok(()) };
        let mut text = format!("{HEADING}{FORMAT}\n");
        for address in self.labels.keys().chain(self.comments.keys()).collect::<BTreeSet<_>>() {
            let label = self.labels.get(address).map(|label| format!(" {label}"));
            let comment = self.comments.get(address).map(|comment| format!(" ; {comment}"));
            let (label, comment) = (label.unwrap_or_default(), comment.unwrap_or_default());
            writeln!(text, "{address:#06x}{label}{comment}").ok();
        }
        // If this fails, so does the writing, with a better message.
        path.parent().map(std::fs::create_dir_all);
        Ok(write_file(path, text.as_bytes())?)
    }
}

impl Symbols {
    /// Reads the labels for a machine's program from `folder`, and keeps any new ones there.
    pub fn open_labels(&mut self, machine: &Machine, folder: &Path) -> Result<(), Error> {
        let sockets = machine.spec().sockets.iter().filter(|socket| socket.base.is_some());
        let mut programs = sockets.filter_map(|socket| {
            machine.firmware().images.iter().find(|image| image.socket == socket.name)
        });
        let path =
            programs.next().map(|image| folder.join(format!("{:08x}.labels", image.crc32())));
        self.notebook = Notebook { path, ..Notebook::default() };
        self.notebook.reread()
    }

    /// Where the user's labels are kept.
    pub fn labels_path(&self) -> Option<&Path> {
        self.notebook.path.as_deref()
    }

    /// Names an address, or with `None` takes its name away. A name that is in use moves.
    pub fn set_label(&mut self, address: u32, name: Option<&str>) -> Result<(), Error> {
        name.map(list::check_name).transpose().map_err(impossible)?;
        self.notebook.edit(|notebook| {
            notebook.labels.retain(|&at, label| at != address && Some(label.as_str()) != name);
            notebook.labels.extend(name.map(|name| (address, name.to_owned())));
        })
    }

    /// Comments on an address. No words take its comment away.
    pub fn set_comment(&mut self, address: u32, comment: &str) -> Result<(), Error> {
        let comment = comment.replace(char::is_control, " ").trim().to_owned();
        self.notebook.edit(|notebook| match comment.is_empty() {
            true => drop(notebook.comments.remove(&address)),
            false => drop(notebook.comments.insert(address, comment)),
        })
    }
}
