//! Profiles, coverage and traces of a span of history. None has to be switched on beforehand.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use glasstty_core::time::{Clocks, Ticks};
use glasstty_debug::{Cost, Debugger, Error, FunctionTime, SerialEntry, Use};
use serde_json::json;

use super::{Answer, Call, Command, Outcome, answer, impossible};

pub(super) const COMMANDS: &[Command] = &[
    Command::new(
        "profile [SPAN]",
        &[],
        profile,
        "\
Clocks per function
By default, over the last 10 seconds.",
    ),
    Command::new(
        "cost [BYTES|SPAN]",
        &["padding"],
        cost,
        "\
Milliseconds for each control, sequence and run of text: the padding that each needs
Of the bytes given, tried on a copy of the terminal as it is; or of those that the host sent in
the span, by default the last 10 seconds. The cost is how long each holds up the next character.",
    ),
    Command::new(
        "coverage [FILE] [SPAN]",
        &[],
        coverage,
        "\
Which bytes of ROM were run, read or never used
By default, in all of history. The file gets every run of bytes.",
    ),
    Command::new(
        "trace instructions|bus|serial|vcd [FILE] [SPAN]",
        &[],
        trace,
        "\
Instructions, bus cycles, characters, or a VCD of bus, sync, interrupt and serial lines
By default: all of history for characters; otherwise the last 20ms to a file, or 100us here.",
    ),
    Command::new(
        "serial [SPAN]",
        &[],
        serial,
        "The serial log, with times and the names of controls",
    ),
    Command::new(
        "timeline",
        &[],
        timeline,
        "The last frame's interrupts, DMA and port accesses, by scan line",
    ),
    Command::new(
        "history [limit MIB]",
        &[],
        history,
        "How far back it goes and its memory; or set the limit",
    ),
];

const RECENT: Duration = Duration::from_secs(10);
const ALL: Duration = Duration::MAX;
const MOST_FUNCTIONS: usize = 25;
/// A longer trace belongs in a file.
const LONGEST_PRINTED: Duration = Duration::from_secs(1);

fn is_at_span(call: &Call<'_>) -> bool {
    call.line.is_done()
        || call.line.clone().choice(&[("last", ()), ("from", ()), ("all", ())]).is_some()
}

/// The span that may end the line.
fn last_span(call: &mut Call<'_>, default: Duration) -> Result<Range<Ticks>, Error> {
    let history = call.debugger.extent().span;
    let moment = |call: &mut Call<'_>| {
        let clock = Clocks(call.number("a clock", i64::MAX)?);
        Ok::<_, Error>(call.debugger.time_of(clock).clamp(history.start, history.end))
    };
    let span = if call.line.is_done() {
        call.debugger.recent(default)
    } else if call.line.accept("last") {
        call.debugger.recent(call.line.duration()?)
    } else if call.line.accept("all") {
        history.clone()
    } else if call.line.accept("from") {
        moment(call)?..if call.line.accept("to") { moment(call)? } else { call.debugger.now() }
    } else {
        return Err(call.line.expected("`last SECONDS`, `from CLOCK` or `all`"));
    };
    if span.end < span.start {
        return Err(call.line.error("the span ends before it begins"));
    }
    call.line.finish().map(|()| span)
}

fn profile(call: &mut Call<'_>) -> Outcome {
    let span = last_span(call, RECENT)?;
    let profile = call.debugger.profile(span)?;
    let share = |clocks: u64| 100.0 * clocks as f64 / profile.clocks.max(1) as f64;
    let line = |(rank, function): (usize, &FunctionTime)| {
        let &FunctionTime { address, calls, own, total } = function;
        let name = call.debugger.function_name(function);
        let text = format!("{own:>11} {:>5.1}% {total:>11} {calls:>8}  {name}", share(own));
        let json = json!({ "name": name, "address": address, "clocks": own, "total": total, "calls": calls });
        Answer::new(json, if rank < MOST_FUNCTIONS { text } else { String::new() })
    };
    let (clocks, halted, held) = (profile.clocks, profile.halted, profile.held);
    let heading = format!(
        "{clocks} clocks: {:.1}% halted, {:.1}% held by the video.\n{:>11} {:>6} {:>11} {:>8}  function",
        share(halted),
        share(held),
        "own",
        "",
        "total",
        "calls"
    );
    let functions = Answer::list("functions", profile.functions.iter().enumerate().map(line), "");
    Ok(Answer::new(json!({ "clocks": clocks, "halted": halted, "held": held }), heading)
        .and(functions))
}

