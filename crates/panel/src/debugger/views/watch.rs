//! Expressions, worked out afresh at every stop.

use eframe::egui::{ScrollArea, Ui};
use glasstty_debug::{Debugger, Error, Reader, byte_name};

use crate::debugger::link::{Link, Query};
use crate::debugger::widgets::{Row, entry, list};
use crate::theme;

#[derive(Default)]
pub(in crate::debugger) struct View {
    expressions: Vec<String>,
    typed: String,
    rows: Query<Vec<String>, Vec<Row>>,
}

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        if entry(ui, &mut self.typed, "Add: [hl], word[sp], [name + 1] & 0x80", f32::INFINITY) {
            self.expressions.push(std::mem::take(&mut self.typed));
        }
        self.rows.follow(link, self.expressions.clone(), |debugger, all| {
            all.iter().map(|expression| row(debugger, expression)).collect()
        });
        let rows = self.rows.answer.as_deref().unwrap_or_default();
        list(ui, ScrollArea::vertical(), rows.len(), |ui, index| {
            rows[index].clone().show(ui).context_menu(|ui| {
                if ui.button("Remove").clicked() && index < self.expressions.len() {
                    self.expressions.remove(index);
                }
            });
        });
    }
}

fn row(debugger: &Debugger, expression: &str) -> Row {
    let mut reader = Reader::new(expression);
    let value = reader.number(debugger, "an expression", i64::MIN..=i64::MAX);
    let row = Row::of(theme::INFO, format!("{expression:18} "));
    match value.and_then(|value| reader.finish().map(|()| value)) {
        Ok::<_, Error>(value) => {
            let name = u8::try_from(value).ok().filter(u8::is_ascii).map(byte_name);
            row.and(theme::TEXT, format!("{value:<#6x} "))
                .and(theme::FAINT, format!("{value} {}", name.unwrap_or_default()))
        }
        Err(cause) => row.and(theme::BAD, cause.to_string()),
    }
}
