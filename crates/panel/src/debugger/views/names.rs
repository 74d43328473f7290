//! Every symbol and label, and the files that they come from and go to.

use std::path::PathBuf;

use eframe::egui::{Button, ScrollArea, Ui};
use glasstty_machine::write_file;

use crate::debugger::link::{Errand, Link, Query, Reply};
use crate::debugger::widgets::{Row, field, list, remark};
use crate::theme;

#[derive(Default)]
pub(in crate::debugger) struct View {
    filter: String,
    path: String,
    /// With whether each is of a variable.
    names: Query<String, Vec<(String, u32, bool)>>,
    reply: Reply<String>,
    news: String,
}

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        ui.horizontal(|ui| self.files(ui, link));
        field(ui, &mut self.filter, "Part of a name", f32::INFINITY);
        self.names.settle(link, self.filter.to_lowercase(), |debugger, filter| {
            let symbols = &debugger.symbols;
            let found =
                symbols.iter().filter(|(name, _)| name.to_lowercase().contains(filter.trim()));
            let mut found: Vec<_> = found
                .map(|(name, at)| (name.to_owned(), at, symbols.is_data(debugger.locate(at))))
                .collect();
            found.sort();
            found
        });
        let Some(names) = &self.names.answer else { return };
        if names.is_empty() {
            return remark(ui, "There are no such names. Right-click an instruction to label it.");
        }
        list(ui, ScrollArea::vertical(), names.len(), |ui, index| {
            let (name, address, is_data) = &names[index];
            let (colour, errand) = match is_data {
                true => (theme::TEXT, Errand::Memory(*address)),
                false => (theme::INFO, Errand::Code(*address)),
            };
            let row = Row::of(theme::FAINT, link.summary.hex(*address) + "  ").and(colour, name);
            link.desk.errands.extend(row.show(ui).clicked().then_some(errand));
        });
    }

    fn files(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        self.news = self.reply.take().unwrap_or(std::mem::take(&mut self.news));
        field(ui, &mut self.path, "A file's path", 220.0);
        let path = PathBuf::from(self.path.trim());
        // A dash would mean standard input.
        let mut button = |name: &str, meaning: &str| {
            let usable = !["", "-"].contains(&self.path.trim());
            ui.add_enabled(usable, Button::new(name)).on_hover_text(meaning).clicked()
        };
        let load = button("Load", "Symbols: an ELF file, SDCC's .noi or .cdb, or a list of labels");
        let export = button("Export", "The ROM and every name as an ELF file, for GDB and Ghidra");
        if load {
            self.reply = link.request(move |debugger| {
                let (names, lines) = debugger.load_symbols(&path)?;
                Ok(format!("Loaded {names} names and {lines} lines"))
            });
            link.desk.edits += 1;
        } else if export {
            self.reply = link.request(move |debugger| {
                if path.exists() {
                    let cause = format!("{} exists; choose another name", path.display());
                    return Err(glasstty_debug::Error::Impossible(cause));
                }
                write_file(&path, &debugger.export_elf()?)?;
                Ok("Exported".into())
            });
        }
        ui.weak(&self.news);
    }
}
