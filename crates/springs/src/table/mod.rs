//! Named values and tables in base units, ready for any output format.

mod cell;
mod csv;
mod rows;

pub use self::csv::{CsvStyle, CsvWriter, UTF8_MARK};
pub use cell::{Cell, Figure, Figures, json_number};
pub use rows::{Column, Role, Table};
