//! Machine files: what turns a bare board into a particular terminal.

mod keyboard;
mod layout;
mod options;
mod panel;

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

use glasstty_boards::AnyBoard;
use glasstty_dumps::Socket;
use serde::{Deserialize, Deserializer, Serialize, de};

pub use self::keyboard::{Chord, Key, Keyboard};
pub use self::layout::{Cap, Layout, Place};
pub use self::options::Setting;
pub use self::panel::{Colour, Label, Panel, Phosphor};
use crate::{Error, read_text};

const FORMAT: u32 = 1;
const LONGEST_DELAY_MS: u32 = 120_000;
const FILE_LIMIT_MIB: u64 = 4;

/// How far a machine speaks for the real terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    /// A documented board running its maker's unmodified ROMs.
    #[serde(rename = "original")]
    Original,
    /// A documented board running firmware written from the manual.
    #[serde(rename = "open firmware")]
    OpenFirmware,
    /// Such firmware on a board of period parts chosen to meet the manual.
    #[serde(rename = "reconstruction")]
    Reconstruction,
    /// A ROM image that the user supplied and nobody knows.
    #[serde(rename = "unknown firmware")]
    UnknownFirmware,
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(out)
    }
}

/// A family of escape sequences. Only tools that name or write sequences look at it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    /// ANSI X3.64, as in the VT100.
    #[default]
    Ansi,
    /// The VT52's, with Heath's additions.
    Heath,
    /// Hewlett-Packard's.
    Hp,
}

/// A machine file. `docs/machine-files.md` describes each field.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Spec {
    #[serde(rename = "format")]
    _format: u32,
    /// What the command line calls it.
    pub name: String,
    /// What its maker called it.
    pub title: String,
    /// The board that it is built on.
    pub board: String,
    /// Its kind, unless dumps replace its open firmware.
    pub kind: Kind,
    demonstration: Option<String>,
    /// Its size and its pace.
    pub terminal: Terminal,
    #[serde(default)]
    pub(crate) flow: Flow,
    /// Its ROM sockets.
    #[serde(default, rename = "socket")]
    pub sockets: Vec<Socket>,
    /// What `--set` can change.
    #[serde(default)]
    pub options: BTreeMap<String, Setting>,
    /// The board's settings for what its sources leave unknown. `--set` changes these too.
    #[serde(default)]
    pub choices: BTreeMap<String, String>,
    pub(crate) paper: Option<PaperSpec>,
    #[serde(default, deserialize_with = "glyph_table")]
    glyphs: BTreeMap<u16, char>,
    pub(crate) nvm: Option<Nvm>,
    /// Its keys.
    pub keyboard: Keyboard,
    /// How it looks in a window.
    #[serde(default)]
    pub panel: Panel,
    /// It was read from a file of the user's, and is not one that glasstty carries.
    #[serde(skip)]
    pub from_file: bool,
}

