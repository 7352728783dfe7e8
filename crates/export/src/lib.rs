//! The files that people open: report, sheet, workbook, STEP and DXF. It knows no arguments or terminals.
//!
//! It serves the `sprung` command, and has no stable API. From Rust, use `sprung_study`.

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

#[doc(hidden)]
pub mod text;

#[doc(hidden)]
pub mod report;

#[doc(hidden)]
pub mod formats;
