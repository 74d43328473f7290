//! The keys by their positions in the board's matrix. A click presses one.

use std::collections::BTreeSet;

use eframe::egui::{Button, Grid, RichText, ScrollArea, Ui, vec2};
use glasstty_live::Keying;
use glasstty_machine::Chord;

use crate::debugger::link::{Link, Query};
use crate::debugger::widgets::FONT;
use crate::theme;

/// A scanner reads a byte's worth of keys at a time.
const ACROSS: u16 = 8;

#[derive(Default)]
pub(in crate::debugger) struct View(Query<BTreeSet<u16>, Vec<u16>>);

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        // The typist's keys say when to look. In the past, they are not the machine's.
        self.0.follow(link, link.terminal.status().keys_down.clone(), |debugger, _| {
            debugger.keys_down()
        });
        let (keys, down) =
            (&link.terminal.spec.keyboard.keys, self.0.answer.as_deref().unwrap_or_default());
        let rows: BTreeSet<u16> = keys.iter().map(|key| key.at / ACROSS * ACROSS).collect();
        let width = ((ui.available_width() - 44.0) / f32::from(ACROSS) - 2.0).max(24.0);
        let heading = |text: String| RichText::new(text).font(FONT).color(theme::FAINT);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().button_padding = vec2(1.0, 0.0);
            Grid::new("matrix").spacing([2.0, 2.0]).min_col_width(20.0).show(ui, |ui| {
                ui.label("");
                (0..ACROSS).for_each(|column| drop(ui.label(heading(format!("+{column}")))));
                for first in rows {
                    ui.end_row();
                    ui.label(heading(format!("{first:02x}")));
                    for at in (first..).take(ACROSS.into()) {
                        let Some(key) = keys.iter().find(|key| key.at == at) else {
                            ui.label("");
                            continue;
                        };
                        let button = Button::new(RichText::new(&key.name).small())
                            .selected(down.contains(&at));
                        let button = ui.add_sized([width, 17.0], button.truncate());
                        if button.on_hover_text(format!("<{}> at {at:#04x}", key.name)).clicked() {
                            link.terminal.work_keys([Keying::Tap(Chord(vec![at]))]);
                        }
                    }
                }
            });
        });
    }
}
