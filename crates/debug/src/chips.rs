//! The state of every chip, in one form for all boards: what a state file would hold.

use ciborium::Value;

use crate::Debugger;

/// Longer lists are a memory or a frame, and are summed up.
const LONGEST_LIST: usize = 32;

/// A chip, a group of them, or one of their registers.
#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    /// Named parts.
    Group(Vec<(String, Part)>),
    /// A register, a counter or a time.
    Number(i128),
    /// A line or a flip-flop.
    Flag(bool),
    /// A mode.
    Word(String),
    /// A memory.
    Bytes(Vec<u8>),
}

impl Part {
    fn of(value: Value) -> Self {
        let small = |item: &Value| item.as_integer().and_then(|number| u8::try_from(number).ok());
        match value {
            Value::Integer(number) => Self::Number(number.into()),
            Value::Bool(flag) => Self::Flag(flag),
            Value::Text(word) => Self::Word(word),
            Value::Bytes(bytes) => Self::Bytes(bytes),
            Value::Array(items) => match items.iter().map(small).collect() {
                Some(bytes) => Self::Bytes(bytes),
                None if items.len() > LONGEST_LIST && !items[0].is_integer() => {
                    Self::Word(format!("{} items", items.len()))
                }
                None => Self::Group(
                    (0..)
                        .map(|n: u32| n.to_string())
                        .zip(items.into_iter().map(Self::of))
                        .collect(),
                ),
            },
            Value::Map(fields) => {
                let field =
                    |(name, value): (Value, Value)| (Self::of(name).to_string(), Self::of(value));
                Self::Group(fields.into_iter().map(field).collect())
            }
            _ => Self::Word("none".into()),
        }
    }

    /// Its own parts.
    pub fn parts(&self) -> &[(String, Part)] {
        if let Self::Group(parts) = self { parts } else { &[] }
    }
}

/// One line, in which a group lists only the names of its parts.
impl std::fmt::Display for Part {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Group(parts) => {
                let names: Vec<&str> = parts.iter().map(|(name, _)| name.as_str()).collect();
                write!(out, "{{{}}}", names.join(", "))
            }
            Self::Number(number) if *number == u64::MAX.into() => out.write_str("never"),
            Self::Number(number @ 10..=0xFF_FFFF) => write!(out, "{number} ({number:#x})"),
            Self::Number(number) => write!(out, "{number}"),
            Self::Flag(flag) => write!(out, "{flag}"),
            Self::Word(word) => out.write_str(word),
            Self::Bytes(bytes) if bytes.len() > LONGEST_LIST => {
                write!(out, "{} bytes", bytes.len())
            }
            Self::Bytes(bytes) => write!(out, "{bytes:02x?}"),
        }
    }
}

impl Debugger {
    /// The CPU, and every chip and latch that is wired to it.
    pub fn chips(&self) -> Part {
        let tree = Part::of(Value::serialized(self.machine().chips()).unwrap_or(Value::Null));
        let parts = tree.parts().iter().flat_map(|(_, board)| board.parts());
        // Boards keep all but the CPU in one struct, which is no part of the hardware.
        let unwrapped = parts.flat_map(|part| match part.0.as_str() {
            "wiring" => part.1.parts(),
            _ => std::slice::from_ref(part),
        });
        Part::Group(unwrapped.cloned().collect())
    }
}
