//! An end face of the section, reduced to four averages of its displacements.
//!
//! Forces that act through these averages are spread over the face as in Saint-Venant's beam:
//! a linear normal stress and a parabolic shear. They leave no singularity for a mesh to chase.

use super::mesh::Mesh;
use crate::shape::DiscSection;
use crate::solver::{Dof, System};

/// The mean radial displacement; the slopes by n of the radial and the axial displacement, which
/// are the change in the face's director; and the axial displacement under a parabolic weight.
pub(super) type Averages = [f64; 4];

/// Forces on the averages, and their derivatives by the averages and by the plate's travel.
#[derive(Debug, Default)]
pub(super) struct Load {
    pub forces: Averages,
    pub tangent: [Averages; 4],
    pub coupling: Averages,
    /// The moving plate's reaction, and its derivative by the travel.
    pub force: f64,
    pub stiffness: f64,
    pub energy: f64,
    /// Derivative of the forces by the plate's reaction.
    pub drag: Option<Averages>,
}

impl Load {
    /// Adds a force and a stiffness along the `gradient` of some function of the averages.
    pub fn add(&mut self, gradient: Averages, force: f64, stiffness: f64) {
        self.forces = std::array::from_fn(|i| self.forces[i] + force * gradient[i]);
        self.add_product(gradient, gradient, stiffness);
    }

    pub fn add_product(&mut self, a: Averages, b: Averages, factor: f64) {
        for (row, a) in self.tangent.iter_mut().zip(a) {
            *row = std::array::from_fn(|j| row[j] + factor * a * b[j]);
        }
    }
}

pub(super) fn dot(a: Averages, b: Averages) -> f64 {
    (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3])
}

#[derive(Debug, Clone)]
pub(super) struct Face {
    /// Among the disc's own unknowns.
    first_equation: usize,
    /// The unknowns of the discs before it in a stack.
    pub offset: usize,
    /// Derivative of the averages by each of the face's unknowns.
    shares: Vec<Averages>,
    station: f64,
    /// The direction of s that points into the section.
    pub inward: f64,
    half_thickness: f64,
}

impl Face {
    pub fn new(section: &DiscSection, mesh: &Mesh, outer: bool) -> Self {
        // The integrals of 1, x and x² against each of an element side's three shape functions.
        const MOMENTS: [[f64; 3]; 3] =
            [[1. / 3., -1. / 3., 1. / 5.], [4. / 3., 0., 4. / 15.], [1. / 3., 1. / 3., 1. / 5.]];
        let (nodes, half_thickness) = (mesh.face(outer), 0.5 * section.thickness);
        let mut shares = vec![[0.0; 4]; 2 * nodes.len()];
        let h = 1.0 / mesh.layers as f64;
        for layer in 0..mesh.layers {
            let c = (2 * layer + 1) as f64 * h - 1.0;
            for ([radial, axial], [m0, m1, m2]) in
                shares[4 * layer..].as_chunks_mut().0.iter_mut().zip(MOMENTS)
            {
                let slope = 1.5 * h * (c * m0 + h * m1) / half_thickness;
                radial[0] += 0.5 * h * m0;
                radial[1] += slope;
                axial[2] += slope;
                axial[3] += 0.75 * h * ((1.0 - c * c) * m0 - 2.0 * c * h * m1 - h * h * m2);
            }
        }
        let (station, inward) = if outer { (section.length, -1.0) } else { (0.0, 1.0) };
        Self { first_equation: 2 * nodes.start, offset: 0, shares, station, inward, half_thickness }
    }

    /// The unknowns that the averages couple.
    pub fn dofs(&self) -> impl Iterator<Item = Dof> + Clone {
        let first = self.offset + self.first_equation;
        (first..first + self.shares.len()).map(Dof::free)
    }

    /// The derivatives by those unknowns of a function with this `gradient` by the averages.
    pub fn slopes(&self, gradient: Averages) -> impl Iterator<Item = f64> {
        self.shares.iter().map(move |&share| dot(share, gradient))
    }

    /// The place that lies `inset` from this face and `depth` inside the upper or lower one.
    pub fn place(&self, upper: bool, inset: f64, depth: f64) -> [f64; 2] {
        let level = self.half_thickness - depth;
        [self.station + self.inward * inset, if upper { level } else { -level }]
    }

    pub fn averages(&self, displacements: &[[f64; 2]]) -> Averages {
        let unknowns = &displacements.as_flattened()[self.first_equation..];
        let terms = self.shares.iter().zip(unknowns);
        terms.fold([0.0; 4], |sum, (share, u)| std::array::from_fn(|i| sum[i] + share[i] * u))
    }

    /// The derivative by the averages of the radial displacement of a place that moves with the face.
    pub fn radial(&self, [s, n]: [f64; 2]) -> Averages {
        [1.0, n, s - self.station, 0.0]
    }

    /// Spreads a load over the face's nodes.
    pub fn spread(&self, load: &Load, system: &mut System) {
        system.force += load.force;
        system.stiffness += load.stiffness;
        system.energy += load.energy;
        let first = self.offset + self.first_equation;
        for (index, &share) in self.shares.iter().enumerate() {
            let row = first + index;
            system.residual[row] += dot(share, load.forces);
            if system.forces_only {
                continue;
            }
            system.coupling[row] += dot(share, load.coupling);
            let stiffness = load.tangent.map(|column| dot(share, column));
            let entries = self.shares[..=index].iter().map(|&other| dot(stiffness, other));
            system.tangent.add_row(row, (first..).zip(entries));
            if let Some(drag) = load.drag {
                system.add_drag(row, dot(share, drag));
            }
        }
    }
}