fn cost(call: &mut Call<'_>) -> Outcome {
    let (from, bytes) = if is_at_span(call) {
        let span = last_span(call, RECENT)?;
        call.debugger.host_bytes(span).map(|(first, bytes)| (Some(first), bytes))?
    } else {
        let bytes = call.line.bytes(call.debugger)?;
        call.line.finish().map(|()| (None, bytes))?
    };
    if bytes.is_empty() {
        return Err(impossible(r#"the host sent nothing in that time; try `cost "\e[2J"`"#));
    }
    let stretches =
        glasstty_compare::stretches(&bytes, call.debugger.machine().spec().terminal.language);
    let costs =
        call.debugger.costs(from, &stretches.iter().map(|(it, _)| *it).collect::<Vec<_>>())?;

    let mut offset = from.unwrap_or(0);
    let line = |((bytes, name), cost): ((&[u8], String), Cost)| {
        let millis = |span: Duration| span.as_micros() as f64 / 1e3;
        let [total, padding] = [cost.total, cost.padding()].map(|span| span.map(millis));
        let [shown_total, shown_padding] =
            [total, padding].map(|it| it.map_or("-".into(), |it| format!("{it:.1}")));
        let escaped = glasstty_compare::escaped(bytes);
        let text = format!("{offset:>7} {shown_total:>8} {shown_padding:>8}  {escaped:<16} {name}");
        let json = json!({
            "host_offset": offset, "bytes": bytes.iter().map(|&byte| char::from(byte)).collect::<String>(),
            "name": name, "ms": total, "line_ms": millis(cost.line), "padding_ms": padding,
        });
        offset += bytes.len() as u64;
        Answer::new(json, text)
    };
    let heading = Answer::new(json!({}), format!("{:>7} {:>8} {:>8}", "byte", "ms", "padding"));
    Ok(heading.and(Answer::list("costs", stretches.into_iter().zip(costs).map(line), "")))
}

fn coverage(call: &mut Call<'_>) -> Outcome {
    let path = (!is_at_span(call)).then(|| call.line.text("a file")).transpose()?;
    let span = last_span(call, ALL)?;
    let coverage = call.debugger.coverage(span)?;
    let [code, data, unused] = [Use::Code, Use::Data, Use::Unused].map(|used| coverage.bytes(used));
    let run = |(run, used): &(Range<u32>, Use)| {
        let (debugger, used) = (&call.debugger, format!("{used:?}").to_lowercase());
        let name = debugger.describe(run.start).unwrap_or_default();
        let text =
            format!("{}..{} {used:<6} {name}", debugger.hex(run.start), debugger.hex(run.end - 1));
        Answer::new(
            json!({ "first": run.start, "last": run.end - 1, "use": used }),
            text.trim_end(),
        )
    };
    let runs = Answer::list("runs", coverage.0.iter().map(run), "");
    let text = format!(
        "{code} bytes of ROM were run, {data} were read as data, and {unused} were not used."
    );
    let sums = Answer::new(json!({ "code": code, "data": data, "unused": unused }), text);
    Ok(sums.and(match path {
        Some(path) => to_file(path.as_ref(), |out| Ok(out.write_all(runs.text.as_bytes())?))?,
        None => Answer::new(runs.json, ""),
    }))
}

type Tracer = fn(&mut Debugger, Range<Ticks>, &mut dyn Write) -> Result<(), Error>;

fn trace(call: &mut Call<'_>) -> Outcome {
    let characters: Tracer =
        |debugger, span, out| Ok(out.write_all(log(debugger, span)?.text.as_bytes())?);
    let (tracer, is_serial) = call.line.one_of::<(Tracer, _)>(&[
        ("instructions", (Debugger::trace_instructions, false)),
        ("bus", (Debugger::trace_bus, false)),
        ("serial", (characters, true)),
        ("vcd", (Debugger::trace_vcd, false)),
    ])?;
    if !is_at_span(call) {
        let path = call.line.text("a file")?;
        let span = last_span(call, if is_serial { ALL } else { Duration::from_millis(20) })?;
        return to_file(path.as_ref(), |out| tracer(call.debugger, span, out));
    } else if is_serial {
        return serial(call);
    }
    let span = last_span(call, Duration::from_micros(100))?;
    if span.end - span.start > call.debugger.machine().ticks(LONGEST_PRINTED) {
        return Err(impossible(
            "a trace of more than a second needs a file; name one before the span",
        ));
    }
    let mut text = Vec::new();
    tracer(call.debugger, span, &mut text)?;
    let text = String::from_utf8_lossy(&text);
    Ok(Answer::new(json!({ "lines": text.lines().collect::<Vec<_>>() }), text))
}

/// A trace may be far larger than memory, so it is written as it is made.
fn to_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<(), Error>) -> Outcome {
    let written = File::create(path).map_err(Error::from).and_then(|file| {
        let mut out = BufWriter::new(file);
        write(&mut out).and_then(|()| Ok(out.flush()?))
    });
    match written {
        Err(Error::Output(cause)) => {
            Err(impossible(format!("cannot write {}: {cause}", path.display())))
        }
        written => written.map(|()| answer::written(path)),
    }
}

fn serial(call: &mut Call<'_>) -> Outcome {
    let span = last_span(call, ALL)?;
    log(call.debugger, span)
}

fn log(debugger: &mut Debugger, span: Range<Ticks>) -> Outcome {
    let entries = debugger.serial_log(span)?;
    let line = |entry: SerialEntry| {
        let json = json!({
            "seconds": answer::seconds(debugger, entry.at), "clock": debugger.clock_at(entry.at).0,
            "port": entry.port + 1, "direction": entry.traffic.word(),
            "byte": entry.byte, "name": entry.text, "host_offset": entry.host_offset,
        });
        Answer::new(json, entry.line(debugger.machine().board().crystal()))
    };
    Ok(Answer::list("serial", entries.into_iter().map(line), "Nothing went over the cables."))
}

fn timeline(call: &mut Call<'_>) -> Outcome {
    call.line.finish()?;
    let timeline = call.debugger.timeline()?;
    let line = |mark: &glasstty_debug::Mark| {
        let json = json!({
            "scanline": mark.line, "clock": call.debugger.clock_at(mark.at).0,
            "pc": answer::on_the_bus(call.debugger, mark.pc), "event": mark.text,
        });
        Answer::new(
            json,
            format!(
                "line {:3}  {:<22} {}",
                mark.line,
                mark.text,
                answer::place(call.debugger, mark.pc)
            ),
        )
    };
    Ok(Answer::list("timeline", timeline.marks.iter().map(line), "Nothing happened."))
}

fn history(call: &mut Call<'_>) -> Outcome {
    let limit = call
        .line
        .accept("limit")
        .then(|| call.line.number(call.debugger, "a limit in MiB", 1..=1 << 20));
    let limit = limit.transpose()?;
    call.line.finish()?;
    if let Some(mib) = limit {
        call.debugger.limit_history((mib as usize).saturating_mul(1 << 20));
    }
    let (debugger, extent) = (&call.debugger, call.debugger.extent());
    let [first, last] =
        [extent.span.start, extent.span.end].map(|at| answer::seconds(debugger, at));
    let text = format!(
        "History goes from {first:.3} s to {last:.3} s, in {} snapshots and {:.1} of {} MiB.",
        extent.snapshots,
        extent.bytes as f64 / f64::from(1 << 20),
        extent.limit >> 20
    );
    let json = json!({
        "start": debugger.clock_at(extent.span.start).0, "end": debugger.clock_at(extent.span.end).0,
        "snapshots": extent.snapshots, "bytes": extent.bytes, "limit": extent.limit,
    });
    Ok(Answer::new(json, text))
}
