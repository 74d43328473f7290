//! The last frame as the beam swept it, with a mark wherever something happened.

use eframe::egui::{
    Align2, Color32, FontId, Mesh, Painter, Pos2, Rect, RichText, Role, Sense, Ui, WidgetInfo,
    pos2, vec2,
};
use glasstty_debug::{Mark, MarkKind, Timeline};

use crate::debugger::link::{Link, Query};
use crate::debugger::widgets::{DIM, VIOLET, remark};
use crate::theme;

/// Those that are drawn first come first.
const KINDS: [(MarkKind, &str, Color32); 6] = [
    (MarkKind::Interrupt, "Interrupt", VIOLET),
    (MarkKind::Nmi, "NMI", theme::BAD),
    (MarkKind::Dma, "DMA", theme::FAINT),
    (MarkKind::Input, "In", theme::INFO),
    (MarkKind::Output, "Out", theme::ACCENT),
    (MarkKind::Serial, "Serial", theme::GOOD),
];
/// For the numbers of the lines.
const MARGIN: f32 = 26.0;
/// How near to a mark the pointer must be.
const REACH: f32 = 6.0;

#[derive(Default)]
pub(in crate::debugger) struct View {
    /// With the name of each mark's instruction.
    frame: Query<(), Result<(Timeline, Vec<String>), String>>,
    hidden: [bool; KINDS.len()],
}

impl View {
    pub(super) fn show(&mut self, ui: &mut Ui, link: &mut Link<'_>) {
        self.frame.follow(link, (), |debugger, ()| {
            let timeline =
                debugger.timeline().map_err(|cause| format!("There is none: {cause}."))?;
            let name =
                |mark: &Mark| debugger.describe(mark.pc).unwrap_or_else(|| debugger.hex(mark.pc));
            let names = timeline.marks.iter().map(name).collect();
            Ok((timeline, names))
        });
        let (timeline, names) = match &self.frame.answer {
            Some(Ok(frame)) => frame,
            Some(Err(cause)) => return remark(ui, cause),
            None => return,
        };
        let of_kind =
            |kind| timeline.marks.iter().zip(names).filter(move |(it, _)| it.kind == kind);
        ui.horizontal_wrapped(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (0.0, 4.0);
            for ((kind, name, colour), hidden) in KINDS.into_iter().zip(&mut self.hidden) {
                let text = RichText::new(name).small().color(if *hidden { DIM } else { colour });
                let count = of_kind(kind).count();
                *hidden ^= ui
                    .selectable_label(false, text)
                    .on_hover_text(format!("{count} in this frame"))
                    .clicked();
            }
        });

        let (whole, response) = ui.allocate_exact_size(ui.available_size(), Sense::CLICK);
        response.widget_info(|| {
            WidgetInfo::labeled(Role::Canvas, true, format!("A frame with {} marks", names.len()))
        });
        let chart = Chart { rect: whole.with_min_x(whole.left() + MARGIN), timeline };
        chart.paint_ground(ui.painter());
        let mut nearest: Option<(f32, Pos2, &Mark, &String)> = None;
        for ((kind, _, colour), _) in
            KINDS.into_iter().zip(self.hidden).filter(|(_, hidden)| !hidden)
        {
            for (mark, name) in of_kind(kind) {
                chart.paint_mark(ui.painter(), mark, colour);
                let start = chart.point(mark.line.into(), mark.across.start);
                let distance =
                    response.hover_pos().map_or(REACH, |pointer| pointer.distance(start));
                if distance < nearest.map_or(REACH, |(least, ..)| least) {
                    nearest = Some((distance, start, mark, name));
                }
            }
        }
        if !link.is_running {
            let beam = chart.point(timeline.beam.into(), timeline.across);
            ui.painter().hline(
                chart.rect.x_range(),
                beam.y,
                (1.0, Color32::WHITE.gamma_multiply(0.5)),
            );
            ui.painter().circle_filled(beam, 3.0, Color32::WHITE);
        }
        if let Some((_, start, mark, name)) = nearest {
            ui.painter().circle_stroke(start, 5.0, (1.0, Color32::WHITE));
            if response
                .on_hover_text_at_pointer(format!("Line {}: {}\nat {name}", mark.line, mark.text))
                .clicked()
            {
                link.go_to(mark.at);
            }
        }
    }
}

struct Chart<'a> {
    rect: Rect,
    timeline: &'a Timeline,
}

impl Chart<'_> {
    fn point(&self, line: f32, across: f32) -> Pos2 {
        self.rect.lerp_inside(vec2(across, line / f32::from(self.timeline.lines.max(1))))
    }

    /// The lines that are blanked are darker.
    fn paint_ground(&self, painter: &Painter) {
        let picture = &self.timeline.picture;
        let corners = [self.point(picture.start.into(), 0.0), self.point(picture.end.into(), 1.0)];
        painter.rect_filled(self.rect, 0, Color32::BLACK);
        painter.rect_filled(Rect::from_points(&corners).intersect(self.rect), 0, theme::CARD);
        for line in (0..self.timeline.lines).step_by(50) {
            let y = self.point(line.into(), 0.0).y;
            painter.hline(self.rect.x_range(), y, (1.0, Color32::from_white_alpha(8)));
            painter.text(
                pos2(self.rect.left() - 4.0, y),
                Align2::RIGHT_TOP,
                line,
                FontId::monospace(10.0),
                DIM,
            );
        }
    }

    /// What lasts runs on from one line to the next.
    fn paint_mark(&self, painter: &Painter, mark: &Mark, colour: Color32) {
        let lasts = matches!(mark.kind, MarkKind::Interrupt | MarkKind::Nmi | MarkKind::Dma);
        for later in (0..mark.across.end.ceil() as u32).filter(|_| lasts) {
            let line =
                ((u32::from(mark.line) + later) % u32::from(self.timeline.lines.max(1))) as f32;
            let [from, to] =
                [mark.across.start, mark.across.end].map(|at| (at - later as f32).clamp(0.0, 1.0));
            let band = Rect::from_min_max(self.point(line, from), self.point(line + 1.0, to));
            let mut mesh = Mesh::default();
            mesh.add_colored_rect(
                band.with_max_y(band.bottom().max(band.top() + 1.0)),
                colour.gamma_multiply(0.3),
            );
            painter.add(mesh);
        }
        if mark.kind != MarkKind::Dma {
            let side = if lasts || mark.kind == MarkKind::Serial { 5.0 } else { 2.5 };
            let start = self.point(mark.line.into(), mark.across.start);
            painter.rect_filled(Rect::from_center_size(start, vec2(side, side)), 1, colour);
        }
    }
}
