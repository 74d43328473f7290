//! Symbols, and the user's own labels and comments.

use glasstty_machine::write_file;
use serde_json::json;

use super::{Answer, Call, Command, Outcome, answer};

pub(super) const COMMANDS: &[Command] = &[
    Command::new(
        "symbols FILE",
        &["load"],
        load,
        "\
Load an ELF file, SDCC's .noi or .cdb, or a list of labels
A list has `ADDRESS NAME` or `NAME = ADDRESS` on each line, in hexadecimal, with `; comments`.
Our own firmware's symbols are loaded already.",
    ),
    Command::new("names [TEXT]", &[], names, "List the symbols and labels that have this in them"),
    Command::new(
        "label ADDRESS [NAME]",
        &[],
        label,
        "\
Name an address, or take its name away
Labels and comments are kept in your data folder, by the ROM's checksum.",
    ),
    Command::new(
        "comment ADDRESS [TEXT]",
        &[],
        comment,
        "Comment on an address, or take the comment away",
    ),
    Command::new(
        "export FILE",
        &[],
        export,
        "Write the ROM and every name as an ELF file, for GDB and Ghidra",
    ),
];

fn load(call: &mut Call<'_>) -> Outcome {
    if call.line.is_done() {
        return names(call);
    }
    let path = call.last_file()?;
    let (names, lines) = call.debugger.load_symbols(&path)?;
    let text = format!("Loaded {names} names and {lines} source lines.");
    Ok(Answer::new(json!({ "names": names, "lines": lines }), text))
}

fn names(call: &mut Call<'_>) -> Outcome {
    let part = call.line.word().unwrap_or_default();
    call.line.finish()?;
    let mut found: Vec<_> =
        call.debugger.symbols.iter().filter(|(name, _)| name.contains(part)).collect();
    found.sort_by_key(|&(name, address)| (address, name));
    let line = |(name, address)| {
        Answer::new(
            json!({ "name": name, "address": address }),
            format!("{}  {name}", call.debugger.hex(address)),
        )
    };
    Ok(Answer::list("symbols", found.into_iter().map(line), "There are no such names."))
}

fn label(call: &mut Call<'_>) -> Outcome {
    let (address, name) = (located(call)?, call.line.word());
    call.line.finish()?;
    call.debugger.set_label(address, name)?;
    Ok(noted(call, address))
}

fn comment(call: &mut Call<'_>) -> Outcome {
    let address = located(call)?;
    let rest = call.line.rest();
    let unquoted = rest.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    call.debugger.symbols.set_comment(address, unquoted.unwrap_or(rest))?;
    Ok(noted(call, address))
}

fn located(call: &mut Call<'_>) -> Result<u32, glasstty_debug::Error> {
    let address = call.address()?;
    Ok(call.debugger.locate(address))
}

fn noted(call: &Call<'_>, address: u32) -> Answer {
    let symbols = &call.debugger.symbols;
    let file = symbols.labels_path().map(|path| path.to_string_lossy());
    let (label, comment) = (symbols.name(address), symbols.comment(address));
    Answer::new(json!({ "address": address, "label": label, "comment": comment, "file": file }), "")
}

fn export(call: &mut Call<'_>) -> Outcome {
    let path = call.last_file()?;
    write_file(&path, &call.debugger.export_elf()?)?;
    Ok(answer::written(&path))
}
