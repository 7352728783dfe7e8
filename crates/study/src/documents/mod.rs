//! Results on their way out, and back in.

pub(crate) mod contrast;
mod design_file;
mod json;
mod load_results;
mod specification;

pub use design_file::{DesignFiles, design_files};
pub(crate) use json::nested;
pub use load_results::holds_results;
pub use specification::{RateTest, Specification, specification};
