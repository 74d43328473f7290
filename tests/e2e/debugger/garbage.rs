//! Seeded garbage and mutations of good input, for every parser. Each must be answered: with no
//! panic, and within limits of memory and processor time that only a runaway would reach.

use std::fs;
use std::process::Command;

use fastrand::Rng;
use glasstty_debug::Symbols;
use glasstty_testkit::{Suite, tests};
use serde_json::Value;

use super::{M68000, OPEN, each, parse};
use crate::support::{Scratch, power_on};

pub(super) fn add(suite: &mut Suite) {
    tests!(
        suite,
        [],
        garbage_expressions_are_answered,
        garbage_commands_are_answered,
        damaged_symbol_files_are_answered,
        damaged_elf_files_are_answered,
        a_damaged_labels_file_is_read_or_left_untouched,
    );
}

const LIMITS: &str = "ulimit -v 2000000; ulimit -t 120; exec \"$@\"";
const TERMS: &str = "0 1 2 63 64 255 0xffff 0x10000 4294967295 9223372036854775807 0x 1e300 \
    a hl pc $ main clock hits 'a' ' '\\ é \" \"\\x \"\\e[2J\" ( ) [ ] word[ long[ \
    + - * / % << >> && || ! ~ == = < & | ^ .. : # terminal.c:9";
const KEYWORDS: &str = "if after in last from to all byte blame cause start end limit read write \
    out port text key sent scanline nvm rom ram noise break paper battery vcd bus 1ms 1e18 <F1>";

/// One answer for each line, some of them errors and some not.
#[track_caller]
fn answers(scratch: &Scratch, machine: &str, lines: &[String]) -> Vec<Value> {
    scratch.write("commands", lines.join("\n"));
    let glasstty = scratch.command();
    let mut limited = Command::new("sh");
    limited.args(["-c", LIMITS, "sh"]).arg(glasstty.get_program()).current_dir(scratch.path(""));
    limited.envs(glasstty.get_envs().filter_map(|(name, value)| Some((name, value?))));
    limited.args(["debug", machine, "-x", "commands", "--json", "--seconds", "0.01"]);
    let output = limited.output().unwrap();
    let answers = parse(&String::from_utf8(output.stdout).unwrap());
    let unanswered = lines.get(answers.len());
    assert_eq!(unanswered, None, "{}", String::from_utf8_lossy(&output.stderr));
    let errors = answers.iter().filter(|answer| answer["error"].is_string()).count();
    assert!((1..answers.len()).contains(&errors), "{errors} errors");
    answers
}

fn babble(random: &mut Rng, words: &[&str], most: usize) -> String {
    let word = |random: &mut Rng| {
        [words[random.usize(..words.len())], ["", " ", " "][random.usize(..3)]].concat()
    };
    (0..random.usize(..=most)).map(|_| word(random)).collect()
}

/// A few bytes changed, dropped or repeated, or the end cut off.
fn mutated(random: &mut Rng, good: &[u8]) -> Vec<u8> {
    let mut bytes = good.to_vec();
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..=bytes.len());
        let end = bytes.len().min(at + random.usize(1..12));
        let replacement = match random.u8(..6) {
            0 => Vec::new(),
            1 => bytes[at..end].repeat(random.usize(2..40)),
            2 => b"FFFFFFFF".to_vec(),
            3 => vec![random.choice(*b"$:;#({}\n\r-.").unwrap()],
            4 => vec![random.u8(..)],
            _ => return bytes[..at].to_vec(),
        };
        bytes.splice(at..end, replacement);
    }
    bytes
}

fn garbage_expressions_are_answered() {
    let (mut random, terms) = (Rng::with_seed(1), TERMS.split(' ').collect::<Vec<_>>());
    let numbers = ["0", "-1", "64", "(1<<63)", "~(1<<63)", "[-1]", "long[0xffff]"];
    let operators = ["+", "-", "*", "/", "%", "<<", ">>", "&&", "||"];
    let sums = numbers.iter().flat_map(|left| operators.map(|sign| format!("{left} {sign}")));
    let sums = sums.flat_map(|start| numbers.map(|right| format!("{start} {right}")));
    let long = ["(", "-", "[", "1+", "x", "\"a\""].map(|piece| piece.repeat(20_000));
    let babbled = (0..600).map(|_| babble(&mut random, &terms, 7));
    let expressions = sums.chain(long).chain(["9".repeat(100_000)]).chain(babbled);
    answers(
        &Scratch::new(),
        OPEN,
        &expressions.map(|it| format!("print {it}")).collect::<Vec<_>>(),
    );
}

