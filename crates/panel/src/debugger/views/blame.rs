//! Who put that character there, and the way to that moment.

use eframe::egui::{Label, RichText, ScrollArea, Ui};
use glasstty_core::screen::Position;
use glasstty_core::time::Ticks;
use glasstty_debug::{Blame, Debugger, Error, Goal, Store};

use super::stack::{self, Level};
use crate::debugger::link::{Link, Reply};
use crate::debugger::widgets::{DIM, HERE, Row, remark};
use crate::theme;

struct Story {
    cell: Position,
    blame: Blame,
    cause: String,
    stack: Vec<Level>,
    /// Each store on the character's way.
    trail: Vec<(Ticks, Row)>,
}

#[derive(Default)]
pub(in crate::debugger) struct View {
    /// A cell to explain, and whether to go to its store.
    pub(in crate::debugger) wanted: Option<(Position, bool)>,
    reply: Reply<Story>,
    story: Option<Story>,
    is_shown: bool,
}

impl View {
    /// The cell to mark on the screen, while this view is there to explain the mark.
    pub(in crate::debugger) fn cell(&self) -> Option<Position> {
        self.story.as_ref().filter(|_| self.is_shown).map(|story| story.cell)
    }

    /// Returns whether it has begun on another cell.
    pub(super) fn attend(&mut self, link: &mut Link<'_>) -> bool {
        self.is_shown = false;
        self.story = self.reply.take().or(self.story.take());
        let Some((cell, and_go)) = self.wanted.take() else { return false };
        (self.story, self.reply) =
            (None, link.request(move |debugger| story(debugger, cell, and_go)));
        true
    }

    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        self.is_shown = true;
        let Some(Story { cell, blame, cause, stack, trail }) = &self.story else {
            let words = match self.reply.is_awaited() {
                true => "Following it back through history…",
                false => "Right-click a character on the screen to learn who put it there.",
            };
            return remark(ui, words);
        };
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let heading =
                format!("{:?} at row {}, column {}", blame.character, cell.row, cell.column);
            ui.label(RichText::new(heading).color(theme::ACCENT));
            ui.add(Label::new(cause).wrap());
            ui.horizontal(|ui| {
                let store = blame.store.map(|store| Goal::Time(store.at));
                for (name, goal) in
                    [("Go to the store", store), ("Go to the cause", blame.cause.moment())]
                {
                    if let Some(goal) = goal.filter(|_| ui.button(name).clicked()) {
                        link.travel(move |debugger| debugger.go(goal));
                    }
                }
            });
            if blame.store.is_some() {
                ui.label(theme::caption("Stored by"));
                ui.scope(|ui| stack::rows(ui, stack, link));
                ui.label(theme::caption("Its way there"));
            }
            for (at, row) in trail {
                if row.clone().filled_if(*at == link.summary.now, HERE).show(ui).clicked() {
                    link.go_to(*at);
                }
            }
        });
    }
}

fn story(debugger: &mut Debugger, cell: Position, and_go: bool) -> Result<Story, Error> {
    let blame = debugger.blame(cell.row.into(), cell.column.into())?;
    let crystal = debugger.machine().board().crystal();
    let name = |address| debugger.describe(address).unwrap_or_else(|| debugger.hex(address));
    let stop = |&Store { at, pc, address, .. }: &Store| {
        let row = Row::of(theme::FAINT, format!("{:.6} ", crystal.duration(at).as_secs_f64()));
        (at, row.and(theme::TEXT, name(address)).and(DIM, format!(" by {}", name(pc))))
    };
    let trail = blame.trail.iter().map(stop).collect();
    let stack = blame.store.map(|store| stack::levels(debugger, store.pc, &blame.stack));
    if let Some(store) = blame.store.filter(|_| and_go) {
        debugger.go(Goal::Time(store.at))?;
    }
    Ok(Story {
        cell,
        cause: blame.cause.sentence(crystal),
        stack: stack.unwrap_or_default(),
        trail,
        blame,
    })
}
