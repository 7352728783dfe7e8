//! The nonlinear solver that every spring model shares.
//!
//! A model has unknowns `u` and one *control*: the travel of a plate, or a load factor. The solver
//! finds `residual(u, control) = 0`, where the residual is internal minus external force. To write one:
//!
//! 1. Give each degree of freedom a [`Constraint`] and build a [`Numbering`], with nodes in
//!    [`reverse_cuthill_mckee`] order unless the mesh is a strip numbered across its width.
//!    A moving plate is one more degree of freedom, [`Dof::CONTROL`].
//! 2. Build a [`System`] from the elements' lists of [`Dof`].
//! 3. Implement [`Model`]. It keeps two states: the *committed* one, which is the last
//!    equilibrium, and the *present* one, which Newton's method moves.
//! 4. Wrap both in a [`Path`], and forward [`Press`](crate::Press) to it.
//!
//! With a plate as the control, [`System::add`] gathers the reaction and every derivative. With a
//! load factor, add dead loads by [`System::add_load`]; the "deflection" of a point is then the load
//! factor, and its force means nothing.
//!
//! [`Path::advance_along`] follows the path by arc length instead, and names each [`Event`] on it.

mod arc;
mod block;
mod matrix;
mod model;
mod newton;
mod numbering;
mod ordering;
mod path;
mod reuse;
mod settings;
mod skyline;
mod sparse;
mod system;
#[cfg(test)]
mod tests;
mod vector;

pub(crate) use arc::{Arc, Event};
pub(crate) use matrix::{BlockMatrix, HalfSolve};
pub(crate) use model::{Correction, Model};
pub(crate) use numbering::{Constraint, Dof, Numbering};
pub(crate) use ordering::{bisection, dissection, frontal, least_degree, reverse_cuthill_mckee};
pub(crate) use path::Path;
pub(crate) use settings::{Reuse, Settings};
pub(crate) use system::{Profile, System};
pub(crate) use vector::{dot, subtract};
