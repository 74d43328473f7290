//! The two symbol files that SDCC's linker writes.

use std::collections::{HashMap, HashSet};

use super::{Symbols, each_line};
use crate::error::quoted;

/// NoICE commands, of which only `DEF NAME 0xADDRESS` matters.
pub(super) fn read_noi(text: &str, symbols: &mut Symbols) -> Result<(), String> {
    each_line(text, |line| {
        let words: Vec<&str> = line.split_whitespace().collect();
        let (name, value) = match words[..] {
            ["DEF", name, value] => (name, value),
            [command, ..]
                if command != "DEF" && command.bytes().all(|it| it.is_ascii_uppercase()) =>
            {
                return Ok(());
            }
            _ => return Err(format!("expected DEF NAME ADDRESS, not {}", quoted(line))),
        };
        let address = hexadecimal(value.trim_start_matches("0x"))?;
        // The rest are the starts and lengths of areas, and records that the `.cdb` repeats.
        if !(name.contains('$') || ["s__", "l__", "."].iter().any(|it| name.starts_with(it))) {
            let name = name.strip_prefix('_').unwrap_or(name);
            // A function in a bank gives its global name to the stub that selects the bank.
            match symbols.addresses.get(name).is_some_and(|&known| known != address) {
                true => symbols.define(&format!("{name}.stub"), address, None),
                false => symbols.define(name, address, None),
            }
        }
        Ok(())
    })
}

/// Records of the form `KIND:SCOPE$NAME$...`. The compiler's describe; the linker's (`L`) place.
pub(super) fn read_cdb(text: &str, symbols: &mut Symbols) -> Result<(), String> {
    let mut cdb = Cdb::default();
    each_line(text, |line| match line.split_once(':') {
        Some(("S", record)) => {
            cdb.describe(record);
            Ok(())
        }
        Some(("L", record)) => cdb.place(record),
        Some(("M" | "F" | "T", _)) => Ok(()),
        _ => Err(format!("{} is no record of a .cdb file", quoted(line))),
    })?;
    cdb.finish(symbols);
    Ok(())
}

#[derive(Default)]
struct Cdb {
    /// By scope and name, as are the next three.
    starts: Vec<(Key, u32)>,
    sizes: HashMap<Key, u32>,
    /// The address of each function's last instruction.
    ends: HashMap<Key, u32>,
    ports: HashSet<Key>,
    /// File, line and address.
    c_lines: Vec<(String, u32, u32)>,
    assembly_lines: Vec<(String, u32, u32)>,
}

type Key = (String, String);

impl Cdb {
    /// Such as `G$modes$0_0$0({6}ST__00000007:S),E,0,0`, where `E` is the address space.
    fn describe(&mut self, record: &str) -> Option<()> {
        let mut fields = record.split('$').map(str::to_owned);
        let key = (fields.next()?, fields.next()?);
        let (size, rest) = record.split_once("({")?.1.split_once('}')?;
        if rest.contains("),I,") {
            self.ports.insert(key);
        } else if !rest.starts_with("DF") {
            self.sizes.insert(key, size.parse().ok()?);
        }
        Some(())
    }

    fn place(&mut self, record: &str) -> Result<(), String> {
        let (what, address) = record.rsplit_once(':').unwrap_or((record, ""));
        let address = hexadecimal(address)?;
        let number =
            |line: &str| line.parse().map_err(|_| format!("{} is no line number", quoted(line)));
        match what.split('$').collect::<Vec<_>>()[..] {
            ["C", file, line, ..] => self.c_lines.push((file.into(), number(line)?, address)),
            ["A", module, line] => {
                self.assembly_lines.push((module.into(), number(line)?, address));
            }
            [scope, name, ..] => match scope.strip_prefix('X') {
                Some(scope) => drop(self.ends.insert((scope.into(), name.into()), address)),
                None => self.starts.push(((scope.into(), name.into()), address)),
            },
            _ => return Err(format!("{} names nothing", quoted(record))),
        }
        Ok(())
    }

    fn finish(mut self, symbols: &mut Symbols) {
        self.starts.sort_by_key(|((scope, _), _)| scope != "G");
        for (key @ (scope, name), start) in
            self.starts.iter().filter(|it| !self.ports.contains(&it.0))
        {
            let end = self.ends.get(key).map(|last| last.saturating_add(1));
            let size = end.map(|end| end.saturating_sub(*start)).or(self.sizes.get(key).copied());
            symbols.lines.extend(end.map(|end| (end, None)));
            // Static names repeat from one module to the next.
            let is_taken =
                scope != "G" && symbols.addresses.get(name).is_some_and(|it| it != start);
            if is_taken {
                symbols.define(&format!("{}.{name}", scope.get(1..).unwrap_or("")), *start, size);
            } else if !name.starts_with("__str_") {
                symbols.define(name, *start, size);
            }
        }
        // A C module's assembly lines are those of the compiler's output, which nobody keeps.
        let in_c: HashSet<_> =
            self.c_lines.iter().filter_map(|it| it.0.strip_suffix(".c")).collect();
        for (module, line, address) in
            self.assembly_lines.iter().filter(|it| !in_c.contains(&*it.0))
        {
            symbols.lines.insert(*address, Some((format!("{module}.s").into(), *line)));
        }
        for (file, line, address) in &self.c_lines {
            let place = symbols.lines.entry(*address).or_default();
            // Of several lines with no code between them, the code is the last one's.
            *place = place.take().max(Some((file.as_str().into(), *line)));
        }
    }
}

fn hexadecimal(digits: &str) -> Result<u32, String> {
    u32::from_str_radix(digits, 16)
        .map_err(|_| format!("{} is not an address in hexadecimal", quoted(digits)))
}

#[cfg(test)]
mod tests {
    use super::*;

    const CDB: &str = "M:bell\nS:G$latch$0_0$0({1}SC:U),I,0,0\nS:Fbell$count$0_0$0({2}SI:U),E,0,0\n\
        L:G$latch$0_0$0:B8\nL:G$ring$0$0:100\nL:C$bell.c$7$0_0$1:100\nL:A$bell$52:100\n\
        L:C$bell.c$9$1_0$1:104\nL:XG$ring$0$0:107\nL:Fbell$count$0_0$0:F000\nL:A$start$3:0\n";

    #[test]
    fn a_cdb_gives_names_sizes_and_lines_but_no_ports() {
        let mut symbols = Symbols::default();
        symbols.read(CDB.as_bytes()).unwrap();
        let described = [0xB8, 0x107, 0x108, 0xF001, 0xF002].map(|at| symbols.describe(at));
        assert_eq!(
            described,
            [None, Some("ring+0x7".into()), None, Some("count+0x1".into()), None]
        );
        let lines = [0, 0x103, 0x105, 0x108].map(|at| symbols.line(at));
        assert_eq!(lines, [Some(("start.s", 3)), Some(("bell.c", 7)), Some(("bell.c", 9)), None]);
        assert_eq!(symbols.address_of_line("bell.c", 8), Ok(0x104));
    }

    #[test]
    fn a_noi_gives_names_without_the_linkers_own() {
        let mut symbols = Symbols::default();
        symbols.read(b"DEF s__CODE 0x100\nDEF _main 0x100\nLOAD a.ihx\n").unwrap();
        assert_eq!(symbols.iter().collect::<Vec<_>>(), [("main", 0x100)]);
        assert_eq!(symbols.address("_main"), Some(0x100));
        assert!(symbols.read(b"DEF _a 0x1\nDEF _b\n").unwrap_err().starts_with("line 2:"));
    }
}
