//! The small notations of options and cases.

use std::str::FromStr;
use std::time::Duration;

use glasstty_core::board::Fault;
use glasstty_core::serial::{Format, Parity, StopBits};
use glasstty_core::time::{Hertz, Period};
use glasstty_host::LinkSpec;

/// `KEY=VALUE`.
pub(crate) fn assignment(text: &str) -> Result<(String, String), String> {
    let (key, value) = text
        .split_once('=')
        .ok_or("write KEY=VALUE; `glasstty machines MACHINE` lists the keys")?;
    Ok((key.trim().to_owned(), value.trim().to_owned()))
}

/// `N=LINK`, giving the port counted from zero.
pub(crate) fn port_link(text: &str) -> Result<(u8, LinkSpec), String> {
    let (port, link) = text.split_once('=').ok_or("write N=LINK, as in 1=shell")?;
    let index = port.trim().parse::<u8>().ok().and_then(|number| number.checked_sub(1));
    let index = index.ok_or_else(|| format!("`{port}` is not a port; they are numbered from 1"))?;
    Ok((index, link.parse().map_err(|error| format!("{error}"))?))
}

/// A number of seconds.
pub(crate) fn seconds(text: &str) -> Result<Duration, String> {
    let span = text.trim().parse().ok().and_then(|count| Duration::try_from_secs_f64(count).ok());
    span.ok_or_else(|| "write a number of seconds that is not negative, as in 2.5".to_owned())
}

/// When to stop: `N` seconds from power-on, or `+N` from where the run starts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub(crate) span: Duration,
    pub(crate) relative: bool,
}

impl FromStr for Limit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Ok(Self { span: seconds(text)?, relative: text.starts_with('+') })
    }
}

/// `rom:ADDRESS:BIT`, or `ram:ADDRESS:BIT=LEVEL`.
pub(crate) fn fault(text: &str) -> Result<Fault, String> {
    let bit = |text: &str| text.parse().ok().filter(|&bit| bit < 8);
    let parsed = || match text.split([':', '=']).collect::<Vec<_>>()[..] {
        ["rom", address, index] => {
            Some(Fault::RomBit { address: number(address)?, bit: bit(index)? })
        }
        ["ram", address, index, level @ ("0" | "1")] => {
            Some(Fault::RamBit { address: number(address)?, bit: bit(index)?, level: level == "1" })
        }
        _ => None,
    };
    parsed().ok_or_else(|| {
        "write rom:ADDRESS:BIT or ram:ADDRESS:BIT=LEVEL, as in ram:0x2100:3=1".to_owned()
    })
}

fn number(text: &str) -> Option<u32> {
    match text.strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

/// A rate and framing, such as `4800,7E1`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Framing {
    baud: Hertz,
    data_bits: u8,
    parity: Parity,
    stop: StopBits,
}

impl Framing {
    pub(crate) fn on(self, crystal: Hertz) -> Format {
        let Self { baud, data_bits, parity, stop } = self;
        Format { bit: Period::of(baud, crystal), data_bits, parity, stop }
    }

    fn parse(text: &str) -> Option<Self> {
        let (baud, frame) = text.split_once(',').unwrap_or((text, "8N1"));
        let parities = [
            ("N", Parity::None),
            ("E", Parity::Even),
            ("O", Parity::Odd),
            ("M", Parity::Mark),
            ("S", Parity::Space),
        ];
        let stops = [("1", StopBits::One), ("1.5", StopBits::OneAndAHalf), ("2", StopBits::Two)];
        let (parity, stop) = (frame.get(1..2)?, frame.get(2..)?);
        Some(Self {
            baud: Hertz(baud.parse().ok().filter(|baud| (1..=1_000_000).contains(baud))?),
            data_bits: frame.get(..1)?.parse().ok().filter(|bits| (5..=8).contains(bits))?,
            parity: parities.iter().find(|(letter, _)| letter.eq_ignore_ascii_case(parity))?.1,
            stop: stops.iter().find(|(digits, _)| *digits == stop)?.1,
        })
    }
}

impl FromStr for Framing {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::parse(text).ok_or(
            "write a rate, then data bits, parity (N, E, O, M, S) and stop bits, as in 4800,7E1",
        )
    }
}
