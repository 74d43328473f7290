//! Turns the machine into views, and sends those that differ.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender};
use glasstty_core::board::{Event, Happening};
use glasstty_core::picture::Picture;
use glasstty_core::screen::Screen;
use glasstty_core::serial::LineEvent;
use glasstty_host::{Exit, Framing, LinkSpec, News, Status as LinkStatus};
use glasstty_machine::Machine;
use glasstty_session::Session;

use super::Runner;
use crate::{Activity, LinkState, Notice, PortView, Speed, Status, Tone, View};

/// How long a traffic lamp stays lit after a character.
const LAMP_GLOW: Duration = Duration::from_millis(80);
/// A hurried machine makes more frames than anyone could see.
const SHORTEST_FRAME: Duration = Duration::from_millis(15);

/// The engine's ends of the channels to its front end.
pub(crate) struct Outlets {
    pub(crate) views: Sender<View>,
    pub(crate) stale_views: Receiver<View>,
    pub(crate) notices: Sender<Notice>,
    pub(crate) tones: Sender<Tone>,
    pub(crate) wake: Box<dyn Fn() + Send>,
}

#[derive(Default)]
struct Traffic {
    sent_at: Option<Duration>,
    received_at: Option<Duration>,
    /// Why the link would not open.
    refusal: Option<String>,
}

pub(super) struct Publisher {
    outlets: Outlets,
    shown: Option<View>,
    /// The frame that was last looked at, and when. Absent after a request, which may have changed
    /// anything.
    looked: Option<(u64, Instant)>,
    scratch: Picture,
    was_busy: bool,
    sounding: bool,
    traffic: BTreeMap<u8, Traffic>,
    told: Option<Notice>,
}

impl Publisher {
    pub(super) fn new(outlets: Outlets) -> Self {
        Self {
            outlets,
            shown: None,
            looked: None,
            scratch: Picture::default(),
            was_busy: false,
            sounding: false,
            traffic: BTreeMap::new(),
            told: None,
        }
    }

    pub(super) fn look_again(&mut self) {
        self.looked = None;
    }

    pub(super) fn tell(&mut self, notice: Notice) {
        self.outlets.notices.try_send(notice).ok();
        (self.outlets.wake)();
    }

    /// For a trouble that comes back in every frame, such as a full disk.
    pub(super) fn tell_once(&mut self, notice: Notice) {
        if self.told.replace(notice.clone()).as_ref() != Some(&notice) {
            self.tell(notice);
        }
    }

    /// Finds the port whose link has just failed to open.
    pub(super) fn link_refused(&mut self, session: &mut Session, cause: &glasstty_host::Error) {
        for port in 0..session.machine.ports() {
            if session.cables.status(port).is_none() && !is_plug(session.cables.spec(port)) {
                let refusal = &mut self.traffic.entry(port).or_default().refusal;
                refusal.get_or_insert_with(|| capitalised(&cause.to_string()));
            }
        }
    }

    pub(super) fn pass_on_news(&mut self, session: &mut Session) {
        for (port, news) in session.cables.take_news() {
            self.tell(match news {
                News::Event(text) => Notice::Done(format!("Port {}: {text}", port + 1)),
                News::Trouble(text) => Notice::Problem(format!("Port {}: {text}", port + 1)),
            });
        }
    }

    pub(super) fn forget_link(&mut self, port: u8) {
        self.traffic.remove(&port);
    }

    /// Takes note of what happened in the last slice.
    pub(super) fn hear(&mut self, machine: &Machine, events: &[Event], audible: bool) {
        for event in events {
            let at = machine.board().crystal().duration(event.at);
            match event.what {
                Happening::Line(port, LineEvent::HostSent { .. }) => {
                    self.traffic.entry(port).or_default().received_at = Some(at);
                }
                Happening::Line(port, LineEvent::TerminalSent { .. }) => {
                    self.traffic.entry(port).or_default().sent_at = Some(at);
                }
                Happening::Tone(pitch) => self.sound(Tone { at, pitch: pitch.filter(|_| audible) }),
                Happening::Line(..) | Happening::Key { .. } => {}
            }
        }
    }

    fn sound(&mut self, tone: Tone) {
        if std::mem::replace(&mut self.sounding, tone.pitch.is_some()) || self.sounding {
            self.outlets.tones.try_send(tone).ok();
        }
    }

    fn port(&self, session: &mut Session, index: u8, powered: bool) -> Option<PortView> {
        let Session { machine, cables, .. } = session;
        let (port, traffic) = (machine.board().port(index)?, self.traffic.get(&index));
        let recent = |at: Option<Duration>| {
            powered && at.is_some_and(|at| machine.elapsed().abs_diff(at) < LAMP_GLOW)
        };
        let link = cables.spec(index).clone();
        let state = match cables.status(index) {
            _ if is_plug(&link) => LinkState::Plug,
            Some(LinkStatus::Finished(exit)) => LinkState::Ended(ending(&link, &exit)),
            Some(LinkStatus::Failed(cause)) => LinkState::Failed(capitalised(&cause)),
            Some(_) => LinkState::Open,
            None => {
                LinkState::Failed(traffic.and_then(|it| it.refusal.clone()).unwrap_or_default())
            }
        };
        let format = port.receive_format().filter(|_| powered);
        Some(PortView {
            link,
            address: cables.address(index),
            state,
            format: format.map(|format| Framing::of(format, machine.board().crystal()).to_string()),
            outputs: if powered { port.outputs() } else { Default::default() },
            inputs: port.inputs(),
            sending: recent(traffic.and_then(|it| it.sent_at)),
            receiving: recent(traffic.and_then(|it| it.received_at)),
            received: port.delivered(),
            stopped: port.is_stopped(),
            overruns: port.overruns(),
        })
    }

