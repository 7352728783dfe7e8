//! What a sweep saves beside its rows: a checkpoint while it runs, and then its manifest.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use serde::{Deserialize, Serialize};
use sprung_springs::keys::Source;

use super::grid::{Grid, Shard};
use super::tally::Tally;
use crate::disk::versioned::{self, FORMAT_VERSION, MODEL_REVISION, Unread};
use crate::study::SearchSettings;

const BLOCK_BYTES: usize = 1 << 18;

/// What the shards of one sweep have in common.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Work {
    pub fingerprint: String,
    pub semicolons: bool,
    /// The version of the program, since another may give other digits.
    pub release: String,
    /// Of the models that worked out its rows.
    #[serde(default)]
    pub model_revision: u64,
    /// The first line of the table.
    pub header: String,
}

impl Work {
    /// What to say of its finished rows, if today's models might give others.
    pub(super) fn staleness(&self) -> Option<String> {
        (self.model_revision != MODEL_REVISION).then(|| format!(
"The rows of designs.csv are from another release, whose models or data differ (revision {}, and not {MODEL_REVISION}). They are kept as they are, and only a front is solved again. Sweep without `--resume` to renew them.", self.model_revision))
    }

    /// How it was asked for otherwise than `other`, if it was.
    pub(super) fn difference(&self, other: &Self) -> Option<&'static str> {
        if self.fingerprint != other.fingerprint {
            Some("is from a different study, seed or fidelity")
        } else if self.semicolons != other.semicolons {
            Some(match self.semicolons {
                true => "was written with `--semicolons`",
                false => "was written without `--semicolons`",
            })
        } else {
            None
        }
    }
}

/// The length and checksum of some bytes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Seal {
    pub bytes: u64,
    pub crc32: u32,
}

impl Seal {
    pub(super) fn extend(&mut self, more: &[u8]) {
        let mut hasher = crc32fast::Hasher::new_with_initial(self.crc32);
        hasher.update(more);
        *self = Self { bytes: self.bytes + more.len() as u64, crc32: hasher.finalize() };
    }

    /// Whether a file begins with the sealed bytes.
    pub(super) fn opens(self, path: &Path) -> bool {
        let mut found = Self::default();
        let Ok(file) = File::open(path) else { return false };
        blocks(file.take(self.bytes)).map_while(Result::ok).for_each(|block| found.extend(&block));
        found == self
    }

    /// How a file differs from the sealed bytes, if it does.
    pub(super) fn fault(self, path: &Path) -> Option<String> {
        match File::open(path).and_then(|file| file.metadata()) {
            Err(error) => Some(format!("cannot be read: {error}")),
            Ok(found) if found.len() != self.bytes => Some(format!(
                "has been altered: it has {} bytes, and the sweep wrote {}",
                found.len(),
                self.bytes
            )),
            Ok(_) if self.opens(path) => None,
            Ok(_) => Some("has been altered: its checksum is not the sweep's".into()),
        }
    }
}

/// A reader's bytes, in pieces of bounded size.
pub(super) fn blocks(mut reader: impl Read) -> impl Iterator<Item = io::Result<Vec<u8>>> {
    std::iter::from_fn(move || {
        let mut block = Vec::with_capacity(BLOCK_BYTES);
        let read = reader.by_ref().take(BLOCK_BYTES as u64).read_to_end(&mut block);
        read.map(|length| (length > 0).then_some(block)).transpose()
    })
}

/// The state of one shard after some of its rows.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Record {
    version: u64,
    pub work: Work,
    pub shard: Shard,
    /// Of the header and those rows.
    pub seal: Seal,
    pub tally: Tally,
    pub search: SearchSettings,
    pub source: Source,
}

impl Record {
    /// The state before anything is written.
    pub(super) fn new(grid: &Grid, work: Work, shard: Shard) -> Self {
        Self {
            version: FORMAT_VERSION,
            work,
            shard,
            seal: Seal::default(),
            tally: Tally::new(grid.study.requirements.len()),
            search: grid.study.search.clone(),
            source: grid.study.source.clone(),
        }
    }

    pub(super) fn read(path: &Path) -> Result<Self, Unread> {
        versioned::read(path, "record of a sweep")
    }

    pub(super) fn rows(&self) -> u64 {
        self.tally.counts.rows()
    }

    /// The rows that its shard still lacks; `None` if it cannot be a record of this grid.
    pub(super) fn left(&self, grid: &Grid) -> Option<u64> {
        let range = self.shard.exists().then(|| self.shard.range(grid.total()))?;
        let Tally { missed, front, closest, .. } = &self.tally;
        let sound = missed.len() == grid.study.requirements.len()
            && missed.iter().all(|count| *count <= self.rows())
            && closest.iter().all(|(number, _)| range.contains(number))
            && front.iter().all(|(number, costs)| {
                range.contains(number) && costs.len() == grid.study.objectives.len()
            });
        (range.end - range.start).checked_sub(self.rows()).filter(|_| sound)
    }
}
