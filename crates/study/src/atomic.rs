//! Replaces files so that a reader, or a crash, sees the old content or the new and nothing between.

use std::io::Write;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::Error;

/// Files that replace their predecessors together, once all of them are written.
#[derive(Default)]
pub struct Replacement {
    staged: Vec<(NamedTempFile, PathBuf)>,
}

impl Replacement {
    /// Writes `bytes` beside `path`, making its folder if need be.
    pub fn stage(&mut self, path: &Path, bytes: &[u8]) -> Result<(), Error> {
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder).map_err(Error::writing(folder))?;
        if path.is_dir() {
            return Err(Error::writing(path)(std::io::ErrorKind::IsADirectory.into()));
        }
        let mut builder = tempfile::Builder::new();
        builder.prefix(".sprung-");
        // A temporary file is private by default; a result should follow the umask.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.tempfile_in(folder).map_err(Error::writing(path))?;
        file.write_all(bytes).map_err(Error::writing(path))?;
        self.staged.push((file, path.into()));
        Ok(())
    }

    /// Puts every staged file in place. Dropping the value instead leaves the old ones whole.
    pub fn commit(self) -> Result<(), Error> {
        for (file, path) in self.staged {
            file.persist(&path).map_err(|failure| Error::writing(&path)(failure.error))?;
        }
        Ok(())
    }
}

/// Replaces one file.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let mut replacement = Replacement::default();
    replacement.stage(path, bytes)?;
    replacement.commit()
}
