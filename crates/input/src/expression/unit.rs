//! Products of units.

use crate::units::Dimension;

/// A product of base units, such as J/g.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Compound {
    /// Of length, force, time, angle and temperature.
    powers: [f64; 5],
    /// Its size in mm, N and s. The base units are not coherent: a joule is 1,000 N mm.
    size: f64,
}

const ROUNDING: f64 = 1e-9;

impl Compound {
    pub(super) const PLAIN: Self = Self { powers: [0.0; 5], size: 1.0 };

    /// The base unit of a dimension.
    pub fn of(dimension: Dimension) -> Self {
        use Dimension::*;
        let (powers, size) = match dimension {
            Length => ([1, 0, 0, 0, 0], 1.0),
            Force => ([0, 1, 0, 0, 0], 1.0),
            Stress => ([-2, 1, 0, 0, 0], 1.0),
            Rate => ([-1, 1, 0, 0, 0], 1.0),
            Mass => ([-1, 1, 2, 0, 0], 1e-6),
            Frequency => ([0, 0, -1, 0, 0], 1.0),
            Energy => ([1, 1, 0, 0, 0], 1e3),
            Angle => ([0, 0, 0, 1, 0], 1.0),
            Temperature => ([0, 0, 0, 0, 1], 1.0),
            Density => ([-4, 1, 2, 0, 0], 1e-12),
            Speed => ([0, 0, -1, 0, 0], 1.0 / 60.0),
            Time => ([0, 0, 1, 0, 0], 1.0),
            Acceleration => ([1, 0, -2, 0, 0], 1e3),
            Damping => ([-1, 1, 1, 0, 0], 1e-3),
            Share | Number | Count | Cycles => return Self::PLAIN,
        };
        Self { powers: powers.map(f64::from), size }
    }

    /// The dimension that it measures, if one has a name.
    pub fn dimension(self) -> Option<Dimension> {
        if self.is_plain() {
            return Some(Dimension::Number);
        }
        let alike = || Dimension::ALL.into_iter().filter(|own| self.is_like(Self::of(*own)));
        alike().find(|own| (self.per(Self::of(*own)) - 1.0).abs() < ROUNDING).or(alike().next())
    }

    pub(super) fn is_plain(self) -> bool {
        self.is_like(Self::PLAIN)
    }

    pub(super) fn is_like(self, other: Self) -> bool {
        self.powers.iter().zip(other.powers).all(|(own, other)| (own - other).abs() < ROUNDING)
    }

    /// How many of a like unit make one of this.
    pub(super) fn per(self, other: Self) -> f64 {
        self.size / other.size
    }

    pub(super) fn times(self, other: Self) -> Self {
        let powers = std::array::from_fn(|axis| self.powers[axis] + other.powers[axis]);
        Self { powers, size: self.size * other.size }
    }

    pub(super) fn power(self, exponent: f64) -> Self {
        Self {
            powers: self.powers.map(|power| power * exponent),
            size: libm::pow(self.size, exponent),
        }
    }

    /// As a message calls it: `a force`, or `a value in mm^2`.
    pub(super) fn described(self) -> String {
        if let Some(dimension) = self.dimension() {
            return dimension.described().0.into();
        }
        let factors = ["mm", "N", "s", "deg", "°C"].into_iter().zip(self.powers);
        let factors: Vec<_> = factors
            .filter(|(_, power)| power.abs() >= ROUNDING)
            .map(|(unit, power)| if power == 1.0 { unit.into() } else { format!("{unit}^{power}") })
            .collect();
        format!("a value in {}", factors.join(" "))
    }
}
