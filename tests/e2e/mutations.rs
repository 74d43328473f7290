//! Seeded mutations of every file that a machine is made from. Each is refused, or runs.

use std::io::{Read, Write};
use std::time::Duration;
use std::{env, fs};

use ciborium::Value;
use fastrand::Rng;
use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use glasstty_compare::Format;
use glasstty_core::picture::Picture;
use glasstty_dumps::SearchPath;
use glasstty_machine::{Action, Firmware, Machine, Memory, NvmFile, Recording, Report, Spec};
use glasstty_testkit::{Suite, checkout, tests};

use crate::support::{Scratch, dumps, numbered_lines, power_on};

const EXTREMES: [u64; 9] = [0, 1, 31, 200, 255, 65_535, u32::MAX as u64, 1 << 50, u64::MAX - 1];

pub(crate) fn add(suite: &mut Suite) {
    for name in Spec::built_in_names() {
        let needs = [&dumps(name)];
        suite.test(&format!("mutated_states_of_{name}"), &needs, || mutated_states(name));
        suite.test(&format!("mutated_file_of_{name}"), &needs, || mutated_machine_file(name));
    }
    tests!(suite, [], mutated_recordings, mutated_nvm_files, mutated_captures);
}

/// `GLASSTTY_MUTATIONS` multiplies the number of seeds, for a longer search than CI's.
fn seeds(usual: u64) -> impl Iterator<Item = Rng> {
    let times = env::var("GLASSTTY_MUTATIONS").map_or(1, |times| times.parse().unwrap());
    (0..usual * times).map(Rng::with_seed)
}

fn mutated_states(name: &str) {
    let (scratch, machine) = (Scratch::new(), busy(name));
    machine.save(&scratch.path("state")).unwrap();
    refused_or_run(&scratch, name, "--load-state", "state");
}

fn mutated_recordings() {
    let (scratch, mut machine) = (Scratch::new(), power_on("hp2622a"));
    let mut recording = Recording::start(&mut machine);
    give_work(&mut machine);
    machine.run_script();
    recording.save(&mut machine, &scratch.path("tape")).unwrap();
    refused_or_run(&scratch, "hp2622a", "--replay", "tape");
}

fn refused_or_run(scratch: &Scratch, machine: &str, option: &str, file: &str) {
    let archive = Archive::open(&scratch.read(file));
    for mut random in seeds(6) {
        let (mutated, field) = archive.mutated(&mut random);
        scratch.write(file, mutated);
        let outcome =
            scratch.glasstty(&["run", machine, "--headless", option, file, "--seconds=+1.5"]);
        assert!(matches!(outcome.status, Some(0 | 2)), "{field}: {}", outcome.stderr);
    }
}

fn mutated_machine_file(name: &str) {
    let text = fs::read_to_string(checkout().join(format!("machines/{name}.toml"))).unwrap();
    let (scratch, dumps) = (Scratch::new(), SearchPath::new(&[]).unwrap());
    let is_start = |&at: &usize| text[..at].ends_with([' ', '[']);
    let numbers: Vec<usize> =
        text.match_indices(char::is_numeric).map(|(at, _)| at).filter(is_start).collect();
    for mut random in seeds(10) {
        let start = *random.choice(&numbers).unwrap();
        let rest = text[start..].trim_start_matches(|letter: char| letter.is_ascii_alphanumeric());
        let number = random.choice(EXTREMES).unwrap();
        let edited = format!("{}{number}{rest}", &text[..start]).into_bytes();
        scratch.write("my.toml", if random.bool() { edited } else { garbled(edited, &mut random) });
        let made = Spec::find(&scratch.path("my.toml")).and_then(|spec| {
            let firmware = Firmware::load(&spec, &[], &dumps)?;
            Machine::new(spec, firmware, Memory::Preset)
        });
        made.into_iter().for_each(exercise);
    }
}

fn mutated_nvm_files() {
    let (scratch, machine) = (Scratch::new(), power_on("hp2622a"));
    let open = || NvmFile::open(&scratch.path("nvm"), machine.spec());
    open().unwrap().attach(&machine).unwrap();
    let (sound, image) = (scratch.read("nvm"), machine.board().nvm().unwrap());
    for mut random in seeds(200) {
        scratch.write("nvm", garbled(sound.clone(), &mut random));
        if let Ok(Memory::Image(found)) = open().as_ref().map(NvmFile::memory) {
            assert_eq!(found, image, "damage went unnoticed");
        }
    }
}

