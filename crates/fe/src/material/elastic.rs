//! Elastic constants.

use crate::Failure;
use crate::failure::require;

/// An isotropic linear-elastic material.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Elastic {
    /// Young's modulus in MPa.
    pub youngs_modulus: f64,
    /// Poisson's ratio.
    pub poisson_ratio: f64,
}

impl Elastic {
    pub(crate) fn check_modulus(self) -> Result<(), Failure> {
        let modulus = self.youngs_modulus;
        require(modulus > 0.0 && modulus.is_finite(), "Young's modulus must be positive")
    }

    /// Shells and beams, unlike a solid, can be incompressible.
    pub(crate) fn check_poisson_ratio(self) -> Result<(), Failure> {
        let ratio = self.poisson_ratio;
        require(ratio > -1.0 && ratio <= 0.5, "Poisson's ratio must be above -1 and at most 0.5")
    }
}
