//! Factors that keep every block from each strip's first column to the diagonal, row after row.

use std::array::from_fn;

use multiversion::multiversion;

use super::block::{
    Block, divide, eliminate, factorise_corner, product, subtract_product, transposed,
};
use crate::lanes::Lanes;

/// Where the strips of four rows are stored.
#[derive(Debug, Clone)]
pub(super) struct Skyline {
    /// For each strip, its first stored column: a multiple of four.
    pub first: Vec<usize>,
    /// For each strip, where its column 0 would lie among the stored columns.
    pub origin: Vec<usize>,
    /// The stored columns of all strips.
    pub length: usize,
}

impl Skyline {
    /// Row `i` starts at column `first_columns[i]`.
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
        Self { first, origin, length }
    }
}

#[multiversion(targets("x86_64+avx+avx2"))]
pub(super) fn factorise(skyline: &Skyline, blocks: &mut [Block], inverse_pivots: &mut [Lanes]) {
    let Skyline { first, origin, .. } = skyline;
    for (strip, start) in first.iter().map(|column| column / 4).enumerate() {
        let (done, rest) = blocks.split_at_mut(origin[strip] / 4 + start);
        let (row, diagonal) = rest[..=strip - start].split_at_mut(strip - start);
        // The strip first becomes L D, block by block.
        for column in start..strip {
            let (from, above) = (start.max(first[column] / 4), origin[column] / 4);
            let mut sum = row[column - start];
            for (ours, theirs) in
                row[from - start..].iter().zip(&done[above + from..above + column])
            {
                subtract_product(&mut sum, ours, theirs);
            }
            row[column - start] = eliminate(sum, &done[above + column]);
        }
        let mut sum = diagonal[0];
        for (block, Lanes(inverse)) in row.iter_mut().zip(&inverse_pivots[start..]) {
            let unscaled = *block;
            *block = from_fn(|i| unscaled[i] * inverse[i]);
            subtract_product(&mut sum, &unscaled, block);
        }
        // Told that half of the sum goes unused, the compiler would not vectorise the loop above.
        (inverse_pivots[strip], diagonal[0]) = factorise_corner(std::hint::black_box(&sum));
    }
}

#[multiversion(targets("x86_64+avx+avx2"))]
pub(super) fn substitute<const N: usize>(
    skyline: &Skyline,
    blocks: &[Block],
    inverse_pivots: &[Lanes],
    x: &mut [[Lanes; N]],
) -> [f64; N] {
    let Skyline { first, origin, .. } = skyline;
    let strip_of = |strip: usize| {
        let from = origin[strip] / 4;
        (&blocks[from + first[strip] / 4..from + strip], &blocks[from + strip])
    };
    for strip in 0..x.len() {
        let (left, corner) = strip_of(strip);
        let mut y = x[strip];
        for (block, known) in left.iter().zip(&x[first[strip] / 4..]) {
            for side in 0..N {
                y[side] = y[side] - product(block, known[side].0);
            }
        }
        for side in 0..N {
            x[strip][side] = y[side] - product(corner, y[side].0);
        }
    }
    let norms = divide(x, inverse_pivots);
    for strip in (0..x.len()).rev() {
        let (left, corner) = strip_of(strip);
        let (corner, mut known) = (transposed(corner), x[strip]);
        for y in &mut known {
            *y = *y - product(&corner, y.0);
        }
        x[strip] = known;
        for (block, y) in left.iter().zip(&mut x[first[strip] / 4..]) {
            let block = transposed(block);
            for side in 0..N {
                y[side] = y[side] - product(&block, known[side].0);
            }
        }
    }
    norms
}
