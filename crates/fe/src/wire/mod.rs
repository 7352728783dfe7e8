//! A wave spring of round wire, as beams between flat frictionless plates.
//!
//! ```
//! use sprung_fe::wire::{Geometry, Wire};
//! use sprung_fe::{Elastic, Press, Refinement};
//!
//! let steel = Elastic { youngs_modulus: 200_000.0, poisson_ratio: 0.3 };
//! let mut ring = Wire::new(&Geometry::new(1.2, 50.0, 4.0, 4.0), steel, Refinement(0))?;
//! assert!(ring.to_deflection(1.0)?.force > 0.0);
//! assert!(ring.stresses().peak >= ring.stresses().mean);
//! # Ok::<(), sprung_fe::Failure>(())
//! ```

mod geometry;
mod ring;
#[cfg(test)]
mod tests;

pub use geometry::Geometry;

use crate::failure::require;
use crate::press::{Sealed, check_travel};
use crate::solver::{Path, Settings};
use crate::wave::{Form, Stresses};
use crate::{Elastic, Failure, Field, Point, Press, Refinement};
use nalgebra::{UnitQuaternion, Vector3, Vector6};
use ring::Ring;
use std::f64::consts::{FRAC_PI_2, PI};

/// Beams in a quarter wave at level 0.
const COARSEST: usize = 8;
/// The same in a gap ring, whose contacts wander from node to node.
const COARSEST_GAP: usize = 32;

/// One turn of a round-wire wave spring in a press. Forces are those of the whole turn.
#[derive(Debug, Clone)]
pub struct Wire {
    geometry: Geometry,
    /// Beams in a quarter wave.
    steps: usize,
    path: Path<Ring>,
}

impl Wire {
    /// Meshes a ring, at a refinement of 4 at most. It can be pressed from free to flat.
    pub fn new(
        geometry: &Geometry,
        material: Elastic,
        refinement: Refinement,
    ) -> Result<Self, Failure> {
        geometry.check()?;
        require(refinement <= Refinement(4), "a wire ring's refinement is at most 4")?;
        let steps =
            if geometry.form == Form::Gap { COARSEST_GAP } else { COARSEST } << refinement.0;
        let ring = Ring::new(geometry, material, steps)?;
        let system = ring.frame.system();
        let settings = Settings {
            longest_step: 0.5 * geometry.travel(),
            tolerance: 1e-5,
            // Full corrections throughout: the plates have already settled the contact.
            free_iterations: 16,
            iterations: 16,
            force_scale: 4.0 * geometry.waves / geometry.quarters() as f64,
            ..Settings::new(0.5 * geometry.travel())
        };
        Ok(Self { geometry: *geometry, steps, path: Path::new(ring, system, settings) })
    }

    /// `peak` is the greatest tensile principal stress on the wire's surface, torsion included.
    /// `mean` is the tension along the wire under a crest: in a gap ring, at the crest or trough
    /// furthest from the ends.
    pub fn stresses(&self) -> Stresses {
        let frame = &self.path.model.frame;
        let peaks = frame.stresses::<3>(|forces| self.principal(forces));
        let tensions = frame.stresses::<2>(|forces| self.tension(forces));
        let crest = self.geometry.quarters() / 2 * 2 * self.steps;
        Stresses {
            peak: peaks.into_iter().flatten().fold(0.0, f64::max),
            mean: crest.checked_sub(1).map_or(tensions[0][0], |beam| tensions[beam][1]),
        }
    }

    /// Round wire bends sideways as easily as up and down, so tall waves in a gap ring lean over and
    /// the ring spreads. Its force then peaks, and says nothing of a ring that sits in a bore.
    fn unless_rolled(&self, reached: Result<Point, Failure>) -> Result<Point, Failure> {
        let Point { deflection, force, tangent_rate, energy, .. } = self.path.point();
        // Past the peak the slope is uneven, but the force stays well below a linear spring's.
        let softened = tangent_rate <= 0.0 || force * deflection < 0.9 * 2.0 * energy;
        if self.geometry.form == Form::Gap && softened && deflection > 0.01 * self.geometry.travel()
        {
            return Err(Failure::Model(format!(
                "the wire's waves lean over and the ring spreads before {deflection:.3} mm; lower or fewer waves would stand"
            )));
        }
        reached
    }

    fn section_modulus(&self) -> f64 {
        PI * self.geometry.wire_diameter.powi(3) / 32.0
    }

    fn tension(&self, forces: &Vector6<f64>) -> f64 {
        let kern = self.geometry.wire_diameter / 8.0;
        (forces[0] * kern + libm::hypot(forces[4], forces[5])) / self.section_modulus()
    }

    fn principal(&self, forces: &Vector6<f64>) -> f64 {
        let half = self.tension(forces) / 2.0;
        half + libm::hypot(half, forces[3] / (2.0 * self.section_modulus()))
    }
}

impl Sealed for Wire {}

impl Press for Wire {
    fn to_deflection(&mut self, deflection: f64) -> Result<Point, Failure> {
        check_travel(deflection, self.geometry.travel())?;
        let reached = self.path.advance_to(if deflection < 0.0 { 0.0 } else { deflection });
        self.unless_rolled(reached)
    }

    fn to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure> {
        let reached = self.path.advance_to_force(force, limit.clamp(0.0, self.geometry.travel()));
        self.unless_rolled(reached)
    }

    /// The whole turn, with the lower plate at rest.
    fn field(&self) -> Field {
        let solved = self.path.model.frame.field("principal", |forces| self.principal(forces));
        let (last, steps) = (solved.nodes.len() - 1, self.steps as f64);
        let turn = |row: usize| {
            let quarters = row as f64 / steps - self.geometry.quarters() as f64;
            UnitQuaternion::from_axis_angle(
                &Vector3::z_axis(),
                FRAC_PI_2 * quarters / self.geometry.waves,
            )
        };
        // The picture of a continuous turn leaves out its winding, so that the copies join.
        let swing = if self.geometry.form == Form::Continuous {
            solved.displacements[last][1]
        } else {
            0.0
        };
        let rows = (4.0 * self.geometry.waves * steps).round() as usize;
        let mut whole = Field { nodes: Vec::new(), displacements: Vec::new(), ..solved.clone() };
        whole.cells = (0..rows).flat_map(|row| [row, row + 1]).collect();
        whole.stresses[0].1.clear();
        for row in 0..=rows {
            // Copies run back and forth, and turn over at a join that lies at the mean height.
            let copy = row.saturating_sub(1) / last;
            let step = row - copy * last;
            let (source, along) = if copy % 2 == 0 { (step, 1.0) } else { (last - step, -1.0) };
            let up = if self.geometry.quarters() % 2 == 1 && copy.div_ceil(2) % 2 == 1 {
                -1.0
            } else {
                1.0
            };
            let own = turn(source).inverse() * Vector3::from(solved.displacements[source]);
            let round = own.y - swing * source as f64 / last as f64;
            let lift = up * own.z - self.path.point().deflection / 2.0;
            whole.displacements.push((turn(row) * Vector3::new(own.x, along * round, lift)).into());
            whole.nodes.push(self.geometry.pose(row as f64 / steps).position.into());
            whole.stresses[0].1.push(solved.stresses[0].1[source]);
        }
        whole
    }
}
