//! The system's serial port, made never to block.

use std::io::{self, ErrorKind, Read, Write};
use std::time::Duration;

use glasstty_core::serial::{self, ModemInputs, ModemOutputs};
use serialport::{DataBits, Parity, SerialPort, StopBits};

use crate::Framing;

/// A framing in the terms that every system has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Setting {
    data_bits: DataBits,
    parity: Parity,
    stop: StopBits,
    /// The bits of a byte that are the terminal's data.
    data_mask: u8,
    /// A mark parity bit, sent as one more data bit.
    mark: u8,
}

impl Default for Setting {
    fn default() -> Self {
        let (data_bits, parity, stop) = (DataBits::Eight, Parity::None, StopBits::One);
        Self { data_bits, parity, stop, data_mask: 0xFF, mark: 0 }
    }
}

impl Setting {
    /// What gives the same waveform. Only eight bits with space parity have nothing like them.
    pub(super) fn nearest(framing: Framing) -> Option<Self> {
        let width = framing.data_bits.clamp(5, 8);
        let stop =
            if framing.stop == serial::StopBits::One { StopBits::One } else { StopBits::Two };
        let (bits, parity, stop, mark) = match framing.parity {
            serial::Parity::None => (width, Parity::None, stop, 0),
            serial::Parity::Even => (width, Parity::Even, stop, 0),
            serial::Parity::Odd => (width, Parity::Odd, stop, 0),
            serial::Parity::Mark if width == 8 => (8, Parity::None, StopBits::Two, 0),
            serial::Parity::Mark => (width + 1, Parity::None, stop, 1 << width),
            serial::Parity::Space => (width + 1, Parity::None, stop, 0),
        };
        let data_mask = 0xFF >> (8 - width);
        Some(Self { data_bits: bits.try_into().ok()?, parity, stop, data_mask, mark })
    }

    pub(super) fn wrap_byte(self, byte: u8) -> u8 {
        byte & self.data_mask | self.mark
    }

    pub(super) fn unwrap_byte(self, byte: u8) -> u8 {
        byte & self.data_mask
    }
}

pub(super) struct Device {
    #[cfg(unix)]
    port: serialport::TTYPort,
    #[cfg(windows)]
    port: serialport::COMPort,
}

impl Device {
    pub(super) fn open(path: &str, baud: u32) -> io::Result<Self> {
        let opened = serialport::new(path, baud).timeout(Duration::ZERO).open_native();
        let device = Self { port: opened.map_err(explain)? };
        device.adjust()?;
        Ok(device)
    }

    pub(super) fn set(&mut self, baud: u32, setting: Setting) -> io::Result<()> {
        let outcomes = [
            self.port.set_baud_rate(baud),
            self.port.set_data_bits(setting.data_bits),
            self.port.set_parity(setting.parity),
            self.port.set_stop_bits(setting.stop),
        ];
        self.adjust()?;
        Ok(outcomes.into_iter().collect::<Result<(), _>>()?)
    }

    /// Has writes return at once, breaks reported, and damaged characters passed on.
    #[cfg(unix)]
    fn adjust(&self) -> io::Result<()> {
        use rustix::termios::{InputModes, OptionalActions, tcgetattr, tcsetattr};

        let mut line = filedescriptor::FileDescriptor::dup(&self.port).map_err(io::Error::other)?;
        line.set_non_blocking(true).map_err(io::Error::other)?;
        let mut modes = tcgetattr(&line)?;
        modes.input_modes = InputModes::PARMRK;
        Ok(tcsetattr(&line, OptionalActions::Now, &modes)?)
    }

    #[cfg(windows)]
    fn adjust(&self) -> io::Result<()> {
        Ok(())
    }

    pub(super) fn inputs(&mut self) -> Option<ModemInputs> {
        Some(ModemInputs {
            cts: self.port.read_clear_to_send().ok()?,
            dsr: self.port.read_data_set_ready().ok()?,
            dcd: self.port.read_carrier_detect().ok()?,
            ring: self.port.read_ring_indicator().ok()?,
        })
    }

    /// Not every device has these lines.
    pub(super) fn set_outputs(&mut self, ModemOutputs { dtr, rts }: ModemOutputs) {
        let _ = self.port.write_data_terminal_ready(dtr);
        let _ = self.port.write_request_to_send(rts);
    }

    /// Not every device can.
    pub(super) fn set_break(&self, on: bool) {
        let _ = if on { self.port.set_break() } else { self.port.clear_break() };
    }
}

fn explain(error: serialport::Error) -> io::Error {
    let remedy = match error.kind {
        serialport::ErrorKind::Io(ErrorKind::PermissionDenied) => {
            "join the group that owns it, which is often `dialout`"
        }
        serialport::ErrorKind::NoDevice => "see that no other program has it open",
        _ => "name a serial device, such as /dev/ttyUSB0 or COM3",
    };
    io::Error::other(format!("{error}; {remedy}"))
}

/// A timeout of zero runs out whenever the call would have blocked.
fn patiently(error: io::Error) -> io::Error {
    if error.kind() == ErrorKind::TimedOut { ErrorKind::WouldBlock.into() } else { error }
}

impl Read for Device {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.port.read(buffer).map_err(patiently)
    }
}

impl Write for Device {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.port.write(bytes).map_err(patiently)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
