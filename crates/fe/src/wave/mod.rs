//! Wave washers, wave springs and linear expanders, as shells between flat plates.
//!
//! ```
//! use sprung_fe::wave::{Geometry, Wave};
//! use sprung_fe::{Elastic, Press, Refinement};
//!
//! let steel = Elastic { youngs_modulus: 200_000.0, poisson_ratio: 0.3 };
//! let mut washer = Wave::new(&Geometry::new(61.0, 51.0, 0.6, 3.2, 4.0), steel, Refinement(0))?;
//! // CalculiX, with solid elements, gives 214.4 N.
//! assert!((washer.to_deflection(1.3)?.force / 214.4 - 1.0).abs() < 0.02);
//! # Ok::<(), sprung_fe::Failure>(())
//! ```

mod buckling;
mod geometry;
mod grading;
#[cfg(test)]
mod random_tests;
mod strip;
#[cfg(test)]
mod tests;
mod vibration;

use crate::press::Sealed;
use crate::shape::WaveTurn;
use crate::shell::ShellPress;
use crate::{Elastic, Failure, Field, Point, Press, Refinement};
use buckling::Buckling;
use geometry::Outline;
pub use geometry::{Form, Geometry};
use strip::Strip;
#[doc(hidden)]
pub use vibration::lowest_frequency;

/// Stresses in MPa.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stresses {
    /// The greatest tensile principal stress on either face, averaged over a quarter of the
    /// thickness around each point, and never less than `mean`.
    pub peak: f64,
    /// The tensile stress under a crest, averaged across the width. In a gap ring or an expander
    /// it is taken at the crest or trough furthest from the ends.
    pub mean: f64,
}

/// What sets the solution apart from a beam formula.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Evidence {
    /// Where the upper plate bears, as a force-weighted radius of the free part, in mm. For an
    /// expander it is the distance from one edge.
    pub crest_contact_radius: f64,
    /// The same for the lower plate.
    pub trough_contact_radius: f64,
    /// The share of the strain energy that stretches the mid-surface and does not bend it.
    pub membrane_share: f64,
}

/// One turn of a wave spring in a press. Forces are those of the whole ring.
///
/// [`Point::stable`] is that of the whole ring too, whatever share of it is solved: it is false from
/// the first twentieth of the travel in which the ring buckles.
#[derive(Clone)]
pub struct Wave {
    strip: Strip,
    pressed: ShellPress,
    buckling: Option<Buckling>,
}

impl Wave {
    /// Meshes a ring. It can be pressed from free to flat.
    pub fn new(
        geometry: &Geometry,
        material: Elastic,
        refinement: Refinement,
    ) -> Result<Self, Failure> {
        Self::of(geometry.outline(material)?, material, refinement)
    }

    /// Meshes a straight strip that begins at a trough, without friction. `length` is measured
    /// along the plates, and `waves` is a multiple of a half.
    pub fn expander(
        length: f64,
        width: f64,
        thickness: f64,
        free_height: f64,
        waves: f64,
        material: Elastic,
        refinement: Refinement,
    ) -> Result<Self, Failure> {
        let turn = WaveTurn::straight(length, width, thickness, free_height, waves);
        let outline = Outline { turn, form: Form::Gap, friction: 0.0, whole: false };
        Self::of(outline.checked(material)?, material, refinement)
    }

    fn of(outline: Outline, material: Elastic, refinement: Refinement) -> Result<Self, Failure> {
        let (strip, buckling) =
            (Strip::new(outline, refinement)?, Buckling::unless_safe(outline, material));
        Ok(Self { pressed: strip.pressed(material), strip, buckling })
    }

    fn with_buckling(&mut self, point: Point) -> Point {
        // A whole ring's tangent leaves out that its crests can roll on the plates, so its negative
        // pivots are false alarms, and only the buckling check counts.
        let stable = (point.stable || self.strip.outline.whole)
            && self.buckling.as_mut().is_none_or(|ring| ring.is_stable_to(point.deflection));
        Point { stable, ..point }
    }

    /// Assembles the present state again and again, for a benchmark.
    pub(crate) fn into_kernel(mut self) -> impl FnMut() -> f64 {
        move || self.pressed.assemble()
    }

    /// The stresses at the present deflection.
    pub fn stresses(&self) -> Stresses {
        let stresses = self.pressed.stresses();
        let mean = self.strip.crest_stress(&stresses);
        Stresses { peak: stresses.peak().max(mean), mean }
    }

    /// Where the plates bear at the present deflection, and how the energy is stored. Before the
    /// first move both radii are the mean radius.
    pub fn evidence(&self) -> Evidence {
        let mut sums = self.pressed.contact_sums(|node| self.strip.radius_of(node));
        if self.strip.turns_over() {
            sums = [(sums[0].0 + sums[1].0, sums[0].1 + sums[1].1); 2];
        }
        let [trough_contact_radius, crest_contact_radius] =
            sums.map(
                |(moment, force)| {
                    if force > 0.0 { moment / force } else { self.strip.mean_radius() }
                },
            );
        Evidence {
            crest_contact_radius,
            trough_contact_radius,
            membrane_share: self.pressed.stresses().membrane_share(),
        }
    }
}

impl Sealed for Wave {}
crate::shell::yields_as_its_shell!(Wave);

impl Press for Wave {
    fn to_deflection(&mut self, deflection: f64) -> Result<Point, Failure> {
        self.pressed.advance_to(deflection).map(|point| self.with_buckling(point))
    }

    fn to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure> {
        self.pressed.advance_to_force(force, limit).map(|point| self.with_buckling(point))
    }

    /// The whole ring, whatever share of it was solved.
    fn field(&self) -> Field {
        self.strip.unfold(&self.pressed)
    }
}
