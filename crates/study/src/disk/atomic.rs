//! Replaces files so that a reader, or a crash, sees the old content or the new and nothing between.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::NamedTempFile;

use crate::error::Error;

const PREFIX: &str = ".sprung-";
const SUFFIX: &str = ".tmp";
/// Milliseconds before each further try. A virus scanner holds a new file for a moment.
const PAUSES: [u64; 6] = [10, 30, 60, 150, 300, 600];

/// Files that replace their predecessors together, once all of them are written.
#[derive(Default)]
pub struct Replacement {
    changes: Vec<(PathBuf, Change)>,
}

enum Change {
    Write(NamedTempFile),
    /// Take a file that stays where it is if the replacement fails.
    Move(PathBuf),
    Remove,
}

impl Replacement {
    /// Writes `bytes` beside `path`, making its folder if need be.
    pub fn stage(&mut self, path: &Path, bytes: &[u8]) -> Result<(), Error> {
        let folder = folder_of(path);
        fs::create_dir_all(folder).map_err(Error::writing(folder))?;
        refuse_folder(path)?;
        let mut file = temporary(folder).map_err(Error::writing(path))?;
        file.write_all(bytes).and_then(|()| sync(file.as_file())).map_err(Error::writing(path))?;
        self.changes.push((path.into(), Change::Write(file)));
        Ok(())
    }

    /// Stages a value as compact JSON.
    pub(crate) fn stage_json(
        &mut self,
        path: &Path,
        value: &impl serde::Serialize,
    ) -> Result<(), Error> {
        let bytes =
            serde_json::to_vec(value).map_err(|error| Error::writing(path)(error.into()))?;
        self.stage(path, &bytes)
    }

    /// Has a file of an earlier result go with the others. It goes first, so that not even a crash
    /// leaves it beside newer ones.
    pub fn stage_removal(&mut self, path: &Path) {
        if path.symlink_metadata().is_ok() {
            self.changes.insert(0, (path.into(), Change::Remove));
        }
    }

    /// Makes every change or, if one fails, none. Dropping the value makes none either.
    pub fn commit(self) -> Result<(), Error> {
        // Nothing can fail after the last change, so it needs no way back.
        let undoable = &self.changes[..self.changes.len().saturating_sub(1)];
        let back = |(path, _): &(PathBuf, Change)| undoing(path).map_err(held(path, &[]));
        let mut undo = undoable.iter().map(back).collect::<Result<Vec<_>, _>>()?;
        for (done, (path, change)) in self.changes.iter().enumerate() {
            if let Err(error) = change.make(path) {
                undo.truncate(done);
                let made = self.changes.iter().zip(&undo).rev();
                let stuck = made.filter(|((path, _), undo)| undo.make(path).is_err());
                let stuck: Vec<_> = stuck.map(|((path, _), _)| path.as_path()).collect();
                return Err(held(path, &stuck)(error));
            }
        }
        // The new names outlast a power cut once their folder is synced, where the system can.
        if let Some((path, _)) = self.changes.last() {
            let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
        }
        Ok(())
    }

    /// As [`Replacement::commit`], and moves a synced file into place last. It may be too large to copy.
    pub(crate) fn commit_with(mut self, from: &Path, to: &Path) -> Result<(), Error> {
        self.changes.push((to.into(), Change::Move(from.into())));
        self.commit()
    }
}

impl Change {
    fn make(&self, path: &Path) -> io::Result<()> {
        let attempt = || match self {
            Self::Write(file) => fs::rename(file.path(), path),
            Self::Move(from) => fs::rename(from, path),
            Self::Remove => match fs::remove_file(path) {
                Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
                other => other,
            },
        };
        for pause in PAUSES {
            match attempt() {
                Err(error) if may_pass(&error) => std::thread::sleep(Duration::from_millis(pause)),
                settled => return settled,
            }
        }
        attempt()
    }
}

/// Whether another program's hold on the file could be the cause. Windows has several codes for that.
fn may_pass(error: &io::Error) -> bool {
    use ErrorKind::{IsADirectory, NotFound, QuotaExceeded, ReadOnlyFilesystem, StorageFull};
    !matches!(
        error.kind(),
        IsADirectory | NotFound | QuotaExceeded | ReadOnlyFilesystem | StorageFull
    )
}

