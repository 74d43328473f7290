//! One conductor, as the moments at which its level changes.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::Format;
use crate::time::Ticks;

/// A sender lays down a whole character as it starts, so edges may lie in the future.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Wire {
    /// The level before the first edge. An idle line is at mark.
    spacing: bool,
    edges: VecDeque<Ticks>,
}

impl Wire {
    /// Holds the line at mark (true) or space from `at`, whatever was to come after that.
    pub(super) fn drive(&mut self, mark: bool, at: Ticks) {
        self.edges.truncate(self.edges.partition_point(|&edge| edge < at));
        if self.level_after(self.edges.len()) != mark {
            self.edges.push_back(at);
        }
    }

    pub(super) fn send(&mut self, byte: u8, format: &Format, start: Ticks) {
        for (bit, mark) in (0..).zip(format.levels(byte)) {
            self.drive(mark, start + format.half_bits(2 * bit));
        }
    }

    /// Inverts the line from `start` until `end`.
    pub(super) fn disturb(&mut self, start: Ticks, end: Ticks) {
        for at in [start, end] {
            self.edges.insert(self.edges.partition_point(|&edge| edge < at), at);
        }
    }

    pub(super) fn level(&self, at: Ticks) -> bool {
        self.level_after(self.edges.partition_point(|&edge| edge <= at))
    }

    /// The first change from mark to space that has not been forgotten.
    pub(super) fn first_fall(&self) -> Option<Ticks> {
        self.edges.get(usize::from(self.spacing)).copied()
    }

    pub(super) fn forget_before(&mut self, at: Ticks) {
        while self.edges.pop_front_if(|edge| *edge < at).is_some() {
            self.spacing = !self.spacing;
        }
    }

    fn level_after(&self, edges: usize) -> bool {
        self.spacing == (edges % 2 == 1)
    }
}
