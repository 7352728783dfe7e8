//! Numbers that carry their first derivatives, so that the beam's tangent is the exact
//! derivative of its forces (forward-mode differentiation).

use std::ops::{Add, Mul, Neg, Sub};

/// The independent variables: the chord, then the rotation vector of each end.
pub(super) const VARIABLES: usize = 9;

/// A value and its slope along each variable.
#[derive(Debug, Clone, Copy)]
pub(super) struct Dual {
    pub value: f64,
    pub slopes: [f64; VARIABLES],
}

impl Dual {
    #[inline]
    pub fn constant(value: f64) -> Self {
        Self { value, slopes: [0.0; VARIABLES] }
    }

    /// A function of `self`, given that function's value and slope there.
    #[inline]
    pub fn chain(self, value: f64, slope: f64) -> Self {
        Self { value, slopes: self.slopes.map(|own| own * slope) }
    }
}

impl Add for Dual {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let slopes = std::array::from_fn(|i| self.slopes[i] + other.slopes[i]);
        Self { value: self.value + other.value, slopes }
    }
}

impl Neg for Dual {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Sub for Dual {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Dual {
    type Output = Self;
    #[inline]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "the product rule")]
    fn mul(self, other: Self) -> Self {
        let slopes =
            std::array::from_fn(|i| self.slopes[i] * other.value + self.value * other.slopes[i]);
        Self { value: self.value * other.value, slopes }
    }
}

impl Mul<f64> for Dual {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        self.chain(self.value * factor, factor)
    }
}

/// A vector of three [`Dual`]s.
#[derive(Debug, Clone, Copy)]
pub(super) struct Triple(pub [Dual; 3]);

impl Triple {
    /// Three variables, numbered from `first`.
    #[inline]
    pub fn variables(values: [f64; 3], first: usize) -> Self {
        Self(std::array::from_fn(|i| {
            let mut variable = Dual::constant(values[i]);
            variable.slopes[first + i] = 1.0;
            variable
        }))
    }

    #[inline]
    pub fn dot(self, other: Self) -> Dual {
        let (a, b) = (self.0, other.0);
        a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
    }

    #[inline]
    pub fn cross(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])
    }

    /// `self + a (axis x self) + b axis x (axis x self)`: the form of a rotation, of its
    /// Jacobian and of their inverses.
    #[inline]
    pub fn swept(self, axis: Self, a: Dual, b: Dual) -> Self {
        let once = axis.cross(self);
        self + once * a + axis.cross(once) * b
    }
}

impl Add for Triple {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] + b[0], a[1] + b[1], a[2] + b[2]])
    }
}

impl<Factor: Copy> Mul<Factor> for Triple
where
    Dual: Mul<Factor, Output = Dual>,
{
    type Output = Self;
    #[inline]
    fn mul(self, factor: Factor) -> Self {
        Self([self.0[0] * factor, self.0[1] * factor, self.0[2] * factor])
    }
}
