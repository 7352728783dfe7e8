//! One meshed disc and its state, whatever presses it.

use super::Geometry;
use super::edge::Edge;
use super::element::{self, Histories, Metal, Response};
use super::mesh::Mesh;
use crate::failure::require;
use crate::material::History;
use crate::shape::DiscSection;
use crate::solver::{Dof, Profile, System};
use crate::{Elastic, Failure, Flow, Refinement};

/// Cosines of every 15 degrees round a corner's arc.
pub(super) const ARC: [f64; 7] =
    [1.0, 0.965_925_826, 0.866_025_404, std::f64::consts::FRAC_1_SQRT_2, 0.5, 0.258_819_045, 0.0];

/// What a disc remembers once its metal can yield.
#[derive(Debug, Clone)]
pub(super) struct Yielding {
    pub flow: Flow,
    /// At the Gauss points of each batch.
    pub batches: Vec<Histories>,
    /// The named stresses lie on the surface, which yields before any Gauss point. So each has a
    /// history of its own, which follows the strain there and carries no load.
    pub corners: [[History<1>; ARC.len()]; 4],
    pub upper_face: History<3>,
}

#[derive(Debug, Clone)]
pub(super) struct Body {
    pub section: DiscSection,
    pub mesh: Mesh,
    pub elastic: Elastic,
    pub yielding: Option<Box<Yielding>>,
    /// The inner edge, then the outer.
    pub edges: [Edge; 2],
    /// Radial and axial, for each node.
    pub displacements: Vec<[f64; 2]>,
    pub neutral_radius: f64,
    /// The nodes of the discs before it in a stack.
    pub first_node: usize,
    committed: Vec<[f64; 2]>,
    response: Box<Response>,
}

/// Refuses more than 32 elements through the thickness.
pub(super) fn check_refinement(refinement: Refinement) -> Result<(), Failure> {
    require(refinement <= Refinement(5), "a disc's refinement is at most 5")
}

impl Body {
    /// Meshes a free disc.
    pub fn new(
        geometry: &Geometry,
        elastic: Elastic,
        refinement: Refinement,
    ) -> Result<Self, Failure> {
        let section = geometry.section()?;
        let (ratio, friction) = (elastic.poisson_ratio, geometry.edge_friction);
        elastic.check_modulus()?;
        require(ratio > -1.0 && ratio < 0.5, "Poisson's ratio must lie between -1 and 0.5")?;
        require((0.0..=1.0).contains(&friction), "the edge friction must lie between 0 and 1")?;
        check_refinement(refinement)?;
        let mesh = Mesh::new(&section, refinement);
        let displacements = vec![[0.0; 2]; mesh.places.len()];
        Ok(Self {
            edges: [false, true].map(|outer| Edge::new(&section, &mesh, elastic, outer)),
            neutral_radius: section.neutral_radius(),
            committed: displacements.clone(),
            section,
            mesh,
            elastic,
            yielding: None,
            displacements,
            first_node: 0,
            response: Box::default(),
        })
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

    /// Moves by its own part of `increment`.
    pub fn apply(&mut self, increment: &[f64]) {
        let own = &increment[2 * self.first_node..];
        self.displacements.as_flattened_mut().iter_mut().zip(own).for_each(|(u, a)| *u += a);
    }

    pub fn commit(&mut self) {
        self.committed.copy_from_slice(&self.displacements);
        self.edges.iter_mut().for_each(Edge::commit);
    }

    pub fn restore(&mut self) {
        self.displacements.copy_from_slice(&self.committed);
        self.edges.iter_mut().for_each(Edge::restore);
    }
}

fn metal(elastic: Elastic, yielding: Option<&Yielding>, batch: usize) -> Metal<'_> {
    Metal { solid: elastic.into(), plastic: yielding.map(|all| (&all.flow, &all.batches[batch])) }
}
