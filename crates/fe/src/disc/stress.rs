//! Stresses from a disc's displacements.

use super::body::{ARC, Body};
use super::element::{NATURAL, POINTS, State, shapes};
use super::face::dot;
use crate::material::{Fibre, History, Sheet};
use crate::{CellKind, Field};

/// Hoop stresses in MPa, tension positive, at the points that EN 16984 names.
///
/// A corner's stress is Young's modulus times its engineering hoop strain. At the loaded corners,
/// I and III, that strain is taken from the straight line that best fits the end face, which leaves
/// out the local dent, so the values converge as the mesh is refined. A rounded corner gives the
/// greatest magnitude on its arc.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Stresses {
    /// On the upper face, over the circle about which the section turns.
    pub om: f64,
    /// At the upper inner corner.
    pub i: f64,
    /// At the lower inner corner.
    pub ii: f64,
    /// At the lower outer corner.
    pub iii: f64,
    /// At the upper outer corner.
    pub iv: f64,
}

/// The hoop strains round the arcs of the corners I to IV, under the axial `force`.
pub(super) fn corner_strains(body: &Body, force: f64) -> [impl Iterator<Item = f64>; 4] {
    let Body { section, edges, displacements, elastic, .. } = body;
    let radius = section.edge_radius;
    // For each end face, its loaded corner and then its other one.
    let [[i, ii], [iii, iv]] = edges.each_ref().map(|edge| {
        let (face, averages) = (&edge.face, edge.face.averages(displacements));
        let inner = face.inward > 0.0;
        [(inner, 0.0), (!inner, edge.far_corner_shift(averages, force))].map(|(upper, shift)| {
            let arc =
                ARC.iter().zip(ARC.iter().rev()).take(if radius > 0.0 { ARC.len() } else { 1 });
            arc.map(move |(cos, sin)| {
                let place = face.place(upper, radius * (1.0 - cos), radius * (1.0 - sin));
                let (gradient, r) = (face.radial(place), section.position(place)[0]);
                // Between the end face and the place, bending strain shortens the fibre by Poisson's ratio.
                let contraction = elastic.poisson_ratio * gradient[2] * place[1] * averages[1] / r;
                (dot(gradient, averages) + shift - contraction) / r
            })
        })
    });
    [i, ii, iii, iv]
}

/// The five named stresses, under the axial `force`.
pub(super) fn named(body: &Body, force: f64) -> Stresses {
    let (yielding, sheet) = (body.yielding.as_deref(), Sheet::from(body.elastic));
    let fibre = Fibre::new(body.elastic, yielding.map(|yielding| &yielding.flow));
    let mut stresses = [0.0; 4];
    for (corner, strains) in corner_strains(body, force).into_iter().enumerate() {
        let on_arc = strains.enumerate().map(|(place, strain)| {
            let mut history = yielding.map_or(History::VIRGIN, |all| all.corners[corner][place]);
            fibre.respond(strain, &mut history).0
        });
        stresses[corner] = on_arc.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0);
    }
    let plastic = yielding.map_or([0.0; 3], |yielding| yielding.upper_face.plastic);
    let strain = upper_face_strain(body);
    let [om, ..] = Sheet::turn(sheet.elastic(std::array::from_fn(|i| strain[i] - plastic[i])));
    let [i, ii, iii, iv] = stresses;
    Stresses { om, i, ii, iii, iv }
}

