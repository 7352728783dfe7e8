//! The whole strip of a wound wave spring, touching itself, two plates, and a bore or a shaft.
//!
//! ```
//! use sprung_fe::wound::{Geometry, Winding, Wound};
//! use sprung_fe::{Elastic, Press, Refinement};
//!
//! let steel = Elastic { youngs_modulus: 200_000.0, poisson_ratio: 0.3 };
//! let ring = Geometry::new(Winding::Overlap, [35.0, 28.24], 0.41, 4.57, 3.0, 1);
//! let point = Wound::new(&ring, steel, Refinement(0))?.to_deflection(1.3)?;
//! println!("{} N", point.force);
//! # Ok::<(), sprung_fe::Failure>(())
//! ```

mod geometry;
#[cfg(test)]
mod tests;

use std::f64::consts::PI;

use nalgebra::Vector3;

use crate::frozen::held;
use crate::press::Sealed;
pub use crate::shape::{Winding, WoundStrip as Geometry};
use crate::shell::shape::GAUSS;
use crate::shell::{Coiled, Coiling, Mesh, Node, ShellPress, check_inputs};
use crate::wave::Stresses;
use crate::{Elastic, Failure, Field, Point, Press, Refinement};

/// A contact point's stiffness over that of the wave which it carries. Stiffer ones would take
/// many more iterations to settle, and these add about 0.2% to the travel.
const CONTACT: f64 = 300.0;

/// The places of the nodes along a half wave, from 0 to 1, and across the strip, from -1 to 1.
/// They crowd toward the crests, where contact spreads, and toward the free edges.
pub(crate) fn grading(along: usize, across: usize) -> [Vec<f64>; 2] {
    let from_ends = |count: usize, power: f64| -> Vec<f64> {
        let place = |k: usize| {
            let x = 2.0 * k as f64 / count as f64 - 1.0;
            (1.0 - libm::pow(1.0 - x.abs(), power)).copysign(x)
        };
        Mesh::nodes_between(&(0..=count).map(place).collect::<Vec<_>>(), 1)
    };
    [from_ends(along, 1.4).iter().map(|x| 0.5 + 0.5 * x).collect(), from_ends(across, 1.4)]
}

impl Geometry {
    /// The rate of one wave as a straight beam, which sets the scale of the contacts.
    fn wave_rate(&self, material: Elastic) -> f64 {
        let slender = self.thickness / self.quarter_wave();
        0.25 * material.youngs_modulus * self.width() * slender.powi(3)
    }

    /// The stiffness of one contact point.
    pub(crate) fn contact_stiffness(&self, material: Elastic) -> f64 {
        CONTACT * self.wave_rate(material) * self.series_and_parallel()[1]
    }

    /// With no friction at all, a trough would slide off its crest and the turns would nest. The
    /// least friction stops that, and a weak spring stands in for it: the greatest load on a crest,
    /// times half its curvature. That is what the two round faces could take from the stiffness.
    pub(crate) fn keeper_stiffness(&self, material: Elastic) -> f64 {
        let slope = 0.25 * PI * self.wave_height() / self.quarter_wave();
        self.wave_rate(material) * slope * slope
    }

    /// Elements along a half wave, and across the strip.
    fn elements(&self, refinement: Refinement) -> [usize; 2] {
        // A strip that is wide for its thickness and its wave bends across its width too.
        let breadth = self.width() / (self.quarter_wave() * self.thickness).sqrt();
        let across = held(0.5 + breadth / 1.2).ceil().clamp(2.0, 8.0) as usize;
        [6, across].map(|count| count << refinement.0.min(8))
    }
}

/// A wound spring in a press.
pub struct Wound {
    pressed: ShellPress<Coiled>,
    /// Elements along a half wave, and the nodes across the strip.
    half_wave: usize,
    columns: Vec<f64>,
}

impl Wound {
    /// The most elements in a solve.
    pub const ELEMENT_LIMIT: usize = 8000;
    /// The most turns of a nested spring, whose cost grows as their cube.
    pub const NESTED_LIMIT: u32 = 8;

