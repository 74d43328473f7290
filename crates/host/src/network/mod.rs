//! Links over TCP. To the terminal each is a modem, whose carrier follows the connection.

mod dial;
mod listen;
mod telnet;

use std::io;
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

use socket2::{SockRef, TcpKeepalive};

pub(crate) use self::dial::Dialler;
pub(crate) use self::listen::Listener;
pub(crate) use self::telnet::Telnet;
use crate::inbox::{Inbox, Symbol};
use crate::outbox::Outbox;

/// Left to itself the system would take megabytes of a flood, which is hours of line time.
const RECEIVE_BUFFER: usize = 8 << 10;
/// After this much silence the system checks that the host is still there.
const KEEPALIVE: Duration = Duration::from_secs(60);
/// A host that has finished sending may still be waiting for the terminal's answer.
const LINGER: Duration = Duration::from_millis(500);

/// An established connection, raw or telnet.
struct Connection {
    stream: TcpStream,
    telnet: Option<Telnet>,
    inbox: Inbox,
    outbox: Outbox,
    ended_at: Option<Instant>,
}

impl Connection {
    fn new(stream: TcpStream, telnet: Option<Telnet>) -> io::Result<Self> {
        stream.set_nonblocking(true)?;
        stream.set_nodelay(true)?;
        let socket = SockRef::from(&stream);
        socket.set_tcp_keepalive(&TcpKeepalive::new().with_time(KEEPALIVE))?;
        // Telnet's Synch marks a byte as urgent, which would otherwise go missing from its command.
        socket.set_out_of_band_inline(true)?;
        let (inbox, outbox) = Default::default();
        Ok(Self { stream, telnet, inbox, outbox, ended_at: None })
    }

    /// Moves whatever can move now, in both directions.
    fn serve(&mut self) {
        self.inbox.refill(&self.stream, |byte| match &mut self.telnet {
            Some(telnet) => telnet.receive(byte),
            None => Some(Symbol::Byte(byte)),
        });
        self.write(&[]);
        if self.inbox.ending.is_some() {
            self.ended_at.get_or_insert_with(Instant::now);
        }
        if self.ended_at.take_if(|at| at.elapsed() >= LINGER).is_some() {
            let _ = self.stream.shutdown(Shutdown::Both);
        }
    }

    /// A failure is left for reading to find, after whatever the host had sent before it.
    fn write(&mut self, bytes: &[u8]) {
        let encoded = self.telnet.as_mut().map(|telnet| telnet.transmit(bytes));
        if self.outbox.send(encoded.as_deref().unwrap_or(bytes), &self.stream).is_err() {
            self.outbox.clear();
        }
    }
}
