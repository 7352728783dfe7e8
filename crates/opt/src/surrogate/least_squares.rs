//! Distance-weighted least squares for the slopes at one design.

use nalgebra::DMatrix;

/// Keeps the normal matrix definite in directions that the sample does not span.
const RIDGE: f64 = 1e-4;

/// Writes the gradient of one output after another to `slopes`, or leaves them if the sample cannot fix them.
///
/// For each design of the sample, `differences` writes its change from the base in every variable and then in every
/// output, and returns its squared distance. A linear model's error grows as distance squared, so weights fall as the
/// fourth power, though not within a squared distance of `noise`. Near designs then fix the slopes in the directions
/// that they span, and far ones fix the rest.
pub(crate) fn fit_slopes<T>(
    variables: usize,
    noise: f64,
    sample: impl Iterator<Item = T>,
    differences: impl Fn(T, &mut [f64]) -> f64,
    slopes: &mut [f64],
) {
    let height = variables + slopes.len() / variables;
    // The normal matrix, with the right-hand sides as further rows.
    let mut sums = DMatrix::from_diagonal_element(height, variables, RIDGE);
    let mut buffer = vec![0.0; 2 * height];
    let (changes, weighted) = buffer.split_at_mut(height);
    for design in sample {
        let weight = (differences(design, changes) + noise).powi(-2);
        weighted.iter_mut().zip(&*changes).for_each(|(own, change)| *own = weight * change);
        let mut columns = sums.as_mut_slice();
        for offset in &*changes {
            let Some((column, rest)) = columns.split_at_mut_checked(height) else { break };
            column.iter_mut().zip(&*weighted).for_each(|(sum, own)| *sum += own * offset);
            columns = rest;
        }
    }
    if let Some(factored) = sums.rows(0, variables).transpose().cholesky() {
        let mut moments = sums.rows_range(variables..).transpose();
        factored.solve_mut(&mut moments);
        for (slope, fit) in slopes.iter_mut().zip(moments.iter()) {
            *slope = if fit.is_finite() { *fit } else { 0.0 };
        }
    }
}
