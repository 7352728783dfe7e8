//! The beams of a wire ring, their supports, and their contact with the plates.

use super::Geometry;
use crate::beam::{Frame, PER_NODE, Pose, Section, confine};
use crate::contact::{PlateContact, Plates, Site};
use crate::solver::{Constraint, Correction, Model, System};
use crate::wave::Form;
use crate::{Elastic, Failure};
use nalgebra::Vector3;
use std::f64::consts::FRAC_PI_2;

/// A contact's stiffness over EI / L^3 of a quarter wave. It adds about 0.003% to the travel.
const CONTACT_STIFFNESS: f64 = 1e5;

#[derive(Debug, Clone)]
pub(super) struct Ring {
    pub frame: Frame,
    /// However a round wire rolls, it touches a plate one radius above or below its centre line.
    /// So the sites are the nodes, and the plates stand a radius nearer.
    plates: Plates<1>,
}

impl Ring {
    /// The solved share, with `steps` beams in each quarter wave.
    pub fn new(geometry: &Geometry, material: Elastic, steps: usize) -> Result<Self, Failure> {
        let last = geometry.quarters() * steps;
        let poses: Vec<Pose> =
            (0..=last).map(|node| geometry.pose(node as f64 / steps as f64)).collect();
        let section = Section::round(geometry.wire_diameter);
        let frame = Frame::through(&poses, &section, material, &supports(geometry, &poses))?;

        let site = |node: usize| Site {
            dofs: [frame.numbering.dofs[node * PER_NODE + 2]],
            position: frame.nodes[node],
            slopes: [Vector3::z()],
        };
        let span = (poses[steps].position - poses[0].position).norm();
        let stiffness =
            CONTACT_STIFFNESS * material.youngs_modulus * section.second_moments[0] / span.powi(3);
        let contact = |node, side| PlateContact {
            sites: [node; 3],
            weights: [1.0, 0.0, 0.0],
            side,
            stiffness,
        };
        let contacts =
            (0..=last).flat_map(|node| [contact(node, -1.0), contact(node, 1.0)]).collect();
        let heights = [-0.5, 0.5].map(|side| side * geometry.travel());
        let plates = Plates::new(
            (0..=last).map(site).collect(),
            contacts,
            heights,
            1e-9 * geometry.travel(),
            None,
        );
        Ok(Self { frame, plates })
    }

    fn move_sites(&mut self) {
        for (node, site) in self.plates.sites.iter_mut().enumerate() {
            site.position = self.frame.nodes[node] + self.frame.displacement(node);
        }
    }
}

/// A crest or trough is a mirror plane. At the mean height the radius is an axis of half-turn
/// symmetry, which swaps the plates.
fn supports(geometry: &Geometry, poses: &[Pose]) -> Vec<Constraint> {
    let mut constraints = vec![Constraint::Free; poses.len() * PER_NODE];
    let end = constraints.len() - PER_NODE;
    let held =
        if geometry.quarters().is_multiple_of(2) { [1, 3, 5].as_slice() } else { &[1, 2, 4, 5] };
    held.iter().for_each(|component| constraints[end + component] = Constraint::Fixed);
    if geometry.form == Form::Gap {
        // Nothing else stops the ring from sliding.
        constraints[end] = Constraint::Fixed;
        return constraints;
    }
    let outward = poses[0].position;
    confine(&mut constraints, 0, outward);
    confine(&mut constraints, 3, Vector3::z().cross(&outward));
    constraints[5] = Constraint::Fixed;
    if geometry.form == Form::Continuous {
        // The turn winds or unwinds: its end swings about the spring's axis.
        constraints[end + 5] = Constraint::Free;
        constraints[end + 1] = Constraint::Tied(end + 5, geometry.mean_diameter / 2.0);
    }
    constraints
}

impl Model for Ring {
    fn assemble(&mut self, system: &mut System) {
        self.frame.assemble(system);
        self.plates.assemble(system, |_, _| {});
        // A wild correction can land on a wire that has turned over, which is an equilibrium too.
        if self.frame.greatest_rotation() > FRAC_PI_2 {
            system.energy = f64::NAN;
        }
    }

    fn amend(&mut self, correction: Correction) -> f64 {
        self.plates.amend(correction)
    }

    fn apply(&mut self, increment: &[f64], step: f64) {
        self.plates.apply(increment, step);
        self.frame.apply(increment, step);
        self.move_sites();
    }

    fn commit(&mut self) {
        self.frame.commit();
        self.plates.commit();
    }

    fn restore(&mut self) {
        self.frame.restore();
        self.plates.restore();
        self.move_sites();
    }
}
