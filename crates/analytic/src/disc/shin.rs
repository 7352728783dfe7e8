//! Shin, Lee and Oh's correction for the changing lever arm, with Coulomb friction at the edges.

use super::almen_laszlo::Disc;
use crate::curve::integral;
use crate::friction::{Band, Friction};
use crate::impossible::{Impossible, not_negative};

/// One disc whose load acts on the true diagonal of its section, from free to twice the cone height.
///
/// With the diagonal at an angle `psi = beta' - phi`, the published equation is a frictionless force
/// `F cos(beta') / cos(psi)` with a friction factor `mu |tan(psi)|`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shin {
    disc: Disc,
    slant: f64,
    /// Cosine and sine of the angle between the section's diagonal and its faces.
    diagonal: (f64, f64),
    free_cosine: f64,
    edge: f64,
    other_factors: f64,
}

impl Shin {
    /// `friction.edge` is a Coulomb coefficient; `surface` and `guide` add Schnorr's factors for `parallel` nested discs.
    pub fn new(disc: Disc, friction: Friction, parallel: u32) -> Result<Self, Impossible> {
        let geometry = disc.geometry;
        let slant = libm::hypot(geometry.radial_width(), geometry.flat_deflection());
        let length = libm::hypot(slant, geometry.actual_thickness());
        let diagonal = (slant / length, geometry.actual_thickness() / length);
        not_negative("friction.edge", friction.edge)?;
        let other_factors = Friction { edge: 0.0, ..friction }.factor(f64::from(parallel))?;
        let mut shin =
            Self { disc, slant, diagonal, free_cosine: 1.0, edge: friction.edge, other_factors };
        let (cosine, sine) = shin.direction(0.0);
        shin.free_cosine = cosine;
        // The diagonal is steepest in the free state.
        Friction { edge: friction.edge * (sine / cosine).abs(), ..friction }
            .factor(f64::from(parallel))?;
        Ok(shin)
    }

    /// Cosine and sine of the diagonal's slope. It is held beyond the model's range.
    fn direction(&self, deflection: f64) -> (f64, f64) {
        let height = self.disc.geometry.flat_deflection();
        let sine = (height - deflection.clamp(0.0, 2.0 * height)) / self.slant;
        let cosine = (1.0 - sine * sine).sqrt();
        let (along, across) = self.diagonal;
        (along * cosine - across * sine, across * cosine + along * sine)
    }

    /// Force of one disc without friction, N.
    pub fn force(&self, deflection: f64) -> f64 {
        self.disc.force(deflection) * self.free_cosine / self.direction(deflection).0
    }

    /// Slope of [`Self::force`], N/mm.
    pub fn tangent_rate(&self, deflection: f64) -> f64 {
        let (cosine, sine) = self.direction(deflection);
        let rise = self.disc.geometry.flat_deflection() - deflection;
        let turning = 1.0 / (self.slant * self.slant - rise * rise).max(f64::MIN_POSITIVE).sqrt();
        (self.disc.tangent_rate(deflection) - self.disc.force(deflection) * turning * sine / cosine)
            * self.free_cosine
            / cosine
    }

    /// Work of [`Self::force`] from the free state, N mm.
    pub fn energy(&self, deflection: f64) -> f64 {
        integral(|deflection| self.force(deflection), 0.0, deflection)
    }

    /// The whole friction factor at a deflection. The edges' part vanishes near `h0 + t`, where they stop sliding.
    #[doc(hidden)]
    pub fn friction_factor(&self, deflection: f64) -> f64 {
        let (cosine, sine) = self.direction(deflection);
        self.edge * (sine / cosine).abs() + self.other_factors
    }

    /// Force of one disc on loading and unloading, N.
    pub fn band(&self, deflection: f64) -> Band {
        Band::around(self.force(deflection), self.friction_factor(deflection))
    }
}
