//! Closed-form spring models, materials and fatigue, in mm, N and MPa.
//!
//! A model is a small `Copy` value that checks its dimensions and works out its constants once.
//! Evaluating it allocates nothing; advice comes from separate `warnings` methods.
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

pub mod cam;
pub mod coil;
pub mod curve;
pub mod damper;
pub mod disc;
pub mod dynamics;
pub mod expander;
pub mod fatigue;
pub mod friction;
mod impossible;
pub mod material;
mod numeric;
pub mod published;
pub mod stack;
pub mod surge;
pub mod wave;

pub use impossible::Impossible;
pub use material::Elasticity;