    /// Meshes the free spring. It can be pressed until its turns would be flat, but the steps at
    /// its ends stiffen it sharply in the last thickness of that travel.
    pub fn new(
        geometry: &Geometry,
        material: Elastic,
        refinement: Refinement,
    ) -> Result<Self, Failure> {
        check_inputs(material, geometry.thickness, geometry.friction)?;
        Self::admits(geometry, refinement)?;
        let [half_wave, across] = geometry.elements(refinement);
        let [rows, columns] = grading(half_wave, across);
        let size = [geometry.rows(half_wave), across];
        let mesh = Mesh::grid(size, false, geometry.thickness, |row, column| {
            let along = geometry.along(&rows, row);
            let [position, normal] = geometry.surface(along, columns[column]).map(Vector3::from);
            let (sin, cos) = libm::sincos(PI * along / geometry.waves);
            Node { heading: [cos, sin], ..Node::new(position, normal, Vector3::new(cos, sin, 0.0)) }
        });
        let coiling = Coiling {
            columns: columns.len(),
            lap: 2 * half_wave * geometry.lap() as usize,
            walls: [geometry.bore, geometry.shaft].map(|wall| wall.map(|diameter| 0.5 * diameter)),
            travel: geometry.travel(),
            wave_height: geometry.wave_height(),
            stiffness: geometry.contact_stiffness(material),
            friction: geometry.friction,
            centred: (geometry.is_column() && geometry.friction == 0.0)
                .then(|| 2 * half_wave * geometry.shim_length()),
            keepers: (
                geometry.meetings().map(|crest| 2 * half_wave * crest).collect(),
                geometry.keeper_stiffness(material),
            ),
        };
        Ok(Self { pressed: coiling.press(mesh, material), half_wave, columns })
    }

    /// Refuses, at no cost, a spring that cannot be wound or is too large to solve.
    pub fn admits(geometry: &Geometry, refinement: Refinement) -> Result<(), Failure> {
        geometry.check()?;
        let [half_wave, across] = geometry.elements(refinement);
        let elements = geometry.rows(half_wave).saturating_mul(across);
        if elements > Self::ELEMENT_LIMIT {
            return Err(Failure::Model(format!(
                "the whole strip needs {elements} elements, and the limit is {}",
                Self::ELEMENT_LIMIT
            )));
        }
        if geometry.winding == Winding::Nested && geometry.turns > Self::NESTED_LIMIT {
            let limit = Self::NESTED_LIMIT;
            return Err(Failure::Model(format!(
                "at most {limit} nested turns are solved together"
            )));
        }
        Ok(())
    }

    /// The stresses at the present deflection. The mean is that of the most stressed crest.
    pub fn stresses(&self) -> Stresses {
        let (stresses, across) = (self.pressed.stresses(), self.columns.len() / 2);
        let rows = self.pressed.shell().mesh.cells.len() / across;
        let at_peak = |row: usize| {
            let mut sums = [0.0; 2];
            for element in 0..across {
                let share = 0.5 * (self.columns[2 * element + 1] - self.columns[2 * element]);
                for (s, weight) in GAUSS {
                    let faces = stresses.at(row * across + element, -1.0, s);
                    (0..2).for_each(|face| sums[face] += share * weight * faces[face][0]);
                }
            }
            sums[0].max(sums[1])
        };
        let mean = (0..rows).step_by(self.half_wave).map(at_peak).fold(0.0, f64::max);
        Stresses { peak: stresses.peak().max(mean), mean }
    }

    fn explained(&self, failure: Failure) -> Failure {
        match failure {
            Failure::Stalled { deflection, force } if self.pressed.model().buckles() => {
                Failure::Model(format!(
                    "the whole spring buckles, or its turns slip off each other, beyond {force:.3} N at \
                     {deflection:.3} mm; a close bore or shaft would guide it"
                ))
            }
            other => other,
        }
    }

    /// The radial force on the bore, and on the shaft, summed round it.
    pub fn wall_forces(&self) -> [f64; 2] {
        self.pressed.model().wall_forces()
    }

    /// The work that sliding has turned into heat since the spring was last free, in N mm.
    pub fn friction_work(&self) -> f64 {
        self.pressed.model().friction_work()
    }
}

impl Sealed for Wound {}

impl Press for Wound {
    fn to_deflection(&mut self, deflection: f64) -> Result<Point, Failure> {
        self.pressed.advance_to(deflection).map_err(|failure| self.explained(failure))
    }

    fn to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure> {
        self.pressed.advance_to_force(force, limit).map_err(|failure| self.explained(failure))
    }

    fn field(&self) -> Field {
        self.pressed.field()
    }
}
