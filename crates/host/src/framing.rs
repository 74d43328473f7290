//! A line's rate and framing, as a host would be set to them.

use std::fmt;

use glasstty_core::serial::{Format, Parity, StopBits};
use glasstty_core::time::Hertz;

const NAMED_RATES: [u32; 20] = [
    50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2000, 2400, 3600, 4800, 7200, 9600, 19_200,
    38_400, 57_600, 115_200,
];

/// Shown as `9600 8N1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Framing {
    /// Bits a second.
    pub baud: u32,
    /// Five to eight.
    pub data_bits: u8,
    /// The parity bit.
    pub parity: Parity,
    /// The stop bits.
    pub stop: StopBits,
}

impl Framing {
    /// What a UART is set to. Its divider only comes near the rate that it is named for, so any
    /// rate within 4% of a usual one is taken to be that.
    pub fn of(Format { bit, data_bits, parity, stop }: Format, crystal: Hertz) -> Self {
        let exact = u32::try_from(bit.frequency(crystal).0).unwrap_or(u32::MAX).max(1);
        let named = NAMED_RATES.into_iter().find(|rate| rate.abs_diff(exact) <= rate / 25);
        Self { baud: named.unwrap_or(exact), data_bits, parity, stop }
    }
}

impl fmt::Display for Framing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let parity = match self.parity {
            Parity::None => 'N',
            Parity::Even => 'E',
            Parity::Odd => 'O',
            Parity::Mark => 'M',
            Parity::Space => 'S',
        };
        let stop = f32::from(self.stop as u8) / 2.0;
        write!(f, "{} {}{parity}{stop}", self.baud, self.data_bits)
    }
}

#[cfg(test)]
mod tests {
    use glasstty_core::time::Period;

    use super::*;

    #[test]
    fn a_near_rate_gets_its_name() {
        let crystal = Hertz(24_000_000);
        for (exact, stop, shown) in [
            (9615, StopBits::One, "9600 7E1"),
            (19_800, StopBits::Two, "19200 7E2"),
            (45, StopBits::OneAndAHalf, "45 7E1.5"),
        ] {
            let bit = Period::of(Hertz(exact), crystal);
            let format = Format { bit, data_bits: 7, parity: Parity::Even, stop };
            assert_eq!(Framing::of(format, crystal).to_string(), shown);
        }
    }
}