    /// Brings the picture, the screen and the paper up to date. Returns whether any changed.
    fn redraw(&mut self, view: &mut View, machine: &Machine, thorough: bool) -> bool {
        let board = machine.board();
        board.draw(&mut self.scratch);
        let mut screen = board.screen();
        if view.status.activity == Activity::Off {
            self.scratch.canvas(self.scratch.width(), self.scratch.height()).fill(0);
            screen = Screen { columns: screen.columns, ..Screen::default() };
        }
        let mut changed =
            renew(&mut view.picture, &self.scratch) | renew(&mut view.screen, &screen);

        // A roll is too long to compare in every frame.
        let printing = std::mem::replace(&mut self.was_busy, board.is_busy()) || self.was_busy;
        if (printing || thorough) && view.paper.as_deref() != board.paper() {
            view.paper = board.paper().cloned().map(Arc::new);
            changed = true;
        }
        changed
    }
}

impl Runner {
    /// Sends a view if there is a new frame, and anything in it differs.
    pub(super) fn publish(&mut self) {
        let (frame, running) = (self.frame.0, self.activity() == Activity::Running);
        let too_soon = |at: Instant| self.pace() > Speed::REAL && at.elapsed() < SHORTEST_FRAME;
        let looked = self.publisher.looked;
        let fresh = |(seen, at): (u64, Instant)| seen != frame || at.elapsed() > LAMP_GLOW;
        if running && looked.is_some_and(|looked| !fresh(looked) || too_soon(looked.1)) {
            return;
        }
        self.publisher.looked = Some((frame, Instant::now()));
        if !running {
            self.publisher.sound(Tone { at: self.machine().elapsed(), pitch: None });
        }

        let shown = self.publisher.shown.take();
        let kept = shown.as_ref().filter(|_| looked.is_some());
        let status = self.status(kept.map(|view| Arc::clone(&view.status.options)));
        let awaits_echo =
            running && status.pasting == 0 && self.machine().elapsed() < self.echo_due;
        let is_news = |view: &View| {
            view.status != status && (!awaits_echo || view.status.options != status.options)
        };
        let mut changed = shown.as_ref().is_none_or(is_news);
        let before = shown.as_ref().map(|view| view.status.clone());
        let mut view = match shown {
            Some(view) => View { status, ..view },
            None => View { picture: Arc::default(), screen: Arc::default(), paper: None, status },
        };
        changed |= self.publisher.redraw(&mut view, self.debugger.machine(), looked.is_none());
        if changed {
            let outlets = &self.publisher.outlets;
            outlets.stale_views.try_recv().ok();
            outlets.views.try_send(view.clone()).ok();
            (outlets.wake)();
        } else if let Some(before) = before {
            view.status = before;
        }
        self.publisher.shown = Some(view);
    }

    fn status(&mut self, options: Option<Arc<BTreeMap<String, String>>>) -> Status {
        let port = |index| self.publisher.port(self.debugger.session_mut(), index, self.powered);
        let ports = (0..u8::MAX).map_while(port).collect();
        let nvm_file = self.debugger.session_mut().nvm_file().map(Into::into);
        let machine = self.machine();
        let mut lamps = machine.board().lamps();
        lamps.iter_mut().for_each(|lamp| lamp.lit &= self.powered);
        // In the past the typist waits, with whatever it held when time jumped.
        let is_past = self.debugger.is_in_the_past();
        let keys_down = if is_past { Default::default() } else { self.typist.keys_down() };
        Status {
            kind: machine.kind(),
            activity: self.activity(),
            speed: self.speed,
            lamps,
            ports,
            options: options.unwrap_or_else(|| Arc::new(machine.options())),
            nvm_file,
            keys_down,
            busy: self.powered && machine.board().is_busy(),
            pasting: self.typist.pasting(),
            bells: machine.bells(),
        }
    }
}

fn renew<T: Clone + PartialEq>(shown: &mut Arc<T>, now: &T) -> bool {
    let differs = **shown != *now;
    if differs {
        *shown = Arc::new(now.clone());
    }
    differs
}

fn is_plug(link: &LinkSpec) -> bool {
    matches!(link, LinkSpec::None | LinkSpec::Loopback)
}

fn ending(link: &LinkSpec, exit: &Exit) -> String {
    let who = match link {
        LinkSpec::Shell => "The shell",
        _ if link.is_program() => "The program",
        _ => "The host",
    };
    if *exit == Exit::Code(0) { format!("{who} has exited") } else { format!("{who} {exit}") }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
