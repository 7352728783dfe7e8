//! The lowest natural frequency of a closed washer, as that of a thin ring.

use std::f64::consts::TAU;

use super::geometry::Geometry;
use crate::Elasticity;

/// Tonnes per cubic millimetre in one kg/m3.
const DENSITY_UNIT: f64 = 1e-12;

impl Geometry {
    /// In Hz, for a closed ring of flat strip and a density in kg/m3. It is the lowest of three modes: the spans between
    /// crests and troughs swing against each other, the ring goes oval as it slides on its plates, or it cones about the edge that bears on them.
    #[doc(hidden)]
    pub fn lowest_frequency(&self, elasticity: Elasticity, density: f64) -> f64 {
        let (radius, waves) = (self.mean_diameter() / 2.0, self.waves);
        let (width, thickness) = (self.width(), self.thickness());
        let flatwise = elasticity.youngs_modulus * self.second_moment();
        let edgewise = flatwise * (width / thickness).powi(2);
        let torsion = elasticity.shear_modulus() * self.torsion_constant();
        let spans = (waves * (waves * waves - 1.0)).powi(2) / (waves * waves + flatwise / torsion)
            * flatwise;
        // Where the strip slopes, a moment about the spring's axis partly twists it.
        let slope = 0.5 * self.travel() * waves / radius;
        let level = 1.0 / (1.0 + slope * slope).sqrt();
        let oval = 7.2 / (level / edgewise + (1.0 - level) / torsion);
        let cone = 3.0 * flatwise * (radius / width).powi(2);
        (spans.min(oval).min(cone) / (density * DENSITY_UNIT * width * thickness)).sqrt()
            / (TAU * radius * radius)
    }
}
