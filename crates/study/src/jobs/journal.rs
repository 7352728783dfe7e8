//! The record of finished jobs, from which a run resumes and shards are merged.
//!
//! It is a line of JSON on the work, and then one for each job once its files are in place. Lines
//! are only ever added, so a kill can spoil none but the last.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sprung_input::parse::Problem;
use sprung_springs::keys::Source;

use super::line::Line;
use crate::disk::atomic;
use crate::disk::versioned::{FORMAT_VERSION, MODEL_REVISION};
use crate::error::Error;
use crate::study::{SearchSettings, Study};
use crate::sweep::Shard;

/// The file's name.
pub const JOURNAL: &str = "jobs.record.jsonl";

/// What was asked for.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Work {
    version: u64,
    release: String,
    model_revision: u64,
    /// Of the study and its table.
    pub fingerprint: String,
    pub shard: Shard,
    pub semicolons: bool,
    /// The jobs of all shards.
    pub total: usize,
    /// The name of the study's file.
    pub file: String,
    pub search: SearchSettings,
    pub source: Source,
}

impl Work {
    pub(super) fn new(study: &Study, total: usize, shard: Shard, semicolons: bool) -> Self {
        Self {
            version: FORMAT_VERSION,
            release: env!("CARGO_PKG_VERSION").into(),
            model_revision: MODEL_REVISION,
            fingerprint: study.fingerprint(),
            shard,
            semicolons,
            total,
            file: Path::new(&study.file).file_name().unwrap_or_default().display().to_string(),
            search: study.search.clone(),
            source: study.source.clone(),
        }
    }

    /// Whether today's program would give the same lines.
    pub(super) fn is_current(&self) -> bool {
        (self.version, self.model_revision) == (FORMAT_VERSION, MODEL_REVISION)
            && self.release == env!("CARGO_PKG_VERSION")
    }

    /// How it was asked for otherwise than `other`, if it was.
    pub(super) fn difference(&self, other: &Self) -> Option<&'static str> {
        if self.fingerprint != other.fingerprint {
            Some("is from a different study, table, seed or fidelity")
        } else {
            (self.semicolons != other.semicolons).then_some("differs in `--semicolons`")
        }
    }

    /// The places of this shard's jobs.
    pub(super) fn range(&self) -> std::ops::Range<usize> {
        let range = self.shard.range(self.total as u64);
        range.start as usize..range.end as usize
    }
}

/// What a folder holds.
pub(super) struct Record {
    pub work: Work,
    pub lines: BTreeMap<usize, Line>,
}

impl Record {
    /// `None` if there is no record, or its first line is damaged. Any other damaged line is left out.
    pub(super) fn read(folder: &Path) -> Option<Self> {
        let file = BufReader::new(File::open(folder.join(JOURNAL)).ok()?);
        let mut texts = file.split(b'\n').map_while(Result::ok);
        let work: Work = serde_json::from_slice(&texts.next()?).ok()?;
        let range =
            (work.shard.exists() && u32::try_from(work.total).is_ok()).then(|| work.range())?;
        let lines = texts.filter_map(|text| {
            let (seal, line): (u32, Line) = serde_json::from_slice(&text).ok()?;
            let is_whole = crc32fast::hash(&serde_json::to_vec(&line).ok()?) == seal;
            (is_whole && range.contains(&line.index)).then_some((line.index, line))
        });
        Some(Self { work, lines: lines.collect() })
    }

    pub(super) fn is_finished(&self) -> bool {
        self.lines.len() == self.work.range().len()
    }

    pub(super) fn problem(folder: &Path, cause: impl Into<String>) -> Problem {
        Problem::new(folder.join(JOURNAL).display().to_string(), cause)
    }
}

/// The file, open for more lines.
pub(super) struct Journal {
    path: PathBuf,
    file: File,
}

impl Journal {
    /// Replaces the folder's record with this one.
    pub(super) fn open(folder: &Path, record: &Record) -> Result<Self, Error> {
        let path = folder.join(JOURNAL);
        let failed = |error: serde_json::Error| Error::writing(&path)(error.into());
        let mut bytes = serde_json::to_vec(&record.work).map_err(failed)?;
        bytes.push(b'\n');
        for line in record.lines.values() {
            bytes.extend(sealed(line).map_err(failed)?);
        }
        atomic::replace(&path, &bytes)?;
        let file = File::options().append(true).open(&path).map_err(Error::writing(&path))?;
        Ok(Self { path, file })
    }

    pub(super) fn add(&mut self, line: &Line) -> Result<(), Error> {
        let written = sealed(line).map_err(Into::into).and_then(|text| self.file.write_all(&text));
        written.map_err(Error::writing(&self.path))
    }
}

/// A line with its checksum.
fn sealed(line: &Line) -> serde_json::Result<Vec<u8>> {
    let text = serde_json::to_string(line)?;
    Ok(format!("[{},{text}]\n", crc32fast::hash(text.as_bytes())).into_bytes())
}
