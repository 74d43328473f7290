//! The `[options]` of a machine file.

use std::ops::Range;

use glasstty_core::board::{Control, Refusal};
use serde::Deserialize;

/// A switch, a jumper or a fitted part, which `--set` can change.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Setting {
    /// One line for the user.
    pub help: String,
    /// For switches, each value is named at its index, and an empty name is a setting not used.
    /// With no values, the board judges what it is given.
    #[serde(default)]
    values: Vec<String>,
    /// Its value unless the user says otherwise.
    pub default: String,
    switches: Option<Switches>,
}

/// Neighbouring switches of a bank, as many as the values need.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Switches {
    bank: String,
    first: u8,
}

impl Setting {
    /// The values that it takes, if the machine file lists them.
    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.values.iter().map(String::as_str).filter(|value| !value.is_empty())
    }

    /// The bank of its switches, and their bits from the least significant.
    pub fn switches(&self) -> Option<(&str, Range<u8>)> {
        let Switches { bank, first } = self.switches.as_ref()?;
        Some((bank, *first..first + self.values.len().next_power_of_two().ilog2() as u8))
    }

    /// Its value when its switches read `code`, unless that setting is not used.
    pub fn value_at(&self, code: u8) -> Option<&str> {
        self.values.get(usize::from(code)).map(String::as_str).filter(|value| !value.is_empty())
    }

    /// What gives the setting called `name` this value.
    pub(crate) fn control(&self, name: &str, value: &str) -> Result<Control, Refusal> {
        let value = self.spelling(value).ok_or_else(|| Refusal::Value {
            name: name.to_owned(),
            value: value.to_owned(),
            expected: self.values().collect::<Vec<_>>().join(", "),
        })?;
        let index = self.values.iter().position(|listed| listed == value);
        Ok(match self.switches.as_ref().zip(index) {
            Some((Switches { bank, first }, index)) => Control::Switches {
                bank: bank.clone(),
                mask: ((self.values.len().next_power_of_two() - 1) << first) as u8,
                bits: (index << first) as u8,
            },
            None => Control::Set { name: name.to_owned(), value: value.to_owned() },
        })
    }

    pub(super) fn check(&self, name: &str) -> Result<(), String> {
        let width = self.values.len().next_power_of_two().ilog2();
        if self
            .switches
            .as_ref()
            .is_some_and(|field| width == 0 || u32::from(field.first) + width > 8)
        {
            return Err(format!("option `{name}` does not fit one to eight switches of its bank"));
        }
        self.control(name, &self.default).map(drop).map_err(|refusal| refusal.to_string())
    }

    /// The listed value that the user means, in whatever case or usual words for on and off.
    fn spelling<'a>(&'a self, value: &'a str) -> Option<&'a str> {
        let listed = |word: &str| self.values().find(|listed| listed.eq_ignore_ascii_case(word));
        let synonym = || match value.to_ascii_lowercase().as_str() {
            "true" | "yes" | "1" => listed("on"),
            "false" | "no" | "0" => listed("off"),
            _ => None,
        };
        if self.values.is_empty() { Some(value) } else { listed(value).or_else(synonym) }
    }
}
