//! Looking, which never disturbs the machine.

use glasstty_debug::{Blame, Cause, Debugger, Listed, Part, Store, byte_name, printable};
use glasstty_machine::Report;
use serde_json::{Map, Value, json};

use super::{Answer, Call, Command, Outcome, answer, impossible};

pub(super) const COMMANDS: &[Command] = &[
    Command::new(
        "blame ROW COLUMN",
        &[],
        blame,
        "\
Who put that character there, and which host byte or key caused it
Rows and columns count from 0. Then `goto blame` goes to the store, and `goto cause` to the input.",
    ),
    Command::new("regs", &["registers"], registers, "The registers and the clock"),
    Command::new(
        "where",
        &[],
        |call| call.line.finish().map(|()| answer::position(call.debugger)),
        "The next instruction, the time and the beam",
    ),
    Command::new("stack", &["bt", "backtrace"], stack, "The calls under way"),
    Command::new(
        "disassemble [ADDRESS [N]]",
        &["dis", "disasm"],
        disassemble,
        "N instructions from there, or those around pc",
    ),
    Command::new(
        "list [ADDRESS]",
        &["l", "source"],
        source,
        "The source around an address, FILE:LINE or pc",
    ),
    Command::new("memory ADDRESS [N]", &["x", "mem"], memory, "N bytes"),
    Command::new(
        "search BYTES [in ADDRESS..LAST]",
        &["find"],
        search,
        "Where numbers and \"text\" are in memory",
    ),
    Command::new(
        "print EXPRESSION",
        &["p"],
        print,
        "\
Its value
It has C's operators on integers, over 42, 0x2a, '*', registers and symbols (their addresses),
clock, frame and scanline. [ADDRESS] is a byte of memory; word[ADDRESS] and long[ADDRESS] are
two and four. Unlike C's, the operators & ^ | bind before comparisons.",
    ),
    Command::new("chips [CHIP[.PART]]", &["chip"], chips, "The state of every chip, or all of one"),
    Command::new("screen", &[], screen, "The last whole frame, as text"),
    Command::new("screenshot FILE", &[], screenshot, "The same, as a PNG"),
    Command::new("save FILE", &[], save, "The whole machine, for --load-state"),
];

/// More than anyone would read, and as much as an 8-bit machine has.
const MOST_BYTES: u32 = 0x10000;
/// Parts of pairs, and other names that scripts expect.
const ALSO_REGISTERS: [&str; 9] = ["a", "f", "b", "c", "d", "e", "h", "l", "af"];

fn blame(call: &mut Call<'_>) -> Outcome {
    let row = call.number("a row", u16::MAX.into())? as usize;
    let column = call.number("a column", u16::MAX.into())? as usize;
    call.line.finish()?;
    let blame = call.desk.blame.insert(call.debugger.blame(row, column)?);
    let (debugger, Blame { character, address, store, stack, trail, cause }) =
        (&*call.debugger, &*blame);

    let json = json!({
        "row": row, "column": column, "character": character, "address": address,
        "pc": store.map(|it| answer::on_the_bus(debugger, it.pc)), "clock": store.map(|it| it.clock.0),
        "seconds": store.map(|it| answer::seconds(debugger, it.at)),
        "symbol": store.and_then(|it| debugger.describe(it.pc)), "stack": [],
    });
    let mut answer = Answer::new(
        json,
        match *store {
            Some(Store { address, clock, .. }) => {
                format!(
                    "{character:?} was stored in {} at clock {} by",
                    debugger.hex(address),
                    clock.0
                )
            }
            None => format!("{character:?} was stored by no instruction."),
        },
    );
    if let Some(store) = store {
        answer = answer.and(answer::stack(debugger, store.pc, stack));
    }
    let stop = |it: &Store| {
        let (pc, clock) = (answer::on_the_bus(debugger, it.pc), it.clock.0);
        let (to, by) = (answer::place(debugger, it.address), answer::place(debugger, it.pc));
        let text = format!("  clock {clock}: to {to} by {by}");
        Answer::new(json!({ "pc": pc, "clock": clock, "address": it.address }), text)
    };
    let mut trail = Answer::list("trail", trail.iter().map(stop), "");
    trail.text = abridged(&trail.text);
    Ok(answer.and(explain(debugger, cause)).and(trail))
}

