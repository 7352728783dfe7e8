//! Factors that keep only the blocks which elimination fills, column after column.
//!
//! In [`dissection`](super::dissection) order most of a skyline stays empty.

use multiversion::multiversion;

use super::block::{
    Block, divide, eliminate, factorise_corner, product, subtract_product, transposed,
};
use crate::lanes::{Lanes, ZERO};

/// The most columns that are eliminated together.
const PANEL: usize = 8;

/// Which blocks are stored. Rows and columns are counted in strips of four.
#[derive(Debug, Clone)]
pub(super) struct Pattern {
    /// For each column, its diagonal block, which the others follow. Then the number of blocks.
    starts: Vec<usize>,
    /// The row of each block.
    rows: Vec<usize>,
    /// For each block of the skyline, where it is stored. The empty ones are all the spare block.
    pub places: Vec<u32>,
}

impl Pattern {
    /// Each of `cliques` lists strips that are coupled to one another. `origin` is the skyline's.
    pub fn new(origin: &[usize], cliques: impl Iterator<Item = Vec<usize>>) -> Self {
        let mut columns = vec![Vec::new(); origin.len()];
        for clique in cliques {
            if let Some(&lowest) = clique.iter().min() {
                columns[lowest].extend(clique);
            }
        }
        let (mut starts, mut rows) = (vec![0], Vec::new());
        for column in 0..origin.len() {
            let mut below = std::mem::take(&mut columns[column]);
            below.push(column);
            below.sort();
            below.dedup();
            // Eliminating a column couples its rows, which is one more clique.
            if let Some(&next) = below.get(1) {
                columns[next].extend(&below[1..]);
            }
            rows.extend(below);
            starts.push(rows.len());
        }
        let length = origin.last().map_or(0, |last| last / 4 + origin.len());
        let mut places = vec![rows.len() as u32; length];
        for (column, ends) in starts.windows(2).enumerate() {
            (ends[0]..ends[1]).for_each(|at| places[origin[rows[at]] / 4 + column] = at as u32);
        }
        Self { starts, rows, places }
    }

    pub fn blocks(&self) -> usize {
        self.rows.len()
    }

    /// A column's diagonal block, and the rows and blocks below it.
    #[inline(always)]
    fn column<'a>(
        &'a self,
        blocks: &'a [Block],
        column: usize,
    ) -> (&'a Block, &'a [usize], &'a [Block]) {
        let (start, end) = (self.starts[column], self.starts[column + 1]);
        (&blocks[start], &self.rows[start + 1..end], &blocks[start + 1..end])
    }
}

/// Eliminates as many columns as there are `inverse_pivots`. Neighbours with the same rows go
/// together, as a panel, so that each later block is fetched once for all of them.
#[multiversion(targets("x86_64+avx+avx2"))]
pub(super) fn factorise(pattern: &Pattern, blocks: &mut [Block], inverse_pivots: &mut [Lanes]) {
    let Pattern { starts, rows, .. } = pattern;
    let tallest = starts.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0);
    // The panel's part of L D and of L, row after row.
    let [mut unscaled, mut scaled] = [(); 2].map(|()| vec![[ZERO; 4]; tallest * PANEL]);
    let mut first = 0;
    while first < inverse_pivots.len() {
        let rows = &rows[starts[first]..starts[first + 1]];
        let joins = |&k: &usize| {
            rows.get(k) == Some(&(first + k))
                && starts[first + k + 1] - starts[first + k] == rows.len() - k
        };
        let width = 1 + (1..PANEL.min(inverse_pivots.len() - first)).take_while(joins).count();
        for k in 0..width {
            let column = &mut blocks[starts[first + k]..starts[first + k + 1]];
            let sum = less(column[0], &unscaled[k * width..], &scaled[k * width..][..k]);
            // Told that half of the sum goes unused, the compiler would not vectorise it.
            let (inverse, corner) = factorise_corner(std::hint::black_box(&sum));
            (inverse_pivots[first + k], column[0]) = (inverse, corner);
            for (row, block) in (k + 1..).zip(&mut column[1..]) {
                let sum = less(*block, &unscaled[row * width..], &scaled[k * width..][..k]);
                let own = eliminate(sum, &corner);
                *block = std::array::from_fn(|i| own[i] * inverse.0[i]);
                (unscaled[row * width + k], scaled[row * width + k]) = (own, *block);
            }
        }
        for (own, &column) in rows.iter().enumerate().skip(width) {
            let (right, mut at) = (&scaled[own * width..][..width], starts[column]);
            // A later column has all the rows of the panel, and in the same order.
            let mut place_of = |row: usize| {
                while pattern.rows[at] != row {
                    at += 1;
                }
                at
            };
            let (pairs, last) = rows[own..].as_chunks::<2>();
            for (pair, lefts) in pairs.iter().zip(unscaled[own * width..].chunks_exact(2 * width)) {
                let [a, b] = [place_of(pair[0]), place_of(pair[1])];
                [blocks[a], blocks[b]] = less_twice([blocks[a], blocks[b]], lefts, right);
            }
            for &row in last {
                let at = place_of(row);
                blocks[at] = less(blocks[at], &unscaled[(rows.len() - 1) * width..], right);
            }
        }
        first += width;
    }
}

