//! `--tui`, on a pseudo-terminal whose other side is a private tmux.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use glasstty_testkit::{Suite, program, tests};

use crate::support::{Scratch, dumps};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);
/// Runs the command between two readings of the terminal's modes, and then stays for a look.
const WRAPPER: &str = r#"stty -g >before; sh -c 'echo $$ >pid; exec "$@"' sh "$@"
    status=$?; stty -g >after; echo "left with $status"; exec cat"#;

pub(crate) fn add(suite: &mut Suite) {
    let tmux = program("tmux");
    tests!(
        suite,
        [],
        tui_needs_a_terminal,
        with_nobody_watching_the_first_screen_is_printed,
        with_nobody_watching_gdb_is_waited_for,
    );
    tests!(
        suite,
        [tmux],
        keys_and_pastes_arrive_and_the_menu_leads_out,
        signals_give_the_terminal_back,
        a_hang_up_still_writes_the_outputs,
        an_ended_link_is_reported_and_reconnects,
        a_small_terminal_follows_the_cursor,
    );
    tests!(suite, [tmux, dumps("vt100")], the_vt100_shows_enhancements_lamps_bell_and_set_up);
}

struct Pane(Scratch);

impl Pane {
    fn start(columns: u16, rows: u16, arguments: &[&str]) -> Self {
        let pane = Self(Scratch::new());
        let (columns, rows) = (columns.to_string(), rows.to_string());
        let session = ["new-session", "-d", "-x", &columns, "-y", &rows, "sh", "-c", WRAPPER, "sh"];
        let command = [env!("CARGO_BIN_EXE_glasstty"), "run", "--tui"];
        pane.tmux(&[&session[..], &command, arguments].concat());
        pane
    }

    fn tmux(&self, arguments: &[&str]) -> String {
        let (mut tmux, model) = (Command::new("tmux"), self.0.command());
        tmux.envs(model.get_envs().filter_map(|(name, value)| Some((name, value?))));
        tmux.current_dir(self.0.path("")).env("LC_ALL", "C.UTF-8").env_remove("TMUX");
        let output = tmux.args(["-f", "/dev/null", "-S", "socket"]).args(arguments).output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    }

    fn press(&self, keys: &[&str]) {
        self.tmux(&[&["send-keys"], keys].concat());
    }

    fn signal(&self, name: &str) {
        let id = String::from_utf8(self.0.read("pid")).unwrap();
        let kill = Command::new("sh").args(["-c", "kill -s $0 $1", name, id.trim()]).status();
        assert!(kill.unwrap().success());
    }

    /// Waits until tmux's answer to a question holds `text`, and returns that answer.
    #[track_caller]
    fn until(&self, question: &[&str], text: &str) -> String {
        let start = Instant::now();
        loop {
            let answer = self.tmux(question);
            if answer.contains(text) {
                return answer;
            }
            assert!(start.elapsed() < PATIENCE, "no {text:?} in:\n{answer}");
            thread::sleep(Duration::from_millis(50));
        }
    }

    #[track_caller]
    fn shows(&self, text: &str) -> String {
        self.until(&["capture-pane", "-p"], text)
    }

    #[track_caller]
    fn is_given_back(&self) {
        self.shows("left with 0");
        assert_eq!(self.0.read("before"), self.0.read("after"));
        let modes = self.tmux(&["display", "-p", "#{alternate_on} #{cursor_flag} #{wrap_flag}"]);
        assert_eq!(modes, "0 1 1\n");
    }
}

impl Drop for Pane {
    fn drop(&mut self) {
        self.tmux(&["kill-server"]);
    }
}

fn tui_needs_a_terminal() {
    Scratch::new().glasstty(&["run", "hp2621b", "--tui"]).refused(&["--tui needs", "--headless"]);
}

fn with_nobody_watching_the_first_screen_is_printed() {
    let scratch = Scratch::new();
    let output = scratch.command().args(["--", "echo", "booted"]).output().unwrap();
    assert!(output.status.success() && output.stdout.starts_with(b"booted\n"), "{output:?}");
    assert!(String::from_utf8_lossy(&output.stderr).contains("no display or terminal"));
}

