//! A sweep's files, changed in an order that a kill at any moment cannot spoil.
//!
//! Rows go to the partial file, and then the checkpoint vouches for them. At the end the manifest and
//! the table replace any earlier ones together, and the checkpoint goes. It always means "unfinished".

use std::fs::{self, File, TryLockError};
use std::io::{Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use sprung_input::parse::Problem;

use super::grid::{Grid, Shard};
use super::record::Record;
use crate::disk::atomic::{self, Replacement};
use crate::disk::save_timer::SaveTimer;
use crate::disk::versioned::Unread;
use crate::error::Error;

pub(super) const TABLE: &str = "designs.csv";
pub(super) const MANIFEST: &str = "sweep.json";
pub(super) const PARTIAL: &str = "designs.partial.csv";
pub(super) const CHECKPOINT: &str = "sweep.checkpoint.json";
const LOCK: &str = ".sweep.lock";
const DAMAGED: &str = "the checkpoint was empty or damaged";

/// A folder that no other sweep or merge writes to while this value lives.
pub(crate) struct Folder {
    path: PathBuf,
    _lock: File,
}

/// What `--resume` finds in a folder.
pub(super) enum Found {
    Nothing,
    /// Rows that cannot be built on, and why.
    Useless(&'static str),
    Unfinished(Record),
    Finished(Record),
}

impl Folder {
    pub(super) fn claim(path: &Path) -> Result<Self, Error> {
        atomic::refuse_folder(&path.join(TABLE))?;
        Self::hold(path, "sweep")
    }

    /// Takes the folder for any long work.
    pub(crate) fn hold(path: &Path, work: &str) -> Result<Self, Error> {
        fs::create_dir_all(path).map_err(Error::writing(path))?;
        atomic::refuse_unwritable(path)?;
        let name = path.join(LOCK);
        let lock = loop {
            let lock = open_to_write(&name).map_err(Error::writing(path))?;
            match lock.try_lock() {
                Err(TryLockError::WouldBlock) => {
                    return Err(problem(path, format!("another {work} is writing to this folder"))
                        .suggest(format!(
                            "wait for it, or give each {work} and each shard its own `--out`"
                        ))
                        .into());
                }
                // Its last holder removed it on leaving, so it guards nothing.
                Ok(()) if !is_at(&lock, &name) => {}
                // Some cluster file systems have no locks, and a sweep must still run there.
                Ok(()) | Err(TryLockError::Error(_)) => break lock,
            }
        };
        atomic::remove_strays(path);
        Ok(Self { path: path.into(), _lock: lock })
    }

    pub(super) fn file(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }

    /// The shard of a divided sweep that the folder holds, finished or not.
    pub(super) fn shard(&self) -> Option<Shard> {
        let read = |name| Record::read(&self.file(name)).ok().map(|record| record.shard);
        [CHECKPOINT, MANIFEST].into_iter().find_map(read).filter(|shard| shard.count > 1)
    }

    /// What there is of the work that `wanted` begins. Another's checkpoint is refused.
    pub(super) fn find(&self, wanted: &Record, grid: &Grid) -> Result<Found, Error> {
        let checkpoint = self.file(CHECKPOINT);
        let is_whole = |record: &Record| {
            record.left(grid) == Some(0) && record.seal.fault(&self.file(TABLE)).is_none()
        };
        if !checkpoint.exists() {
            let ours = |record: &Record| {
                record.work.difference(&wanted.work).is_none() && record.shard == wanted.shard
            };
            return Ok(match Record::read(&self.file(MANIFEST)) {
                Ok(record) if !ours(&record) => Found::Nothing,
                Ok(record) if is_whole(&record) => Found::Finished(record),
                Ok(_) => Found::Useless("the finished table was missing or altered"),
                Err(Unread::Damaged(_)) => Found::Useless("the manifest was empty or damaged"),
                Err(Unread::Refused(_)) => Found::Nothing,
            });
        }
        let record = match Record::read(&checkpoint) {
            Err(Unread::Damaged(_)) => return Ok(Found::Useless(DAMAGED)),
            other => other?,
        };
        let fault = (record.work.difference(&wanted.work).map(String::from))
            .or((record.shard != wanted.shard).then(|| format!("is of shard {}", record.shard)));
        if let Some(fault) = fault {
            return Err(problem(&checkpoint, format!("this checkpoint {fault}"))
                .suggest("sweep without `--resume` to start afresh, or choose another `--out`")
                .into());
        }
        // Only solving its rows again could show that they are today's, so none is added to them.
        Ok(if record.work != wanted.work && record.left(grid) != Some(0) {
            Found::Useless(
                "the checkpoint was from another release of sprung, whose rows may differ",
            )
        } else if record.left(grid).is_none() {
            Found::Useless(DAMAGED)
        } else if record.seal.opens(&self.file(PARTIAL)) {
            Found::Unfinished(record)
        } else if !self.file(PARTIAL).exists() && is_whole(&record) {
            Replacement::default().commit_with(&checkpoint, &self.file(MANIFEST))?;
            Found::Finished(record)
        } else {
            Found::Useless("the partial table was missing, cut short or altered")
        })
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_file(self.file(LOCK));
    }
}

pub(super) fn problem(path: &Path, cause: impl Into<String>) -> Problem {
    Problem::new(path.display().to_string(), cause)
}

fn open_to_write(path: &Path) -> std::io::Result<File> {
    File::options().write(true).create(true).truncate(false).open(path)
}

/// Whether the path still names the open file.
#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).is_ok_and(|named| file.metadata().is_ok_and(|own| own.ino() == named.ino()))
}

#[cfg(not(unix))]
fn is_at(_: &File, path: &Path) -> bool {
    path.exists()
}

/// The partial table, and the record of what it holds.
pub(super) struct Ledger<'a> {
    pub record: Record,
    folder: &'a Folder,
    partial: PathBuf,
    file: File,
    timer: SaveTimer,
    /// Of saves that failed.
    pub notices: Vec<String>,
}

