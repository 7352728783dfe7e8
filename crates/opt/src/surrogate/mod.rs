//! Local linear models of a problem, fitted to designs that are already evaluated.
//!
//! Both kinds solve the same weighted least squares. `jacobians` works in relative changes, which cost one division,
//! and serves every child. `local_model` works in logarithms, which stay true over the long steps of a descent.

pub(crate) mod jacobians;
pub(crate) mod least_squares;
pub(crate) mod local_model;
pub(crate) mod repair;
pub(crate) mod scaling;
