//! Linear expanders: a straight waved strip, by Smalley's beam formulas.

use crate::advice::Advice;
use crate::impossible::{Impossible, below, computable, positive, whole};
use crate::numeric::SLACK;
use crate::wave::linear_range_warning;

/// The dimensions of an expander, mm.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// Overall length.
    pub length: f64,
    /// Width of the strip.
    pub width: f64,
    /// Thickness of the strip, which is also the solid height.
    pub thickness: f64,
    /// Waves along the length.
    pub waves: f64,
    /// Overall free height.
    pub free_height: f64,
}

impl Geometry {
    /// A strip with a whole number of waves.
    pub fn new(length: f64, width: f64, thickness: f64, free_height: f64, waves: f64) -> Self {
        Self { length, width, thickness, waves, free_height }
    }

    /// Plan area times thickness, mm3.
    pub fn volume(&self) -> f64 {
        self.length * self.width * self.thickness
    }
}

/// An expander without friction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Expander {
    geometry: Geometry,
    rate: f64,
    stress_per_force: f64,
}

impl Expander {
    /// Checks the dimensions and works out the constants.
    pub fn new(geometry: Geometry, youngs_modulus: f64) -> Result<Self, Impossible> {
        let Geometry { length: l, width: b, thickness: t, waves: n, free_height } = geometry;
        for (key, value) in
            [("length", l), ("width", b), ("thickness", t), ("youngs_modulus", youngs_modulus)]
        {
            positive(key, value)?;
        }
        below(1.0, n * SLACK, "waves", "must be at least 1", "count the crests along the strip")?;
        whole(n, "waves", "must be a whole number", "count the crests along the strip")?;
        below(
            t,
            free_height,
            "free_height",
            "must exceed the thickness, or the strip has no travel",
            "raise free_height",
        )?;
        // One wave is a simply supported beam; more hold each other's ends level.
        let (stiffening, relief) =
            if n < 1.5 { (1.0, 1.0) } else { (4.0 * n.powi(4), 2.0 * n * n) };
        let rate = 4.0 * youngs_modulus * b * t.powi(3) / l.powi(3) * stiffening;
        computable("thickness", rate)?;
        Ok(Self { geometry, rate, stress_per_force: 1.5 * l / (b * t * t * relief) })
    }

    /// Its dimensions.
    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    /// Rate, N/mm.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// Nominal bending stress under a crest at a deflection, MPa.
    pub fn stress(&self, deflection: f64) -> f64 {
        self.stress_per_force * self.rate * deflection
    }

    /// Where the design, pressed by `deflection`, leaves the range of its formula.
    #[doc(hidden)]
    pub fn warnings(&self, deflection: f64) -> Vec<Advice> {
        Vec::from_iter(linear_range_warning(
            self.geometry.free_height,
            self.geometry.thickness,
            deflection,
        ))
    }
}
