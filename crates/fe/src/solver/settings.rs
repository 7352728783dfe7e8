//! Step lengths, tolerances and limits.

/// Which factors a step to a given control may be finished on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reuse {
    /// None, as for a model with friction.
    Never,
    /// Those of an iterate close to the equilibrium.
    Near,
    /// Those of any iterate. That needs a model with no symmetry left to break: it turns unstable
    /// only at a limit point, near which old factors do not converge.
    Any,
}

/// How a [`Path`](super::Path) steps and iterates.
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
        }
    }
}
