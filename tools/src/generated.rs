//! Build products that are committed, so that users need no cross-compiler.

use std::fs;

use anyhow::{Context, Result, ensure};

/// The content that a file of `roms/images` should have.
pub(crate) struct Generated {
    pub(crate) name: String,
    pub(crate) content: Vec<u8>,
}

impl Generated {
    /// Writes the file, unless that would only make Cargo rebuild what embeds it.
    pub(crate) fn write(&self) -> Result<()> {
        if self.is_current() {
            return Ok(());
        }
        fs::write(self.path(), &self.content).with_context(|| format!("writing {}", self.name))
    }

    /// Fails unless the committed file has this content. `task` is what rebuilds it.
    pub(crate) fn check(&self, task: &str) -> Result<()> {
        ensure!(
            self.is_current(),
            "roms/images/{} is not what its sources build: run `cargo xtask {task}`",
            self.name
        );
        Ok(())
    }

    fn is_current(&self) -> bool {
        fs::read(self.path()).is_ok_and(|committed| committed == self.content)
    }

    fn path(&self) -> std::path::PathBuf {
        crate::checkout().join("roms/images").join(&self.name)
    }
}
