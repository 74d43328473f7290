//! pyte, in a Python that stays running.

use std::env;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::program::Program;
use super::{Failure, Follower, Identity, Opened, Size, Streaming, cursor_within, missing};
use crate::{Aspects, Dump, Error, View};

const REMEDY: &str = "`apt install python3-pyte` or `pip install pyte`";

/// Prints pyte's version, and whether it knows blinking. Then `!` restarts it, and any other line
/// is host bytes in base 64, to be answered with a dump.
const BRIDGE: &str = r#"
import sys
sys.path = [place for place in sys.path if place]
import base64, json, pyte
rows, columns = map(int, sys.argv[1:])
names = dict(bold="bold", underscore="underline", reverse="inverse", blink="blink")
try:
    from importlib.metadata import version
    release = version("pyte")
except Exception:
    release = ""
print(json.dumps([release, hasattr(pyte.screens.Char, "blink")]), flush=True)
for line in sys.stdin:
    if line == "!\n":
        screen, sent = pyte.Screen(columns, rows), []
        screen.write_process_input = sent.append
        stream = pyte.ByteStream(screen)
        continue
    stream.feed(base64.b64decode(line))
    # Reading a row that is absent would create it, and pyte's editing depends on which exist.
    cell_at = lambda y, x: screen.buffer[y][x] if y in screen.buffer else screen.default_char
    grid = [[cell_at(y, x) for x in range(screen.columns)] for y in range(rows)]
    styles = {cell: [names[n] for n in names if getattr(cell, n, 0)] for cell in set().union(*grid)}
    print(json.dumps(dict(
        rows=["".join(cell.data for cell in row) for row in grid], columns=screen.columns,
        cursor=[min(max(at, 0), 65535) for at in (screen.cursor.y, screen.cursor.x)], sent="".join(sent),
        enhancements=[dict(row=y, column=x, length=1, **{"with": styles[cell]})
                      for y, row in enumerate(grid) for x, cell in enumerate(row) if styles[cell]])), flush=True)
"#;

/// Takes the first Python on `PATH` that has pyte, since a private one often hides the system's.
pub(super) fn open(size: Size, deadline: Instant) -> Result<Opened, Error> {
    let path = env::var_os("PATH").unwrap_or_default();
    let name = if cfg!(windows) { "python.exe" } else { "python3" };
    let pythons = env::split_paths(&path).map(|folder| folder.join(name));
    let mut failure = Failure::Absent(format!("there is no `{name}` on PATH"));
    for python in pythons.filter(|python| python.is_file()) {
        let mut pyte = Pyte { python, size, blinks: false, program: None };
        match pyte.start(deadline) {
            Ok(version) => {
                let title = format!("pyte {version}").trim_end().to_owned();
                return Ok((Follower::boxed(pyte), Identity::program("pyte", title)));
            }
            Err(Failure::Crashed(cause)) => failure = Failure::Absent(cause),
            Err(other) => failure = other,
        }
    }
    Err(missing("pyte", &failure, REMEDY))
}

struct Pyte {
    python: PathBuf,
    size: Size,
    blinks: bool,
    /// `None` after a failure.
    program: Option<Program>,
}

impl Pyte {
    /// Returns pyte's version.
    fn start(&mut self, deadline: Instant) -> Result<String, Failure> {
        let size = [self.size.rows.to_string(), self.size.columns.to_string()];
        let mut program =
            Program::start(Command::new(&self.python).args(["-c", BRIDGE]).args(size))?;
        let version;
        (version, self.blinks) = answer(&mut program, deadline)?;
        self.program = Some(program);
        Ok(version)
    }
}

fn answer<T: serde::de::DeserializeOwned>(
    program: &mut Program,
    deadline: Instant,
) -> Result<T, Failure> {
    serde_json::from_slice(&program.line(deadline)?)
        .map_err(|cause| Failure::Unreadable(cause.to_string()))
}

impl Streaming for Pyte {
    fn restart(&mut self, deadline: Instant) -> Result<(), Failure> {
        if self.program.is_none() {
            self.start(deadline)?;
        }
        self.program.iter().for_each(|program| program.send(b"!\n".to_vec()));
        Ok(())
    }

    fn feed(&mut self, bytes: &[u8], deadline: Instant) -> Result<View, Failure> {
        let mut program = self.program.take().ok_or(Failure::Crashed("it has ended".into()))?;
        program.send((BASE64_STANDARD.encode(bytes) + "\n").into_bytes());
        let mut dump: Dump = answer(&mut program, deadline)?;
        self.program = Some(program);

        let columns = dump.columns.unwrap_or(self.size.columns);
        dump.cursor = dump.cursor.and_then(|[row, column]| cursor_within(row, column, columns));
        let mut view = View::of_dump(dump, self.size.rows, columns);
        view.reported.remove(Aspects::HALF_BRIGHT);
        view.reported.set(Aspects::BLINK, self.blinks);
        Ok(view)
    }
}
