//! A symmetric matrix, stored as a skyline or sparsely, with its LDLᵀ factors and their updates.
//!
//! Rows are stored four at a time, so the inner loop is a 4 x 4 block product held in registers.
//! The order of every sum is fixed and nothing is fused, so all processors give the same bits.

use super::skyline::{self, Skyline};
use super::sparse::{self, Pattern};
use super::vector::{sparse_dot, subtract};
use crate::lanes::{Lanes, ZERO};
use std::sync::Arc;

/// The lower triangle of a symmetric matrix or, after [`BlockMatrix::factorise`], its factors.
#[derive(Debug, Clone)]
pub(crate) struct BlockMatrix {
    size: usize,
    skyline: Skyline,
    /// With a pattern, `values` holds its blocks and not the whole skyline.
    pattern: Option<Arc<Pattern>>,
    /// The blocks, and a spare one.
    values: Vec<Lanes>,
    inverse_pivots: Vec<Lanes>,
    /// Room for two right-hand sides, strip by strip.
    work: Vec<Lanes>,
    /// The vector of each [`BlockMatrix::update`], one after another, and its factor.
    updates: (Vec<f64>, Vec<f64>),
    /// Whether these are the factors of a positive definite matrix. Its owner clears this when the
    /// matrix changes in a way that no update records.
    pub definite: bool,
}

/// A load on one element, solved as far as the pivots.
pub(crate) struct HalfSolve {
    path: sparse::Path,
    /// Its product with the vector of each update.
    shares: Vec<f64>,
}

impl BlockMatrix {
    /// A zero matrix in which row `i` starts at column `first_columns[i]`.
    pub fn new(first_columns: &[usize]) -> Self {
        Self::laid_out(first_columns.len(), Skyline::new(first_columns), None)
    }

    /// The same, but with room only for couplings within each of `cliques`, and what they fill.
    pub fn sparse<C: Iterator<Item = usize>>(
        first_columns: &[usize],
        cliques: impl Iterator<Item = C>,
    ) -> Self {
        let strips = cliques.map(|clique| {
            let mut strips: Vec<usize> = clique.map(|row| row / 4).collect();
            strips.dedup();
            strips
        });
        let skyline = Skyline::new(first_columns);
        let pattern = Arc::new(Pattern::new(&skyline.origin, strips));
        Self::laid_out(first_columns.len(), skyline, Some(pattern))
    }

    fn laid_out(size: usize, skyline: Skyline, pattern: Option<Arc<Pattern>>) -> Self {
        let length = pattern.as_ref().map_or(skyline.length, |pattern| 4 * pattern.blocks());
        let strips = skyline.first.len();
        Self {
            size,
            skyline,
            pattern,
            values: vec![ZERO; length + 4],
            inverse_pivots: vec![ZERO; strips],
            work: vec![ZERO; 2 * strips],
            updates: Default::default(),
            definite: false,
        }
    }

    /// The number of equations.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Whether it was made by [`BlockMatrix::sparse`].
    pub fn is_sparse(&self) -> bool {
        self.pattern.is_some()
    }

    /// Sets every entry to zero.
    pub fn clear(&mut self) {
        self.values.fill(ZERO);
        self.definite = false;
    }

    /// Where each column of a row of the lower triangle is stored. It must lie within the profile.
    #[inline(always)]
    pub fn slots(&self, row: usize) -> impl Fn(usize) -> usize {
        let origin = self.skyline.origin[row / 4];
        let places = self.pattern.as_ref().map(|pattern| &pattern.places[origin / 4..]);
        move |column| {
            debug_assert!(column <= row && column >= self.skyline.first[row / 4]);
            let stored = |places: &[u32]| 4 * places[column / 4] as usize + column % 4;
            4 * places.map_or(origin + column, stored) + row % 4
        }
    }

    /// One of sixteen slots that belong to no entry.
    #[inline(always)]
    pub fn spare_slot(&self, which: usize) -> usize {
        4 * (self.values.len() - 4) + which % 16
    }

    /// Adds each value at its slot.
    #[inline(always)]
    pub fn add_at<const N: usize>(&mut self, slots: [usize; N], values: [f64; N]) {
        let stored = self.values.as_mut_slice();
        for k in 0..N {
            stored[slots[k] / 4].0[slots[k] % 4] += values[k];
        }
    }

