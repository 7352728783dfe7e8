//! The parts of a spring whose metal can yield.

use super::shape::Shape;
use crate::design::Properties;
use crate::springs::{Case, Rejection};

/// A type whose metal can yield.
pub trait Yielding {
    /// Its runs of equal parts, which stand in series.
    fn runs(&self, case: Case) -> Result<Vec<Run<'_>>, Rejection>;

    /// Whether it is a standard size, which comes preset to flat.
    fn is_standard(&self) -> bool {
        false
    }
}

/// `series` sets of `parallel` equal parts.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub shape: Shape<'a>,
    pub series: f64,
    pub parallel: f64,
    pub is_standard: bool,
}

impl<'a> Run<'a> {
    pub(super) fn metal<'c>(&self, case: Case<'c>) -> Properties<'c> {
        case.material.of_disc(self.is_standard)
    }

    pub fn single(shape: Shape<'a>) -> Self {
        Self { shape, series: 1.0, parallel: 1.0, is_standard: false }
    }
}
