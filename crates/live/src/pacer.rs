//! Ties emulated time to the wall clock.

use std::time::{Duration, Instant};

/// A host that falls further behind than this gives up the rest, rather than race to catch up.
const LONGEST_DEBT: Duration = Duration::from_millis(100);

/// How fast emulated time passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Speed {
    /// This share of the real terminal's speed.
    Percent(u16),
    /// As fast as the host can go.
    Unlimited,
}

impl Speed {
    /// The real terminal's.
    pub const REAL: Self = Self::Percent(100);
}

/// A moment by both clocks, and the pace since then.
pub(crate) struct Pacer {
    wall: Instant,
    emulated: Duration,
    speed: Speed,
}

impl Pacer {
    pub(crate) fn new(wall: Instant, emulated: Duration, speed: Speed) -> Self {
        Self { wall, emulated, speed }
    }

    pub(crate) fn speed(&self) -> Speed {
        self.speed
    }

    /// The emulated time that a machine at `reached` should run to by `wall`.
    pub(crate) fn target(&mut self, wall: Instant, reached: Duration) -> Duration {
        let Speed::Percent(percent) = self.speed else { return reached + LONGEST_DEBT };
        let target = self.emulated + (wall - self.wall) * u32::from(percent) / 100;
        if target > reached + LONGEST_DEBT {
            (self.wall, self.emulated) = (wall, reached + LONGEST_DEBT);
        }
        target.min(reached + LONGEST_DEBT)
    }

    /// When an emulated moment is due.
    pub(crate) fn due(&self, emulated: Duration) -> Instant {
        let Speed::Percent(percent) = self.speed else { return self.wall };
        self.wall + emulated.saturating_sub(self.emulated) * 100 / u32::from(percent.max(1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MS: Duration = Duration::from_millis(1);

    #[test]
    fn at_half_speed_a_moment_takes_twice_as_long_to_come() {
        let start = Instant::now();
        let mut pacer = Pacer::new(start, 500 * MS, Speed::Percent(50));
        assert_eq!(pacer.target(start + 40 * MS, 500 * MS), 520 * MS);
        assert_eq!(pacer.due(530 * MS), start + 60 * MS);
    }

    #[test]
    fn time_lost_to_a_sleeping_host_is_not_made_up() {
        let start = Instant::now();
        let mut pacer = Pacer::new(start, Duration::ZERO, Speed::REAL);
        assert_eq!(pacer.target(start + 60_000 * MS, Duration::ZERO), 100 * MS);
        assert_eq!(pacer.target(start + 60_010 * MS, 100 * MS), 110 * MS);
    }
}
