//! Short messages that come and go in a corner.

use std::fmt::Display;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, unbounded};
use eframe::egui::{Align2, Area, Context, Id, Label, Order, RichText, Sense, vec2};
use glasstty_live::Notice;

use crate::terminal::Waker;
use crate::theme;

const GOOD_NEWS_LASTS: Duration = Duration::from_secs(4);
const BAD_NEWS_LASTS: Duration = Duration::from_secs(10);
/// Good news of this many bytes takes as long to read as bad.
const LONG_NEWS: usize = 100;
const MOST_AT_ONCE: usize = 4;

/// Any error, on its way to the user.
pub(crate) type Trouble = Box<dyn std::error::Error + Send + Sync>;

/// Posts messages from any thread.
#[derive(Clone)]
pub(crate) struct Teller {
    notices: Sender<Notice>,
    pub(crate) waker: Waker,
}

impl Teller {
    pub(crate) fn tell(&self, notice: Notice) {
        self.notices.send(notice).ok();
        self.waker.wake();
    }

    pub(crate) fn report(&self, outcome: Result<String, impl Display>) {
        self.tell(outcome.map_or_else(|cause| Notice::Problem(cause.to_string()), Notice::Done));
    }
}

pub(crate) struct Toasts {
    teller: Teller,
    posted: Receiver<Notice>,
    /// Each with its end.
    shown: Vec<(Notice, Instant)>,
}

impl Toasts {
    pub(crate) fn new(waker: Waker) -> Self {
        let (notices, posted) = unbounded();
        Self { teller: Teller { notices, waker }, posted, shown: Vec::new() }
    }

    pub(crate) fn teller(&self) -> Teller {
        self.teller.clone()
    }

    pub(crate) fn problem(&self, cause: impl Display) {
        self.teller.report(Err(cause));
    }

    pub(crate) fn show(&mut self, context: &Context) {
        let now = Instant::now();
        for notice in self.posted.try_iter() {
            let lasts = match &notice {
                Notice::Done(text) if text.len() < LONG_NEWS => GOOD_NEWS_LASTS,
                _ => BAD_NEWS_LASTS,
            };
            self.shown.retain(|(shown, _)| *shown != notice);
            self.shown.push((notice, now + lasts));
        }
        self.shown.retain(|&(_, end)| end > now);
        self.shown.drain(..self.shown.len().saturating_sub(MOST_AT_ONCE));
        let Some(first_end) = self.shown.iter().map(|&(_, end)| end).min() else { return };
        context.request_repaint_after(first_end - now);

        let corner = Area::new(Id::unique("toasts")).anchor(Align2::LEFT_BOTTOM, vec2(14.0, -40.0));
        corner.order(Order::Tooltip).show(context, |ui| {
            ui.set_max_width(context.content_rect().width().min(560.0) - 28.0);
            self.shown.retain(|(notice, _)| {
                let text = match notice {
                    Notice::Problem(text) => RichText::new(sentence(text)).color(theme::BAD),
                    Notice::Done(text) => RichText::new(sentence(text)),
                };
                let label = Label::new(text).wrap().sense(Sense::CLICK);
                !theme::floating().show(ui, |ui| ui.add(label)).inner.clicked()
            });
        });
    }
}

/// Errors are written to follow `error: `. One that begins with a name is left as it is.
pub(crate) fn sentence(text: &str) -> String {
    let mut sentence = text.trim_end().to_owned();
    let first_word = text.split(' ').next().unwrap_or_default();
    if first_word.chars().all(|letter| letter.is_ascii_lowercase()) {
        sentence.get_mut(..1).map(str::make_ascii_uppercase);
    }
    sentence
}
