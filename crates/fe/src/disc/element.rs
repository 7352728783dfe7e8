//! The eight-node axisymmetric element: total Lagrangian, 2 x 2 Gauss points.
//!
//! The virtual work is ∫ S:δE 2πr dA, with S from the material. Elements are rectangles aligned with
//! the section's axes s and n, and four are computed at once, one in each lane of a vector.

use crate::Flow;
use crate::lanes::{Lanes, WIDTH, ZERO};
use crate::material::{History, Solid, Stressed};
use crate::shape::DiscSection;
use crate::solver::System;
use multiversion::multiversion;
use std::array::from_fn;
use std::f64::consts::TAU;

pub(super) const NODES: usize = 8;
const BLOCKS: usize = NODES * (NODES + 1) / 2;
/// The nodes' natural coordinates, in the order of rising equation number.
pub(super) const NATURAL: [[f64; 2]; NODES] =
    [[-1., -1.], [-1., 0.], [-1., 1.], [0., -1.], [0., 1.], [1., -1.], [1., 0.], [1., 1.]];
const GAUSS: f64 = 0.577_350_269_189_625_8;
pub(super) const POINTS: [[f64; 2]; 4] =
    [[-GAUSS, -GAUSS], [-GAUSS, GAUSS], [GAUSS, -GAUSS], [GAUSS, GAUSS]];
const SHAPES: [[[f64; 3]; NODES]; 4] =
    [shapes(POINTS[0]), shapes(POINTS[1]), shapes(POINTS[2]), shapes(POINTS[3])];

/// Each serendipity function's derivatives by ξ and η, then its value.
pub(super) const fn shapes([x, y]: [f64; 2]) -> [[f64; 3]; NODES] {
    let mut table = [[0.0; 3]; NODES];
    let mut node = 0;
    while node < NODES {
        let [a, b] = NATURAL[node];
        let (p, q) = (1.0 + a * x, 1.0 + b * y);
        table[node] = if a == 0.0 {
            [-x * q, 0.5 * b * (1.0 - x * x), 0.5 * q * (1.0 - x * x)]
        } else if b == 0.0 {
            [0.5 * a * (1.0 - y * y), -y * p, 0.5 * p * (1.0 - y * y)]
        } else {
            [
                0.25 * a * q * (2.0 * a * x + b * y),
                0.25 * b * p * (a * x + 2.0 * b * y),
                0.25 * p * q * (a * x + b * y - 1.0),
            ]
        };
        node += 1;
    }
    table
}

/// What each lane remembers at each Gauss point.
pub(super) type Histories = [[History<4>; WIDTH]; 4];

/// The metal of one batch.
#[derive(Clone, Copy)]
pub(super) struct Metal<'a> {
    pub solid: Solid,
    pub plastic: Option<(&'a Flow, &'a Histories)>,
}

/// Four elements and their undeformed geometry.
#[derive(Debug, Clone)]
pub(super) struct Batch {
    pub nodes: [[usize; NODES]; 4],
    /// Radial and axial components of the axes s and n.
    axes: [[f64; 2]; 2],
    /// At each Gauss point: dξ/ds, dη/dn and 1/r, which turn a row of [`shapes`] into strain.
    scales: [[Lanes; 3]; 4],
    volumes: [Lanes; 4],
}

/// The deformation at a Gauss point. Tensors are listed as ss, nn, hoop, sn.
pub(super) struct State {
    /// The deformed axes s and n.
    pub axes: [[Lanes; 2]; 2],
    pub hoop_stretch: Lanes,
    /// Second Piola-Kirchhoff stress.
    pub stressed: Stressed,
}

/// What a batch adds to the equations.
#[derive(Debug, Clone)]
pub(super) struct Response {
    pub forces: [[Lanes; 2]; NODES],
    /// The lower triangle of 2 x 2 blocks, row by row; each block column by column.
    tangent: [[[Lanes; 2]; 2]; BLOCKS],
    /// Room for the energy's second derivatives, which would be slow to clear each time.
    second: [[[Lanes; 5]; 5]; 4],
    /// NaN if an element is inside out.
    pub energy: f64,
}

