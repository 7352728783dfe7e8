//! Vectors in space, one for each of four elements.

pub(super) use crate::lanes::{Lanes, WIDTH, ZERO};

/// A vector in space for each element.
pub(super) type Triple = [Lanes; 3];

#[inline(always)]
pub(super) fn dot(a: &Triple, b: &Triple) -> Lanes {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// `a * x + b * y`.
#[inline(always)]
pub(super) fn blend(a: f64, x: &Triple, b: f64, y: &Triple) -> Triple {
    [x[0] * a + y[0] * b, x[1] * a + y[1] * b, x[2] * a + y[2] * b]
}

/// The sum of nodal vectors, each times its weight.
#[inline(always)]
pub(super) fn interpolate<const N: usize>(weights: &[f64; N], nodal: &[Triple; N]) -> Triple {
    let mut sum = [nodal[0][0] * weights[0], nodal[0][1] * weights[0], nodal[0][2] * weights[0]];
    for (&weight, value) in weights[1..].iter().zip(&nodal[1..]) {
        for axis in 0..3 {
            sum[axis] += value[axis] * weight;
        }
    }
    sum
}
