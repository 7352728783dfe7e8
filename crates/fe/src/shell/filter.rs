//! The Helmholtz filter that averages a shell's stress.
//!
//! Under a concentrated contact the bending stress has no limit as the mesh is refined. So the
//! greater principal stress `s` is averaged over a fixed length `l` by solving
//! `a - l^2 laplacian(a) = s` on the mid-surface. That is a weighted mean which conserves the total
//! and respects free edges and planes of symmetry, on any mesh.

use multiversion::multiversion;

use super::lanes::{Lanes, WIDTH, ZERO, dot, interpolate};
use super::shape::{Shape, TIED, assumed, gauss_points};
use super::{Mesh, assembly};
use crate::solver::BlockMatrix;

/// The averaging length over the thickness.
const AVERAGING: f64 = 0.25;

/// What the averaging keeps from the free state.
#[derive(Clone)]
pub(super) struct Filter {
    pub factors: BlockMatrix,
    /// The shape functions and the tying points' weights at each Gauss point.
    pub points: Vec<(Shape, [f64; TIED])>,
    /// The metric and the area at each Gauss point, batch after batch.
    pub measures: Vec<([Lanes; 3], Lanes)>,
}

#[multiversion(targets("x86_64+avx2"))]
pub(super) fn filter(mesh: &Mesh) -> Filter {
    let mut factors = BlockMatrix::new(&mesh.first_neighbours());
    let points: Vec<_> = gauss_points().map(|(r, s, _)| (Shape::at(r, s), assumed(r, s))).collect();
    let mut measures = Vec::with_capacity(points.len() * mesh.cells.len().div_ceil(WIDTH));
    for cells in mesh.cells.chunks(WIDTH) {
        let surface = assembly::gather(cells, |node| mesh.nodes[node].position);
        let mut matrix = [[ZERO; 9]; 9];
        for ((shape, _), (_, _, weight)) in points.iter().zip(gauss_points()) {
            let (by_r, by_s) =
                (interpolate(&shape.by_r, &surface), interpolate(&shape.by_s, &surface));
            let metric @ [rr, ss, rs] = [dot(&by_r, &by_r), dot(&by_s, &by_s), dot(&by_r, &by_s)];
            let determinant = rr * ss - rs * rs;
            let area = determinant.sqrt() * weight;
            let spread = area * (AVERAGING * mesh.thickness).powi(2) / determinant;
            for (i, row) in matrix.iter_mut().enumerate() {
                let value = area * shape.value[i];
                let flux_r = spread * (ss * shape.by_r[i] - rs * shape.by_s[i]);
                let flux_s = spread * (rr * shape.by_s[i] - rs * shape.by_r[i]);
                for (j, entry) in row[..=i].iter_mut().enumerate() {
                    *entry +=
                        value * shape.value[j] + flux_r * shape.by_r[j] + flux_s * shape.by_s[j];
                }
            }
            measures.push((metric, area));
        }
        for (lane, cell) in cells.iter().enumerate() {
            for (i, &a) in cell.iter().enumerate() {
                for (&b, entry) in cell[..=i].iter().zip(&matrix[i]) {
                    factors.add(a.max(b), a.min(b), entry.0[lane]);
                }
            }
        }
    }
    // A mass matrix is positive definite wherever the elements could be solved.
    factors.factorise();
    Filter { factors, points, measures }
}
