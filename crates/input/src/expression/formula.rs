//! An expression whose units are settled, as arithmetic on plain numbers.

/// Why an expression has no value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Undefined {
    #[error("divides by zero")]
    DivisionByZero,
    #[error("takes a root of a negative number")]
    NegativeRoot,
    #[error("rounds to a step that is not above zero")]
    Step,
    #[error("gives a number that is too large")]
    Overflow,
    #[error("rests on a value that is not known")]
    Unknown,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Round,
    Floor,
    Ceil,
}

/// A quotient this near a whole number is that number: 0.3 / 0.1 is just under 3.
const WHOLE: f64 = 1e-9;

impl Operation {
    fn apply(self, left: f64, right: f64) -> Result<f64, Undefined> {
        let value = match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide if right == 0.0 => return Err(Undefined::DivisionByZero),
            Self::Divide => left / right,
            Self::Power if left == 0.0 && right < 0.0 => return Err(Undefined::DivisionByZero),
            Self::Power if left < 0.0 && right.fract() != 0.0 => {
                return Err(Undefined::NegativeRoot);
            }
            Self::Power => libm::pow(left, right),
            Self::Min => left.min(right),
            Self::Max => left.max(right),
            Self::Round | Self::Floor | Self::Ceil if right <= 0.0 => return Err(Undefined::Step),
            Self::Round => (left / right + WHOLE.copysign(left)).round() * right,
            Self::Floor => (left / right + WHOLE).floor() * right,
            Self::Ceil => (left / right - WHOLE).ceil() * right,
        };
        // Adding zero turns -0 into 0.
        if value.is_finite() { Ok(value + 0.0) } else { Err(Undefined::Overflow) }
    }
}

/// Arithmetic on numbered arguments.
#[derive(Debug, Clone, PartialEq)]
pub struct Formula(Term);

#[derive(Debug, Clone, PartialEq)]
enum Term {
    Constant(f64),
    Argument(usize),
    Absolute(Box<Formula>),
    Binary(Operation, Box<[Formula; 2]>),
}

impl Formula {
    pub(super) fn of(value: f64) -> Self {
        Self(Term::Constant(value))
    }

    pub(super) fn argument(index: usize) -> Self {
        Self(Term::Argument(index))
    }

    pub(super) fn absolute(self) -> Self {
        self.constant().map_or_else(|| Self(Term::Absolute(self.into())), |own| Self::of(own.abs()))
    }

    /// Constants are worked out at once, so that what fails for every design fails on reading.
    pub(super) fn with(self, operation: Operation, right: Self) -> Result<Self, Undefined> {
        match (self.constant(), right.constant()) {
            (Some(left), Some(right)) => operation.apply(left, right).map(Self::of),
            (_, Some(0.0)) if operation == Operation::Divide => Err(Undefined::DivisionByZero),
            _ => Ok(Self(Term::Binary(operation, [self, right].into()))),
        }
    }

    pub(super) fn scaled(self, factor: f64) -> Result<Self, Undefined> {
        match factor {
            1.0 => Ok(self),
            _ if factor.is_normal() => self.with(Operation::Multiply, Self::of(factor)),
            _ => Err(Undefined::Overflow),
        }
    }

    /// Its value, if it has no arguments.
    pub fn constant(&self) -> Option<f64> {
        if let Term::Constant(value) = self.0 { Some(value) } else { None }
    }

    /// A finite number, or why there is none.
    pub fn evaluate(&self, argument: &impl Fn(usize) -> f64) -> Result<f64, Undefined> {
        match &self.0 {
            Term::Constant(value) => Ok(*value),
            Term::Argument(index) => {
                Some(argument(*index)).filter(|value| value.is_finite()).ok_or(Undefined::Unknown)
            }
            Term::Absolute(inner) => inner.evaluate(argument).map(f64::abs),
            Term::Binary(operation, sides) => {
                operation.apply(sides[0].evaluate(argument)?, sides[1].evaluate(argument)?)
            }
        }
    }
}

/// The short decimal that a result misses only by rounding, so that 0.8 * 47 is the 37.6 that
/// would be typed. Any other value is kept.
pub fn tidy(value: f64) -> f64 {
    let short = format!("{value:.9e}").parse().unwrap_or(value);
    if (short - value).abs() <= 5e-14 * value.abs() { short } else { value }
}
