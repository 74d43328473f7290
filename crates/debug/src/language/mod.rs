//! Reading a line that a user typed, with errors that point at the fault.

mod expression;

use std::ops::{Range, RangeInclusive};
use std::time::Duration;

pub use self::expression::Expression;
pub(crate) use self::expression::Occasion;
use crate::error::{quoted, suggestion};
use crate::{Debugger, Error};

/// The lines of a text, whether they end in LF, CR LF or CR. CP/M's and DOS's end mark is dropped.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim_end_matches('\x1A').lines().flat_map(|line| line.trim_end_matches('\r').split('\r'))
}

/// A line, and how much of it has been read.
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    line: &'a str,
    at: usize,
    /// What was last taken.
    taken: Range<usize>,
}

impl<'a> Reader<'a> {
    /// At the start of `line`.
    pub fn new(line: &'a str) -> Self {
        Self { line, at: 0, taken: 0..0 }
    }

    /// Nothing is left but blanks or a `#` comment.
    pub fn is_done(&self) -> bool {
        self.ahead().is_empty() || self.ahead().starts_with('#')
    }

    /// Refuses anything more.
    pub fn finish(&mut self) -> Result<(), Error> {
        match self.word() {
            None => Ok(()),
            Some(word) => Err(self.error(format!("{} was not expected here", quoted(word)))),
        }
    }

    /// An error in what was last taken.
    pub fn error(&self, message: impl Into<String>) -> Error {
        let column = |offset: usize| self.line[..offset].chars().count();
        let (start, end) = (column(self.taken.start), column(self.taken.end));
        Error::Syntax { message: message.into(), columns: start..end.max(start + 1) }
    }

    /// An error in what comes next, which should have been `wanted`.
    pub fn expected(&mut self, wanted: &str) -> Error {
        match self.word() {
            Some(word) => self.error(format!("expected {wanted}, not {}", quoted(word))),
            None => self.error(format!("expected {wanted}")),
        }
    }

