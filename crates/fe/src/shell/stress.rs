//! Stresses on the two faces of a shell.
//!
//! Under a concentrated contact the bending stress has no limit as the mesh is refined. So the
//! greater principal stress `s` is averaged over a fixed length `l` by solving
//! `a - l^2 laplacian(a) = s` on the mid-surface. That is a weighted mean which conserves the total
//! and respects free edges and planes of symmetry, on any mesh.

use super::Shell;
use super::element::{BENDING, STRAINS};
use super::shape::{Shape, assumed, component, gauss_points};
use crate::solver::Skyline;

/// The averaging length over the thickness.
const AVERAGING: f64 = 0.25;

/// The strains of a shell in one state.
pub(crate) struct FaceStresses<'a> {
    shell: &'a Shell,
    /// For each cell: tied strains, energy and membrane energy.
    cells: Vec<([f64; STRAINS], f64, f64)>,
    scale: f64,
}

impl<'a> FaceStresses<'a> {
    /// The present stresses, times `scale`.
    pub fn of(shell: &'a Shell, scale: f64) -> Self {
        Self { shell, cells: shell.body.strains(&shell.mesh, &shell.poses), scale }
    }

    /// The share of the strain energy that stretches the mid-surface.
    pub fn membrane_share(&self) -> f64 {
        let total: f64 = self.cells.iter().map(|cell| cell.1).sum();
        if total > 0.0 { self.cells.iter().map(|cell| cell.2).sum::<f64>() / total } else { 0.0 }
    }

    /// Stress along `r`, across it, and shear, on the face the director points to and on the other.
    pub fn at(&self, cell: usize, r: f64, s: f64) -> [[f64; 3]; 2] {
        let mesh = &self.shell.mesh;
        let [by_r, by_s] = mesh.slopes(&mesh.cells[cell], &Shape::at(r, s));
        self.in_metric(cell, &assumed(r, s), [by_r.dot(&by_r), by_s.dot(&by_s), by_r.dot(&by_s)])
    }

    fn in_metric(&self, cell: usize, tied: &[f64], [rr, ss, rs]: [f64; 3]) -> [[f64; 3]; 2] {
        let (strains, mut membrane, mut bending) = (&self.cells[cell].0, [0.0; 3], [0.0; 3]);
        for (point, weight) in tied.iter().enumerate() {
            membrane[component(point)] += weight * strains[point];
            bending[component(point)] += weight * strains[BENDING + point];
        }
        let (skew, determinant) = (rs / rr, rr * ss - rs * rs);
        let nu = self.shell.material.poisson_ratio;
        let modulus = self.scale * self.shell.material.youngs_modulus / (1.0 - nu * nu);
        [0.5, -0.5].map(|face| {
            let e: [f64; 3] = std::array::from_fn(|k| {
                membrane[k] + face * self.shell.mesh.thickness * bending[k]
            });
            let along = e[0] / rr;
            let across = (e[1] - skew * e[2] + skew * skew * e[0]) * rr / determinant;
            let shear = (e[2] - 2.0 * skew * e[0]) / determinant.sqrt();
            [along + nu * across, across + nu * along, 0.5 * (1.0 - nu) * shear]
                .map(|x| x * modulus)
        })
    }

    /// The averaged greater principal stress at each node, on the face the director points to and
    /// on the other.
    pub fn tension(&self) -> [Vec<f64>; 2] {
        let mesh = &self.shell.mesh;
        let first = mesh.first_neighbours();
        let mut filter = Skyline::new(&first);
        let mut faces = [vec![0.0; first.len()], vec![0.0; first.len()]];
        let points: Vec<_> =
            gauss_points().map(|(r, s, weight)| (Shape::at(r, s), assumed(r, s), weight)).collect();
        for (index, cell) in mesh.cells.iter().enumerate() {
            let mut matrix = [[0.0; 9]; 9];
            for (shape, tied, weight) in &points {
                let [by_r, by_s] = mesh.slopes(cell, shape);
                let metric @ [rr, ss, rs] = [by_r.dot(&by_r), by_s.dot(&by_s), by_r.dot(&by_s)];
                let determinant = rr * ss - rs * rs;
                let area = weight * determinant.sqrt();
                let spread = area * (AVERAGING * mesh.thickness).powi(2) / determinant;
                let principal = self.in_metric(index, tied, metric).map(|[a, b, shear]| {
                    0.5 * (a + b) + (0.25 * (a - b) * (a - b) + shear * shear).sqrt()
                });
                for (i, row) in matrix.iter_mut().enumerate() {
                    let value = area * shape.value[i];
                    let flux_r = spread * (ss * shape.by_r[i] - rs * shape.by_s[i]);
                    let flux_s = spread * (rr * shape.by_s[i] - rs * shape.by_r[i]);
                    for (j, entry) in row.iter_mut().enumerate() {
                        *entry += value * shape.value[j]
                            + flux_r * shape.by_r[j]
                            + flux_s * shape.by_s[j];
                    }
                    faces[0][cell[i]] += value * principal[0];
                    faces[1][cell[i]] += value * principal[1];
                }
            }
            for (&row, entries) in cell.iter().zip(&matrix) {
                for (&column, &entry) in
                    cell.iter().zip(entries).filter(|(column, _)| **column <= row)
                {
                    filter.add(row, column, entry);
                }
            }
        }
        // A mass matrix is positive definite wherever the elements could be solved.
        filter.factorise();
        for face in &mut faces {
            filter.solve(face);
        }
        faces
    }

    /// The greatest of [`Self::tension`].
    pub fn peak(&self) -> f64 {
        self.tension().iter().flatten().fold(0.0, |most, &stress| stress.max(most))
    }

    /// Both faces' stresses and the greater of them, under the names that files show.
    pub fn named([upper, lower]: [Vec<f64>; 2]) -> Vec<(&'static str, Vec<f64>)> {
        let greater = upper.iter().zip(&lower).map(|(a, b)| a.max(*b)).collect();
        vec![("stress", greater), ("stress_upper_face", upper), ("stress_lower_face", lower)]
    }
}
