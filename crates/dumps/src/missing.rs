//! The one message that tells a user which ROMs are missing, and what to do.

use std::fmt;

use crate::{Chip, Dump, Inventory, SearchPath, Socket};

/// A socket that could not be filled, and what each of its dumps lacks.
pub(crate) struct Gap<'a> {
    pub(crate) socket: &'a Socket,
    pub(crate) lacking: Vec<(&'a Dump, Vec<&'a Chip>)>,
}

pub(crate) struct Missing<'a> {
    pub(crate) machine: &'a str,
    pub(crate) gaps: &'a [Gap<'a>],
    pub(crate) inventory: &'a Inventory,
    pub(crate) path: &'a SearchPath,
}

impl Missing<'_> {
    fn describe(&self, Gap { socket, lacking }: &Gap, f: &mut fmt::Formatter) -> fmt::Result {
        let Socket { name, size, .. } = socket;
        if lacking.is_empty() {
            return writeln!(f, "  socket {name} ({size} bytes): no dump of it is known");
        }
        for (index, (dump, chips)) in lacking.iter().enumerate() {
            let or = if index == 0 { "" } else { "or " };
            let label = dump.label.as_ref().map(|it| format!(", version {it}")).unwrap_or_default();
            let joined = dump.crc32.filter(|_| dump.chips.len() > 1);
            let joined = joined.map(|crc| format!(", CRC32 {crc} when joined")).unwrap_or_default();
            writeln!(f, "  {or}socket {name}{label} ({size} bytes{joined}):")?;
            for chip in chips {
                writeln!(f, "    part {}: {}", chip.part, chip.fingerprint())?;
                let near_misses = self.inventory.near_misses(chip);
                near_misses.iter().try_for_each(|line| writeln!(f, "      {line}"))?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Missing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{} needs ROMs that were not found:", self.machine)?;
        self.gaps.iter().try_for_each(|gap| self.describe(gap, f))?;
        write!(f, "Searched:\n{}", self.path)?;
        let skipped = self.inventory.skipped();
        if !skipped.is_empty() {
            writeln!(f, "Skipped:\n  {}", skipped.join("\n  "))?;
        }
        write!(
            f,
            "Original ROMs do not come with glasstty. \
             File your dumps with `glasstty roms add PATH`,\n\
             search for them with `--rom-path PATH`, or load any image with `--rom SOCKET=FILE`."
        )?;
        if !self.path.has_user_folder() {
            write!(f, "\nDumps that were filed are searched only without --rom-path.")?;
        }
        Ok(())
    }
}
