//! The registers and the flags. A click changes one.

use eframe::egui::{Button, RichText, ScrollArea, Ui, vec2};
use glasstty_core::processor::{Architecture, Register};
use glasstty_debug::{Debugger, Error};

use crate::debugger::link::{Errand, Link, Query};
use crate::debugger::widgets::{DIM, FONT, field, is_submitted};
use crate::theme;

#[derive(Clone, PartialEq)]
struct Values {
    registers: Vec<Register>,
    /// The register that has the flags, its value, and their letters from its top bit down.
    flags: (&'static str, u32, &'static str),
}

#[derive(Default)]
pub(in crate::debugger) struct View {
    values: Query<(), Values>,
    /// As they were at the stop before.
    earlier: Vec<Register>,
    editing: Option<(&'static str, String)>,
}

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        let replaced = self.values.follow(link, (), |debugger, ()| values(debugger));
        let Some(values) = self.values.answer.clone() else { return };
        if let Some(earlier) = replaced.filter(|earlier| *earlier != values) {
            self.earlier = earlier.registers;
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().button_padding = vec2(4.0, 0.0);
            ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
            ui.horizontal(|ui| flags(ui, values.flags, link));
            let width = values.registers.iter().map(digits).max().unwrap_or(0);
            ui.horizontal_wrapped(|ui| {
                values.registers.iter().for_each(|it| self.register(ui, it, width, link));
            });
        });
    }

    fn register(&mut self, ui: &mut Ui, register: &Register, width: usize, link: &mut Link<'_>) {
        let &Register { name, value, bits } = register;
        if let Some((_, mut text)) = self.editing.take_if(|(edited, _)| *edited == name) {
            let response = field(ui, &mut text, "hex", 72.0);
            if is_submitted(ui, &response) {
                link.edit(move |debugger| debugger.set_register(name, hexadecimal(&text, bits)?));
            } else if !response.lost_focus() {
                response.request_focus();
                self.editing = Some((name, text));
            }
            return;
        }
        let has_changed =
            !link.is_running && !self.earlier.is_empty() && !self.earlier.contains(register);
        let hex = format!("{value:00$x}", digits(register));
        let number = RichText::new(format!("{hex:width$}")).font(FONT);
        let number = number.color(if has_changed { theme::ACCENT } else { theme::TEXT });
        let title = RichText::new(format!("{name:>4}")).font(FONT).color(theme::FAINT);
        let button = ui.add(Button::new((title, number)).frame_when_inactive(false));
        if button.clicked() {
            self.editing = Some((name, String::new()));
        }
        button.on_hover_text(format!("{value}, or {value:#b}")).context_menu(|ui| {
            let address = value & link.summary.last_name;
            for (name, errand) in [
                ("Show in memory", Errand::Memory(address)),
                ("Show as code", Errand::Code(address)),
            ] {
                link.desk.errands.extend(ui.button(name).clicked().then_some(errand));
            }
        });
    }
}

fn flags(ui: &mut Ui, (name, value, letters): (&'static str, u32, &str), link: &mut Link<'_>) {
    ui.label(RichText::new("flags ").font(FONT).color(theme::FAINT));
    for (letter, bit) in letters.chars().zip((0..letters.len()).rev()).filter(|it| it.0 != '-') {
        let is_set = value >> bit & 1 == 1;
        let text = RichText::new(letter).font(FONT).color(if is_set { theme::ACCENT } else { DIM });
        if ui.add(Button::selectable(is_set, text).min_size(vec2(20.0, 0.0))).clicked() {
            link.edit(move |debugger| debugger.set_register(name, value ^ 1 << bit));
        }
    }
}

fn digits(register: &Register) -> usize {
    register.bits.div_ceil(4).into()
}

fn hexadecimal(text: &str, bits: u8) -> Result<u32, Error> {
    let number = u32::from_str_radix(text.trim().trim_start_matches("0x"), 16).ok();
    let wrong = || Error::Impossible(format!("`{text}` is not {bits} bits in hexadecimal"));
    number.filter(|number| number.unbounded_shr(bits.into()) == 0).ok_or_else(wrong)
}

fn values(debugger: &Debugger) -> Values {
    let processor = debugger.machine().board().processor();
    let (name, letters) = match processor.architecture() {
        Architecture::I8080 => ("f", "SZ-A-P-C"),
        Architecture::Z80 => ("f", "SZ-H-PNC"),
        Architecture::M68000 => ("sr", "T-S--------XNZVC"),
    };
    Values {
        registers: processor.registers(),
        flags: (name, processor.register(name).unwrap_or(0), letters),
    }
}
