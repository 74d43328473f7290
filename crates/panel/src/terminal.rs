//! The running machine, and the parts of the window that are made for it.

use std::sync::{Arc, OnceLock};

use eframe::egui::Context;
use glasstty_live::{Activity, Command, Engine, Keying, LinkState, Options, Status, View};
use glasstty_machine::{Label, Spec};
use glasstty_session::Session;
use winit::keyboard::ModifiersState;

use crate::keys::Keys;
use crate::keys::deck::Deck;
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
    pub(crate) fn start(session: Session, options: Options, volume: u8, waker: &Waker) -> Self {
        let waker = waker.clone();
        let engine = Engine::start(session, options, move || waker.wake());
        let spec = Arc::clone(engine.spec());
        let keys = Keys::new(Arc::clone(&spec));
        Self {
            view: engine.views().recv().expect("an engine begins with a view"),
            deck: Deck::new(&keys),
            labels: spec.panel.labels(&spec.keyboard),
            loudspeaker: Loudspeaker::connect(engine.tones().clone(), volume),
            engine,
            spec,
            keys,
        }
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
