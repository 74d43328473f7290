//! A GDB remote stub on loopback, with reverse execution.

mod registers;
mod target;

use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::Mutex;

use gdbstub::common::Signal;
use gdbstub::conn::ConnectionExt;
use gdbstub::stub::run_blocking::{BlockingEventLoop, Event, WaitForStopReasonError};
use gdbstub::stub::{DisconnectReason, GdbStub};

use self::target::{Debuggee, Reason};
use crate::error::impossible;
use crate::{Debugger, Error, Stop};

/// Something to be done to a debugger, on whichever thread has it.
pub type Job = Box<dyn FnOnce(&mut Debugger) + Send>;

/// Carries out GDB's `monitor COMMAND`, and returns what to print.
pub type Monitor = fn(&mut Debugger, &str) -> String;

/// The machine is no more.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("the machine has been shut down")]
pub struct Gone;

/// Whoever has the debugger that GDB shares.
pub trait Owner {
    /// Has a job done, or drops it if the debugger is gone.
    fn lend(&self, job: Job);

    /// After [`Self::resume`]: lets a moment pass, and says why the machine stopped if it did.
    fn run(&self) -> Result<Option<Stop>, Gone>;

    /// Starts a machine that runs by itself.
    fn resume(&self) {}

    /// Stops one.
    fn halt(&self) {}

    /// GDB has left.
    fn release(&self) {}
}

/// A machine that runs only while it is asked to.
impl Owner for Mutex<Option<Debugger>> {
    fn lend(&self, job: Job) {
        if let Ok(Some(debugger)) = self.lock().as_deref_mut() {
            job(debugger);
        }
    }

    fn run(&self) -> Result<Option<Stop>, Gone> {
        // Someone at a prompt may be waiting for the lock.
        std::thread::yield_now();
        let mut held = self.lock().map_err(|_| Gone)?;
        let debugger = held.as_mut().ok_or(Gone)?;
        Ok(debugger.hurry().unwrap_or_else(|cause| {
            log::error!("{cause}");
            Some(Stop::Interrupted)
        }))
    }
}

/// A port that is listening for GDB.
pub struct Server(TcpListener);

impl Server {
    /// Listens on loopback only, since whoever connects controls the machine and its links.
    /// Port 0 is any that is free.
    pub fn bind(port: u16) -> Result<Self, Error> {
        let refused = |cause| {
            impossible(format!("cannot listen for GDB on port {port}: {cause}; choose another"))
        };
        TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map(Self).map_err(refused)
    }

    /// Where it is listening.
    pub fn address(&self) -> io::Result<SocketAddr> {
        self.0.local_addr()
    }

    /// Serves one GDB after another, until one kills the machine or sees it reach its time limit.
    /// Returns false if the port itself has failed.
    pub fn serve(&self, owner: &dyn Owner, monitor: Monitor) -> bool {
        for connection in self.0.incoming() {
            let connection = match connection {
                Ok(connection) => connection,
                Err(cause) if cause.kind() == ErrorKind::ConnectionAborted => continue,
                Err(cause) => {
                    log::error!("cannot accept GDB's connection: {cause}");
                    break;
                }
            };
            let Ok(mut debuggee) = Debuggee::attach(owner, monitor) else { continue };
            let ending = GdbStub::new(connection).run_blocking::<Debuggee<'_>>(&mut debuggee);
            debuggee.detach();
            match ending {
                Ok(DisconnectReason::Disconnect) => log::info!("GDB has detached"),
                Ok(_) => return true,
                Err(cause) => log::info!("GDB's connection ended: {cause}"),
            }
        }
        false
    }
}

impl BlockingEventLoop for Debuggee<'_> {
    type Target = Self;
    type Connection = TcpStream;
    type StopReason = Reason;

    fn wait_for_stop_reason(
        debuggee: &mut Self,
        connection: &mut TcpStream,
    ) -> Result<Event<Reason>, WaitForStopReasonError<Gone, io::Error>> {
        loop {
            if let Some(reason) = debuggee.poll().map_err(WaitForStopReasonError::Target)? {
                return Ok(Event::TargetStopped(reason));
            }
            // A closed connection is readable too, and the read then fails.
            if ConnectionExt::peek(connection)
                .map_err(WaitForStopReasonError::Connection)?
                .is_some()
            {
                let byte = ConnectionExt::read(connection);
                return byte.map(Event::IncomingData).map_err(WaitForStopReasonError::Connection);
            }
        }
    }

    fn on_interrupt(debuggee: &mut Self) -> Result<Option<Reason>, Gone> {
        debuggee.halt();
        Ok(Some(Reason::Signal(Signal::SIGINT)))
    }
}