fn with_nobody_watching_gdb_is_waited_for() {
    let scratch = Scratch::new();
    let mut command = scratch.command();
    command.args(["--port", "1=none", "--gdb", "0", "--dump", "json"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut notice = String::new();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut notice).unwrap();
    let mut gdb = TcpStream::connect(notice.split_whitespace().last().unwrap()).unwrap();
    // The remote protocol's `kill`.
    gdb.write_all(b"$k#6b").unwrap();
    let dump = child.wait_with_output().unwrap().stdout;
    let dump: serde_json::Value = serde_json::from_slice(&dump).unwrap();
    assert_eq!(dump["emulated_seconds"], 0.0);
}

fn keys_and_pastes_arrive_and_the_menu_leads_out() {
    let script =
        "trap 'echo $((6*7))' INT; echo ready; while :; do read it && echo \"[$it]\"; done";
    let pane = Pane::start(80, 30, &["hp2621b", "--", "sh", "-c", script]);
    assert!(pane.shows("ready\n").contains("HP 2621B (reconstruction)"));
    pane.shows("Ctrl-] menu, then q to quit");
    pane.press(&["Hi!x", "BSpace", "Enter"]);
    pane.shows("[Hi!]");

    let text = "The \"quick\" {brown} f0x <jumps> ~ALL~ 1000";
    pane.tmux(&["set-buffer", &format!("{text}\n")]);
    pane.tmux(&["paste-buffer", "-p"]);
    pane.shows(&format!("[{text}]"));

    pane.press(&["C-]"]);
    pane.shows("b  Break");
    pane.press(&["b"]);
    pane.shows("42\n");
    pane.press(&["C-]", "z"]);
    pane.shows("Paused. Ctrl-] then p continues");
    // The terminal may be back in the middle of a keystroke, which it then sends again.
    pane.press(&["C-]", "p", "C-u", "onward", "Enter"]);
    pane.shows("[onward]");
    pane.press(&["C-]", "q"]);
    pane.is_given_back();
}

fn signals_give_the_terminal_back() {
    for signal in ["TERM", "HUP", "INT"] {
        let pane = Pane::start(80, 30, &["hp2621b", "--port", "1=none"]);
        pane.shows("Ctrl-] menu");
        pane.signal(signal);
        pane.is_given_back();
    }
}

fn a_hang_up_still_writes_the_outputs() {
    let pane = Pane::start(80, 30, &["hp2621b", "--port", "1=none", "--save-state", "state"]);
    pane.shows("Ctrl-] menu");
    pane.tmux(&["kill-server"]);
    let start = Instant::now();
    while !pane.0.path("state").exists() {
        assert!(start.elapsed() < PATIENCE, "no state was saved");
        thread::sleep(Duration::from_millis(50));
    }
}

fn an_ended_link_is_reported_and_reconnects() {
    let pane = Pane::start(80, 30, &["hp2621b", "--port", "1=exec:echo run; exit 3"]);
    pane.shows("The program exited with status 3. Ctrl-] then r reconnects");
    pane.press(&["C-]", "r"]);
    pane.shows("run\nrun\n");

    let pane = Pane::start(80, 30, &["hp2621b", "--port", "1=serial:absent"]);
    pane.shows("Cannot open the link serial:absent");
}

fn a_small_terminal_follows_the_cursor() {
    let pane = Pane::start(70, 10, &["hp2621b", "--", "sh", "-c", "seq 101 120; exec cat"]);
    pane.shows("needs 80x25");
    pane.press(&["z"]);
    assert!(!pane.shows("120\nz").contains("101"));
    pane.press(&["-N", "20", "M-Up"]);
    pane.shows("101");
    for (columns, rows) in [("1", "1"), ("80", "30")] {
        pane.tmux(&["resize-window", "-x", columns, "-y", rows]);
        pane.press(&["C-]", "Down", "C-]", "y"]);
    }
    assert!(pane.shows("HP 2621B").starts_with("101\n"));
}

fn the_vt100_shows_enhancements_lamps_bell_and_set_up() {
    let host =
        r"printf '\033[7minverse\033[m \033(0lqk\033(B\n\033#3Tall\n\033#4Tall\n\033[2q\a'; cat";
    let pane = Pane::start(80, 30, &["vt100", "--", "sh", "-c", host]);
    pane.shows("[L2]");
    pane.shows("inverse ┌─┐\nT a l l\n\n");
    pane.until(&["capture-pane", "-pe"], "\x1B[7minverse");
    pane.until(&["display", "-p", "#{window_bell_flag}"], "1");
    pane.press(&["F9"]);
    pane.shows("S E T - U P   A");
}
