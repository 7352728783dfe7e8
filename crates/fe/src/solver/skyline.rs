//! A symmetric skyline matrix and its LDLᵀ factors.
//!
//! Rows are stored four at a time, so the inner loop is a 4 x 4 block product held in registers.
//! The order of every sum is fixed and nothing is fused, so all processors give the same bits.

use multiversion::multiversion;

/// One column of a strip of four rows.
type Lanes = [f64; 4];

/// The lower triangle of a symmetric matrix or, after [`Skyline::factorise`], its factors.
#[derive(Debug, Clone)]
pub(crate) struct Skyline {
    size: usize,
    /// For each strip, its first stored column: a multiple of four.
    first: Vec<usize>,
    /// For each strip, where column 0 would lie in `values`.
    origin: Vec<usize>,
    values: Vec<Lanes>,
    inverse_pivots: Vec<f64>,
    /// Padded to whole strips.
    work: Vec<f64>,
}

impl Skyline {
    /// A zero matrix in which row `i` starts at column `first_columns[i]`.
    pub fn new(first_columns: &[usize]) -> Self {
        let strips = first_columns.len().div_ceil(4);
        let (mut first, mut origin) = (Vec::with_capacity(strips), Vec::with_capacity(strips));
        let mut length = 0;
        for (strip, rows) in first_columns.chunks(4).enumerate() {
            let start = rows.iter().fold(4 * strip, |a, &b| a.min(b)) & !3;
            first.push(start);
            origin.push(length - start);
            length += 4 * strip + 4 - start;
        }
        Self {
            size: first_columns.len(),
            first,
            origin,
            values: vec![[0.0; 4]; length],
            inverse_pivots: vec![0.0; 4 * strips],
            work: vec![0.0; 4 * strips],
        }
    }

    /// The number of equations.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Sets every entry to zero.
    pub fn clear(&mut self) {
        self.values.fill([0.0; 4]);
    }

    /// Adds to an entry of the lower triangle, which must lie within the profile.
    #[inline]
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        debug_assert!(column <= row && column >= self.first[row / 4]);
        self.values[self.origin[row / 4] + column][row % 4] += value;
    }

    /// Adds `(column, value)` entries to one row of the lower triangle.
    #[inline]
    pub fn add_row(&mut self, row: usize, entries: impl Iterator<Item = (usize, f64)>) {
        let strip = &mut self.values[self.origin[row / 4]..];
        entries.for_each(|(column, value)| strip[column][row % 4] += value);
    }

    /// Writes the product of the unfactorised matrix and `vector`.
    pub fn multiply(&self, vector: &[f64], product: &mut [f64]) {
        product.fill(0.0);
        for row in 0..self.size {
            let stored = &self.values[self.origin[row / 4]..];
            let mut sum = stored[row][row % 4] * vector[row];
            for column in self.first[row / 4]..row {
                let value = stored[column][row % 4];
                sum += value * vector[column];
                product[column] += value * vector[row];
            }
            product[row] += sum;
        }
    }

    /// Factorises in place, without pivoting, and returns the number of negative eigenvalues, or
    /// `None` if a pivot is zero or not finite.
    pub fn factorise(&mut self) -> Option<usize> {
        for row in self.size..self.work.len() {
            self.values[self.origin[row / 4] + row][row % 4] = 1.0;
        }
        factorise(self);
        let pivots = &self.inverse_pivots;
        (pivots.iter().all(|d| d.is_finite() && *d != 0.0))
            .then(|| pivots.iter().filter(|d| **d < 0.0).count())
    }

    /// Replaces a right-hand side b by the solution, and returns bᵀ(L|D|Lᵀ)⁻¹b: an energy norm
    /// that stays positive when the matrix is indefinite.
    pub fn solve(&mut self, vector: &mut [f64]) -> f64 {
        self.work[..self.size].copy_from_slice(vector);
        self.work[self.size..].fill(0.0);
        let norm = substitute(self);
        vector.copy_from_slice(&self.work[..self.size]);
        norm
    }
}

#[inline(always)]
fn less(sum: Lanes, lanes: Lanes, factor: f64) -> Lanes {
    std::array::from_fn(|i| sum[i] - lanes[i] * factor)
}

