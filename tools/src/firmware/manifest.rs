//! `roms/firmware.toml`: what each image is made of.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Manifest {
    #[serde(default)]
    image: Vec<Image>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Image {
    pub(super) name: String,
    #[serde(default)]
    pub(super) cpu: Cpu,
    /// Bytes of ROM, from address 0.
    pub(super) rom_size: usize,
    /// The first address for variables, and the first beyond them.
    pub(super) variables: [usize; 2],
    /// Folders of `roms/` whose files are all compiled, and searched for headers.
    pub(super) folders: Vec<PathBuf>,
    /// The size of the chips that the self-test tells apart, if it does.
    pub(super) chip_size: Option<usize>,
    /// The first address where the board shows one page of ROM at a time, and the first beyond.
    pub(super) window: Option<[usize; 2]>,
    /// For each page, the C modules whose code is there.
    #[serde(default)]
    pub(super) pages: Vec<Vec<String>>,
    /// Files of those folders whose work the model does in its own way.
    #[serde(default)]
    without: Vec<PathBuf>,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Cpu {
    #[default]
    Z80,
    M68000,
}

/// The images of these names, or all of them if none is given.
pub(super) fn load(names: &[String]) -> Result<Vec<Image>> {
    let text = fs::read_to_string(super::roms().join("firmware.toml"))?;
    let mut images = toml::from_str::<Manifest>(&text).context("roms/firmware.toml")?.image;
    let known: Vec<_> = images.iter().map(|image| image.name.clone()).collect();
    if let Some(unknown) = names.iter().find(|name| !known.contains(name)) {
        bail!("there is no image {unknown}: roms/firmware.toml lists {}", known.join(", "));
    }
    images.retain(|image| names.is_empty() || names.contains(&image.name));
    Ok(images)
}

impl Image {
    /// Its files of one kind, relative to `roms/`, in an order that no file system changes.
    pub(super) fn files(&self, extension: &str) -> Result<Vec<PathBuf>> {
        let mut files = Vec::new();
        for folder in &self.folders {
            let entries = super::roms().join(folder).read_dir();
            for entry in entries.with_context(|| format!("roms/{}", folder.display()))? {
                files.push(folder.join(entry?.file_name()));
            }
        }
        files.retain(|file| file.extension().is_some_and(|found| found == extension));
        files.retain(|file| !self.without.iter().any(|name| file.ends_with(name)));
        files.sort();
        Ok(files)
    }

    pub(super) fn page_of(&self, source: &Path) -> Option<usize> {
        let stem = source.file_stem()?.to_str()?;
        self.pages.iter().position(|modules| modules.iter().any(|module| module == stem))
    }

    pub(super) fn include_flags(&self) -> impl Iterator<Item = String> {
        self.folders.iter().map(|folder| format!("-I{}", folder.display()))
    }
}
