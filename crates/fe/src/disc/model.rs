//! The disc as the solver sees it. The control is the upper plate's travel.

use super::edge::Edge;
use super::element::{self, Metal, Response};
use super::joints::Joints;
use super::mesh::Mesh;
use super::trail::Trail;
use super::yielding::Yielding;
use crate::shape::DiscSection;
use crate::solver::{Dof, Model, Profile, Skyline, System};
use crate::{Elastic, Refinement};

#[derive(Debug, Clone)]
pub(super) struct DiscModel {
    pub section: DiscSection,
    pub mesh: Mesh,
    pub elastic: Elastic,
    pub yielding: Option<Box<Yielding>>,
    /// The inner edge, then the outer.
    pub edges: [Edge; 2],
    /// Radial and axial, for each node.
    pub displacements: Vec<[f64; 2]>,
    pub neutral_radius: f64,
    /// Flat plates that take the place of the rings.
    pub plates: Option<Box<Joints>>,
    /// The nodes of the discs before it in a stack.
    pub first_node: usize,
    friction: f64,
    travel: f64,
    committed: (Vec<[f64; 2]>, f64),
    trail: Trail,
    response: Box<Response>,
}

impl DiscModel {
    pub fn new(
        section: DiscSection,
        elastic: Elastic,
        friction: f64,
        refinement: Refinement,
    ) -> Self {
        let mesh = Mesh::new(&section, refinement);
        let edges = [false, true].map(|outer| Edge::new(&section, &mesh, elastic, outer));
        let displacements = vec![[0.0; 2]; mesh.places.len()];
        let committed = (displacements.clone(), 0.0);
        let neutral_radius = section.neutral_radius();
        Self {
            section,
            mesh,
            elastic,
            yielding: None,
            edges,
            displacements,
            neutral_radius,
            plates: None,
            first_node: 0,
            friction,
            travel: 0.0,
            committed,
            trail: Trail::default(),
            response: Box::default(),
        }
    }

    /// Room for its equations.
    pub fn system(&self) -> System {
        let mut profile = Profile::new(2 * self.displacements.len());
        for nodes in self.mesh.elements() {
            profile.couple(nodes.iter().flat_map(|node| [2 * node, 2 * node + 1]).map(Dof::free));
        }
        self.edges.iter().for_each(|edge| profile.couple(edge.face.dofs()));
        profile.into()
    }

    /// Numbers its nodes from `first_node`, as one disc of a stack.
    pub fn number_from(&mut self, first_node: usize) {
        self.first_node = first_node;
        self.edges.iter_mut().for_each(|edge| edge.face.offset = 2 * first_node);
    }

    /// The height that it has lost between its two bearing edges.
    pub fn deflection(&self) -> f64 {
        -self.edges.iter().map(|edge| edge.advance(&self.displacements)).sum::<f64>()
    }

    /// Whether it has no history, and no contact that opens or closes.
    pub fn is_smooth(&self) -> bool {
        self.friction == 0.0 && self.plates.is_none() && self.yielding.is_none()
    }

    /// The metal of one batch.
    pub fn metal(&self, batch: usize) -> Metal<'_> {
        metal(self.elastic, self.yielding.as_deref(), batch)
    }

    /// Adds the elements, without the edges.
    pub fn assemble_solid(&mut self, system: &mut System) {
        let (response, first) = (&mut *self.response, self.first_node);
        for (index, batch) in self.mesh.batches.iter().enumerate() {
            let metal = metal(self.elastic, self.yielding.as_deref(), index);
            element::respond(batch, &self.displacements, metal, system.forces_only, response);
            system.energy += response.energy;
            element::scatter(batch, response, first, system);
        }
    }

    /// Lets the plates, if it lies between any, act on it.
    fn with_plates<T>(&mut self, act: impl FnOnce(&mut Joints, &mut [Self]) -> T) -> Option<T> {
        let mut plates = self.plates.take()?;
        let result = act(&mut plates, std::slice::from_mut(self));
        self.plates = Some(plates);
        Some(result)
    }
}

fn metal(elastic: Elastic, yielding: Option<&Yielding>, batch: usize) -> Metal<'_> {
    Metal { solid: elastic.into(), plastic: yielding.map(|all| (&all.flow, &all.batches[batch])) }
}

