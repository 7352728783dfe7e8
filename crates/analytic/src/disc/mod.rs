//! Disc springs by Almen and Laszlo's equations, in the form of EN 16984.

mod advice;
mod almen_laszlo;
#[doc(hidden)]
pub mod forming;
mod geometry;
mod shin;
pub(crate) mod standard;
mod tolerance;

#[doc(hidden)]
pub use advice::Duty;
pub use almen_laszlo::{Disc, Stresses};
pub use geometry::Geometry;
pub use shin::Shin;
pub use standard::StandardSize;
pub use tolerance::{Tolerance, Tolerances, guide_clearance};
