//! `serial:DEVICE`: a real port, which does as the emulated UART does.

mod device;
mod marks;

use std::io;
use std::time::Duration;

use glasstty_core::serial::{ModemInputs, ModemOutputs};

use self::device::{Device, Setting};
use self::marks::Marks;
use crate::inbox::{Inbox, Symbol, look_until};
use crate::link::FarEnd;
use crate::outbox::Outbox;
use crate::{Exit, Framing, News, Status};

pub(crate) struct Serial {
    device: Device,
    setting: Setting,
    marks: Marks,
    inbox: Inbox,
    outbox: Outbox,
    news: Vec<News>,
}

impl Serial {
    pub(crate) fn open(path: &str, baud: u32) -> io::Result<Self> {
        Ok(Self {
            device: Device::open(path, baud)?,
            setting: Setting::default(),
            marks: Marks::default(),
            inbox: Inbox::default(),
            outbox: Outbox::default(),
            news: Vec::new(),
        })
    }

    fn serve(&mut self) -> &mut Inbox {
        self.write(&[]);
        self.inbox.refill(&mut self.device, |byte| match self.marks.decode(byte)? {
            Symbol::Byte(byte) => Some(Symbol::Byte(self.setting.unwrap_byte(byte))),
            Symbol::Break => Some(Symbol::Break),
        });
        &mut self.inbox
    }
}

impl FarEnd for Serial {
    fn read(&mut self, max: usize) -> Vec<u8> {
        self.serve().take(max)
    }

    fn take_break(&mut self) -> bool {
        self.serve().take_break()
    }

    fn wait(&mut self, timeout: Duration) -> bool {
        look_until(timeout, || self.serve().is_ready())
    }

    /// A failure is left for reading to find.
    fn write(&mut self, bytes: &[u8]) {
        let bytes: Vec<u8> = bytes.iter().map(|&byte| self.setting.wrap_byte(byte)).collect();
        if self.outbox.send(&bytes, &mut self.device).is_err() {
            self.outbox.clear();
        }
    }

    /// A real port cannot hang up, so any end is the device's.
    fn status(&mut self) -> Status {
        match self.serve().ending {
            Some(_) => Status::Finished(Exit::Lost("its serial device has gone".into())),
            None => Status::Open,
        }
    }

    fn bytes_lost(&self) -> u64 {
        self.outbox.lost
    }

    /// A device with no modem lines is a direct cable.
    fn modem(&mut self) -> Option<ModemInputs> {
        Some(match self.inbox.ending {
            Some(_) => ModemInputs { cts: false, dsr: false, dcd: false, ring: false },
            None => self.device.inputs().unwrap_or_default(),
        })
    }

    fn set_framing(&mut self, framing: Framing) {
        let setting = Setting::nearest(framing);
        self.setting = setting.unwrap_or_default();
        let refusal = match setting.map(|setting| self.device.set(framing.baud, setting)) {
            Some(Ok(())) => return,
            Some(Err(cause)) => cause.to_string(),
            None => "it has no such parity".into(),
        };
        self.news.push(News::Trouble(format!("the device cannot be set to {framing}: {refusal}")));
    }

    fn set_outputs(&mut self, outputs: ModemOutputs) {
        self.device.set_outputs(outputs);
    }

    fn set_break(&mut self, on: bool) {
        self.device.set_break(on);
    }

    fn take_news(&mut self) -> Vec<News> {
        std::mem::take(&mut self.news)
    }
}
