//! `--send`, `--demo`, `--type`, `--until-text` and `--wait`, which keep the order that they were given in.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use glasstty_machine::{Action, Patience, Spec};

use crate::notation;

const SEND_LIMIT_MIB: u64 = 256;

#[derive(Clone, Debug)]
enum Step {
    Send(PathBuf),
    Demo,
    Type(String),
    UntilText(String),
    Wait(Duration),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Steps(Vec<Step>);

impl Steps {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Reads the files and the keys, so that a mistake in any is found before anything runs.
    pub(crate) fn actions(&self, spec: &Spec, patience: Patience) -> Result<Vec<Action>> {
        let action = |step: &Step| {
            Ok(match step {
                Step::Send(path) => Action::send_file(path, SEND_LIMIT_MIB)?,
                Step::Demo => Action::Send(spec.demonstration().with_context(|| {
                    format!("{} has no demonstration; try `glasstty run hp2626a --demo`", spec.name)
                })?),
                Step::Type(text) => Action::Type(spec.keyboard.chords(text).context("--type")?),
                Step::UntilText(text) => Action::AwaitText(text.clone(), patience),
                Step::Wait(span) => Action::Wait(*span),
            })
        };
        self.0.iter().map(action).collect()
    }
}

impl Args for Steps {
    fn augment_args(command: Command) -> Command {
        let step = |name: &'static str, value: &'static str| {
            Arg::new(name)
                .long(name)
                .value_name(value)
                .action(ArgAction::Append)
                .help_heading("Steps, in the order given")
        };
        command.args([
            step("send", "FILE")
                .value_parser(value_parser!(PathBuf))
                .help("Host bytes for port 1, once the machine is ready; - is standard input"),
            Arg::new("demo")
                .long("demo")
                .num_args(0)
                .default_missing_value("")
                .action(ArgAction::Append)
                .help_heading("Steps, in the order given")
                .help("Send the machine's own demonstration"),
            step("type", "TEXT")
                .allow_hyphen_values(true)
                .help("Keys, pressed on the modelled keyboard: ls<Return>, <Ctrl-C>, <Shift-F1>, << for <"),
            step("until-text", "TEXT").allow_hyphen_values(true).help(format!(
                "Wait until the screen shows this; give up at --seconds, or else after {} idle seconds or {} in all",
                Patience::IDLE.as_secs(),
                Patience::TOTAL.as_secs()
            )),
            step("wait", "SECONDS").value_parser(notation::seconds).help("Let emulated time pass"),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Steps {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        fn placed<T: Clone + Send + Sync + 'static>(
            matches: &ArgMatches,
            name: &str,
            step: fn(T) -> Step,
        ) -> Vec<(usize, Step)> {
            let values = matches.get_many::<T>(name).into_iter().flatten().cloned().map(step);
            matches.indices_of(name).into_iter().flatten().zip(values).collect()
        }
        let mut steps = [
            placed(matches, "send", Step::Send),
            placed(matches, "demo", |_: String| Step::Demo),
            placed(matches, "type", Step::Type),
            placed(matches, "until-text", Step::UntilText),
            placed(matches, "wait", Step::Wait),
        ]
        .concat();
        steps.sort_by_key(|&(place, _)| place);
        Ok(Self(steps.into_iter().map(|(_, step)| step).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|steps| *self = steps)
    }
}
