//! The values that an input may take.

use sprung_input::units::Dimension;

/// The values that make sense for a number.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Domain {
    Any,
    Positive,
    NotNegative,
    /// Both ends included.
    Between(f64, f64),
}

/// No spring has a figure this far from one in base units, and inside it no formula overflows.
const MAGNITUDE: f64 = 1e12;

impl Domain {
    /// Why the value lies outside, if it does.
    pub fn fault(self, value: f64) -> Option<String> {
        match self {
            Self::Positive if value <= 0.0 => Some("must be greater than zero".into()),
            Self::Positive if value < 1.0 / MAGNITUDE => Some("is too small".into()),
            Self::NotNegative if value < 0.0 => Some("cannot be negative".into()),
            Self::Between(low, high) if value < low || value > high => {
                Some(format!("must be between {low} and {high}"))
            }
            _ => (value.abs() > MAGNITUDE).then(|| "is too large".into()),
        }
    }

    /// As [`Domain::fault`], for a value that no reader has seen.
    pub fn fault_as(self, value: f64, dimension: Dimension) -> Option<String> {
        match dimension {
            _ if !value.is_finite() => Some("is not a finite number".into()),
            Dimension::Count if value.fract() != 0.0 => Some("must be a whole number".into()),
            _ => self.fault(value),
        }
    }

    /// The nearest value inside, apart from the open end of `Positive`.
    pub fn clamp(self, value: f64) -> f64 {
        match self {
            Self::Any => value,
            Self::Positive | Self::NotNegative => value.max(0.0),
            Self::Between(low, high) => value.clamp(low, high),
        }
    }
}
