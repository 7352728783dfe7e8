//! What the solver asks of a structure.

use super::{BlockMatrix, System};

/// A Newton correction that has not been applied yet.
pub(crate) struct Correction<'a> {
    /// The factorised tangent that gave it.
    pub factors: &'a mut BlockMatrix,
    /// The move of the unknowns, and their derivative by the control.
    pub increment: &'a mut [f64],
    pub response: &'a mut [f64],
    /// The move of the control.
    pub step: f64,
}

/// A discretised structure with one control parameter.
pub(crate) trait Model {
    /// Adds the residual, tangent and strain energy of the present state to a cleared `system`.
    ///
    /// Friction is measured from the committed state. A state that makes no sense, such as an
    /// element turned inside out, is reported by setting `system.energy` to NaN. The tangent must be
    /// regular in the free state too, so a body held by contact alone starts with a contact closed.
    fn assemble(&mut self, system: &mut System);

    /// May change a correction and its factors, as when it would open or close a contact. Returns
    /// the squared energy norm of the change.
    fn amend(&mut self, _correction: Correction) -> f64 {
        0.0
    }

    /// Moves the present state by `increment`, one entry an equation, and the control by `step`.
    ///
    /// [`Dof::value`](super::Dof::value) gives each degree of freedom's share. Rotations may be compounded, as long as
    /// the opposite increment undoes the move.
    fn apply(&mut self, increment: &[f64], step: f64);

    /// Makes the first move of a step, from the committed state, given the tangent's `increment`.
    /// A model that knows how its path curves can do better than a straight line.
    fn predict(&mut self, increment: &[f64], step: f64) {
        self.apply(increment, step);
    }

    /// The energy's second derivative, at the present state, as the control moves by 1 and the
    /// unknowns by `response`. Offering it makes the tangent rate as exact as the force is: to
    /// about the square of the tolerance, which can then be wider by an iteration.
    fn curvature(&self, _response: &[f64]) -> Option<f64> {
        None
    }

    /// Accepts the present state, with its friction history, as the committed one. It differs from
    /// the state last assembled by one correction, smaller than the tolerance.
    fn commit(&mut self);

    /// Returns to the committed state, control included.
    fn restore(&mut self);
}
