//! `pty`: a pseudo-terminal that other programs open as they would a serial port.

use std::io;
use std::time::Duration;

use glasstty_core::serial::ModemInputs;

use crate::inbox::look_until;
use crate::link::{FarEnd, carrier};
use crate::outbox::Outbox;
use crate::pty::{Pty, Readiness};
use crate::{Framing, News, Status, Terminal};

pub(crate) struct VirtualPort {
    pty: Pty,
    outbox: Outbox,
    had_client: bool,
    news: Option<News>,
}

impl VirtualPort {
    pub(crate) fn create(terminal: &Terminal) -> io::Result<Self> {
        let pty = Pty::unattached(terminal)?;
        let news = pty.path().map(|path| News::Event(format!("the device is {}", path.display())));
        Ok(Self { pty, outbox: Outbox::default(), had_client: false, news })
    }

    /// Passes on queued input. A client that has left counts until its output has been read.
    fn serve(&mut self) -> Readiness {
        self.write(&[]);
        let readiness = self.pty.poll(Duration::ZERO, false);
        self.had_client |= readiness != Readiness::Closed;
        readiness
    }
}

impl FarEnd for VirtualPort {
    fn read(&mut self, max: usize) -> Vec<u8> {
        self.serve();
        self.pty.read(max)
    }

    fn wait(&mut self, timeout: Duration) -> bool {
        look_until(timeout, || self.serve() == Readiness::Readable)
    }

    /// With no client it goes nowhere, as on a closed port, and does not greet the next one.
    fn write(&mut self, bytes: &[u8]) {
        let is_idle = bytes.is_empty() && self.outbox.is_empty();
        if is_idle || !self.pty.is_attached() || self.outbox.send(bytes, &mut self.pty).is_err() {
            self.outbox.clear();
        }
    }

    fn status(&mut self) -> Status {
        self.serve();
        Status::Open
    }

    fn bytes_lost(&self) -> u64 {
        self.outbox.lost
    }

    fn address(&self) -> Option<String> {
        self.pty.path().map(|path| path.display().to_string())
    }

    fn awaits_peer(&mut self) -> bool {
        self.serve();
        !self.had_client
    }

    fn modem(&mut self) -> Option<ModemInputs> {
        carrier(self.serve() != Readiness::Closed)
    }

    fn resize(&mut self, rows: u16, columns: u16) {
        self.pty.resize(rows, columns);
    }

    fn set_framing(&mut self, framing: Framing) {
        self.pty.set_baud(framing.baud);
    }

    fn set_break(&mut self, on: bool) {
        if on && self.pty.is_attached() {
            let bytes = self.pty.receive_break();
            self.write(bytes);
        }
    }

    fn take_news(&mut self) -> Vec<News> {
        self.news.take().into_iter().collect()
    }
}
