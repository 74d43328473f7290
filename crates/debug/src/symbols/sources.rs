//! Finding the source file that a symbol file names, which is often by its bare name.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use glasstty_machine::read_text;
use serde::Deserialize;

use super::LIMIT_MIB;

#[derive(Clone, Debug, Default)]
pub(super) struct Sources {
    pub(super) folders: BTreeSet<PathBuf>,
    /// Of our own firmware, whose models have files of the same name.
    built_in: Vec<String>,
}

#[derive(Default, Deserialize)]
struct Manifest {
    image: Vec<Image>,
}

#[derive(Deserialize)]
struct Image {
    name: String,
    folders: Vec<String>,
}

impl Sources {
    pub(super) fn add_firmware(&mut self, name: &str) {
        let manifest: Manifest = toml::from_str(glasstty_roms::MANIFEST).unwrap_or_default();
        let images = manifest.image.into_iter().filter(|image| image.name == name);
        self.built_in.extend(images.flat_map(|image| image.folders).rev());
    }

    /// The folder of a symbol file, and those that it `names`.
    pub(super) fn add_beside(&mut self, file: &Path, names: &Self) {
        let home = file.parent().unwrap_or(file);
        self.folders.extend(names.folders.iter().map(|folder| home.join(folder)));
        self.folders.insert(home.to_owned());
    }

    pub(super) fn text(&self, file: &str) -> Option<String> {
        let bare = file.rsplit(['/', '\\']).next().unwrap_or(file);
        let paths = self.folders.iter().flat_map(|folder| [folder.join(file), folder.join(bare)]);
        let own = |folder| glasstty_roms::source(&format!("{folder}/{bare}")).map(str::to_owned);
        let found =
            paths.filter(|path| path.is_file()).find_map(|it| read_text(&it, LIMIT_MIB).ok());
        found.or_else(|| self.built_in.iter().find_map(own))
    }
}
