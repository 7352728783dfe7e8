//! What a caller describes, and what comes back.

use serde::{Deserialize, Serialize};

use crate::variable::Variable;

/// A constraint on one value. Either side may be infinite.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Band {
    /// The least value allowed.
    pub lower: f64,
    /// The greatest value allowed.
    pub upper: f64,
}

impl Band {
    /// Whether `lower <= value <= upper`, with no tolerance.
    pub fn contains(&self, value: f64) -> bool {
        self.lower <= value && value <= self.upper
    }
}

/// How the evaluation of one design ended.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every objective and value was written.
    Evaluated,
    /// The design cannot exist. The number, above zero, says how far it is from one that can, and guides the search.
    Impossible(f64),
    /// A solve failed.
    Failed,
}

/// A problem to minimise. It must give the same answer whenever it is asked the same question.
///
/// Any method that it gains will have a default.
pub trait Problem: Sync {
    /// The design variables, in the order of `x`.
    fn variables(&self) -> &[Variable];

    /// How many objectives there are, from 1 to 4. All are minimised.
    fn objectives(&self) -> usize;

    /// The constraints, in the order of `values`.
    fn bands(&self) -> &[Band];

    /// The share by which the bands are wider than their true limits, on which a value may be capped.
    #[doc(hidden)]
    fn widening(&self) -> f64 {
        0.0
    }

    /// For each part, the place of the objective that it belongs to. An objective with parts is the greatest of
    /// them, and they are smooth where it has a kink. Where `values` has room, they follow those of the bands.
    #[doc(hidden)]
    fn parts(&self) -> &[usize] {
        &[]
    }

    /// Writes the objectives and constrained values of the design `x`.
    ///
    /// A NaN, an entry left unwritten or an infinite objective counts as [`Verdict::Failed`]. A value may be infinite.
    fn evaluate(&self, x: &[f64], objectives: &mut [f64], values: &mut [f64]) -> Verdict;
}

/// One evaluated design.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The value of each variable.
    pub x: Vec<f64>,
    /// The objectives.
    pub objectives: Vec<f64>,
    /// The value for each band.
    pub values: Vec<f64>,
}

/// How much to search.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// The most calls of [`Problem::evaluate`].
    pub evaluations: usize,
    /// The seed of the random numbers.
    pub seed: u64,
    /// How many rows will be picked from the front; the search keeps several times as many. 50 by default.
    pub rows: usize,
    /// Whether an evaluation takes 0.1 ms or more, so that more surrogate work for each pays. Off by default.
    pub costly: bool,
    /// Off in a search that was saved before there were descents, so that it ends as it would have.
    #[doc(hidden)]
    #[serde(default)]
    pub descends: bool,
}

impl Settings {
    /// Settings for a cheap problem.
    pub fn new(evaluations: usize, seed: u64) -> Self {
        Self { evaluations, seed, rows: 50, costly: false, descends: true }
    }
}

/// Why a search has ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// It has made all the evaluations of [`Settings::evaluations`].
    BudgetSpent,
    /// It has evaluated every design, so its front is exact.
    Enumerated,
    /// It could find no design that it had not tried.
    Exhausted,
}

/// Why a search cannot start or continue.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number of objectives is not from 1 to 4.
    #[error("a search needs one to four objectives, not {0}")]
    Objectives(usize),
    /// A variable has no value to take.
    #[error("variable {index} {cause}")]
    #[non_exhaustive]
    Variable {
        /// Its place in [`Problem::variables`], from 0.
        index: usize,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// The band at this place in [`Problem::bands`] is reversed or has a NaN.
    #[error("band {0} needs a lower limit that is no greater than its upper limit")]
    Band(usize),
    /// The budget is zero.
    #[error("a search needs at least one evaluation")]
    NoEvaluations,
    /// A restored search is damaged, or was started on another problem.
    #[error("the saved search is damaged or belongs to another problem")]
    State,
}
