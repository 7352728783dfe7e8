//! The nonlinear solver that every spring model shares.
//!
//! A model has unknowns `u` and one *control*: the travel of a plate, or a load factor. The solver
//! finds `residual(u, control) = 0`, where the residual is internal minus external force. To write one:
//!
//! 1. Give each degree of freedom a [`Constraint`] and build a [`Numbering`], with nodes in
//!    [`reverse_cuthill_mckee`] order unless the mesh is a strip numbered across its width.
//!    A moving plate is one more degree of freedom, [`Dof::CONTROL`].
//! 2. Build a [`System`] from the elements' lists of [`Dof`].
//! 3. Implement [`Model`]. It keeps two states: the *committed* one, which is the last
//!    equilibrium, and the *present* one, which Newton's method moves.
//! 4. Wrap both in a [`Path`], and forward [`Press`](crate::Press) to it.
//!
//! With a plate as the control, [`System::add`] gathers the reaction and every derivative. With a
//! load factor, add dead loads by [`System::add_load`]; the "deflection" of a point is then the load
//! factor, and its force means nothing.
//!
//! [`Path::advance_along`] follows the path by arc length instead, and names each [`Event`] on it.

mod arc;
mod block;
mod newton;
mod numbering;
mod ordering;
mod path;
mod reuse;
mod skyline;
mod sparse;
mod system;
#[cfg(test)]
mod tests;
mod vector;

pub(crate) use arc::{Arc, Event};
pub(crate) use numbering::{Constraint, Dof, Numbering};
pub(crate) use ordering::{bisection, dissection, frontal, least_degree, reverse_cuthill_mckee};
pub(crate) use path::Path;
pub(crate) use reuse::Reuse;
pub(crate) use skyline::{HalfSolve, Skyline};
pub(crate) use system::{Profile, System};
pub(crate) use vector::{dot, subtract};

/// A discretised structure with one control parameter.
pub(crate) trait Model {
    /// Adds the residual, tangent and strain energy of the present state to a cleared `system`.
    ///
    /// Friction is measured from the committed state. A state that makes no sense, such as an
    /// element turned inside out, is reported by setting `system.energy` to NaN. The tangent must be
    /// regular in the free state too, so a body held by contact alone starts with a contact closed.
    fn assemble(&mut self, system: &mut System);

    /// May change a Newton correction before it is applied, as when it would open or close a
    /// contact. `moves` are the correction and the response to the control; they and the factorised
    /// `tangent` take the change. Returns its squared energy norm.
    fn amend(&mut self, _tangent: &mut Skyline, _moves: [&mut [f64]; 2], _step: f64) -> f64 {
        0.0
    }

    /// Moves the present state by `increment`, one entry an equation, and the control by `step`.
    ///
    /// [`Dof::value`] gives each degree of freedom's share. Rotations may be compounded, as long as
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

/// How a [`Path`] steps and iterates.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Settings {
    /// The first step of the control.
    pub step: f64,
    /// The step grows to this while Newton's method converges quickly.
    pub longest_step: f64,
    /// A step under this share of the first is a stall.
    pub shortest: f64,
    /// Relative size, in the energy norm, of a correction that ends the iteration. That correction
    /// is still applied, so on a smooth path the error left is about its square.
    pub tolerance: f64,
    /// Iterations after which a step is cut.
    pub iterations: usize,
    /// Iterations after which a correction that overshoots is shortened. Full corrections are
    /// quickest for slender bodies, but can cycle between sets of closed contacts.
    pub free_iterations: usize,
    pub reuse: Reuse,
    /// The whole spring's force over the model's: the number of sectors, say.
    pub force_scale: f64,
    /// The whole spring's deflection over the control. Energy takes both scales.
    pub deflection_scale: f64,
}

impl Settings {
    /// Defaults for a model that can usually take `step` at once.
    pub fn new(step: f64) -> Self {
        Self {
            step,
            longest_step: 4.0 * step,
            shortest: 1e-5,
            tolerance: 1e-6,
            iterations: 25,
            free_iterations: 6,
            reuse: Reuse::Never,
            force_scale: 1.0,
            deflection_scale: 1.0,
        }
    }
}
