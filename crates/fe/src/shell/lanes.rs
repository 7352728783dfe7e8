//! One number for each of four elements, so that plain arithmetic compiles to vector instructions.

use std::ops::{Add, AddAssign, Div, Mul, Sub};

/// Elements that are computed side by side.
pub(super) const WIDTH: usize = 4;

#[derive(Debug, Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Lanes(pub [f64; WIDTH]);

pub(super) const ZERO: Lanes = Lanes([0.0; WIDTH]);

impl Lanes {
    #[inline(always)]
    pub fn all(value: f64) -> Self {
        Self([value; WIDTH])
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self(self.0.map(f64::sqrt))
    }
}

macro_rules! lanewise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let (a, b) = (self.0, other.0);
                Self([a[0].$method(b[0]), a[1].$method(b[1]), a[2].$method(b[2]), a[3].$method(b[3])])
            }
        }

        impl $operator<f64> for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::all(other))
            }
        }
    )*};
}
lanewise!(Add add, Sub sub, Mul mul, Div div);

impl AddAssign for Lanes {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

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
