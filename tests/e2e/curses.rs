//! Random ncurses sessions must end on the screen that ncurses believes it drew.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use glasstty_testkit::{Need, Suite, checkout};

use crate::support::{Scratch, dumps, rows};

/// Each machine, and whether its terminfo entry draws `A_REVERSE` as inverse video.
const MACHINES: &[(&str, bool)] = &[
    ("hp2626a", false),
    ("hp2392a", false),
    ("vt100", true),
    ("h19", true),
    ("hp2621b", true),
    ("hp2622a", true),
    ("hp200-ite", false),
    ("concept-avt", true),
];
/// Machines that must also work with the entry of this name that ncurses carries.
const STOCK_ENTRIES: &[(&str, &str)] = &[("hp2621b", "hp2621b"), ("hp2392a", "hp2392")];

static PROGRAM: LazyLock<Need> = LazyLock::new(compile);

pub(crate) fn add(suite: &mut Suite) {
    // GLASSTTY_SESSIONS asks for a longer search.
    let sessions = std::env::var("GLASSTTY_SESSIONS").map_or(3, |count| count.parse().unwrap());
    for &(machine, reverses) in MACHINES {
        suite.test(
            &format!("random_ncurses_sessions_on_{machine}"),
            &[&dumps(machine), &PROGRAM],
            move || {
                (1..=sessions).for_each(|seed| session(machine, &[], reverses, seed));
            },
        );
    }
    for &(machine, term) in STOCK_ENTRIES {
        let name = format!("random_ncurses_sessions_with_the_stock_{term}_entry");
        suite.test(&name, &[&stock_entry(term), &PROGRAM], move || {
            let env = ["env", "-u", "TERMINFO", &format!("TERM={term}")];
            (1..=sessions).for_each(|seed| session(machine, &env, false, seed));
        });
    }
    for term in ["avt-ns", "avt"] {
        let name = format!("random_ncurses_sessions_with_the_stock_{term}_entry");
        suite.test(&name, &[&stock_entry(term), &PROGRAM], move || {
            let init = after_init(term);
            let launcher = init.each_ref().map(String::as_str);
            (1..=sessions).for_each(|seed| session("concept-avt", &launcher, true, seed));
        });
    }
}

/// Runs the command that follows with a stock entry that needs `tput init`.
pub(crate) fn after_init(term: &str) -> [String; 4] {
    let script = format!(r#"unset TERMINFO; export TERM={term}; tput init; exec "$@""#);
    ["sh".into(), "-c".into(), script, "sh".into()]
}

pub(crate) fn stock_entry(term: &str) -> Need {
    let found = Command::new("infocmp").arg(term).env_remove("TERMINFO").output();
    let found = found.is_ok_and(|output| output.status.success());
    found.then(PathBuf::new).ok_or_else(|| format!("ncurses's {term} entry"))
}

fn compile() -> Need {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random_session");
    let compiler = |source: PathBuf, output: &Path| {
        let mut command = Command::new("cc");
        command.arg(source).arg("-o").arg(output).arg("-lncurses").output()
    };
    // A probe tells an absent library from a mistake in the program.
    let scratch = Scratch::new();
    scratch.write("probe.c", "#include <curses.h>\nint main(void) { return endwin(); }\n");
    if !compiler(scratch.path("probe.c"), &scratch.path("probe"))
        .is_ok_and(|probe| probe.status.success())
    {
        return Err("a C compiler and ncurses".into());
    }
    let built = compiler(checkout().join("tests/e2e/random_session.c"), &program).unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    Ok(program)
}

fn session(machine: &str, launcher: &[&str], reverses: bool, seed: u32) {
    let scratch = Scratch::new();
    let program = PROGRAM.as_ref().unwrap().to_str().unwrap();
    let dump = scratch
        .run(machine, &[&["--"], launcher, &[program, &seed.to_string(), "believed"]].concat());
    let believed = String::from_utf8(scratch.read("believed")).unwrap();
    let believed: Vec<&str> = believed.lines().map(str::trim_end).collect();

    let height = rows(&dump).len();
    assert_eq!(rows(&dump), believed[..height], "seed {seed}");
    assert_eq!(dump["cursor"].to_string(), believed[2 * height], "seed {seed}");
    assert_eq!((&dump["overruns"], &dump["undelivered"]), (&0.into(), &0.into()), "seed {seed}");

    let mut reversed = vec![String::new(); height];
    for span in dump["enhancements"].as_array().unwrap() {
        let [row, column, length] =
            ["row", "column", "length"].map(|field| span[field].as_u64().unwrap() as usize);
        if let Some(marks) = reversed.get_mut(row) {
            *marks = format!("{marks:column$}{}", "#".repeat(length));
        }
    }
    if reverses {
        assert_eq!(reversed, believed[height..2 * height], "seed {seed}");
    }
}
