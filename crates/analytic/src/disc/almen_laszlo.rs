//! The force and the stresses of one disc.

use super::geometry::Geometry;
use crate::Elasticity;
use crate::fatigue::StressRange;
use crate::impossible::{Impossible, below, computable, not_negative};
use crate::numeric::{SLACK, rising_root};
use std::f64::consts::PI;

/// Nominal hoop stresses in MPa, tension positive.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stresses {
    /// On the upper face, above the point that the section turns about.
    pub om: f64,
    /// Upper inner corner.
    pub i: f64,
    /// Lower inner corner.
    pub ii: f64,
    /// Lower outer corner.
    pub iii: f64,
    /// Upper outer corner.
    pub iv: f64,
}

impl Stresses {
    /// The greater of II and III, where fatigue cracks start.
    pub fn governing(&self) -> f64 {
        self.ii.max(self.iii)
    }
}

/// One disc without friction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Disc {
    pub(super) geometry: Geometry,
    /// Coefficients of s, s^2 and s^3 in the force.
    cubic: [f64; 3],
    /// Coefficients of s and s^2 in the stress at OM, I, II, III and IV.
    stress: [[f64; 2]; 5],
}

impl Disc {
    /// Checks the dimensions and works out the constants.
    pub fn new(geometry: Geometry, elasticity: Elasticity) -> Result<Self, Impossible> {
        geometry.check()?;
        elasticity.check()?;
        let d = geometry.outer_diameter / geometry.inner_diameter;
        let l = libm::log(d);
        // coth(L/2) - 2/L loses its digits for a narrow ring, where its series takes over.
        let langevin =
            if l < 0.01 { l / 6.0 - l.powi(3) / 360.0 } else { (d + 1.0) / (d - 1.0) - 2.0 / l };
        let k1 = ((d - 1.0) / d).powi(2) / (PI * langevin);
        let k2 = 6.0 / PI * ((d - 1.0) / l - 1.0) / l;
        let k3 = 3.0 / PI * (d - 1.0) / l;
        let k4 = geometry.flats_factor();
        let (t, h0) = (geometry.actual_thickness(), geometry.flat_deflection());
        let Elasticity { youngs_modulus: e, poisson_ratio: nu } = elasticity;
        let a = 4.0 * e / ((1.0 - nu * nu) * k1 * geometry.outer_diameter.powi(2));

        let membrane = a * t * k4.powi(4);
        let cubic =
            [membrane * h0 * h0 + a * t.powi(3) * k4 * k4, -1.5 * membrane * h0, 0.5 * membrane];
        computable("thickness", cubic[0] * cubic[2])?;
        // Each stress is -c (m u + n), with c = A t K4 s and u = K4 (h0 - s/2) / t.
        let point = |m: f64, n: f64| [-a * k4 * (m * k4 * h0 + n * t), a * k4 * k4 * m / 2.0];
        let outer = (k2 - 2.0 * k3) / d;
        let stress = [
            point(0.0, 3.0 / PI),
            point(k2, k3),
            point(k2, -k3),
            point(outer, -k3 / d),
            point(outer, k3 / d),
        ];
        Ok(Self { geometry, cubic, stress })
    }

    /// Its dimensions.
    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    /// Force at a deflection, N.
    pub fn force(&self, deflection: f64) -> f64 {
        let [linear, square, cube] = self.cubic;
        deflection * (linear + deflection * (square + deflection * cube))
    }

    /// Slope of the force at a deflection, N/mm.
    pub fn tangent_rate(&self, deflection: f64) -> f64 {
        let [linear, square, cube] = self.cubic;
        linear + deflection * (2.0 * square + deflection * 3.0 * cube)
    }

    /// Energy stored from the free state, N mm.
    pub fn energy(&self, deflection: f64) -> f64 {
        let [linear, square, cube] = self.cubic;
        deflection
            * deflection
            * (linear / 2.0 + deflection * (square / 3.0 + deflection * cube / 4.0))
    }

    /// The five nominal stresses at a deflection.
    pub fn stresses(&self, deflection: f64) -> Stresses {
        let [om, i, ii, iii, iv] =
            self.stress.map(|[linear, square]| deflection * (linear + deflection * square));
        Stresses { om, i, ii, iii, iv }
    }

    /// The extremes of stress at II and at III between two deflections.
    /// Either can turn round within the stroke, so the ends alone would understate the range.
    pub fn stress_ranges(&self, from: f64, to: f64) -> [StressRange; 2] {
        [self.stress[2], self.stress[3]].map(|[linear, square]| {
            let turn = (-linear / (2.0 * square)).max(from.min(to)).min(from.max(to));
            let [first, second, third] = [from, to, turn].map(|s| s * (linear + s * square));
            StressRange { lower: first.min(second).min(third), upper: first.max(second).max(third) }
        })
    }

    /// The deflection of the force's peak, if it has one before flat.
    pub fn peak_deflection(&self) -> Option<f64> {
        let flat = self.geometry.flat_deflection();
        let slope = self.tangent_rate(flat);
        (slope < 0.0).then(|| flat - (-slope / (3.0 * self.cubic[2])).sqrt())
    }

    /// The least deflection that carries `force`, up to flat.
    pub fn deflection_at(&self, force: f64) -> Result<f64, Impossible> {
        not_negative("force", force)?;
        let top = self.peak_deflection().unwrap_or(self.geometry.flat_deflection());
        below(
            force,
            self.force(top) * SLACK,
            "force",
            "is more than the disc carries before it is flat",
            "lower the force, thicken the disc or nest discs with parallel",
        )?;
        Ok(rising_root(|deflection| self.force(deflection) - force, 0.0, top))
    }
}
