//! An input that an expression ties to others.

use sprung_input::expression::{self, Formula, Undefined};

/// An input that follows from others as a design is drawn. A tolerance or a fit then moves each alone.
#[derive(Debug, Clone)]
pub struct Tie {
    /// Where the design keeps it.
    pub(crate) slot: usize,
    pub(crate) formula: Formula,
    /// The slot of each of the formula's arguments.
    pub(crate) arguments: Vec<usize>,
    /// Whether it differs between designs.
    pub(crate) varies: bool,
}

impl Tie {
    pub(super) fn value(&self, inputs: &[f64]) -> Result<f64, Undefined> {
        self.formula.evaluate(&|index| inputs[self.arguments[index]]).map(expression::tidy)
    }
}
