//! Where to look for dumps.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use crate::Error;

const VARIABLE: &str = "GLASSTTY_ROMS";

/// Where `glasstty roms add` keeps dumps: `glasstty/roms` in the platform's data folder.
pub fn user_rom_folder() -> Result<PathBuf, Error> {
    Ok(dirs::data_dir().ok_or(Error::NoUserFolder)?.join("glasstty").join("roms"))
}

/// Folders, zips and files to search, in order. It displays as one indented line for each.
#[derive(Clone, Debug)]
pub struct SearchPath {
    places: Vec<PathBuf>,
    chosen_by: ChosenBy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ChosenBy {
    Caller,
    Variable,
    Default,
}

impl SearchPath {
    /// The places `given`, which must exist. With none: those listed in `GLASSTTY_ROMS`, or else
    /// the user ROM folder.
    pub fn new(given: &[PathBuf]) -> Result<Self, Error> {
        for path in given {
            fs::metadata(path).map_err(|cause| Error::Place { path: path.clone(), cause })?;
        }
        let listed = env::var_os(VARIABLE).unwrap_or_default();
        let listed: Vec<_> = env::split_paths(&listed).filter(|it| it != Path::new("")).collect();
        let (places, chosen_by) = if !given.is_empty() {
            (given.to_vec(), ChosenBy::Caller)
        } else if !listed.is_empty() {
            (listed, ChosenBy::Variable)
        } else {
            (user_rom_folder().into_iter().collect(), ChosenBy::Default)
        };
        Ok(Self { places, chosen_by })
    }

    /// The places, in the order of the search.
    pub fn places(&self) -> &[PathBuf] {
        &self.places
    }

    /// What keeps the user ROM folder out of the search.
    pub(crate) fn overridden_by(&self) -> Option<&'static str> {
        match self.chosen_by {
            ChosenBy::Caller => Some("--rom-path"),
            ChosenBy::Variable => Some(VARIABLE),
            ChosenBy::Default => None,
        }
    }
}

impl fmt::Display for SearchPath {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let role = match self.chosen_by {
            ChosenBy::Caller => "",
            ChosenBy::Variable => &format!(" (from {VARIABLE})"),
            ChosenBy::Default => " (the user ROM folder)",
        };
        self.places.iter().try_for_each(|place| {
            let absent = if place.exists() { "" } else { ", which does not exist" };
            writeln!(f, "  {}{role}{absent}", place.display())
        })
    }
}
