//! Reads the JSON files that earlier commands saved.

use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use sprung_input::parse::{self, Problem};

use crate::error::Error;

/// The version of every file format that this release writes.
pub(crate) const FORMAT_VERSION: u64 = 1;

/// Rises whenever a model or its data changes, so that the same study may give other results.
/// Files that carry none are of revision 0.
pub(crate) const MODEL_REVISION: u64 = 1;

/// Room for ten thousand rows, or for a study that carries a large mesh.
const LIMIT_BYTES: u64 = 200 << 20;

/// Why a saved file gave no value.
pub(crate) enum Unread {
    /// It is empty, cut short or garbled, as a crash of the machine can leave it.
    Damaged(Problem),
    /// It cannot be opened, or is of a later format.
    Refused(Problem),
}

impl From<Unread> for Error {
    fn from((Unread::Damaged(problem) | Unread::Refused(problem)): Unread) -> Self {
        problem.into()
    }
}

/// Reads a saved `what`, refusing a later format by its version and not by its first new key.
pub(crate) fn read<T: DeserializeOwned>(path: &Path, what: &str) -> Result<T, Unread> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    let file = path.display().to_string();
    let refused = |refusal| Problem::refused(&file, refusal);
    let bytes = parse::read_bytes(path, LIMIT_BYTES).map_err(refused).map_err(Unread::Refused)?;
    // Decoding evens out spaces, which would alter the files that a result carries.
    let text = match String::from_utf8(bytes) {
        Ok(text) if text.starts_with('{') && !text.contains('\0') => Ok(text),
        Ok(text) => parse::decode(text.as_bytes()),
        Err(error) => parse::decode(error.as_bytes()),
    };
    let text = text.map_err(refused).map_err(Unread::Damaged)?;
    let damaged = |error: serde_json::Error| {
        let problem = Problem::new(&file, format!("is not a whole {what}: {error}"));
        Unread::Damaged(problem.line(error.line()).suggest("make it again from its study"))
    };
    let Versioned { version } = serde_json::from_str(&text).map_err(damaged)?;
    if version != FORMAT_VERSION {
        let cause = format!("this release reads version {FORMAT_VERSION}, not {version}");
        let problem = Problem::new(&file, cause).key("version");
        return Err(Unread::Refused(problem.suggest("use a newer sprung")));
    }
    serde_json::from_str(&text).map_err(damaged)
}
