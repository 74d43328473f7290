//! The character generator's ROMs, bit for bit: 16 bytes a glyph, with bit 7 on the left.

use std::collections::HashSet;

use eframe::egui::{
    Color32, ColorImage, Image, Rect, Role, ScrollArea, Sense, TextureHandle, TextureOptions, Ui,
    Vec2, WidgetInfo, vec2,
};

use crate::debugger::link::{Link, Query};
use crate::debugger::widgets::{Row, remark};
use crate::theme;

const LINES: usize = 16;
const ACROSS: usize = 32;
/// With a dot between neighbours.
const CELL: [usize; 2] = [9, LINES + 1];

#[derive(Default)]
pub(in crate::debugger) struct View {
    roms: Query<(), Vec<(String, Vec<u8>)>>,
    sheets: Vec<TextureHandle>,
}

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        self.roms.settle(link, (), |debugger, ()| {
            let images = debugger.machine().firmware().images.iter();
            let fonts = images.filter(|image| image.socket.contains("glyphs"));
            fonts.map(|image| (image.socket.clone(), image.bytes.clone())).collect()
        });
        let Some(roms) = &self.roms.answer else { return };
        for (name, bytes) in roms.iter().skip(self.sheets.len()) {
            self.sheets.push(ui.ctx().load_texture(name, sheet(bytes), TextureOptions::NEAREST));
        }
        let cells = link.terminal.view.screen.rows.iter().flat_map(|row| &row.cells);
        let in_use: HashSet<usize> = cells.map(|cell| cell.glyph.into()).collect();
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for (index, ((name, bytes), sheet)) in roms.iter().zip(&self.sheets).enumerate() {
                let glyphs = bytes.as_chunks::<LINES>().0;
                remark(
                    ui,
                    &format!(
                        "Socket `{name}`: {} glyphs. Those on the screen are tinted.",
                        glyphs.len()
                    ),
                );
                // Whole pixels keep the dots square, where there is room.
                let room = ui.available_width() * ui.pixels_per_point() / sheet.size_vec2().x;
                let scale = if room >= 2.0 { room.floor() } else { room } / ui.pixels_per_point();
                let image = ui
                    .add(Image::new((sheet.id(), sheet.size_vec2() * scale)).sense(Sense::hover()));
                image.widget_info(|| WidgetInfo::labeled(Role::Image, true, name));
                let size = Vec2::from(CELL.map(|dots| dots as f32)) * scale;
                let place = |glyph: usize| {
                    let corner = vec2((glyph % ACROSS) as f32, (glyph / ACROSS) as f32) * size;
                    Rect::from_min_size(image.rect.min + corner, size)
                };
                for &glyph in in_use.iter().filter(|&&glyph| index == 0 && glyph < glyphs.len()) {
                    ui.painter().rect_filled(place(glyph), 0, theme::ACCENT.gamma_multiply(0.25));
                }
                let pointed = image
                    .hover_pos()
                    .and_then(|at| (0..glyphs.len()).find(|&it| place(it).contains(at)));
                if let Some(glyph) = pointed {
                    let character = link.terminal.spec.character(glyph as u16);
                    image.on_hover_ui_at_pointer(|ui| {
                        enlarged(ui, glyph, character, &glyphs[glyph]);
                    });
                }
            }
        });
    }
}

fn enlarged(ui: &mut Ui, glyph: usize, character: char, bytes: &[u8; LINES]) {
    ui.set_width(190.0);
    ui.label(format!("Glyph {glyph:#04x}, U+{:04X}", u32::from(character)));
    for (offset, byte) in (glyph * LINES..).zip(bytes) {
        let row = Row::of(theme::FAINT, format!("{offset:04x} "))
            .and(theme::TEXT, format!("{byte:02x}"))
            .show(ui)
            .rect;
        for dot in 0..8 {
            let corner = row.right_top() - vec2((8 - dot) as f32 * row.height(), 0.0);
            let colour = if byte << dot & 0x80 != 0 { theme::TEXT } else { theme::PANEL };
            ui.painter().rect_filled(
                Rect::from_min_size(corner, Vec2::splat(row.height() - 1.0)),
                0,
                colour,
            );
        }
    }
}

fn sheet(rom: &[u8]) -> ColorImage {
    let rows = (rom.len() / LINES).div_ceil(ACROSS).max(1);
    let mut image = ColorImage::filled([ACROSS * CELL[0], rows * CELL[1]], theme::CARD);
    for (glyph, bytes) in rom.as_chunks::<LINES>().0.iter().enumerate() {
        for (line, dot) in (0..LINES).flat_map(|line| (0..8).map(move |dot| (line, dot))) {
            let is_lit = bytes[line] << dot & 0x80 != 0;
            image[(glyph % ACROSS * CELL[0] + dot, glyph / ACROSS * CELL[1] + line)] =
                if is_lit { theme::TEXT } else { Color32::BLACK };
        }
    }
    image
}