#[multiversion(targets("x86_64+avx+avx2"))]
fn factorise(matrix: &mut Skyline) {
    let Skyline { first, origin, values, inverse_pivots, .. } = matrix;
    for (strip, &start) in first.iter().enumerate() {
        let diagonal = 4 * strip;
        let (done, rest) = values.split_at_mut(origin[strip] + start);
        let row = &mut rest[..diagonal + 4 - start];
        // The strip first becomes L D, block by block.
        for column in (start..diagonal).step_by(4) {
            let from = start.max(first[column / 4]);
            let above = &done[origin[column / 4] + from..origin[column / 4] + column + 4];
            let (above, corner) = above.split_at(column - from);
            let (left, block) = row[from - start..].split_at_mut(column - from);
            let mut sum = [block[0], block[1], block[2], block[3]];
            for (&ours, theirs) in left.iter().zip(above) {
                for c in 0..4 {
                    sum[c] = less(sum[c], ours, theirs[c]);
                }
            }
            for k in 0..3 {
                for c in k + 1..4 {
                    sum[c] = less(sum[c], sum[k], corner[k][c]);
                }
            }
            block[..4].copy_from_slice(&sum);
        }
        let (left, block) = row.split_at_mut(diagonal - start);
        let mut sum = [block[0], block[1], block[2], block[3]];
        for (entry, &inverse) in left.iter_mut().zip(&inverse_pivots[start..]) {
            let unscaled = *entry;
            *entry = unscaled.map(|value| value * inverse);
            for c in 0..4 {
                sum[c] = less(sum[c], unscaled, entry[c]);
            }
        }
        for k in 0..4 {
            let inverse = 1.0 / sum[k][k];
            inverse_pivots[diagonal + k] = inverse;
            block[k] = sum[k].map(|value| value * inverse);
            for c in k + 1..4 {
                sum[c] = less(sum[c], sum[k], block[k][c]);
            }
        }
    }
}

#[multiversion(targets("x86_64+avx+avx2"))]
fn substitute(matrix: &mut Skyline) -> f64 {
    let Skyline { first, origin, values, inverse_pivots, work, .. } = matrix;
    let (x, _) = work.as_chunks_mut::<4>();
    let (blocks, _) = values.as_chunks::<4>();
    let strip_of = |strip: usize| {
        let from = origin[strip] / 4;
        (&blocks[from + first[strip] / 4..from + strip], &blocks[from + strip])
    };
    for strip in 0..x.len() {
        let (left, corner) = strip_of(strip);
        let mut sums = [x[strip], [0.0; 4], [0.0; 4], [0.0; 4]];
        for (block, known) in left.iter().zip(&x[first[strip] / 4..]) {
            for c in 0..4 {
                sums[c] = less(sums[c], block[c], known[c]);
            }
        }
        let mut y: Lanes =
            std::array::from_fn(|i| (sums[0][i] + sums[1][i]) + (sums[2][i] + sums[3][i]));
        for k in 0..3 {
            for c in k + 1..4 {
                y[c] -= corner[k][c] * y[k];
            }
        }
        x[strip] = y;
    }
    let mut norm = [0.0; 4];
    for (y, inverse) in x.iter_mut().zip(inverse_pivots.as_chunks::<4>().0) {
        for c in 0..4 {
            norm[c] += y[c] * y[c] * inverse[c].abs();
            y[c] *= inverse[c];
        }
    }
    for strip in (0..x.len()).rev() {
        let (left, corner) = strip_of(strip);
        let mut known = x[strip];
        for c in (1..4).rev() {
            for k in 0..c {
                known[k] -= corner[k][c] * known[c];
            }
        }
        x[strip] = known;
        for (block, y) in left.iter().zip(&mut x[first[strip] / 4..]) {
            for c in 0..4 {
                let l = block[c];
                y[c] -= (l[0] * known[0] + l[1] * known[1]) + (l[2] * known[2] + l[3] * known[3]);
            }
        }
    }
    norm.iter().sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{Rng, SeedableRng};

    #[test]
    fn solves_ragged_indefinite_systems_and_counts_their_negative_eigenvalues() {
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        for size in 1..50 {
            let first: Vec<usize> = (0..size).map(|row| random.random_range(0..=row)).collect();
            let mut matrix = Skyline::new(&first);
            let mut negative = 0;
            for (row, &start) in first.iter().enumerate() {
                for column in start..row {
                    matrix.add(row, column, random.random_range(-1.0..1.0));
                }
                // Closed form: a dominant diagonal has the signs of the eigenvalues.
                let flipped = random.random_bool(0.3);
                negative += usize::from(flipped);
                matrix.add(row, row, if flipped { -60.0 } else { 60.0 });
            }
            let exact: Vec<f64> = (0..size).map(|_| random.random()).collect();
            let mut vector = vec![0.0; size];
            matrix.multiply(&exact, &mut vector);
            assert_eq!(matrix.factorise(), Some(negative));
            assert!(matrix.solve(&mut vector) > 0.0);
            assert!(vector.iter().zip(&exact).all(|(a, b)| (a - b).abs() < 1e-12));
        }
    }

    #[test]
    fn refuses_singular_and_nan_matrices() {
        for value in [0.0, f64::NAN, f64::INFINITY] {
            let mut matrix = Skyline::new(&[0, 0]);
            matrix.add(0, 0, 1.0);
            matrix.add(1, 1, value);
            assert_eq!(matrix.factorise(), None);
        }
    }
}