    /// Adds to an entry of the lower triangle.
    #[inline]
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        let slot = self.slots(row)(column);
        self.add_at([slot], [value]);
    }

    /// Adds `(column, value)` entries to one row of the lower triangle, which is not sparse.
    #[inline]
    pub fn add_row(&mut self, row: usize, entries: impl Iterator<Item = (usize, f64)>) {
        debug_assert!(self.pattern.is_none());
        let strip = &mut self.values[self.skyline.origin[row / 4]..];
        entries.for_each(|(column, value)| strip[column].0[row % 4] += value);
    }

    /// Adds `(node, block)` entries to the two rows of one `node`, where each node has two
    /// equations. A block is two columns, and the other nodes come no later than this one.
    #[inline(always)]
    pub fn add_blocks(
        &mut self,
        node: usize,
        blocks: impl Iterator<Item = (usize, [[f64; 2]; 2])>,
    ) {
        debug_assert!(self.pattern.is_none());
        let (strip, _) = self.values[self.skyline.origin[node / 2]..].as_chunks_mut::<2>();
        for (other, block) in blocks {
            for (column, [upper, lower]) in strip[other].iter_mut().zip(block) {
                let pair = &mut column.0.as_chunks_mut::<2>().0[node % 2];
                *pair = [pair[0] + upper, pair[1] + lower];
            }
        }
    }

    /// Writes the product of the unfactorised matrix and `vector`.
    pub fn multiply(&self, vector: &[f64], product: &mut [f64]) {
        debug_assert!(self.pattern.is_none());
        product.fill(0.0);
        for row in 0..self.size {
            let stored = &self.values[self.skyline.origin[row / 4]..];
            let mut sum = stored[row].0[row % 4] * vector[row];
            for column in self.skyline.first[row / 4]..row {
                let value = stored[column].0[row % 4];
                sum += value * vector[column];
                product[column] += value * vector[row];
            }
            product[row] += sum;
        }
    }

    /// Factorises in place, without pivoting, and returns the number of negative eigenvalues, or
    /// `None` if a pivot is zero or not finite.
    pub fn factorise(&mut self) -> Option<usize> {
        for row in self.size..4 * self.skyline.first.len() {
            self.add(row, row, 1.0);
        }
        let (blocks, pivots) = (self.values.as_chunks_mut().0, &mut self.inverse_pivots);
        match &self.pattern {
            Some(pattern) => sparse::factorise(pattern, blocks, pivots),
            None => skyline::factorise(&self.skyline, blocks, pivots),
        }
        let (mut regular, mut negative) = (true, 0);
        for inverse in self.inverse_pivots.iter().flat_map(|lanes| &lanes.0) {
            regular &= (inverse.abs() > 0.0) & (inverse.abs() < f64::INFINITY);
            negative += usize::from(*inverse < 0.0);
        }
        self.updates.0.clear();
        self.updates.1.clear();
        self.definite = regular && negative == 0;
        regular.then_some(negative)
    }

    /// Eliminates the equations before `first`, a multiple of four, from a sparse matrix. Returns
    /// what is left of the others as a full square, if the eliminated part is positive definite.
    pub fn condense(mut self, first: usize) -> Option<Vec<f64>> {
        let (pattern, pivots) = (self.pattern.as_ref()?, &mut self.inverse_pivots[..first / 4]);
        self.values.last_chunk_mut::<4>()?.fill(ZERO);
        sparse::factorise(pattern, self.values.as_chunks_mut().0, pivots);
        let positive = |inverse: &f64| *inverse > 0.0 && inverse.is_finite();
        pivots.iter().flat_map(|lanes| &lanes.0).all(positive).then_some(())?;
        let size = self.size - first;
        let mut rest = vec![0.0; size * size];
        for row in 0..size {
            let slots = self.slots(first + row);
            for column in 0..=row {
                let slot = slots(first + column);
                let value = self.values[slot / 4].0[slot % 4];
                (rest[row * size + column], rest[column * size + row]) = (value, value);
            }
        }
        Some(rest)
    }

    /// Takes `factor` times `vector` times its transpose from the inverse of the factorised matrix.
    /// By Sherman and Morrison's formula, any change of rank one has this form.
    pub fn update(&mut self, vector: &[f64], factor: f64) {
        self.updates.0.extend_from_slice(vector);
        self.updates.1.push(factor);
    }

    /// The number of updates since it was factorised.
    pub fn updates(&self) -> usize {
        self.updates.1.len()
    }

    /// Replaces a right-hand side b by the solution, and returns bᵀ(L|D|Lᵀ)⁻¹b: an energy norm
    /// that stays positive when the matrix is indefinite.
    pub fn solve(&mut self, vector: &mut [f64]) -> f64 {
        self.solve_together([vector])[0]
    }

    /// As [`BlockMatrix::solve`] for one or two right-hand sides, in one pass over the factors.
    pub fn solve_together<const N: usize>(&mut self, mut vectors: [&mut [f64]; N]) -> [f64; N] {
        if self.updates() == 0 {
            return self.solve_by_factors(&mut vectors);
        }
        let shares = vectors.each_ref().map(|b| {
            // Most right-hand sides are a force at one contact.
            let groups = b.as_chunks::<4>().0;
            let loaded: Vec<_> = (0..groups.len()).filter(|&at| groups[at] != [0.0; 4]).collect();
            self.updates.0.chunks(self.size).map(|w| sparse_dot(w, b, &loaded)).collect::<Vec<_>>()
        });
        let mut norms = self.solve_by_factors(&mut vectors);
        for (at, (update, factor)) in
            self.updates.0.chunks(self.size).zip(&self.updates.1).enumerate()
        {
            for side in 0..N {
                subtract(vectors[side], factor * shares[side][at], update);
                norms[side] -= factor * shares[side][at].powi(2);
            }
        }
        norms.map(f64::abs)
    }

    /// Prepares `(equation, force)` entries within one clique of a sparse matrix for
    /// [`BlockMatrix::compliance`]. That reaches a small part of the factors.
    pub fn half_solve(&mut self, load: &[(usize, f64)]) -> HalfSolve {
        let path = self.pattern.as_ref().map_or_else(Default::default, |pattern| {
            sparse::forward(
                pattern,
                self.values.as_chunks().0,
                &self.inverse_pivots,
                load,
                &mut self.work,
            )
        });
        let share = |vector: &[f64]| load.iter().map(|&(at, force)| force * vector[at]).sum();
        HalfSolve { path, shares: self.updates.0.chunks(self.size).map(share).collect() }
    }

    /// The work of one load on the movement under another.
    pub fn compliance(&self, a: &HalfSolve, b: &HalfSolve) -> f64 {
        let updates = a.shares.iter().zip(&b.shares).zip(&self.updates.1);
        sparse::meet(&a.path, &b.path) - updates.map(|((a, b), factor)| factor * a * b).sum::<f64>()
    }

    fn solve_by_factors<const N: usize>(&mut self, vectors: &mut [&mut [f64]; N]) -> [f64; N] {
        let length = self.skyline.first.len() * N;
        let (work, _) = self.work[..length].as_chunks_mut::<N>();
        if let Some(last) = work.last_mut() {
            *last = [ZERO; N];
        }
        for (side, vector) in vectors.iter().enumerate() {
            let (whole, rest) = vector.as_chunks::<4>();
            work.iter_mut().zip(whole).for_each(|(x, lanes)| x[side].0 = *lanes);
            rest.iter().enumerate().for_each(|(i, value)| work[whole.len()][side].0[i] = *value);
        }
        let (blocks, pivots) = (self.values.as_chunks().0, &self.inverse_pivots);
        let norms = match &self.pattern {
            Some(pattern) => sparse::substitute(pattern, blocks, pivots, work),
            None => skyline::substitute(&self.skyline, blocks, pivots, work),
        };
        for (side, vector) in vectors.iter_mut().enumerate() {
            let (whole, rest) = vector.as_chunks_mut::<4>();
            work.iter().zip(&mut *whole).for_each(|(x, lanes)| *lanes = x[side].0);
            rest.iter_mut()
                .enumerate()
                .for_each(|(i, value)| *value = work[whole.len()][side].0[i]);
        }
        norms
    }
}

#[cfg(test)]
mod tests;