impl<'a> Ledger<'a> {
    /// Drops whatever the record does not vouch for, and stands ready for the next row.
    pub(super) fn open(folder: &'a Folder, record: Record) -> Result<Self, Error> {
        let (partial, length) = (folder.file(PARTIAL), record.seal.bytes);
        let mut file = open_to_write(&partial).map_err(Error::writing(&partial))?;
        let cut = file.set_len(length).and_then(|()| file.seek(SeekFrom::Start(length)));
        cut.map_err(Error::writing(&partial))?;
        let (timer, notices) = (SaveTimer::new(), Vec::new());
        let mut ledger = Self { record, folder, partial, file, timer, notices };
        if length == 0 {
            ledger.append(ledger.record.work.header.clone().as_bytes())?;
            ledger.save();
        }
        Ok(ledger)
    }

    pub(super) fn append(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.record.seal.extend(bytes);
        self.file.write_all(bytes).map_err(Error::writing(&self.partial))
    }

    pub(super) fn save_if_due(&mut self) {
        if self.timer.is_due() {
            self.save();
        }
    }

    /// The rows are on the disk before the checkpoint that vouches for them.
    pub(super) fn save(&mut self) {
        self.notices.extend(self.timer.save(|| {
            atomic::sync(&self.file).map_err(Error::writing(&self.partial))?;
            atomic::replace_json(&self.folder.file(CHECKPOINT), &self.record)
        }));
    }

    /// Puts the whole table in place of any earlier one, together with the files staged in `beside`.
    pub(super) fn finish(mut self, mut beside: Replacement) -> Result<Record, Error> {
        self.record.tally.settle();
        self.save();
        atomic::sync(&self.file).map_err(Error::writing(&self.partial))?;
        drop(self.file);
        beside.stage_json(&self.folder.file(MANIFEST), &self.record)?;
        beside.commit_with(&self.partial, &self.folder.file(TABLE))?;
        atomic::remove(&self.folder.file(CHECKPOINT))?;
        Ok(self.record)
    }
}
