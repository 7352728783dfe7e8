//! The second derivative of the element's energy by its unknowns.
#![allow(clippy::needless_range_loop, reason = "the indices mirror the formulas")]

use multiversion::multiversion;

use super::element::{
    BENDING, Elements, IN_PLANE, InPlane, SHEAR, STRAINS, Samples, Strains, UNKNOWNS, cholesky,
};
use super::lanes::{Lanes, Triple, ZERO, blend, dot};
use super::shape::{TIED, TIED_SHEAR, TYING};

const DISPLACEMENTS: usize = 27;

/// How each node's unknowns move it.
#[derive(Default)]
pub(super) struct Freedoms {
    /// Cosine and sine of the turn about z from the global axes to the node's own.
    pub heading: [[Lanes; 2]; 9],
    /// The director's slope with respect to each rotation.
    pub swing: [[Triple; 2]; 9],
}

/// Room for a tangent, owned by the caller. Only the lower triangle of `matrix` is meaningful.
#[derive(Clone)]
pub(super) struct Tangent {
    pub matrix: [[Lanes; UNKNOWNS]; UNKNOWNS],
    /// `G B`, one row for each unknown.
    rows: [Strains; UNKNOWNS],
}

impl Tangent {
    pub fn new() -> Box<Self> {
        Box::new(Self { matrix: [[ZERO; UNKNOWNS]; UNKNOWNS], rows: [[ZERO; STRAINS]; UNKNOWNS] })
    }
}

impl Elements {
    /// Turns `lost` into the Cholesky factor of the stiffness that is left, with bending scaled by
    /// the radius of gyration.
    #[inline(always)]
    fn factor_without<'a>(&self, lost: &'a mut InPlane) -> &'a InPlane {
        let scale = 1.0 / self.gyration;
        for p in 0..TIED {
            for q in 0..=p {
                let mut elastic = ZERO;
                for k in 0..=q {
                    elastic += self.in_plane[p][k] * self.in_plane[q][k];
                }
                lost[p][q] = elastic - lost[p][q];
                lost[BENDING + p][BENDING + q] =
                    elastic - lost[BENDING + p][BENDING + q] * (scale * scale);
            }
            for q in 0..TIED {
                lost[BENDING + p][q] = lost[BENDING + p][q] * -scale;
            }
        }
        cholesky(lost);
        lost
    }
}

/// The tangent at `samples` under `stress`, but for the curvature of the directors' own paths,
/// which belongs to the nodes. Where the metal flows, `lost` is the stiffness that this costs; it
/// is overwritten.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn tangent(
    elements: &Elements,
    samples: &Samples,
    freedoms: &Freedoms,
    stress: &Strains,
    lost: Option<&mut InPlane>,
    out: &mut Tangent,
) {
    let flowing = lost.map(|lost| elements.factor_without(lost));
    for node in 0..9 {
        strain_slopes(samples, freedoms, node, elements.gyration, &mut out.rows);
    }
    for (triple, rows) in out.rows.as_chunks_mut::<3>().0.iter_mut().enumerate() {
        let displaces = 3 * triple < DISPLACEMENTS;
        if let Some(factor) = flowing {
            if !displaces {
                rows.iter_mut().for_each(|row| row[..BENDING].fill(ZERO));
            }
            weigh::<IN_PLANE, 0>(factor, rows);
        } else {
            if displaces {
                weigh::<TIED, 0>(&elements.in_plane, rows);
            }
            weigh::<TIED, BENDING>(&elements.in_plane, rows);
        }
        weigh::<TIED_SHEAR, SHEAR>(&elements.shear, rows);
    }
    for i in (0..UNKNOWNS).step_by(3) {
        // Rotations cause no membrane strain, but flow couples it to bending.
        let from = if i < DISPLACEMENTS || flowing.is_some() { 0 } else { BENDING };
        for j in (0..=i).step_by(3) {
            let mut block = [[ZERO; 3]; 3];
            for p in from..STRAINS {
                for a in 0..3 {
                    for b in 0..3 {
                        block[a][b] += out.rows[i + a][p] * out.rows[j + b][p];
                    }
                }
            }
            for a in 0..3 {
                out.matrix[i + a][j..j + 3].copy_from_slice(&block[a]);
            }
        }
    }
    add_stress_stiffness(freedoms, stress, &mut out.matrix);
}

