//! The disassembly, which follows the program counter.

use eframe::egui::Ui;
use glasstty_core::time::Ticks;
use glasstty_debug::{Debugger, Goal, Listed, Trigger};
use glasstty_live::Command;

use crate::debugger::link::{Errand, Link, Query, Reply};
use crate::debugger::widgets::{
    CHOSEN, DIM, HERE, Row, Wheel, entry, field, gutter, is_submitted, room,
};
use crate::theme;

/// The code that a view is to show: where the machine stops, until the user chooses other code.
#[derive(Default)]
pub(in crate::debugger) struct Focus {
    pub(super) address: u32,
    /// It rises at each new choice, even of the same address.
    pub(super) choices: u64,
    made_at: Option<Ticks>,
    shown_in: u64,
}

impl Focus {
    pub(super) fn choose(&mut self, address: u32, link: &Link<'_>) {
        (self.address, self.made_at) = (address, Some(link.summary.now));
        self.choices += 1;
    }

    pub(super) fn follow_machine(&mut self, link: &Link<'_>) {
        self.shown_in = link.context.cumulative_pass_nr();
        if self.made_at.is_none_or(|at| at != link.summary.now && !link.is_running) {
            self.choose(link.summary.pc, link);
        }
    }

    pub(super) fn is_in_sight(&self, link: &Link<'_>) -> bool {
        self.shown_in + 1 >= link.context.cumulative_pass_nr()
    }
}

/// Which code to list.
#[derive(Clone, Copy, Default, PartialEq)]
struct Window {
    top: u32,
    /// Instructions down from there.
    scroll: i32,
    /// It moves if this is not in it.
    reveal: Option<u32>,
    rows: usize,
}

/// An instruction, and the source line that begins with it.
type Line = (Listed, Option<String>);

#[derive(Clone, Copy, PartialEq)]
enum Note {
    Label,
    Comment,
}

#[derive(Default)]
pub(in crate::debugger) struct View {
    pub(super) focus: Focus,
    choices_seen: u64,
    window: Window,
    listing: Query<Window, Vec<Line>>,
    wheel: Wheel,
    sought: String,
    found: Reply<u32>,
    writing: Option<(u32, Note, String)>,
}

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        self.bar(ui, link);
        self.focus.follow_machine(link);
        let top = self.listing.answer.iter().flatten().next().map_or(0, |(it, _)| it.address);
        let (turned, rows) = (self.wheel.turned(ui), room(ui));
        if std::mem::replace(&mut self.choices_seen, self.focus.choices) != self.focus.choices {
            self.window = Window { top, scroll: 0, reveal: Some(self.focus.address), rows };
        } else if turned != 0 && self.listing.is_awaited() && self.window.reveal.is_none() {
            self.window.scroll += turned;
        } else if turned != 0 {
            self.window = Window { top, scroll: turned, reveal: None, rows };
        }
        self.listing
            .follow(link, Window { rows, ..self.window }, |debugger, it| listing(debugger, it));

        let lines = self.listing.answer.clone().unwrap_or_default();
        let most_bytes = if link.summary.last_name > 0xF_FFFF { 6 } else { 4 };
        for (listed, source) in &lines {
            if let Some(label) = &listed.label {
                Row::of(theme::ACCENT, format!("   {label}:")).show(ui);
            }
            let is_next = listed.address == link.summary.pc && !link.is_running;
            let row = row(listed, source.as_deref(), most_bytes, link).filled_if(is_next, HERE);
            let row = row
                .filled_if(listed.address == self.focus.address && !link.is_running, CHOSEN)
                .show(ui);
            if gutter(ui, &row, link.summary.breakpoint_at(listed.address), is_next) {
                link.toggle_breakpoint(listed.address);
            } else if let Some(target) = listed.target.filter(|_| row.double_clicked()) {
                link.desk.errands.push(Errand::Code(target));
            }
            row.context_menu(|ui| self.menu(ui, listed, link));
        }
    }

    fn bar(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        link.desk.errands.extend(self.found.take().map(Errand::Code));
        ui.horizontal(|ui| {
            if let Some((address, note, mut text)) = self.writing.take() {
                let what = if note == Note::Label { "Label for" } else { "Comment on" };
                ui.label(format!("{what} {}", link.summary.hex(address).trim()));
                let response = field(ui, &mut text, "Return keeps it, Esc does not", f32::INFINITY);
                if is_submitted(ui, &response) {
                    link.edit(move |debugger| match note {
                        Note::Label => debugger
                            .set_label(address, Some(text.trim()).filter(|it| !it.is_empty())),
                        Note::Comment => debugger.symbols.set_comment(address, &text),
                    });
                } else if !response.lost_focus() {
                    response.request_focus();
                    self.writing = Some((address, note, text));
                }
                return;
            }
            if ui.button("pc").on_hover_text("Show the next instruction").clicked() {
                link.desk.errands.push(Errand::Code(link.summary.pc));
            }
            if entry(ui, &mut self.sought, "Go to 0x1234, a name or FILE:LINE", f32::INFINITY) {
                self.found = link.look_up(self.sought.clone());
            }
        });
    }

    fn menu(&mut self, ui: &mut Ui, listed: &Listed, link: &mut Link<'_>) {
        moves_menu(ui, listed.address, link);
        if let Some(target) = listed.target {
            ui.separator();
            for (name, errand) in
                [("Follow", Errand::Code(target)), ("Show in memory", Errand::Memory(target))]
            {
                link.desk.errands.extend(ui.button(name).clicked().then_some(errand));
            }
        }
        ui.separator();
        for (name, note, text) in
            [("Label…", Note::Label, &listed.label), ("Comment…", Note::Comment, &listed.comment)]
        {
            if ui.button(name).clicked() {
                self.writing = Some((listed.address, note, text.clone().unwrap_or_default()));
            }
        }
    }
}

