//! Runs the command in a scratch folder, away from the user's own data.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use glasstty_dumps::SearchPath;
use glasstty_machine::{Firmware, Image, Machine, Memory, Source, Spec};
use glasstty_testkit::{Need, checkout};
use serde_json::Value;
use tempfile::TempDir;

/// A working folder that is also the command's home.
pub(crate) struct Scratch(TempDir);

/// How the command ended.
#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Scratch {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The command, with the user's dumps within reach and nothing else of theirs.
    pub(crate) fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_glasstty"));
        let places = SearchPath::new(&[]).unwrap();
        let dumps =
            std::env::join_paths(places.places().iter().filter(|place| place.exists())).unwrap();
        command.current_dir(self.0.path()).stdin(Stdio::null()).env("GLASSTTY_ROMS", dumps);
        for folder in ["HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME"] {
            command.env(folder, self.0.path());
        }
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }

    pub(crate) fn glasstty(&self, arguments: &[impl AsRef<OsStr>]) -> Outcome {
        let output = self.command().args(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// The JSON dump of a headless run that must succeed.
    #[track_caller]
    pub(crate) fn run(&self, machine: &str, options: &[&str]) -> Value {
        let outcome =
            self.glasstty(&[&["run", machine, "--headless", "--dump", "json"], options].concat());
        serde_json::from_str(outcome.succeeded()).unwrap()
    }

    /// The same, with `host` sent first.
    #[track_caller]
    pub(crate) fn send(&self, machine: &str, host: impl AsRef<[u8]>, options: &[&str]) -> Value {
        self.write("host", host);
        self.run(machine, &[&["--send", "host"], options].concat())
    }

    /// A grey PNG's scan lines.
    pub(crate) fn picture(&self, name: &str) -> Vec<Vec<u8>> {
        let mut reader =
            png::Decoder::new(std::io::Cursor::new(self.read(name))).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let width = reader.next_frame(&mut pixels).unwrap().width;
        pixels.chunks(width as usize).map(<[u8]>::to_vec).collect()
    }
}

impl Outcome {
    #[track_caller]
    pub(crate) fn succeeded(&self) -> &str {
        assert_eq!(self.status, Some(0), "{}{}", self.stdout, self.stderr);
        &self.stdout
    }

    /// Exit status 2, no result, and a message with all of `words` in it.
    #[track_caller]
    pub(crate) fn refused(&self, words: &[&str]) {
        assert_eq!((self.status, self.stdout.as_str()), (Some(2), ""), "{}", self.stderr);
        for word in words {
            assert!(self.stderr.contains(word), "{word:?} is not in: {}", self.stderr);
        }
    }
}

/// The dumps that a machine cannot run without.
pub(crate) fn dumps(machine: &str) -> Need {
    firmware(&spec(machine)).map(|_| PathBuf::new()).ok_or_else(|| format!("the {machine} ROMs"))
}

/// A built-in machine at power-on, with its preset memory.
pub(crate) fn power_on(machine: &str) -> Machine {
    let spec = spec(machine);
    let firmware = firmware(&spec).unwrap();
    Machine::new(spec, firmware, Memory::Preset).unwrap()
}

/// A built-in machine with images of a test's own in its sockets.
pub(crate) fn power_on_with(
    machine: &str,
    mut image_for: impl FnMut(&str, usize) -> Vec<u8>,
) -> Machine {
    let spec = spec(machine);
    let image = |socket: &glasstty_dumps::Socket| {
        let mut bytes = image_for(&socket.name, socket.size);
        bytes.resize(socket.size, 0);
        Image { socket: socket.name.clone(), bytes, source: Source::Unknown }
    };
    let images = spec.sockets.iter().map(image).collect();
    Machine::new(spec, Firmware { images }, Memory::Preset).unwrap()
}

/// Every case in `tests/cases/FILE.jsonl` must pass.
#[track_caller]
pub(crate) fn check_cases(machine: &str, file: &str) {
    let path = checkout().join(format!("tests/cases/{file}.jsonl"));
    Scratch::new().glasstty(&["check".as_ref(), machine.as_ref(), path.as_os_str()]).succeeded();
}

/// The rows of a JSON dump.
pub(crate) fn rows(dump: &Value) -> Vec<&str> {
    dump["rows"].as_array().unwrap().iter().map(|row| row.as_str().unwrap()).collect()
}

/// `count` lines that all differ, of lengths up to a full row less one.
pub(crate) fn numbered_lines(count: usize) -> Vec<String> {
    let text =
        |line: usize| ('!'..='~').cycle().skip(line).take(line * 31 % 74).collect::<String>();
    (0..count).map(|line| format!("{line:05}{}", text(line))).collect()
}

fn spec(machine: &str) -> Spec {
    Spec::find(Path::new(machine)).unwrap()
}

fn firmware(spec: &Spec) -> Option<Firmware> {
    Firmware::load(spec, &[], &SearchPath::new(&[]).ok()?).ok()
}
