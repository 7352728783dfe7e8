//! Figures and sentences as people read them, shared by the terminal, the report and the exports.

pub(crate) mod callout;
pub mod design;
pub mod jobs;
pub mod number;
mod prose;
pub mod remarks;
pub mod sheet;
pub mod strip;
pub mod summary;
pub mod why;

pub(crate) use prose::words;
pub use prose::{printable, wrap};
pub use strip::Strip;