/// A character may have been scrolled a long way.
fn abridged(trail: &str) -> String {
    const AT_EACH_END: usize = 4;
    let mut stops: Vec<&str> = trail.lines().collect();
    if stops.len() > 2 * AT_EACH_END + 1 {
        stops.splice(AT_EACH_END..stops.len() - AT_EACH_END, ["  ..."]);
    }
    if stops.len() > 1 { format!("Its way there:\n{}\n", stops.join("\n")) } else { String::new() }
}

fn explain(debugger: &Debugger, cause: &Cause) -> Answer {
    let json = match cause {
        Cause::HostByte { port, offset, byte, is_source, .. } => json!({
            "cause": "host", "host_offset": offset, "key": null,
            "host_byte": byte, "port": port + 1, "copied": is_source,
        }),
        Cause::Key { name, .. } => json!({ "cause": "key", "host_offset": null, "key": name }),
        Cause::None(reason) => {
            json!({ "cause": null, "host_offset": null, "key": null, "reason": reason })
        }
    };
    Answer::new(json, cause.sentence(debugger.machine().board().crystal()))
}

fn registers(call: &mut Call<'_>) -> Outcome {
    call.line.finish()?;
    let processor = call.debugger.machine().board().processor();
    let (mut json, mut text) =
        (json!({ "sp": processor.sp(), "clock": processor.clock().0 }), String::new());
    for (index, register) in processor.registers().into_iter().enumerate() {
        json[register.name] = register.value.into();
        let digits = usize::from(register.bits.div_ceil(4));
        let gap = if index % 8 == 7 { '\n' } else { ' ' };
        text += &format!("{}={:0digits$x}{gap}", register.name, register.value);
    }
    for (name, value) in ALSO_REGISTERS.iter().filter_map(|it| Some((it, processor.register(it)?)))
    {
        json[name] = value.into();
    }
    Ok(Answer::new(json, format!("{text}clock={}", processor.clock().0)))
}

fn stack(call: &mut Call<'_>) -> Outcome {
    call.line.finish()?;
    let frames = call.debugger.call_stack()?;
    Ok(answer::stack(call.debugger, call.pc(), &frames))
}

fn disassemble(call: &mut Call<'_>) -> Outcome {
    let pc = call.pc();
    let start = if call.line.is_done() { call.debugger.lead_in(pc, 4) } else { call.address()? };
    let count = call.last_count(12)?.min(MOST_BYTES);
    let listing = call.debugger.disassemble(start, count as usize);
    let width = 3 * listing.iter().map(|listed| listed.bytes.len()).max().unwrap_or(0);
    let line = |Listed { address, bytes, text, label, comment, .. }| {
        let heading = label.as_ref().map(|label| format!("{label}:\n")).unwrap_or_default();
        let remark = comment.as_ref().map(|comment| format!("; {comment}")).unwrap_or_default();
        let mark = if call.debugger.locate(address) == pc { "=>" } else { "  " };
        let at = call.debugger.hex(address);
        let line = format!("{heading}{mark} {at}  {:width$} {text:<20} {remark}", spaced(&bytes));
        let json = json!({ "address": address, "bytes": bytes, "text": text, "label": label, "comment": comment });
        Answer::new(json, line.trim_end())
    };
    Ok(Answer::list("instructions", listing.into_iter().map(line), ""))
}

fn source(call: &mut Call<'_>) -> Outcome {
    const AROUND: usize = 5;
    let address = if call.line.is_done() { call.pc() } else { call.address()? };
    call.line.finish()?;
    let (debugger, symbols) = (&call.debugger, &call.debugger.symbols);
    let unknown = || impossible(format!("no source line is known for {}", debugger.hex(address)));
    let (file, number) = symbols.line(debugger.locate(address)).ok_or_else(unknown)?;
    let absent =
        || impossible(format!("this is {file}:{number}, but that file is not beside the symbols"));
    let text = symbols.source(file).ok_or_else(absent)?;
    let line = |(at, text): (u32, &str)| {
        let mark = if at == number { "=>" } else { "  " };
        Answer::new(json!({ "line": at, "text": text }), format!("{mark} {at:4}  {text}"))
    };
    let shown = (1..).zip(text.lines()).skip((number as usize).saturating_sub(AROUND + 1));
    let heading = Answer::new(json!({ "file": file, "line": number }), format!("{file}:"));
    Ok(heading.and(Answer::list("lines", shown.take(2 * AROUND + 1).map(line), "")))
}

