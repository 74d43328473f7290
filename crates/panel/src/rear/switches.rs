//! Banks of DIP switches, drawn from the options that they set.

use std::collections::BTreeMap;

use eframe::egui::{Align2, Color32, FontId, Rect, Role, Sense, Ui, WidgetInfo, pos2, vec2};
use glasstty_live::Command;

use crate::terminal::Terminal;
use crate::theme;

const PITCH: f32 = 11.5;
const BODY: Color32 = Color32::from_rgb(178, 48, 40);

/// One switch: a bit of an option's value.
struct Switch<'a> {
    option: &'a str,
    help: &'a str,
    on: bool,
    /// The option's value with this switch moved, unless that setting is not used.
    flipped: Option<&'a str>,
}

pub(super) fn show(ui: &mut Ui, terminal: &Terminal) {
    let mut banks: BTreeMap<&str, BTreeMap<u8, Switch<'_>>> = BTreeMap::new();
    for (option, setting) in &terminal.spec.options {
        let Some((bank, bits)) = setting.switches() else { continue };
        let present = terminal.status().options.get(option).unwrap_or(&setting.default);
        let code = (0..=u8::MAX).find(|&code| setting.value_at(code) == Some(present)).unwrap_or(0);
        for (weight, bit) in bits.enumerate() {
            let (on, flipped) = (code >> weight & 1 == 1, setting.value_at(code ^ 1 << weight));
            banks
                .entry(bank)
                .or_default()
                .insert(bit, Switch { option, help: &setting.help, on, flipped });
        }
    }
    ui.horizontal_wrapped(|ui| {
        for (name, switches) in &banks {
            show_bank(ui, terminal, name, switches);
        }
    });
}

fn show_bank(ui: &mut Ui, terminal: &Terminal, name: &str, switches: &BTreeMap<u8, Switch<'_>>) {
    let count = switches.keys().last().map_or(0, |last| last + 1);
    let (rect, _) = ui.allocate_exact_size(vec2(8.0 * PITCH + 7.0, 50.0), Sense::hover());
    let body = Rect::from_min_size(rect.min, vec2(f32::from(count) * PITCH + 7.0, 33.0));
    let painter = ui.painter();
    painter.rect_filled(body, 3, BODY);
    painter.text(
        rect.left_bottom(),
        Align2::LEFT_BOTTOM,
        name,
        FontId::proportional(11.0),
        theme::FAINT,
    );

    for (&bit, switch) in switches {
        let corner = pos2(body.left() + 5.0 + f32::from(bit) * PITCH, body.top() + 6.0);
        let slot = Rect::from_min_size(corner, vec2(PITCH - 3.0, 21.0));
        let response = ui.interact(
            slot.expand2(vec2(1.5, 6.0)),
            ui.make_persistent_id((name, bit)),
            Sense::CLICK,
        );
        response.widget_info(|| {
            WidgetInfo::selected(Role::Switch, true, switch.on, format!("Switch {name} {bit}"))
        });
        painter.rect_filled(slot, 1, Color32::from_rgb(70, 16, 14));
        let (upper, lower) = slot.shrink(0.5).split_top_bottom_at_fraction(0.5);
        let ivory = Color32::from_gray(if response.hovered() { 255 } else { 226 });
        painter.rect_filled(if switch.on { upper } else { lower }, 1, ivory);

        let outcome = switch.flipped.unwrap_or("a setting that is not used");
        let tip = format!("{}\nClick to make {} {outcome}", switch.help, switch.option);
        if let (true, Some(value)) = (response.on_hover_text(tip).clicked(), switch.flipped) {
            terminal.send(Command::Set(switch.option.to_owned(), value.to_owned()));
        }
    }
}
