//! What an operator and a host are to do, in order: `--send`, `--type` and `--until-text`.
//!
//! A script is part of the machine's state and looks at it on a fixed grid of emulated time, so
//! it goes the same way however a run is cut up, saved or rewound.

use std::collections::VecDeque;
use std::time::Duration;

use glasstty_core::board::{Board, Control};
use glasstty_core::screen::Screen;
use glasstty_core::serial::LineInput;
use glasstty_core::time::Ticks;
use serde::{Deserialize, Serialize};

use crate::{Chord, Spec, Spool, report};

/// A terminal that a host or its own firmware keeps busy for this long is not waited for.
const SETTLE_LIMIT: Duration = Duration::from_secs(60);
/// More than any line takes between two looks, so that it never pauses for the next piece.
const PIECE: u64 = 4096;

/// How long to wait for text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Patience {
    /// Until the terminal has been idle for [`Patience::IDLE`], or [`Patience::TOTAL`] in all.
    Limited,
    /// Until the run ends.
    Unlimited,
}

impl Patience {
    /// See [`Patience::Limited`].
    pub const IDLE: Duration = Duration::from_secs(30);
    /// See [`Patience::Limited`].
    pub const TOTAL: Duration = Duration::from_secs(600);
}

/// One step of a script.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Action {
    /// The host sends bytes to port 1. Done when they have gone, or flow control has stopped them.
    Send(#[serde(with = "serde_bytes")] Vec<u8>),
    /// The same for a long input, which the host is given a piece at a time.
    SendSpooled(Spool),
    /// The operator presses keys.
    Type(Vec<Chord>),
    /// Waits until the screen shows text. Giving up abandons the script.
    AwaitText(String, Patience),
    /// Waits until the terminal is idle.
    Settle,
    /// Lets time pass.
    Wait(Duration),
    /// Moves a switch, injects a fault, or does anything else to the board.
    Operate(Control),
}

/// What the script needs of the machine.
pub(crate) enum Request {
    Operate(Control),
    Press(Chord),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Script {
    actions: VecDeque<Action>,
    /// When the first action began, once it has.
    began: Option<Ticks>,
    /// The host's count of bytes at which a `Send` is over.
    last_byte: u64,
    /// When a byte, a key or the screen last moved.
    active_at: Ticks,
    screen_digest: u32,
    missed_text: Option<String>,
}

/// What a script can see when it takes a look.
pub(crate) struct View<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) board: &'a dyn Board,
    /// Keys are still to move.
    pub(crate) typing: bool,
}

impl Script {
    /// Input waits for the terminal to finish with the input before it, as a person would.
    pub(crate) fn push(&mut self, action: Action) {
        let is_input = |action: &Action| {
            !matches!(action, Action::AwaitText(..) | Action::Settle | Action::Wait(_))
        };
        if is_input(&action) && self.actions.back().is_some_and(is_input) {
            self.actions.push_back(Action::Settle);
        }
        if matches!(action, Action::AwaitText(..)) {
            self.missed_text = None;
        }
        self.actions.push_back(action);
    }

    pub(crate) fn current(&self) -> Option<&Action> {
        self.actions.front()
    }

    /// Text that was given up on, or is still to be seen.
    pub(crate) fn unseen_text(&self) -> Option<&str> {
        let awaited = self.actions.iter().find_map(|action| match action {
            Action::AwaitText(text, _) => Some(text.as_str()),
            _ => None,
        });
        self.missed_text.as_deref().or(awaited)
    }

    /// Bytes of the step under way that the host has not yet been given.
    pub(crate) fn spooled(&self) -> u64 {
        match self.current() {
            Some(Action::SendSpooled(spool)) if self.began.is_some() => spool.len(),
            _ => 0,
        }
    }

    /// Roughly the memory that it holds.
    pub(crate) fn footprint(&self) -> usize {
        let held = |action: &Action| match action {
            Action::Send(bytes) => bytes.len(),
            Action::Type(chords) => size_of_val(chords.as_slice()),
            _ => 0,
        };
        self.actions.iter().map(|action| size_of::<Action>() + held(action)).sum()
    }

    pub(crate) fn note_activity(&mut self, at: Ticks) {
        self.active_at = self.active_at.max(at);
    }