/// The modes of the hoop and slant strains on the upper face, over the neutral radius.
pub(super) fn upper_face_strain(body: &Body) -> [f64; 3] {
    let Body { section, mesh, .. } = body;
    let s = (body.neutral_radius - section.origin[0]) / section.cos;
    let column =
        mesh.stations.partition_point(|station| *station <= s).clamp(1, mesh.stations.len() - 1)
            - 1;
    let element = (column + 1) * mesh.layers - 1;
    let half = 0.5 * (mesh.stations[column + 1] - mesh.stations[column]);
    let (mut radial, mut slope) = (0.0, [0.0; 2]);
    let table = shapes([(s - mesh.stations[column]) / half - 1.0, 1.0]);
    for (shape, &node) in table.iter().zip(&mesh.batches[element / 4].nodes[element % 4]) {
        let u = body.displacements[node];
        radial += shape[2] * u[0];
        slope = [slope[0] + shape[0] * u[0] / half, slope[1] + shape[0] * u[1] / half];
    }
    let along =
        slope[0] * (section.cos + 0.5 * slope[0]) + slope[1] * (0.5 * slope[1] - section.sin);
    let hoop = radial / section.position([s, 0.5 * section.thickness])[0];
    Sheet::turn([hoop, (1.0 + 2.0 * along).sqrt() - 1.0, 0.0])
}

/// Hoop, radial, axial and shear stress in one lane: F S Fᵀ / det F.
fn cauchy(state: &State, lane: usize) -> [f64; 4] {
    let [a, b] = state.axes.map(|axis| axis.map(|component| component.0[lane]));
    let [ss, nn, hoop, sn] =
        state.stressed.stress.map(|stress| stress.0[lane] / state.dilation().0[lane]);
    let component =
        |i: usize, j: usize| ss * a[i] * a[j] + nn * b[i] * b[j] + sn * (a[i] * b[j] + b[i] * a[j]);
    [hoop * state.hoop_stretch.0[lane].powi(2), component(0, 0), component(1, 1), component(0, 1)]
}

/// The mesh, with Cauchy stresses extrapolated from the Gauss points and averaged at each node.
pub(super) fn field(body: &Body) -> Field {
    let Body { section, mesh, displacements, .. } = body;
    let mut sums = vec![([0.0; 5], 0.0); mesh.places.len()];
    for (index, batch) in mesh.batches.iter().enumerate() {
        let (local, metal) = (batch.gather(displacements), body.metal(index));
        for (point, [x, y]) in POINTS.into_iter().enumerate() {
            let state = batch.state(point, &local, metal);
            for (lane, nodes) in batch.nodes.iter().enumerate() {
                let [hoop, radial, axial, shear] = cauchy(&state, lane);
                let flowed = metal.plastic.map_or(0.0, |(_, all)| all[point][lane].equivalent);
                let stress = [hoop, radial, axial, shear, flowed];
                for (&node, [a, b]) in nodes.iter().zip(NATURAL) {
                    let weight = 0.25 * (1.0 + a / x) * (1.0 + b / y);
                    let (sum, total) = &mut sums[node];
                    *sum = std::array::from_fn(|i| sum[i] + weight * stress[i]);
                    *total += weight;
                }
            }
        }
    }
    let nodal = |measure: fn([f64; 5]) -> f64| {
        sums.iter().map(|(sum, total)| measure(sum.map(|s| s / total))).collect()
    };
    let von_mises = |[h, r, z, shear, _]: [f64; 5]| {
        (0.5 * ((h - r).powi(2) + (r - z).powi(2) + (z - h).powi(2)) + 3.0 * shear * shear).sqrt()
    };
    let mut stresses = vec![
        ("hoop", nodal(|s| s[0])),
        ("radial", nodal(|s| s[1])),
        ("von_mises", nodal(von_mises)),
    ];
    if body.yielding.is_some() {
        stresses.push((Field::PLASTIC_STRAIN, nodal(|s| s[4].max(0.0))));
    }
    let in_space = |[r, z]: [f64; 2]| [r, 0.0, z];
    Field {
        nodes: mesh.places.iter().map(|&place| in_space(section.position(place))).collect(),
        kind: CellKind::Quad8,
        cells: mesh
            .elements()
            .flat_map(|nodes| [0, 5, 7, 2, 3, 6, 4, 1].map(|at| nodes[at]))
            .collect(),
        displacements: displacements.iter().copied().map(in_space).collect(),
        stresses,
    }
}
