//! What has left the head. It never changes, so snapshots share it, and all but the top is deflated.

use std::io::{BufReader, Write};

use flate2::Compression;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;
use rpds::VectorSync;
use serde::{Deserialize, Serialize};

use super::PackedStripe;

const STRIPES_IN_A_FOLD: usize = 256;

#[derive(Clone, Debug, PartialEq)]
struct Fold {
    last_top: u32,
    deflated: Box<[u8]>,
}

/// It is stored as a plain list, so that files do not depend on how it is folded.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<PackedStripe>", into = "Vec<PackedStripe>")]
pub(super) struct Pile {
    /// The latest stripes. It is empty only if the whole pile is.
    loose: VectorSync<PackedStripe>,
    folds: VectorSync<Fold>,
}

impl Pile {
    pub(super) fn push(&mut self, stripe: PackedStripe) {
        if self.loose.len() == STRIPES_IN_A_FOLD {
            self.folds.push_back_mut(Fold::of(&std::mem::take(&mut self.loose)));
        }
        self.loose.push_back_mut(stripe);
    }

    pub(super) fn last(&self) -> Option<&PackedStripe> {
        self.loose.last()
    }

    /// The stripes from `top` on. A fold is opened only when it is reached.
    pub(super) fn starting_at(&self, top: u32) -> impl Iterator<Item = PackedStripe> {
        let folded =
            self.folds.iter().filter(move |fold| fold.last_top >= top).flat_map(Fold::open);
        folded.chain(self.loose.iter().cloned()).filter(move |stripe| stripe.top >= top)
    }
}

impl Fold {
    fn of(stripes: &VectorSync<PackedStripe>) -> Self {
        let mut encoded = Vec::new();
        ciborium::into_writer(stripes, &mut encoded).expect("memory can be written");
        let mut deflater = DeflateEncoder::new(Vec::new(), Compression::default());
        let deflated = deflater.write_all(&encoded).and_then(|()| deflater.finish());
        let last_top = stripes.iter().map(|stripe| stripe.top).max().unwrap_or(0);
        Self { last_top, deflated: deflated.expect("memory can be written").into() }
    }

    fn open(&self) -> Vec<PackedStripe> {
        let encoded = BufReader::new(DeflateDecoder::new(&*self.deflated));
        ciborium::from_reader(encoded).expect("only `Fold::of` makes a fold")
    }
}

impl From<Vec<PackedStripe>> for Pile {
    fn from(stripes: Vec<PackedStripe>) -> Self {
        let mut pile = Self::default();
        stripes.into_iter().for_each(|stripe| pile.push(stripe));
        pile
    }
}

impl From<Pile> for Vec<PackedStripe> {
    fn from(pile: Pile) -> Self {
        pile.starting_at(0).collect()
    }
}
