//! A serial port: its connector, its modem lamps, and what is plugged into it.

use eframe::egui::{
    Align2, Color32, ComboBox, FontId, Key, Label, Sense, Shape, TextEdit, Ui, pos2, vec2,
};
use glasstty_host::LinkSpec;
use glasstty_live::{Command, LinkState, PortView};

use crate::paint::lamp;
use crate::terminal::Terminal;
use crate::theme;

/// How each kind of link is written, what it is called, and an example of what follows its colon.
const KINDS: [(&str, &str, &str); 10] = [
    ("shell", "Your shell", ""),
    ("exec", "A command", "ssh example.org"),
    ("telnet", "Telnet", "HOST:23"),
    ("tcp", "Raw TCP", "HOST:PORT"),
    ("listen", "Listen for TCP", "2323"),
    ("serial", "A serial device", "/dev/ttyUSB0"),
    ("pty", "A pseudo-terminal", ""),
    ("file", "Capture to a file", "capture.txt"),
    ("loopback", "A loopback plug", ""),
    ("none", "Nothing", ""),
];

/// A link as it is being written.
#[derive(Default)]
pub(super) struct LinkEditor {
    /// What was plugged in when the editing began.
    based_on: Option<LinkSpec>,
    kind: usize,
    argument: String,
    mistake: Option<String>,
    edited: bool,
}

pub(super) fn show(
    ui: &mut Ui,
    terminal: &Terminal,
    index: u8,
    port: &PortView,
    editor: &mut LinkEditor,
) {
    ui.horizontal(|ui| {
        connector(ui);
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.strong(port.format.as_deref().unwrap_or("No rate is set"));
            let colour = if port.overruns > 0 { theme::BAD } else { theme::FAINT };
            ui.colored_label(colour, format!("Overruns: {}", port.overruns));
        });
    });
    modem_lamps(ui, port);
    if let Some(link) = editor.show(ui, index, port) {
        terminal.send(Command::Plug(index, link));
    }
    if let Some(address) = &port.address {
        ui.add(Label::new(format!("Clients connect to {address}")).selectable(true));
    }
    if let (Some(why), _) | (_, LinkState::Ended(why) | LinkState::Failed(why)) =
        (&editor.mistake, &port.state)
    {
        ui.colored_label(theme::BAD, why);
    }
}

impl LinkEditor {
    /// Returns a link to plug in.
    fn show(&mut self, ui: &mut Ui, index: u8, port: &PortView) -> Option<LinkSpec> {
        let plugged = &port.link;
        if self.based_on.as_ref() != Some(plugged) {
            let text = plugged.to_string();
            let (word, argument) = text.split_once(':').unwrap_or((&text, ""));
            let kind = KINDS.iter().position(|&(known, ..)| known == word).unwrap_or(0);
            *self = Self {
                based_on: Some(plugged.clone()),
                kind,
                argument: argument.into(),
                mistake: None,
                edited: false,
            };
        }
        let before = self.kind;
        let mut wanted = ui
            .horizontal(|ui| {
                let label = ui.label("Link");
                let list = ComboBox::from_id_salt(("link", index)).width(170.0).height(400.0);
                list.show_index(ui, &mut self.kind, KINDS.len(), |kind| KINDS[kind].1)
                    .labelled_by(label.id);
                // A slip must not hang up on someone's work.
                let is_up = matches!(port.state, LinkState::Open | LinkState::Plug);
                ui.add_enabled(self.edited || !is_up, theme::main_button("Connect")).clicked()
            })
            .inner;
        if self.kind != before {
            (self.argument, self.mistake, self.edited) = (String::new(), None, true);
        }
        let (word, name, example) = KINDS[self.kind];
        if !example.is_empty() {
            let field = TextEdit::singleline(&mut self.argument).hint_text(example);
            let field = ui.add(field.desired_width(f32::INFINITY));
            ui.ctx().accesskit_node_builder(field.id, |node| node.set_label(name));
            self.edited |= field.changed();
            wanted |= self.edited
                && field.lost_focus()
                && ui.input(|input| input.key_pressed(Key::Enter));
        }
        let link = wanted.then(|| format!("{word}:{}", self.argument).parse::<LinkSpec>())?;
        self.mistake = link.as_ref().err().map(ToString::to_string);
        self.edited = link.is_err();
        link.ok()
    }
}

fn modem_lamps(ui: &mut Ui, port: &PortView) {
    let lamps = [
        ("TD", port.sending, theme::ACCENT),
        ("RD", port.receiving, theme::ACCENT),
        ("DTR", port.outputs.dtr, theme::GOOD),
        ("RTS", port.outputs.rts, theme::GOOD),
        ("DSR", port.inputs.dsr, theme::GOOD),
        ("CTS", port.inputs.cts, theme::GOOD),
        ("CD", port.inputs.dcd, theme::GOOD),
        ("RI", port.inputs.ring, theme::GOOD),
        ("XOFF", port.stopped, theme::BAD),
    ];
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 42.0), Sense::hover());
    let painter = ui.painter();
    painter.rect_filled(rect, 5, Color32::from_rgb(14, 14, 15));
    let row = rect.shrink2(vec2(6.0, 0.0));
    for (index, &(name, on, colour)) in lamps.iter().enumerate() {
        let x = row.left() + row.width() * (index as f32 + 0.5) / lamps.len() as f32;
        lamp(painter, pos2(x, rect.top() + 14.0), 4.0, colour, on);
        let font = FontId::proportional(9.5);
        painter.text(pos2(x, rect.top() + 31.0), Align2::CENTER_CENTER, name, font, theme::FAINT);
    }
}

/// A DB-25.
fn connector(ui: &mut Ui) {
    const STEEL: Color32 = Color32::from_rgb(158, 160, 164);
    let (rect, _) = ui.allocate_exact_size(vec2(168.0, 38.0), Sense::hover());
    let (painter, centre) = (ui.painter(), rect.center());
    painter.rect_filled(rect, 5, STEEL);
    let corners = [(-62.0, -11.0), (62.0, -11.0), (58.0, 11.0), (-58.0, 11.0)];
    let shell = corners.map(|(x, y)| centre + vec2(x, y)).to_vec();
    painter.add(Shape::convex_polygon(
        shell,
        Color32::from_gray(24),
        (2.5, Color32::from_gray(205)),
    ));
    for pin in -12..=12 {
        let y = if pin % 2 == 0 { -4.5 } else { 4.5 };
        painter.circle_filled(
            centre + vec2(pin as f32 * 4.4, y),
            1.8,
            Color32::from_rgb(214, 178, 96),
        );
    }
    for side in [-74.0, 74.0] {
        painter.circle(
            centre + vec2(side, 0.0),
            3.6,
            Color32::from_gray(40),
            (2.0, Color32::from_gray(205)),
        );
    }
}
