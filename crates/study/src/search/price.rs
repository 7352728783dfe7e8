//! The limits that can hold a row back, and what each costs it.

use sprung_input::units::Dimension;

/// What sets an active limit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum ActiveKind {
    /// An entry of `require`.
    Requirement,
    /// A limit that the study could waive with `allow`.
    Soundness,
    /// The end of a variable's range.
    Bound,
}

/// One side of a requirement, soundness limit or variable, and how far it is eased.
#[derive(Debug, Clone, PartialEq)]
pub struct Relaxation {
    /// The quantity, soundness limit or input.
    pub name: String,
    /// What sets the limit.
    pub kind: ActiveKind,
    /// Whether it is the lower limit.
    pub at_min: bool,
    /// What the limit measures.
    pub dimension: Dimension,
    /// As the study has it. For a soundness limit both numbers are shares of that limit.
    pub limit: f64,
    /// As it is eased.
    pub relaxed_to: f64,
    /// Among the study's constraints, or the candidate's variables.
    pub(super) place: usize,
}

impl Relaxation {
    /// `min` or `max`.
    pub fn side(&self) -> &'static str {
        if self.at_min { "min" } else { "max" }
    }
}

/// What the picked row would gain if one limit or bound were eased.
#[derive(Debug, Clone, PartialEq)]
pub struct Price {
    /// What is eased, and how far.
    pub relaxation: Relaxation,
    /// An objective's place and the share by which it improves, while no other gets worse.
    pub gains: Vec<(usize, f64)>,
}

/// The prices of a run.
#[derive(Debug, Clone, Default)]
pub struct Prices {
    /// The greatest gain first.
    pub stated: Vec<Price>,
    /// What the row sits on or near, but whose price could not be settled.
    pub unsettled: Vec<Relaxation>,
    /// What the row sits on, but for which no gain was found nearby when it alone is eased this far.
    pub free: Vec<Relaxation>,
}
