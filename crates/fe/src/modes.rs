//! Natural frequencies of any model, from its stiffness and consistent mass.
//!
//! Inverse iteration is run on a few starting shapes and every iterate is kept. The best modes
//! in the subspace that they span (Rayleigh-Ritz) converge from the lowest up.

use crate::Failure;
use crate::failure::require;
use crate::solver::BlockMatrix;
use nalgebra::{DMatrix, DVector};
use std::f64::consts::TAU;

/// A mode has converged when its relative residual is below this. The frequency's error is about
/// the square of it.
const TOLERANCE: f64 = 1e-4;
/// Shapes added to the subspace between looks at its modes.
const BATCH: usize = 8;
const MOST_SHAPES: usize = 320;
/// Tonnes per cubic millimetre, the density that goes with N and mm, in one kg/m3.
const DENSITY_UNIT: f64 = 1e-12;

/// The eigenproblem `K x = omega^2 M x`.
pub(crate) struct Vibration {
    factors: BlockMatrix,
    mass: BlockMatrix,
    density: f64,
}

/// An approximate mode.
struct Mode {
    /// In Hz.
    frequency: f64,
    converged: bool,
    /// The share of the first starting shape's kinetic energy that lies in this mode.
    share: f64,
}

impl Vibration {
    /// From an unfactorised stiffness, and the mass for a unit density.
    pub fn new(
        mut stiffness: BlockMatrix,
        mass: BlockMatrix,
        density_kg_per_m3: f64,
    ) -> Result<Self, Failure> {
        let density = density_kg_per_m3 * DENSITY_UNIT;
        require(density.is_normal() && density > 0.0, "the density must be positive and finite")?;
        require(
            stiffness.factorise() == Some(0),
            "the model is not held, so it has no lowest frequency",
        )?;
        Ok(Self { factors: stiffness, mass, density })
    }

    /// The `count` lowest frequencies in Hz, rising, with a repeated one as often as it occurs.
    pub fn lowest(&mut self, count: usize) -> Result<Vec<f64>, Failure> {
        if count > self.mass.size().min(MOST_SHAPES / 8) {
            return Err(Failure::Model(format!("{count} modes are too many for this mesh")));
        }
        // Chirps have no symmetry, so they leave no mode out.
        let chirp = |k: usize| {
            DVector::from_fn(self.mass.size(), |i, _| {
                libm::sin(((k + 1) * (i + 1) * (i + 2)) as f64)
            })
        };
        self.search((0..count).map(chirp).collect(), |modes| {
            modes
                .get(..count)?
                .iter()
                .map(|mode| mode.converged.then_some(mode.frequency))
                .collect()
        })
    }

    /// The frequency in Hz of the mode that holds most of the kinetic energy of `shape`.
    ///
    /// Where two modes are close they share a shape between them, and either one alone would jump
    /// about from design to design. So modes are averaged, by the squares of their shares.
    pub fn most_like(&mut self, shape: Vec<f64>) -> Result<f64, Failure> {
        self.search(vec![shape.into()], |modes| {
            let (mut all, mut found, mut sum) = (0.0, 0.0, 0.0);
            for mode in modes {
                let weight = mode.share * mode.share;
                all += weight;
                if mode.converged {
                    found += weight;
                    sum += weight * mode.frequency;
                }
            }
            (found > (1.0 - TOLERANCE) * all).then_some(sum / found)
        })
    }

    fn momentum(&self, shape: &DVector<f64>) -> DVector<f64> {
        let mut product = DVector::zeros(shape.len());
        self.mass.multiply(shape.as_slice(), product.as_mut_slice());
        product
    }

    /// Grows the subspace until `answer` finds what it wants among the modes.
    fn search<T>(
        &mut self,
        starts: Vec<DVector<f64>>,
        answer: impl Fn(&[Mode]) -> Option<T>,
    ) -> Result<T, Failure> {
        let block = starts.len();
        let mut space = Subspace::default();
        for start in starts {
            space.add(start, self);
        }
        for next in 0..MOST_SHAPES {
            let exhausted = next == space.shapes.len();
            if exhausted || (next + 1) % BATCH.max(2 * block) == 0 {
                if let Some(found) = answer(&self.modes(&space, next)) {
                    return Ok(found);
                }
                if exhausted {
                    break;
                }
            }
            let mut iterate = space.momenta[next].clone();
            self.factors.solve(iterate.as_mut_slice());
            let column = space.add(iterate, self);
            space.columns.push(column);
        }
        Err(Failure::Model("the natural frequencies did not converge".into()))
    }

    /// The modes in the first `size` shapes, by rising frequency.
    fn modes(&self, space: &Subspace, size: usize) -> Vec<Mode> {
        if size == 0 {
            return Vec::new();
        }
        // Column j holds K^-1 M shape_j in the basis. Rows past `size` are what the subspace misses.
        let entry =
            |row: usize, column: usize| space.columns[column].get(row).copied().unwrap_or(0.0);
        let missed = DMatrix::from_fn(space.shapes.len() - size, size, |row, column| {
            entry(size + row, column)
        });
        let Some(eigen) =
            DMatrix::from_fn(size, size, entry).try_symmetric_eigen(f64::EPSILON, 100 * size)
        else {
            return Vec::new();
        };
        let pairs = eigen.eigenvalues.iter().zip(eigen.eigenvectors.column_iter());
        let mut modes: Vec<Mode> = pairs
            .map(|(&value, vector)| Mode {
                frequency: (value.abs() * self.density).sqrt().recip() / TAU,
                converged: (&missed * vector).norm() < TOLERANCE * value,
                share: vector[0] * vector[0],
            })
            .collect();
        modes.sort_by(|a, b| a.frequency.total_cmp(&b.frequency));
        modes
    }
}

/// Shapes that are orthonormal in the mass.
#[derive(Default)]
struct Subspace {
    shapes: Vec<DVector<f64>>,
    /// The mass times each shape.
    momenta: Vec<DVector<f64>>,
    /// The coordinates of each shape's inverse iterate.
    columns: Vec<Vec<f64>>,
}

impl Subspace {
    /// Takes in what is new in `shape`, and returns its coordinates.
    fn add(&mut self, mut shape: DVector<f64>, problem: &Vibration) -> Vec<f64> {
        let mut coordinates = vec![0.0; self.shapes.len()];
        // The second pass removes what rounding left of the first.
        for _ in 0..2 {
            for ((old, momentum), coordinate) in
                self.shapes.iter().zip(&self.momenta).zip(&mut coordinates)
            {
                let part = momentum.dot(&shape);
                shape.axpy(-part, old, 1.0);
                *coordinate += part;
            }
        }
        let momentum = problem.momentum(&shape);
        let square = momentum.dot(&shape);
        if square > 1e-24 * coordinates.iter().map(|part| part * part).sum::<f64>() {
            let norm = square.sqrt();
            coordinates.push(norm);
            self.shapes.push(shape / norm);
            self.momenta.push(momentum / norm);
        }
        coordinates
    }
}
