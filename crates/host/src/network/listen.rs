//! `listen:`: answers one caller after another. Whoever calls meanwhile waits their turn.

use std::io;
use std::net::{SocketAddr, TcpListener};
use std::time::Duration;

use glasstty_core::serial::ModemInputs;
use socket2::SockRef;

use super::{Connection, RECEIVE_BUFFER};
use crate::inbox::look_until;
use crate::link::{FarEnd, carrier};
use crate::{Endpoint, Exit, News, Status};

pub(crate) struct Listener {
    socket: TcpListener,
    /// The latest caller, who may have hung up.
    caller: Option<(Connection, SocketAddr)>,
    is_connected: bool,
    lost_earlier: u64,
    news: Vec<News>,
}

impl Listener {
    pub(crate) fn bind(Endpoint { host, port }: &Endpoint) -> io::Result<Self> {
        let socket = TcpListener::bind((host.as_str(), *port)).map_err(|cause| {
            io::Error::other(format!("{cause}; choose another address or port, or 0 for any port"))
        })?;
        socket.set_nonblocking(true)?;
        SockRef::from(&socket).set_recv_buffer_size(RECEIVE_BUFFER)?;
        let news = vec![News::Event(format!("listening on {}", socket.local_addr()?))];
        Ok(Self { socket, caller: None, is_connected: false, lost_earlier: 0, news })
    }

    /// The latest caller's connection, brought up to date.
    fn connection(&mut self) -> Option<&mut Connection> {
        if !self.is_connected {
            self.answer();
        }
        let (connection, address) = self.caller.as_mut()?;
        connection.serve();
        if let Some(ending) = connection.inbox.ending.as_ref().filter(|_| self.is_connected) {
            let news = if *ending == Exit::HungUp { News::Event } else { News::Trouble };
            self.news.push(news(format!("{address} {ending}")));
            self.is_connected = false;
        }
        Some(connection)
    }

    /// An error here is one caller's, such as having left already, so listening goes on.
    fn answer(&mut self) {
        if let Ok((stream, address)) = self.socket.accept()
            && let Ok(connection) = Connection::new(stream, None)
        {
            self.lost_earlier = self.bytes_lost();
            self.news.push(News::Event(format!("{address} has connected")));
            (self.caller, self.is_connected) = (Some((connection, address)), true);
        }
    }
}

impl FarEnd for Listener {
    fn read(&mut self, max: usize) -> Vec<u8> {
        self.connection().map_or_else(Vec::new, |connection| connection.inbox.take(max))
    }

    fn wait(&mut self, timeout: Duration) -> bool {
        look_until(timeout, || {
            self.connection().is_some_and(|it| it.inbox.is_ready()) && self.is_connected
        })
    }

    fn write(&mut self, bytes: &[u8]) {
        self.connection().into_iter().for_each(|connection| connection.write(bytes));
    }

    fn status(&mut self) -> Status {
        self.connection();
        Status::Open
    }

    fn bytes_lost(&self) -> u64 {
        self.lost_earlier + self.caller.as_ref().map_or(0, |(it, _)| it.outbox.lost)
    }

    fn address(&self) -> Option<String> {
        self.socket.local_addr().ok().map(|address| address.to_string())
    }

    fn awaits_peer(&mut self) -> bool {
        self.connection().is_none()
    }

    fn modem(&mut self) -> Option<ModemInputs> {
        self.connection();
        carrier(self.is_connected)
    }

    fn take_news(&mut self) -> Vec<News> {
        std::mem::take(&mut self.news)
    }
}