fn mutated_captures() {
    let ttyrec = [&[1, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0][..], b"ab"].concat().repeat(3);
    let sound: [(Format, &[u8]); 4] = [
        (Format::Ttyrec, &ttyrec),
        (Format::Typescript, b"Script started on today\na\r\n\nScript done on today\n"),
        (Format::Asciicast, b"{\"version\": 2, \"width\": 80}\n[0.1, \"o\", \"a\\u001b\"]\n"),
        (Format::Asciicast, b"{\"version\": 3, \"term\": {}}\n# note\n[0.1, \"o\", \"a\"]\n"),
    ];
    for mut random in seeds(2000) {
        let (format, file) = random.choice(sound).unwrap();
        let file = garbled(file.to_vec(), &mut random);
        let length = file.len();
        let bytes = format.host_bytes("capture".as_ref(), file, None);
        assert!(bytes.map_or(0, |bytes| bytes.len()) <= 3 * length);
    }
}

/// A machine with characters on the wire, a key down and more of both to come.
fn busy(name: &str) -> Machine {
    let mut machine = power_on(name);
    machine.run_script();
    give_work(&mut machine);
    machine.run_for(Duration::from_millis(60));
    machine
}

fn give_work(machine: &mut Machine) {
    machine.press(&machine.spec().keyboard.character('A').unwrap());
    machine.enqueue(Action::Send(format!("\x07{}", numbered_lines(4).join("\r\n")).into_bytes()));
}

fn exercise(mut machine: Machine) {
    machine.enqueue(Action::Send(b"more\x07\r\n".to_vec()));
    machine.spec().keyboard.character('b').iter().for_each(|chord| machine.press(chord));
    machine.run_for(Duration::from_millis(300));
    machine.step(&mut Vec::new());
    machine.board().draw(&mut Picture::default());
    Report::of(&machine);
}

/// A few bytes changed, dropped or doubled, and perhaps the end cut off.
fn garbled(mut bytes: Vec<u8>, random: &mut Rng) -> Vec<u8> {
    for _ in 0..random.u8(1..4) {
        let at = random.usize(..bytes.len());
        match random.u8(..8) {
            0 => bytes.truncate(at + 1),
            1 | 2 if bytes.len() > 1 => _ = bytes.remove(at),
            3 | 4 => bytes.insert(at, bytes[at]),
            _ => bytes[at] = random.u8(..),
        }
    }
    bytes
}

/// A state or a recording, opened up so that a change gets past its checksum.
struct Archive {
    heading: Vec<u8>,
    contents: Value,
}

impl Archive {
    fn open(file: &[u8]) -> Self {
        let (heading, packed) = file.split_at(1 + file.iter().position(|&it| it == b'\n').unwrap());
        let mut cbor = Vec::new();
        GzDecoder::new(packed).read_to_end(&mut cbor).unwrap();
        Self { heading: heading.into(), contents: ciborium::from_reader(&*cbor).unwrap() }
    }

    /// The file with one field changed, and that field's name.
    fn mutated(&self, random: &mut Rng) -> (Vec<u8>, String) {
        let mut contents = self.contents.clone();
        let mut path = String::new();
        while !mutate(&mut contents, random, &mut path) {
            path.clear();
        }
        let mut cbor = Vec::new();
        ciborium::into_writer(&contents, &mut cbor).unwrap();
        let mut packer = GzEncoder::new(self.heading.clone(), Compression::none());
        (packer.write_all(&cbor).and_then(|()| packer.finish()).unwrap(), path)
    }
}

/// Changes one thing at the end of a random walk. Returns false if the walk led nowhere.
fn mutate(value: &mut Value, random: &mut Rng, path: &mut String) -> bool {
    match value {
        Value::Map(fields) if !fields.is_empty() => {
            let weights: Vec<usize> = fields.iter().map(|(_, field)| weight(field)).collect();
            let tickets = weights.into_iter().enumerate().flat_map(|(at, count)| vec![at; count]);
            let (name, field) = &mut fields[random.choice(tickets.collect::<Vec<_>>()).unwrap()];
            *path += &format!(".{}", name.as_text().unwrap_or("?"));
            return mutate(field, random, path);
        }
        Value::Array(items) if !items.is_empty() => match random.usize(..items.len() * 5 / 4 + 1) {
            index if index < items.len() => return mutate(&mut items[index], random, path),
            _ => items.truncate(random.usize(..items.len())),
        },
        Value::Integer(number) => *number = random.choice(EXTREMES).unwrap().into(),
        Value::Bool(flag) => *flag ^= true,
        Value::Bytes(bytes) if random.bool() => bytes.truncate(bytes.len() / 2),
        Value::Bytes(bytes) => random.fill(bytes),
        _ => return false,
    }
    true
}

/// How many fields it has, with all the items of a list as one.
fn weight(value: &Value) -> usize {
    match value {
        Value::Map(fields) => fields.iter().map(|(_, field)| weight(field)).sum::<usize>().max(1),
        Value::Array(items) => items.first().map_or(1, weight),
        _ => 1,
    }
}