/// What can be done with any place in the code.
pub(super) fn moves_menu(ui: &mut Ui, address: u32, link: &mut Link<'_>) {
    if ui.button("Toggle breakpoint").clicked() {
        link.toggle_breakpoint(address);
    }
    if ui.button("Run to here").clicked() {
        link.terminal.send(Command::Go(Goal::Address(address)));
    }
    if ui.button("Go back to when it last ran").clicked() {
        link.travel(move |debugger| debugger.back_to(Trigger::Execute(address)));
    }
}

fn row(listed: &Listed, source: Option<&str>, most_bytes: usize, link: &Link<'_>) -> Row {
    let bytes: String =
        listed.bytes.iter().take(most_bytes).map(|it| format!("{it:02x}")).collect();
    let more = if listed.bytes.len() > most_bytes { '…' } else { ' ' };
    let (mnemonic, operands) = listed.text.split_once(' ').unwrap_or((&listed.text, ""));
    let row = Row::of(theme::FAINT, format!("   {}  ", link.summary.hex(listed.address)))
        .and(DIM, format!("{bytes:0$}{more} ", 2 * most_bytes))
        .and(theme::INFO, format!("{mnemonic:0$} ", most_bytes + 1))
        .and(theme::TEXT, format!("{operands:24} "));
    match &listed.comment {
        Some(comment) => row.and(theme::GOOD, format!("; {comment}")),
        None => row.and(DIM, source.unwrap_or_default()),
    }
}

fn listing(debugger: &Debugger, Window { top, scroll, reveal, rows }: Window) -> Vec<Line> {
    let distance = scroll.unsigned_abs() as usize;
    let top = match scroll {
        ..0 => debugger.lead_in(top, distance),
        _ => debugger.disassemble(top, distance + 1).pop().map_or(top, |it| it.address),
    };
    let from = |top| {
        let mut left = rows;
        let fits = |it: &Listed| {
            left.checked_sub(1 + usize::from(it.label.is_some())).map(|rest| left = rest).is_some()
        };
        debugger.disassemble(top, rows).into_iter().take_while(fits).collect::<Vec<_>>()
    };
    let mut lines = from(top);
    let is_well_inside = |at| lines.iter().rev().skip(2).any(|it| it.address == at);
    if let Some(address) = reveal.filter(|&at| !is_well_inside(at)) {
        lines = from(debugger.lead_in(address, rows / 3));
    }
    let mut last = None;
    let with_source = |listed: Listed| {
        let line = debugger.source_line(listed.address);
        let is_new = std::mem::replace(&mut last, line.clone()) != line;
        (listed, line.filter(|_| is_new))
    };
    lines.into_iter().map(with_source).collect()
}
