//! CSV tables as spreadsheets, test machines and people write them.

mod cells;
mod column;
mod find;
mod guide;
mod header;
mod heading;
mod layout;
mod place;
mod rows;
mod table;
mod units;
mod wording;

pub use column::Column;
pub use guide::{Guide, Named};
pub use table::{Table, listed};
pub use units::Shaft;

use super::text::{plain, too_large};
use super::{InputError, Problem};

/// The largest CSV file that is read.
pub const LIMIT_BYTES: u64 = 64 << 20;
const LINE_LIMIT_BYTES: usize = 64 << 10;

impl Table {
    /// Reads the wanted columns from text. `file` is the name that problems carry.
    pub fn parse(file: &str, text: &str, columns: &[Column]) -> Result<Self, InputError> {
        Self::parse_guided(file, text, columns, Guide::default())
    }

    /// As [`Table::parse`], with what the user says of the columns.
    pub fn parse_guided(
        file: &str,
        text: &str,
        columns: &[Column],
        guide: Guide,
    ) -> Result<Self, InputError> {
        if text.len() as u64 > LIMIT_BYTES {
            return Err(Problem::refused(file, too_large(LIMIT_BYTES)).into());
        }
        let text = &plain(text);
        if let Some(index) = text.lines().position(|line| line.len() > LINE_LIMIT_BYTES) {
            let problem = Problem::new(file, "the line is longer than the limit of 64 KiB");
            return Err(problem.line(index + 1).suggest("put each point on its own line").into());
        }
        let layout = find::layout(file, text, columns, guide)?;
        let table = cells::read(file, text, &layout)?;
        let is_numbered = guide.named.iter().any(|named| named.position().is_some());
        if layout.headerless && !is_numbered && !table.order_is_evident() {
            return Err(find::no_header(file, columns, guide).line(table.lines[0]).into());
        }
        Ok(table)
    }
}