/// A global vector in a node's own axes.
#[inline(always)]
fn turned(vector: &Triple, [cos, sin]: [Lanes; 2]) -> Triple {
    [vector[0] * cos + vector[1] * sin, vector[1] * cos - vector[0] * sin, vector[2]]
}

/// One node's five rows of `B'`, with bending scaled by the radius of gyration.
#[inline(always)]
fn strain_slopes(
    samples: &Samples,
    freedoms: &Freedoms,
    node: usize,
    gyration: f64,
    rows: &mut [Strains; UNKNOWNS],
) {
    let (heading, swing) = (freedoms.heading[node], &freedoms.swing[node]);
    let (moves, turns) = (3 * node, DISPLACEMENTS + 2 * node);
    for (p, (sample, tying)) in samples.0.iter().zip(&TYING).enumerate() {
        let (x, d) = (&sample.surface, &sample.director);
        let (first, second) = (tying.factor * tying.first[node], tying.factor * tying.second[node]);
        let stretch = blend(first, &x[1], second, &x[0]);
        let bend = turned(&blend(first * gyration, &d[1], second * gyration, &d[0]), heading);
        for k in 0..2 {
            rows[turns + k][BENDING + p] = dot(&stretch, &swing[k]) * gyration;
        }
        let stretch = turned(&stretch, heading);
        for axis in 0..3 {
            rows[moves + axis][p] = stretch[axis];
            rows[moves + axis][BENDING + p] = bend[axis];
        }
        if p < TIED_SHEAR {
            let fibre = turned(&sample.fibre, heading);
            for axis in 0..3 {
                rows[moves + axis][SHEAR + p] = fibre[axis] * tying.first[node];
            }
            for k in 0..2 {
                rows[turns + k][SHEAR + p] = dot(&x[0], &swing[k]) * tying.value[node];
            }
        }
    }
}

/// Multiplies `N` strains of three rows by a Cholesky factor, in place.
#[inline(always)]
fn weigh<const N: usize, const FROM: usize>(factor: &[[Lanes; N]; N], rows: &mut [Strains; 3]) {
    for column in (0..N).step_by(2) {
        let mut sums = [[ZERO; 2]; 3];
        for p in column..N {
            for a in 0..3 {
                for b in 0..2 {
                    sums[a][b] += factor[p][column + b] * rows[a][FROM + p];
                }
            }
        }
        for a in 0..3 {
            rows[a][FROM + column..][..2].copy_from_slice(&sums[a]);
        }
    }
}

/// Adds `stress . d2e/du2`: membrane force couples positions; moment and shear couple a position
/// with a director.
#[inline(always)]
fn add_stress_stiffness(
    freedoms: &Freedoms,
    stress: &Strains,
    matrix: &mut [[Lanes; UNKNOWNS]; UNKNOWNS],
) {
    for i in 0..9 {
        // Between node i, its position then its director, and the position of each node.
        let (mut pulls, mut bends) = ([ZERO; 9], [ZERO; 9]);
        for (p, tying) in TYING.iter().enumerate() {
            let (n, m) = (stress[p], stress[BENDING + p]);
            let (pull, mut bend) = (n * tying.second[i], m * tying.second[i]);
            if p < TIED_SHEAR {
                bend += stress[SHEAR + p] * tying.value[i];
            } else {
                for j in 0..9 {
                    pulls[j] += n * (tying.first[i] * tying.second[j]);
                    bends[j] += m * (tying.first[i] * tying.second[j]);
                }
            }
            for j in 0..9 {
                pulls[j] += pull * tying.first[j];
                bends[j] += bend * tying.first[j];
            }
        }
        for j in 0..9 {
            if j <= i {
                let [cos, sin] = freedoms.heading[i];
                let [cos, sin, _] = turned(&[cos, sin, ZERO], freedoms.heading[j]);
                matrix[3 * i][3 * j] += pulls[j] * cos;
                matrix[3 * i][3 * j + 1] += pulls[j] * sin;
                matrix[3 * i + 1][3 * j] += ZERO - pulls[j] * sin;
                matrix[3 * i + 1][3 * j + 1] += pulls[j] * cos;
                matrix[3 * i + 2][3 * j + 2] += pulls[j];
            }
            for k in 0..2 {
                let swing = turned(&freedoms.swing[i][k], freedoms.heading[j]);
                for axis in 0..3 {
                    matrix[DISPLACEMENTS + 2 * i + k][3 * j + axis] += bends[j] * swing[axis];
                }
            }
        }
    }
}
