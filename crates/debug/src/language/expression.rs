//! C's integer expressions, over registers, symbols and memory.

use glasstty_machine::Machine;

use super::{Reader, whole_number};
use crate::error::quoted;
use crate::inspect::Traits;
use crate::{Debugger, Error};

/// Keeps a pasted line from overflowing the stack.
const MOST_TERMS: u32 = 200;

type Operation = fn(i64, i64) -> Option<i64>;
type Reading = fn(&Machine, &Occasion) -> i64;

/// Each with its precedence. One that begins with another comes before it.
const OPERATORS: [(&str, u8, Option<Operation>); 18] = [
    ("||", 1, None),
    ("&&", 2, None),
    ("<<", 7, Some(|a, b| Some(a.unbounded_shl(b as u32)))),
    (">>", 7, Some(|a, b| Some(a.unbounded_shr(b as u32)))),
    ("==", 3, Some(|a, b| Some((a == b).into()))),
    ("!=", 3, Some(|a, b| Some((a != b).into()))),
    ("<=", 3, Some(|a, b| Some((a <= b).into()))),
    (">=", 3, Some(|a, b| Some((a >= b).into()))),
    ("<", 3, Some(|a, b| Some((a < b).into()))),
    (">", 3, Some(|a, b| Some((a > b).into()))),
    // Unlike C's, these bind before a comparison: `f & 1 == 1` means what it seems to.
    ("|", 4, Some(|a, b| Some(a | b))),
    ("^", 5, Some(|a, b| Some(a ^ b))),
    ("&", 6, Some(|a, b| Some(a & b))),
    ("+", 8, Some(|a, b| Some(a.wrapping_add(b)))),
    ("-", 8, Some(|a, b| Some(a.wrapping_sub(b)))),
    ("*", 9, Some(|a, b| Some(a.wrapping_mul(b)))),
    ("/", 9, Some(i64::checked_div)),
    ("%", 9, Some(i64::checked_rem)),
];

const VARIABLES: [(&str, Reading); 8] = [
    ("clock", |machine, _| machine.board().processor().clock().0 as i64),
    ("frame", |machine, _| machine.board().frames() as i64),
    ("scanline", |machine, _| {
        machine.board().raster().map_or(-1, |raster| raster.beam(machine.now()).line.into())
    }),
    ("hits", |_, occasion| occasion.hits as i64),
    ("address", |_, occasion| occasion.address.map_or(-1, i64::from)),
    ("value", |_, occasion| occasion.value.map_or(-1, i64::from)),
    ("port", |_, occasion| occasion.port.map_or(-1, i64::from)),
    ("host_offset", |_, occasion| occasion.host_offset.map_or(-1, |offset| offset as i64)),
];

const WIDTHS: [(&str, u32); 4] = [("[", 1), ("byte[", 1), ("word[", 2), ("long[", 4)];

/// What a breakpoint has met, for its condition to ask about.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Occasion {
    pub(crate) hits: u64,
    pub(crate) address: Option<u32>,
    pub(crate) value: Option<u32>,
    /// An I/O port's address, or a serial port's number.
    pub(crate) port: Option<u32>,
    pub(crate) host_offset: Option<u64>,
}

/// An expression whose names have been looked up.
#[derive(Clone, Debug)]
pub struct Expression(Term);

#[derive(Clone, Debug)]
enum Term {
    Number(i64),
    Register(String),
    Variable(Reading),
    Memory(u32, Box<Term>),
    Binary(Operation, Box<[Term; 2]>),
    /// The second is not worked out if the truth of the first is this.
    Lazy(bool, Box<[Term; 2]>),
}

impl Expression {
    /// The names that stand for neither a register nor a symbol.
    pub fn variables() -> impl Iterator<Item = &'static str> {
        VARIABLES.iter().map(|&(name, _)| name)
    }

    /// An expression would not take it for a symbol.
    pub(crate) fn is_reserved(name: &str, machine: &Machine) -> bool {
        register(machine, &name.to_ascii_lowercase()).is_some()
            || Self::variables().any(|variable| variable == name)
    }

    /// Reads as much as makes an expression.
    pub(crate) fn read(reader: &mut Reader<'_>, debugger: &Debugger) -> Result<Self, Error> {
        let start = reader.line.len() - reader.ahead().len();
        let term = Parser { reader, debugger, terms: 0 }.above(0)?;
        reader.taken = start..reader.at;
        Ok(Self(term))
    }

    /// None if it divides by zero.
    pub(crate) fn value(&self, machine: &Machine, occasion: &Occasion) -> Option<i64> {
        self.0.value(machine, occasion)
    }
}