/// The change that puts a path back as it is now.
fn undoing(path: &Path) -> io::Result<Change> {
    let mut old = match File::open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Change::Remove),
        old => old?,
    };
    let mut copy = temporary(folder_of(path))?;
    io::copy(&mut old, copy.as_file_mut())?;
    let _ = old.metadata().and_then(|old| copy.as_file().set_modified(old.modified()?));
    Ok(Change::Write(copy))
}

/// The error of a file that cannot be replaced, when those in `stuck` could not be put back.
fn held<'a>(path: &'a Path, stuck: &'a [&Path]) -> impl FnOnce(io::Error) -> Error + 'a {
    move |error| {
        let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
        let close = match may_pass(&error) {
            true => format!("close {} if Excel or another program has it open; ", name(path)),
            false => String::new(),
        };
        let state = match stuck.iter().map(|path| name(path)).collect::<Vec<_>>().join(", ") {
            names if names.is_empty() => "no file was replaced".into(),
            names => format!("{names} could not be put back, so do not use this folder as it is"),
        };
        let explained = format!("{error}\n  help: {close}{state}");
        Error::writing(path)(io::Error::new(error.kind(), explained))
    }
}

/// Replaces one file.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let mut replacement = Replacement::default();
    replacement.stage(path, bytes)?;
    replacement.commit()
}

/// Replaces one file with a value as compact JSON.
pub(crate) fn replace_json(path: &Path, value: &impl serde::Serialize) -> Result<(), Error> {
    let mut replacement = Replacement::default();
    replacement.stage_json(path, value)?;
    replacement.commit()
}

/// Removes a file, if it is there.
pub fn remove(path: &Path) -> Result<(), Error> {
    Change::Remove.make(path).map_err(Error::writing(path))
}

/// Waits until a file's content is on the disk, so that a crash cannot leave its name on an empty one.
pub(crate) fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        // Some network file systems cannot, and results must still be written there.
        Err(error) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => {
            Ok(())
        }
        other => other,
    }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Finds out before the work, and not after it, that a folder stands where a file must go.
pub(crate) fn refuse_folder(path: &Path) -> Result<(), Error> {
    match path.is_dir() {
        true => Err(Error::writing(path)(ErrorKind::IsADirectory.into())),
        false => Ok(()),
    }
}

/// Finds out before the work, and not after it, that a folder takes no files or cannot be made.
pub fn refuse_unwritable(folder: &Path) -> Result<(), Error> {
    let nearest = folder.ancestors().find(|above| above.symlink_metadata().is_ok());
    temporary(nearest.unwrap_or(Path::new("."))).map(drop).map_err(|error| {
        // The message of `error` names the temporary file.
        Error::writing(folder)(error.kind().into())
    })
}

/// A new file, locked for as long as its writer lives, which tells it from a stray.
fn temporary(folder: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(PREFIX).suffix(SUFFIX);
    loop {
        // An ordinary file, since it becomes a result: neither private nor marked as temporary.
        let file = builder.make_in(folder, |path| File::create_new(path))?;
        // Where the file system has no locks, nothing is taken for a stray either.
        if file.as_file().lock().is_err() || file.path().exists() {
            return Ok(file);
        }
    }
}

/// Removes the temporary files of writers that were killed. One that cannot go does no harm.
pub(crate) fn remove_strays(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        if name.to_str().is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX))
            && let Ok(file) = File::options().write(true).open(entry.path())
            && file.try_lock().is_ok()
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stray_goes_while_a_living_writer_keeps_its_file() {
        let folder = tempfile::tempdir().unwrap();
        let [stray, other, result] =
            [".sprung-dead.tmp", "notes.tmp", "result"].map(|name| folder.path().join(name));
        fs::write(&stray, "half").unwrap();
        fs::write(&other, "the user's").unwrap();
        let mut replacement = Replacement::default();
        replacement.stage(&result, b"whole").unwrap();
        remove_strays(folder.path());
        replacement.commit().unwrap();
        assert!(!stray.exists() && other.exists());
        assert_eq!(fs::read(result).unwrap(), b"whole");
    }
}
