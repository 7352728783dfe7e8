//! Why a solve gave no answer.

/// A solve that did not reach equilibrium, or a model that cannot be built.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The geometry or material cannot be meshed or solved.
    #[error("{0}")]
    Model(String),
    /// No step, however small, converged beyond this point.
    #[error("the solve stalled; the last good point is {force:.6} N at {deflection:.6} mm")]
    #[non_exhaustive]
    Stalled {
        /// Deflection of the last converged point.
        deflection: f64,
        /// Force at that point.
        force: f64,
    },
    /// The asked force is not reached within the spring's travel.
    #[error("the force is out of reach; the most found is {force:.6} N at {deflection:.6} mm")]
    #[non_exhaustive]
    ForceOutOfReach {
        /// Deflection at the greatest force.
        deflection: f64,
        /// The greatest force.
        force: f64,
    },
    /// The solve was stopped on request.
    #[error("the solve was cancelled")]
    Cancelled,
}

/// Refuses a model, with this cause, unless a condition holds.
pub(crate) fn require(holds: bool, otherwise: &str) -> Result<(), Failure> {
    if holds { Ok(()) } else { Err(Failure::Model(otherwise.into())) }
}
