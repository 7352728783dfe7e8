//! Kinds of quantity, and the units in which each is shown.

use serde::{Deserialize, Serialize};

pub(super) const INCH: f64 = 25.4;
pub(super) const POUND: f64 = 453.592_37;
pub(super) const GRAVITY: f64 = 9.806_65;
pub(super) const POUND_FORCE: f64 = 4.448_221_615_260_5;
pub(super) const PSI: f64 = POUND_FORCE / (INCH * INCH);

/// A kind of quantity. Each has a base unit, which bare numbers and JSON are in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Dimension {
    /// Millimetres.
    Length,
    /// Newtons.
    Force,
    /// Megapascals; also a modulus.
    Stress,
    /// Newtons per millimetre.
    Rate,
    /// Grams.
    Mass,
    /// Hertz.
    Frequency,
    /// Joules.
    Energy,
    /// Degrees.
    Angle,
    /// Degrees Celsius.
    Temperature,
    /// Kilograms per cubic metre.
    Density,
    /// Revolutions per minute.
    Speed,
    /// Seconds.
    Time,
    /// Metres per second squared.
    Acceleration,
    /// Newton seconds per metre.
    Damping,
    /// A fraction, which may be typed as a percentage.
    Share,
    /// A number with no unit.
    Number,
    /// A whole number.
    Count,
    /// A number of load cycles.
    Cycles,
}

/// The system of units in which results are shown and exported.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Units {
    /// The base units: mm, N, MPa.
    #[default]
    Metric,
    /// Inches, pounds force, psi.
    Inch,
}

/// A unit in which values are shown.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Unit {
    /// As printed beside a number, such as `N/mm`; empty when there is none.
    pub symbol: &'static str,
    /// As it ends a CSV header, such as `N_per_mm`; empty when there is none.
    pub suffix: &'static str,
    scale: Scale,
}

impl Unit {
    /// Expresses a value in the base unit in this one.
    pub fn from_base(self, value: f64) -> f64 {
        let shifted = self.scale.zero != 0.0;
        if self.scale == Scale::BASE { value } else { tidy(self.unrounded(value), shifted) }
    }

    /// As [`Unit::from_base`], but quick, and with the conversion's rounding left in the last bits.
    pub fn unrounded(self, value: f64) -> f64 {
        value / self.scale.factor + self.scale.zero
    }
}

/// A unit's size in base units, and what it reads at the base unit's zero.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scale {
    pub factor: f64,
    pub zero: f64,
}

impl Scale {
    pub const BASE: Self = Self::of(1.0);
    pub(super) const FAHRENHEIT: Self = Self { factor: 5.0 / 9.0, zero: 32.0 };

    pub const fn of(factor: f64) -> Self {
        Self { factor, zero: 0.0 }
    }

    pub(crate) fn to_base(self, value: f64) -> f64 {
        if self == Self::BASE {
            return value;
        }
        tidy((value - self.zero) * self.factor, self.zero != 0.0)
    }
}

/// Drops the last bits, which hold only the rounding of a conversion, so that 0.024 in and
/// 0.6096 mm are the same number. A shifted zero leaves an absolute error, not a relative one.
fn tidy(value: f64, shifted: bool) -> f64 {
    let digits = if shifted { format!("{value:.10}") } else { format!("{value:.14e}") };
    digits.parse().unwrap_or(value)
}

impl Dimension {
    pub const ALL: [Self; 18] = [
        Self::Length,
        Self::Force,
        Self::Stress,
        Self::Rate,
        Self::Mass,
        Self::Frequency,
        Self::Energy,
        Self::Angle,
        Self::Temperature,
        Self::Density,
        Self::Speed,
        Self::Time,
        Self::Acceleration,
        Self::Damping,
        Self::Share,
        Self::Number,
        Self::Count,
        Self::Cycles,
    ];