    /// Everything up to the next blank.
    pub fn word(&mut self) -> Option<&'a str> {
        let length = if self.is_done() { 0 } else { self.span(|letter| !letter.is_whitespace()) };
        Some(self.take(length)).filter(|word| !word.is_empty())
    }

    /// A name or a number, which unlike a word ends at an operator.
    pub fn name(&mut self, wanted: &str) -> Result<&'a str, Error> {
        let length = self.span(|letter| letter.is_alphanumeric() || "_$.'".contains(letter));
        match self.ahead()[..length].find("..").unwrap_or(length) {
            0 => Err(self.expected(wanted)),
            length => Ok(self.take(length)),
        }
    }

    /// Takes the next word if it is this one.
    pub fn accept(&mut self, word: &str) -> bool {
        let rest = self.ahead().strip_prefix(word);
        rest.is_some_and(|rest| rest.chars().next().is_none_or(char::is_whitespace))
            && self.symbol(word)
    }

    /// Takes the next word if it is one of these, and gives its meaning.
    pub fn choice<T: Clone>(&mut self, choices: &[(&str, T)]) -> Option<T> {
        choices.iter().find(|(word, _)| self.accept(word)).map(|(_, meaning)| meaning.clone())
    }

    /// The same, where it must be one of them.
    pub fn one_of<T: Clone>(&mut self, choices: &[(&str, T)]) -> Result<T, Error> {
        let words: Vec<&str> = choices.iter().map(|&(word, _)| word).collect();
        self.choice(choices).ok_or_else(|| self.expected(&format!("one of {}", words.join(", "))))
    }

    /// The rest of the line as it stands.
    pub fn rest(&mut self) -> &'a str {
        self.take(self.ahead().trim_end().len())
    }

    /// A quotation comes next.
    pub fn is_at_quote(&self) -> bool {
        self.ahead().starts_with('"')
    }

    /// A word, or a quotation with `\e`, `\r`, `\n`, `\t`, `\a`, `\b` and `\xHH`.
    pub fn text(&mut self, wanted: &str) -> Result<String, Error> {
        if self.is_at_quote() {
            return self.quotation('"');
        }
        self.word().map(str::to_owned).ok_or_else(|| self.expected(wanted))
    }

    /// Quotations and numbers to the end of the line, or up to the word `in`.
    pub fn bytes(&mut self, debugger: &Debugger) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        while bytes.is_empty() || !(self.is_done() || self.clone().accept("in")) {
            if self.is_at_quote() {
                let text = self.quotation('"')?;
                let codes: Result<Vec<u8>, _> = text.chars().map(u8::try_from).collect();
                bytes.extend(codes.map_err(|_| self.error("each character must fit in a byte"))?);
            } else {
                bytes.push(self.number(debugger, "a byte", 0..=0xFF)? as u8);
            }
        }
        Ok(bytes)
    }

    /// The value of an expression now, which must be within `range`.
    pub fn number(
        &mut self,
        debugger: &Debugger,
        wanted: &str,
        range: RangeInclusive<i64>,
    ) -> Result<i64, Error> {
        if self.is_done() {
            return Err(self.expected(wanted));
        }
        let value =
            Expression::read(self, debugger)?.value(debugger.machine(), &Occasion::default());
        match value.ok_or_else(|| self.error("this divides by zero"))? {
            value if range.contains(&value) => Ok(value),
            value => {
                let (least, most) = range.into_inner();
                let show = |number: i64| match number {
                    0x1000.. if (most as u64 + 1).is_power_of_two() => format!("{number:#x}"),
                    _ => number.to_string(),
                };
                let (value, most) = (show(value), show(most));
                Err(self.error(format!("{value} is out of range: {wanted} is {least} to {most}")))
            }
        }
    }

    /// A count, or `default` at the end of the line.
    pub fn count(&mut self, debugger: &Debugger, default: u32) -> Result<u32, Error> {
        if self.is_done() {
            return Ok(default);
        }
        Ok(self.number(debugger, "a count", 0..=u32::MAX.into())? as u32)
    }

    /// An expression, or `FILE:LINE`.
    pub fn address(&mut self, debugger: &Debugger) -> Result<u32, Error> {
        let mut ahead = self.clone();
        if let Some((file, line)) = ahead.word().and_then(|word| word.split_once(':'))
            && let Ok(line) = line.parse()
        {
            *self = ahead;
            return debugger.symbols.address_of_line(file, line).map_err(|cause| self.error(cause));
        }
        Ok(self.number(debugger, "an address", 0..=debugger.last_name().into())? as u32)
    }

    /// `ADDRESS`, or `FIRST..LAST`.
    pub fn addresses(&mut self, debugger: &Debugger) -> Result<RangeInclusive<u32>, Error> {
        let first = self.address(debugger)?;
        let last = if self.symbol("..") { self.address(debugger)? } else { first };
        if last < first {
            return Err(self.error("the range ends before it begins"));
        }
        Ok(first..=last)
    }

    /// Seconds, or a number with `s`, `ms` or `us` after it.
    pub fn duration(&mut self) -> Result<Duration, Error> {
        const WANTED: &str = "a time such as 2.5 (seconds), 20ms or 100us";
        let mut ahead = self.clone();
        let word = ahead.word().unwrap_or_default();
        let units = [("ms", 1e-3), ("us", 1e-6), ("s", 1.0), ("", 1.0)];
        let seconds = units.iter().find_map(|(unit, scale)| {
            let digits = word.strip_suffix(unit)?;
            let count = digits.parse().ok().or_else(|| Some(whole_number(digits)? as f64))?;
            Duration::try_from_secs_f64(count * scale).ok()
        });
        let seconds = seconds.ok_or_else(|| self.expected(WANTED))?;
        *self = ahead;
        Ok(seconds)
    }

    /// The error for a name that is none of `names`.
    pub fn unknown<'n>(&self, kind: &str, names: impl IntoIterator<Item = &'n str>) -> Error {
        let name = &self.line[self.taken.clone()];
        self.error(format!("there is no {kind} {}{}", quoted(name), suggestion(name, names)))
    }

    pub(crate) fn ahead(&self) -> &'a str {
        self.line[self.at..].trim_start()
    }

    /// What has been taken since [`Self::ahead`] gave `earlier`.
    pub(crate) fn since(&self, earlier: &'a str) -> &'a str {
        earlier[..earlier.len() - self.ahead().len()].trim_end()
    }

    /// The length of the run of such characters that comes next.
    fn span(&self, belongs: impl Fn(char) -> bool) -> usize {
        self.ahead().find(|letter| !belongs(letter)).unwrap_or(self.ahead().len())
    }

    fn take(&mut self, length: usize) -> &'a str {
        let start = self.line.len() - self.ahead().len();
        (self.taken, self.at) = (start..start + length, start + length);
        &self.line[self.taken.clone()]
    }

    /// Takes this punctuation, if it comes next.
    pub fn symbol(&mut self, symbol: &str) -> bool {
        self.ahead().starts_with(symbol) && !self.take(symbol.len()).is_empty()
    }

    fn quotation(&mut self, quote: char) -> Result<String, Error> {
        let (source, mut text) = (self.ahead(), String::new());
        let mut letters = source.char_indices().skip(1);
        while let Some((index, letter)) = letters.next() {
            if letter == quote {
                self.take(index + 1);
                return Ok(text);
            }
            let meant = if letter == '\\' { escape(&mut letters) } else { Some(letter) };
            text.push(meant.ok_or_else(|| {
                self.take(index);
                self.take(1);
                self.error(r#"the escapes are \e, \r, \n, \t, \a, \b, \\, \" and \xHH"#)
            })?);
        }
        self.take(source.len());
        Err(self.error(format!("this has no closing {quote}")))
    }
}

fn escape(letters: &mut impl Iterator<Item = (usize, char)>) -> Option<char> {
    Some(match letters.next()?.1 {
        'a' => '\x07',
        'b' => '\x08',
        'e' | 'E' => '\x1B',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'x' => {
            let mut digit = || letters.next()?.1.to_digit(16);
            char::from_u32(digit()? * 16 + digit()?)?
        }
        letter @ ('\\' | '"' | '\'') => letter,
        _ => return None,
    })
}

/// Decimal, or hexadecimal after `0x`.
fn whole_number(text: &str) -> Option<i64> {
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => i64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}
