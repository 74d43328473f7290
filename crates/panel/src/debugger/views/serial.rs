//! Every character that has gone over the cables. A click goes to its moment.

use std::time::Duration;

use eframe::egui::{ScrollArea, Ui};
use glasstty_core::time::Ticks;
use glasstty_debug::{Debugger, SerialEntry, Traffic};

use crate::debugger::link::{Link, Query};
use crate::debugger::widgets::{DIM, HERE, Row, VIOLET, list, remark};
use crate::theme;

/// How far back it begins, and the most that it replays at once.
const LOOK_BACK: Duration = Duration::from_secs(20);
const MOST_ENTRIES: usize = 100_000;

/// How far the log goes, and in which course of history.
type Reach = Option<(u64, Ticks)>;

struct Instalment {
    follows: Reach,
    reach: Reach,
    entries: Vec<SerialEntry>,
}

#[derive(Default)]
pub(in crate::debugger) struct View {
    entries: Vec<SerialEntry>,
    reach: Reach,
    next: Query<(), Instalment>,
}

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        let known = self.reach;
        self.next.follow(link, (), move |debugger, ()| instalment(debugger, known));
        if let Some(Instalment { follows, reach, mut entries }) = self.next.answer.take() {
            // It may have been asked for before the last one came.
            let end = |reach: Reach| reach.map_or(Ticks::ZERO, |(_, end)| end);
            if follows.is_none() {
                self.entries.clear();
            } else if follows != self.reach {
                let repeated = self.entries.iter().rev().take_while(|it| it.at > end(follows));
                self.entries.truncate(self.entries.len() - repeated.count());
            }
            self.entries.append(&mut entries);
            self.entries.drain(..self.entries.len().saturating_sub(MOST_ENTRIES));
            self.reach = reach;
        }
        if self.entries.is_empty() {
            return remark(ui, "Nothing has gone over the cables lately.");
        }
        let passed = self.entries.partition_point(|entry| entry.at <= link.summary.now);
        list(ui, ScrollArea::vertical().stick_to_bottom(true), self.entries.len(), |ui, index| {
            let entry = &self.entries[index];
            let row = row(entry, index >= passed, link)
                .filled_if(index + 1 == passed && !link.is_running, HERE);
            if row.show(ui).clicked() {
                link.go_to(entry.at);
            }
        });
    }
}

fn row(entry: &SerialEntry, is_to_come: bool, link: &Link<'_>) -> Row {
    let way = if entry.traffic == Traffic::Received { theme::GOOD } else { theme::INFO };
    let ink = match entry.byte {
        Some(b' '..=b'~') => theme::TEXT,
        Some(_) => VIOLET,
        None => theme::BAD,
    };
    let shade = |colour| if is_to_come { DIM } else { colour };
    let byte = entry.byte.map(|byte| format!("{byte:02x}")).unwrap_or_default();
    let offset = entry.host_offset.map(|offset| format!("byte {offset}")).unwrap_or_default();
    Row::of(
        shade(theme::FAINT),
        format!("{:11.6}  port {}  ", link.summary.seconds(entry.at), entry.port + 1),
    )
    .and(shade(way), format!("{:9} ", entry.traffic.word()))
    .and(shade(theme::FAINT), format!("{byte:2}  "))
    .and(shade(ink), format!("{:6} ", entry.text))
    .and(DIM, offset)
}

fn instalment(debugger: &mut Debugger, known: Reach) -> Instalment {
    let (history, course) = (debugger.extent().span, debugger.course());
    let earliest = history.end.since(debugger.machine().ticks(LOOK_BACK)).max(history.start);
    let follows = known.filter(|&(known, end)| known == course && end >= earliest);
    let entries = debugger.serial_log(follows.map_or(earliest, |(_, end)| end)..history.end);
    Instalment {
        follows,
        reach: entries.is_ok().then_some((course, history.end)),
        entries: entries.unwrap_or_default(),
    }
}
