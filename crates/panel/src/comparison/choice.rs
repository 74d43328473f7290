//! Which peer to compare with.

use std::path::PathBuf;

use eframe::egui::{ComboBox, Key, TextEdit, Ui};
use glasstty_compare::PeerSpec;
use glasstty_machine::{Language, Spec};

const EMULATORS: [(&str, PeerSpec<PathBuf>); 4] = [
    ("Alacritty", PeerSpec::Alacritty),
    ("tmux", PeerSpec::Tmux),
    ("libvterm", PeerSpec::Libvterm),
    ("pyte", PeerSpec::Pyte),
];

pub(super) struct Choice {
    /// Each by its name. A command comes last.
    peers: Vec<(String, PeerSpec<PathBuf>)>,
    chosen: usize,
}

impl Choice {
    /// The emulators speak ANSI, so any other machine begins with a relative if it has one.
    pub(super) fn new(own: &Spec) -> Self {
        let mut others = Spec::built_in().unwrap_or_default();
        others.retain(|other| other.name != own.name);
        let language = own.terminal.language;
        let relative = others.iter().position(|other| other.terminal.language == language);
        let relative = relative.filter(|_| language != Language::Ansi);

        let mut peers = EMULATORS.map(|(name, peer)| (name.to_owned(), peer)).to_vec();
        peers.extend(others.into_iter().map(|it| (it.title, PeerSpec::Machine(it.name.into()))));
        peers.push(("A command".into(), PeerSpec::Exec(String::new())));
        Self { peers, chosen: relative.map_or(0, |index| EMULATORS.len() + index) }
    }

    /// None until a command has been typed.
    pub(super) fn peer(&self) -> Option<PeerSpec<PathBuf>> {
        let (_, peer) = &self.peers[self.chosen];
        (!matches!(peer, PeerSpec::Exec(command) if command.trim().is_empty()))
            .then(|| peer.clone())
    }

    /// Returns whether the user has settled on another.
    pub(super) fn show(&mut self, ui: &mut Ui) -> bool {
        let (label, before) = (ui.label("Compare with"), self.chosen);
        let list = ComboBox::from_id_salt("peer").width(190.0).height(480.0);
        list.show_index(ui, &mut self.chosen, self.peers.len(), |index| &self.peers[index].0)
            .labelled_by(label.id);
        let mut entered = false;
        if let (_, PeerSpec::Exec(command)) = &mut self.peers[self.chosen] {
            let field = TextEdit::singleline(command).hint_text("Reads bytes, prints a screen");
            let field = ui.add(field.desired_width(f32::INFINITY));
            ui.ctx().accesskit_node_builder(field.id, |node| node.set_label("The peer's command"));
            entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        }
        entered || self.chosen != before
    }
}
