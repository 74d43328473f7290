//! Where the clocks went, over a span that has already passed.

use std::cmp::Reverse;
use std::time::Duration;

use eframe::egui::{ScrollArea, Ui};
use glasstty_debug::{Debugger, Error, FunctionTime, Use};

use crate::debugger::link::{Errand, Link, Reply};
use crate::debugger::widgets::{Row, list, remark};
use crate::theme;

type Figure = fn(&FunctionTime) -> u64;

const SPANS: [(&str, u64); 3] = [("20 ms", 20), ("1 s", 1000), ("10 s", 10_000)];
const ORDERS: [(&str, Figure); 3] =
    [("Own", |it| it.own), ("Total", |it| it.total), ("Calls", |it| it.calls)];

struct Table {
    heading: String,
    clocks: u64,
    functions: Vec<(String, FunctionTime)>,
}

#[derive(Default)]
pub(in crate::debugger) struct View {
    reply: Reply<Table>,
    table: Option<Table>,
    order: usize,
}

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        self.table = self.reply.take().or(self.table.take());
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.weak("The last");
            for (name, millis) in SPANS {
                if ui.button(name).clicked() {
                    self.reply = link.request(move |it| measure(it, Duration::from_millis(millis)));
                }
            }
            ui.weak("  by");
            for (index, (name, _)) in ORDERS.into_iter().enumerate() {
                ui.selectable_value(&mut self.order, index, name);
            }
        });
        let Some(Table { heading, clocks, functions }) = &mut self.table else {
            return remark(
                ui,
                "Choose a span. It is run again from history, and every clock is counted.",
            );
        };
        functions.sort_by_key(|(_, time)| Reverse(ORDERS[self.order].1(time)));
        remark(ui, heading);
        Row::of(
            theme::FAINT,
            format!("{:>6} {:>10} {:>10} {:>7}  function", "", "own", "total", "calls"),
        )
        .show(ui);
        list(ui, ScrollArea::vertical(), functions.len(), |ui, index| {
            let (name, FunctionTime { address, calls, own, total }) = &functions[index];
            let share = *if self.order == 1 { total } else { own } as f32 / (*clocks).max(1) as f32;
            let figures = format!("{:5.1}% {own:>10} {total:>10} {calls:>7}  ", 100.0 * share);
            let row = Row::of(theme::TEXT, figures).and(theme::INFO, name).show(ui);
            let bar = row.rect.with_max_x(row.rect.left() + row.rect.width() * share).shrink(1.0);
            ui.painter().rect_filled(bar, 2, theme::ACCENT.gamma_multiply(0.16));
            link.desk.errands.extend(address.filter(|_| row.clicked()).map(Errand::Code));
        });
    }
}

fn measure(debugger: &mut Debugger, span: Duration) -> Result<Table, Error> {
    let span = debugger.recent(span);
    let (profile, coverage) = (debugger.profile(span.clone())?, debugger.coverage(span)?);
    let percent = |part: u64| 100.0 * part as f64 / profile.clocks.max(1) as f64;
    let (clocks, halted, held) = (profile.clocks, percent(profile.halted), percent(profile.held));
    let heading = format!(
        "{clocks} clocks: {halted:.1}% halted, {held:.1}% held by the video. {} bytes of ROM ran.",
        coverage.bytes(Use::Code)
    );
    let named = |time: FunctionTime| (debugger.function_name(&time), time);
    Ok(Table { heading, clocks, functions: profile.functions.into_iter().map(named).collect() })
}
