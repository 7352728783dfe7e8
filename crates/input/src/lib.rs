//! Reads users' files: text encodings, YAML, CSV and numbers with units. It knows no springs.
//!
//! It serves the other `sprung` crates, and has no stable API. From Rust, use `sprung_study`.

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

#[doc(hidden)]
pub mod units;

#[doc(hidden)]
pub mod parse;

#[doc(hidden)]
pub mod expression;

pub use parse::{InputError, Problem};
