//! The parts of a spring whose metal can yield.

use sprung_analytic::disc::forming::{Forming, Workable, forming};
use sprung_analytic::disc::{Disc, Geometry};
use sprung_fe::Flow;

use super::shape::Shape;
use crate::design::Properties;
use crate::springs::{Case, Rejection};

/// A part is formed at most this many times its travel taller than drawn.
pub(super) const MOST_TALLER: f64 = 1.5;
/// Spring tempers stretch by little more than this before they crack, and the law ends here too.
pub const MOST_STRAIN: f64 = 0.05;
/// The quick estimate takes a straight line through the flow curve at these plastic strains.
const USUAL_STRAINS: [f64; 2] = [0.002, 0.02];

/// How far a maker presses a part.
#[derive(Debug, Clone, Copy)]
pub enum Depth {
    /// From the drawn free height.
    Deflection(f64),
    /// With this force, or flat if that comes first.
    Force(f64),
    /// Each part to its own solid height.
    Flat,
}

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

    /// The preset of one part, for that of a whole spring of this `travel`: the same share of its own.
    pub(super) fn share_of(&self, depth: Depth, travel: f64) -> Result<Depth, Rejection> {
        Ok(match depth {
            Depth::Deflection(whole) => Depth::Deflection(whole / travel * self.shape.flat(0.0)?),
            Depth::Force(whole) => Depth::Force(whole / self.parallel),
            Depth::Flat => Depth::Flat,
        })
    }

    /// The quick estimate of presetting one part, if it is a disc.
    pub(super) fn forming(&self, case: Case, flow: &Flow, depth: Depth) -> Option<Forming> {
        let Shape::Disc(shape) = self.shape else { return None };
        let cone = shape.free_height - shape.thickness;
        let mut disc = Geometry::from_cone_height(
            shape.outer_diameter,
            shape.inner_diameter,
            shape.thickness,
            cone,
        );
        disc.reduced_thickness = shape.reduced_thickness;
        let (elasticity, flat) = (case.material.elasticity, disc.flat_deflection());
        let depth = match depth {
            Depth::Deflection(depth) => depth,
            Depth::Force(force) => Disc::new(disc, elasticity)
                .ok()?
                .deflection_at(force)
                .map_or(flat, |at| at.min(flat)),
            Depth::Flat => flat,
        };
        let [near, far] = USUAL_STRAINS.map(|strain| flow.stress(strain));
        let hardening_modulus = (far - near) / (USUAL_STRAINS[1] - USUAL_STRAINS[0]);
        let metal = Workable {
            youngs_modulus: elasticity.youngs_modulus,
            yield_strength: near - hardening_modulus * USUAL_STRAINS[0],
            hardening_modulus,
            most_strain: MOST_STRAIN,
            most_taller: MOST_TALLER,
        };
        Some(forming(&disc, metal, depth))
    }

    pub fn single(shape: Shape<'a>) -> Self {
        Self { shape, series: 1.0, parallel: 1.0, is_standard: false }
    }
}
