//! Sequential linear programming, which carries single designs onto the front.

pub(crate) mod descent;
pub(crate) mod linear_program;
pub(crate) mod nearby;
pub(crate) mod trust_region;
