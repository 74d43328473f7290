//! GDB's requests, carried out on a debugger.

use gdbstub::common::Signal;
use gdbstub::stub::SingleThreadStopReason;
use gdbstub::target::ext::base::BaseOps;
use gdbstub::target::ext::base::reverse_exec::{
    ReplayLogPosition, ReverseCont, ReverseContOps, ReverseStep, ReverseStepOps,
};
use gdbstub::target::ext::base::singlethread::{
    SingleThreadBase, SingleThreadResume, SingleThreadResumeOps, SingleThreadSingleStep,
    SingleThreadSingleStepOps,
};
use gdbstub::target::ext::breakpoints::{
    Breakpoints, BreakpointsOps, HwBreakpoint, HwBreakpointOps, HwWatchpoint, HwWatchpointOps,
    SwBreakpoint, SwBreakpointOps, WatchKind,
};
use gdbstub::target::ext::monitor_cmd::{ConsoleOutput, MonitorCmd, MonitorCmdOps};
use gdbstub::target::ext::target_description_xml_override::{
    TargetDescriptionXmlOverride, TargetDescriptionXmlOverrideOps,
};
use gdbstub::target::{Target, TargetError, TargetResult};
use glasstty_core::probe::CycleKind::{Read, Write};

use super::registers::{AnyCpu, Registers, description};
use super::{Gone, Monitor, Owner};
use crate::{Breakpoint, Debugger, Error, Goal, Stop, Trigger};

pub(super) type Reason = SingleThreadStopReason<u32>;

pub(super) struct Debuggee<'a> {
    owner: &'a dyn Owner,
    monitor: Monitor,
    description: String,
    /// GDB's breakpoints by the debugger's numbers, and how to report each.
    breakpoints: Vec<(u32, Trigger, Reason)>,
    /// The outcome of a request that was over at once.
    finished: Option<Reason>,
}

impl<'a> Debuggee<'a> {
    pub(super) fn attach(owner: &'a dyn Owner, monitor: Monitor) -> Result<Self, Gone> {
        owner.halt();
        let description = String::new();
        let mut this =
            Self { owner, monitor, description, breakpoints: Vec::new(), finished: None };
        this.description =
            this.ask(|it| self::description(it.machine().board().processor().architecture()))?;
        Ok(this)
    }

    pub(super) fn detach(mut self) {
        let ids: Vec<u32> = self.breakpoints.drain(..).map(|(id, ..)| id).collect();
        self.ask(|debugger| ids.into_iter().for_each(|id| debugger.breakpoints.remove(id))).ok();
        self.owner.release();
    }

    /// Lets the machine run for a moment, and says why it has stopped if it has.
    pub(super) fn poll(&mut self) -> Result<Option<Reason>, Gone> {
        match self.finished.take() {
            Some(reason) => Ok(Some(reason)),
            None => Ok(self.owner.run()?.map(|stop| self.reason(Ok(stop)))),
        }
    }

    pub(super) fn halt(&self) {
        self.owner.halt();
    }

