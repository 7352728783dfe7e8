//! A disc spring as an axisymmetric solid, in large deflection.
//!
//! A [`Disc`] lies on rings or between plates, as its [`Seat`] says. A [`Stack`] is any number of
//! discs between plates, in contact with each other.

mod body;
mod edge;
mod element;
mod face;
mod geometry;
mod mesh;
mod model;
mod outline;
mod seating;
mod section;
mod shell;
mod single;
mod stack;
mod stress;
#[cfg(test)]
mod tests;
mod trail;
mod travel;
mod yielding;

pub use geometry::{Geometry, Seat};
#[doc(hidden)]
pub use shell::ShellDisc;
pub use single::Disc;
pub(crate) use stack::layers;
pub use stack::{Group, Member, Stack};
pub use stress::Stresses;
