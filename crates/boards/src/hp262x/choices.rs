//! One named choice for everything about the board that no source settles.
//!
//! A choice's name is its field's, with hyphens. `docs/hp262x-board.md` explains each.

use glasstty_core::board::{Refusal, choose};
use serde::{Deserialize, Serialize};

use super::Model;
use super::keyboard::{KEYS, Matrix};
use crate::hp_dots::HALF_BRIGHT;

/// What a setting can be given as.
pub(super) trait Value: Sized {
    fn parse(name: &str, value: &str) -> Result<Self, Refusal>;
}

macro_rules! choices {
    ($($field:ident: $kind:ty = $default:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        pub(super) struct Choices {
            $(pub(super) $field: $kind,)*
        }

        impl Choices {
            const DEFAULT: Self = Self { $($field: $default,)* };

            pub(super) fn set(&mut self, name: &str, value: &str) -> Result<(), Refusal> {
                match name.replace('-', "_").as_str() {
                    $(stringify!($field) if !name.contains('_') => {
                        self.$field = Value::parse(name, value)?;
                    })*
                    _ => return Err(Refusal::Absent(format!("setting `{name}`"))),
                }
                Ok(())
            }
        }
    };
}

choices! {
    cmos_waits: UpTo<15> = UpTo(1),
    rom_waits: UpTo<15> = UpTo(0),
    ram_waits: UpTo<15> = UpTo(0),
    port_waits: UpTo<15> = UpTo(0),
    fetch_waits: UpTo<15> = UpTo(0),

    dma_start: Dots<0, 1034> = Dots(0),
    dma_length: Dots<720, 1035> = Dots(1035),
    dma_in_blanking: bool = false,
    dma_when_off: bool = true,
    late_dma: LateDma = LateDma::Fetched,
    enhancement_row: EnhancementRow = EnhancementRow::Next,

    a8_at_reset: Byte = UpTo(0x21),
    b8_at_reset: Byte = UpTo(0x10),
    nmi_at_reset: bool = false,
    ram_at_reset: Byte = UpTo(0x00),
    cmos_write_enable: CmosWriteEnable = CmosWriteEnable::None,

    port_mirror: bool = true,
    open_bus: Byte = UpTo(0xFF),
    empty_socket: Byte = UpTo(0xFF),

    vblank_level: Level = Level::High,
    pint_level: Level = Level::High,
    dispoff_level: Level = Level::High,
    enhoff_level: Level = Level::High,
    blink_level: Level = Level::High,
    dot_level: Level = Level::High,
    modem_level: Level = Level::Low,
    key_level: Level = Level::Low,

    interrupt_vector: Byte = UpTo(0xFF),
    pint_interrupts: bool = false,
    acia_modem: AciaModem = AciaModem::Tied,

    glyph_order: GlyphOrder = GlyphOrder::CodeLine,
    dot_order: DotOrder = DotOrder::Bit6,
    left_margin: UpTo<2> = UpTo(1),
    copy_bit: CopyBit = CopyBit::Bank,
    dot_stretch: UpTo<2> = UpTo(1),
    cursor_delay: UpTo<3> = UpTo(0),

    underline_line: UpTo<14> = UpTo(13),
    cursor_top: UpTo<14> = UpTo(13),
    cursor_bottom: UpTo<14> = UpTo(13),
    cursor_blink: CursorBlink = CursorBlink::Latch,
    blink_hides: BlinkHides = BlinkHides::Dots,
    eol_hides_cursor: bool = false,
    bank_latched: bool = false,
    enhoff_hides_cursor: bool = false,
    half_bright: Byte = UpTo(HALF_BRIGHT),
    vblank_early: UpTo<14> = UpTo(1),

    key_register: KeyRegister = KeyRegister::Shift,
    key_row_offset: UpTo<7> = UpTo(0),
    key_order: KeyOrder = KeyOrder::Bit0,
    key_diodes: Matrix = Matrix::OPEN,
    key_ghosts: bool = false,
}

impl Choices {
    pub(super) fn of(model: Model) -> Self {
        match model {
            Model::Hp2622a => Self::DEFAULT,
            Model::Hp2621b => Self { key_register: KeyRegister::Latch, ..Self::DEFAULT },
        }
    }
}

macro_rules! words {
    ($($kind:ident { $($variant:ident = $word:literal),* })*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        pub(super) enum $kind {
            $(#[serde(rename = $word)] $variant,)*
        }

        impl Value for $kind {
            fn parse(name: &str, value: &str) -> Result<Self, Refusal> {
                choose(name, value, &[$(($word, Self::$variant)),*])
            }
        }
    )*};
}

words! {
    Level { High = "high", Low = "low" }
    LateDma { Fetched = "fetched", Missed = "missed" }
    EnhancementRow { Next = "next", Current = "current" }
    CmosWriteEnable {
        None = "none", A8Bit2 = "a8-2", A8Bit3 = "a8-3", A8Bit4 = "a8-4", B8Bit5 = "b8-5"
    }
    AciaModem { Tied = "tied", Cable = "cable" }
    GlyphOrder { CodeLine = "code-line", LineCode = "line-code" }
    DotOrder { Bit6 = "bit-6", Bit0 = "bit-0" }
    CopyBit { Bank = "bank", CodeBit7 = "code-bit-7", Never = "never" }
    CursorBlink { Latch = "latch", Frames = "frames", None = "none" }
    BlinkHides { Dots = "dots", Cell = "cell" }
    KeyRegister { Shift = "shift", Latch = "latch" }
    KeyOrder { Bit0 = "bit-0", Bit7 = "bit-7" }
}

impl Level {
    /// Whether a signal with this active level is active, when its wire is `high`.
    pub(super) fn is_active(self, high: bool) -> bool {
        high == (self == Self::High)
    }

    /// What such a signal reads as.
    pub(super) fn bit(self, active: bool) -> u8 {
        self.is_active(active).into()
    }
}

impl Value for bool {
    fn parse(name: &str, value: &str) -> Result<Self, Refusal> {
        choose(name, value, &[("on", true), ("off", false)])
    }
}

/// A small number. A state file can hold a larger one, so it is limited again as it is read.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct UpTo<const MAX: u8>(u8);

type Byte = UpTo<255>;

impl<const MAX: u8> UpTo<MAX> {
    #[inline]
    pub(super) fn get(self) -> u8 {
        self.0.min(MAX)
    }
}

impl<const MAX: u8> Value for UpTo<MAX> {
    fn parse(name: &str, value: &str) -> Result<Self, Refusal> {
        number(name, value, 0, MAX.into()).map(|number| Self(number as u8))
    }
}

/// A time within a scan line.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Dots<const MIN: u16, const MAX: u16>(u16);

impl<const MIN: u16, const MAX: u16> Dots<MIN, MAX> {
    pub(super) fn get(self) -> u16 {
        self.0.clamp(MIN, MAX)
    }
}

impl<const MIN: u16, const MAX: u16> Value for Dots<MIN, MAX> {
    fn parse(name: &str, value: &str) -> Result<Self, Refusal> {
        number(name, value, MIN, MAX).map(Self)
    }
}

impl Value for Matrix {
    fn parse(name: &str, value: &str) -> Result<Self, Refusal> {
        let mut matrix = Self::OPEN;
        for position in value.split(',').filter(|_| value != "none") {
            matrix.set(number(name, position.trim(), 0, KEYS - 1)?, true);
        }
        Ok(matrix)
    }
}

fn number(name: &str, value: &str, min: u16, max: u16) -> Result<u16, Refusal> {
    let number = value.strip_prefix("0x").map_or(value.parse(), |hex| u16::from_str_radix(hex, 16));
    number.ok().filter(|number| (min..=max).contains(number)).ok_or_else(|| Refusal::Value {
        name: name.to_owned(),
        value: value.to_owned(),
        expected: format!("a number from {min} to {max}"),
    })
}
