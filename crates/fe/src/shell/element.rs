//! The MITC9 shell element (Bucalem and Bathe 1993) in stress resultants, total Lagrangian.
//!
//! With mid-surface `x` and unit director `d`, the strains are the changes of
//! `x,a . x,b / 2` (membrane), `(x,a . d,b + x,b . d,a) / 2` (bending) and `x,a . d` (shear).
//! Each is sampled at its tying points and interpolated from there, which removes locking. So the
//! energy is a fixed quadratic form in 44 tied strains `e`; with its Cholesky factor `G`,
//!
//! ```text
//! energy = |G e|^2 / 2      force = B' G' G e      tangent = (G B)' (G B) + stress . d2e/du2
//! ```
#![allow(clippy::needless_range_loop, reason = "the indices mirror the formulas")]

use multiversion::multiversion;

use super::Mesh;
use super::lanes::{Lanes, Triple, ZERO, dot, interpolate};
use super::shape::{LINES, Shape, TIED, TIED_SHEAR, TYING, assumed, component, gauss_points};
use crate::Elastic;
use crate::material::Sheet;

/// Unknowns of one element: three displacements for each node, then two rotations for each.
pub(super) const UNKNOWNS: usize = 45;

/// Tied strains: membrane, then bending, then transverse shear.
pub(super) type Strains = [Lanes; STRAINS];
pub(super) const STRAINS: usize = 2 * TIED + TIED_SHEAR;
pub(super) const BENDING: usize = TIED;
pub(super) const SHEAR: usize = 2 * TIED;

/// A symmetric matrix, or its factor, over the membrane and bending strains: the lower triangle.
pub(super) type InPlane = [[Lanes; IN_PLANE]; IN_PLANE];
pub(super) const IN_PLANE: usize = SHEAR;

/// Reissner's correction for the parabolic spread of transverse shear.
const SHEAR_FACTOR: f64 = 5.0 / 6.0;

/// A mid-surface vector and a director vector at each node: places, changes or forces.
#[derive(Clone, Copy, Default)]
pub(super) struct Nodal {
    pub surface: [Triple; 9],
    pub director: [Triple; 9],
}

/// What four elements keep from their undeformed state.
#[derive(Clone)]
pub(super) struct Elements {
    /// Lower Cholesky factor for membrane strains; times `gyration` it serves for bending.
    pub in_plane: [[Lanes; TIED]; TIED],
    pub shear: [[Lanes; TIED_SHEAR]; TIED_SHEAR],
    pub gyration: f64,
    unstrained: Strains,
}

/// The strain energy of each element and the part of it that is membrane.
pub(super) struct Energy {
    pub total: Lanes,
    pub membrane: Lanes,
}

/// Slopes of the surface and director, and the director itself, at a tying point.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub surface: [Triple; 2],
    pub director: [Triple; 2],
    pub fibre: Triple,
}

/// A configuration as seen from the tying points.
#[derive(Clone, Default)]
pub(super) struct Samples(pub [Sample; TIED]);

impl Samples {
    /// Shape functions are products, so each sum runs along the three lines of nodes, then across.
    #[inline(always)]
    pub fn take(&mut self, nodal: &Nodal) -> &Self {
        let samples = &mut self.0;
        for line in &LINES {
            let surface = line.along(&line.slope, &nodal.surface);
            let director = line.along(&line.slope, &nodal.director);
            let fibre = line.along(&line.value, &nodal.director);
            for (p, weights) in &line.direct {
                samples[*p] = Sample {
                    surface: [interpolate(weights, &surface); 2],
                    director: [interpolate(weights, &director); 2],
                    fibre: interpolate(weights, &fibre),
                };
            }
            for (p, weights) in &line.skew {
                samples[*p].surface[line.direction] = interpolate(weights, &surface);
                samples[*p].director[line.direction] = interpolate(weights, &director);
            }
        }
        self
    }