/// The `[terminal]` table.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Terminal {
    /// `TERM` for a child process.
    pub term: String,
    /// The escape sequences that it speaks at power-on.
    #[serde(default)]
    pub language: Language,
    /// Rows of text, above any label or status rows.
    pub rows: u8,
    /// Columns at power-on.
    pub columns: u16,
    /// The width and height of the raster on the tube.
    pub aspect: [std::num::NonZeroU8; 2],
    /// From power-on until it can take input.
    pub ready_ms: u32,
    /// How long nothing must happen for it to count as idle.
    pub idle_ms: u32,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Flow {
    pub(crate) xon_xoff: bool,
    pub(crate) dtr: bool,
    pub(crate) enq_ack: Option<EnqAck>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct EnqAck {
    pub(crate) block: u16,
    pub(crate) patience_ms: u32,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PaperSpec {
    /// The open image that printed dots are matched against.
    pub(crate) font: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Nvm {
    #[serde(deserialize_with = "hex_bytes")]
    pub(crate) preset: Vec<u8>,
    #[serde(default)]
    pub(crate) blank_delay_ms: u32,
}

impl Spec {
    /// What a host sends to show the machine off, if its file has that.
    pub fn demonstration(&self) -> Option<Vec<u8>> {
        let code = |letter: char| match letter {
            '\n' | '\r' => None,
            '␀'..='␟' => Some((letter as u32 - '␀' as u32) as u8),
            _ => Some(u8::try_from(letter).unwrap_or(b'?')),
        };
        Some(self.demonstration.as_ref()?.chars().filter_map(code).collect())
    }

    /// The machines that glasstty carries.
    pub fn built_in() -> Result<Vec<Self>, Error> {
        glasstty_machines::FILES
            .iter()
            .map(|(name, text)| Self::parse(text, Path::new(name)))
            .collect()
    }

    /// A built-in machine by name, or else the machine file at that path.
    pub fn find(name_or_path: &Path) -> Result<Self, Error> {
        let named = |name: &str| name_or_path.as_os_str().eq_ignore_ascii_case(name);
        if let Some((_, text)) = glasstty_machines::FILES.iter().find(|(name, _)| named(name)) {
            return Self::parse(text, name_or_path);
        }
        if name_or_path.exists() {
            let text = read_text(name_or_path, FILE_LIMIT_MIB)?;
            let spec = Self::parse(&text, name_or_path)?;
            if let Some(field) = text.parse().ok().as_ref().and_then(field_with_a_control) {
                let cause = located(&format!("`{field}` holds a control character"), &text);
                return Err(Error::contents(name_or_path, cause));
            }
            return Ok(Self { from_file: true, ..spec });
        }
        let names: Vec<&str> = Self::built_in_names().collect();
        Err(Error::Unknown(format!(
            "there is no machine or machine file `{}`; the machines are {}",
            name_or_path.display(),
            names.join(", ")
        )))
    }

    /// The names of the machines that glasstty carries.
    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        glasstty_machines::FILES.iter().map(|&(name, _)| name)
    }

    /// Whether glasstty carries a machine of this name.
    pub fn is_built_in(name: &str) -> bool {
        Self::built_in_names().any(|known| known == name)
    }

    /// Whether it can be given a shell unasked. Start-up keys, a key map or preset user keys could
    /// type a command, so a file must have those of a built-in machine.
    pub fn is_trusted(&self) -> bool {
        let types_alike = |ours: &Self| {
            (&ours.board, &ours.keyboard, &ours.nvm) == (&self.board, &self.keyboard, &self.nvm)
        };
        !self.from_file || Self::built_in().is_ok_and(|all| all.iter().any(types_alike))
    }

    /// Whether it keeps settings while the power is off.
    pub fn has_nvm(&self) -> bool {
        AnyBoard::new(&self.board).is_some_and(|board| board.nvm().is_some())
    }

    /// The character that a glyph looks like.
    pub fn character(&self, glyph: u16) -> char {
        match (self.glyphs.get(&glyph), glyph) {
            (Some(&listed), _) => listed,
            (None, 0x20..0x7F) => char::from(glyph as u8),
            (None, _) => ' ',
        }
    }

    fn parse(text: &str, path: &Path) -> Result<Self, Error> {
        let spec: Self =
            parse_versioned(text, FORMAT).map_err(|cause| Error::contents(path, cause))?;
        spec.check().map_err(|cause| Error::contents(path, located(&cause, text)))?;
        Ok(spec)
    }

    fn check(&self) -> Result<(), String> {
        // The name becomes part of file names.
        let plain = |letter: char| letter.is_ascii_alphanumeric() || "-_+".contains(letter);
        if self.name.is_empty() || !self.name.chars().all(plain) {
            return Err(format!("the name `{}` must be letters, digits and hyphens", self.name));
        }
        if !AnyBoard::NAMES.contains(&self.board.as_str()) {
            let boards = AnyBoard::NAMES.join(", ");
            return Err(format!("there is no board `{}`; the boards are {boards}", self.board));
        }
        let Terminal { term, ready_ms, idle_ms, .. } = &self.terminal;
        if term.is_empty() || !term.chars().all(|letter| plain(letter) || letter == '.') {
            return Err(format!("the term `{term}` must be letters, digits and hyphens"));
        }
        let blank_delay_ms = self.nvm.as_ref().map_or(0, |nvm| nvm.blank_delay_ms);
        let delays =
            [("ready_ms", *ready_ms), ("idle_ms", *idle_ms), ("blank_delay_ms", blank_delay_ms)];
        if let Some((name, _)) = delays.iter().find(|(_, delay)| *delay > LONGEST_DELAY_MS) {
            return Err(format!("`{name}` must be at most {LONGEST_DELAY_MS}"));
        }
        for (name, setting) in &self.options {
            setting.check(name)?;
        }
        self.keyboard.check()?;
        self.panel.check(&self.keyboard)
    }
}

/// Names and help are printed to the user's own terminal, which must only ever be given text.
fn field_with_a_control(table: &toml::Table) -> Option<&str> {
    fn is_text(text: &str) -> bool {
        !text.contains(|letter: char| letter.is_control() && !letter.is_ascii_whitespace())
    }
    fn within<'a>(name: &'a str, value: &'a toml::Value) -> Option<&'a str> {
        match value {
            toml::Value::String(text) if name != "types" && !is_text(text) => Some(name),
            toml::Value::Array(items) => items.iter().find_map(|item| within(name, item)),
            toml::Value::Table(table) => field_with_a_control(table),
            _ => None,
        }
    }
    table
        .iter()
        .find_map(|(name, value)| if is_text(name) { within(name, value) } else { Some(name) })
}

/// Puts a line number before a cause, if a word that it quotes stands on only one line.
fn located(cause: &str, text: &str) -> String {
    let holding = |word: &str| {
        let mut lines = (1..).zip(text.lines()).filter(|(_, line)| line.contains(word));
        lines.next().filter(|_| lines.next().is_none())
    };
    match cause.split('`').skip(1).step_by(2).find_map(holding) {
        Some((number, _)) => format!("line {number}: {cause}"),
        None => cause.to_owned(),
    }
}

/// Parses TOML whose `format` may be newer than `newest`, which is then the error to report.
pub(crate) fn parse_versioned<T: de::DeserializeOwned>(
    text: &str,
    newest: u32,
) -> Result<T, String> {
    #[derive(Deserialize)]
    struct Versioned {
        format: u32,
    }
    let Versioned { format } = toml::from_str(text).map_err(|cause| cause.to_string())?;
    if format > newest {
        return Err(format!(
            "it is in format {format}, and this release reads up to {newest}; use a newer glasstty"
        ));
    }
    toml::from_str(text).map_err(|cause| cause.to_string())
}

pub(crate) fn hex_bytes<'de, D: Deserializer<'de>>(source: D) -> Result<Vec<u8>, D::Error> {
    let digits: String = String::deserialize(source)?.split_whitespace().collect();
    hex::decode(digits)
        .map_err(|cause| de::Error::custom(format!("not hexadecimal bytes: {cause}")))
}

fn glyph_table<'de, D: Deserializer<'de>>(source: D) -> Result<BTreeMap<u16, char>, D::Error> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Run {
        from: u16,
        text: String,
    }
    let runs = Vec::<Run>::deserialize(source)?;
    // Screens are printed to the user's own terminal, which must only ever be given text.
    if runs.iter().any(|run| run.text.contains(char::is_control)) {
        return Err(de::Error::custom("a glyph cannot be a control character; use its picture"));
    }
    Ok(runs.iter().flat_map(|run| (run.from..=u16::MAX).zip(run.text.chars())).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edited(from: &str, to: &str) -> String {
        let (_, text) = glasstty_machines::FILES.iter().find(|(name, _)| *name == "h19").unwrap();
        assert!(text.contains(from));
        Spec::parse(&text.replacen(from, to, 1), Path::new("my.toml")).unwrap_err().to_string()
    }

    #[test]
    fn every_built_in_file_is_named_as_it_is_listed_and_types_all_of_ascii() {
        for (spec, (name, _)) in Spec::built_in().unwrap().iter().zip(glasstty_machines::FILES) {
            assert_eq!(spec.name, *name);
            let ascii: String = (' '..='~').collect();
            assert_eq!(
                spec.keyboard.chords(&ascii.replace('<', "<<")).unwrap().len(),
                95,
                "{name}"
            );
        }
    }

    #[test]
    fn a_mistake_is_named_with_its_file() {
        for (from, to, message) in [
            ("rows = 24", "rws = 24", "| rws = 24"),
            ("format = 1", "format = 2\nnovelty = 1", "use a newer glasstty"),
            ("board = \"h19\"", "board = \"h20\"", "line 4: there is no board `h20`"),
            ("idle_ms = 300", "idle_ms = 4000000000", "line 14: `idle_ms` must be at most"),
            ("name = \"h19\"", "name = \"../h19\"", "must be letters"),
            ("default = \"9600\"", "default = \"9601\"", "`9601` is not a value of `baud`"),
            ("first = 7", "first = 8", "does not fit"),
            ("<Shift-KP8>", "<Shift-KP10>", "no key `KP10`"),
            ("text = \"•\"", "text = \"\\u001b\"", "control character"),
        ] {
            let error = edited(from, to);
            assert!(error.starts_with("my.toml: ") && error.contains(message), "{error}");
        }
    }
}
