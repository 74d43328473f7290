//! What the user has chosen for the window, kept between runs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use glasstty_machine::{Phosphor, Spec, read_text, write_file};
use serde::{Deserialize, Serialize};

use crate::keys::Mapping;
use crate::tube::Look;

const FORMAT: u32 = 1;
const FILE: &str = "preferences.toml";
const FILE_LIMIT_MIB: u64 = 1;
pub(crate) const SMALLEST_SIZE: [f32; 2] = [640.0, 440.0];
const LONGEST_SIDE: f32 = 16_384.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Preferences {
    pub(crate) format: u32,
    pub(crate) glow: bool,
    pub(crate) scan_lines: bool,
    pub(crate) persistence: bool,
    /// Only the raster is drawn, for slow graphics.
    pub(crate) plain: bool,
    pub(crate) keyboard: bool,
    pub(crate) mapping: Mapping,
    pub(crate) real_power_on: bool,
    pub(crate) volume: u8,
    pub(crate) window: Option<[f32; 2]>,
    /// By machine.
    pub(crate) phosphors: BTreeMap<String, Phosphor>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            format: FORMAT,
            glow: true,
            scan_lines: true,
            persistence: false,
            plain: false,
            keyboard: true,
            mapping: Mapping::default(),
            real_power_on: false,
            volume: 50,
            window: None,
            phosphors: BTreeMap::new(),
        }
    }
}

impl Preferences {
    pub(crate) fn look(&self, spec: &Spec) -> Look {
        Look {
            phosphor: self.phosphors.get(&spec.name).copied().unwrap_or(spec.panel.phosphor),
            glow: self.glow && !self.plain,
            scan_lines: self.scan_lines && !self.plain,
            persistence: self.persistence && !self.plain,
        }
    }
}

/// Their file. One that cannot be read is left as it is.
pub(crate) struct Store {
    path: Option<PathBuf>,
    pub(crate) saved: Preferences,
}

impl Store {
    pub(crate) fn open(folder: Option<&Path>, complain: impl FnOnce(String)) -> Self {
        let path = folder.map(|folder| folder.join(FILE));
        match path.as_deref().map(read).transpose() {
            Ok(found) => Self { path, saved: found.unwrap_or_default() },
            Err(cause) => {
                log::warn!("{cause}");
                complain(cause);
                Self { path: None, saved: Preferences::default() }
            }
        }
    }

    /// Writes them if they have changed.
    pub(crate) fn keep(&mut self, preferences: &Preferences) -> Result<(), String> {
        if *preferences == self.saved {
            return Ok(());
        }
        self.saved = preferences.clone();
        let Some(path) = &self.path else { return Ok(()) };
        // Someone may be editing it, or a newer release may have written it meanwhile.
        read(path)?;
        let text = toml::to_string(preferences).map_err(|cause| cause.to_string())?;
        write_file(path, text.as_bytes()).map_err(|cause| cause.to_string())
    }
}

fn read(path: &Path) -> Result<Preferences, String> {
    if !path.exists() {
        return Ok(Preferences::default());
    }
    let named = |cause| format!("{}: {cause}", path.display());
    let text = read_text(path, FILE_LIMIT_MIB).map_err(|cause| cause.to_string());
    text.and_then(|text| parse(&text).map_err(named)).map_err(|cause| {
        format!("{cause}. The file is unchanged; mend or remove it to have your choices kept")
    })
}

fn parse(text: &str) -> Result<Preferences, String> {
    let placed = |cause: toml::de::Error| {
        let before = &text.as_bytes()[..cause.span().map_or(0, |span| span.start.min(text.len()))];
        let line = before.split(|&byte| byte == b'\n').count();
        format!("line {line}: {}", cause.message().trim_end())
    };
    let table: toml::Table = toml::from_str(text).map_err(placed)?;
    let format = table.get("format").and_then(toml::Value::as_integer);
    if let Some(format) = format.filter(|&format| format > FORMAT.into()) {
        return Err(format!("it is in format {format}, from a newer glasstty"));
    }
    let found: Preferences = toml::from_str(text).map_err(placed)?;
    let usable = |size: &[f32; 2]| {
        size.iter().zip(SMALLEST_SIZE).all(|(side, least)| (least..=LONGEST_SIDE).contains(side))
    };
    Ok(Preferences { volume: found.volume.min(100), window: found.window.filter(usable), ..found })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mistake_is_named_with_its_line_and_a_newer_format_before_any() {
        for (text, message) in [
            ("format = 1\nglow = 3", "line 2: invalid type"),
            ("glow = true\r\n\r\nglwo = true", "line 3: unknown field `glwo`"),
            ("glow = maybe", "line 1: "),
            ("format = 2\nglow = 0.5", "it is in format 2"),
        ] {
            let error = parse(text).unwrap_err();
            assert!(error.starts_with(message), "{error}");
        }
    }

    #[test]
    fn those_stored_in_format_1_are_read_whole() {
        let stored = Preferences {
            glow: false,
            keyboard: false,
            mapping: Mapping::Position,
            volume: 20,
            window: Some([1400.0, 720.0]),
            phosphors: [("vt100".into(), Phosphor::Amber)].into(),
            ..Preferences::default()
        };
        assert_eq!(parse(include_str!("../../../tests/fixtures/1/preferences.toml")), Ok(stored));
    }

    #[test]
    fn a_size_that_no_window_can_have_is_passed_over() {
        for size in ["nan, 500", "-1, 500", "900, 1e9"] {
            assert_eq!(parse(&format!("window = [{size}]")), Ok(Preferences::default()));
        }
        assert_eq!(parse("window = [900, 500]").unwrap().window, Some([900.0, 500.0]));
    }
}
