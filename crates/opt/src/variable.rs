//! Variables, and the values each may take.

/// A design variable.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Variable {
    /// Any multiple of `resolution` between the bounds, as the double nearest to its decimal.
    Continuous {
        /// The lower bound.
        min: f64,
        /// The upper bound.
        max: f64,
        /// The spacing of the values, or 0 for none.
        resolution: f64,
    },
    /// `min + i * step`, as the double nearest to its decimal.
    Stepped {
        /// The first value.
        min: f64,
        /// The spacing, above zero.
        step: f64,
        /// How many values there are.
        count: usize,
    },
    /// One of these numbers; those close in size are taken to behave alike.
    Listed(Vec<f64>),
    /// One of this many unordered alternatives. The value is the index.
    Choice(usize),
}

impl Variable {
    /// How many values a discrete variable has; `None` for a continuous one.
    pub fn count(&self) -> Option<u64> {
        match self {
            Self::Continuous { .. } => None,
            Self::Stepped { count, .. } | Self::Choice(count) => Some(*count as u64),
            Self::Listed(values) => Some(values.len() as u64),
        }
    }

    /// The value at `index`, from 0; NaN if the variable is continuous or `index` is not below its count.
    pub fn value(&self, index: u64) -> f64 {
        match self {
            _ if self.count().is_none_or(|count| index >= count) => f64::NAN,
            Self::Stepped { min, step, .. } => Lattice::new(*min, *step).value(index as f64),
            Self::Listed(values) => values[index as usize],
            _ => index as f64,
        }
    }
}

/// `(origin + i * step) / scale`. With whole numbers above the line, the one rounding gives the nearest double.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Lattice {
    origin: f64,
    step: f64,
    scale: f64,
}

impl Lattice {
    pub fn new(origin: f64, step: f64) -> Self {
        let whole =
            |value: f64| (value - value.round()).abs() <= 1e-14 * value.abs() && value.abs() < 1e13;
        std::iter::successors(Some(1.0), |scale| Some(scale * 10.0))
            .take(23)
            .find(|scale| whole(origin * scale) && whole(step * scale))
            .map_or(Self { origin, step, scale: 1.0 }, |scale| Self {
                origin: (origin * scale).round(),
                step: (step * scale).round(),
                scale,
            })
    }

    pub fn value(&self, index: f64) -> f64 {
        (self.origin + index * self.step) / self.scale
    }
}
