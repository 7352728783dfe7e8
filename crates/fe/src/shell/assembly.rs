//! Gathering nodes into batches of elements, and scattering what the elements return.
//!
//! A long Newton correction stretches a thin shell, because rotations are not straight lines. The
//! false membrane stress would spoil the next tangent, so the tangent takes the stress that the
//! correction *expected* (Magisano, Leonetti and Garcea 2017). The residual keeps the true stress.
//! That false stress must not make metal yield either: its law is taken at the expected strain, and
//! the residual follows the law's tangent from there to the true one.

use std::sync::Arc;

use multiversion::multiversion;
use nalgebra::Vector3;

use super::element::{Elements, Energy, Nodal, Samples, Strains};
use super::lanes::{Lanes, Triple, WIDTH};
use super::layers::{self, Layers};
use super::tangent::{Freedoms, Tangent, tangent};
use super::targets::Targets;
use super::{FREEDOMS, Mesh, Node, Pose};
use crate::solver::System;
use crate::{Elastic, Flow};

/// The last move of a node, to first order.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Move {
    surface: Vector3<f64>,
    director: Vector3<f64>,
    /// Where that leaves the director.
    reached: Vector3<f64>,
}

impl Move {
    pub fn of(node: &Node, from: &Pose, change: &[f64; FREEDOMS]) -> Self {
        let director = from.swing[0] * change[3] + from.swing[1] * change[4];
        Self { surface: node.global(change), director, reached: from.director + director }
    }
}

/// Internal forces at a node, in global axes.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Forces {
    pub on_surface: Vector3<f64>,
    pub on_director: Vector3<f64>,
    pub expected_on_director: Vector3<f64>,
}

/// The elements of a shell, and the buffers for assembling them.
#[derive(Clone)]
pub(super) struct Body {
    batches: Vec<Elements>,
    /// Present if the metal can yield.
    pub layers: Option<Layers>,
    pub targets: Arc<[Targets]>,
    pub forces: Vec<Forces>,
    pub moves: Vec<Move>,
    /// Whether `moves` led to the present state.
    pub moved: bool,
    tangent: Box<Tangent>,
    /// Room for the present configuration, and for one more.
    samples: Box<[Samples; 2]>,
}

/// One vector for each node of each cell of a batch. A short batch repeats its last cell.
#[inline(always)]
pub(super) fn gather(cells: &[[usize; 9]], at: impl Fn(usize) -> Vector3<f64>) -> [Triple; 9] {
    let mut nodal = [Triple::default(); 9];
    for (k, triple) in nodal.iter_mut().enumerate() {
        let of = |lane: usize| cells[lane.min(cells.len() - 1)][k];
        let [a, b, c, d] = [at(of(0)), at(of(1)), at(of(2)), at(of(3))];
        *triple =
            [Lanes([a.x, b.x, c.x, d.x]), Lanes([a.y, b.y, c.y, d.y]), Lanes([a.z, b.z, c.z, d.z])];
    }
    // Else the compiler would put the lanes together again at every use.
    std::hint::black_box(&mut nodal);
    nodal
}

/// Hands each node of each cell of a batch its vector.
#[inline(always)]
fn scatter(cells: &[[usize; 9]], nodal: &[Triple; 9], mut add: impl FnMut(usize, Vector3<f64>)) {
    for (lane, cell) in cells.iter().enumerate().take(WIDTH) {
        for (&node, [x, y, z]) in cell.iter().zip(nodal) {
            add(node, Vector3::new(x.0[lane], y.0[lane], z.0[lane]));
        }
    }
}

#[inline(always)]
fn add_forces(cells: &[[usize; 9]], nodal: &Nodal, forces: &mut [Forces]) {
    scatter(cells, &nodal.surface, |node, force| forces[node].on_surface += force);
    scatter(cells, &nodal.director, |node, force| forces[node].on_director += force);
}

/// Positions are taken from each cell's middle, so that small strains are not lost to rounding.
#[inline(always)]
fn places(cells: &[[usize; 9]], nodes: &[Node], poses: &[Pose]) -> Nodal {
    let free = gather(cells, |node| nodes[node].position);
    let mut surface = gather(cells, |node| poses[node].displacement);
    for (place, position) in surface.iter_mut().zip(&free) {
        for axis in 0..3 {
            place[axis] += position[axis] - free[4][axis];
        }
    }
    Nodal { surface, director: gather(cells, |node| poses[node].director) }
}

#[inline(always)]
fn freedoms(cells: &[[usize; 9]], nodes: &[Node], poses: &[Pose]) -> Freedoms {
    let mut freedoms = Freedoms::default();
    for lane in 0..WIDTH {
        for (k, &node) in cells[lane.min(cells.len() - 1)].iter().enumerate() {
            for (which, swing) in poses[node].swing.iter().enumerate() {
                freedoms.heading[k][which].0[lane] = nodes[node].heading[which];
                let [x, y, z] = &mut freedoms.swing[k][which];
                (x.0[lane], y.0[lane], z.0[lane]) = (swing.x, swing.y, swing.z);
            }
        }
    }
    freedoms
}

