//! The `glasstty` command.

mod bench;
mod check;
mod compare;
mod completions;
mod console;
mod debug;
mod front_end;
mod machines;
mod notation;
mod options;
mod roms;
mod run;
mod steps;
mod window;

use std::process::ExitCode;

use clap::{ArgAction, Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  glasstty                     a terminal, with your shell in it
  glasstty machines
  glasstty run hp2392a --port 1=telnet:localhost:2323
  glasstty run hp2621b --headless -- ls -l /
  glasstty debug hp2626a
  glasstty compare vt100 --against tmux typescript
  glasstty roms add ~/Downloads/vt100.zip

`glasstty COMMAND --help` has each command's options and more examples.";

#[derive(Parser)]
#[command(version, about, after_help = EXAMPLES)]
struct Cli {
    /// Say more on standard error; repeat for more still
    #[arg(short, long, global = true, action = ArgAction::Count)]
    verbose: u8,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run a machine
    Run(Box<run::Run>),
    /// Find where another terminal emulator departs from a machine
    Compare(Box<compare::Compare>),
    /// Print the host's bytes from a typescript, ttyrec, asciicast or recording
    Extract(compare::Extract),
    /// Debug a machine's firmware, forwards and backwards
    Debug(Box<debug::Debug>),
    /// Run cases against a machine and report those that fail
    Check(check::Check),
    /// List the machines, or one machine's options and keys
    Machines(machines::Machines),
    /// Show which ROM dumps are found and which are missing, or file them away
    Roms(roms::Roms),
    /// Measure how fast a machine runs, with every frame drawn
    Bench(Box<bench::Bench>),
    /// Print a script that makes your shell complete glasstty's commands
    Completions(completions::Completions),
}

/// How a command that could be carried out ended.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Success = 0,
    /// There was a difference, a case failed, or awaited text never came.
    Failure = 1,
}

fn main() -> ExitCode {
    let cli = Cli::parse_from(front_end::arguments());
    console::start_logging(cli.verbose);
    let verdict = match cli.command {
        Command::Run(command) => command.execute(),
        Command::Compare(command) => command.execute(),
        Command::Extract(command) => command.execute(),
        Command::Debug(command) => command.execute(),
        Command::Check(command) => command.execute(),
        Command::Machines(command) => command.execute(),
        Command::Roms(command) => command.execute(),
        Command::Bench(command) => command.execute(),
        Command::Completions(command) => command.execute(),
    };
    verdict.map_or_else(
        |error| {
            log::error!("{error:#}");
            ExitCode::from(2)
        },
        |verdict| ExitCode::from(verdict as u8),
    )
}
