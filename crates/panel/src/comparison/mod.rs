//! The live comparison: another terminal is given all that the host has sent on port 1, and the
//! cells in which the two differ are marked on both.

mod choice;
mod pane;
mod watch;
mod worker;

use std::path::PathBuf;
use std::time::Instant;

use eframe::egui::{
    Button, Color32, Label, Painter, RichText, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2,
};
use glasstty_compare::report::coverage;
use glasstty_compare::{Aspects, Difference, Identity};
use glasstty_live::Command;
use glasstty_machine::Kind;

use self::choice::Choice;
use self::watch::{Look, Watch};
use self::worker::{Answer, Sighting, Worker};
use crate::terminal::{Terminal, Waker};
use crate::theme;
use crate::toasts::sentence;
use crate::tube::text::Grid;

/// What can be switched off, by the names of `glasstty compare`. A live terminal's replies are
/// mixed with what is typed on it, and so are never compared.
const SWITCHES: [(&str, &str); 3] =
    [("Text", "text"), ("Cursor", "cursor"), ("Enhancements", "enhancements")];
const MARGIN: f32 = 10.0;

/// What the worker has been asked for.
#[derive(Clone, Copy, PartialEq)]
enum Errand {
    Open,
    Look(Look),
    Locate,
}

/// It lasts while its drawer is open and the machine is the same.
pub(crate) struct Comparison {
    choice: Choice,
    wanted: Aspects,
    rom_path: Vec<PathBuf>,
    waker: Waker,
    trial: Option<Trial>,
}

/// What is known of one peer.
struct Trial {
    worker: Worker,
    watch: Watch,
    errand: Option<Errand>,
    /// The user has asked where they part, and that is the next errand.
    is_to_locate: bool,
    identity: Option<Identity>,
    sighting: Option<(Box<Sighting>, Look)>,
    /// Of a settled sighting in which the peer showed a screen.
    difference: Option<Difference>,
    report: Option<String>,
    trouble: Option<String>,
}

impl Comparison {
    pub(crate) fn new(terminal: &Terminal, rom_path: Vec<PathBuf>, waker: Waker) -> Self {
        let (choice, wanted) = (Choice::new(&terminal.spec), !Aspects::REPLIES);
        let mut comparison = Self { choice, wanted, rom_path, waker, trial: None };
        comparison.start_peer(terminal);
        comparison
    }

    fn start_peer(&mut self, terminal: &Terminal) {
        let (spec, rom_path) = (terminal.spec.clone(), self.rom_path.clone());
        self.trial = self.choice.peer().map(|peer| Trial {
            worker: Worker::start(peer, spec, rom_path, self.waker.clone()),
            watch: Watch::new(Instant::now()),
            errand: Some(Errand::Open),
            is_to_locate: false,
            identity: None,
            sighting: None,
            difference: None,
            report: None,
            trouble: None,
        });
    }

    /// Returns the host's bytes if the user wants to save them.
    pub(crate) fn show(&mut self, ui: &mut Ui, terminal: &Terminal) -> Option<Vec<u8>> {
        if ui.horizontal(|ui| self.choice.show(ui)).inner {
            self.start_peer(terminal);
        }
        ui.add_space(4.0);
        let Some(trial) = &mut self.trial else {
            ui.weak(
                "The command is run by sh, and prints a screen as text or as --dump json does.",
            );
            ui.take_available_space();
            return None;
        };
        trial.attend(ui, terminal, self.wanted);
        let contents = |ui: &mut Ui| {
            trial.show_peer(ui, terminal);
            ui.add_space(4.0);
            let (verdict, colour) = trial.verdict();
            ui.label(RichText::new(verdict).size(15.0).color(colour));
            ui.horizontal(|ui| {
                for (title, name) in SWITCHES {
                    let aspects: Aspects = name.parse().unwrap_or_default();
                    let mut on = self.wanted.contains(aspects);
                    if ui.checkbox(&mut on, title).changed() {
                        self.wanted.set(aspects, on);
                        trial.judge(self.wanted);
                    }
                }
            });
            trial.show_notes(ui, terminal, self.wanted);
            ui.add_space(4.0);
            let to_save = ui.horizontal_wrapped(|ui| trial.show_buttons(ui, terminal));
            trial.show_report(ui);
            to_save.inner
        };
        ScrollArea::vertical().auto_shrink(false).show(ui, contents).inner
    }

    /// Marks the differences on the machine's own screen.
    pub(crate) fn mark(&self, painter: &Painter, grid: &Grid<'_>) {
        let Some(trial) = &self.trial else { return };
        if let (Some((sighting, _)), Some(difference)) = (&trial.sighting, &trial.difference) {
            let mut painter = painter.with_clip_rect(grid.raster);
            painter.set_opacity(if trial.is_up_to_date() { 1.0 } else { 0.4 });
            let cells = |row: u16, column: u16| grid.rect(row..row + 1, column..column + 1);
            pane::paint_marks(&painter, difference, &sighting.machine, &cells);
        }
    }
}

