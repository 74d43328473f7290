//! The back of the cabinet: the ports, the switches and the battery.

mod port;
mod switches;

use std::collections::BTreeMap;

use eframe::egui::{ComboBox, Grid, Id, Label, ScrollArea, TextEdit, Ui};
use glasstty_live::Command;
use glasstty_machine::Setting;

use self::port::LinkEditor;
use crate::terminal::Terminal;
use crate::theme;

/// The option by which a board's battery can be run down.
const BATTERY: &str = "battery";
const VALUE_WIDTH: f32 = 130.0;

#[derive(Default)]
pub(crate) struct Rear {
    links: BTreeMap<u8, LinkEditor>,
    /// The option whose value is being typed, and the text so far.
    draft: Option<(String, String)>,
}

impl Rear {
    pub(crate) fn show(&mut self, ui: &mut Ui, terminal: &Terminal) {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for (port, index) in terminal.status().ports.iter().zip(0..) {
                let editor = self.links.entry(index).or_default();
                section(ui, &format!("Port {}", index + 1), |ui| {
                    port::show(ui, terminal, index, port, editor);
                });
            }
            let options = || terminal.spec.options.iter().filter(|(name, _)| *name != BATTERY);
            let (switched, fitted): (Vec<_>, Vec<_>) =
                options().partition(|(_, it)| it.switches().is_some());
            if !switched.is_empty() {
                section(ui, "Switches", |ui| {
                    switches::show(ui, terminal);
                    ui.horizontal(|ui| {
                        if ui.button("Reset").clicked() {
                            terminal.send(Command::Reset);
                        }
                        ui.small("Firmware reads most switches only at a reset.");
                    });
                    self.list(ui, "switches", terminal, &switched);
                });
            }
            if !fitted.is_empty() {
                section(ui, "Options", |ui| self.list(ui, "options", terminal, &fitted));
            }
            if terminal.spec.has_nvm() {
                self.battery(ui, terminal);
            }
        });
    }

    fn battery(&mut self, ui: &mut Ui, terminal: &Terminal) {
        let battery = terminal.spec.options.get_key_value(BATTERY);
        section(ui, if battery.is_some() { "Battery" } else { "Stored settings" }, |ui| {
            if let Some(battery) = battery {
                self.list(ui, BATTERY, terminal, &[battery]);
            }
            ui.small(match &terminal.status().nvm_file {
                Some(path) => format!("The terminal's settings are kept in {}", path.display()),
                None => "The terminal's settings last only for this run.".into(),
            });
        });
    }

    fn list(
        &mut self,
        ui: &mut Ui,
        id: &str,
        terminal: &Terminal,
        options: &[(&String, &Setting)],
    ) {
        let name_width = ui.available_width() - VALUE_WIDTH - 10.0;
        Grid::new(id).num_columns(2).show(ui, |ui| {
            for &(name, setting) in options {
                let label = ui.scope(|ui| {
                    ui.set_width(name_width);
                    ui.add(Label::new(name).truncate()).on_hover_text(&setting.help)
                });
                let present = terminal.status().options.get(name).unwrap_or(&setting.default);
                let chosen = if setting.values().next().is_some() {
                    pick(ui, name, setting, present, label.inner.id)
                } else {
                    self.type_value(ui, name, present, label.inner.id)
                };
                if let Some(value) = chosen.filter(|value| value != present) {
                    terminal.send(Command::Set(name.clone(), value));
                }
                ui.end_row();
            }
        });
    }

    fn type_value(&mut self, ui: &mut Ui, name: &str, present: &str, label: Id) -> Option<String> {
        let draft = self.draft.take_if(|(option, _)| option == name);
        let mut text = draft.map_or_else(|| present.to_owned(), |(_, text)| text);
        let field = ui
            .add(TextEdit::singleline(&mut text).desired_width(VALUE_WIDTH - 8.0))
            .labelled_by(label);
        if field.has_focus() {
            self.draft = Some((name.to_owned(), text.clone()));
        }
        field.lost_focus().then_some(text)
    }
}

fn pick(ui: &mut Ui, name: &str, setting: &Setting, present: &str, label: Id) -> Option<String> {
    let mut chosen = None;
    let list = ComboBox::from_id_salt(name).width(VALUE_WIDTH).height(400.0).selected_text(present);
    let shown = list.show_ui(ui, |ui| {
        for value in setting.values() {
            if ui.selectable_label(value == present, value).clicked() {
                chosen = Some(value.to_owned());
            }
        }
    });
    shown.response.labelled_by(label).on_hover_text(&setting.help);
    chosen
}

fn section(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    theme::card().show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.label(theme::caption(title));
        contents(ui);
    });
    ui.add_space(5.0);
}
