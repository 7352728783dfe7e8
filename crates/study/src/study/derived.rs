//! A quantity that the study defines by an expression.

use sprung_input::Problem;
use sprung_input::expression::{Compound, Formula, Undefined};
use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Measure, Values};

/// An entry of `derived`.
pub(crate) struct Derived {
    pub name: String,
    pub unit: Compound,
    pub formula: Formula,
    /// The quantities and inputs that the formula takes, earlier derived ones among them.
    pub arguments: Vec<Measure>,
    /// Where the file gives it.
    pub place: Problem,
}

impl Derived {
    /// A product of units that has no name is shown as a plain number, in base units.
    pub(crate) fn dimension(&self) -> Dimension {
        self.unit.dimension().unwrap_or(Dimension::Number)
    }

    pub(crate) fn applies_to(&self, candidate: usize) -> bool {
        self.arguments.iter().all(|argument| argument.applies_to(candidate))
    }

    pub(crate) fn of(&self, design: &Design, values: &Values) -> Result<f64, Undefined> {
        self.formula.evaluate(&|at| self.arguments[at].of(design, values).unwrap_or(f64::NAN))
    }
}
