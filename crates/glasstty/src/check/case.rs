//! A case: how the machine is set up, what it is given, and what is expected of it.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use glasstty_core::board::Control;
use glasstty_machine::{Action, Machine, Patience, read_text};
use serde::{Deserialize, Deserializer, de};

use super::expect::Expect;
use crate::notation;
use crate::options::Flow;

const FILE_LIMIT_MIB: u64 = 256;
const LONGEST_WAIT: Duration = Duration::from_secs(3600);

#[derive(Debug, Deserialize)]
pub(crate) struct Case {
    #[serde(default)]
    pub(crate) name: String,
    /// The file and line.
    #[serde(skip)]
    pub(crate) origin: String,
    #[serde(flatten)]
    pub(crate) power_on: PowerOn,
    host: Option<Bytes>,
    /// Typed after `host`.
    keys: Option<String>,
    #[serde(default)]
    steps: Vec<Step>,
    pub(crate) expect: Expect,
}

/// How the machine differs from its machine file.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(default)]
pub(crate) struct PowerOn {
    set: BTreeMap<String, Value>,
    faults: Vec<String>,
    flow: Option<Flow>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Step {
    Send(Bytes),
    Type(String),
    UntilText(String),
    Wait(f64),
    Set(BTreeMap<String, Value>),
    Fault(String),
}

/// A string in which each code point is one byte.
#[derive(Debug)]
struct Bytes(Vec<u8>);

/// An option's value, which may be written without quotes.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Value(String);

impl Case {
    pub(crate) fn read_all(path: &Path) -> Result<Vec<Self>> {
        Self::parse_all(path, &read_text(path, FILE_LIMIT_MIB)?)
    }

    pub(crate) fn parse_all(path: &Path, text: &str) -> Result<Vec<Self>> {
        let text = text.replace("\r\n", "\n");
        let lines = (1..).zip(text.split(['\n', '\r'])).filter(|(_, line)| !line.trim().is_empty());
        let read = |(number, line): (usize, &str)| {
            let origin = format!("{}, line {number}", path.display());
            // The parser would call every line "line 1".
            let explain = |cause: serde_json::Error| {
                anyhow!(cause.to_string().replace("line 1 column", "column"))
            };
            let case: Self = serde_json::from_str(line).map_err(explain).context(origin.clone())?;
            let name = if case.name.is_empty() { format!("line {number}") } else { case.name };
            Ok(Self { name, origin, ..case })
        };
        let cases = lines.map(read).collect::<Result<Vec<_>>>()?;
        ensure!(!cases.is_empty(), "{} holds no cases", path.display());
        Ok(cases)
    }

    /// All of its input, unless it needs more than a host: keys, switches or waiting.
    pub(crate) fn host_bytes(&self) -> Option<Vec<u8>> {
        let mut all = self.host.as_ref().map(|Bytes(bytes)| bytes.clone()).unwrap_or_default();
        for step in &self.steps {
            let Step::Send(Bytes(bytes)) = step else { return None };
            all.extend(bytes);
        }
        self.keys.is_none().then_some(all)
    }

    /// Gives the machine its input, and runs it until it is idle.
    pub(crate) fn play(&self, machine: &mut Machine) -> Result<()> {
        let mut actions: Vec<Action> =
            self.host.iter().map(|Bytes(bytes)| Action::Send(bytes.clone())).collect();
        let typing = |text: &str| machine.spec().keyboard.chords(text).map(Action::Type);
        actions.extend(self.keys.as_deref().map(typing).transpose()?);
        for step in &self.steps {
            match step {
                Step::Send(Bytes(bytes)) => actions.push(Action::Send(bytes.clone())),
                Step::Type(text) => actions.push(typing(text)?),
                Step::UntilText(text) => {
                    actions.push(Action::AwaitText(text.clone(), Patience::Limited));
                }
                Step::Wait(seconds) => {
                    let span = Duration::try_from_secs_f64(*seconds)
                        .ok()
                        .filter(|&span| span <= LONGEST_WAIT);
                    actions
                        .push(Action::Wait(span.context("a wait must be from 0 to 3600 seconds")?));
                }
                Step::Set(options) => {
                    for (name, Value(value)) in options {
                        actions.push(Action::Operate(machine.setting(name, value)?));
                    }
                }
                Step::Fault(text) => actions.push(Action::Operate(fault(text)?)),
            }
        }
        actions.into_iter().for_each(|action| machine.enqueue(action));
        machine.run_script();
        Ok(())
    }
}

impl PowerOn {
    /// The same as options of the command line, each with its value.
    pub(crate) fn options(&self) -> Vec<(&'static str, String)> {
        let set = self.set.iter().map(|(name, Value(value))| ("--set", format!("{name}={value}")));
        let faults = self.faults.iter().map(|fault| ("--fault", fault.clone()));
        let flow = (self.flow == Some(Flow::Off)).then(|| ("--flow", "off".to_owned()));
        set.chain(faults).chain(flow).collect()
    }

    pub(crate) fn boot(&self, cold: &Machine) -> Result<Machine> {
        let mut machine = cold.clone();
        for (name, Value(value)) in &self.set {
            machine.set(name, value)?;
        }
        for text in &self.faults {
            machine.operate(fault(text)?)?;
        }
        machine.obey_flow_control(self.flow != Some(Flow::Off))?;
        machine.run_until(machine.ready_at());
        Ok(machine)
    }
}

fn fault(text: &str) -> Result<Control> {
    notation::fault(text)
        .map(Control::Fault)
        .map_err(|hint| anyhow!("`{text}` is not a fault; {hint}"))
}

impl<'de> Deserialize<'de> for Bytes {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let byte = |point: char| {
            let too_large =
                |_| de::Error::custom(format!("{point:?} is not a byte; use code points 0 to 255"));
            u8::try_from(point).map_err(too_large)
        };
        String::deserialize(source)?.chars().map(byte).collect::<Result<_, _>>().map(Self)
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        Ok(Self(match serde_json::Value::deserialize(source)? {
            serde_json::Value::String(text) => text,
            other => other.to_string(),
        }))
    }
}
