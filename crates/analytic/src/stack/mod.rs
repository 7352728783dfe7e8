//! Discs in series and in parallel, over any force law for one disc.

mod equal;
mod unequal;

pub use equal::Stack;
#[doc(hidden)]
pub use unequal::{Group, MOST_GROUPS, Unequal};
