//! The host's keys by the names that machine files use.

use winit::keyboard::{Key, KeyCode, NamedKey};

/// Pairs each variant with its name, which is its own unless another is given.
macro_rules! names {
    ($kind:ident: $($variant:ident $(= $name:literal)?),+) => {
        [$(($kind::$variant, [$($name,)? stringify!($variant)][0])),+]
    };
}

/// The keypad goes by position, so that Num Lock does not matter.
const KEYPAD: &[(KeyCode, &str)] = &names![KeyCode:
    Numpad0 = "KP0", Numpad1 = "KP1", Numpad2 = "KP2", Numpad3 = "KP3", Numpad4 = "KP4",
    Numpad5 = "KP5", Numpad6 = "KP6", Numpad7 = "KP7", Numpad8 = "KP8", Numpad9 = "KP9",
    NumpadDecimal = "KPPeriod", NumpadAdd = "KPPlus", NumpadSubtract = "KPMinus",
    NumpadMultiply = "KPTimes", NumpadDivide = "KPDivide", NumpadEnter = "KPEnter"
];

/// These go by meaning, so that a user's own remapping holds.
const NAMED: &[(NamedKey, &str)] = &names![NamedKey:
    Escape = "Esc", Tab, Enter = "Return", Backspace, Delete, Insert, Home, End, PageUp, PageDown,
    ArrowUp = "Up", ArrowDown = "Down", ArrowLeft = "Left", ArrowRight = "Right",
    F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12, Pause, ScrollLock, ContextMenu = "Menu"
];

const TYPEWRITER: &[(KeyCode, &str)] = &names![KeyCode:
    Digit1 = "1", Digit2 = "2", Digit3 = "3", Digit4 = "4", Digit5 = "5", Digit6 = "6",
    Digit7 = "7", Digit8 = "8", Digit9 = "9", Digit0 = "0", Minus, Equal = "Equals",
    Backquote = "Grave", BracketLeft = "LeftBracket", BracketRight = "RightBracket", Backslash,
    Semicolon, Quote = "Apostrophe", Comma, Period, Slash, Space, CapsLock,
    KeyA, KeyB, KeyC, KeyD, KeyE, KeyF, KeyG, KeyH, KeyI, KeyJ, KeyK, KeyL, KeyM,
    KeyN, KeyO, KeyP, KeyQ, KeyR, KeyS, KeyT, KeyU, KeyV, KeyW, KeyX, KeyY, KeyZ
];

pub(super) fn of_keypad(code: KeyCode) -> Option<&'static str> {
    look_up(KEYPAD, code)
}

pub(super) fn of_meaning(key: &Key) -> Option<&'static str> {
    let Key::Named(named) = key else { return None };
    look_up(NAMED, *named)
}

/// The key in this place on a US keyboard.
pub(super) fn of_position(code: KeyCode) -> Option<&'static str> {
    look_up(TYPEWRITER, code).map(|name| name.trim_start_matches("Key"))
}

fn look_up<T: PartialEq>(table: &[(T, &'static str)], key: T) -> Option<&'static str> {
    table.iter().find(|(known, _)| *known == key).map(|&(_, name)| name)
}
