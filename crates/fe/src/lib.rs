//! Large-deflection finite elements with contact, for springs. Units are mm, N and MPa.

mod beam;
pub mod benchmarks;
pub mod coil;
mod contact;
pub mod disc;
mod failure;
mod field;
#[cfg(feature = "files")]
pub mod files;
mod modes;
mod press;
mod quad_mesh;
mod shell;
mod solver;
pub mod wave;

pub use failure::Failure;
pub use field::{CellKind, Field};
pub use press::{Elastic, Point, Press, Refinement};
pub use quad_mesh::{MeshError, QuadMesh};
