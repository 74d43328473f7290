//! Decides when to look. A terminal that is still at work on its input would differ from any peer.

use std::sync::Arc;
use std::time::{Duration, Instant};

use glasstty_core::screen::Screen;
use glasstty_live::View;

/// A terminal that has been still for this long has caught up with its host.
const SETTLING: Duration = Duration::from_millis(250);
/// How often the peer is shown while the host keeps the terminal busy.
const GLANCE_INTERVAL: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Look {
    /// Only the peer's screen is worth having.
    Glance,
    /// The two can be compared.
    Settled,
}

pub(super) struct Watch {
    /// The screen, and how many bytes the host had sent.
    seen: (Arc<Screen>, u64),
    changed_at: Instant,
    /// Since when there has been something to look at.
    owed_since: Option<Instant>,
}

impl Watch {
    pub(super) fn new(now: Instant) -> Self {
        Self { seen: Default::default(), changed_at: now, owed_since: Some(now) }
    }

    pub(super) fn follow(&mut self, view: &View, now: Instant) {
        let received = view.status.ports.first().map_or(0, |port| port.received);
        if !Arc::ptr_eq(&self.seen.0, &view.screen) || self.seen.1 != received {
            (self.seen, self.changed_at) = ((Arc::clone(&view.screen), received), now);
            self.owed_since.get_or_insert(now);
        }
    }

    /// Nothing has changed since the last settled look.
    pub(super) fn is_up_to_date(&self) -> bool {
        self.owed_since.is_none()
    }

    /// When the next look is due.
    pub(super) fn due(&self) -> Option<Instant> {
        Some((self.owed_since? + GLANCE_INTERVAL).min(self.changed_at + SETTLING))
    }

    pub(super) fn take_look(&mut self, now: Instant) -> Option<Look> {
        self.due().filter(|&due| due <= now)?;
        let settled = now >= self.changed_at + SETTLING;
        self.owed_since = (!settled).then_some(now);
        Some(if settled { Look::Settled } else { Look::Glance })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_busy_terminal_is_glanced_at_and_compared_only_once_it_is_still() {
        let start = Instant::now();
        let (mut watch, mut looks) = (Watch::new(start), Vec::new());
        for tenth in 0..30 {
            let now = start + Duration::from_millis(100) * tenth;
            watch.changed_at = if tenth <= 10 { now } else { watch.changed_at };
            looks.extend(watch.take_look(now).map(|look| (tenth, look)));
        }
        assert_eq!(looks, [(5, Look::Glance), (10, Look::Glance), (13, Look::Settled)]);
    }
}
