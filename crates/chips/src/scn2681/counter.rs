//! The 16-bit counter. As a timer it runs for ever, and makes a square wave of twice its preset.

use glasstty_core::time::{Period, Ticks};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Counter {
    /// It has counted to zero, or the timer has ended a cycle.
    pub(super) ready: bool,
    source: Option<Period>,
    is_timer: bool,
    preset: [u8; 2],
    /// The count when it last started or stopped.
    loaded: u16,
    running_since: Option<Ticks>,
    ready_at: Option<Ticks>,
}

impl Counter {
    pub(super) fn configure(&mut self, source: Option<Period>, is_timer: bool, now: Ticks) {
        if (source, is_timer) != (self.source, self.is_timer) {
            (self.loaded, self.running_since, self.ready_at) = (self.value(now), None, None);
            (self.source, self.is_timer) = (source, is_timer);
            self.restart_timer(now);
        }
    }

    /// Half 0 is the high byte.
    pub(super) fn set_preset(&mut self, half: u8, data: u8, now: Ticks) {
        self.preset[usize::from(half)] = data;
        self.restart_timer(now);
    }

    pub(super) fn start(&mut self, now: Ticks) {
        (self.loaded, self.running_since) = (u16::from_be_bytes(self.preset), Some(now));
        self.schedule(now);
    }

    /// A timer only has its ready bit cleared.
    pub(super) fn stop(&mut self, now: Ticks) {
        if !self.is_timer {
            (self.loaded, self.running_since) = (self.value(now), None);
        }
        self.ready = false;
        self.schedule(now);
    }

    pub(super) fn value(&self, now: Ticks) -> u16 {
        let counted = self.counted(now);
        let counted = if self.is_timer { counted % self.span() } else { counted };
        self.loaded.wrapping_sub(counted as u16)
    }

    pub(super) fn square_wave(&self) -> Option<Period> {
        Some(self.source.filter(|_| self.is_timer)?.divided_by(2 * self.span()))
    }

    pub(super) fn next_event(&self) -> Ticks {
        self.ready_at.unwrap_or(Ticks::NEVER)
    }

    pub(super) fn catch_up(&mut self, now: Ticks) {
        self.ready |= self.ready_at.take_if(|at| *at <= now).is_some();
    }

    fn restart_timer(&mut self, now: Ticks) {
        if self.is_timer {
            self.start(now);
        }
    }

    /// The clocks from a load to zero.
    fn span(&self) -> u64 {
        u64::from(self.loaded.wrapping_sub(1)) + 1
    }

    fn counted(&self, now: Ticks) -> u64 {
        let running = self.source.zip(self.running_since);
        running.map_or(0, |(source, since)| source.cycles_in(now - since))
    }

    fn schedule(&mut self, now: Ticks) {
        let cycle = self.span() << u8::from(self.is_timer);
        let end = (self.counted(now) / cycle + 1) * cycle;
        let running = self.source.zip(self.running_since);
        self.ready_at = running.map(|(source, since)| since + source.after(end));
    }
}
