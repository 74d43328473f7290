//! The running machine, and the parts of the window that are made for it.

use std::sync::{Arc, OnceLock};

use eframe::egui::Context;
use glasstty_live::{Activity, Command, Engine, Keying, LinkState, Options, Status, View};
use glasstty_machine::{Label, Spec};
use glasstty_session::Session;
use winit::keyboard::ModifiersState;

use crate::keys::Keys;
use crate::keys::deck::Deck;
use crate::preferences::Preferences;
use crate::sound::Loudspeaker;

/// Lets any thread ask for a repaint, once there is a window.
#[derive(Clone, Default)]
pub(crate) struct Waker(pub(crate) Arc<OnceLock<Context>>);

impl Waker {
    pub(crate) fn wake(&self) {
        // A request with no delay at all is given two frames.
        let soon =
            |context: &Context| context.request_repaint_after(std::time::Duration::from_nanos(1));
        self.0.get().map(soon);
    }
}

pub(crate) struct Terminal {
    pub(crate) engine: Engine,
    pub(crate) spec: Arc<Spec>,
    /// The newest that the engine has published.
    pub(crate) view: View,
    pub(crate) keys: Keys,
    pub(crate) deck: Deck,
    pub(crate) labels: Vec<Label>,
    pub(crate) loudspeaker: Loudspeaker,
}

impl Terminal {
    pub(crate) fn start(
        session: Session,
        mut options: Options,
        preferences: &Preferences,
        waker: &Waker,
    ) -> Self {
        options.real_power_on |= preferences.real_power_on;
        let waker = waker.clone();
        let engine = Engine::start(session, options, move || waker.wake());
        let spec = Arc::clone(engine.spec());
        let keys = Keys::new(Arc::clone(&spec));
        Self {
            view: engine.views().recv().expect("an engine begins with a view"),
            deck: Deck::new(&keys),
            labels: spec.panel.labels(&spec.keyboard),
            loudspeaker: Loudspeaker::connect(engine.tones().clone(), preferences.volume),
            engine,
            spec,
            keys,
        }
    }

    /// Takes a newer view. `cargo xtask latency` reads what this logs.
    pub(crate) fn see(&mut self, view: View) {
        let first_row = view.screen.rows.iter().take(1).flat_map(|row| &row.cells);
        let written = first_row.filter(|cell| self.spec.character(cell.glyph) != ' ');
        let received = view.status.ports.first().map_or(0, |port| port.received);
        log::debug!("view: {} characters on the first row, {received} received", written.count());
        self.view = view;
    }

    pub(crate) fn status(&self) -> &Status {
        &self.view.status
    }

    pub(crate) fn is_paused(&self) -> bool {
        matches!(self.status().activity, Activity::Paused(_))
    }

    pub(crate) fn send(&self, command: Command) {
        self.engine.send(command);
    }

    pub(crate) fn work_keys(&self, keyings: impl IntoIterator<Item = Keying>) {
        keyings.into_iter().for_each(|keying| self.send(Command::Keys(keying)));
    }

    pub(crate) fn set_modifiers(&mut self, modifiers: ModifiersState) {
        let resting = self.keys.set_modifiers(modifiers);
        self.work_keys([resting]);
    }

    pub(crate) fn let_go(&mut self) {
        let release = self.keys.let_go();
        self.work_keys([release]);
    }

    /// The first port whose link is over, and what to say of it.
    pub(crate) fn lost_link(&self) -> Option<(u8, &str)> {
        self.status().ports.iter().zip(0..).find_map(|(port, index)| match &port.state {
            LinkState::Ended(why) | LinkState::Failed(why) => Some((index, why.as_str())),
            LinkState::Plug | LinkState::Open => None,
        })
    }
}