    fn ask<T: Send + 'static>(
        &self,
        question: impl FnOnce(&mut Debugger) -> T + Send + 'static,
    ) -> Result<T, Gone> {
        let (reply, answer) = std::sync::mpsc::channel();
        self.owner.lend(Box::new(move |debugger| drop(reply.send(question(debugger)))));
        answer.recv().map_err(|_| Gone)
    }

    fn finish(&mut self, motion: fn(&mut Debugger) -> Result<Stop, Error>) -> Result<(), Gone> {
        self.finished = Some(self.reason(self.ask(motion)?));
        Ok(())
    }

    fn reason(&self, stop: Result<Stop, Error>) -> Reason {
        match stop {
            Ok(Stop::Arrived) => Reason::DoneStep,
            Ok(Stop::Breakpoint(hit)) => {
                let own = self.breakpoints.iter().find(|(id, ..)| *id == hit.id);
                own.map_or(Reason::Signal(Signal::SIGTRAP), |&(.., reason)| reason)
            }
            Ok(Stop::StartOfHistory) => {
                Reason::ReplayLog { tid: None, pos: ReplayLogPosition::Begin }
            }
            Ok(Stop::TimeLimit) => Reason::Exited(0),
            Ok(Stop::Interrupted | Stop::Idle) | Err(_) => Reason::Signal(Signal::SIGINT),
        }
    }

    fn add(&mut self, trigger: Trigger, reason: Reason) -> TargetResult<bool, Self> {
        let breakpoint = Breakpoint::new(trigger.clone(), "(GDB's)".into());
        let id = self.ask(|it| it.breakpoints.add(breakpoint)).map_err(TargetError::Fatal)?;
        self.breakpoints.push((id, trigger, reason));
        Ok(true)
    }

    fn remove(&mut self, trigger: &Trigger) -> TargetResult<bool, Self> {
        let index = self.breakpoints.iter().position(|(_, known, _)| known == trigger);
        let Some((id, ..)) = index.map(|index| self.breakpoints.remove(index)) else {
            return Ok(false);
        };
        self.ask(move |it| it.breakpoints.remove(id)).map_err(TargetError::Fatal)?;
        Ok(true)
    }
}

/// GDB sign-extends a 68000's short addresses.
fn on_the_bus(address: u32) -> u32 {
    address & 0xFF_FFFF
}

fn watching(address: u32, length: u32, kind: WatchKind) -> Trigger {
    let kinds: &[_] = match kind {
        WatchKind::Write => &[Write],
        WatchKind::Read => &[Read],
        WatchKind::ReadWrite => &[Read, Write],
    };
    let first = on_the_bus(address);
    Trigger::Access(kinds, first..=first.saturating_add(length.saturating_sub(1)))
}

impl Target for Debuggee<'_> {
    type Arch = AnyCpu;
    type Error = Gone;

    fn base_ops(&mut self) -> BaseOps<'_, AnyCpu, Gone> {
        BaseOps::SingleThread(self)
    }

    fn support_breakpoints(&mut self) -> Option<BreakpointsOps<'_, Self>> {
        Some(self)
    }

    fn support_monitor_cmd(&mut self) -> Option<MonitorCmdOps<'_, Self>> {
        Some(self)
    }

    fn support_target_description_xml_override(
        &mut self,
    ) -> Option<TargetDescriptionXmlOverrideOps<'_, Self>> {
        Some(self)
    }

    /// Run-length coding saves nothing on loopback, and simple clients cannot read it.
    fn use_rle(&self) -> bool {
        false
    }
}

impl SingleThreadBase for Debuggee<'_> {
    fn read_registers(&mut self, registers: &mut Registers) -> TargetResult<(), Self> {
        let read = self.ask(|it| Registers::of(it.machine().board()));
        *registers = read.map_err(TargetError::Fatal)?;
        Ok(())
    }

    fn write_registers(&mut self, registers: &Registers) -> TargetResult<(), Self> {
        let registers = registers.clone();
        let written = self.ask(move |debugger| {
            let changes = registers.changes(debugger.machine().board());
            changes.into_iter().try_for_each(|(name, value)| debugger.set_register(name, value))
        });
        written.map_err(TargetError::Fatal)?.map_err(|_| TargetError::NonFatal)
    }

    fn read_addrs(&mut self, start: u32, data: &mut [u8]) -> TargetResult<usize, Self> {
        let length = data.len() as u32;
        let read = self.ask(move |it| it.memory(on_the_bus(start), length));
        data.copy_from_slice(&read.map_err(TargetError::Fatal)?);
        Ok(data.len())
    }

    fn write_addrs(&mut self, start: u32, data: &[u8]) -> TargetResult<(), Self> {
        let data = data.to_vec();
        let written = self.ask(move |it| it.poke(on_the_bus(start), &data));
        written.map_err(TargetError::Fatal)?.map_err(|_| TargetError::NonFatal)
    }

    fn support_resume(&mut self) -> Option<SingleThreadResumeOps<'_, Self>> {
        Some(self)
    }
}

