//! The menus above the terminal, and the line of lamps below it.

use eframe::egui::{
    Align, Button, Color32, Label, Layout, MenuBar, RichText, Sense, Slider, Ui, Vec2,
};
use glasstty_live::{Command, LinkState, PortView, Speed, demonstration};
use glasstty_machine::Phosphor;

use crate::actions::Action;
use crate::app::{Drawer, Panel};
use crate::keys::Mapping;
use crate::paint::lamp;
use crate::theme;

const SPEEDS: [(Speed, &str); 6] = [
    (Speed::Percent(10), "A tenth"),
    (Speed::Percent(50), "Half"),
    (Speed::REAL, "Real"),
    (Speed::Percent(200), "Double"),
    (Speed::Percent(1000), "Ten times"),
    (Speed::Unlimited, "Unlimited"),
];
const PHOSPHORS: [(Phosphor, &str); 3] =
    [(Phosphor::White, "White"), (Phosphor::Green, "Green"), (Phosphor::Amber, "Amber")];

impl Panel {
    pub(crate) fn menu_bar(&mut self, ui: &mut Ui) {
        MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = 8.0;
            ui.spacing_mut().item_spacing.x = 2.0;
            ui.menu_button("Machine", |ui| self.machine_menu(ui));
            ui.menu_button("Edit", |ui| self.edit_menu(ui));
            ui.menu_button("View", |ui| self.view_menu(ui));
            ui.menu_button("Help", |ui| {
                self.items(ui, &[Action::KeySheet]);
                ui.separator();
                ui.weak(concat!("glasstty ", env!("CARGO_PKG_VERSION")));
            });
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.toggle(ui, Action::Debugger, self.debugger.is_open());
                for drawer in [Drawer::Comparison, Drawer::Rear, Drawer::Paper] {
                    let open = self.drawer == Some(drawer);
                    if open || drawer != Drawer::Paper || self.terminal.view.paper.is_some() {
                        self.toggle(ui, Action::Open(drawer), open);
                    }
                }
                self.toggle(ui, Action::Keyboard, self.preferences.keyboard);
            });
        });
    }

    pub(crate) fn status_bar(&mut self, ui: &mut Ui) {
        let status = self.terminal.status();
        ui.style_mut().override_text_style = Some(eframe::egui::TextStyle::Small);
        ui.horizontal(|ui| {
            for (port, number) in status.ports.iter().zip(1..) {
                if number == 1 || port.state != LinkState::Plug {
                    port_summary(ui, port, number);
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.weak(format!("{}, {}", self.terminal.spec.title, status.kind));
                if let Some((_, name)) =
                    SPEEDS.iter().find(|(it, _)| *it == status.speed && *it != Speed::REAL)
                {
                    ui.colored_label(theme::ACCENT, format!("Speed: {}", name.to_lowercase()));
                }
                if !self.preferences.keyboard {
                    for it in status.lamps.iter().rev() {
                        named_lamp(ui, it.name, theme::BAD, it.lit);
                    }
                }
            });
        });
    }

    fn toggle(&mut self, ui: &mut Ui, action: Action, on: bool) {
        let button = ui.add(Button::selectable(on, self.name_of(action)));
        if button.on_hover_text(action.shortcut()).clicked() {
            self.actions.push(action);
        }
    }

    fn machine_menu(&mut self, ui: &mut Ui) {
        self.items(ui, &[Action::Choose]);
        if demonstration(&self.terminal.spec).is_some() {
            self.items(ui, &[Action::Demonstrate]);
        }
        ui.separator();
        self.items(ui, &[Action::Power, Action::Reset]);
        if ui.checkbox(&mut self.preferences.real_power_on, "Power-on test in real time").changed()
        {
            self.terminal.send(Command::RealPowerOn(self.preferences.real_power_on));
        }
        ui.separator();
        self.items(ui, &[Action::Pause, Action::Rewind]);
        ui.menu_button("Speed", |ui| {
            for (speed, name) in SPEEDS {
                if ui.radio(self.terminal.status().speed == speed, name).clicked() {
                    self.terminal.send(Command::Speed(speed));
                }
            }
        });
        ui.separator();
        self.items(ui, &[Action::SaveState, Action::LoadState]);
        ui.separator();
        let volume = Slider::new(&mut self.preferences.volume, 0..=100).show_value(false);
        if ui.add(volume.text("Volume")).changed() {
            self.terminal.loudspeaker.set_volume(self.preferences.volume);
        }
        ui.separator();
        self.items(ui, &[Action::Quit]);
    }

    fn edit_menu(&mut self, ui: &mut Ui) {
        self.items(ui, &[Action::Copy, Action::Paste]);
        ui.separator();
        let mapping = &mut self.preferences.mapping;
        ui.radio_value(mapping, Mapping::Character, "Keys by character")
            .on_hover_text("A key types what is printed on it, whatever your layout");
        ui.radio_value(mapping, Mapping::Position, "Keys by position")
            .on_hover_text("A key presses the terminal's key in the same place");
    }

    fn view_menu(&mut self, ui: &mut Ui) {
        let (spec, preferences) = (&self.terminal.spec, &mut self.preferences);
        for (phosphor, name) in PHOSPHORS {
            if ui.radio(preferences.look(spec).phosphor == phosphor, name).clicked() {
                preferences.phosphors.insert(spec.name.clone(), phosphor);
            }
        }
        ui.separator();
        ui.add_enabled_ui(!preferences.plain, |ui| {
            ui.checkbox(&mut preferences.glow, "Glow");
            ui.checkbox(&mut preferences.scan_lines, "Scan lines");
            ui.checkbox(&mut preferences.persistence, "Persistence");
        });
        ui.checkbox(&mut preferences.plain, "Plain, for slow graphics");
        ui.separator();
        self.items(ui, &[Action::FullScreen, Action::Screenshot]);
    }
}

fn port_summary(ui: &mut Ui, port: &PortView, number: u8) {
    let link: String = port.link.to_string().chars().take(40).collect();
    named_lamp(
        ui,
        &format!("Port {number}: {link}"),
        link_colour(&port.state),
        port.state != LinkState::Plug,
    );
    if let Some(address) = &port.address {
        ui.label(address);
    }
    ui.weak(port.format.as_deref().unwrap_or(""));
    named_lamp(ui, "TD", theme::ACCENT, port.sending);
    named_lamp(ui, "RD", theme::ACCENT, port.receiving);
    if port.overruns > 0 {
        ui.colored_label(theme::BAD, format!("{} overruns", port.overruns));
    }
    ui.add_space(12.0);
}

pub(crate) fn link_colour(state: &LinkState) -> Color32 {
    if matches!(state, LinkState::Open | LinkState::Plug) { theme::GOOD } else { theme::BAD }
}

pub(crate) fn named_lamp(ui: &mut Ui, name: &str, colour: Color32, on: bool) {
    let (rect, _) = ui.allocate_exact_size(Vec2::splat(8.0), Sense::hover());
    lamp(ui.painter(), rect.center(), 3.2, colour, on);
    ui.add_space(-3.0);
    ui.add(Label::new(RichText::new(name).color(if on { theme::TEXT } else { theme::FAINT })));
}
