//! What the user has chosen for the window, kept between runs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use glasstty_machine::{Phosphor, Spec, read_text, write_file};
use serde::{Deserialize, Serialize};

use crate::keys::Mapping;
use crate::tube::Look;

const FORMAT: u32 = 1;
const FILE: &str = "preferences.toml";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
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
    pub(crate) fn open(folder: Option<&Path>) -> Self {
        let path = folder.map(|folder| folder.join(FILE));
        match path.as_deref().filter(|path| path.exists()).map(read).transpose() {
            Ok(found) => Self { path, saved: found.unwrap_or_default() },
            Err(cause) => {
                log::warn!(
                    "{cause}\nThe window's preferences will not be kept until it is removed."
                );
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
        let text = toml::to_string(preferences).map_err(|cause| cause.to_string())?;
        let write = |path| write_file(path, text.as_bytes()).map_err(|cause| cause.to_string());
        self.path.as_deref().map_or(Ok(()), write)
    }
}

fn read(path: &Path) -> Result<Preferences, String> {
    let text = read_text(path, 1).map_err(|cause| cause.to_string())?;
    let named = |cause: &str| format!("{}: {}", path.display(), cause.trim_end());
    let found: Preferences = toml::from_str(&text).map_err(|it| named(&it.to_string()))?;
    if found.format > FORMAT {
        return Err(named("it was written by a newer glasstty"));
    }
    Ok(Preferences { volume: found.volume.min(100), ..found })
}
