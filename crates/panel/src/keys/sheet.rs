//! A list of the terminal's odd keys and the window's shortcuts, with the host key for each.

use std::collections::BTreeMap;

use eframe::egui::{Align, Context, Id, Layout, Modal, RichText, ScrollArea, Ui};
use glasstty_machine::Chord;

use super::Keys;
use crate::actions::SHORTCUTS;
use crate::app::Panel;
use crate::theme;

const COLUMN_WIDTH: f32 = 250.0;

impl Keys {
    /// What each host key presses, where that is not the key of its own name.
    fn odd_keys(&self) -> BTreeMap<String, Vec<String>> {
        let caps = self.spec.panel.layout(&self.spec.keyboard).caps;
        let cap = |at: &u16| caps.iter().find(|cap| cap.key.at == *at);
        let legend = |at: &u16| {
            let cap = cap(at)?;
            let wordless = !cap.legend.contains(char::is_alphanumeric);
            Some(if wordless { cap.key.name.to_uppercase() } else { cap.legend.replace('\n', " ") })
        };
        let named =
            |Chord(keys): &Chord| keys.iter().filter_map(legend).collect::<Vec<_>>().join(" + ");

        let mut listed = BTreeMap::<_, Vec<_>>::new();
        for (host, chord) in &self.shortcuts {
            let is_own = |at| cap(at).is_some_and(|cap| cap.key.name == *host);
            if !matches!(chord.0.as_slice(), [at] if is_own(at))
                && !named(chord).eq_ignore_ascii_case(host)
            {
                listed.entry(named(chord)).or_default().push(host.replace("KP", "Keypad "));
            }
        }
        for (chord, way) in self.wheel().iter().flatten().zip(["Wheel up", "Wheel down"]) {
            listed.entry(named(chord)).or_default().push(way.into());
        }
        listed
    }
}

impl Panel {
    pub(crate) fn show_key_sheet(&mut self, context: &Context) {
        if !self.key_sheet_open {
            return;
        }
        let odd = self.terminal.keys.odd_keys();
        let odd: Vec<_> = odd.into_iter().map(|(key, hosts)| (key, hosts.join(", "))).collect();
        let own = SHORTCUTS.map(|(_, it)| (self.name_of(it).replace('…', ""), it.shortcut()));
        let modal = Modal::new(Id::unique("keys")).frame(theme::dialogue()).show(context, |ui| {
            let room = context.content_rect().size();
            ui.set_width(room.x.min(3.0 * COLUMN_WIDTH + 120.0) - 60.0);
            ui.heading("Keys");
            ui.weak("Any key that is not listed presses the terminal's key of the same name.");
            let height = (room.y - 180.0).max(80.0);
            ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
                table(ui, &self.terminal.spec.title, &odd);
                table(ui, "The window", &own);
            });
            ui.add_space(8.0);
            ui.button("Close").clicked()
        });
        self.key_sheet_open = !modal.inner && !modal.should_close();
    }
}

fn table(ui: &mut Ui, title: &str, rows: &[(String, String)]) {
    ui.add_space(10.0);
    ui.label(theme::caption(title));
    let count = ((ui.available_width() / COLUMN_WIDTH) as usize).max(1);
    ui.spacing_mut().item_spacing.x = 28.0;
    ui.columns(count, |columns| {
        for (ui, rows) in columns.iter_mut().zip(rows.chunks(rows.len().div_ceil(count).max(1))) {
            for (what, host) in rows {
                ui.horizontal(|ui| {
                    ui.label(what);
                    let host = RichText::new(host).color(theme::ACCENT);
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(host));
                });
            }
        }
    });
}
