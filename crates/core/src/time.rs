//! Emulated time: whole periods of a crystal, counted from power-on.

use std::ops::{Add, AddAssign, Mul, Sub};
use std::time::Duration;

use serde::{Deserialize, Serialize};

macro_rules! period_count {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub u64);

        impl $name {
            /// Power-on, or no time at all.
            pub const ZERO: Self = Self(0);
            /// Later than anything: the due time of an event that is not scheduled.
            pub const NEVER: Self = Self(u64::MAX);

            /// The time since `earlier`, or zero if that is still to come.
            #[inline]
            pub const fn since(self, earlier: Self) -> Self {
                Self(self.0.saturating_sub(earlier.0))
            }

            /// The sum, or [`Self::NEVER`] where a user's figure is too large for it.
            pub const fn saturating_add(self, span: Self) -> Self {
                Self(self.0.saturating_add(span.0))
            }
        }

        impl Add for $name {
            type Output = Self;
            #[inline]
            fn add(self, span: Self) -> Self {
                Self(self.0 + span.0)
            }
        }

        impl AddAssign for $name {
            #[inline]
            fn add_assign(&mut self, span: Self) {
                self.0 += span.0;
            }
        }

        impl Sub for $name {
            type Output = Self;
            #[inline]
            fn sub(self, earlier: Self) -> Self {
                Self(self.0 - earlier.0)
            }
        }

        impl Mul<u64> for $name {
            type Output = Self;
            #[inline]
            fn mul(self, times: u64) -> Self {
                Self(self.0 * times)
            }
        }
    };
}

period_count! {
    /// A moment or a span, in periods of the board's main crystal.
    Ticks
}

period_count! {
    /// A moment or a span, in periods of the CPU's clock (T-states).
    Clocks
}

/// The counter that makes a CPU's clock from the main crystal.
#[derive(Clone, Copy, Debug)]
pub struct Divider(pub u64);

impl Divider {
    /// When CPU clock `at` begins.
    #[inline]
    pub const fn ticks(self, at: Clocks) -> Ticks {
        Ticks(at.0 * self.0)
    }

    /// The first CPU clock that begins at or after `at`.
    #[inline]
    pub const fn clocks(self, at: Ticks) -> Clocks {
        Clocks(at.0.div_ceil(self.0))
    }
}

/// A frequency.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Hertz(pub u64);

const NANOS_PER_SECOND: u128 = 1_000_000_000;

impl Hertz {
    /// The whole periods of this crystal in `span`.
    pub const fn ticks(self, span: Duration) -> Ticks {
        let ticks = span.as_nanos().saturating_mul(self.0 as u128) / NANOS_PER_SECOND;
        if ticks > u64::MAX as u128 { Ticks::NEVER } else { Ticks(ticks as u64) }
    }

    /// How long `ticks` periods of this crystal last, to the nanosecond below.
    pub const fn duration(self, ticks: Ticks) -> Duration {
        let nanos = (ticks.0 % self.0) as u128 * NANOS_PER_SECOND / self.0 as u128;
        Duration::new(ticks.0 / self.0, nanos as u32)
    }
}

/// The period of a clock that need not come from the main crystal, as an exact ratio of ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Period {
    ticks: std::num::NonZeroU64,
    cycles: std::num::NonZeroU64,
}

impl Period {
    /// A clock that makes `cycles` cycles in `ticks` ticks. Zero counts as one.
    pub const fn new(ticks: u64, cycles: u64) -> Self {
        const fn at_least_one(count: u64) -> std::num::NonZeroU64 {
            std::num::NonZeroU64::MIN.saturating_add(count.saturating_sub(1))
        }
        Self { ticks: at_least_one(ticks), cycles: at_least_one(cycles) }
    }

    /// The period of `clock` on a board whose main crystal is `crystal`.
    pub const fn of(clock: Hertz, crystal: Hertz) -> Self {
        Self::new(crystal.0, clock.0)
    }

    /// The period of this clock after a counter that divides it by `divisor`.
    pub const fn divided_by(self, divisor: u64) -> Self {
        Self::new(self.ticks.get().saturating_mul(divisor), self.cycles.get())
    }

    /// The period of a clock `factor` times as fast.
    pub const fn multiplied_by(self, factor: u64) -> Self {
        Self::new(self.ticks.get(), self.cycles.get().saturating_mul(factor))
    }

    /// The first tick by which `cycles` cycles have passed. Errors never accumulate.
    #[inline]
    pub const fn after(self, cycles: u64) -> Ticks {
        Ticks(scale(cycles, self.ticks.get(), self.cycles.get(), self.cycles.get() - 1))
    }

    /// The whole cycles that have passed in `span`.
    #[inline]
    pub const fn cycles_in(self, span: Ticks) -> u64 {
        scale(span.0, self.cycles.get(), self.ticks.get(), 0)
    }

    /// This clock's frequency, to the nearest hertz.
    pub const fn frequency(self, crystal: Hertz) -> Hertz {
        Hertz(self.cycles_in(Ticks(crystal.0 * 2)).div_ceil(2))
    }
}

/// `(count * times + round) / over`. Firmware polls clock phases, so this keeps to 64-bit
/// divisions, which a constant period turns into multiplications.
#[inline]
const fn scale(count: u64, times: u64, over: u64, round: u64) -> u64 {
    let rest = (count % over) as u128 * times as u128 + round as u128;
    let part = if rest >> 64 == 0 { rest as u64 / over } else { (rest / over as u128) as u64 };
    (count / over).wrapping_mul(times).wrapping_add(part)
}

#[cfg(test)]
mod tests {
    use super::*;

    const MAIN: Hertz = Hertz(24_883_200);
    const SECOND_CRYSTAL: Period = Period::of(Hertz(24_073_400), MAIN);

    #[test]
    fn a_second_crystal_has_not_drifted_after_a_year() {
        let seconds = 365 * 24 * 3600;
        assert_eq!(SECOND_CRYSTAL.after(24_073_400 * seconds), Ticks(MAIN.0 * seconds));
    }

    #[test]
    fn a_cycle_has_passed_at_its_own_tick_and_not_before() {
        for cycle in 1..1000 {
            let at = SECOND_CRYSTAL.after(cycle);
            assert_eq!(SECOND_CRYSTAL.cycles_in(at), cycle);
            assert_eq!(SECOND_CRYSTAL.cycles_in(at - Ticks(1)), cycle - 1);
        }
    }

    #[test]
    fn an_enormous_duration_is_never() {
        assert_eq!(MAIN.ticks(Duration::MAX), Ticks::NEVER);
        assert_eq!(MAIN.duration(Ticks(MAIN.0 * 3 / 2)), Duration::from_millis(1500));
    }

    #[test]
    fn the_cpu_sees_an_event_on_its_next_clock() {
        assert_eq!(Divider(9).clocks(Ticks(18)), Clocks(2));
        assert_eq!(Divider(9).clocks(Ticks(19)), Clocks(3));
    }
}