    /// The products whose changes are the strains, less `origin`.
    #[inline(always)]
    fn measures(&self, origin: &Strains) -> Strains {
        let mut measures = [ZERO; STRAINS];
        for (p, (sample, tying)) in self.0.iter().zip(&TYING).enumerate() {
            let (x, d) = (&sample.surface, &sample.director);
            measures[p] = dot(&x[0], &x[1]) * tying.factor;
            measures[BENDING + p] = (dot(&x[0], &d[1]) + dot(&x[1], &d[0])) * tying.factor;
            if p < TIED_SHEAR {
                measures[SHEAR + p] = dot(&x[0], &sample.fibre);
            }
        }
        for p in 0..STRAINS {
            measures[p] = measures[p] - origin[p];
        }
        measures
    }

    /// `B' stress`, as forces on the nodes' positions and directors.
    #[inline(always)]
    pub fn forces(&self, stress: &Strains) -> Nodal {
        let mut forces = Nodal::default();
        for line in &LINES {
            for axis in 0..3 {
                // What goes with the surface's slope, the director's slope and the director.
                let mut sums = [[ZERO; 3]; 3];
                for &(p, weights) in &line.direct {
                    let Sample { surface, director, fibre } = &self.0[p];
                    let (x, m, q) = (surface[0][axis], stress[BENDING + p], stress[SHEAR + p]);
                    let pull = stress[p] * x + m * director[0][axis] + q * fibre[axis];
                    for (sum, weight) in sums.iter_mut().zip(weights) {
                        *sum = [
                            sum[0] + pull * weight,
                            sum[1] + m * x * weight,
                            sum[2] + q * x * weight,
                        ];
                    }
                }
                for &(p, weights) in &line.skew {
                    let (sample, other) = (&self.0[p], 1 - line.direction);
                    let (x, m) = (sample.surface[other][axis], stress[BENDING + p]);
                    let pull = stress[p] * x + m * sample.director[other][axis];
                    for (sum, weight) in sums.iter_mut().zip(weights) {
                        *sum = [sum[0] + pull * weight, sum[1] + m * x * weight, sum[2]];
                    }
                }
                for (j, [pull, bend, shear]) in sums.into_iter().enumerate() {
                    for k in 0..3 {
                        let node = line.node(j, k);
                        forces.surface[node][axis] += pull * line.slope[k];
                        forces.director[node][axis] += bend * line.slope[k] + shear * line.value[k];
                    }
                }
            }
        }
        forces
    }
}

impl Elements {
    /// The batch of `mesh` that begins at its `first` cell.
    pub fn new(undeformed: &Nodal, mesh: &Mesh, first: usize, material: Elastic) -> Self {
        let kept = [0, 1]
            .map(|side| Lanes(std::array::from_fn(|lane| mesh.shear_kept(first + lane)[side])));
        prepare(undeformed, mesh.thickness, kept, material)
    }

    #[inline(always)]
    pub fn strains(&self, samples: &Samples) -> Strains {
        samples.measures(&self.unstrained)
    }

    /// Strains to first order in `change`, which led to `reached`. They are quadratic in the
    /// nodal vectors, so the second-order part is the measure of the change alone.
    #[inline(always)]
    pub fn linearised_strains(
        &self,
        reached: &Nodal,
        change: &Nodal,
        room: &mut Samples,
    ) -> Strains {
        let second_order = room.take(change).measures(&[ZERO; STRAINS]);
        let mut strains = self.strains(room.take(reached));
        for p in 0..STRAINS {
            strains[p] = strains[p] - second_order[p];
        }
        strains
    }

    /// The stresses that do work on the tied strains, and the energy.
    #[inline(always)]
    pub fn stresses(&self, strains: &Strains) -> (Strains, Energy) {
        let mut stress = [ZERO; STRAINS];
        let bending = self.gyration * self.gyration;
        let membrane = resist(&self.in_plane, 1.0, &strains[..BENDING], &mut stress[..BENDING]);
        let total = membrane
            + resist(
                &self.in_plane,
                bending,
                &strains[BENDING..SHEAR],
                &mut stress[BENDING..SHEAR],
            )
            + resist(&self.shear, 1.0, &strains[SHEAR..], &mut stress[SHEAR..]);
        (stress, Energy { total, membrane })
    }
}