impl SingleThreadResume for Debuggee<'_> {
    fn resume(&mut self, _: Option<Signal>) -> Result<(), Gone> {
        self.owner.resume();
        Ok(())
    }

    fn support_single_step(&mut self) -> Option<SingleThreadSingleStepOps<'_, Self>> {
        Some(self)
    }

    fn support_reverse_step(&mut self) -> Option<ReverseStepOps<'_, (), Self>> {
        Some(self)
    }

    fn support_reverse_cont(&mut self) -> Option<ReverseContOps<'_, (), Self>> {
        Some(self)
    }
}

impl SingleThreadSingleStep for Debuggee<'_> {
    fn step(&mut self, _: Option<Signal>) -> Result<(), Gone> {
        self.finish(|debugger| debugger.go(Goal::Steps(1)))
    }
}

impl ReverseStep<()> for Debuggee<'_> {
    fn reverse_step(&mut self, (): ()) -> Result<(), Gone> {
        self.finish(|debugger| debugger.back(1))
    }
}

impl ReverseCont<()> for Debuggee<'_> {
    fn reverse_cont(&mut self) -> Result<(), Gone> {
        self.finish(Debugger::reverse_continue)
    }
}

impl Breakpoints for Debuggee<'_> {
    fn support_sw_breakpoint(&mut self) -> Option<SwBreakpointOps<'_, Self>> {
        Some(self)
    }

    fn support_hw_breakpoint(&mut self) -> Option<HwBreakpointOps<'_, Self>> {
        Some(self)
    }

    fn support_hw_watchpoint(&mut self) -> Option<HwWatchpointOps<'_, Self>> {
        Some(self)
    }
}

impl SwBreakpoint for Debuggee<'_> {
    fn add_sw_breakpoint(&mut self, address: u32, _: usize) -> TargetResult<bool, Self> {
        self.add(Trigger::Execute(on_the_bus(address)), Reason::SwBreak(()))
    }

    fn remove_sw_breakpoint(&mut self, address: u32, _: usize) -> TargetResult<bool, Self> {
        self.remove(&Trigger::Execute(on_the_bus(address)))
    }
}

impl HwBreakpoint for Debuggee<'_> {
    fn add_hw_breakpoint(&mut self, address: u32, _: usize) -> TargetResult<bool, Self> {
        self.add(Trigger::Execute(on_the_bus(address)), Reason::HwBreak(()))
    }

    fn remove_hw_breakpoint(&mut self, address: u32, size: usize) -> TargetResult<bool, Self> {
        self.remove_sw_breakpoint(address, size)
    }
}

impl HwWatchpoint for Debuggee<'_> {
    fn add_hw_watchpoint(
        &mut self,
        addr: u32,
        length: u32,
        kind: WatchKind,
    ) -> TargetResult<bool, Self> {
        self.add(watching(addr, length, kind), Reason::Watch { tid: (), kind, addr })
    }

    fn remove_hw_watchpoint(
        &mut self,
        address: u32,
        length: u32,
        kind: WatchKind,
    ) -> TargetResult<bool, Self> {
        self.remove(&watching(address, length, kind))
    }
}

impl MonitorCmd for Debuggee<'_> {
    fn handle_monitor_cmd(&mut self, line: &[u8], mut out: ConsoleOutput<'_>) -> Result<(), Gone> {
        let (line, monitor) = (String::from_utf8_lossy(line).into_owned(), self.monitor);
        // A packet must fit GDB's buffer.
        for piece in self.ask(move |debugger| monitor(debugger, &line))?.split_inclusive('\n') {
            out.write_raw(piece.as_bytes());
            out.flush();
        }
        Ok(())
    }
}

impl TargetDescriptionXmlOverride for Debuggee<'_> {
    fn target_description_xml(
        &self,
        _: &[u8],
        offset: u64,
        length: usize,
        buffer: &mut [u8],
    ) -> TargetResult<usize, Self> {
        let rest = self.description.as_bytes().get(offset as usize..).unwrap_or_default();
        let length = length.min(rest.len()).min(buffer.len());
        buffer[..length].copy_from_slice(&rest[..length]);
        Ok(length)
    }
}
