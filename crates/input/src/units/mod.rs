//! What a number measures, and the units in which it is typed and shown.

mod dimension;
mod in_prose;
pub mod spelling;

pub use dimension::{Dimension, Scale, Unit, Units};
