//! The instructions that led here. Nothing was recording: they are run again.

use std::time::Duration;

use eframe::egui::{ScrollArea, Ui};
use glasstty_debug::Traced;

use crate::debugger::link::{Link, Query};
use crate::debugger::widgets::{DIM, Row, list, remark};
use crate::theme;

const SPAN: Duration = Duration::from_millis(2);

#[derive(Default)]
pub(in crate::debugger) struct View(Query<(), Vec<Traced>>);

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        if link.is_running {
            return remark(ui, "Stop the machine to see the instructions that led there.");
        }
        self.0.follow(link, (), |debugger, ()| {
            let mut steps = Vec::new();
            let mut keep = |step| {
                steps.push(step);
                Ok(())
            };
            debugger.trace(debugger.recent(SPAN), &mut keep).ok();
            steps
        });
        let steps = self.0.answer.as_deref().unwrap_or_default();
        list(ui, ScrollArea::vertical().stick_to_bottom(true), steps.len(), |ui, index| {
            let Traced { at, clock, pc, place, text, changes } = &steps[index];
            let row = Row::of(DIM, format!("{:>6} ", clock.0 as i64 - link.summary.clock as i64))
                .and(theme::FAINT, format!(" {}  ", link.summary.hex(*pc)))
                .and(theme::TEXT, format!("{text:28} "))
                .and(theme::ACCENT, format!("{changes:16} "))
                .and(DIM, place);
            if row.show(ui).on_hover_text("Go back to this instruction").clicked() {
                link.go_to(*at);
            }
        });
    }
}