impl Trial {
    /// Takes the worker's answer, and gives it more to do.
    fn attend(&mut self, ui: &Ui, terminal: &Terminal, wanted: Aspects) {
        if let Ok(answer) = self.worker.answers.try_recv() {
            self.trouble = None;
            match (answer, self.errand.take()) {
                (Answer::Opened(identity), _) => self.identity = Some(identity),
                (Answer::Seen(sighting), Some(Errand::Look(look))) => {
                    self.sighting = Some((sighting, look));
                }
                (Answer::Seen(_), _) => {}
                (Answer::Located(report), _) => self.report = Some(report),
                (Answer::Trouble(cause), _) => (self.trouble, self.sighting) = (Some(cause), None),
            }
            self.judge(wanted);
        }
        let now = Instant::now();
        self.watch.follow(&terminal.view, now);
        if self.errand.is_some() || self.identity.is_none() {
            return;
        }
        if std::mem::take(&mut self.is_to_locate) {
            self.worker.locate(terminal, wanted);
            self.errand = Some(Errand::Locate);
        } else if let Some(look) = self.watch.take_look(now) {
            self.worker.look(terminal);
            self.errand = Some(Errand::Look(look));
        } else if let Some(due) = self.watch.due() {
            ui.ctx().request_repaint_after(due - now);
        }
    }

    fn judge(&mut self, wanted: Aspects) {
        let settled = self.sighting.as_ref().filter(|(_, look)| *look == Look::Settled);
        self.difference = settled.and_then(|(sighting, _)| {
            Some(Difference::between(&sighting.machine, sighting.peer.as_ref().ok()?, wanted))
        });
    }

    fn is_up_to_date(&self) -> bool {
        self.watch.is_up_to_date() && !matches!(self.errand, Some(Errand::Look(_)))
    }

    fn verdict(&self) -> (String, Color32) {
        let failure = self.sighting.as_ref().and_then(|(it, _)| it.peer.as_ref().err());
        let fresh = self.difference.as_ref().filter(|_| self.is_up_to_date());
        match (&self.trouble, failure, fresh) {
            (Some(cause), ..) => (sentence(cause), theme::BAD),
            (_, Some(failure), _) => (format!("The peer {failure}"), theme::BAD),
            (.., Some(it)) if it.compared.is_empty() => {
                ("Nothing is compared".into(), theme::FAINT)
            }
            (.., Some(it)) if it.aspects.is_empty() => ("The screens agree".into(), theme::GOOD),
            (.., Some(Difference { aspects, cells, .. })) => {
                let cells = match cells.len() {
                    0 => String::new(),
                    1 => " (1 cell)".into(),
                    count => format!(" ({count} cells)"),
                };
                (format!("They differ in {}{cells}", aspects.words()), theme::BAD)
            }
            _ => ("Waiting for both to catch up with the host…".into(), theme::FAINT),
        }
    }

    fn show_peer(&self, ui: &mut Ui, terminal: &Terminal) {
        let size = &terminal.spec.terminal;
        let count = vec2(size.columns.max(1).into(), size.rows.max(1).into());
        let width = ui.available_width();
        let height = (width - 2.0 * MARGIN) * 2.1 * count.y / count.x + 2.0 * MARGIN;
        let (rect, response) = ui.allocate_exact_size(vec2(width, height), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "The peer's screen"));
        pane::paint_ground(ui.painter(), rect);
        let Some(Ok(view)) = self.sighting.as_ref().map(|(it, _)| &it.peer) else { return };
        // Another machine may have gone to 132 columns.
        let columns = size.columns.max(view.width() as u16);
        let count = vec2(columns.into(), count.y.max(view.height() as f32));
        let cells = pane::cells_of(rect.shrink(MARGIN), count);
        pane::paint_screen(ui, view, columns, &cells);
        if let Some(difference) = &self.difference {
            pane::paint_marks(&ui.painter().with_clip_rect(rect), difference, view, &cells);
        }
    }

    fn show_notes(&self, ui: &mut Ui, terminal: &Terminal, wanted: Aspects) {
        let (title, kind) = (&terminal.spec.title, terminal.status().kind);
        let speaks = if kind == Kind::Original { "speaks" } else { "does not speak" };
        let mut notes = vec![format!("The {title} here ({kind}) {speaks} for the real terminal")];
        notes.extend(self.identity.iter().map(|peer| format!("The peer is {peer}")));
        let shown = self.sighting.iter().flat_map(|(sighting, _)| &sighting.peer);
        notes.extend(shown.flat_map(|view| coverage(view.reported & wanted, wanted)));
        ui.label(RichText::new(notes.join(".\n") + ".").small().weak());
    }

    fn show_buttons(&mut self, ui: &mut Ui, terminal: &Terminal) -> Option<Vec<u8>> {
        let ready = self.errand != Some(Errand::Locate) && self.sighting.is_some();
        let locate = ui.add_enabled(ready, theme::main_button("Find where they part"));
        if locate.on_hover_text("Replays the host's bytes, and shrinks the difference").clicked() {
            self.is_to_locate = true;
            self.report = Some("Replaying the host's bytes…".into());
        }
        let save = ui.add_enabled(self.sighting.is_some(), Button::new("Save the host's bytes…"));
        let afresh = ui.button("Start afresh").on_hover_text("Switches the terminal off and on");
        if afresh.clicked() {
            [false, true].into_iter().for_each(|on| terminal.send(Command::Power(on)));
            self.report = None;
        }
        let save = save.on_hover_text("A capture for glasstty compare");
        self.sighting.as_ref().filter(|_| save.clicked()).map(|(it, _)| it.bytes.clone())
    }

    fn show_report(&self, ui: &mut Ui) {
        let Some(report) = &self.report else { return };
        // Its heading repeats the notes.
        let body = report.split_once("\n\n").map_or(report.as_str(), |(_, body)| body);
        ui.add_space(4.0);
        theme::card().show(ui, |ui| {
            let text = RichText::new(body.trim_end()).monospace().size(11.0);
            ScrollArea::horizontal()
                .auto_shrink([false, true])
                .show(ui, |ui| ui.add(Label::new(text).extend().selectable(true)));
        });
    }
}