fn garbage_commands_are_answered() {
    let (mut random, scratch) = (Rng::with_seed(2), Scratch::new());
    // With no `/`, whatever is taken for a file's name is in the scratch folder.
    let words = TERMS.split(' ').chain(KEYWORDS.split(' ')).filter(|&word| word != "/");
    let words: Vec<&str> = words.collect();
    let usages = each(&scratch.debug(OPEN, &[], "help")[0]["commands"], "usage");
    let mut lines = Vec::new();
    for usage in usages.as_array().unwrap().iter().map(|usage| usage.as_str().unwrap()) {
        let name = usage.split(' ').next().unwrap();
        let edges = ["", "0 0", "0xffff 0xffff", "-1", "9223372036854775807"].map(str::to_owned);
        let operands = edges.into_iter().chain((0..10).map(|_| babble(&mut random, &words, 4)));
        // Costs are taken on a copy, which the limit on time does not bind.
        let is_tried = !["quit", "cost"].contains(&name);
        lines.extend(operands.filter(|_| is_tried).map(|operand| format!("{name} {operand}")));
    }
    random.shuffle(&mut lines);
    lines.splice(0..0, ["fault noise 1e18", "fault break 1e18"].map(str::to_owned));
    answers(&scratch, OPEN, &lines);
}

/// Loads each file, and then uses whatever was loaded.
fn load(machine: &str, files: impl Iterator<Item = Vec<u8>>) {
    let (scratch, mut lines) = (Scratch::new(), Vec::new());
    for (number, file) in files.enumerate() {
        scratch.write(&format!("file{number}"), file);
        lines.push(format!("symbols file{number}"));
    }
    lines.extend(
        ["dis 0 500", "names", "step 99", "stack", "profile", "list", "export out"]
            .map(str::to_owned),
    );
    for (answer, line) in answers(&scratch, machine, &lines).iter().zip(&lines) {
        let named = line.strip_prefix("symbols ").zip(answer["error"].as_str());
        assert!(named.is_none_or(|(file, error)| error.contains(file)), "{line}: {answer}");
    }
}

fn damaged_symbol_files_are_answered() {
    let (mut random, sdcc) = (Rng::with_seed(3), glasstty_roms::symbols(OPEN).unwrap());
    let sample = |text: &str| {
        let lines: Vec<&str> = text.split_inclusive('\n').collect();
        lines.iter().step_by(lines.len() / 40).copied().collect::<String>()
    };
    let list = "0x10 one ; note\ntwo = $20\nthree: equ 30h\nffffffff T four\n".to_owned();
    let samples = [sample(sdcc.cdb), sample(sdcc.noi), list];
    let files = (0..600).map(|round| match samples.get(round % 4) {
        Some(sample) => mutated(&mut random, sample.as_bytes()),
        None => (0..round).map(|_| random.u8(1..)).collect(),
    });
    load(OPEN, files);
}

/// Sizes and offsets are what do harm, so the headers at each end get most of the damage.
fn damaged_elf_files_are_answered() {
    let (mut random, good) = (Rng::with_seed(4), glasstty_roms::elf(M68000).unwrap());
    let files = (0..36).map(|round| {
        let mut file = good.to_vec();
        let (places, count) = match round % 3 {
            0 => (4..52, 2),
            1 => (good.len() - 600..good.len(), 6),
            _ => (52..good.len(), 300),
        };
        for _ in 0..count {
            file[random.usize(places.clone())] = [0, 0x7F, 0xFF, random.u8(..)][random.usize(..4)];
        }
        file
    });
    load(M68000, files);
}

fn a_damaged_labels_file_is_read_or_left_untouched() {
    let (mut random, scratch, machine) = (Rng::with_seed(5), Scratch::new(), power_on(OPEN));
    let mut symbols = Symbols::default();
    symbols.open_labels(&machine, &scratch.path("")).unwrap();
    let path = symbols.labels_path().unwrap().to_owned();
    for _ in 0..150 {
        let damaged = mutated(&mut random, include_bytes!("../../fixtures/1/program.labels"));
        fs::write(&path, &damaged).unwrap();
        let opened = symbols.open_labels(&machine, &scratch.path(""));
        let names: Vec<_> = symbols.iter().map(|(name, at)| (name.to_owned(), at)).collect();
        assert_eq!(symbols.set_comment(0x777, "new").is_ok(), opened.is_ok());
        if opened.is_ok() {
            symbols.open_labels(&machine, &scratch.path("")).unwrap();
            assert!(symbols.iter().map(|(name, at)| (name.to_owned(), at)).eq(names));
        } else {
            assert_eq!(fs::read(&path).unwrap(), damaged);
        }
    }
}