/// Sets `stress` to `scale L L' strain` and returns the energy.
#[inline(always)]
fn resist<const N: usize>(
    factor: &[[Lanes; N]; N],
    scale: f64,
    strain: &[Lanes],
    stress: &mut [Lanes],
) -> Lanes {
    let (mut energy, mut weighted) = (ZERO, [ZERO; N]);
    for column in (0..N).step_by(4) {
        let mut sums = [ZERO; 4];
        for row in column..N {
            for k in 0..4 {
                sums[k] += factor[row][column + k] * strain[row];
            }
        }
        for k in 0..4 {
            energy += sums[k] * sums[k];
            weighted[column + k] = sums[k] * scale;
        }
    }
    for row in (0..N).step_by(4) {
        let mut sums = [ZERO; 4];
        for column in 0..row + 4 {
            for k in 0..4 {
                sums[k] += factor[row + k][column] * weighted[column];
            }
        }
        stress[row..row + 4].copy_from_slice(&sums);
    }
    energy * (0.5 * scale)
}

/// Integrates the plane-stress law, in the element's curvilinear axes, over the assumed strains.
#[multiversion(targets("x86_64+avx2"))]
fn prepare(
    undeformed: &Nodal,
    thickness: f64,
    shear_kept: [Lanes; 2],
    material: Elastic,
) -> Elements {
    let Sheet([areal, shear, _]) = material.into();
    let mut elements = Elements {
        in_plane: [[ZERO; TIED]; TIED],
        shear: [[ZERO; TIED_SHEAR]; TIED_SHEAR],
        gyration: thickness / 12_f64.sqrt(),
        unstrained: Samples::default().take(undeformed).measures(&[ZERO; STRAINS]),
    };
    for (r, s, weight) in gauss_points() {
        let shape = Shape::at(r, s);
        let by_r = interpolate(&shape.by_r, &undeformed.surface);
        let by_s = interpolate(&shape.by_s, &undeformed.surface);
        let (rr, ss, rs) = (dot(&by_r, &by_r), dot(&by_s, &by_s), dot(&by_r, &by_s));
        let determinant = rr * ss - rs * rs;
        // The inverse metric.
        let (a, b, c) = (ss / determinant, rr / determinant, ZERO - rs / determinant);
        let (direct, cross) = (areal + shear, areal - shear);
        let law = [
            [a * a * direct, ZERO, ZERO],
            [a * b * cross + c * c * (2.0 * shear), b * b * direct, ZERO],
            [a * c * direct, b * c * direct, a * b * shear + c * c * areal],
        ];
        let kept = if s == 0.0 { Lanes::all(1.0) } else { shear_kept[usize::from(s > 0.0)] };
        let shear_law = [[a * kept, ZERO], [c * kept.sqrt(), b]];
        let area = determinant.sqrt() * (weight * thickness);
        let shear_area = area * (SHEAR_FACTOR * shear);
        let tied = assumed(r, s);
        // At a Gauss point half of the weights vanish.
        for p in (0..TIED).filter(|&p| tied[p] != 0.0) {
            for q in (0..=p).filter(|&q| tied[q] != 0.0) {
                let (i, j, both) = (component(p), component(q), tied[p] * tied[q]);
                elements.in_plane[p][q] += law[i][j] * area * both;
                if p < TIED_SHEAR {
                    elements.shear[p][q] += shear_law[i][j] * shear_area * both;
                }
            }
        }
    }
    cholesky(&mut elements.in_plane);
    cholesky(&mut elements.shear);
    elements
}

#[inline(always)]
pub(super) fn cholesky<const N: usize>(matrix: &mut [[Lanes; N]; N]) {
    for column in 0..N {
        let mut scale = ZERO;
        for row in column..N {
            let mut rest = matrix[row][column];
            for k in 0..column {
                rest = rest - matrix[row][k] * matrix[column][k];
            }
            if row == column {
                scale = Lanes::all(1.0) / rest.sqrt();
            }
            matrix[row][column] = rest * scale;
        }
    }
}
