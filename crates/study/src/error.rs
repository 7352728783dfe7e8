//! Why a command gave no result.

use std::path::{Path, PathBuf};

use sprung_input::parse::{InputError, Problem};

/// What can go wrong between a study and its results.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file is wrong, or describes an impossible spring.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The input is sound, but a solve did not converge, or the design fails within its tolerances.
    #[error("{0}")]
    Solve(String),
    /// A file could not be written.
    #[error("{}: cannot write: {source}", path.display())]
    Write {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        source: std::io::Error,
    },
    /// The work was stopped on request before it had anything to give.
    #[error("stopped before there was a result; `--resume` continues from here")]
    Interrupted,
}

impl Error {
    /// For `map_err` on a write to `path`.
    #[doc(hidden)]
    pub fn writing(path: &Path) -> impl FnOnce(std::io::Error) -> Self {
        move |source| Self::Write { path: path.into(), source }
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::Input(problem.into())
    }
}
