//! Stresses from a disc's displacements.

use super::Stresses;
use super::element::{NATURAL, POINTS, State, shapes};
use super::face::dot;
use super::model::DiscModel;
use crate::{CellKind, Elastic, Field};

/// Cosines of every 15 degrees round a corner's arc.
const ARC: [f64; 7] =
    [1.0, 0.965_925_826, 0.866_025_404, std::f64::consts::FRAC_1_SQRT_2, 0.5, 0.258_819_045, 0.0];

/// The five named stresses, under the axial `force`.
pub(super) fn named(model: &DiscModel, force: f64) -> Stresses {
    let DiscModel { section, edges, displacements, elastic, .. } = model;
    let radius = section.edge_radius;
    // For each end face, its loaded corner and then its other one.
    let [[i, ii], [iii, iv]] = edges.each_ref().map(|edge| {
        let (face, averages) = (&edge.face, edge.face.averages(displacements));
        let inner = face.inward > 0.0;
        [(inner, 0.0), (!inner, edge.far_corner_shift(averages, force))].map(|(upper, shift)| {
            let arc =
                ARC.iter().zip(ARC.iter().rev()).take(if radius > 0.0 { ARC.len() } else { 1 });
            let strains = arc.map(|(cos, sin)| {
                let place = face.place(upper, radius * (1.0 - cos), radius * (1.0 - sin));
                let (gradient, r) = (face.radial(place), section.position(place)[0]);
                // Between the end face and the place, bending strain shortens the fibre by Poisson's ratio.
                let contraction = elastic.poisson_ratio * gradient[2] * place[1] * averages[1] / r;
                (dot(gradient, averages) + shift - contraction) / r
            });
            elastic.youngs_modulus
                * strains.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
        })
    });
    Stresses { om: upper_face(model), i, ii, iii, iv }
}

/// Hoop stress on the upper face over the neutral radius.
fn upper_face(model: &DiscModel) -> f64 {
    let DiscModel { section, mesh, .. } = model;
    let s = (model.neutral_radius - section.origin[0]) / section.cos;
    let column =
        mesh.stations.partition_point(|station| *station <= s).clamp(1, mesh.stations.len() - 1)
            - 1;
    let element = (column + 1) * mesh.layers - 1;
    let half = 0.5 * (mesh.stations[column + 1] - mesh.stations[column]);
    let (mut radial, mut slope) = (0.0, [0.0; 2]);
    let table = shapes([(s - mesh.stations[column]) / half - 1.0, 1.0]);
    for (shape, &node) in table.iter().zip(&mesh.batches[element / 4].nodes[element % 4]) {
        let u = model.displacements[node];
        radial += shape[2] * u[0];
        slope = [slope[0] + shape[0] * u[0] / half, slope[1] + shape[0] * u[1] / half];
    }
    let along =
        slope[0] * (section.cos + 0.5 * slope[0]) + slope[1] * (0.5 * slope[1] - section.sin);
    let hoop = radial / section.position([s, 0.5 * section.thickness])[0];
    let Elastic { youngs_modulus, poisson_ratio: nu } = model.elastic;
    youngs_modulus * (hoop + nu * ((1.0 + 2.0 * along).sqrt() - 1.0)) / (1.0 - nu * nu)
}

/// Hoop, radial, axial and shear stress in one lane: F S Fᵀ / det F.
fn cauchy(state: &State, lane: usize) -> [f64; 4] {
    let [a, b] = state.axes.map(|axis| axis.map(|component| component.0[lane]));
    let [ss, nn, hoop, sn] = state.stress.map(|stress| stress.0[lane] / state.dilation().0[lane]);
    let component =
        |i: usize, j: usize| ss * a[i] * a[j] + nn * b[i] * b[j] + sn * (a[i] * b[j] + b[i] * a[j]);
    [hoop * state.hoop_stretch.0[lane].powi(2), component(0, 0), component(1, 1), component(0, 1)]
}

/// The mesh, with Cauchy stresses extrapolated from the Gauss points and averaged at each node.
pub(super) fn field(model: &DiscModel) -> Field {
    let DiscModel { section, mesh, displacements, .. } = model;
    let mut sums = vec![([0.0; 4], 0.0); mesh.places.len()];
    for batch in &mesh.batches {
        let local = batch.gather(displacements);
        for (point, [x, y]) in POINTS.into_iter().enumerate() {
            let state = batch.state(point, &local, model.elastic.into());
            for (lane, nodes) in batch.nodes.iter().enumerate() {
                let stress = cauchy(&state, lane);
                for (&node, [a, b]) in nodes.iter().zip(NATURAL) {
                    let weight = 0.25 * (1.0 + a / x) * (1.0 + b / y);
                    let (sum, total) = &mut sums[node];
                    *sum = std::array::from_fn(|i| sum[i] + weight * stress[i]);
                    *total += weight;
                }
            }
        }
    }
    let nodal = |measure: fn([f64; 4]) -> f64| {
        sums.iter().map(|(sum, total)| measure(sum.map(|s| s / total))).collect()
    };
    let von_mises = |[h, r, z, shear]: [f64; 4]| {
        (0.5 * ((h - r).powi(2) + (r - z).powi(2) + (z - h).powi(2)) + 3.0 * shear * shear).sqrt()
    };
    let in_space = |[r, z]: [f64; 2]| [r, 0.0, z];
    Field {
        nodes: mesh.places.iter().map(|&place| in_space(section.position(place))).collect(),
        kind: CellKind::Quad8,
        cells: mesh
            .elements()
            .flat_map(|nodes| [0, 5, 7, 2, 3, 6, 4, 1].map(|at| nodes[at]))
            .collect(),
        displacements: displacements.iter().copied().map(in_space).collect(),
        stresses: vec![
            ("hoop", nodal(|s| s[0])),
            ("radial", nodal(|s| s[1])),
            ("von_mises", nodal(von_mises)),
        ],
    }
}