fn memory(call: &mut Call<'_>) -> Outcome {
    let address = call.address()?;
    let length = if call.line.is_done() { 64 } else { call.number("a length", MOST_BYTES.into())? };
    call.line.finish()?;
    let bytes = call.debugger.memory(address, length as u32);
    let row = |(start, row): (u32, &[u8])| {
        format!("{}  {:48} {}\n", call.debugger.hex(start), spaced(row), printable(row))
    };
    let text: String = (address..).step_by(16).zip(bytes.chunks(16)).map(row).collect();
    Ok(Answer::new(json!({ "address": address, "bytes": bytes }), text))
}

fn search(call: &mut Call<'_>) -> Outcome {
    const MOST_LISTED: usize = 200;
    let pattern = call.line.bytes(call.debugger)?;
    let range = call.line.accept("in").then(|| call.line.addresses(call.debugger)).transpose()?;
    call.line.finish()?;
    let found = call.debugger.search(&pattern, range);
    let listed = &found[..found.len().min(MOST_LISTED)];
    let places: String = listed.iter().map(|&at| answer::place(call.debugger, at) + "\n").collect();
    let json = json!({ "count": found.len(), "addresses": listed });
    Ok(Answer::new(json, format!("{places}{} found.", found.len())))
}

fn print(call: &mut Call<'_>) -> Outcome {
    let value = call.line.number(call.debugger, "an expression", i64::MIN..=i64::MAX)?;
    call.line.finish()?;
    let byte = u8::try_from(value).ok().filter(u8::is_ascii).map(byte_name);
    let name =
        byte.or_else(|| Some(format!("<{}>", call.debugger.describe(value.try_into().ok()?)?)));
    let text = format!("{value} = {value:#x} {}", name.unwrap_or_default());
    Ok(Answer::new(json!({ "value": value }), text.trim_end()))
}

fn chips(call: &mut Call<'_>) -> Outcome {
    let board = call.debugger.chips();
    let (mut part, path) = (&board, call.line.word());
    for name in path.into_iter().flat_map(|path| path.split('.')) {
        let found = part.parts().iter().find(|(known, _)| known == name);
        part = &found.ok_or_else(|| call.line.error(format!("there is no `{name}` in {part}")))?.1;
    }
    call.line.finish()?;
    let mut text = String::new();
    match path {
        Some(path) => outline(path, part, 0, usize::MAX, &mut text),
        None => part.parts().iter().for_each(|(name, chip)| outline(name, chip, 0, 1, &mut text)),
    }
    Ok(Answer::new(json!({ "chips": part_json(part) }), text))
}

fn outline(name: &str, part: &Part, depth: usize, deepest: usize, text: &mut String) {
    let opened = depth < deepest && !part.parts().is_empty();
    *text += &format!("{}{name}:", "  ".repeat(depth));
    *text += &if opened { "\n".into() } else { format!(" {part}\n") };
    for (name, inner) in part.parts().iter().filter(|_| opened) {
        outline(name, inner, depth + 1, deepest, text);
    }
}

fn part_json(part: &Part) -> Value {
    const LONGEST_MEMORY: usize = 256;
    match part {
        Part::Group(parts) => parts
            .iter()
            .map(|(name, part)| (name.clone(), part_json(part)))
            .collect::<Map<_, _>>()
            .into(),
        Part::Number(number) => json!(number),
        Part::Flag(flag) => json!(flag),
        Part::Bytes(bytes) if bytes.len() <= LONGEST_MEMORY => json!(bytes),
        Part::Bytes(_) | Part::Word(_) => json!(part.to_string()),
    }
}

fn screen(call: &mut Call<'_>) -> Outcome {
    call.line.finish()?;
    let report = Report::of(call.debugger.machine());
    let rows = report.rows.iter().chain(&report.other_rows).enumerate();
    let shown =
        rows.filter(|(_, row)| !row.is_empty()).map(|(index, row)| format!("{index:2} |{row}\n"));
    let cursor =
        report.cursor.map(|[row, column]| format!("The cursor is at row {row}, column {column}."));
    let text = shown.collect::<String>() + cursor.as_deref().unwrap_or("There is no cursor.");
    Ok(Answer::new(json!(report), text))
}

fn screenshot(call: &mut Call<'_>) -> Outcome {
    let path = call.last_file()?;
    glasstty_machine::screenshot(call.debugger.machine(), &path)?;
    Ok(answer::written(&path))
}

fn save(call: &mut Call<'_>) -> Outcome {
    let path = call.last_file()?;
    call.debugger.machine().save(&path)?;
    Ok(answer::written(&path))
}

fn spaced(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x} ")).collect()
}
