//! The disc as the solver sees it. The control is the upper plate's travel.

use std::slice::{from_mut, from_ref};

use super::body::Body;
use super::seating::Seating;
use super::trail::Trail;
use super::{element, yielding};
use crate::shape::DiscSection;
use crate::solver::{Correction, Model, System};

#[derive(Debug, Clone)]
pub(super) struct DiscModel {
    pub body: Body,
    /// Flat plates that take the place of the rings.
    pub plates: Option<Seating>,
    friction: f64,
    travel: f64,
    committed_travel: f64,
    trail: Trail,
}

impl DiscModel {
    /// A free disc on rings.
    pub fn new(body: Body, friction: f64) -> Self {
        let trail = Trail::default();
        Self { body, plates: None, friction, travel: 0.0, committed_travel: 0.0, trail }
    }

    /// Whether it has no history, and no contact that opens or closes.
    pub fn is_smooth(&self) -> bool {
        self.friction == 0.0 && self.plates.is_none() && self.body.yielding.is_none()
    }
}

impl Model for DiscModel {
    fn assemble(&mut self, system: &mut System) {
        self.body.assemble_solid(system);
        if let Some(plates) = &mut self.plates {
            plates.assemble(from_ref(&self.body), system);
            // A tall cone has a second shape, inside out, which no pressing between plates reaches.
            let DiscSection { length, sin, .. } = self.body.section;
            if self.body.deflection() > 1.2 * length * sin {
                system.energy = f64::NAN;
            }
            return;
        }
        for (edge, travel) in self.body.edges.iter_mut().zip([Some(self.travel), None]) {
            edge.assemble(&self.body.displacements, travel, self.friction, system);
        }
    }

    fn amend(&mut self, correction: Correction) -> f64 {
        self.plates.as_mut().map_or(0.0, |plates| plates.amend(correction))
    }

    fn apply(&mut self, increment: &[f64], step: f64) {
        self.plates.iter_mut().for_each(|plates| plates.apply(increment, step));
        self.body.apply(increment);
        self.travel += step;
    }

    /// Follows the trail, or else bends the tangent's straight line into the arc of a section that
    /// turns as a rigid body.
    fn predict(&mut self, increment: &[f64], step: f64) {
        let is_smooth = self.is_smooth();
        let Body { section, mesh, displacements, neutral_radius, .. } = &mut self.body;
        let unknowns = displacements.as_flattened_mut();
        if is_smooth && self.trail.follow(unknowns, self.travel, increment, step) {
            self.travel += step;
            return;
        }
        let now = |node: usize| {
            let (x, u) = (section.position(mesh.places[node]), displacements[node]);
            [x[0] + u[0], x[1] + u[1]]
        };
        let (top, bottom) = (mesh.face(false).end - 1, mesh.face(true).start);
        let (inner, outer) = (now(top), now(bottom));
        let (lever, height) = (outer[0] - inner[0], inner[1] - outer[1]);
        let drop = increment[2 * bottom + 1] - increment[2 * top + 1];
        let square = lever * lever + height * height;
        let next_lever = (square - (height - drop).powi(2)).sqrt();
        // The section turns through the angle that takes `drop` from its height. `stretch` is that
        // angle's sine over the tangent's estimate, drop / lever, and `shrink` its cosine less one.
        let stretch =
            lever * (lever + height * (2.0 * height - drop) / (lever + next_lever)) / square;
        let sin = stretch * drop / lever;
        let shrink = -sin * sin / (1.0 + (1.0 - sin * sin).sqrt());
        // Slip on plates is summed along straight moves.
        if !shrink.is_finite() || (self.plates.is_some() && self.friction > 0.0) {
            return self.apply(increment, step);
        }
        self.plates.iter_mut().for_each(|plates| plates.apply(increment, step));
        let centre = [*neutral_radius, outer[1]];
        let moves = increment.as_chunks::<2>().0.iter().zip(&mesh.places);
        for (u, (a, &place)) in displacements.iter_mut().zip(moves) {
            let x = section.position(place);
            *u =
                std::array::from_fn(|i| u[i] + stretch * a[i] + shrink * (x[i] + u[i] - centre[i]));
        }
        self.travel += step;
    }

    fn curvature(&self, response: &[f64]) -> Option<f64> {
        let Body { mesh, edges, displacements: now, elastic, .. } = &self.body;
        let (direction, metal) = (response.as_chunks().0, (*elastic).into());
        let solid =
            mesh.batches.iter().map(|batch| element::curvature(batch, now, direction, metal));
        let edges = edges.iter().zip([Some(self.travel), None]);
        let edges = edges.map(|(edge, travel)| edge.curvature(now, travel, direction));
        self.is_smooth().then(|| solid.chain(edges).sum())
    }

    fn commit(&mut self) {
        self.plates.iter_mut().for_each(|plates| plates.commit(from_mut(&mut self.body)));
        self.body.commit();
        self.committed_travel = self.travel;
        yielding::commit(&mut self.body, self.travel);
    }

    fn restore(&mut self) {
        self.body.restore();
        self.travel = self.committed_travel;
        self.plates.iter_mut().for_each(|plates| plates.restore(from_ref(&self.body)));
    }
}
