//! How a study key is declared. The reader and the JSON Schema both work from these tables.

mod bare_numbers;
mod cursor;
mod edition;
mod header;
mod key;
mod ranges;
mod tables;

pub use cursor::{Field, Reader, Section, fold_key};
pub use edition::{Rules, Source};
pub use header::Header;
pub use key::{Key, Kind};
pub use ranges::{InputReader, Lattice, range_keys};
pub use tables::{COLUMN, COLUMNS, Sheet};
