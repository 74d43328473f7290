//! The breakpoints, written as for the `break` command.

use eframe::egui::{Align, Label, Layout, RichText, ScrollArea, Sense, Ui};
use glasstty_debug::Breakpoint;

use crate::debugger::link::{Errand, Link, Query, Reply, breaking};
use crate::debugger::widgets::{FONT, entry};
use crate::theme;

/// Each with what it waits for. Those that end in a blank want more.
const TRIGGERS: [(&str, &str); 13] = [
    ("write ", "A write to ADDRESS or FIRST..LAST"),
    ("read ", "A read"),
    ("out ", "A write to a port"),
    ("in ", "A read of a port"),
    ("interrupt", "An interrupt"),
    ("nmi", "A non-maskable interrupt"),
    ("received", "A byte from the host"),
    ("sent", "A byte to the host"),
    ("overrun", "A lost character"),
    ("key", "A key"),
    ("scanline ", "A scan line"),
    ("nvm", "A change of the non-volatile memory"),
    ("text ", "\"Text\" appearing on the screen"),
];

#[derive(Default)]
pub(in crate::debugger) struct View {
    typed: String,
    added: Reply<()>,
    /// What is at each one's address.
    places: Query<Vec<Option<u32>>, Vec<String>>,
}

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        // What was mistyped stays, to be mended.
        if self.added.take().is_some() {
            self.typed.clear();
        }
        ui.horizontal(|ui| {
            ui.menu_button("Add", |ui| {
                for (trigger, meaning) in TRIGGERS {
                    if ui.button(meaning).clicked() {
                        match trigger.ends_with(' ') {
                            true => self.typed = trigger.into(),
                            false => link.edit(breaking(trigger.into())),
                        }
                    }
                }
            });
            if entry(ui, &mut self.typed, "ADDRESS or EVENT [if EXPR] [after N]", f32::INFINITY) {
                self.added = link.request(breaking(self.typed.clone()));
                link.desk.edits += 1;
            }
        });
        let all = &link.summary.breakpoints;
        self.places.settle(link, all.iter().map(Breakpoint::address).collect(), |debugger, all| {
            all.into_iter()
                .map(|address| debugger.describe(address?))
                .map(Option::unwrap_or_default)
                .collect()
        });
        let places =
            self.places.answer.iter().flatten().map(String::as_str).chain(std::iter::repeat(""));
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for (breakpoint, place) in all.iter().zip(places) {
                ui.horizontal(|ui| row(ui, breakpoint, place, link));
            }
        });
    }
}

fn row(ui: &mut Ui, breakpoint: &Breakpoint, place: &str, link: &mut Link<'_>) {
    let Breakpoint { id, ref text, mut enabled, hits, .. } = *breakpoint;
    let toggled = ui.checkbox(&mut enabled, id.to_string()).changed();
    let mut removed = false;
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        removed = ui.small_button("Delete").clicked();
        ui.weak(format!("{hits} hit{}", if hits == 1 { "" } else { "s" }));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let is_met = link.summary.hit.as_ref().is_some_and(|hit| hit.id == id);
            let place = if text.contains(place) { "" } else { place };
            let words = RichText::new(format!("{text} {place}")).font(FONT);
            let words = words.color(if is_met { theme::ACCENT } else { theme::TEXT });
            if ui.add(Label::new(words).truncate().sense(Sense::CLICK)).clicked() {
                link.desk.errands.extend(breakpoint.address().map(Errand::Code));
            }
        });
    });
    if toggled || removed {
        link.edit(move |debugger| {
            let all = &mut debugger.breakpoints;
            if removed {
                all.remove(id);
            } else {
                all.enable(id, enabled);
            }
            Ok(())
        });
    }
}
