//! A spring whose metal yields.

#[cfg(test)]
mod tests;

use crate::failure::require;
use crate::press::{Sealed, Yields};
use crate::{Failure, Field, Flow, Point, Press};

/// The first step of a release, as a share of the travel. It finds the elastic rate.
const PROBE: f64 = 0.01;
/// The longest step of a release, likewise.
const LONGEST: f64 = 0.4;
/// A release is solved until the plates are within this share of the travel from leaving the part,
/// and is linear from there: without any load, nothing holds a part between plates.
const LAST_TOUCH: f64 = 5e-4;
/// Each step of a release takes at least half of what is left, so this many mean a stall.
const MOST_STEPS: usize = 100;

/// A [`Disc`](crate::disc::Disc), [`Wave`](crate::wave::Wave) or
/// [`Surface`](crate::surface::Surface) whose metal yields, by von Mises with isotropic hardening.
///
/// It remembers how far it has been pressed. A smaller deflection after a larger one lies on the
/// unloading curve, and carries no force once it is less than the set. A disc needs elements
/// through its thickness to follow the yielding: give it a refinement of 2 or more.
///
/// ```
/// use sprung_fe::disc::{Disc, Geometry};
/// use sprung_fe::{Elastic, Flow, Plastic, Press, Refinement};
///
/// let steel = Elastic { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };
/// let disc = Disc::new(&Geometry::new(40.0, 20.4, 2.25, 3.15), steel, Refinement(2))?;
/// let mut disc = Plastic::new(disc, &Flow::linear(1400.0, 5000.0)?)?;
///
/// // CalculiX gives 7618 N when flat, and a set of 0.049 mm.
/// assert!((disc.to_deflection(0.9)?.force / 7618.0 - 1.0).abs() < 0.02);
/// assert!((disc.release()? - 0.049).abs() < 0.005);
/// # Ok::<(), sprung_fe::Failure>(())
/// ```
#[derive(Debug, Clone)]
pub struct Plastic<P> {
    part: P,
    /// The part's last equilibrium.
    at: Point,
    /// Whether it came there by unloading, so that its rate is the elastic one.
    unloading: bool,
    /// The deflection at which the plates left it, until it is pressed further than before.
    set: f64,
    furthest: f64,
}

impl<P: Yields> Plastic<P> {
    /// Lets the metal of a part yield. The part must not have been pressed.
    pub fn new(mut part: P, flow: &Flow) -> Result<Self, Failure> {
        require(
            part.point().deflection == 0.0,
            "only a part that has not been pressed can be made to yield",
        )?;
        part.start_yielding(flow);
        Ok(Self { part, at: Point::default(), unloading: false, set: 0.0, furthest: 0.0 })
    }

    /// Changes the strength of its metal from here on, as heat does. Its plastic strains stay.
    #[doc(hidden)]
    pub fn set_flow(&mut self, flow: &Flow) {
        self.part.set_flow(flow);
    }

    /// The part, for its stresses. They are true ones, with any residual stress.
    pub fn part(&self) -> &P {
        &self.part
    }

    /// The greatest equivalent plastic strain anywhere in it.
    pub fn plastic_strain(&self) -> f64 {
        self.part.plastic_strain()
    }

    /// Takes the load off, and returns the free height that it has lost since it was new.
    pub fn release(&mut self) -> Result<f64, Failure> {
        self.to_deflection(0.0)?;
        Ok(self.set)
    }

    fn reach(&mut self, point: Point) -> Point {
        if point.deflection != self.at.deflection {
            self.unloading = point.deflection < self.at.deflection;
        }
        if point.deflection > self.furthest {
            (self.furthest, self.set) = (point.deflection, 0.0);
        }
        self.at = point;
        point
    }

    /// Steps back toward a deflection without ever passing the one at which the force ends.
    fn unload(&mut self, deflection: f64) -> Result<Point, Failure> {
        let travel = self.part.travel();
        for _ in 0..MOST_STEPS {
            let Point { deflection: here, force, tangent_rate, .. } = self.at;
            // How far the tangent says that the force lasts.
            let left = if tangent_rate > 0.0 { force / tangent_rate } else { f64::INFINITY };
            if self.unloading && left.abs() < LAST_TOUCH * travel {
                self.set = (here - left).max(0.0);
                let force = tangent_rate * (deflection - self.set).max(0.0);
                return Ok(Point { deflection, force, ..self.at });
            }
            if here == deflection {
                return Ok(self.at);
            }
            // The further it reaches, the more the curve may bend away from the tangent.
            let trust = 1.0 - (3.0 * left.abs() / travel).clamp(0.02, 0.5);
            let longest = travel * if self.unloading { LONGEST } else { PROBE };
            let step = if left < -LONGEST * travel { longest } else { (trust * left).min(longest) };
            let point = self.part.to_deflection((here - step).max(deflection))?;
            self.reach(point);
            self.unloading = true;
        }
        Err(Failure::Stalled { deflection: self.at.deflection, force: self.at.force })
    }
}

impl<P> Sealed for Plastic<P> {}

impl<P: Yields> Press for Plastic<P> {
    fn to_deflection(&mut self, deflection: f64) -> Result<Point, Failure> {
        if (0.0..self.at.deflection).contains(&deflection) && self.plastic_strain() > 0.0 {
            return self.unload(deflection);
        }
        let point = self.part.to_deflection(deflection)?;
        Ok(self.reach(point))
    }

    /// If it carries more already, it is released and pressed again.
    fn to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure> {
        if (0.0..self.at.force).contains(&force) && self.plastic_strain() > 0.0 {
            let set = self.release()?;
            if force <= self.at.force {
                return self.unload(set + force / self.at.tangent_rate);
            }
        }
        // A force that is out of reach leaves the part at the limit.
        let reached = self.part.to_force(force, limit);
        self.reach(*reached.as_ref().unwrap_or(&self.part.point()));
        reached
    }

    /// The last of its results is `plastic_strain`, which is 0 outside the yielded zone.
    fn field(&self) -> Field {
        self.part.field()
    }
}
