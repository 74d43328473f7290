//! The mouse's wheel, which turns a knob or rolls the display.

use eframe::egui::{Event, MouseWheelUnit};
use glasstty_live::Keying;
use glasstty_machine::Chord;

use super::Keys;

/// The names of the keys for a knob's two directions.
pub(super) const KNOB: [&str; 2] = ["KnobLeft", "KnobRight"];
const ROLL: [&str; 2] = ["RollDown", "RollUp"];
/// How far fingers move on a touchpad for one notch.
const POINTS_A_NOTCH: f32 = 30.0;

impl Keys {
    /// What a notch away from the user presses, and one towards.
    pub(super) fn wheel(&self) -> Option<[Chord; 2]> {
        let chord = |name| self.spec.keyboard.chords(&format!("<{name}>")).ok()?.pop();
        [KNOB, ROLL].into_iter().find_map(|[away, towards]| Some([chord(away)?, chord(towards)?]))
    }

    pub(crate) fn turn_wheel(&mut self, events: &[Event]) -> Option<Keying> {
        for event in events {
            if let Event::MouseWheel { unit, delta, .. } = event {
                let notch = if *unit == MouseWheelUnit::Point { POINTS_A_NOTCH } else { 1.0 };
                // Some systems turn the wheel sideways while Shift is held.
                self.turned +=
                    if self.modifiers.shift_key() { delta.x + delta.y } else { delta.y } / notch;
            }
        }
        let turned = (self.turned.abs() >= 1.0).then(|| std::mem::take(&mut self.turned))?;
        let [away, towards] = self.wheel()?;
        Some(Keying::Nudge(self.modified(if turned > 0.0 { away } else { towards }, true)))
    }
}
