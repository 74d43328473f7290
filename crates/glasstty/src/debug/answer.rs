//! What a command has to say, for a person and for a script.

use glasstty_core::time::Ticks;
use glasstty_debug::{Debugger, Entry, Error, Frame, Listed};
use serde_json::{Value, json};

/// Of a longer line, an error shows only the part around the fault.
const CONTEXT: usize = 70;

pub(super) struct Answer {
    /// Always an object.
    pub(super) json: Value,
    /// Whole lines, or nothing.
    pub(super) text: String,
}

impl Answer {
    pub(super) fn new(json: Value, text: impl Into<String>) -> Self {
        let mut text = text.into();
        if !text.is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
        Self { json, text }
    }

    /// Both answers' fields, and one's lines after the other's.
    pub(super) fn and(mut self, more: Self) -> Self {
        if let (Value::Object(fields), Value::Object(more)) = (&mut self.json, more.json) {
            fields.extend(more);
        }
        self.text += &more.text;
        self
    }

    /// A list under one name, or with no items, what to say instead.
    pub(super) fn list(name: &str, items: impl IntoIterator<Item = Self>, none: &str) -> Self {
        let (json, text): (Vec<Value>, String) =
            items.into_iter().map(|it| (it.json, it.text)).unzip();
        let text = if json.is_empty() { none.to_owned() } else { text };
        Self::new(json!({ name: json }), text)
    }
}

/// The message, and the line with a mark under the fault.
pub(super) fn failure(error: &Error, line: &str, place: Option<(&str, usize)>) -> Answer {
    let mut json = json!({ "error": error.to_string() });
    let mut text = error.to_string();
    if let Some((source, number)) = place {
        json["line"] = number.into();
        text = format!("{source}, line {number}: {text}");
    }
    if let Error::Syntax { columns, .. } = error {
        json["column"] = (columns.start + 1).into();
        let hidden = columns.start.saturating_sub(CONTEXT);
        let shown = line.chars().skip(hidden).take(2 * CONTEXT);
        let shown: String =
            shown.map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
        let (gap, mark) =
            (" ".repeat(columns.start - hidden), "^".repeat(columns.len().min(CONTEXT)));
        text += &format!("\n  {shown}\n  {gap}{mark}");
    }
    Answer::new(json, text)
}

pub(super) fn seconds(debugger: &Debugger, at: Ticks) -> f64 {
    debugger.machine().board().crystal().duration(at).as_nanos() as f64 / 1e9
}

/// Such as `0x1234 <main+0x12> terminal.c:40`.
pub(super) fn place(debugger: &Debugger, address: u32) -> String {
    let name = debugger.describe(address).map(|name| format!(" <{name}>"));
    let line = debugger.source_line(address).map(|line| format!(" {line}"));
    debugger.hex(address) + &name.unwrap_or_default() + &line.unwrap_or_default()
}

/// An address as the CPU has it, without its bank.
pub(super) fn on_the_bus(debugger: &Debugger, address: u32) -> u32 {
    address & debugger.last_address()
}

/// Where the machine is, in code and in time.
pub(super) fn position(debugger: &Debugger) -> Answer {
    let board = debugger.machine().board();
    let (pc, clock) = (board.processor().pc(), board.processor().clock().0);
    let (time, frame) = (seconds(debugger, debugger.now()), board.frames());
    let line = board.raster().map(|raster| raster.beam(debugger.now()).line);
    let Listed { text: instruction, comment, .. } = debugger.disassemble(pc, 1).remove(0);

    let beam = line.map(|line| format!(", scan line {line}")).unwrap_or_default();
    let past = if debugger.is_in_the_past() { ", in the past" } else { "" };
    let comment = comment.map(|comment| format!("  ; {comment}")).unwrap_or_default();
    let text = format!(
        "{}: {instruction}{comment}   [clock {clock}, {time:.6} s, frame {frame}{beam}{past}]",
        place(debugger, debugger.pc())
    );
    let json = json!({
        "pc": pc, "clock": clock, "seconds": time, "frame": frame, "scanline": line,
        "instruction": instruction, "symbol": debugger.describe(pc),
        "source": debugger.source_line(pc), "past": debugger.is_in_the_past(),
    });
    Answer::new(json, text)
}

/// The instruction at `pc`, and then each call that led to it.
pub(super) fn stack(debugger: &Debugger, pc: u32, frames: &[Frame]) -> Answer {
    let places = std::iter::once(pc).chain(frames.iter().map(|frame| frame.caller));
    let level = |(depth, pc): (usize, u32)| {
        let within = frames.get(depth);
        let (entry, remark) = match within.map(|frame| frame.entry) {
            Some(Entry::Call) => (Some("call"), ""),
            Some(Entry::Interrupt) => (Some("interrupt"), "  (interrupt)"),
            Some(Entry::Inferred) => (Some("inferred"), "  (caller inferred)"),
            None => (None, ""),
        };
        let function = within.map(|frame| frame.function);
        let unnamed = function.filter(|_| debugger.describe(pc).is_none());
        let routine =
            unnamed.map(|start| format!(" in {}", debugger.hex(start))).unwrap_or_default();
        let json = json!({
            "pc": on_the_bus(debugger, pc), "function": function, "entry": entry,
            "symbol": debugger.describe(pc), "source": debugger.source_line(pc),
        });
        Answer::new(json, format!("  #{depth:<2} {}{routine}{remark}", place(debugger, pc)))
    };
    Answer::list("stack", places.enumerate().map(level), "")
}

pub(super) fn written(path: &std::path::Path) -> Answer {
    Answer::new(json!({ "file": path.to_string_lossy() }), format!("Wrote {}.", path.display()))
}
