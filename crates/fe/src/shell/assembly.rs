//! Gathering nodes into batches of elements, and scattering what the elements return.
//!
//! A long Newton correction stretches a thin shell, because rotations are not straight lines. The
//! false membrane stress would spoil the next tangent, so the tangent takes the stress that the
//! correction *expected* (Magisano, Leonetti and Garcea 2017). The residual keeps the true stress.

use multiversion::multiversion;
use nalgebra::Vector3;

use super::element::{self, Elements, Freedoms, Nodal, Samples, Strains, Tangent, UNKNOWNS};
use super::lanes::{Lanes, Triple, WIDTH};
use super::{FREEDOMS, Mesh, Node, Pose};
use crate::Elastic;
use crate::solver::{Dof, System};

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
    /// For each cell, in the element's order.
    pub dofs: Vec<[Dof; UNKNOWNS]>,
    /// For each cell, its unknowns that have equations, by equation.
    orders: Vec<Vec<u8>>,
    pub forces: Vec<Forces>,
    pub moves: Vec<Move>,
    /// Whether `moves` led to the present state.
    pub moved: bool,
    tangent: Box<Tangent>,
}

/// One vector for each node of each cell of a batch. A short batch repeats its last cell.
#[inline(always)]
fn gather(cells: &[[usize; 9]], at: impl Fn(usize) -> Vector3<f64>) -> [Triple; 9] {
    let mut nodal = [Triple::default(); 9];
    for lane in 0..WIDTH {
        for (triple, &node) in nodal.iter_mut().zip(&cells[lane.min(cells.len() - 1)]) {
            let vector = at(node);
            (triple[0].0[lane], triple[1].0[lane], triple[2].0[lane]) =
                (vector.x, vector.y, vector.z);
        }
    }
    nodal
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
    let heading = gather(cells, |node| nodes[node].axes()[0]);
    let first = gather(cells, |node| poses[node].swing[0]);
    let second = gather(cells, |node| poses[node].swing[1]);
    Freedoms {
        heading: heading.map(|[cos, sin, _]| [cos, sin]),
        swing: std::array::from_fn(|node| [first[node], second[node]]),
    }
}

impl Body {
    pub fn new(mesh: &Mesh, material: Elastic, poses: &[Pose], dofs: &[[Dof; FREEDOMS]]) -> Self {
        let batch =
            |cells| Elements::new(&places(cells, &mesh.nodes, poses), mesh.thickness, material);
        let element_dofs = |cell: &[usize; 9]| {
            std::array::from_fn(|k| match k.checked_sub(27) {
                None => dofs[cell[k / 3]][k % 3],
                Some(k) => dofs[cell[k / 2]][3 + k % 2],
            })
        };
        let dofs: Vec<[Dof; UNKNOWNS]> = mesh.cells.iter().map(element_dofs).collect();
        let order = |dofs: &[Dof; UNKNOWNS]| {
            let equation = |&k: &u8| dofs[usize::from(k)].equation();
            let mut order: Vec<u8> =
                (0..UNKNOWNS as u8).filter(|k| equation(k).is_some()).collect();
            order.sort_unstable_by_key(equation);
            order
        };
        Self {
            batches: mesh.cells.chunks(WIDTH).map(batch).collect(),
            orders: dofs.iter().map(order).collect(),
            dofs,
            forces: vec![Forces::default(); poses.len()],
            moves: vec![Move::default(); poses.len()],
            moved: false,
            tangent: Tangent::new(),
        }
    }

    /// Adds the elements' tangents and energy to `system`, and leaves their forces in `forces`.
    pub fn assemble(&mut self, mesh: &Mesh, poses: &[Pose], system: &mut System) {
        assemble(self, mesh, poses, system);
    }

    /// For each cell: its tied strains, its energy and the membrane part of that.
    pub fn strains(&self, mesh: &Mesh, poses: &[Pose]) -> Vec<([f64; element::STRAINS], f64, f64)> {
        let mut all = Vec::with_capacity(mesh.cells.len());
        for (elements, cells) in self.batches.iter().zip(mesh.cells.chunks(WIDTH)) {
            let strains = elements.strains(&Samples::of(&places(cells, &mesh.nodes, poses)));
            let (_, energy) = elements.stresses(&strains);
            all.extend((0..cells.len()).map(|lane| {
                (
                    strains.map(|strain| strain.0[lane]),
                    energy.total.0[lane],
                    energy.membrane.0[lane],
                )
            }));
        }
        all
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn assemble(body: &mut Body, mesh: &Mesh, poses: &[Pose], system: &mut System) {
    body.forces.fill(Forces::default());
    for (batch, (elements, cells)) in body.batches.iter().zip(mesh.cells.chunks(WIDTH)).enumerate()
    {
        let nodal = places(cells, &mesh.nodes, poses);
        let samples = Samples::of(&nodal);
        let (stress, energy) = elements.stresses(&elements.strains(&samples));
        let expected: Strains = if body.moved {
            let moves = &body.moves;
            let reached = Nodal { director: gather(cells, |node| moves[node].reached), ..nodal };
            let change = Nodal {
                surface: gather(cells, |node| moves[node].surface),
                director: gather(cells, |node| moves[node].director),
            };
            elements.stresses(&elements.linearised_strains(&reached, &change)).0
        } else {
            stress
        };
        let forces = samples.forces(&stress);
        let expected_on_director = samples.forces(&expected).director;
        let freedoms = freedoms(cells, &mesh.nodes, poses);
        element::tangent(elements, &samples, &freedoms, &expected, &mut body.tangent);
        for (lane, cell) in cells.iter().enumerate() {
            let vector = |triple: &[Lanes; 3]| Vector3::from(triple.map(|lanes| lanes.0[lane]));
            for (k, &node) in cell.iter().enumerate() {
                let sum = &mut body.forces[node];
                sum.on_surface += vector(&forces.surface[k]);
                sum.on_director += vector(&forces.director[k]);
                sum.expected_on_director += vector(&expected_on_director[k]);
            }
            system.energy += energy.total.0[lane];
            let (index, matrix) = (batch * WIDTH + lane, &body.tangent.matrix);
            system.add_lower(&body.dofs[index], &body.orders[index], |i, j| matrix[i][j].0[lane]);
        }
    }
}