impl Body {
    pub fn new(mesh: &Mesh, material: Elastic, poses: &[Pose], targets: Arc<[Targets]>) -> Self {
        let batch = |(batch, cells)| {
            Elements::new(&places(cells, &mesh.nodes, poses), mesh, WIDTH * batch, material)
        };
        Self {
            batches: mesh.cells.chunks(WIDTH).enumerate().map(batch).collect(),
            layers: None,
            targets,
            forces: vec![Forces::default(); poses.len()],
            moves: vec![Move::default(); poses.len()],
            moved: false,
            tangent: Tangent::new(),
            samples: Box::default(),
        }
    }

    /// Adds the elements' tangents and energy to `system`, and leaves their forces in `forces`.
    pub fn assemble(&mut self, mesh: &Mesh, poses: &[Pose], system: &mut System) {
        assemble(self, mesh, poses, system);
    }

    /// Lets the metal of the free shell yield.
    pub fn start_yielding(&mut self, mesh: &Mesh, poses: &[Pose], elastic: Elastic, flow: &Flow) {
        let free = mesh.cells.chunks(WIDTH).map(|cells| places(cells, &mesh.nodes, poses));
        self.layers = Some(Layers::new(free, mesh.thickness, elastic, flow));
    }

    /// Accepts the flow that leads to `poses`.
    pub fn commit(&mut self, mesh: &Mesh, poses: &[Pose]) {
        let Some(mut layers) = self.layers.take() else { return };
        for (batch, (strains, _)) in self.strains(mesh, poses).iter().enumerate() {
            layers.commit(batch, strains);
        }
        self.layers = Some(layers);
    }

    /// The tied strains and the energy of each batch.
    pub fn strains(&self, mesh: &Mesh, poses: &[Pose]) -> Vec<(Strains, Energy)> {
        strains(self, mesh, poses)
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn strains(body: &Body, mesh: &Mesh, poses: &[Pose]) -> Vec<(Strains, Energy)> {
    let mut samples = Samples::default();
    let mut all = Vec::with_capacity(body.batches.len());
    for (elements, cells) in body.batches.iter().zip(mesh.cells.chunks(WIDTH)) {
        let strains = elements.strains(samples.take(&places(cells, &mesh.nodes, poses)));
        all.push((strains, elements.stresses(&strains).1));
    }
    all
}

#[multiversion(targets("x86_64+avx2"))]
fn assemble(body: &mut Body, mesh: &Mesh, poses: &[Pose], system: &mut System) {
    body.forces.fill(Forces::default());
    let batches = body.batches.iter().zip(&*body.targets);
    for (batch, ((elements, targets), cells)) in batches.zip(mesh.cells.chunks(WIDTH)).enumerate() {
        let nodal = places(cells, &mesh.nodes, poses);
        let [samples, room] = &mut *body.samples;
        let samples = samples.take(&nodal);
        let strains = elements.strains(samples);
        let (mut stress, mut energy) = elements.stresses(&strains);
        if system.forces_only {
            if let Some(layers) = &mut body.layers {
                layers.relieve(batch, &strains, (&mut stress, &mut energy.total), false);
            }
            add_forces(cells, &samples.forces(&stress), &mut body.forces);
            system.energy += energy.total.0[..cells.len()].iter().sum::<f64>();
            continue;
        }
        let (mut expected_strains, mut expected, mut lost) = (strains, stress, None);
        if body.moved {
            let moves = &body.moves;
            let reached = Nodal { director: gather(cells, |node| moves[node].reached), ..nodal };
            let change = Nodal {
                surface: gather(cells, |node| moves[node].surface),
                director: gather(cells, |node| moves[node].director),
            };
            expected_strains = elements.linearised_strains(&reached, &change, room);
            expected = elements.stresses(&expected_strains).0;
        }
        if let Some(layers) = &mut body.layers {
            let relieved = (&mut expected, &mut energy.total);
            let flows = layers.relieve(batch, &expected_strains, relieved, true);
            lost = flows.then_some(&mut *layers.lost);
            let change = std::array::from_fn(|p| strains[p] - expected_strains[p]);
            stress = layers::extrapolate(elements, lost.as_deref(), &change, &expected);
        }
        add_forces(cells, &samples.forces(&stress), &mut body.forces);
        system.energy += energy.total.0[..cells.len()].iter().sum::<f64>();
        let on_director = samples.forces(&expected).director;
        scatter(cells, &on_director, |node, force| body.forces[node].expected_on_director += force);
        let freedoms = freedoms(cells, &mesh.nodes, poses);
        tangent(elements, samples, &freedoms, &expected, lost, &mut body.tangent);
        targets.add(&mut body.tangent.matrix, &mut system.tangent);
    }
}
