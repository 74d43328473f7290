//! `cargo xtask latency`: how soon the window answers, and what it costs when idle.
//!
//! It runs the real window on an X server of its own, presses real keys, and notes when each line
//! of the program's `-vv` log arrives. Xvfb draws in software, so painting is timed apart.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::{Duration, Instant};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

const KEYS: &str = "abcdefghijklmnopqrstu";
/// No multiple of a frame, and too brief for a key to repeat.
const KEY_INTERVAL_MS: &str = "307";
const IDLE_SPAN: Duration = Duration::from_secs(5);
const SMALL_WINDOW: &str = "format = 1\nplain = true\nkeyboard = false\nwindow = [720.0, 540.0]\n";
const PATIENCE: Duration = Duration::from_secs(30);

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The glasstty to measure, such as target/release/glasstty
    program: PathBuf,
    /// The machines to measure
    #[arg(default_values = ["hp2626a", "hp2621b"])]
    machines: Vec<String>,
    /// Starts of each; the median counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
    runs: u8,
    /// Use a small, plain window, which is quick to paint in software
    #[arg(long)]
    small: bool,
}

/// A line of the log.
#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Pressed,
    /// The window was given a frame with so many characters from the host on its first row.
    View(usize),
    Painted,
    /// Milliseconds in the firmware and on the line, and in a frame.
    Echo(f64, f64),
}

/// A process that is ended when dropped.
struct Owned(Child);

impl Drop for Owned {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

struct Window {
    process: Owned,
    started: Instant,
    log: Receiver<(Instant, Sign)>,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let (_server, display) = start_server()?;
    let scratch = tempfile::tempdir()?;
    if options.small {
        fs::create_dir(scratch.path().join("glasstty"))?;
        fs::write(scratch.path().join("glasstty/preferences.toml"), SMALL_WINDOW)?;
    }
    println!(
        "| Machine | First picture | Prompt | Echo | Firmware and line | The rest | Painting \
         | Idle emulation | Idle, in all | Needless repaints |\n|{}",
        "---|".repeat(10)
    );
    for machine in &options.machines {
        let mut command = Command::new(&options.program);
        command.args(["run", machine, "-vv"]);
        // The window gets the user's dumps, but not their preferences.
        command.env("XDG_DATA_HOME", scratch.path()).env("GLASSTTY_ROMS", dumps(scratch.path()));
        command.envs([("DISPLAY", display.as_str()), ("SHELL", "/bin/sh"), ("PS1", "$ ")]);
        command.env_remove("WAYLAND_DISPLAY");
        let (mut pictures, mut prompts, mut last) = (Vec::new(), Vec::new(), None);
        for _ in 0..options.runs {
            drop(last.take());
            let window = Window::open(&mut command)?;
            let (picture, prompt) = window.time_start()?;
            pictures.push(picture);
            prompts.push(prompt);
            last = Some(window);
        }
        let window = last.context("no run was made")?;
        let (echo, idle) = (window.time_echo(&display)?, window.watch_idle()?);
        let [picture, prompt] = [pictures, prompts].map(|times| median(times) / 1000.0);
        println!("| `{machine}` | {picture:.2} s | {prompt:.2} s | {echo} | {idle} |");
    }
    Ok(())
}

fn dumps(otherwise: &Path) -> PathBuf {
    let set = |name| env::var_os(name).map(PathBuf::from);
    let data = set("XDG_DATA_HOME").or_else(|| Some(set("HOME")?.join(".local/share")));
    let folder = data.map(|data| data.join("glasstty/roms")).filter(|folder| folder.is_dir());
    set("GLASSTTY_ROMS").or(folder).unwrap_or_else(|| otherwise.into())
}

fn start_server() -> Result<(Owned, String)> {
    let mut command = Command::new("Xvfb");
    command.args([
        "-displayfd",
        "1",
        "-screen",
        "0",
        "1920x1200x24",
        "-nolisten",
        "tcp",
        "-noreset",
    ]);
    let started = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
    let mut server = Owned(started.context("cannot run Xvfb; install xvfb and xdotool")?);
    let mut number = String::new();
    BufReader::new(server.0.stdout.take().context("Xvfb has no output")?).read_line(&mut number)?;
    ensure!(!number.is_empty(), "Xvfb did not start");
    Ok((server, format!(":{}", number.trim())))
}

impl Window {
    fn open(command: &mut Command) -> Result<Self> {
        let started = Instant::now();
        let spawned = command.stdin(Stdio::null()).stderr(Stdio::piped()).spawn();
        let mut process = Owned(spawned.with_context(|| format!("cannot run {command:?}"))?);
        let lines = BufReader::new(process.0.stderr.take().context("there is no log")?).lines();
        let (outlet, log) = channel();
        thread::spawn(move || {
            for line in lines.map_while(Result::ok) {
                if line.starts_with("error: ") {
                    eprintln!("{line}");
                }
                sign(&line).map(|sign| outlet.send((Instant::now(), sign)));
            }
        });
        Ok(Self { process, started, log })
    }

