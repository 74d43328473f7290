//! The user's own labels and comments, kept by the checksum of the ROM that they describe.
//!
//! The file is a plain list of labels under a heading, so it can be edited, shared and loaded.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::path::{Path, PathBuf};

use glasstty_machine::{Machine, read_text, write_file};

use super::list::{self, Entry};
use super::{LIMIT_MIB, Symbols, each_line};
use crate::error::impossible;
use crate::{Debugger, Error, Expression};

const HEADING: &str = "# glasstty labels ";
const FORMAT: u64 = 1;
/// In bytes.
const LONGEST_COMMENT: usize = 1000;

#[derive(Clone, Debug, Default)]
pub(super) struct Notebook {
    path: Option<PathBuf>,
    /// Lines that the user wrote in the file, and that are about no address.
    remarks: Vec<String>,
    pub(super) labels: BTreeMap<u32, String>,
    pub(super) comments: BTreeMap<u32, String>,
}

impl Notebook {
    pub(super) fn address(&self, name: &str) -> Option<u32> {
        self.labels.iter().find(|(_, label)| *label == name).map(|(&address, _)| address)
    }

    fn reread(&mut self) -> Result<(), Error> {
        let Some(path) = self.path.clone().filter(|path| path.exists()) else { return Ok(()) };
        let found = Self::parse(&read_text(&path, LIMIT_MIB)?);
        let wrong = |cause| glasstty_machine::Error::Contents { path: path.clone(), cause };
        *self = Self { path: self.path.clone(), ..found.map_err(wrong)? };
        Ok(())
    }

    fn parse(text: &str) -> Result<Self, String> {
        let (mut found, mut has_heading) = (Self::default(), false);
        each_line(text, |line| {
            if !std::mem::replace(&mut has_heading, true) {
                return check_heading(line);
            }
            let Some(Entry { address, name, comment }) = list::entry(line)? else {
                found.remarks.push(line.to_owned());
                return Ok(());
            };
            let repeats = |list: &mut BTreeMap<u32, String>, text: Option<&str>| {
                text.is_some_and(|text| list.insert(address, text.to_owned()).is_some())
            };
            match repeats(&mut found.labels, name) || repeats(&mut found.comments, comment) {
                true => Err(format!("{address:#06x} is listed twice; keep one")),
                false => Ok(()),
            }
        })?;
        Ok(found)
    }

    /// Starts from the file as it is now, so that neither another debugger's edits are lost nor
    /// a file that cannot be read is replaced.
    fn edit(&mut self, edit: impl FnOnce(&mut Self)) -> Result<(), Error> {
        self.reread()?;
        let mut edited = self.clone();
        edit(&mut edited);
        if let Some(path) = &self.path {
            // If this fails, so does the writing, with a better message.
            path.parent().map(std::fs::create_dir_all);
            write_file(path, edited.text().as_bytes())?;
        }
        *self = edited;
        Ok(())
    }

    fn text(&self) -> String {
        let mut text = format!("{HEADING}{FORMAT}\n");
        text.extend(self.remarks.iter().flat_map(|remark| [remark, "\n"]));
        for address in self.labels.keys().chain(self.comments.keys()).collect::<BTreeSet<_>>() {
            let label = self.labels.get(address).map(|label| format!(" {label}"));
            let comment = self.comments.get(address).map(|comment| format!(" ; {comment}"));
            let (label, comment) = (label.unwrap_or_default(), comment.unwrap_or_default());
            writeln!(text, "{address:#06x}{label}{comment}").ok();
        }
        text
    }
}

fn check_heading(line: &str) -> Result<(), String> {
    match line.strip_prefix(HEADING).and_then(|format| format.trim().parse::<u64>().ok()) {
        Some(FORMAT) => Ok(()),
        Some(format @ FORMAT..) => Err(format!("it is in format {format}; use a newer glasstty")),
        _ => Err(format!("it does not begin with `{HEADING}{FORMAT}`; add that, or move it away")),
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

    /// Comments on an address. No words take its comment away.
    pub fn set_comment(&mut self, address: u32, comment: &str) -> Result<(), Error> {
        let comment = comment.replace(char::is_control, " ").trim().to_owned();
        if comment.len() > LONGEST_COMMENT {
            return Err(impossible(format!("a comment has at most {LONGEST_COMMENT} bytes")));
        }
        self.notebook.edit(|notebook| match comment.is_empty() {
            true => drop(notebook.comments.remove(&address)),
            false => drop(notebook.comments.insert(address, comment)),
        })
    }
}

impl Debugger {
    /// Names an address, or with `None` takes its name away. A name that is in use moves.
    pub fn set_label(&mut self, address: u32, name: Option<&str>) -> Result<(), Error> {
        if let Some(name) = name {
            list::check_name(name).map_err(impossible)?;
            if Expression::is_reserved(name, self.machine()) {
                return Err(impossible(format!(
                    "`{name}` is the debugger's own name; choose another"
                )));
            }
        }
        let address = self.locate(address);
        self.symbols.notebook.edit(|notebook| {
            notebook.labels.retain(|&at, label| at != address && Some(label.as_str()) != name);
            notebook.labels.extend(name.map(|name| (address, name.to_owned())));
        })
    }
}
