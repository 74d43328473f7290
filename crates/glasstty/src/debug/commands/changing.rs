//! Input, edits and faults. Each joins history, and one made in the past replaces what came after.

use glasstty_core::board::{Control, Fault};
use glasstty_core::serial::LineInput;
use glasstty_debug::Error;
use glasstty_machine::Action;
use serde_json::{Value, json};

use super::{Answer, Call, Command, Outcome};
use crate::notation;

type ReadFault = fn(&mut Call<'_>) -> Result<Control, Error>;

pub(super) const COMMANDS: &[Command] = &[
    Command::new("send BYTES", &[], send, "\
Queue host bytes for port 1, as --send does; then run
BYTES are numbers and \"text\", in which \\e, \\r, \\n, \\t, \\a, \\b and \\xHH stand for controls."),
    Command::new("type KEYS", &[], press, "\
Queue keys, as --type does; then run
Such as ls<Return>, <Ctrl-C> or <Shift-F1>, with << for <."),
    Command::new("set REGISTER EXPRESSION", &[], set, "Change a register"),
    Command::new("poke ADDRESS BYTES", &["write"], poke, "Store numbers and \"text\" in RAM"),
    Command::new("option OPTION VALUE", &[], option, "Move a switch, as --set does"),
    Command::new("fault rom|ram|battery|paper|noise|break ...", &[], fault, "\
Break something
  rom ADDRESS BIT          invert a bit of ROM
  ram ADDRESS BIT LEVEL    stick a bit of RAM at 0 or 1
  battery [flat|good]      the battery of the non-volatile memory
  paper [out|loaded|N]     the printer's roll, or the lines left on it
  noise SECONDS [PORT]     invert the receive line for so long, as in 200us
  break SECONDS [PORT]     hold it at space
To undo one, go back before it and change anything."),
];

fn send(call: &mut Call<'_>) -> Outcome {
    let bytes = call.line.bytes(call.debugger)?;
    call.line.finish()?;
    change(call, json!({ "queued": bytes.len() }), |call| {
        call.debugger.enqueue(Action::Send(bytes));
        Ok(())
    })
}

fn press(call: &mut Call<'_>) -> Outcome {
    let text =
        if call.line.is_at_quote() { call.line.text("keys")? } else { call.line.rest().into() };
    if text.is_empty() {
        return Err(call.line.expected("keys, such as ls<Return>"));
    }
    let chords = call.debugger.machine().spec().keyboard.chords(&text);
    let chords = chords.map_err(|cause| call.line.error(cause.to_string()))?;
    call.line.finish()?;
    change(call, json!({ "queued": chords.len() }), |call| {
        call.debugger.enqueue(Action::Type(chords));
        Ok(())
    })
}

fn set(call: &mut Call<'_>) -> Outcome {
    let name = call.line.name("a register")?.trim_start_matches('$').to_ascii_lowercase();
    // Trying all ones on a copy tells the width of a pair or a half as well.
    let mut trial = call.debugger.machine().clone();
    let processor = trial.processor_mut();
    if !processor.set_register(&name, u32::MAX) {
        return Err(call.line.unknown("register", processor.registers().iter().map(|it| it.name)));
    }
    let ones = processor.register(&name).unwrap_or(u32::MAX);
    call.line.symbol("=");
    let value = call
        .number(&format!("`{name}`"), (u32::MAX >> ones.leading_zeros().min(31)).into())?
        as u32;
    call.line.finish()?;
    change(call, json!({ "register": name, "value": value }), |call| {
        call.debugger.set_register(&name, value)
    })
}

fn poke(call: &mut Call<'_>) -> Outcome {
    let address = call.address()?;
    let bytes = call.line.bytes(call.debugger)?;
    call.line.finish()?;
    change(call, json!({ "address": address, "bytes": bytes }), |call| {
        Ok(call.debugger.poke(address, &bytes)?)
    })
}

fn option(call: &mut Call<'_>) -> Outcome {
    let word = call.line.text("an option")?;
    let (name, value) = match word.split_once('=') {
        Some((name, value)) => (name, value.to_owned()),
        None => (word.as_str(), call.line.text("a value")?),
    };
    let control = call.debugger.machine().setting(name, &value)?;
    operate(call, control, json!({ "option": name, "value": value }))
}

fn fault(call: &mut Call<'_>) -> Outcome {
    let mut ahead = call.line.clone();
    let control = match ahead.word().map(notation::fault) {
        // As --fault writes it.
        Some(Ok(fault)) => {
            call.line = ahead;
            Control::Fault(fault)
        }
        _ => {
            let kinds: [(&str, ReadFault); 6] = [
                ("rom", |call| {
                    Ok(Control::Fault(Fault::RomBit { address: call.address()?, bit: bit(call)? }))
                }),
                ("ram", stuck_bit),
                ("battery", |call| condition(call, "battery", "flat")),
                ("paper", |call| condition(call, "paper", "out")),
                ("noise", |call| disturbance(call, LineInput::Noise)),
                ("break", |call| disturbance(call, LineInput::Break)),
            ];
            call.line.one_of(&kinds)?(call)?
        }
    };
    operate(call, control.clone(), json!({ "fault": control }))
}

fn bit(call: &mut Call<'_>) -> Result<u8, Error> {
    Ok(call.number("a bit", 7)? as u8)
}

fn stuck_bit(call: &mut Call<'_>) -> Result<Control, Error> {
    let (address, bit) = (call.address()?, bit(call)?);
    Ok(Control::Fault(Fault::RamBit { address, bit, level: call.number("a level", 1)? == 1 }))
}

fn condition(call: &mut Call<'_>, name: &str, failed: &str) -> Result<Control, Error> {
    Ok(call.debugger.machine().setting(name, call.line.word().unwrap_or(failed))?)
}

fn disturbance(
    call: &mut Call<'_>,
    kind: fn(glasstty_core::time::Ticks) -> LineInput,
) -> Result<Control, Error> {
    let span = call.debugger.machine().ticks(call.line.duration()?);
    let ports = 1..=call.debugger.machine().ports().into();
    let port =
        if call.line.is_done() { 1 } else { call.line.number(call.debugger, "a port", ports)? };
    Ok(Control::Line { port: port as u8 - 1, input: kind(span) })
}

fn operate(call: &mut Call<'_>, control: Control, json: Value) -> Outcome {
    call.line.finish()?;
    change(call, json, |call| Ok(call.debugger.operate(control)?))
}

fn change(
    call: &mut Call<'_>,
    mut json: Value,
    act: impl FnOnce(&mut Call<'_>) -> Result<(), Error>,
) -> Outcome {
    let was_past = call.debugger.is_in_the_past();
    act(call)?;
    json["future_dropped"] = was_past.into();
    Ok(Answer::new(json, if was_past { "History now ends here." } else { "" }))
}