    /// Takes a look, and moves on as far as it can without the machine's help.
    pub(crate) fn advance(&mut self, view: &View<'_>) -> Vec<Request> {
        let now = view.board.now();
        let screen = view.board.screen();
        let digest = digest(&screen);
        let line_busy =
            (0..).map_while(|index| view.board.port(index)).any(|port| !port.is_quiet());
        if digest != self.screen_digest || line_busy || view.typing || view.board.is_busy() {
            (self.screen_digest, self.active_at) = (digest, now);
        }

        while let Some(began) = self.began.or(self.actions.front().map(|_| now)) {
            if self.began.replace(began).is_none() {
                let requests = self.begin(view.board);
                if !requests.is_empty() {
                    self.active_at = now;
                    return requests;
                }
            }
            if let Some(requests) = self.unspool(view) {
                return requests;
            }
            if !self.is_done(view, &screen, now.since(began)) {
                break;
            }
            self.actions.pop_front();
            self.began = None;
        }
        Vec::new()
    }

    /// Tops up the host's queue. The last piece, or all the rest for a host that is held for good,
    /// goes as a plain `Send`.
    fn unspool(&mut self, view: &View<'_>) -> Option<Vec<Request>> {
        let backlog = view.board.port(0).map_or(0, |port| port.backlog()) as u64;
        let held = backlog >= PIECE && self.is_stalled(view);
        let action = self.actions.front_mut()?;
        let Action::SendSpooled(spool) = action else { return None };
        if held || spool.len() <= PIECE {
            *action = Action::Send(spool.take(u64::MAX));
            return Some(self.begin(view.board));
        }
        let piece = (backlog < PIECE).then(|| to_host(spool.take(PIECE)));
        Some(piece.into_iter().collect())
    }

    /// Firmware can hold the host for some seconds with nothing to show for it.
    fn is_stalled(&self, view: &View<'_>) -> bool {
        let still = view.board.crystal().duration(view.board.now().since(self.active_at));
        still >= Duration::from_millis(view.spec.terminal.idle_ms.into()) * 10
    }

    fn begin(&mut self, board: &dyn Board) -> Vec<Request> {
        match self.actions.front_mut() {
            Some(Action::Send(bytes)) => {
                let queued =
                    board.port(0).map_or(0, |port| port.delivered() + port.backlog() as u64);
                self.last_byte = queued + bytes.len() as u64;
                vec![to_host(std::mem::take(bytes))]
            }
            Some(Action::Type(chords)) => chords.drain(..).map(Request::Press).collect(),
            Some(Action::Operate(control)) => vec![Request::Operate(control.clone())],
            _ => Vec::new(),
        }
    }

    fn is_done(&mut self, view: &View<'_>, screen: &Screen, elapsed: Ticks) -> bool {
        let crystal = view.board.crystal();
        let (elapsed, still) =
            (crystal.duration(elapsed), crystal.duration(view.board.now().since(self.active_at)));
        let idle = Duration::from_millis(view.spec.terminal.idle_ms.into());
        match self.actions.front() {
            None | Some(Action::Operate(_)) => true,
            Some(Action::Send(_)) => {
                let delivered =
                    view.board.port(0).is_none_or(|port| port.delivered() >= self.last_byte);
                delivered || self.is_stalled(view)
            }
            Some(Action::SendSpooled(_)) => false,
            Some(Action::Type(_)) => !view.typing,
            Some(Action::Settle) => still.min(elapsed) >= idle || elapsed >= SETTLE_LIMIT,
            Some(Action::Wait(span)) => elapsed >= *span,
            Some(Action::AwaitText(text, _)) if report::shows(view.spec, screen, text) => true,
            Some(Action::AwaitText(text, patience)) => {
                let expired = still.min(elapsed) >= Patience::IDLE || elapsed >= Patience::TOTAL;
                let gives_up = expired && *patience == Patience::Limited;
                if gives_up {
                    self.missed_text = Some(text.clone());
                    self.actions.clear();
                }
                gives_up
            }
        }
    }
}

fn to_host(bytes: Vec<u8>) -> Request {
    Request::Operate(Control::Line { port: 0, input: LineInput::Bytes(bytes) })
}

/// A digest that is the same on every host, since it is saved with the state.
fn digest(screen: &Screen) -> u32 {
    const FNV_PRIME: u32 = 0x0100_0193;
    let cursor = screen.cursor.unwrap_or_default();
    let place = [cursor.row as u8, cursor.column as u8, screen.scroll, screen.inverted.into()];
    let mut digest = u32::from_le_bytes(place);
    for row in &screen.rows {
        digest = digest.wrapping_mul(FNV_PRIME) ^ row.size as u32;
        for cell in &row.cells {
            // Scrolling identical rows moves only their addresses.
            let look = u32::from(cell.enhancements.bits()) << 16 | u32::from(cell.glyph);
            digest = digest.wrapping_mul(FNV_PRIME) ^ look ^ cell.address.rotate_left(24);
        }
    }
    digest
}