    fn next(&self) -> Result<(Instant, Sign)> {
        self.log.recv_timeout(PATIENCE).context("the window has ended, or fallen silent")
    }

    /// Milliseconds to the first painting, and to the first with the shell's prompt.
    fn time_start(&self) -> Result<(f64, f64)> {
        let (mut picture, mut prompted) = (None, false);
        loop {
            ensure!(self.started.elapsed() < PATIENCE, "no prompt was shown");
            match self.next()? {
                (_, Sign::View(written)) => prompted = written > 0,
                (at, Sign::Painted) => {
                    let now = milliseconds(self.started, at);
                    let picture = *picture.get_or_insert(now);
                    if prompted {
                        return Ok((picture, now));
                    }
                }
                _ => {}
            }
        }
    }

    /// The medians from a key to the frame with its echo, of the parts of that, and of painting it.
    fn time_echo(&self, display: &str) -> Result<String> {
        let mut typist = Command::new("xdotool");
        typist.env("DISPLAY", display).args(["search", "--sync", "--name", "glasstty"]);
        typist.args(["windowfocus", "--sync", "sleep", "0.5"]);
        typist.args(["type", "--window", "0", "--delay", KEY_INTERVAL_MS, KEYS]);
        ensure!(typist.status().context("cannot run xdotool")?.success(), "xdotool failed");
        thread::sleep(Duration::from_secs(1));

        let log: Vec<_> = self.log.try_iter().collect();
        let [mut echoes, mut own, mut frames, mut painting] = [const { Vec::new() }; 4];
        let presses = log.iter().enumerate().filter(|(_, (_, sign))| *sign == Sign::Pressed);
        // The prompt is the first character.
        for ((index, &(pressed, _)), written) in presses.zip(2..) {
            let mut later = log[index..].iter();
            let times = later.clone().find_map(|&(_, sign)| match sign {
                Sign::Echo(own, frame) => Some((own, frame)),
                _ => None,
            });
            let shown = later.find(|(_, sign)| matches!(*sign, Sign::View(it) if it >= written));
            let painted = later.find(|(_, sign)| *sign == Sign::Painted);
            let (((spent, frame), &(shown, _)), &(painted, _)) =
                times.zip(shown).zip(painted).context("a key was not echoed")?;
            echoes.push(milliseconds(pressed, shown));
            own.push(spent);
            frames.push((milliseconds(pressed, shown) - spent) / frame);
            painting.push(milliseconds(shown, painted));
        }
        ensure!(echoes.len() == KEYS.len(), "{} of {} keys arrived", echoes.len(), KEYS.len());
        let [echo, own, frames, painting] = [echoes, own, frames, painting].map(median);
        Ok(format!("{echo:.0} ms | {own:.0} ms | {frames:.1} frames | {painting:.0} ms"))
    }

    /// The share of a core that the machine's thread takes and that all do, and how many of the
    /// repaints had no new frame to show.
    fn watch_idle(&self) -> Result<String> {
        let before = self.processor_times()?;
        self.log.try_iter().for_each(drop);
        thread::sleep(IDLE_SPAN);
        let after = self.processor_times()?;
        let [machine, all] =
            [0, 1].map(|it| 100.0 * (after[it] - before[it]) / IDLE_SPAN.as_secs_f64());
        let signs: Vec<_> = self.log.try_iter().map(|(_, sign)| sign).collect();
        let needless = signs.windows(2).filter(|pair| *pair == [Sign::Painted; 2]).count();
        let painted = signs.iter().filter(|&&sign| sign == Sign::Painted).count();
        Ok(format!("{machine:.1}% | {all:.1}% | {needless} of {painted}"))
    }

    /// The seconds for which the machine's thread has run, and all threads.
    fn processor_times(&self) -> Result<[f64; 2]> {
        let mut times = [0.0; 2];
        for task in fs::read_dir(format!("/proc/{}/task", self.process.0.id()))? {
            let task = task?.path();
            let figures = fs::read_to_string(task.join("schedstat"))?;
            let seconds = figures.split(' ').next().unwrap_or_default().parse::<f64>()? / 1e9;
            times[0] +=
                if fs::read_to_string(task.join("comm"))? == "machine\n" { seconds } else { 0.0 };
            times[1] += seconds;
        }
        Ok(times)
    }
}

fn sign(line: &str) -> Option<Sign> {
    let numbers: Vec<usize> = line.split(' ').filter_map(|word| word.parse().ok()).collect();
    match (line.split(' ').next()?, numbers.as_slice()) {
        ("pressed", []) => Some(Sign::Pressed),
        ("painted", []) => Some(Sign::Painted),
        ("view:", &[written, received]) => Some(Sign::View(written.min(received))),
        ("echo:", &[own, frame]) => Some(Sign::Echo(own as f64 / 1e3, frame as f64 / 1e3)),
        _ => None,
    }
}

fn milliseconds(from: Instant, to: Instant) -> f64 {
    (to - from).as_secs_f64() * 1e3
}

fn median(mut figures: Vec<f64>) -> f64 {
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}
