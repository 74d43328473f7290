//! Where the beam is, for a debugger's scan line steps, timelines and traces.

use std::ops::Range;

use crate::time::{Period, Ticks};

/// The scan lines of a frame. Line 0 begins when the board's count of frames rises.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Raster {
    /// The length of a line.
    pub period: Period,
    /// Lines in a frame.
    pub lines: u16,
    /// Those outside vertical blanking.
    pub picture: Range<u16>,
    /// Any recent or imminent line, and when it begins. A sleeping chip need not catch up for this.
    pub landmark: (u16, Ticks),
}

/// A place in the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Beam {
    /// The scan line.
    pub line: u16,
    /// When it began.
    pub began: Ticks,
    /// When the next begins.
    pub ends: Ticks,
}

impl Raster {
    /// Where the beam is at `now`.
    pub fn beam(&self, now: Ticks) -> Beam {
        let (line, at) = self.landmark;
        let (lines_on, began, ends) = if now >= at {
            let passed = self.period.cycles_in(now - at);
            (passed as i64, at + self.period.after(passed), at + self.period.after(passed + 1))
        } else {
            let back = self.period.cycles_in(at - now - Ticks(1)) + 1;
            let before = |lines| at.since(self.period.after(lines));
            (-(back as i64), before(back), before(back - 1))
        };
        let line = (i64::from(line) + lines_on).rem_euclid(self.lines.max(1).into()) as u16;
        Beam { line, began, ends }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_beam_is_reckoned_both_ways_from_the_landmark() {
        let raster = Raster {
            period: Period::new(10, 1),
            lines: 5,
            picture: 1..5,
            landmark: (0, Ticks(50)),
        };
        let lines = [39, 40, 49, 50, 59, 60, 100].map(|now| raster.beam(Ticks(now)).line);
        assert_eq!(lines, [3, 4, 4, 0, 0, 1, 0]);
        assert_eq!(raster.beam(Ticks(49)), Beam { line: 4, began: Ticks(40), ends: Ticks(50) });
    }
}
