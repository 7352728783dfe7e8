//! A mass on a nonlinear spring with dry or viscous friction, under motion of its base.
//!
//! Displacement z is the compression from the rest position, in mm. With the base's acceleration a,
//! `m z'' + c z' + R(z) = m a`, where R lies on the law's loading branch while z grows, on its
//! unloading branch while z shrinks, and anywhere between them while the mass sticks.
//! Accelerations are in m/s2, time in s and mass in kg.

mod oscillator;
mod shock;
mod sweep;

pub use oscillator::{Failure, GRAVITY, Oscillator, Travel};
pub use shock::{Pulse, Response, Sample};
pub use sweep::{Level, Steady, Sweep, SweepPoint};
