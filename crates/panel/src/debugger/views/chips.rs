//! Every chip's registers, as a tree.

use eframe::egui::{CollapsingHeader, RichText, ScrollArea, Ui};
use glasstty_debug::Part;

use crate::debugger::link::{Link, Query};
use crate::debugger::widgets::{FONT, Row};
use crate::theme;

#[derive(Default)]
pub(in crate::debugger) struct View {
    board: Query<(), Part>,
    /// Before the last change, to mark what that was.
    earlier: Option<Part>,
}

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        let replaced = self.board.follow(link, (), |debugger, ()| debugger.chips());
        let Some(board) = &self.board.answer else { return };
        self.earlier = replaced.filter(|earlier| earlier != board).or(self.earlier.take());
        ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| parts(ui, board, self.earlier.as_ref()));
    }
}

fn parts(ui: &mut Ui, group: &Part, earlier: Option<&Part>) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let width = group.parts().iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    for (index, (name, part)) in group.parts().iter().enumerate() {
        let earlier = earlier.and_then(|group| group.parts().get(index)).map(|(_, part)| part);
        if part.parts().is_empty() {
            let ink =
                if earlier.is_some_and(|it| it != part) { theme::ACCENT } else { theme::TEXT };
            Row::of(theme::FAINT, format!("{name:width$}  ")).and(ink, part.to_string()).show(ui);
        } else {
            let title = RichText::new(name).font(FONT).color(theme::INFO);
            CollapsingHeader::new(title).show(ui, |ui| parts(ui, part, earlier));
        }
    }
}
