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
    /// How many of the places come from the variable. `None` if the caller gave them.
    listed: Option<usize>,
}

impl SearchPath {
    /// The places `given`, which must exist. With none: those listed in `GLASSTTY_ROMS`, then the
    /// user ROM folder.
    pub fn new(given: &[PathBuf]) -> Result<Self, Error> {
        for path in given {
            fs::metadata(path).map_err(|cause| Error::Place { path: path.clone(), cause })?;
        }
        if !given.is_empty() {
            return Ok(Self { places: given.to_vec(), listed: None });
        }
        let variable = env::var_os(VARIABLE).unwrap_or_default();
        let mut places: Vec<_> =
            env::split_paths(&variable).filter(|place| place != Path::new("")).collect();
        let listed = Some(places.len());
        places.extend(user_rom_folder().ok().filter(|folder| !places.contains(folder)));
        Ok(Self { places, listed })
    }

    /// The places, in the order of the search.
    pub fn places(&self) -> &[PathBuf] {
        &self.places
    }

    /// Whether the dumps that the user has filed are searched.
    pub(crate) fn has_user_folder(&self) -> bool {
        self.listed.is_some()
    }
}

impl fmt::Display for SearchPath {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.places.iter().enumerate().try_for_each(|(index, place)| {
            let role = match self.listed {
                None => "",
                Some(listed) if index < listed => &format!(" (from {VARIABLE})"),
                Some(_) => " (the user ROM folder)",
            };
            let absent = if place.exists() { "" } else { ", which does not exist" };
            writeln!(f, "  {}{role}{absent}", place.display())
        })
    }
}
