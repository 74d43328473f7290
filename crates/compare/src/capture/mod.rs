//! Getting the host's bytes out of the files that people record sessions in.

mod asciicast;
mod ttyrec;
mod typescript;

use std::path::Path;
use std::str::FromStr;

use glasstty_machine::Recording;
use serde_json::Value;

use crate::Error;

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The bytes themselves.
    Raw,
    /// What `script` writes.
    Typescript,
    /// What `ttyrec` writes.
    Ttyrec,
    /// What asciinema writes, in version 1, 2 or 3.
    Asciicast,
    /// What `--record` writes.
    Recording,
    /// Cases, which have a reader of their own.
    Cases,
}

const NAMES: [(&str, Format); 6] = [
    ("raw", Format::Raw),
    ("typescript", Format::Typescript),
    ("ttyrec", Format::Ttyrec),
    ("asciicast", Format::Asciicast),
    ("recording", Format::Recording),
    ("cases", Format::Cases),
];

impl Format {
    /// Goes by the contents, and then by the name, so that a damaged file is not taken for raw.
    pub fn detect(path: &Path, file: &[u8]) -> Self {
        let heading = first_line(file);
        let object = serde_json::from_str::<Value>(&heading).unwrap_or_default();
        let has = |keys: &[&str]| keys.iter().any(|&key| object.get(key).is_some());
        let is_archive =
            |kind| heading.strip_prefix(kind).is_some_and(|it| it.starts_with(char::is_numeric));
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str().unwrap_or_default() {
            _ if is_archive("glasstty recording ") || is_archive("glasstty state ") => {
                Self::Recording
            }
            _ if typescript::is_heading(&heading) => Self::Typescript,
            _ if has(&["version"]) && has(&["width", "term"]) => Self::Asciicast,
            _ if has(&["expect"]) && has(&["host", "keys", "steps", "name"]) => Self::Cases,
            _ if ttyrec::is_plausible(file) => Self::Ttyrec,
            "cast" => Self::Asciicast,
            "jsonl" => Self::Cases,
            "ttyrec" => Self::Ttyrec,
            _ => Self::Raw,
        }
    }

    /// What the host sent. `size` is the machine's rows and columns, to warn of another.
    pub fn host_bytes(
        self,
        path: &Path,
        file: Vec<u8>,
        size: Option<[u64; 2]>,
    ) -> Result<Vec<u8>, Error> {
        let read = match self {
            Self::Raw => Ok(file),
            Self::Typescript => typescript::read(&file),
            Self::Ttyrec => ttyrec::read(&file),
            Self::Asciicast => asciicast::read(&file).map(|(bytes, recorded)| {
                if let Some([rows, columns]) = recorded.filter(|&it| size.is_some_and(|our| our != it)) {
                    let path = path.display();
                    log::warn!("{path} was recorded on {rows} rows of {columns}; both terminals will have the machine's size");
                }
                bytes
            }),
            Self::Recording => return Ok(Recording::host_bytes(path, &file)?),
            Self::Cases => Err("it holds cases, and not one stream of bytes".to_owned()),
        };
        read.map_err(|cause| {
            let cause = format!("{cause} (read as {self}; --format raw takes a file as it is)");
            glasstty_machine::Error::Contents { path: path.into(), cause }.into()
        })
    }
}

impl std::fmt::Display for Format {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(NAMES.iter().find(|(_, format)| format == self).map_or("", |(name, _)| name))
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let named = NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        let choices = || format!("write one of {}", NAMES.map(|(name, _)| name).join(", "));
        named.map(|&(_, format)| format).ok_or_else(choices)
    }
}