    /// The unit in which this kind of quantity is shown.
    pub fn unit(self, units: Units) -> Unit {
        let unit = |symbol, suffix, factor| Unit { symbol, suffix, scale: Scale::of(factor) };
        match (self, units) {
            (Self::Length, Units::Inch) => unit("in", "in", INCH),
            (Self::Length, _) => unit("mm", "mm", 1.0),
            (Self::Force, Units::Inch) => unit("lbf", "lbf", POUND_FORCE),
            (Self::Force, _) => unit("N", "N", 1.0),
            (Self::Stress, Units::Inch) => unit("psi", "psi", PSI),
            (Self::Stress, _) => unit("MPa", "MPa", 1.0),
            (Self::Rate, Units::Inch) => unit("lbf/in", "lbf_per_in", POUND_FORCE / INCH),
            (Self::Rate, _) => unit("N/mm", "N_per_mm", 1.0),
            (Self::Mass, Units::Inch) => unit("lb", "lb", POUND),
            (Self::Mass, _) => unit("g", "g", 1.0),
            (Self::Energy, Units::Inch) => unit("in lbf", "in_lbf", POUND_FORCE * INCH / 1e3),
            (Self::Energy, _) => unit("J", "J", 1.0),
            (Self::Temperature, Units::Inch) => {
                Unit { symbol: "°F", suffix: "degF", scale: Scale::FAHRENHEIT }
            }
            (Self::Temperature, _) => unit("°C", "degC", 1.0),
            (Self::Density, Units::Inch) => {
                unit("lb/in3", "lb_per_in3", POUND * 1e6 / INCH.powi(3))
            }
            (Self::Density, _) => unit("kg/m3", "kg_per_m3", 1.0),
            (Self::Acceleration, Units::Inch) => unit("in/s2", "in_per_s2", INCH / 1e3),
            (Self::Acceleration, _) => unit("m/s2", "m_per_s2", 1.0),
            (Self::Damping, Units::Inch) => {
                unit("lbf s/in", "lbf_s_per_in", POUND_FORCE * 1e3 / INCH)
            }
            (Self::Damping, _) => unit("N s/m", "N_s_per_m", 1.0),
            (Self::Frequency, _) => unit("Hz", "Hz", 1.0),
            (Self::Angle, _) => unit("deg", "deg", 1.0),
            (Self::Speed, _) => unit("rpm", "rpm", 1.0),
            (Self::Time, _) => unit("s", "s", 1.0),
            (Self::Cycles, _) => unit("cycles", "cycles", 1.0),
            (Self::Share | Self::Number | Self::Count, _) => unit("", "", 1.0),
        }
    }

    /// What messages call this kind of quantity, and the units that they offer for it.
    pub fn described(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Length => ("a length", &["mm", "um", "cm", "m", "in"]),
            Self::Force => ("a force", &["N", "kN", "kgf", "lbf"]),
            Self::Stress => ("a stress", &["MPa", "GPa", "N/mm2", "kgf/mm2", "psi", "ksi"]),
            Self::Rate => ("a spring rate", &["N/mm", "kN/mm", "N/m", "lbf/in"]),
            Self::Mass => ("a mass", &["g", "kg", "lb", "oz"]),
            Self::Frequency => ("a frequency", &["Hz", "kHz", "rad/s"]),
            Self::Energy => ("an energy", &["J", "mJ", "N mm", "in lbf"]),
            Self::Angle => ("an angle", &["deg", "rad"]),
            Self::Temperature => ("a temperature", &["°C", "°F", "K"]),
            Self::Density => ("a density", &["kg/m3", "g/cm3", "lb/in3"]),
            Self::Speed => ("a rotational speed", &["rpm", "1/min", "rad/s"]),
            Self::Time => ("a time", &["s", "ms", "min", "h", "days", "years"]),
            Self::Acceleration => ("an acceleration", &["m/s2", "g", "gal", "in/s2"]),
            Self::Damping => ("a damping coefficient", &["N s/m", "N s/mm", "lbf s/in"]),
            Self::Share => ("a share", &["%"]),
            Self::Number => ("a plain number", &[]),
            Self::Count => ("a whole number", &[]),
            Self::Cycles => ("a number of cycles", &["cycles"]),
        }
    }
}
