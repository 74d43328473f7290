//! The source file that the code came from.

use std::collections::BTreeMap;

use eframe::egui::{ComboBox, ScrollArea, Ui};
use glasstty_debug::Debugger;

use super::code::{Focus, moves_menu};
use super::colouring;
use crate::debugger::link::{Link, Query};
use crate::debugger::widgets::{CHOSEN, HERE, ROW_HEIGHT, Row, gutter, list, remark, room};

struct File {
    name: String,
    rows: Option<Vec<Row>>,
    /// Where the code of each line begins.
    code: BTreeMap<u32, u32>,
    /// Every file that could be shown instead.
    others: Vec<String>,
}

type Place = Option<(String, u32)>;

#[derive(Default)]
pub(in crate::debugger) struct View {
    pub(super) focus: Focus,
    /// Of the focus, with its count of choices; and of the program counter.
    places: Query<(u32, u64), (u64, Place, Place)>,
    name: String,
    file: Query<String, File>,
    /// The choice that has been scrolled to.
    revealed: u64,
    in_sight: Vec<u32>,
}

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        self.focus.follow_machine(link);
        self.places.follow(
            link,
            (self.focus.address, self.focus.choices),
            |debugger, (address, choice)| {
                let place =
                    |at| debugger.symbols.line(at).map(|(file, line)| (file.to_owned(), line));
                (choice, place(address), place(debugger.pc()))
            },
        );
        let Some((choice, focus, next)) = &self.places.answer else { return };
        if let Some((name, _)) = focus.as_ref().filter(|_| *choice != self.revealed) {
            self.name.clone_from(name);
        }
        self.file.settle(link, self.name.clone(), |debugger, name| read(debugger, name));
        let Some(file) = &self.file.answer else { return };
        if file.others.is_empty() {
            return remark(
                ui,
                "No source lines are known for this ROM. The Names view loads symbol files.",
            );
        }
        ui.horizontal(|ui| {
            ComboBox::from_id_salt("file").selected_text(&self.name).height(400.0).show_ui(
                ui,
                |ui| {
                    for name in &file.others {
                        ui.selectable_value(&mut self.name, name.clone(), name);
                    }
                },
            );
            if focus.is_none() {
                ui.weak(format!(
                    "No line is known for {}",
                    link.summary.hex(self.focus.address).trim()
                ));
            }
        });
        let Some(rows) = &file.rows else {
            return remark(
                ui,
                if file.name.is_empty() { "" } else { "That file is not beside the symbol file." },
            );
        };

        let line_of = |place: &Place| place.as_ref().filter(|it| it.0 == file.name).map(|it| it.1);
        let (focus, next) = (line_of(focus), line_of(next).filter(|_| !link.is_running));
        let mut area = ScrollArea::vertical().id_salt("source");
        if let Some(line) = focus.filter(|_| *choice != self.revealed) {
            self.revealed = *choice;
            if !self.in_sight.iter().rev().skip(4).any(|&shown| shown == line) {
                let top = line.saturating_sub(room(ui) as u32 / 3 + 1);
                area = area.vertical_scroll_offset(top as f32 * ROW_HEIGHT);
            }
        }
        self.in_sight.clear();
        list(ui, area, rows.len(), |ui, index| {
            let line = index as u32 + 1;
            self.in_sight.push(line);
            let row = rows[index].clone().filled_if(next == Some(line), HERE);
            let row = row.filled_if(focus == Some(line) && !link.is_running, CHOSEN).show(ui);
            if let Some(&address) = file.code.get(&line) {
                if gutter(ui, &row, link.summary.breakpoint_at(address), next == Some(line)) {
                    link.toggle_breakpoint(address);
                }
                row.context_menu(|ui| moves_menu(ui, address, link));
            }
        });
    }
}

fn read(debugger: &Debugger, name: String) -> File {
    let symbols = &debugger.symbols;
    let is_assembly = !name.ends_with(".c") && !name.ends_with(".h");
    File {
        rows: symbols.source(&name).map(|text| colouring::rows(&text, is_assembly)),
        code: symbols.code_lines(&name),
        others: symbols.files().into_iter().map(str::to_owned).collect(),
        name,
    }
}
