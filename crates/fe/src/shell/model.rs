//! A shell's state, and its equations.

use std::sync::OnceLock;

use super::assembly::{self, Body};
use super::filter::Filter;
use super::layout::{self, Layout};
use super::node::Pose;
use super::{FREEDOMS, Mesh, faces};
use crate::Elastic;
use crate::contact::Plates;
use crate::solver::{BlockMatrix, Constraint, Correction, Dof, Model, Numbering, System};

/// The shell as the solver sees it.
#[derive(Clone)]
pub(crate) struct Shell {
    pub mesh: Mesh,
    /// Dead loads for a unit control, each on a degree of freedom: `FREEDOMS * node + component`.
    pub loads: Vec<(usize, f64)>,
    /// Springs that enter the tangent alone, so they stop rigid-body motion and carry no load.
    pub(super) steadying: Vec<(usize, f64)>,
    pub(super) plates: Option<Plates<FREEDOMS>>,
    /// Whether the plates pull as well as push.
    pub(super) bonded: bool,
    pub(super) material: Elastic,
    pub(super) body: Body,
    pub(super) dofs: Vec<[Dof; FREEDOMS]>,
    pub(super) values: Vec<[f64; FREEDOMS]>,
    pub(super) control: f64,
    committed: (Vec<[f64; FREEDOMS]>, f64),
    pub(super) poses: Vec<Pose>,
    pub(super) filter: OnceLock<Filter>,
}

impl Shell {
    /// The free shell and its equations, with one constraint for each degree of freedom.
    /// Equations follow the order of the nodes.
    pub fn new(mesh: Mesh, material: Elastic, constraints: &[Constraint]) -> (Self, System) {
        let numbering = Numbering::new(constraints, FREEDOMS, 0..mesh.nodes.len());
        let layout =
            Layout::new(&mesh, &numbering, |cells| System::new(numbering.equations, cells));
        Self::laid_out(mesh, material, layout)
    }

    pub(super) fn laid_out(mesh: Mesh, material: Elastic, layout: Layout) -> (Self, System) {
        let Layout { dofs, targets, system } = layout;
        let values = vec![[0.0; FREEDOMS]; mesh.nodes.len()];
        let poses: Vec<Pose> = mesh.nodes.iter().map(|node| node.pose(&[0.0; FREEDOMS])).collect();
        let body = Body::new(&mesh, material, &poses, targets);
        let shell = Self {
            mesh,
            loads: Vec::new(),
            steadying: Vec::new(),
            plates: None,
            bonded: false,
            material,
            body,
            dofs,
            committed: (values.clone(), 0.0),
            values,
            control: 0.0,
            poses,
            filter: OnceLock::new(),
        };
        (shell, system)
    }

    /// A node's displacements along its own axes, then its rotations.
    pub fn values(&self, node: usize) -> [f64; FREEDOMS] {
        self.values[node]
    }

    /// Prepares to assemble into a matrix of another pattern.
    pub(super) fn retarget(&mut self, matrix: &BlockMatrix) {
        self.body.targets = layout::targets(&self.mesh, &self.dofs, matrix);
    }

    fn update_poses(&mut self) {
        for ((pose, node), values) in self.poses.iter_mut().zip(&self.mesh.nodes).zip(&self.values)
        {
            *pose = node.pose(values);
        }
        if let Some(plates) = &mut self.plates {
            faces::update_sites(&mut plates.sites, &self.mesh, &self.poses);
        }
    }
}

impl AsRef<Self> for Shell {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl Model for Shell {
    fn assemble(&mut self, system: &mut System) {
        self.body.assemble(&self.mesh, &self.poses, system);
        if let Some(plates) = &self.plates {
            plates.assemble(system, |site, force| {
                let (node, offset) = faces::locate(site, &self.mesh);
                self.body.forces[node].expected_on_director += force * offset;
            });
        }
        for (index, node) in self.mesh.nodes.iter().enumerate() {
            let (forces, dofs) = (&self.body.forces[index], &self.dofs[index]);
            for (&dof, axis) in dofs.iter().zip(node.axes()) {
                system.add_force(dof, axis.dot(&forces.on_surface));
            }
            let moments = self.poses[index].swing.map(|swing| swing.dot(&forces.on_director));
            if system.forces_only {
                system.add_force(dofs[3], moments[0]);
                system.add_force(dofs[4], moments[1]);
            } else {
                let curvature = node.curvature(&self.values[index], &forces.expected_on_director);
                system.add(&dofs[3..], &moments, &curvature);
            }
        }
        let dofs = self.dofs.as_flattened();
        for &(at, stiffness) in &self.steadying {
            system.add(&[dofs[at]], &[0.0], &[stiffness]);
        }
        for &(at, load) in &self.loads {
            system.add_load(dofs[at], load, self.control);
        }
    }

    fn amend(&mut self, correction: Correction) -> f64 {
        let plates = self.plates.as_mut().filter(|_| !self.bonded);
        plates.map_or(0.0, |plates| plates.amend(correction))
    }

    fn apply(&mut self, increment: &[f64], step: f64) {
        if let Some(plates) = &mut self.plates {
            plates.apply(increment, step);
        }
        for (index, node) in self.mesh.nodes.iter().enumerate() {
            let mut change = [0.0; FREEDOMS];
            for (change, dof) in change.iter_mut().zip(&self.dofs[index]) {
                *change = dof.value(increment, step);
            }
            self.body.moves[index] = assembly::Move::of(node, &self.poses[index], &change);
            self.values[index].iter_mut().zip(change).for_each(|(value, change)| *value += change);
        }
        self.body.moved = true;
        self.control += step;
        self.update_poses();
    }

    fn commit(&mut self) {
        self.committed.0.copy_from_slice(&self.values);
        self.committed.1 = self.control;
        self.body.moved = false;
        self.body.commit(&self.mesh, &self.poses);
        if let Some(plates) = &mut self.plates {
            plates.commit();
        }
    }

    fn restore(&mut self) {
        self.values.copy_from_slice(&self.committed.0);
        self.control = self.committed.1;
        self.body.moved = false;
        if let Some(plates) = &mut self.plates {
            plates.restore();
        }
        self.update_poses();
    }
}
