//! Planes through one design that fit others best.

use nalgebra::DMatrix;

/// The normal equations of several planes that share their sample.
pub(crate) struct LeastSquares {
    /// For each variable, a column of its weighted products with every variable and then with every plane's change.
    sums: DMatrix<f64>,
    weighted: Vec<f64>,
    noise: f64,
}

impl LeastSquares {
    /// Designs within a squared distance of `noise` earn no more weight by being nearer.
    pub fn new(variables: usize, planes: usize, noise: f64) -> Self {
        let sums = DMatrix::from_diagonal_element(variables + planes, variables, 1e-4);
        Self { sums, weighted: vec![0.0; variables + planes], noise }
    }

    /// Adds a design at this squared distance, by its change in each variable and then in each plane.
    ///
    /// A plane's error grows as distance squared, so weights fall as its fourth power. Near designs then fix the
    /// slopes in the directions they span, and far ones fix the rest.
    #[inline]
    pub fn add(&mut self, distance: f64, changes: &[f64]) {
        let weight = (distance + self.noise).powi(-2);
        self.weighted.iter_mut().zip(changes).for_each(|(own, change)| *own = weight * change);
        let mut sums = self.sums.as_mut_slice();
        for offset in changes {
            let Some((column, rest)) = sums.split_at_mut_checked(self.weighted.len()) else {
                break;
            };
            column.iter_mut().zip(&self.weighted).for_each(|(sum, own)| *sum += own * offset);
            sums = rest;
        }
    }

    /// Writes the slopes of one plane after another, unless the sample cannot fix them.
    pub fn solve(self, slopes: &mut [f64]) {
        let variables = self.sums.ncols();
        if let Some(factored) = self.sums.rows(0, variables).transpose().cholesky() {
            let mut moments = self.sums.rows_range(variables..).transpose();
            factored.solve_mut(&mut moments);
            for (slope, fit) in slopes.iter_mut().zip(moments.iter()) {
                *slope = if fit.is_finite() { *fit } else { 0.0 };
            }
        }
    }
}
