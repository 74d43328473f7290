//! Memory in hexadecimal and as text, to be searched and changed.

use eframe::egui::{Response, Ui};
use glasstty_core::probe::CycleKind;
use glasstty_debug::{Debugger, Error, Reader, Trigger, printable};

use crate::debugger::link::{Errand, Link, Query, Reply, breaking};
use crate::debugger::widgets::{DIM, FONT, Row, Wheel, entry, room};
use crate::theme;

#[derive(Clone, PartialEq)]
struct Page {
    top: u32,
    bytes: Vec<u8>,
    /// The name of the chosen byte.
    name: Option<String>,
}

#[derive(Default)]
pub(in crate::debugger) struct View {
    top: u32,
    /// None until it has been shown: it begins with the screen's memory.
    chosen: Option<u32>,
    must_reveal: bool,
    page: Query<(u32, u32, u32), Page>,
    /// The page before its last change, to mark what that was.
    earlier: Option<Page>,
    wheel: Wheel,
    sought: String,
    pattern: String,
    bytes: String,
    found: Reply<u32>,
}

impl View {
    pub(super) fn choose(&mut self, address: u32) {
        (self.chosen, self.must_reveal) = (Some(address), true);
    }

    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        let on_screen = link.terminal.view.screen.rows.iter().find_map(|row| row.cells.first());
        let first = on_screen.map(|cell| cell.address).filter(|_| self.chosen.is_none());
        self.found.take().or(first).inspect(|&address| self.choose(address));
        let chosen = self.chosen.unwrap_or(0);
        ui.horizontal(|ui| self.bar(ui, chosen, link));

        let pitch = ui.painter().layout_no_wrap("0".repeat(100), FONT, DIM).size().x / 100.0;
        let margin = link.summary.hex(0).len() + 2;
        let across: u32 = if ui.available_width() >= pitch * (margin + 65) as f32 { 16 } else { 8 };
        let length = across * (room(ui) as u32).saturating_sub(1).max(1);
        if std::mem::take(&mut self.must_reveal) && !(self.top..self.top + length).contains(&chosen)
        {
            self.top = chosen;
        }
        let top = self.top.saturating_add_signed(self.wheel.turned(ui) * across as i32);
        self.top = top.min((link.summary.last_name + 1).saturating_sub(length)) / across * across;
        let replaced = self.page.follow(
            link,
            (self.top, length, chosen),
            |debugger, (top, length, chosen)| Page {
                top,
                bytes: debugger.memory(top, length),
                name: debugger.describe(chosen),
            },
        );
        let Some(page) = self.page.answer.clone() else { return };
        self.earlier = replaced.filter(|it| it.bytes != page.bytes).or(self.earlier.take());

        for (start, bytes) in
            (page.top..).step_by(across as usize).zip(page.bytes.chunks(across as usize))
        {
            let response = self.row(start, bytes, link).show(ui);
            let columns = Columns { response: &response, pitch, margin, across };
            if let Some(index) = chosen.checked_sub(start).filter(|&index| index < across) {
                columns.mark(ui, index);
            }
            if response.clicked() || response.secondary_clicked() {
                self.chosen = columns.pointed_at().map(|index| start + index).or(self.chosen);
            }
            response.context_menu(|ui| menu(ui, chosen, link));
        }
        Row::of(theme::INFO, link.summary.hex(chosen) + "  ")
            .and(theme::FAINT, page.name.unwrap_or_default())
            .show(ui);
    }

    fn bar(&mut self, ui: &mut Ui, chosen: u32, link: &mut Link<'_>) {
        let width = ui.available_width() / 3.0 - 8.0;
        if entry(ui, &mut self.sought, "Go to 0x2000, hl", width) {
            self.found = link.look_up(self.sought.clone());
        }
        if entry(ui, &mut self.pattern, "Find \"text\" 0x0d", width) {
            let pattern = self.pattern.clone();
            self.found = link.request(move |debugger| {
                let all = debugger.search(&bytes(debugger, &pattern)?, None);
                let next = all.iter().find(|&&at| at > chosen).or(all.first());
                next.copied()
                    .ok_or_else(|| Error::Impossible(format!("{pattern} is not in memory")))
            });
        }
        if entry(ui, &mut self.bytes, "Store \"text\" 0x41", width) {
            let text = std::mem::take(&mut self.bytes);
            link.edit(move |debugger| Ok(debugger.poke(chosen, &bytes(debugger, &text)?)?));
        }
    }

    fn row(&self, start: u32, bytes: &[u8], link: &Link<'_>) -> Row {
        let mut row = Row::of(theme::FAINT, link.summary.hex(start) + "  ");
        for (address, byte) in (start..).zip(bytes) {
            let was = self
                .earlier
                .as_ref()
                .and_then(|it| it.bytes.get(address.checked_sub(it.top)? as usize));
            let plain = if *byte == 0 { DIM } else { theme::TEXT };
            row = row.and(
                if was.is_some_and(|was| was != byte) { theme::ACCENT } else { plain },
                format!("{byte:02x} "),
            );
        }
        row.and(theme::GOOD.gamma_multiply(0.8), format!(" {}", printable(bytes)))
    }
}

/// Where each byte of a row is, in both of its forms.
struct Columns<'a> {
    response: &'a Response,
    pitch: f32,
    /// The characters before the first byte.
    margin: usize,
    across: u32,
}

impl Columns<'_> {
    fn mark(&self, ui: &Ui, index: u32) {
        for (column, width) in [(3 * index, 2.0), (3 * self.across + 1 + index, 1.0)] {
            let left =
                self.response.rect.left() + (self.margin as u32 + column) as f32 * self.pitch;
            let rect = self
                .response
                .rect
                .with_min_x(left - 1.5)
                .with_max_x(left + width * self.pitch + 1.5);
            ui.painter().rect_filled(rect, 2, theme::INFO.gamma_multiply(0.3));
        }
    }

    fn pointed_at(&self) -> Option<u32> {
        let x = self.response.interact_pointer_pos()?.x - self.response.rect.left();
        let column = ((x / self.pitch) as u32).checked_sub(self.margin as u32)?;
        Some(column.checked_sub(3 * self.across + 1).unwrap_or(column / 3))
            .filter(|&it| it < self.across)
    }
}

fn menu(ui: &mut Ui, address: u32, link: &mut Link<'_>) {
    if ui.button("Go back to its last write").clicked() {
        link.travel(move |it| it.back_to(Trigger::Access(&[CycleKind::Write], address..=address)));
    }
    for access in ["write", "read"] {
        if ui.button(format!("Break on {access}")).clicked() {
            link.edit(breaking(format!("{access} {address:#06x}")));
        }
    }
    link.desk.errands.extend(ui.button("Show as code").clicked().then_some(Errand::Code(address)));
}

fn bytes(debugger: &Debugger, text: &str) -> Result<Vec<u8>, Error> {
    let mut reader = Reader::new(text);
    let bytes = reader.bytes(debugger)?;
    reader.finish().map(|()| bytes)
}