impl Model for DiscModel {
    fn assemble(&mut self, system: &mut System) {
        self.assemble_solid(system);
        if self.with_plates(|plates, disc| plates.assemble(disc, system)).is_some() {
            // A tall cone has a second shape, inside out, which no pressing between plates reaches.
            let DiscSection { length, sin, .. } = self.section;
            if self.deflection() > 1.2 * length * sin {
                system.energy = f64::NAN;
            }
            return;
        }
        for (edge, travel) in self.edges.iter_mut().zip([Some(self.travel), None]) {
            edge.assemble(&self.displacements, travel, self.friction, system);
        }
    }

    fn amend(&mut self, tangent: &mut Skyline, moves: [&mut [f64]; 2], step: f64) -> f64 {
        self.plates.as_mut().map_or(0.0, |plates| plates.amend(tangent, moves, step))
    }

    fn apply(&mut self, increment: &[f64], step: f64) {
        self.plates.iter_mut().for_each(|plates| plates.apply(increment, step));
        self.displacements.as_flattened_mut().iter_mut().zip(increment).for_each(|(u, a)| *u += a);
        self.travel += step;
    }

    /// Follows the trail, or else bends the tangent's straight line into the arc of a section that
    /// turns as a rigid body.
    fn predict(&mut self, increment: &[f64], step: f64) {
        if self.is_smooth()
            && self.trail.follow(
                self.displacements.as_flattened_mut(),
                self.travel,
                increment,
                step,
            )
        {
            self.travel += step;
            return;
        }
        let section = &self.section;
        let now = |node: usize| {
            let (x, u) = (section.position(self.mesh.places[node]), self.displacements[node]);
            [x[0] + u[0], x[1] + u[1]]
        };
        let (top, bottom) = (self.mesh.face(false).end - 1, self.mesh.face(true).start);
        let (inner, outer) = (now(top), now(bottom));
        let (lever, height) = (outer[0] - inner[0], inner[1] - outer[1]);
        let drop = increment[2 * bottom + 1] - increment[2 * top + 1];
        let square = lever * lever + height * height;
        let next_lever = (square - (height - drop).powi(2)).sqrt();
        // The sine of the turn over the tangent's estimate of it, and its cosine less one.
        let stretch =
            lever * (lever + height * (2.0 * height - drop) / (lever + next_lever)) / square;
        let sin = stretch * drop / lever;
        let shrink = -sin * sin / (1.0 + (1.0 - sin * sin).sqrt());
        // Slip on plates is summed along straight moves.
        if !shrink.is_finite() || (self.plates.is_some() && self.friction > 0.0) {
            return self.apply(increment, step);
        }
        self.plates.iter_mut().for_each(|plates| plates.apply(increment, step));
        let centre = [self.neutral_radius, outer[1]];
        let moves = increment.as_chunks::<2>().0.iter().zip(&self.mesh.places);
        for (u, (a, &place)) in self.displacements.iter_mut().zip(moves) {
            let x = section.position(place);
            *u =
                std::array::from_fn(|i| u[i] + stretch * a[i] + shrink * (x[i] + u[i] - centre[i]));
        }
        self.travel += step;
    }

    fn curvature(&self, response: &[f64]) -> Option<f64> {
        let (now, direction) = (&self.displacements, response.as_chunks().0);
        let solid = self
            .mesh
            .batches
            .iter()
            .map(|batch| element::curvature(batch, now, direction, self.elastic.into()));
        let edges = self
            .edges
            .iter()
            .zip([Some(self.travel), None])
            .map(|(edge, travel)| edge.curvature(now, travel, direction));
        self.is_smooth().then(|| solid.chain(edges).sum())
    }

    fn commit(&mut self) {
        self.with_plates(Joints::commit);
        self.committed.0.copy_from_slice(&self.displacements);
        self.committed.1 = self.travel;
        self.edges.iter_mut().for_each(Edge::commit);
        self.commit_flow(|disc| disc.edges[0].reaction(&disc.displacements, disc.travel));
    }

    fn restore(&mut self) {
        self.displacements.copy_from_slice(&self.committed.0);
        self.travel = self.committed.1;
        self.edges.iter_mut().for_each(Edge::restore);
        self.with_plates(Joints::restore);
    }
}