impl Term {
    fn value(&self, machine: &Machine, occasion: &Occasion) -> Option<i64> {
        let board = machine.board();
        match self {
            Self::Number(number) => Some(*number),
            Self::Register(name) => register(machine, name).map(i64::from),
            Self::Variable(reading) => Some(reading(machine, occasion)),
            Self::Memory(bytes, address) => {
                let address = address.value(machine, occasion)? as u32;
                Some(Traits::of(board).number_at(board, address, *bytes).into())
            }
            Self::Lazy(settling, terms) => {
                let truth = |term: &Self| Some(term.value(machine, occasion)? != 0);
                let settled = truth(&terms[0])? == *settling;
                Some(if settled { *settling } else { truth(&terms[1])? }.into())
            }
            Self::Binary(operation, terms) => {
                operation(terms[0].value(machine, occasion)?, terms[1].value(machine, occasion)?)
            }
        }
    }
}

fn register(machine: &Machine, name: &str) -> Option<u32> {
    let processor = machine.board().processor();
    processor.register(name).or((name == "sp").then(|| processor.sp()))
}

struct Parser<'a, 'line> {
    reader: &'a mut Reader<'line>,
    debugger: &'a Debugger,
    terms: u32,
}

impl Parser<'_, '_> {
    /// Terms joined by operators that bind more tightly than `precedence`.
    fn above(&mut self, precedence: u8) -> Result<Term, Error> {
        let mut left = self.term()?;
        loop {
            let next =
                OPERATORS.iter().find(|(symbol, ..)| self.reader.ahead().starts_with(symbol));
            let Some(&(symbol, binding, operation)) = next.filter(|next| next.1 > precedence)
            else {
                return Ok(left);
            };
            self.reader.symbol(symbol);
            let terms = [left, self.above(binding)?].into();
            left = match operation {
                Some(operation) => Term::Binary(operation, terms),
                None => Term::Lazy(symbol == "||", terms),
            };
        }
    }

    fn term(&mut self) -> Result<Term, Error> {
        const PREFIXES: [(&str, Operation); 3] = [
            ("-", |_, b| Some(b.wrapping_neg())),
            ("~", |_, b| Some(!b)),
            ("!", |_, b| Some((b == 0).into())),
        ];
        self.terms += 1;
        if self.terms > MOST_TERMS {
            return Err(self.reader.error("this expression is too long"));
        }
        if let Some(&(_, operation)) = PREFIXES.iter().find(|(sign, _)| self.reader.symbol(sign)) {
            Ok(Term::Binary(operation, [Term::Number(0), self.term()?].into()))
        } else if let Some(&(_, bytes)) = WIDTHS.iter().find(|(open, _)| self.reader.symbol(open)) {
            Ok(Term::Memory(bytes, self.closed_by("]")?.into()))
        } else if self.reader.symbol("(") {
            self.closed_by(")")
        } else if self.reader.ahead().starts_with('\'') {
            let letter = self.reader.quotation('\'')?.parse::<char>();
            let letter = letter.map_err(|_| self.reader.error("expected one character"))?;
            Ok(Term::Number(u32::from(letter).into()))
        } else {
            self.name_or_number()
        }
    }

    fn closed_by(&mut self, bracket: &str) -> Result<Term, Error> {
        let inner = self.above(0)?;
        let closed = self.reader.symbol(bracket);
        if closed { Ok(inner) } else { Err(self.reader.expected(&format!("`{bracket}`"))) }
    }

    fn name_or_number(&mut self) -> Result<Term, Error> {
        let (reader, debugger) = (&mut *self.reader, self.debugger);
        let name = reader.name("a number, a register or a symbol")?;
        if name.starts_with(|first: char| first.is_ascii_digit()) {
            let wrong = format!("{} is not a number; write 42 or 0x2a", quoted(name));
            return whole_number(name).map(Term::Number).ok_or_else(|| reader.error(wrong));
        }
        let lower = name.trim_start_matches('$').to_ascii_lowercase();
        if register(debugger.machine(), &lower).is_some() {
            Ok(Term::Register(lower))
        } else if let Some(&(_, reading)) = VARIABLES.iter().find(|(known, _)| *known == name) {
            Ok(Term::Variable(reading))
        } else if let Some(address) = debugger.symbols.address(name) {
            Ok(Term::Number(address.into()))
        } else {
            let registers = debugger.machine().board().processor().registers();
            let names = (registers.iter().map(|register| register.name))
                .chain(debugger.symbols.iter().map(|(name, _)| name))
                .chain(VARIABLES.iter().map(|&(name, _)| name));
            Err(reader.unknown("register or symbol", names))
        }
    }
}
