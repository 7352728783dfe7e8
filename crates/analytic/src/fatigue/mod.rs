//! Fatigue life and safety from plain stresses, whichever model gave them.

mod coil;
mod disc;
#[doc(hidden)]
pub mod stack;
mod stress;
mod wave;

pub use coil::CoilFatigue;
pub use disc::DiscLines;
#[doc(hidden)]
pub use stress::safety;
pub use stress::{SAFETY_CAP, STATIC_CYCLES, StressRange};
pub use wave::WaveFatigue;