impl Default for Response {
    fn default() -> Self {
        Self {
            forces: Default::default(),
            tangent: [Default::default(); BLOCKS],
            second: Default::default(),
            energy: 0.0,
        }
    }
}

impl Batch {
    pub fn new(section: &DiscSection, places: &[[f64; 2]], nodes: [[usize; NODES]; 4]) -> Self {
        let (mut scales, mut volumes) = ([[ZERO; 3]; 4], [ZERO; 4]);
        for (lane, nodes) in nodes.iter().enumerate() {
            let (low, high) = (places[nodes[0]], places[nodes[NODES - 1]]);
            let half = [0.5 * (high[0] - low[0]), 0.5 * (high[1] - low[1])];
            for (point, natural) in POINTS.iter().enumerate() {
                let radius =
                    section.position(from_fn(|i| low[i] + half[i] * (1.0 + natural[i])))[0];
                for (scale, size) in scales[point].iter_mut().zip([half[0], half[1], radius]) {
                    scale.0[lane] = 1.0 / size;
                }
                volumes[point].0[lane] = TAU * radius * half[0] * half[1];
            }
        }
        Self {
            nodes,
            axes: [[section.cos, -section.sin], [section.sin, section.cos]],
            scales,
            volumes,
        }
    }

    /// The elements' nodal displacements.
    #[inline(always)]
    pub fn gather(&self, displacements: &[[f64; 2]]) -> [[Lanes; 2]; NODES] {
        let mut local = [[ZERO; 2]; NODES];
        for (lane, nodes) in self.nodes.iter().enumerate() {
            for (local, &node) in local.iter_mut().zip(nodes) {
                [local[0].0[lane], local[1].0[lane]] = displacements[node];
            }
        }
        local
    }

    /// A displacement's derivatives by s and by n, and its hoop stretch less one.
    #[inline(always)]
    fn gradients(
        &self,
        point: usize,
        local: &[[Lanes; 2]; NODES],
    ) -> ([Lanes; 2], [Lanes; 2], Lanes) {
        let (mut p, mut q, mut hoop) = ([ZERO; 2], [ZERO; 2], ZERO);
        for (u, shape) in local.iter().zip(&SHAPES[point]) {
            for i in 0..2 {
                p[i] += u[i] * shape[0];
                q[i] += u[i] * shape[1];
            }
            hoop += u[0] * shape[2];
        }
        let [x, y, r] = self.scales[point];
        ([p[0] * x, p[1] * x], [q[0] * y, q[1] * y], hoop * r)
    }

    /// The deformed axes s and n, the hoop stretch and the strain.
    #[inline(always)]
    fn deformation(
        &self,
        point: usize,
        local: &[[Lanes; 2]; NODES],
    ) -> ([[Lanes; 2]; 2], Lanes, [Lanes; 4]) {
        let ([s, n], (p, q, hoop)) = (self.axes, self.gradients(point, local));
        let a = [p[0] + Lanes::all(s[0]), p[1] + Lanes::all(s[1])];
        let b = [q[0] + Lanes::all(n[0]), q[1] + Lanes::all(n[1])];
        // Green's strain from displacement gradients, so that small strains lose no digits.
        let ss = p[0] * s[0] + p[1] * s[1] + (p[0] * p[0] + p[1] * p[1]) * 0.5;
        let nn = q[0] * n[0] + q[1] * n[1] + (q[0] * q[0] + q[1] * q[1]) * 0.5;
        let hh = hoop + hoop * hoop * 0.5;
        let shear = p[0] * b[0] + p[1] * b[1] + q[0] * s[0] + q[1] * s[1];
        ([a, b], hoop + Lanes::all(1.0), [ss, nn, hh, shear])
    }

