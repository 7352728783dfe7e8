//! What a type gives of one design under one model.

use sprung_analytic::friction::Band;
use sprung_fe::Field;

use super::rejection::Rejection;
use super::state::{Branches, Duty, Extent, Reach, State};
use crate::design::{Audit, Notes, Values};

/// Force against deflection, without friction.
pub trait ForceCurve {
    fn extent(&self) -> Extent;

    /// The state at a deflection from zero to [`Extent::limit`].
    fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection>;

    /// The first state that carries the force, or `None` if there is none within the limit.
    fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection>;

    /// The FE mesh of one part, at the last state asked for.
    fn field(&self) -> Option<Field> {
        None
    }
}

/// A force curve, and the checks of the spring's type.
pub trait Response: ForceCurve {
    /// Sets [`Spring::quantities`].
    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Rejection>;

    /// Takes a point beyond the working one into the quantities that cover the whole duty.
    fn reach(&mut self, _state: &State, _values: &mut Values) -> Result<(), Rejection> {
        Ok(())
    }

    /// Holds the design against the soundness limits of its type. [`Response::quantities`] has run.
    fn audit(&mut self, reach: &Reach, audit: &mut Audit) -> Result<(), Rejection>;

    /// Sliding forces at rising deflections; asked only if [`Features::has_friction`](super::Features::has_friction).
    fn branches(&mut self, deflections: &[f64]) -> Result<Branches, Rejection> {
        Branches::of(
            deflections.iter().map(|at| Ok(Band::around(self.at_deflection(*at)?.force, 0.0))),
        )
    }

    /// Warnings, assumptions and detail tables. The response is at the working point.
    fn notes(&mut self, duty: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Rejection>;

    /// What FE saw at the working point that the formula leaves out, as a sentence.
    fn explain_gap(&self, _duty: &Duty) -> Option<String> {
        None
    }
}
