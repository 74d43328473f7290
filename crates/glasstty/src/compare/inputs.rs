//! Gathering what is to be compared, all of it before anything runs.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use clap::{Args, value_parser};
use glasstty_compare::{Format, Input, generate};
use glasstty_machine::{Machine, read_file};

use super::origin::Origin;
use crate::check::Case;

const FILE_LIMIT_MIB: u64 = 64;

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub(super) struct Sources {
    /// Captures, files of cases, or folders of them; - is standard input
    #[arg(value_name = "FILE", required_unless_present = "generate", help_heading = "Arguments")]
    files: Vec<PathBuf>,
    /// raw, typescript, ttyrec, asciicast, recording or cases [default: by each file's contents]
    #[arg(long)]
    format: Option<Format>,
    /// Write this many random inputs in the machine's language, and group their differences
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=1_000_000))]
    generate: Option<u32>,
    /// Which random inputs [default: 0]
    #[arg(long, value_name = "S", requires = "generate")]
    seed: Option<u64>,
}

impl Sources {
    pub(super) fn generates(&self) -> bool {
        self.generate.is_some()
    }

    /// Whether `path` is one of the files that were named.
    pub(super) fn names(&self, path: &Path) -> bool {
        let is = |real: PathBuf| {
            self.files.iter().any(|it| it.canonicalize().is_ok_and(|it| it == real))
        };
        path.canonicalize().is_ok_and(is)
    }

    pub(super) fn read(&self, machine: &Arc<Machine>) -> Result<Vec<(Input, Origin)>> {
        let terminal = &machine.spec().terminal;
        let size = [terminal.rows.into(), terminal.columns.into()];
        let input = |name, bytes| Input { name, bytes, machine: Arc::clone(machine) };
        let mut inputs = Vec::new();
        for path in self.paths()? {
            match open(&path, self.format)? {
                (Format::Cases, file) => inputs.extend(from_cases(cases(&path, &file)?, machine)?),
                (format, file) => {
                    let bytes = format.host_bytes(&path, file, Some(size))?;
                    log::info!("{}: {format}, {} host bytes", path.display(), bytes.len());
                    inputs.push((
                        input(path.display().to_string(), bytes),
                        Origin::file(path, format),
                    ));
                }
            }
        }
        let random = generate(machine.spec(), self.seed.unwrap_or_default());
        for (number, bytes) in (1..=self.generate.unwrap_or_default()).zip(random) {
            inputs.push((input(format!("generated {number}"), bytes), Origin::default()));
        }
        ensure!(
            !inputs.is_empty(),
            "every case needs more than a host's bytes, which is all that a peer takes"
        );
        Ok(inputs)
    }

    /// Each case that a peer can take, with its bytes, from files that must all hold cases.
    pub(super) fn cases(&self) -> Result<Vec<(Case, Vec<u8>)>> {
        let mut all = Vec::new();
        for path in self.paths()? {
            let (format, file) = open(&path, self.format)?;
            ensure!(
                format == Format::Cases,
                "--expected takes cases, and {} is {format}",
                path.display()
            );
            all.extend(cases(&path, &file)?);
        }
        ensure!(
            !all.is_empty(),
            "every case needs more than a host's bytes, which is all that a peer takes"
        );
        Ok(all)
    }

    fn paths(&self) -> Result<Vec<PathBuf>> {
        let mut paths = Vec::new();
        for path in &self.files {
            if path.is_dir() {
                let before = paths.len();
                walk(path, &mut paths)?;
                ensure!(paths.len() > before, "the folder {} holds no files", path.display());
            } else {
                paths.push(path.clone());
            }
        }
        Ok(paths)
    }
}

pub(super) fn open(path: &Path, format: Option<Format>) -> Result<(Format, Vec<u8>)> {
    let file = read_file(path, FILE_LIMIT_MIB)?;
    Ok((format.unwrap_or_else(|| Format::detect(path, &file)), file))
}

/// In the order of their names, without hidden files, and without following a link to a folder.
fn walk(folder: &Path, paths: &mut Vec<PathBuf>) -> Result<()> {
    let listed = fs::read_dir(folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let mut entries = listed.with_context(|| format!("cannot read {}", folder.display()))?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        if entry.file_type()?.is_dir() {
            walk(&entry.path(), paths)?;
        } else if entry.path().is_file() {
            paths.push(entry.path());
        }
    }
    Ok(())
}

fn cases(path: &Path, file: &[u8]) -> Result<Vec<(Case, Vec<u8>)>> {
    let text = glasstty_dumps::decode_text(file).with_context(|| path.display().to_string())?;
    let with_bytes = |case: Case| {
        let bytes = case.host_bytes();
        if bytes.is_none() {
            log::warn!("{}: skipped, since a peer takes only the host's bytes", case.origin);
        }
        Some((case, bytes?))
    };
    Ok(Case::parse_all(path, &text)?.into_iter().filter_map(with_bytes).collect())
}

fn from_cases(cases: Vec<(Case, Vec<u8>)>, cold: &Machine) -> Result<Vec<(Input, Origin)>> {
    let mut booted = BTreeMap::new();
    let mut inputs = Vec::new();
    for (case, bytes) in cases {
        let options = case.power_on.options();
        if !booted.contains_key(&options) {
            booted
                .insert(options.clone(), Arc::new(case.power_on.boot(cold).context(case.origin)?));
        }
        let machine = Arc::clone(&booted[&options]);
        inputs.push((Input { name: case.name, bytes, machine }, Origin::case(options)));
    }
    Ok(inputs)
}