    #[inline(always)]
    pub fn state(&self, point: usize, local: &[[Lanes; 2]; NODES], metal: Metal) -> State {
        let (axes, hoop_stretch, strain) = self.deformation(point, local);
        let stressed = match metal.plastic {
            None => metal.solid.elastic(strain),
            Some((flow, histories)) => metal.solid.plastic(flow, strain, &mut { histories[point] }),
        };
        State { axes, hoop_stretch, stressed }
    }

    /// Accepts the flow that leads to these displacements.
    pub fn commit(
        &self,
        displacements: &[[f64; 2]],
        solid: Solid,
        flow: &Flow,
        histories: &mut Histories,
    ) {
        let local = self.gather(displacements);
        for (point, histories) in histories.iter_mut().enumerate() {
            solid.plastic(flow, self.deformation(point, &local).2, histories);
        }
    }
}

impl State {
    /// Deformed over undeformed volume.
    #[inline(always)]
    pub fn dilation(&self) -> Lanes {
        let [a, b] = self.axes;
        (a[0] * b[1] - a[1] * b[0]) * self.hoop_stretch
    }
}

/// Internal forces and energy of a batch, and its tangent unless `forces_only`.
#[multiversion(targets("x86_64+avx+avx2"))]
pub(super) fn respond(
    batch: &Batch,
    displacements: &[[f64; 2]],
    metal: Metal,
    forces_only: bool,
    response: &mut Response,
) {
    // Three copies, so that the elastic ones hold no trace of what they leave out.
    let elastic = Metal { plastic: None, ..metal };
    match metal.plastic {
        None if forces_only => integrate::<false>(batch, displacements, elastic, response),
        None => integrate::<true>(batch, displacements, elastic, response),
        Some(_) => integrate::<true>(batch, displacements, metal, response),
    }
}

#[inline(always)]
fn integrate<const TANGENT: bool>(
    batch: &Batch,
    displacements: &[[f64; 2]],
    metal: Metal,
    response: &mut Response,
) {
    let local = batch.gather(displacements);
    // Per point, the first and second derivatives of the energy by the five natural gradients:
    // the radial displacement by ξ, by η and itself, then the axial one by ξ and by η.
    let mut first = [[ZERO; 5]; 4];
    let second = &mut response.second;
    let (mut energy, mut upright) = (ZERO, true);
    for point in 0..4 {
        let state = batch.state(point, &local, metal);
        upright &= state.dilation().0.iter().all(|ratio| *ratio > 0.0);
        let State { axes: [a, b], hoop_stretch, stressed } = state;
        let Stressed { stress: [ss, nn, hh, sn], lambda, mu, .. } = stressed;
        let (volume, [x, y, r]) = (batch.volumes[point], batch.scales[point]);
        energy += stressed.energy * volume;
        // Each gradient changes one normal strain, by `normal`, and the shear strain.
        let normal = [a[0] * x, b[0] * y, hoop_stretch * r, a[1] * x, b[1] * y];
        let shear = [b[0] * x, a[0] * y, ZERO, b[1] * x, a[1] * y];
        let stress = [ss, nn, hh, ss, nn];
        for i in 0..5 {
            first[point][i] = normal[i] * volume * stress[i] + shear[i] * volume * sn;
        }
        if !TANGENT {
            continue;
        }
        let second = &mut second[point];
        for i in 0..5 {
            let (normal_i, shear_i) = (normal[i] * volume, shear[i] * volume);
            for j in 0..5 {
                let modulus = if i % 3 == j % 3 { lambda + mu * 2.0 } else { lambda };
                second[i][j] = normal_i * normal[j] * modulus + shear_i * mu * shear[j];
            }
        }
        if let Some(relief) = stressed.relief {
            let lost: [Lanes; 5] = from_fn(|i| normal[i] * relief[i % 3] + shear[i] * relief[3]);
            for i in 0..5 {
                for j in 0..5 {
                    second[i][j] = second[i][j] - lost[i] * volume * lost[j];
                }
            }
        }
        let (xx, yy, xy) = (ss * volume * x * x, nn * volume * y * y, sn * volume * x * y);
        for i in [0, 3] {
            second[i][i] += xx;
            second[i][i + 1] += xy;
            second[i + 1][i] += xy;
            second[i + 1][i + 1] += yy;
        }
        second[2][2] += hh * volume * r * r;
    }
    response.energy = if upright { energy.0.iter().sum() } else { f64::NAN };

    for (node, force) in response.forces.iter_mut().enumerate() {
        *force = contract(&first, node);
        if !TANGENT {
            continue;
        }
        let (mut radial, mut axial) = ([[ZERO; 5]; 4], [[ZERO; 5]; 4]);
        for point in 0..4 {
            let [x, y, value] = SHAPES[point][node];
            let d = &second[point];
            for j in 0..5 {
                radial[point][j] = d[0][j] * x + d[1][j] * y + d[2][j] * value;
                axial[point][j] = d[3][j] * x + d[4][j] * y;
            }
        }
        for other in 0..node + 1 {
            let ([rr, rz], [zr, zz]) = (contract(&radial, other), contract(&axial, other));
            response.tangent[node * (node + 1) / 2 + other] = [[rr, zr], [rz, zz]];
        }
    }
}

