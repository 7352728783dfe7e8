//! Large-deflection finite elements with contact, for springs. Units are mm, N and MPa.
//!
//! Every spring model is a [`Press`]: move it to a deflection or a force, and read the [`Point`].
//! A solve that does not converge gives a [`Failure`], never a number.
//!
//! ```
//! use sprung_fe::disc::{Disc, Geometry};
//! use sprung_fe::{Elastic, Press, Refinement};
//!
//! let steel = Elastic { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };
//! let mut disc = Disc::new(&Geometry::new(40.0, 20.4, 2.25, 3.15), steel, Refinement(0))?;
//!
//! // CalculiX gives 6235 N, and 1393 MPa at the lower inner corner.
//! let point = disc.to_deflection(0.675)?;
//! assert!((point.force - 6235.0).abs() < 10.0);
//! assert!((disc.stresses().ii - 1393.0).abs() < 5.0);
//! # Ok::<(), sprung_fe::Failure>(())
//! ```
//!
//! [`Plastic`] lets the metal of a disc or a shell yield.
//! [`deck`] writes the same springs for CalculiX, and the feature `files` reads and writes meshes.
//! Items hidden from this documentation serve the other `sprung` crates and are not stable.

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod beam;
#[doc(hidden)]
pub mod benchmarks;
mod cancel;
pub mod coil;
mod contact;
pub mod deck;
pub mod disc;
mod failure;
mod field;
#[cfg(feature = "files")]
pub mod files;
mod frozen;
#[doc(hidden)]
pub mod kernels;
mod lanes;
mod material;
mod modes;
mod plastic;
mod press;
mod quad_mesh;
#[doc(hidden)]
pub mod shape;
mod shell;
pub mod slotted;
mod solver;
pub mod surface;
pub mod wave;
pub mod wire;
pub mod wound;

#[doc(hidden)]
pub use cancel::cancel_on;
pub use failure::Failure;
pub use field::{CellKind, Field};
#[doc(hidden)]
pub use frozen::FrozenMesh;
pub use material::{Elastic, Flow, Material};
pub use plastic::Plastic;
pub use press::{Point, Press, Refinement};
pub use quad_mesh::{MeshError, QuadMesh};
