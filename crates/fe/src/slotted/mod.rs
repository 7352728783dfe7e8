//! Slotted discs, as in clutch diaphragms and bearing preload springs: one sector of shell between
//! two rings.
//!
//! ```
//! use sprung_fe::slotted::{Geometry, Slotted};
//! use sprung_fe::{Elastic, Press, Refinement};
//!
//! let steel = Elastic { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };
//! let geometry = Geometry::new([100.0, 40.0], 1.0, 4.0, 12, [16.0, 4.0]);
//! let mut disc = Slotted::new(&geometry, steel, Refinement(0))?;
//! let point = disc.to_deflection(1.5)?;
//! println!("{} N, and {} MPa at the root", point.force, disc.stresses().root);
//! # Ok::<(), sprung_fe::Failure>(())
//! ```

mod geometry;
mod sector;
#[cfg(test)]
mod tests;

use nalgebra::{Rotation3, Vector3};

use crate::failure::require;
use crate::press::Sealed;
use crate::shell::{Bearing, FREEDOMS, Rig, ShellPress, check_inputs};
use crate::solver::Constraint;
use crate::{Elastic, Failure, Field, Point, Press, Refinement};
pub use geometry::Geometry;
pub(crate) use sector::Sector;

/// Stresses in MPa.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stresses {
    /// The greatest tension anywhere: `root`, or else a principal stress on either face, averaged
    /// over a quarter of the thickness.
    pub peak: f64,
    /// The greatest stress along the edge of a slot's root, on either face.
    pub root: f64,
    /// The least stress along that edge, which is a compression.
    pub root_compression: f64,
}

/// A slotted disc between two rings, without friction. The rings push and never pull, and each
/// stays with the circle of metal that it first touches. The deflection is their approach.
pub struct Slotted {
    pressed: ShellPress,
    root_cells: Vec<usize>,
    slots: u32,
}

impl Slotted {
    /// Meshes a free disc. It can be pressed until the cone between the rings is turned inside out.
    pub fn new(
        geometry: &Geometry,
        material: Elastic,
        refinement: Refinement,
    ) -> Result<Self, Failure> {
        check_inputs(material, geometry.thickness, 0.0)?;
        let sector = Sector::refined(geometry, refinement)?;
        // On a mirror plane nothing moves or leans round the axis.
        let constraint = |at: usize| match at % FREEDOMS {
            1 | 4 if sector.is_on_mirror(at / FREEDOMS) => Constraint::Fixed,
            _ => Constraint::Free,
        };
        let constraints: Vec<_> = (0..sector.mesh.nodes.len() * FREEDOMS).map(constraint).collect();
        let heights = sector.cone.ring_heights();
        let rig = Rig {
            heights,
            travel: 2.0 * (heights[1] - heights[0] - geometry.thickness).max(0.0),
            step: 0.125,
            copies: 2.0 * f64::from(geometry.slots),
            friction: 0.0,
            bearing: Bearing::Rings { radii: sector.cone.rings },
            drifting: Vec::new(),
            symmetric: false,
            columns: None,
        };
        require(rig.travel != 0.0, "the cone has no height between the rings")?;
        let root_cells = sector.root_cells();
        let pressed = ShellPress::new(sector.mesh, material, &constraints, &rig);
        Ok(Self { pressed, root_cells, slots: geometry.slots })
    }

    /// The stresses at the present deflection.
    pub fn stresses(&self) -> Stresses {
        let stresses = self.pressed.stresses();
        let places = self.root_cells.iter().flat_map(|&cell| [-0.6, 0.0, 0.6].map(|r| (cell, r)));
        let along = places.flat_map(|(cell, r)| stresses.at(cell, r, -1.0)).map(|face| face[0]);
        let (root_compression, root) =
            along.fold((0.0, 0.0), |(least, most), stress| (stress.min(least), stress.max(most)));
        Stresses { peak: stresses.peak().max(root), root, root_compression }
    }
}

impl Sealed for Slotted {}

impl Press for Slotted {
    fn to_deflection(&mut self, deflection: f64) -> Result<Point, Failure> {
        self.pressed.advance_to(deflection)
    }

    fn to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure> {
        self.pressed.advance_to_force(force, limit)
    }

    /// The whole disc, from the sector and its mirror image.
    fn field(&self) -> Field {
        let sector = self.pressed.field();
        let mut whole = sector.clone();
        for copy in 1..2 * self.slots {
            let angle = std::f64::consts::TAU * f64::from(copy / 2) / f64::from(self.slots);
            let turn = Rotation3::from_axis_angle(&Vector3::z_axis(), angle);
            let (side, order) = match copy % 2 {
                0 => (1.0, [0, 1, 2, 3, 4, 5, 6, 7]),
                _ => (-1.0, [0, 3, 2, 1, 7, 6, 5, 4]),
            };
            let moved = |&[x, y, z]: &[f64; 3]| (turn * Vector3::new(x, side * y, z)).into();
            let first = whole.nodes.len();
            whole.cells.extend(sector.cells.chunks(8).flat_map(|c| order.map(|k| first + c[k])));
            whole.nodes.extend(sector.nodes.iter().map::<[f64; 3], _>(moved));
            whole.displacements.extend(sector.displacements.iter().map::<[f64; 3], _>(moved));
            for (all, own) in whole.stresses.iter_mut().zip(&sector.stresses) {
                all.1.extend(&own.1);
            }
        }
        whole
    }
}
