//! The calls under way.

use eframe::egui::{ScrollArea, Ui};
use glasstty_debug::{Debugger, Entry, Frame};

use crate::debugger::link::{Errand, Link, Query};
use crate::debugger::widgets::{DIM, Row, VIOLET, remark};
use crate::theme;

/// An instruction that is waiting for a call, or running.
pub(super) struct Level {
    pc: u32,
    name: String,
    source: String,
    entry: Option<Entry>,
}

#[derive(Default)]
pub(in crate::debugger) struct View(Query<(), Vec<Level>>);

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        if link.is_running {
            return remark(ui, "Stop the machine to see the calls under way.");
        }
        self.0.follow(link, (), |debugger, ()| {
            let frames = debugger.call_stack().unwrap_or_default();
            levels(debugger, debugger.pc(), &frames)
        });
        let levels = self.0.answer.as_deref().unwrap_or_default();
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| rows(ui, levels, link));
    }
}

pub(super) fn levels(debugger: &Debugger, pc: u32, frames: &[Frame]) -> Vec<Level> {
    let places = std::iter::once(pc).chain(frames.iter().map(|frame| frame.caller));
    let level = |(depth, pc)| {
        let frame: Option<&Frame> = frames.get(depth);
        let unnamed = || frame.map(|frame| format!("in {}", debugger.hex(frame.function)));
        Level {
            pc,
            name: debugger.describe(pc).or_else(unnamed).unwrap_or_default(),
            source: debugger.source_line(pc).unwrap_or_default(),
            entry: frame.map(|frame| frame.entry),
        }
    };
    places.enumerate().map(level).collect()
}

pub(super) fn rows(ui: &mut Ui, levels: &[Level], link: &mut Link<'_>) {
    for Level { pc, name, source, entry } in levels {
        let row = Row::of(theme::FAINT, link.summary.hex(*pc) + "  ").and(theme::TEXT, name);
        if row.and(DIM, format!("  {source}")).show(ui).clicked() {
            link.desk.errands.push(Errand::Code(*pc));
        }
        if *entry == Some(Entry::Interrupt) {
            Row::of(VIOLET, "interrupted:").show(ui);
        }
    }
}
