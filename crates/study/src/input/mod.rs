//! The one layer through which users' files are read: text encodings, YAML, numbers with units, and CSV.
//!
//! ```
//! use sprung_study::input::{Dimension, parse_quantity};
//!
//! assert_eq!(parse_quantity("0.024 in", Dimension::Length), Ok(0.6096));
//! assert!(parse_quantity("1,250", Dimension::Force).is_err());
//! ```

mod dimension;
mod number;
mod problem;
mod quantity;
mod spelling;
mod table;
mod text;
mod yaml;

pub use dimension::{Dimension, Unit, Units};
pub use problem::{InputError, Problem, Refusal, closest, fold};
pub use quantity::{parse_difference, parse_quantity};
pub use table::LIMIT_BYTES as TABLE_LIMIT_BYTES;
pub use table::{Column, Table};
pub(crate) use text::read_bytes;
pub use text::{decode, read_text};
pub use yaml::{Entry, Node, Value, YAML_LIMIT_BYTES, parse_yaml};
