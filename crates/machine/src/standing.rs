//! Controls that stay in force when the power is off: switches, fitted parts, faults and cabling.

use std::collections::BTreeMap;
use std::mem::discriminant;
use std::sync::Arc;

use glasstty_core::board::Control;
use glasstty_core::serial::LineInput;
use serde::{Deserialize, Serialize};

use crate::{Error, Machine, Memory};

/// The latest control for each such thing, oldest first. Snapshots share the list.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(from = "Vec<Control>", into = "Vec<Control>")]
pub(crate) struct Standing(Arc<Vec<Control>>);

impl Standing {
    pub(crate) fn note(&mut self, control: &Control) {
        if replaces(control, control) {
            let controls = Arc::make_mut(&mut self.0);
            controls.retain(|earlier| !replaces(control, earlier));
            controls.push(control.clone());
        }
    }
}

impl From<Vec<Control>> for Standing {
    fn from(controls: Vec<Control>) -> Self {
        Self(controls.into())
    }
}

impl From<Standing> for Vec<Control> {
    fn from(standing: Standing) -> Self {
        Arc::unwrap_or_clone(standing.0)
    }
}

/// Whether both set the same lasting thing.
fn replaces(later: &Control, earlier: &Control) -> bool {
    use Control::{Fault, Line, Set, Switches};
    use LineInput::{Format, Loopback, Modem, Pacing};
    match (later, earlier) {
        (Set { name, .. }, Set { name: other, .. }) => name == other,
        (Switches { bank, mask, .. }, Switches { bank: other_bank, mask: other_mask, .. }) => {
            (bank, mask) == (other_bank, other_mask)
        }
        (Fault(fault), Fault(other)) => fault == other,
        (Line { port, input }, Line { port: other_port, input: other }) => {
            matches!(input, Pacing(_) | Format(_) | Modem(_) | Loopback(_))
                && (port, discriminant(input)) == (other_port, discriminant(other))
        }
        _ => false,
    }
}

impl Machine {
    /// The same terminal, switched off and on again.
    pub fn restarted(&self) -> Result<Self, Error> {
        let image = self.board().nvm();
        let memory = image.as_deref().map_or(Memory::Blank, Memory::Image);
        let mut machine = Self::new(self.spec().clone(), self.firmware().clone(), memory)?;
        self.standing.0.iter().try_for_each(|control| machine.operate(control.clone()))?;
        Ok(machine)
    }

    /// The present value of each option of the machine file.
    pub fn options(&self) -> BTreeMap<String, String> {
        let value_of = |(name, setting): (&String, &crate::Setting)| {
            let given = self.standing.0.iter().rev().find_map(|control| match control {
                Control::Set { name: set, value } if set == name => Some(value.as_str()),
                Control::Switches { .. } => setting
                    .values()
                    .find(|value| setting.control(name, value).as_ref() == Ok(control)),
                _ => None,
            });
            (name.clone(), given.unwrap_or(&setting.default).to_owned())
        };
        self.spec().options.iter().map(value_of).collect()
    }
}
