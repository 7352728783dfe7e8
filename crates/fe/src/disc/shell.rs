//! The same disc as a shell: a second opinion that shares no element with the solid.

use std::f64::consts::TAU;

use super::body::check_refinement;
use super::{Geometry, Stresses};
use crate::failure::require;
use crate::press::Sealed;
use crate::shape::DiscSection;
use crate::shell::{Bearing, FREEDOMS, Mesh, Node, Rig, ShellPress, check_inputs};
use crate::solver::Constraint;
use crate::{Elastic, Failure, Field, Point, Press, Refinement};

/// Sectors in the whole disc, of which one is solved.
const SECTORS: f64 = 72.0;

/// A sector of a sharp-cornered disc as a shell, held at the same two edges as [`Disc`](super::Disc).
///
/// A shell leaves out terms in the thickness over the radius, so it suits thin discs.
pub struct ShellDisc {
    pressed: ShellPress,
    section: DiscSection,
    elements: usize,
}

impl ShellDisc {
    /// Meshes a free disc, at a refinement of 5 at most. It can be pressed to three times its free height.
    pub fn new(
        geometry: &Geometry,
        elastic: Elastic,
        refinement: Refinement,
    ) -> Result<Self, Failure> {
        let section = geometry.section()?;
        check_inputs(elastic, section.thickness, geometry.edge_friction)?;
        require(
            geometry.edge_radius == 0.0 && geometry.reduced_thickness.is_none(),
            "a shell has no edge radii or contact flats",
        )?;
        check_refinement(refinement)?;
        let elements = 4 << refinement.0;
        let mesh = Mesh::grid([elements, 1], false, section.thickness, |row, column| {
            let [radius, height] =
                section.position([section.length * row as f64 / (2 * elements) as f64, 0.0]);
            Node::polar(
                radius,
                0.5 * column as f64 * TAU / SECTORS,
                height,
                [section.sin, 0.0, section.cos],
            )
        });
        // Nothing moves or leans round the axis.
        let constraint =
            |at| if matches!(at % FREEDOMS, 1 | 4) { Constraint::Fixed } else { Constraint::Free };
        let constraints: Vec<_> = (0..mesh.nodes.len() * FREEDOMS).map(constraint).collect();
        let travel = 3.0 * geometry.free_height;
        let rig = Rig {
            heights: [0.0, geometry.free_height],
            travel,
            step: 0.05 * section.length / travel,
            copies: SECTORS,
            friction: geometry.edge_friction,
            bearing: Bearing::Edges {
                upper: [0, 1, 2],
                lower: [0, 1, 2].map(|k| 6 * elements + k),
            },
            drifting: Vec::new(),
            symmetric: true,
            columns: None,
        };
        Ok(Self { pressed: ShellPress::new(mesh, elastic, &constraints, &rig), section, elements })
    }

    /// The hoop stresses at the present deflection.
    pub fn stresses(&self) -> Stresses {
        let stresses = self.pressed.stresses();
        let hoop = |share: f64| {
            let along = share * self.elements as f64;
            let element = (along as usize).min(self.elements - 1);
            stresses.at(element, 2.0 * (along - element as f64) - 1.0, 0.0).map(|face| face[1])
        };
        let DiscSection { origin, length, cos, .. } = self.section;
        let [om, _] = hoop((self.section.neutral_radius() - origin[0]) / (length * cos));
        let ([i, ii], [iv, iii]) = (hoop(0.0), hoop(1.0));
        Stresses { om, i, ii, iii, iv }
    }
}

impl Sealed for ShellDisc {}

impl Press for ShellDisc {
    fn to_deflection(&mut self, deflection: f64) -> Result<Point, Failure> {
        self.pressed.advance_to(deflection)
    }

    fn to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure> {
        self.pressed.advance_to_force(force, limit)
    }

    /// The one sector that is solved.
    fn field(&self) -> Field {
        self.pressed.field()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::disc::Disc;

    #[test]
    fn a_thin_disc_agrees_with_the_axisymmetric_solid_to_twice_its_cone_height() {
        let steel = Elastic { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };
        for (thickness, cone) in [(0.5, 0.6), (0.5, 1.6), (1.25, 1.6)] {
            let geometry = Geometry::new(50.0, 25.4, thickness, thickness + cone);
            let mut solid = Disc::new(&geometry, steel, Refinement(1)).unwrap();
            let mut shell = ShellDisc::new(&geometry, steel, Refinement(0)).unwrap();
            let mut greatest = 0.0_f64;
            for step in 1..=8 {
                let deflection = 0.25 * cone * f64::from(step);
                let expected = solid.to_deflection(deflection).unwrap().force;
                let force = shell.to_deflection(deflection).unwrap().force;
                greatest = greatest.max(expected.abs());
                assert!((force - expected).abs() < 0.02 * greatest, "{force} {expected}");
                let (ours, theirs) = (shell.stresses(), solid.stresses());
                for (a, b) in [
                    (ours.om, theirs.om),
                    (ours.i, theirs.i),
                    (ours.ii, theirs.ii),
                    (ours.iii, theirs.iii),
                    (ours.iv, theirs.iv),
                ] {
                    assert!((a - b).abs() < 0.03 * theirs.i.abs(), "{ours:?} {theirs:?}");
                }
            }
        }
    }
}
