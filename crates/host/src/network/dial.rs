//! `tcp:` and `telnet:`: one call to a server.

use std::net::{SocketAddr, TcpStream, ToSocketAddrs};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::Duration;
use std::{io, thread};

use glasstty_core::serial::ModemInputs;
use socket2::{Domain, Socket, Type};

use super::{Connection, RECEIVE_BUFFER, Telnet};
use crate::inbox::look_until;
use crate::link::{FarEnd, carrier};
use crate::{Endpoint, Framing, Status};

/// For each of the server's addresses.
const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);

enum Call {
    /// Looking a name up blocks, so a thread does it.
    Ringing(Receiver<io::Result<TcpStream>>, Option<Telnet>),
    Answered(Connection),
    Failed(io::Error),
}

pub(crate) struct Dialler {
    server: Endpoint,
    call: Call,
}

impl Dialler {
    pub(crate) fn dial(server: &Endpoint, telnet: Option<Telnet>) -> io::Result<Self> {
        let (outcome, awaited) = mpsc::channel();
        let Endpoint { host, port } = server.clone();
        thread::Builder::new()
            .name("dial".into())
            .spawn(move || outcome.send(connect(&host, port)))?;
        Ok(Self { server: server.clone(), call: Call::Ringing(awaited, telnet) })
    }

    /// The connection, brought up to date, if the call has been answered.
    fn connection(&mut self) -> Option<&mut Connection> {
        if let Call::Ringing(awaited, telnet) = &mut self.call {
            let stream = match awaited.try_recv() {
                Err(TryRecvError::Empty) => return None,
                outcome => outcome.map_err(io::Error::other).flatten(),
            };
            let connection = stream.and_then(|stream| Connection::new(stream, telnet.take()));
            self.call = connection.map_or_else(Call::Failed, Call::Answered);
        }
        let Call::Answered(connection) = &mut self.call else { return None };
        connection.serve();
        Some(connection)
    }

    /// What this queues goes out when the connection is next served.
    fn telnet(&mut self) -> Option<&mut Telnet> {
        match &mut self.call {
            Call::Ringing(_, telnet) | Call::Answered(Connection { telnet, .. }) => telnet.as_mut(),
            Call::Failed(_) => None,
        }
    }
}

fn connect(host: &str, port: u16) -> io::Result<TcpStream> {
    let attempt = |address: SocketAddr| {
        let socket = Socket::new(Domain::for_address(address), Type::STREAM, None)?;
        socket.set_recv_buffer_size(RECEIVE_BUFFER)?;
        socket.connect_timeout(&address.into(), CONNECT_TIMEOUT)?;
        Ok(socket.into())
    };
    let nowhere = Err(io::Error::other("the name has no address"));
    (host, port).to_socket_addrs()?.fold(nowhere, |so_far, next| so_far.or_else(|_| attempt(next)))
}

impl FarEnd for Dialler {
    fn read(&mut self, max: usize) -> Vec<u8> {
        self.connection().map_or_else(Vec::new, |connection| connection.inbox.take(max))
    }

    fn take_break(&mut self) -> bool {
        self.connection().is_some_and(|connection| connection.inbox.take_break())
    }

    fn wait(&mut self, timeout: Duration) -> bool {
        look_until(timeout, || {
            self.connection().is_some_and(|connection| connection.inbox.is_ready())
                || matches!(self.call, Call::Failed(_))
        })
    }

    fn write(&mut self, bytes: &[u8]) {
        self.connection().into_iter().for_each(|connection| connection.write(bytes));
    }

    fn status(&mut self) -> Status {
        let ending = self.connection().and_then(|connection| connection.inbox.ending.clone());
        match &self.call {
            Call::Failed(cause) => Status::Failed(format!(
                "cannot connect to {}: {cause}; check the address, and that the server is running",
                self.server
            )),
            _ => ending.map_or(Status::Open, Status::Finished),
        }
    }

    fn bytes_lost(&self) -> u64 {
        if let Call::Answered(connection) = &self.call { connection.outbox.lost } else { 0 }
    }

    fn awaits_peer(&mut self) -> bool {
        self.connection().is_none() && matches!(self.call, Call::Ringing(..))
    }

    fn modem(&mut self) -> Option<ModemInputs> {
        carrier(self.connection().is_some_and(|connection| connection.inbox.ending.is_none()))
    }

    fn resize(&mut self, rows: u16, columns: u16) {
        self.telnet().into_iter().for_each(|telnet| telnet.resize(rows, columns));
    }

    fn set_framing(&mut self, framing: Framing) {
        self.telnet().into_iter().for_each(|telnet| telnet.set_baud(framing.baud));
    }

    fn set_break(&mut self, on: bool) {
        if on && self.connection().is_some() {
            self.telnet().into_iter().for_each(Telnet::send_break);
            self.write(&[]);
        }
    }
}