/// `sum`, less the product of one row of blocks and the transpose of another.
#[inline(always)]
fn less(mut sum: Block, left: &[Block], right: &[Block]) -> Block {
    for (left, right) in left.iter().zip(right) {
        subtract_product(&mut sum, left, right);
    }
    sum
}

/// The same for two sums, which share the loads of `right`. `lefts` holds both rows.
#[inline(always)]
fn less_twice([mut a, mut b]: [Block; 2], lefts: &[Block], right: &[Block]) -> [Block; 2] {
    let (upper, lower) = lefts.as_flattened().split_at(4 * right.len());
    for ((&upper, &lower), Lanes(factors)) in upper.iter().zip(lower).zip(right.as_flattened()) {
        for i in 0..4 {
            (a[i], b[i]) = (a[i] - upper * factors[i], b[i] - lower * factors[i]);
        }
    }
    [a, b]
}

#[multiversion(targets("x86_64+avx+avx2"))]
pub(super) fn substitute<const N: usize>(
    pattern: &Pattern,
    blocks: &[Block],
    inverse_pivots: &[Lanes],
    x: &mut [[Lanes; N]],
) -> [f64; N] {
    for column in 0..x.len() {
        let mut known = x[column];
        // A force at one point reaches few columns on the way forward.
        if known.iter().all(|y| y.0 == [0.0; 4]) {
            continue;
        }
        let (corner, rows, below) = pattern.column(blocks, column);
        for y in &mut known {
            *y = *y - product(corner, y.0);
        }
        x[column] = known;
        for (&row, block) in rows.iter().zip(below) {
            for (y, known) in x[row].iter_mut().zip(&known) {
                *y = *y - product(block, known.0);
            }
        }
    }
    let norms = divide(x, inverse_pivots);
    for column in (0..x.len()).rev() {
        let (corner, rows, below) = pattern.column(blocks, column);
        let mut sums = [[ZERO; 4]; N];
        for (&row, block) in rows.iter().zip(below).rev() {
            for (sums, &known) in sums.iter_mut().zip(&x[row]) {
                sums.iter_mut().zip(block).for_each(|(sum, &entries)| *sum += entries * known);
            }
        }
        // Seeing the sums across lanes, the compiler would not vectorise the loop above.
        for (y, sums) in x[column].iter_mut().zip(std::hint::black_box(&sums)) {
            let [a, b, c, d] = transposed(sums);
            let rest = *y - ((a + b) + (c + d));
            *y = rest - product(&transposed(corner), rest.0);
        }
    }
    norms
}

/// The strips that a forward substitution reached, from the last one down.
#[derive(Default)]
pub(super) struct Path {
    strips: Vec<usize>,
    /// The values in each, before and after the division by its pivots.
    values: Vec<[Lanes; 2]>,
}

/// Substitutes a `load` within one clique forward. It reaches only the columns on the way from its
/// first to the root of the elimination tree.
#[multiversion(targets("x86_64+avx+avx2"))]
pub(super) fn forward(
    pattern: &Pattern,
    blocks: &[Block],
    inverse_pivots: &[Lanes],
    load: &[(usize, f64)],
    x: &mut [Lanes],
) -> Path {
    let first = load.iter().map(|(equation, _)| equation / 4).min();
    let parent = |&column: &usize| pattern.column(blocks, column).1.first().copied();
    let mut strips = Vec::with_capacity(128);
    strips.extend(std::iter::successors(first, parent));
    strips.iter().for_each(|&strip| x[strip] = ZERO);
    load.iter().for_each(|&(equation, force)| x[equation / 4].0[equation % 4] += force);
    let mut values = Vec::with_capacity(strips.len());
    for &column in &strips {
        let (corner, rows, below) = pattern.column(blocks, column);
        let known = x[column] - product(corner, x[column].0);
        for (&row, block) in rows.iter().zip(below) {
            x[row] = x[row] - product(block, known.0);
        }
        values.push([known, known * inverse_pivots[column]]);
    }
    strips.reverse();
    values.reverse();
    Path { strips, values }
}

/// The product of two loads through the inverse, to which only the strips that they share add.
#[multiversion(targets("x86_64+avx+avx2"))]
pub(super) fn meet(a: &Path, b: &Path) -> f64 {
    // Two ways to the root that have met stay together.
    let (mut shared, mut apart) = (0, a.strips.len().min(b.strips.len()));
    while shared < apart {
        let middle = shared.midpoint(apart);
        (shared, apart) = if a.strips[middle] == b.strips[middle] {
            (middle + 1, apart)
        } else {
            (shared, middle)
        };
    }
    let mut sum = ZERO;
    for (a, b) in a.values[..shared].iter().zip(&b.values[..shared]) {
        sum += a[0] * b[1];
    }
    std::hint::black_box(&sum).0.iter().sum()
}
