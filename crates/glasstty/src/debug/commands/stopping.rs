//! Breakpoints.

use glasstty_debug::{Breakpoint, Breakpoints, Debugger};
use serde_json::json;

use super::{Answer, Call, Command, Outcome, answer};

pub(super) const COMMANDS: &[Command] = &[
    Command::new(
        "break TRIGGER [if EXPRESSION] [after N]",
        &["b"],
        add,
        "\
Stop at an address, an access or an event
  ADDRESS, SYMBOL, FILE:LINE            before that instruction
  read|write|access ADDRESS[..LAST]     after such an access to memory
  in|out|port PORT[..LAST]              after such an access to a port
  interrupt, nmi                        at the handler's first instruction
  received [BYTE], sent [BYTE]          a character on any serial port
  overrun                               a UART loses a character
  key [NAME]                            a key is pressed
  scanline N                            the beam begins that line
  nvm                                   the non-volatile memory changes
  text \"TEXT\"                           it appears on the screen
A condition may also use value, address, port (the I/O port, or the serial port's number),
host_offset and hits. `after N` lets N hits pass.
Write _key for a symbol that has one of these names.",
    ),
    Command::new(
        "watch ADDRESS[..LAST] [if EXPRESSION] [after N]",
        &["w"],
        watch,
        "The same as `break write`",
    ),
    Command::new("breakpoints", &["breaks", "bl"], list, "List them, with their hits"),
    Command::new(
        "delete [N]",
        &["d"],
        |call| alter(call, Breakpoints::remove),
        "Remove a breakpoint, or all of them",
    ),
    Command::new(
        "disable [N]",
        &[],
        |call| alter(call, |all, id| all.enable(id, false)),
        "Put one out of force",
    ),
    Command::new(
        "enable [N]",
        &[],
        |call| alter(call, |all, id| all.enable(id, true)),
        "Put one back in force",
    ),
];

fn add(call: &mut Call<'_>) -> Outcome {
    let breakpoint = Breakpoint::read(&mut call.line, call.debugger)?;
    Ok(insert(call.debugger, breakpoint))
}

fn watch(call: &mut Call<'_>) -> Outcome {
    let breakpoint = Breakpoint::read_watchpoint(&mut call.line, call.debugger)?;
    Ok(insert(call.debugger, breakpoint))
}

fn insert(debugger: &mut Debugger, breakpoint: Breakpoint) -> Answer {
    let id = debugger.breakpoints.add(breakpoint.clone());
    describe(debugger, id, &breakpoint)
}

fn list(call: &mut Call<'_>) -> Outcome {
    call.line.finish()?;
    let all = call.debugger.breakpoints.all().iter().map(|it| describe(call.debugger, it.id, it));
    Ok(Answer::list("breakpoints", all, "There are no breakpoints."))
}

fn alter(call: &mut Call<'_>, change: fn(&mut Breakpoints, u32)) -> Outcome {
    let mut ids: Vec<u32> = call.debugger.breakpoints.all().iter().map(|it| it.id).collect();
    if !call.line.is_done() && !call.line.accept("all") {
        let id = call.number("a breakpoint's number", u32::MAX.into())? as u32;
        if !ids.contains(&id) {
            return Err(call
                .line
                .error(format!("there is no breakpoint {id}; `breakpoints` lists them")));
        }
        ids = vec![id];
    }
    call.line.finish()?;
    ids.into_iter().for_each(|id| change(&mut call.debugger.breakpoints, id));
    list(call)
}

fn describe(debugger: &Debugger, id: u32, breakpoint: &Breakpoint) -> Answer {
    let Breakpoint { text, enabled, hits, .. } = breakpoint;
    let address = breakpoint.address();
    let remarks = [
        address
            .map(|it| format!(", at {}", answer::place(debugger, it)))
            .filter(|it| !it.ends_with(text)),
        (*hits > 0).then(|| format!(", hits: {hits}")),
        (!enabled).then(|| ", disabled".to_owned()),
    ];
    let json = json!({ "breakpoint": id, "trigger": text, "address": address, "enabled": enabled, "hits": hits });
    Answer::new(
        json,
        format!("Breakpoint {id}: {text}{}", remarks.into_iter().flatten().collect::<String>()),
    )
}
