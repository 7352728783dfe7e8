//! Closed-form spring models, materials and fatigue, in mm, N and MPa.
//!
//! A model is a small `Copy` value that checks its dimensions and works out its constants once.
//! Evaluating it allocates nothing. Dimensions that cannot exist give [`Impossible`].
//!
//! ```
//! use sprung_analytic::disc::{Disc, StandardSize};
//! use sprung_analytic::material::{Material, Stock};
//!
//! let steel = Material::find("1.8159", Stock::Disc).unwrap();
//! let size = StandardSize::find("B40").unwrap();
//! let disc = Disc::new(size.geometry, steel.elasticity(20.0))?;
//! // EN 16983 lists 2622 N at three quarters of the cone height.
//! assert!((disc.force(0.75 * size.geometry.cone_height) - 2622.0).abs() < 1.0);
//! # Ok::<(), sprung_analytic::Impossible>(())
//! ```
//!
//! Items hidden from this documentation serve the other `sprung` crates and are not stable.

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

#[doc(hidden)]
pub mod advice;
pub mod cam;
pub mod coil;
#[doc(hidden)]
pub mod curve;
pub mod damper;
pub mod disc;
#[doc(hidden)]
pub mod dynamics;
mod elasticity;
pub mod expander;
pub mod fatigue;
pub mod friction;
mod impossible;
pub mod material;
mod numeric;
#[doc(hidden)]
pub mod published;
#[doc(hidden)]
pub mod relaxation;
#[doc(hidden)]
pub mod slotted;
pub mod stack;
pub mod surge;
#[cfg(test)]
mod tests;
pub mod wave;

pub use elasticity::Elasticity;
pub use impossible::Impossible;
