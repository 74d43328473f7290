//! The views. Each asks for what it shows, and only while it is in sight.

mod blame;
mod breakpoints;
mod chips;
mod code;
mod colouring;
mod glyphs;
mod keys;
mod memory;
mod names;
mod profiler;
mod registers;
mod serial;
mod source;
mod stack;
mod timeline;
mod trace;
mod watch;

use eframe::egui::Ui;
use serde::{Deserialize, Serialize};

use super::link::{Errand, Link};

/// Makes [`Tab`], and [`Views`] with a field for each.
macro_rules! views {
    ($($tab:ident $title:literal $module:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(rename_all = "lowercase")]
        pub(super) enum Tab {
            $($tab,)*
        }

        impl Tab {
            pub(super) const ALL: [Self; [$($title),*].len()] = [$(Self::$tab),*];

            pub(super) fn title(self) -> &'static str {
                match self {
                    $(Self::$tab => $title,)*
                }
            }
        }

        #[derive(Default)]
        pub(super) struct Views {
            $(pub(super) $module: $module::View,)*
        }

        impl Views {
            pub(super) fn show(&mut self, tab: Tab, ui: &mut Ui, link: &mut Link<'_>) {
                match tab {
                    $(Tab::$tab => self.$module.show(ui, link),)*
                }
            }
        }
    };
}

views! {
    Code "Disassembly" code,
    Source "Source" source,
    Trace "Trace" trace,
    Names "Names" names,
    Registers "Registers" registers,
    Watch "Watch" watch,
    Stack "Call stack" stack,
    Breakpoints "Breakpoints" breakpoints,
    Blame "Blame" blame,
    Memory "Memory" memory,
    Serial "Serial log" serial,
    Profiler "Profiler" profiler,
    Timeline "Timeline" timeline,
    Chips "Chips" chips,
    Glyphs "Glyph ROM" glyphs,
    Keys "Key matrix" keys,
}

impl Views {
    /// Does what was asked of views that may be out of sight. Returns those to bring to the front.
    pub(super) fn attend(&mut self, link: &mut Link<'_>) -> Vec<Tab> {
        let mut wanted = Vec::from_iter(self.blame.attend(link).then_some(Tab::Blame));
        for errand in std::mem::take(&mut link.desk.errands) {
            match errand {
                Errand::Code(address) => {
                    self.code.focus.choose(address, link);
                    self.source.focus.choose(address, link);
                    let is_in_sight = self.source.focus.is_in_sight(link);
                    wanted.extend((!is_in_sight).then_some(Tab::Code));
                }
                Errand::Memory(address) => {
                    self.memory.choose(address);
                    wanted.push(Tab::Memory);
                }
            }
        }
        wanted
    }
}
