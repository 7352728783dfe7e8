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
pub(super) fn interpolate(weights: &[f64; 9], nodal: &[Triple; 9]) -> Triple {
    let mut sum = [ZERO; 3];
    for (&weight, value) in weights.iter().zip(nodal) {
        for axis in 0..3 {
            sum[axis] += value[axis] * weight;
        }
    }
    sum
}
