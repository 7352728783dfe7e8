//! Large-deflection finite elements with contact, for springs. Units are mm, N and MPa.

mod beam;
pub mod benchmarks;
pub mod coil;
mod contact;
pub mod disc;
mod failure;
mod field;
mod modes;
mod press;
mod shell;
mod solver;
pub mod wave;

pub use failure::Failure;
pub use field::{CellKind, Field, QuadMesh};
pub use press::{Elastic, Point, Press, Refinement};
