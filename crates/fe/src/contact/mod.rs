//! Unilateral contact with Coulomb friction.
//!
//! A model offers *sites*, points of its surface as functions of `N` degrees of freedom: a shell's
//! faces at each node, or the top and bottom of a round wire. A *contact* is a one-sided spring on
//! a weighted sum of sites, and is closed or open. [`Contacts`] may lie between any two bodies.
//! [`Plates`] is the quick case of two flat rigid plates. A model calls `assemble`, `amend`,
//! `apply`, `commit` and `restore` of either from the [`Model`](crate::solver::Model) methods of
//! those names.
//!
//! Which contacts are closed is decided on the linearised problem, not on the gaps that a large
//! Newton correction happens to leave. At convergence the two agree. Three methods decide it:
//!
//! - [`rank_one`] updates the factors for one contact at a time, and serves when few change.
//! - [`condensed`] first tries the changes on a small dense matrix, for a contact that rolls.
//! - [`conjugate_gradient`] leaves the factors alone, and serves when hundreds change.

mod active_set;
mod condensed;
mod conjugate_gradient;
mod friction;
mod general;
mod plates;
mod rank_one;
mod site;
mod state;

pub(crate) use friction::Friction;
pub(crate) use general::{Contact, Contacts};
pub(crate) use plates::{PlateContact, Plates};
pub(crate) use site::Site;
