//! The machine files that glasstty carries.

macro_rules! files {
    ($($name:literal),+ $(,)?) => { &[$(($name, include_str!(concat!($name, ".toml")))),+] };
}

/// Each machine's name and the text of its file, in the order that users see them.
pub const FILES: &[(&str, &str)] = files![
    "hp2626a",
    "hp2621b",
    "hp2392a",
    "hp2622a",
    "hp9816",
    "hp200-ite",
    "concept-avt",
    "hds200",
    "vt100",
    "h19"
];
