//! What every spring model offers: being pressed, as in a test machine.

use crate::failure::require;
use crate::{Failure, Field, Flow};

/// Mesh density. Level 0 is the mesh that searches use; each level halves the element size.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Refinement(pub u8);

/// An equilibrium state of the whole spring, whatever share of it is modelled.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// Travel from the free state in mm.
    pub deflection: f64,
    /// Axial force in N.
    pub force: f64,
    /// Slope of force over deflection in N/mm.
    pub tangent_rate: f64,
    /// Stored strain energy in N mm.
    pub energy: f64,
    /// Whether the tangent stiffness is positive definite with the deflection held.
    pub stable: bool,
    /// Whether the path was seen to turn back on the way here, where a spring in a press jumps.
    pub snapped: bool,
}

/// Refuses a deflection that plates cannot give, rounding aside, to a spring that is flat at
/// `travel`.
pub(crate) fn check_travel(deflection: f64, travel: f64) -> Result<(), Failure> {
    if deflection < -1e-9 * travel || deflection > (1.0 + 1e-9) * travel {
        return Err(Failure::Model(format!(
            "a deflection of {deflection:.6} mm is outside the travel between the plates, 0 to {travel:.6} mm"
        )));
    }
    Ok(())
}

/// Refuses a force that plates cannot give, and returns how far to press in search of any other.
pub(crate) fn search_limit(force: f64, limit: f64, travel: f64) -> Result<f64, Failure> {
    // NaN passes both tests, for the solver to refuse by name.
    require(force >= 0.0 || force.is_nan(), "the plates cannot pull: the force is negative")?;
    Ok(if limit > travel { travel } else { limit })
}

/// Marks the models of this crate. It is public in a private module, so no other can name it.
pub trait Sealed {}

/// A spring in a press. It starts free and remembers its state, so with friction a smaller
/// deflection after a larger one lies on the unloading branch.
///
/// The trait is sealed, so that it can gain methods.
pub trait Press: Sealed {
    /// Moves to a deflection, in as many steps as it takes.
    fn to_deflection(&mut self, deflection: f64) -> Result<Point, Failure>;

    /// Presses on to the first deflection, at most `limit`, at which the spring carries `force`.
    fn to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure>;

    /// The mesh with its present displacements and stresses.
    fn field(&self) -> Field;
}

/// A model whose metal can be made to yield. No other crate can name it.
pub trait Yields: Press + Clone {
    /// Gives the free model a history.
    fn start_yielding(&mut self, flow: &Flow);

    /// Replaces the flow curve, and keeps the history.
    fn set_flow(&mut self, flow: &Flow);

    /// The deflection at which it is flat.
    fn travel(&self) -> f64;

    /// The last equilibrium.
    fn point(&self) -> Point;

    /// The greatest equivalent plastic strain.
    fn plastic_strain(&self) -> f64;
}
