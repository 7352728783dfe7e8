//! The force that a spring loses when it is held at a stress and a temperature.

mod charts;
mod readings;

pub use charts::Steel;
pub use readings::{Loss, Reading, Relaxation};
