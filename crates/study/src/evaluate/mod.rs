//! One design to one row: its quantities, its scatter, its verdict and its cells.

mod assessment;
mod batch;
mod columns;
mod installation;
mod mesh_error;
mod model_error;
mod quantities;
mod scatter;
mod shape_range;
mod verdict;
mod verdicts;
mod yielding;

pub use assessment::Assessment;
pub use batch::{Batch, Listed};
pub(crate) use columns::{Layout, Part};
pub(crate) use model_error::Guard;
pub use scatter::Band;
pub(crate) use verdicts::{Judged, UNSTABLE};

pub use verdict::Verdict;
