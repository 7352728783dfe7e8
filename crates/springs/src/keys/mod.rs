//! How a study key is declared. The reader and the JSON Schema both work from these tables.

mod bare_numbers;
mod cursor;
mod edition;
mod header;
mod key;
mod names;
mod numbers;
mod ranges;
mod settings;
mod tables;

pub use cursor::{Field, Reader, Section};
pub use edition::{Rules, Source};
pub use header::Header;
pub use key::{Key, Kind, fold_key};
pub use names::{Names, circular};
pub use ranges::{InputReader, Lattice, range_keys};
pub use settings::{SET, Setting, unknown_parameter};
pub use tables::{COLUMN, COLUMNS, Sheet};
