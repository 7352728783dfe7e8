//! CSV tables as spreadsheets, test machines and people write them.

mod cases;
mod cells;
mod column;
mod find;
mod guide;
mod header;
mod heading;
mod layout;
mod limits;
mod place;
mod rows;
mod table;
mod units;
mod wording;

pub use column::Column;
pub use guide::{Guide, Named};
pub use limits::LIMIT_BYTES;
pub use table::{Table, listed};
pub use units::Shaft;

use super::InputError;
use limits::within_limits;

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
        let text = &within_limits(file, text)?;
        let layout = find::layout(file, text, columns, guide)?;
        let table = cells::read(file, text, &layout, cells::Faults::Refused)?;
        let is_numbered = guide.named.iter().any(|named| named.position().is_some());
        if layout.headerless && !is_numbered && !table.order_is_evident() {
            return Err(find::no_header(file, columns, guide).line(table.lines[0]).into());
        }
        Ok(table)
    }
}
