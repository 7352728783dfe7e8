//! Arithmetic with units: `= 0.8 * bore - 1 mm`. An expression can only compute a number from the
//! names that its caller offers.
//!
//! [`Expression::parse`] reads the text, [`Expression::check`] settles names and units, and the
//! [`Formula`] that it gives is evaluated for each design.

mod check;
mod formula;
mod syntax;
mod token;
mod unit;

pub use check::{Checked, Meaning};
pub use formula::{Formula, Undefined, tidy};
pub use syntax::{Expression, MOST_CHARACTERS, MOST_NESTING, is_name};
pub use unit::Compound;
