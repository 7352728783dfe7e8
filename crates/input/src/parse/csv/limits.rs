//! How large a table may be.

use crate::parse::text::{plain, too_large};
use crate::parse::{InputError, Problem};

/// The largest CSV file that is read.
pub const LIMIT_BYTES: u64 = 64 << 20;
const LINE_LIMIT_BYTES: usize = 64 << 10;

/// The text with plain spaces and line feeds, unless it or a line is too long.
pub(super) fn within_limits(file: &str, text: &str) -> Result<String, InputError> {
    if text.len() as u64 > LIMIT_BYTES {
        return Err(Problem::refused(file, too_large(LIMIT_BYTES)).into());
    }
    let text = plain(text);
    if let Some(index) = text.lines().position(|line| line.len() > LINE_LIMIT_BYTES) {
        let problem = Problem::new(file, "the line is longer than the limit of 64 KiB");
        return Err(problem.line(index + 1).suggest("put each point on its own line").into());
    }
    Ok(text)
}