/// The first line that is not blank, near enough to recognise in UTF-8 or UTF-16.
fn first_line(file: &[u8]) -> String {
    let ascii = file.iter().filter(|byte| matches!(byte, 1..0x80)).map(|&byte| char::from(byte));
    ascii.skip_while(|it| it.is_whitespace()).take_while(|it| !['\n', '\r'].contains(it)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(name: &str, file: &[u8]) -> Result<(Format, String), String> {
        let format = Format::detect(name.as_ref(), file);
        let bytes = format.host_bytes(name.as_ref(), file.to_vec(), None);
        Ok((format, String::from_utf8(bytes.map_err(|error| error.to_string())?).unwrap()))
    }

    fn utf16(text: &str) -> Vec<u8> {
        "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
    }

    #[test]
    fn a_typescript_loses_its_heading_and_its_ending() {
        for text in [
            "Script started on 2024-05-01 10:00:00+00:00 [TERM=\"vt100\"]\n$ é\r\n\nScript done on 2024-05-01 [COMMAND_EXIT_CODE=\"0\"]\n",
            "Script started on Wed May  1 10:00:00 2024\r\n$ é\r\n\r\nScript done on Wed May  1\r\n\r\n",
            "Skript gestartet auf 2024-05-01 [TERM=\"vt100\" TTY=\"/dev/pts/1\"]\n$ é\r\n\nSkript beendet [COMMAND_EXIT_CODE=\"0\"]\n",
            "\u{FEFF}Script started on Wed May  1 10:00:00 2024\n$ é\r\n",
        ] {
            let expected = Ok((Format::Typescript, "$ é\r\n".to_owned()));
            assert_eq!(read("typescript", text.as_bytes()), expected, "{text}");
            assert_eq!(read("typescript", &utf16(text.trim_start_matches('\u{FEFF}'))), expected);
        }
    }

    #[test]
    fn a_typescript_that_lost_its_line_feeds_is_refused() {
        let error = read("log", b"Script started on Monday\r$ ls\r").unwrap_err();
        assert!(error.contains("carriage returns"), "{error}");
    }

    #[test]
    fn an_asciicast_gives_its_output_and_nothing_else() {
        for text in [
            "{\"version\": 2, \"width\": 80, \"height\": 24}\n[0.1, \"o\", \"\\u001b[H\"]\n[0.2, \"i\", \"q\"]\n[1, \"o\", \"é\"]\n",
            "{\"version\": 3, \"term\": {\"cols\": 80, \"rows\": 24}}\r\n# note\r\n[0.1, \"o\", \"\\u001b[Hé\"]\r\n\r\n[0, \"x\", \"0\"]",
            "{\"version\": 1, \"width\": 80,\"height\": 24, \"stdout\": [[0.1, \"\\u001b[H\"], [0.1, \"é\"]]}",
        ] {
            let expected = Ok((Format::Asciicast, "\x1B[Hé".to_owned()));
            assert_eq!(read("demo", text.as_bytes()), expected, "{text}");
            assert_eq!(read("demo", &utf16(text)), expected);
        }
    }

    #[test]
    fn a_damaged_asciicast_is_refused_with_its_line() {
        let heading = "{\"version\": 2, \"width\": 80, \"height\": 24}\n";
        let error = read("a", format!("{heading}[0, \"o\", \"x\"]\n[1, \"o\", \"y").as_bytes());
        assert!(error.unwrap_err().starts_with("a: line 3: "));
        let newer = read("a", heading.replace('2', "4").as_bytes());
        assert!(newer.unwrap_err().contains("version 4"));
        assert!(read("a.cast", b"hello").unwrap_err().contains("--format raw"));
    }

    #[test]
    fn a_ttyrec_is_known_by_its_chain_of_frames() {
        let frame = |text: &str| {
            let heading = [1_700_000_000, 5000, text.len() as u32].map(u32::to_le_bytes);
            [heading.as_flattened(), text.as_bytes()].concat()
        };
        let file = [frame("one "), frame("two")].concat();
        assert_eq!(read("game", &file), Ok((Format::Ttyrec, "one two".to_owned())));
        assert!(read("game", &file[..file.len() - 1]).unwrap_err().contains("frame at byte 16"));
    }

    #[test]
    fn anything_else_is_raw() {
        for text in
            ["", "plain\r\n", "{\"name\": \"x\", \"host\": \"db\"}\n", "\0\0\0\0\0\0\0\0\0\0\0\0"]
        {
            assert_eq!(read("capture", text.as_bytes()), Ok((Format::Raw, text.to_owned())));
        }
    }
}
