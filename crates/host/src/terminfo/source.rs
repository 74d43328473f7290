//! The source form of terminfo(5), less user-defined capabilities.

use std::collections::BTreeMap;
use std::str::Bytes;

use super::names::{FLAGS, NUMBERS, STRINGS, position};

/// One terminal. Capabilities are keyed by their position in the compiled form, and one that is
/// cancelled with `@` is `None`.
#[derive(Debug, Default)]
pub(super) struct Entry {
    /// The aliases and the description, with `|` between them.
    pub(super) names: String,
    pub(super) flags: BTreeMap<usize, Option<()>>,
    pub(super) numbers: BTreeMap<usize, Option<i16>>,
    pub(super) strings: BTreeMap<usize, Option<Vec<u8>>>,
}

impl Entry {
    pub(super) fn aliases(&self) -> impl Iterator<Item = &str> {
        let aliases = self.names.rsplit_once('|').map_or(self.names.as_str(), |(it, _)| it);
        aliases.split('|').filter(|alias| !alias.is_empty())
    }

    pub(super) fn string(&self, name: &str) -> Option<&[u8]> {
        self.strings.get(&position(STRINGS, name)?)?.as_deref()
    }

    fn define(&mut self, field: &str, earlier: &[Self]) -> Option<()> {
        let (name, value) = field.split_at(field.find(['=', '#', '@']).unwrap_or(field.len()));
        match value.split_at_checked(1) {
            None => _ = self.flags.insert(position(FLAGS, name)?, Some(())),
            Some(("#", number)) => {
                let number = number.parse().ok().filter(|&number| number >= 0)?;
                self.numbers.insert(position(NUMBERS, name)?, Some(number));
            }
            Some(("=", base)) if name == "use" => {
                let base = earlier.iter().find(|entry| entry.aliases().any(|it| it == base))?;
                inherit(&mut self.flags, &base.flags);
                inherit(&mut self.numbers, &base.numbers);
                inherit(&mut self.strings, &base.strings);
            }
            Some(("=", text)) => {
                self.strings.insert(position(STRINGS, name)?, Some(unescape(text)?));
            }
            _ => (position(FLAGS, name).map(|at| _ = self.flags.insert(at, None)))
                .or_else(|| position(NUMBERS, name).map(|at| _ = self.numbers.insert(at, None)))
                .or_else(|| position(STRINGS, name).map(|at| _ = self.strings.insert(at, None)))?,
        }
        Some(())
    }
}

fn inherit<T: Clone>(own: &mut BTreeMap<usize, T>, base: &BTreeMap<usize, T>) {
    for (&at, value) in base {
        own.entry(at).or_insert_with(|| value.clone());
    }
}

/// Parses entries. Each starts in the first column, and goes on over indented lines.
pub(super) fn parse(source: &str) -> Result<Vec<Entry>, String> {
    let mut texts: Vec<String> = Vec::new();
    for line in source.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#')) {
        match texts.last_mut() {
            Some(text) if line.starts_with([' ', '\t']) => text.push_str(line.trim()),
            _ => texts.push(line.trim().to_owned()),
        }
    }
    let mut entries = Vec::new();
    for text in &texts {
        let mut fields = fields(text);
        let mut entry = Entry { names: fields.next().unwrap_or("").into(), ..Entry::default() };
        if let Some(field) = fields.find(|field| entry.define(field, &entries).is_none()) {
            return Err(format!("{}: cannot compile `{field}`", entry.names));
        }
        entries.push(entry);
    }
    Ok(entries)
}

/// Splits at the commas that are not escaped.
fn fields(text: &str) -> impl Iterator<Item = &str> {
    let (mut escaped, mut previous) = (false, ' ');
    let is_end = move |character| {
        let is_end = character == ',' && !escaped;
        escaped = !escaped && (character == '\\' || character == '^' && previous != '%');
        previous = character;
        is_end
    };
    text.split(is_end).map(str::trim_start).filter(|field| !field.is_empty())
}

fn unescape(text: &str) -> Option<Vec<u8>> {
    let (mut rest, mut bytes) = (text.bytes(), Vec::new());
    while let Some(byte) = rest.next() {
        let byte = match byte {
            b'\\' => backslashed(&mut rest)?,
            // `%^` is the exclusive-or operator.
            b'^' if bytes.last() != Some(&b'%') => match rest.next()? {
                b'?' => 0x7F,
                letter => letter & 0x1F,
            },
            _ => byte,
        };
        // A NUL would end the string. To a seven-bit terminal this is the same.
        bytes.push(if byte == 0 { 0x80 } else { byte });
    }
    Some(bytes)
}

fn backslashed(rest: &mut Bytes) -> Option<u8> {
    Some(match rest.next()? {
        b'E' | b'e' => 0x1B,
        b'n' | b'l' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'b' => 0x08,
        b'f' => 0x0C,
        b's' => b' ',
        literal @ (b'^' | b'\\' | b',' | b':') => literal,
        first @ b'0'..=b'3' => {
            let digits = rest.clone().take(2).take_while(|it| matches!(it, b'0'..=b'7')).count();
            rest.take(digits).fold(first - b'0', |value, digit| value << 3 | (digit - b'0'))
        }
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_are_those_of_the_manual_page() {
        let entries = parse(r"t, el=\E\s\,\\\^^A^?\0\033\2008, ed=^\, cup=%p1%p2%^%c,").unwrap();
        assert_eq!(entries[0].string("el").unwrap(), b"\x1B ,\\^\x01\x7F\x80\x1B\x808");
        assert_eq!(entries[0].string("ed").unwrap(), b"\x1C");
        assert_eq!(entries[0].string("cup").unwrap(), b"%p1%p2%^%c");
    }

    #[test]
    fn an_entry_overrides_and_cancels_what_it_uses() {
        let entries =
            parse("a|base,\n el=1, ed=2, home=3,\nb|c|more,\n el=4, ed@, use=a,").unwrap();
        let strings = ["el", "ed", "home"].map(|name| entries[1].string(name));
        assert_eq!(strings, [Some(&b"4"[..]), None, Some(b"3")]);
        assert_eq!(entries[1].aliases().collect::<Vec<_>>(), ["b", "c"]);
    }

    #[test]
    fn mistakes_are_named() {
        for field in ["colz#80", "cols#x", "cols=80", r"el=\q", "use=absent", "ma"] {
            let error = parse(&format!("t, {field},")).unwrap_err();
            assert_eq!(error, format!("t: cannot compile `{field}`"));
        }
    }
}
