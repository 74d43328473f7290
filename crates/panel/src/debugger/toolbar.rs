//! The buttons and keys that move the machine, and the line that says where it is.

use std::time::{Duration, Instant};

use eframe::egui::{Button, Label, RichText, Slider, Ui};
use glasstty_core::time::Ticks;
use glasstty_debug::{Debugger, Error, Goal, Stop};
use glasstty_live::Command;

use super::link::{Link, Reply};
use super::widgets::FONT;
use crate::theme;

/// A step runs the machine too, but for so short a time that the views should not flicker.
const LONGEST_STEP: Duration = Duration::from_millis(400);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Move {
    Forwards(Goal),
    Back,
    Reverse,
}

/// Each with its button, its key and what it does. The keys are Mesen's.
const MOVES: [(Move, &str, &str, &str); 9] = [
    (Move::Forwards(Goal::Breakpoint), "Continue", "F5", "Run to a breakpoint"),
    (Move::Forwards(Goal::Steps(1)), "Step", "F11", "One instruction"),
    (Move::Forwards(Goal::Over), "Over", "F10", "One instruction, with all that it calls"),
    (Move::Forwards(Goal::Out), "Out", "Shift-F11", "Until this routine returns"),
    (Move::Forwards(Goal::SourceLine), "Line", "F6", "One source line"),
    (Move::Forwards(Goal::ScanLines(1)), "Scan line", "F7", "To the next scan line"),
    (Move::Forwards(Goal::Frames(1)), "Frame", "F8", "To the next frame"),
    (Move::Back, "Step back", "Shift-F10", "One instruction backwards"),
    (Move::Reverse, "Run back", "Shift-F5", "Backwards to a breakpoint"),
];

impl Move {
    pub(super) fn of_key(name: &str, shifted: bool) -> Option<Self> {
        let name = format!("{}{name}", if shifted { "Shift-" } else { "" });
        MOVES.iter().find(|(_, _, key, _)| *key == name).map(|&(motion, ..)| motion)
    }
}

#[derive(Default)]
pub(super) struct Toolbar {
    /// Asked for by a key.
    pub(super) wanted: Option<Move>,
    stepped_at: Option<Instant>,
    /// Where the slider has been dragged to. The machine follows as fast as it can.
    dragged_to: Option<Ticks>,
    journey: Reply<Stop>,
}

impl Toolbar {
    pub(super) fn is_stepping(&self) -> bool {
        self.stepped_at.is_some_and(|at| at.elapsed() < LONGEST_STEP)
    }

    pub(super) fn buttons(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        for (motion, name, key, meaning) in MOVES {
            let is_main = motion == Move::Forwards(Goal::Breakpoint);
            let main = |name| theme::main_button(name).min_size([76.0, 0.0].into());
            if is_main && link.is_running {
                if ui.add(main("Break")).on_hover_text("Stop the machine").clicked() {
                    link.terminal.send(Command::Pause(true));
                }
            } else {
                if motion == Move::Back {
                    ui.add_space(8.0);
                }
                let button = if is_main { main(name) } else { Button::new(name) };
                if ui.add(button).on_hover_text(format!("{meaning} ({key})")).clicked() {
                    self.wanted = Some(motion);
                }
            }
        }
        ui.add_space(8.0);
        self.make_move(link);
    }

    fn make_move(&mut self, link: &mut Link<'_>) {
        self.journey.take();
        match self.wanted.take() {
            Some(Move::Forwards(goal)) => {
                self.stepped_at = (goal != Goal::Breakpoint).then(Instant::now);
                link.desk.complain(None);
                link.terminal.send(Command::Go(goal));
            }
            // A key that repeats faster than the machine can follow must not run on.
            Some(_) if self.journey.is_awaited() => {}
            Some(Move::Back) => {
                self.journey = link.request(|debugger| short_of_start(debugger.back(1)));
            }
            Some(Move::Reverse) => self.journey = link.request(reverse),
            None => {
                if let Some(at) = self.dragged_to.take_if(|_| !self.journey.is_awaited()) {
                    self.journey = link.request(move |debugger| debugger.go(Goal::Time(at)));
                }
            }
        }
    }

    /// All of history, with the machine's place in it.
    pub(super) fn slider(&mut self, ui: &mut Ui, link: &Link<'_>) {
        let summary = link.summary;
        let mut at = self.dragged_to.unwrap_or(summary.now).0;
        ui.spacing_mut().slider_width = (ui.available_size_before_wrap().x - 8.0).max(40.0);
        let slider = Slider::new(&mut at, summary.history.start.0..=summary.history.end.0);
        let response = ui.add(slider.show_value(false).smart_aim(false).trailing_fill(true));
        if response.on_hover_text("History: drag to go to any moment").changed() {
            self.dragged_to = Some(Ticks(at));
        }
    }

    pub(super) fn status(ui: &mut Ui, link: &Link<'_>) {
        let summary = link.summary;
        let beam = summary.beam.map(|(line, _)| format!("  line {line}")).unwrap_or_default();
        let (seconds, clock, frame) = (summary.seconds(summary.now), summary.clock, summary.frame);
        let position = match link.is_running {
            true => format!("{seconds:.1} s"),
            false => format!("{seconds:.6} s  clock {clock}  frame {frame}{beam}"),
        };
        ui.label(RichText::new(position).font(FONT).color(theme::FAINT));
        ui.add_space(8.0);
        let behind = summary.seconds(summary.history.end.since(summary.now));
        let (colour, words) = match (link.desk.complaint(), &summary.hit) {
            (Some(cause), _) => (theme::BAD, cause),
            (None, Some(hit)) => (theme::ACCENT, format!("Breakpoint {}: {}", hit.id, hit.what)),
            _ if behind > 0.0 => (theme::INFO, format!("{behind:.6} s in the past")),
            _ if link.is_running => (theme::GOOD, "Running".into()),
            _ => (theme::TEXT, "Stopped".into()),
        };
        if link.desk.is_busy() && ui.small_button("Stop searching").clicked() {
            link.terminal.engine.interrupt();
        }
        ui.add(Label::new(RichText::new(words).font(FONT).color(colour)).truncate());
    }
}

fn reverse(debugger: &mut Debugger) -> Result<Stop, Error> {
    match debugger.breakpoints.all().iter().any(|it| it.enabled) {
        true => short_of_start(debugger.reverse_continue()),
        false => Err(Error::Impossible("there is no breakpoint to run back to".into())),
    }
}

fn short_of_start(stop: Result<Stop, Error>) -> Result<Stop, Error> {
    match stop? {
        Stop::StartOfHistory => Err(Error::Impossible("this is the start of history".into())),
        stop => Ok(stop),
    }
}
