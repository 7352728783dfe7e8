//! The spring types: their keys, force curves, limits and shapes.
//!
//! It serves the other `sprung` crates, and has no stable API. From Rust, use `sprung_study`.

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

// Each module uses only those above it.
#[doc(hidden)]
pub mod table;

#[doc(hidden)]
pub mod design;

#[doc(hidden)]
pub mod keys;

#[doc(hidden)]
pub mod springs;

#[doc(hidden)]
pub mod starters;

pub use design::{Design, Fault, Limits};
