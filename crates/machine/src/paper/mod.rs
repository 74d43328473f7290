//! The printer's paper as text, as a PNG or as a PDF.

mod pdf;
mod raster;
mod reader;

use std::ops::Range;
use std::path::{Path, PathBuf};

use glasstty_core::paper::{HEAD_DOTS, Paper, Stripe};

use self::reader::Reader;
use crate::{Error, Machine, Spec, write_file};

/// A dozen rolls and more, which only a state file is likely to claim.
const LONGEST_LINES: u32 = 100_000;

/// What has been printed so far.
pub struct Printout {
    /// In paper steps.
    length: u32,
    /// From the top, each with the text that its dots make.
    stripes: Vec<(Stripe, String)>,
}

impl Printout {
    /// Reads the paper in a machine's printer.
    pub fn of(machine: &Machine) -> Result<Self, Error> {
        Self::torn_off(paper_in(machine)?, 0, machine.spec())
    }

    /// Reads paper from a step to its end.
    pub fn torn_off(paper: &Paper, from: u32, spec: &Spec) -> Result<Self, Error> {
        if paper.length() > LONGEST_LINES * HEAD_DOTS {
            let cause = format!("the paper is longer than the limit of {LONGEST_LINES} lines");
            return Err(Error::Unknown(cause));
        }
        let mut sheet = Self::read(paper, &Reader::new(spec)?);
        sheet.length = sheet.length.saturating_sub(from);
        sheet.stripes.retain(|(stripe, _)| stripe.top >= from);
        sheet.stripes.iter_mut().for_each(|(stripe, _)| stripe.top -= from);
        Ok(sheet)
    }

    /// A length of paper from edge to edge: its size in square pixels, and their greys.
    pub fn pixels(paper: &Paper, steps: Range<u32>) -> ([usize; 2], Vec<u8>) {
        let near = steps.start.saturating_sub(HEAD_DOTS)..=steps.end.saturating_sub(1);
        let stripes = paper.stripes_in(near);
        let mut stripes: Vec<_> = stripes.map(|stripe| (stripe, String::new())).collect();
        stripes.sort_by_key(|(stripe, _)| stripe.top);
        let size = [raster::WIDTH as usize, steps.len() * raster::PIXELS_PER_STEP as usize];
        (size, raster::pixels(&Self { length: steps.end, stripes }, steps))
    }

    /// Each line of the paper that has been printed or fed, with trailing blanks trimmed.
    ///
    /// Dots that match no glyph of the font read as U+FFFD.
    pub fn lines(&self) -> Vec<&str> {
        let nearest_line = |steps: u32| ((steps + HEAD_DOTS / 2) / HEAD_DOTS) as usize;
        let mut lines = Vec::new();
        for (stripe, text) in &self.stripes {
            lines.resize(lines.len().max(nearest_line(stripe.top)), "");
            lines.push(text);
        }
        lines.resize(lines.len().max(nearest_line(self.length)), "");
        lines
    }

    fn read(paper: &Paper, reader: &Reader) -> Self {
        let length = paper.length();
        let mut stripes: Vec<_> = paper.stripes().filter(|stripe| stripe.top < length).collect();
        stripes.sort_by_key(|stripe| stripe.top);
        let with_text = |stripe: Stripe| {
            let text = reader.text(&stripe.cells);
            (stripe, text)
        };
        Self { length, stripes: stripes.into_iter().map(with_text).collect() }
    }

    /// The stripes whose top is in a range of steps.
    fn between(&self, from: u32, to: u32) -> &[(Stripe, String)] {
        let index = |step| self.stripes.partition_point(|(stripe, _)| stripe.top < step);
        &self.stripes[index(from)..index(to)]
    }
}

#[derive(Clone, Copy, Debug)]
enum Format {
    Text,
    Png,
    Pdf,
}

/// A file to write the paper to, in the format that its name says.
#[derive(Clone, Debug)]
pub struct PaperFile {
    path: PathBuf,
    format: Format,
}

impl PaperFile {
    /// Fails unless `path` ends in `.txt`, `.png` or `.pdf`.
    pub fn new(path: PathBuf) -> Result<Self, String> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let format = match extension.to_str() {
            Some("txt") => Format::Text,
            Some("png") => Format::Png,
            Some("pdf") => Format::Pdf,
            _ => return Err("the name must end in .txt, .png or .pdf".into()),
        };
        Ok(Self { path, format })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Fails if the machine has no paper to write, which is best known before it runs.
    pub fn check(&self, machine: &Machine) -> Result<(), Error> {
        paper_in(machine).and(Reader::new(machine.spec())).map(drop)
    }

    /// Writes everything that the machine has printed.
    pub fn write(&self, machine: &Machine) -> Result<(), Error> {
        self.write_printout(&Printout::of(machine)?)
    }

    /// Writes paper that has left its machine.
    pub fn write_printout(&self, printout: &Printout) -> Result<(), Error> {
        let bytes = match self.format {
            Format::Text => {
                Ok(printout.lines().iter().flat_map(|line| [line, "\n"]).collect::<String>().into())
            }
            Format::Png => raster::png(printout),
            Format::Pdf => pdf::document(printout),
        };
        write_file(&self.path, &bytes.map_err(|cause| Error::contents(&self.path, cause))?)
    }
}

fn paper_in(machine: &Machine) -> Result<&Paper, Error> {
    machine.board().paper().ok_or_else(|| {
        let spec = machine.spec();
        let remedy = if spec.options.contains_key("printer") {
            "; fit it with --set printer=on"
        } else {
            ""
        };
        Error::Unknown(format!("{} has no printer, so there is no paper{remedy}", spec.name))
    })
}

#[cfg(test)]
mod tests;
