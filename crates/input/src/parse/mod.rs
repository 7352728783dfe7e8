//! The one layer through which users' files are read: text encodings, YAML, numbers with units, and CSV.
//!
//! ```
//! use sprung_input::parse::parse_quantity;
//! use sprung_input::units::Dimension;
//!
//! assert_eq!(parse_quantity("0.024 in", Dimension::Length), Ok(0.6096));
//! assert!(parse_quantity("1,250", Dimension::Force).is_err());
//! ```

pub mod attachments;
mod csv;
mod number;
mod peer;
mod problem;
mod text;
mod with_unit;
mod workbook;
mod yaml;

pub use self::csv::{Column, Guide, LIMIT_BYTES as TABLE_LIMIT_BYTES, Named, Shaft, Table, listed};
pub use peer::{Motion, parse_peer};
pub use problem::{InputError, Problem, Refusal, closest, fold};
pub use text::{decode, read_bytes, read_text};
pub(crate) use with_unit::number_and_unit;
pub use with_unit::{expression_in, parse_difference, parse_quantity, unit_of};
pub use workbook::decode_table;
pub use yaml::{Entry, Node, Value, YAML_LIMIT_BYTES, parse_saved_yaml, parse_yaml};
