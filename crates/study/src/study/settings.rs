//! The settings of a search.

use serde::{Deserialize, Serialize};

/// Which model a design is judged on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fidelity {
    /// Finite elements.
    Fe,
    /// The handbook formula.
    Formula,
    /// Finite elements in which the metal yields.
    Plastic,
}

impl Fidelity {
    /// As studies and the command line call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fe => "fe",
            Self::Formula => "formula",
            Self::Plastic => "plastic",
        }
    }
}

/// The `search` block.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct SearchSettings {
    pub fidelity: Fidelity,
    pub seed: u64,
    pub designs: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub evaluations: Option<usize>,
    /// What free lengths are multiples of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub precision: Option<f64>,
}
