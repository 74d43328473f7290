//! The peer, on a thread of its own, since it may be slow or hang.

use std::path::PathBuf;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, unbounded};
use glasstty_compare::report::{self, Style};
use glasstty_compare::{Aspects, Failure, Identity, Input, Peer, PeerSpec, Rules, View, compare};
use glasstty_dumps::SearchPath;
use glasstty_machine::{Firmware, Machine, Memory, Spec};
use glasstty_session::Session;

use crate::terminal::{Terminal, Waker};
use crate::toasts::Trouble;

/// How long a peer that is at work has to end its processes, when it is no longer wanted.
const FAREWELL: Duration = Duration::from_secs(1);
const REPORT_STYLE: Style = Style { colour: false, width: Some(80) };
const NO_BYTES: &str = "Not all that the host sent is known: the terminal was loaded from a state, \
    or has had more than 16 MiB. Start afresh to compare.";

/// Both terminals, after all that the host has sent.
pub(super) struct Sighting {
    pub(super) bytes: Vec<u8>,
    pub(super) machine: View,
    pub(super) peer: Result<View, Failure>,
}

pub(super) enum Answer {
    Opened(Identity),
    Seen(Box<Sighting>),
    /// Where the two first part, as `glasstty compare` tells it.
    Located(String),
    Trouble(String),
}

enum Job {
    Look(Vec<u8>, View),
    /// With the machine as it is at power-on.
    Locate(Vec<u8>, Arc<Machine>, Aspects),
    Refuse(String),
    End,
}

/// Answers first with [`Answer::Opened`] or [`Answer::Trouble`], and then once for each request.
pub(super) struct Worker {
    jobs: Sender<Job>,
    pub(super) answers: Receiver<Answer>,
}

impl Worker {
    pub(super) fn start(
        peer: PeerSpec<PathBuf>,
        spec: Arc<Spec>,
        rom_path: Vec<PathBuf>,
        waker: Waker,
    ) -> Self {
        let ((jobs, inbox), (outlet, answers)) = (unbounded(), unbounded());
        thread::spawn(move || {
            let answer = |answer| {
                outlet.send(answer).ok();
                waker.wake();
            };
            let opened = peer.resolve(|name| power_on(name, &rom_path));
            let served = opened.and_then(|peer| serve(&peer, &spec, &inbox, answer));
            served.unwrap_or_else(|cause| answer(Answer::Trouble(cause.to_string())));
        });
        Self { jobs, answers }
    }

    pub(super) fn look(&self, terminal: &Terminal) {
        self.request(terminal, |bytes, machine| Job::Look(bytes, View::of(machine)));
    }

    pub(super) fn locate(&self, terminal: &Terminal, wanted: Aspects) {
        self.request(terminal, move |bytes, machine| match machine.restarted() {
            Ok(machine) => Job::Locate(bytes, machine.into(), wanted),
            Err(cause) => Job::Refuse(cause.to_string()),
        });
    }

    /// The bytes and the machine are taken at one moment, on the machine's thread.
    fn request(
        &self,
        terminal: &Terminal,
        job: impl FnOnce(Vec<u8>, &Machine) -> Job + Send + 'static,
    ) {
        let jobs = self.jobs.clone();
        terminal.engine.ask(move |Session { machine, host_log, .. }| {
            let job = host_log.of(machine).map(|bytes| job(bytes.to_vec(), machine));
            jobs.send(job.unwrap_or_else(|| Job::Refuse(NO_BYTES.into()))).ok();
        });
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.jobs.send(Job::End).ok();
        let deadline = Instant::now() + FAREWELL;
        while self.answers.recv_deadline(deadline).is_ok() {}
    }
}

fn power_on(name: PathBuf, rom_path: &[PathBuf]) -> Result<Machine, Trouble> {
    let spec = Spec::find(&name)?;
    let firmware = Firmware::load(&spec, &[], &SearchPath::new(rom_path)?)?;
    Ok(Machine::new(spec, firmware, Memory::Preset)?)
}

fn serve(
    which: &PeerSpec,
    spec: &Spec,
    inbox: &Receiver<Job>,
    answer: impl Fn(Answer),
) -> Result<(), Trouble> {
    let mut peer = Peer::open(which, spec, None)?;
    answer(Answer::Opened(peer.identity().clone()));
    for job in inbox {
        answer(match job {
            Job::Look(bytes, machine) => {
                Answer::Seen(Box::new(Sighting { peer: peer.show(&bytes), machine, bytes }))
            }
            Job::Locate(bytes, machine, wanted) => {
                let input = Input { name: "the host's bytes".into(), bytes, machine };
                let (machine, rules) =
                    (input.machine.clone(), Rules { wanted, ..Rules::default() });
                match compare(&machine, which, &[input], rules, &|_| ()) {
                    Ok(found) => Answer::Located(report::text(&found, false, REPORT_STYLE)),
                    Err(cause) => Answer::Located(cause.to_string()),
                }
            }
            Job::Refuse(cause) => Answer::Trouble(cause),
            Job::End => break,
        });
    }
    Ok(())
}
