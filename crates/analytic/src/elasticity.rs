//! Elastic constants, from the library or from a user.

use crate::impossible::{Impossible, positive};

/// The constants of an isotropic elastic material.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Elasticity {
    /// Young's modulus, MPa.
    pub youngs_modulus: f64,
    /// Poisson's ratio.
    pub poisson_ratio: f64,
}

impl Elasticity {
    /// `E / 2(1 + nu)`, MPa.
    pub fn shear_modulus(self) -> f64 {
        self.youngs_modulus / (2.0 * (1.0 + self.poisson_ratio))
    }

    pub(crate) fn check(self) -> Result<(), Impossible> {
        positive("youngs_modulus", self.youngs_modulus)?;
        if self.poisson_ratio > -1.0 && self.poisson_ratio <= 0.5 {
            return Ok(());
        }
        let (cause, suggestion) = ("must lie between -1 and 0.5", "use 0.3 for steel");
        Err(Impossible::new("poisson_ratio", cause, suggestion, self.poisson_ratio))
    }
}