/// Adds a batch's forces and tangent to the equations, in which its disc's nodes start at `first`.
#[multiversion(targets("x86_64+avx+avx2"))]
pub(super) fn scatter(batch: &Batch, response: &Response, first: usize, system: &mut System) {
    for (lane, nodes) in batch.nodes.iter().enumerate() {
        let mut all = [0; NODES];
        all.iter_mut().zip(nodes).for_each(|(global, node)| *global = first + node);
        for (local, &node) in all.iter().enumerate() {
            for i in 0..2 {
                system.residual[2 * node + i] += response.forces[local][i].0[lane];
            }
            if system.forces_only {
                continue;
            }
            let row = response.tangent[local * (local + 1) / 2..][..=local].iter();
            let row = row
                .map(|[[rr, zr], [rz, zz]]| [[rr.0[lane], zr.0[lane]], [rz.0[lane], zz.0[lane]]]);
            system.tangent.add_blocks(node, all.iter().copied().zip(row));
        }
    }
}

/// From derivatives by the five gradients at each point to derivatives by a node's two unknowns.
#[inline(always)]
fn contract(derivatives: &[[Lanes; 5]; 4], node: usize) -> [Lanes; 2] {
    let at = |point: usize| {
        let (d, [x, y, value]) = (&derivatives[point], SHAPES[point][node]);
        [d[0] * x + d[1] * y + d[2] * value, d[3] * x + d[4] * y]
    };
    let (a, b, c, d) = (at(0), at(1), at(2), at(3));
    [(a[0] + b[0]) + (c[0] + d[0]), (a[1] + b[1]) + (c[1] + d[1])]
}

/// The second derivative of an elastic batch's energy along a `direction` of its nodes.
#[multiversion(targets("x86_64+avx+avx2"))]
pub(super) fn curvature(
    batch: &Batch,
    displacements: &[[f64; 2]],
    direction: &[[f64; 2]],
    solid: Solid,
) -> f64 {
    let (local, moves) = (batch.gather(displacements), batch.gather(direction));
    let mut sum = ZERO;
    for point in 0..4 {
        let ([a, b], hoop_stretch, strain) = batch.deformation(point, &local);
        let stress = solid.elastic(strain).stress;
        let (p, q, hoop) = batch.gradients(point, &moves);
        let dot = |a: [Lanes; 2], b: [Lanes; 2]| a[0] * b[0] + a[1] * b[1];
        let (ss, nn, hh, sn) = (dot(a, p), dot(b, q), hoop_stretch * hoop, dot(a, q) + dot(b, p));
        let material = solid.elastic([ss, nn, hh, sn]).energy * 2.0;
        let geometric = stress[0] * dot(p, p)
            + stress[1] * dot(q, q)
            + stress[2] * hoop * hoop
            + stress[3] * dot(p, q) * 2.0;
        sum += (material + geometric) * batch.volumes[point];
    }
    sum.0.iter().sum()
}
