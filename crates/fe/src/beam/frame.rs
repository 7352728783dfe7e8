//! A chain of beams as a model for the solver.

use super::element::Response;
use super::screw::Matrix12;
use super::{Beam, Pose, Section};
use crate::modes::Vibration;
use crate::solver::{Constraint, Dof, Model, Numbering, System};
use crate::{CellKind, Elastic, Failure, Field};
use nalgebra::{Vector3, Vector6};

/// Three displacements, then a rotation vector.
pub(crate) const PER_NODE: usize = 6;

/// Beams end to end: beam `i` joins nodes `i` and `i + 1`. Ties can close the chain.
#[derive(Debug, Clone)]
pub(crate) struct Frame {
    pub nodes: Vec<Vector3<f64>>,
    pub beams: Vec<Beam>,
    pub numbering: Numbering,
    /// Dead loads for a unit of the control, each with its index into `numbering.dofs`.
    pub loads: Vec<(usize, f64)>,
    /// The value of every degree of freedom, then of the control.
    present: Vec<f64>,
    committed: Vec<f64>,
}

impl Frame {
    /// An unloaded chain, with [`PER_NODE`] constraints for each node.
    pub fn new(nodes: Vec<Vector3<f64>>, beams: Vec<Beam>, constraints: &[Constraint]) -> Self {
        let numbering = Numbering::new(constraints, PER_NODE, 0..nodes.len());
        let present = vec![0.0; constraints.len() + 1];
        Self { nodes, beams, numbering, loads: Vec::new(), committed: present.clone(), present }
    }

    /// The chain through some sections.
    pub fn through(
        poses: &[Pose],
        section: &Section,
        material: Elastic,
        constraints: &[Constraint],
    ) -> Result<Self, Failure> {
        let beams = poses.windows(2).map(|ends| Beam::new(&ends[0], &ends[1], section, material));
        let nodes = poses.iter().map(|pose| pose.position).collect();
        Ok(Self::new(nodes, beams.collect::<Result<_, _>>()?, constraints))
    }

    /// Empty equations with this chain's pattern.
    pub fn system(&self) -> System {
        System::new(self.numbering.equations, (0..self.beams.len()).map(|beam| self.dofs(beam)))
    }

    /// The present value of the control.
    pub fn control(&self) -> f64 {
        self.present[self.present.len() - 1]
    }

    /// The present displacement of a node.
    pub fn displacement(&self, node: usize) -> Vector3<f64> {
        Vector3::from_row_slice(&self.present[node * PER_NODE..][..3])
    }

    /// The greatest angle through which any node has turned.
    pub fn greatest_rotation(&self) -> f64 {
        let nodes = self.present.chunks_exact(PER_NODE);
        nodes.map(|node| Vector3::from_row_slice(&node[3..]).norm()).fold(0.0, f64::max)
    }

    fn dofs(&self, beam: usize) -> &[Dof] {
        &self.numbering.dofs[beam * PER_NODE..][..2 * PER_NODE]
    }

    fn respond(&self, beam: usize) -> Response {
        self.beams[beam].respond(&std::array::from_fn(|i| self.present[beam * PER_NODE + i]))
    }

    /// For each beam, a stress from the section forces at `N` even stations, both ends included.
    pub fn stresses<const N: usize>(&self, stress: impl Fn(&Vector6<f64>) -> f64) -> Vec<[f64; N]> {
        let along = |response: Response| {
            std::array::from_fn(|i| stress(&response.section_forces(i as f64 / (N - 1) as f64)))
        };
        (0..self.beams.len()).map(|beam| along(self.respond(beam))).collect()
    }

    /// The centre line with one stress: at each node, the greater from the beams that meet there.
    pub fn field(&self, name: &'static str, stress: impl Fn(&Vector6<f64>) -> f64) -> Field {
        let mut nodal = vec![0.0_f64; self.nodes.len()];
        for (beam, [start, end]) in self.stresses(stress).into_iter().enumerate() {
            nodal[beam] = nodal[beam].max(start);
            nodal[beam + 1] = end;
        }
        Field {
            nodes: self.nodes.iter().map(|&node| node.into()).collect(),
            kind: CellKind::Line,
            cells: (0..self.beams.len()).flat_map(|beam| [beam, beam + 1]).collect(),
            displacements: (0..self.nodes.len())
                .map(|node| self.displacement(node).into())
                .collect(),
            stresses: vec![(name, nodal)],
        }
    }

    /// Small vibrations about the unloaded state, with the control held. The beams must be turned
    /// copies of one another, as in a helix, a ring or a straight bar.
    pub fn uniform_vibration(&self, density_kg_per_m3: f64) -> Result<Vibration, Failure> {
        let first = &self.beams[0];
        let stiffness = first.to_own(&first.respond(&[0.0; 12]).tangent);
        let assemble = |own: Matrix12| {
            let mut system = self.system();
            for (index, beam) in self.beams.iter().enumerate() {
                system.add(self.dofs(index), &[0.0; 12], beam.to_global(&own).as_slice());
            }
            system.tangent
        };
        Vibration::new(assemble(stiffness), assemble(first.own_mass()?), density_kg_per_m3)
    }
}

impl Model for Frame {
    fn assemble(&mut self, system: &mut System) {
        for beam in 0..self.beams.len() {
            let response = self.respond(beam);
            system.add(self.dofs(beam), &response.forces, response.tangent.as_slice());
            system.energy += response.energy;
        }
        for &(at, load) in &self.loads {
            system.add_load(self.numbering.dofs[at], load, self.control());
        }
    }

    fn apply(&mut self, increment: &[f64], step: f64) {
        let dofs = self.numbering.dofs.iter().chain([&Dof::CONTROL]);
        for (value, dof) in self.present.iter_mut().zip(dofs) {
            *value += dof.value(increment, step);
        }
    }

    fn commit(&mut self) {
        self.committed.copy_from_slice(&self.present);
    }

    fn restore(&mut self) {
        self.present.copy_from_slice(&self.committed);
    }
}

/// Lets the x and y degrees of freedom that start at `at` move only together, along `direction`.
pub(crate) fn confine(constraints: &mut [Constraint], at: usize, direction: Vector3<f64>) {
    let (lead, follow) = if direction.x.abs() > direction.y.abs() { (0, 1) } else { (1, 0) };
    constraints[at + follow] = Constraint::Tied(at + lead, direction[follow] / direction[lead]);
}
