//! SMC COM5016T-013 dual baud rate generator, the mask for a 2.7648 MHz input.
//!
//! Two four-bit selects each pick a divisor that gives sixteen times a standard rate.

use glasstty_core::time::Period;

/// For 50, 75, 110, 134.5, 150, 200, 300, 600, 1200, 1800, 2000, 2400, 3600, 4800, 9600 and
/// 19,200 baud.
const DIVISORS: [u64; 16] =
    [3456, 2304, 1571, 1285, 1152, 864, 576, 288, 144, 96, 86, 72, 48, 36, 18, 9];

/// The output of one half of the chip, given the low four bits of `select`.
pub fn output(input: Period, select: u8) -> Period {
    input.divided_by(DIVISORS[usize::from(select & 0x0F)])
}

#[cfg(test)]
mod tests {
    use glasstty_core::time::Hertz;

    use super::*;

    #[test]
    fn every_rate_is_within_half_a_percent_of_its_name() {
        let rates = [
            50.0, 75.0, 110.0, 134.5, 150.0, 200.0, 300.0, 600.0, 1200.0, 1800.0, 2000.0, 2400.0,
            3600.0, 4800.0, 9600.0, 19200.0,
        ];
        for (select, rate) in (0..).zip(rates) {
            let hertz = output(Period::new(1, 1), select).frequency(Hertz(2_764_800));
            assert!((hertz.0 as f64 / 16.0 / rate - 1.0).abs() < 0.005, "{rate}: {hertz:?}");
        }
    }
}
