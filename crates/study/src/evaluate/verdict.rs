//! How one design stands against one requirement.

use sprung_input::units::Dimension;
use sprung_springs::design::Limits;

/// How one design stands against one requirement.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// The quantity or input.
    pub name: String,
    /// What it measures.
    #[doc(hidden)]
    pub dimension: Dimension,
    /// What is required.
    pub limits: Limits,
    /// Whether the limits must hold at every corner of the tolerances.
    pub worst_case: bool,
    /// The value judged: the nominal one, or the worst.
    pub value: f64,
    /// Distance inside the nearer limit as a share of that limit; negative outside.
    pub margin: f64,
    /// Whether the requirement is met.
    pub met: bool,
    /// Whether the study itself sets this force, so that meeting it says nothing of the spring.
    #[doc(hidden)]
    pub prescribed: bool,
    /// How far the value may be from the elastic part's, by the error of the mesh and of the model.
    /// Zero until that is measured.
    #[doc(hidden)]
    pub allowance: f64,
}
