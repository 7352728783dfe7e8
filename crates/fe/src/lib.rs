//! Large-deflection finite elements with contact, for springs. Units are mm, N and MPa.

pub mod benchmarks;
mod failure;
mod field;
mod press;
mod solver;

pub use failure::Failure;
pub use field::{CellKind, Field, QuadMesh};
pub use press::{Elastic, Point, Press, Refinement};
