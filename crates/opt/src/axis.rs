//! A checked variable, as the search moves along it.

use crate::numeric::{larger, smaller};
use crate::variable::{Lattice, Variable};

#[derive(Debug, Clone)]
enum Values {
    Any,
    /// The indices `first..first + count` of a lattice.
    Even {
        lattice: Lattice,
        first: f64,
        count: u64,
    },
    Sorted(Vec<f64>),
}

/// How the search may move a variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// It has one value.
    Fixed,
    /// Finely enough to land on a narrow band.
    Fine,
    /// In ordered steps.
    Coarse,
    /// Between alternatives with no order.
    Unordered,
}

/// A checked variable.
#[derive(Debug, Clone)]
pub(crate) struct Axis {
    pub min: f64,
    pub max: f64,
    /// The mean distance between neighbouring values.
    pub spacing: f64,
    pub kind: Kind,
    /// One over `spacing`, or 0.
    density: f64,
    values: Values,
}

impl Axis {
    pub fn new(variable: &Variable) -> Result<Self, &'static str> {
        let even = |origin, step, count: usize| Values::Even {
            lattice: Lattice::new(origin, step),
            first: 0.0,
            count: count as u64,
        };
        match *variable {
            _ if variable.count() == Some(0) => Err("has no values"),
            Variable::Continuous { min, max, resolution } => Self::continuous(min, max, resolution),
            Variable::Stepped { step, count, .. } if count > 1 && step <= 0.0 => {
                Err("needs a step above zero")
            }
            Variable::Stepped { min, step, count } => Self::discrete(
                even(min, step, count),
                if count > 500 { Kind::Fine } else { Kind::Coarse },
            ),
            Variable::Choice(count) => Self::discrete(even(0.0, 1.0, count), Kind::Unordered),
            Variable::Listed(ref values) => {
                let mut values: Vec<f64> = values.iter().map(|value| value + 0.0).collect();
                values.sort_by(f64::total_cmp);
                values.dedup();
                Self::discrete(Values::Sorted(values), Kind::Coarse)
            }
        }
    }

    fn continuous(min: f64, max: f64, resolution: f64) -> Result<Self, &'static str> {
        if !((max - min).is_finite() && min <= max) {
            return Err("needs finite bounds, the lower first");
        }
        if !(resolution.is_finite() && resolution >= 0.0) {
            return Err("needs a resolution of zero or more");
        }
        // Doubles cannot tell apart the multiples of a finer resolution than this.
        if resolution <= 1e-15 * min.abs().max(max.abs()) {
            return match min == max {
                true => Self::discrete(Values::Sorted(vec![min]), Kind::Fixed),
                false => Ok(Self {
                    min,
                    max,
                    spacing: 0.0,
                    density: 0.0,
                    kind: Kind::Fine,
                    values: Values::Any,
                }),
            };
        }
        let lattice = Lattice::new(0.0, resolution);
        let (low, high) = ((min / resolution).round(), (max / resolution).round());
        let first = if lattice.value(low) < min { low + 1.0 } else { low };
        let last = if lattice.value(high) > max { high - 1.0 } else { high };
        if last < first {
            return Err("has no multiple of its resolution between its bounds");
        }
        Self::discrete(
            Values::Even { lattice, first, count: (last - first) as u64 + 1 },
            Kind::Fine,
        )
    }

    fn discrete(values: Values, kind: Kind) -> Result<Self, &'static str> {
        let mut axis = Self { min: 0.0, max: 0.0, spacing: 0.0, density: 0.0, kind, values };
        let last = axis.count().unwrap_or(1) - 1;
        (axis.min, axis.max) = (axis.value(0), axis.value(last));
        axis.spacing = axis.range() / last.max(1) as f64;
        if last == 0 {
            axis.kind = Kind::Fixed;
        } else {
            axis.density = 1.0 / axis.spacing;
        }
        if axis.range().is_finite() { Ok(axis) } else { Err("has a value that is not finite") }
    }

    /// Whether it has several values, and they have an order.
    pub fn is_ordered(&self) -> bool {
        matches!(self.kind, Kind::Fine | Kind::Coarse)
    }

    pub fn range(&self) -> f64 {
        self.max - self.min
    }

    /// How many values there are, counting the multiples of a resolution.
    pub fn count(&self) -> Option<u64> {
        match &self.values {
            Values::Any => None,
            Values::Even { count, .. } => Some(*count),
            Values::Sorted(values) => Some(values.len() as u64),
        }
    }

    /// The value at `index`, or the last one.
    pub fn value(&self, index: u64) -> f64 {
        match &self.values {
            Values::Any => self.min,
            Values::Even { lattice, first, count } => {
                lattice.value(first + index.min(count - 1) as f64)
            }
            Values::Sorted(values) => values[(index as usize).min(values.len() - 1)],
        }
    }

    /// The index of the value nearest to `x`.
    pub fn index(&self, x: f64) -> u64 {
        match &self.values {
            Values::Sorted(values) => {
                let above = values.partition_point(|value| *value < x).min(values.len() - 1);
                (above - usize::from(above > 0 && x - values[above - 1] <= values[above] - x))
                    as u64
            }
            _ => ((x - self.min) * self.density + 0.5) as u64,
        }
    }

    /// The allowed value nearest to `x`; the least one for NaN.
    #[inline]
    pub fn snap(&self, x: f64) -> f64 {
        let x = smaller(larger(x, self.min), self.max);
        match self.values {
            Values::Any => x + 0.0,
            Values::Even { lattice, first, .. } => {
                // Adding and taking away 2^52 rounds to a whole number, without a call to the maths library.
                const WHOLE: f64 = (1_u64 << 52) as f64;
                smaller(
                    lattice.value(first + ((x - self.min) * self.density + WHOLE - WHOLE)),
                    self.max,
                )
            }
            Values::Sorted(_) => self.value(self.index(x)),
        }
    }

    /// The value a `share` of the way through, such that a uniform share makes all values equally likely.
    pub fn at(&self, share: f64) -> f64 {
        match self.count() {
            Some(count) => self.value((share * count as f64) as u64),
            None => self.snap(self.min + share * self.range()),
        }
    }
}
