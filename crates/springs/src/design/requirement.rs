//! Requirements and objectives: what a design is judged on.

use serde_json::{Map, Value as Json};
use sprung_input::units::Dimension;

use super::quantity::{Quantity, Values};
use super::soundness::Limit;
use super::variables::{Design, Slot};

/// Where one candidate keeps a named number.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Locator {
    Value(usize),
    Input(Slot),
    /// How much of a soundness limit the design uses. Only its audit knows that.
    Limit(Limit),
}

/// A quantity or input that a study names.
#[derive(Debug, Clone)]
pub struct Measure {
    pub name: String,
    pub dimension: Dimension,
    /// By candidate; `None` where that type of spring has no such thing.
    pub locators: Vec<Option<Locator>>,
}

impl Measure {
    pub fn is(&self, quantity: Quantity) -> bool {
        self.locators.contains(&Some(Locator::Value(quantity as usize)))
    }

    /// The soundness limit that it is, if it is one.
    pub fn limit(&self) -> Option<Limit> {
        self.locators.iter().find_map(|locator| match locator {
            Some(Locator::Limit(limit)) => Some(*limit),
            _ => None,
        })
    }

    pub fn applies_to(&self, candidate: usize) -> bool {
        self.locators[candidate].is_some()
    }

    pub fn of(&self, design: &Design, values: &Values) -> Option<f64> {
        match self.locators[design.candidate]? {
            Locator::Value(index) => values.get(index),
            Locator::Input(slot) => design.get(Some(slot)),
            Locator::Limit(_) => None,
        }
    }
}

/// A quantity or input to make small or large.
#[derive(Debug, Clone)]
pub struct Objective {
    pub measure: Measure,
    pub maximise: bool,
}

impl Objective {
    /// The value with the sign that makes less better.
    pub fn cost(&self, design: &Design, values: &Values) -> Option<f64> {
        self.measure.of(design, values).map(|value| if self.maximise { -value } else { value })
    }
}

/// The allowed values of a quantity, in base units. An open side is infinite.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Limits {
    /// The least allowed value.
    pub min: f64,
    /// The greatest allowed value.
    pub max: f64,
}

impl Limits {
    /// Rounding in a few operations must not fail a design that sits exactly on its limit.
    #[doc(hidden)]
    pub const ROUNDING: f64 = 1e-13;
    /// Admits every value.
    #[doc(hidden)]
    pub const OPEN: Self = Self { min: f64::NEG_INFINITY, max: f64::INFINITY };

    #[doc(hidden)]
    pub fn new(min: f64, max: f64) -> Self {
        Self { min, max }
    }

    /// The limits as the search applies them.
    #[doc(hidden)]
    pub fn band(self) -> sprung_opt::Band {
        sprung_opt::Band {
            lower: self.min - Self::ROUNDING * self.min.abs(),
            upper: self.max + Self::ROUNDING * self.max.abs(),
        }
    }

    #[doc(hidden)]
    pub fn admit(self, value: f64) -> bool {
        let band = self.band();
        band.lower <= value && value <= band.upper
    }

    /// Distance inside the nearer limit as a share of that limit; negative outside.
    #[doc(hidden)]
    pub fn margin(self, value: f64) -> f64 {
        let share = |gap: f64, limit: f64| match limit {
            limit if limit.is_infinite() => f64::INFINITY,
            // Nothing is a share of zero, so the distance itself stands in.
            0.0 => gap,
            limit => gap / limit.abs(),
        };
        let margin = share(value - self.min, self.min).min(share(self.max - value, self.max));
        if self.admit(value) { margin.max(0.0) } else { margin }
    }

    /// Distance inside the nearer limit; negative outside.
    #[doc(hidden)]
    pub fn room(self, value: f64) -> f64 {
        (value - self.min).min(self.max - value)
    }

    /// As it would be typed under `require`.
    #[doc(hidden)]
    pub fn to_json(self) -> Json {
        let sides = [("min", self.min), ("max", self.max)]
            .into_iter()
            .filter(|(_, limit)| limit.is_finite());
        sides.map(|(name, limit)| (name.to_string(), limit.into())).collect::<Map<_, _>>().into()
    }
}

/// Limits on a quantity or input.
#[derive(Debug, Clone)]
pub struct Requirement {
    pub measure: Measure,
    pub limits: Limits,
    /// Whether they must hold at every corner of the tolerances too.
    pub worst_case: bool,
    /// Whether the limits were given as a target with a tolerance.
    pub is_target: bool,
}

impl Requirement {
    pub fn is_same(&self, other: &Self) -> bool {
        self.measure.name == other.measure.name && self.limits == other.limits
    }

    /// A required life or damage as the safety factor on stress that gives it. Either sits on the end of its
    /// range however safe it is.
    #[must_use]
    pub fn as_safety(&self) -> Self {
        let safety = if self.measure.is(Quantity::Damage) {
            Quantity::DamageSafety
        } else {
            Quantity::FatigueSafety
        };
        let locator = Locator::Value(safety as usize);
        let locators = self.measure.locators.iter().map(|own| own.and(Some(locator))).collect();
        let measure =
            Measure { name: safety.name().into(), dimension: Dimension::Number, locators };
        Self { measure, limits: Limits::new(1.0, f64::INFINITY), ..self.clone() }
    }
}
