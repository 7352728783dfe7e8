//! The states of a spring along its force curve.

use crate::design::{Quantity, Values};

/// How far a spring can move.
#[derive(Debug, Clone, Copy)]
pub struct Extent {
    pub free_height: f64,
    pub solid_height: f64,
    /// The travel to flat or solid.
    pub travel: f64,
    /// The greatest deflection that the model allows.
    pub limit: f64,
}

/// A frictionless equilibrium of the whole spring.
#[derive(Debug, Clone, Copy, Default)]
pub struct State {
    pub deflection: f64,
    pub force: f64,
    pub tangent_rate: f64,
    /// In N mm.
    pub energy: f64,
    /// The governing stress.
    pub stress: f64,
    /// The stress averaged across a wave's crest, or along a coil's wire.
    pub mean_stress: f64,
    /// A disc's hoop stresses.
    pub corners: Corners,
    /// Set when FE finds that the tangent is not positive definite, or that the path turned back.
    pub unstable: bool,
}

/// Hoop stress on a disc's upper face and at its four corners; tension is positive.
#[derive(Debug, Clone, Copy, Default)]
pub struct Corners {
    pub om: f64,
    pub i: f64,
    pub ii: f64,
    pub iii: f64,
    pub iv: f64,
}

impl State {
    /// The state of a linear spring with `stress` for each mm.
    pub fn linear(rate: f64, stress: f64, deflection: f64) -> Self {
        let (force, stress) = (rate * deflection, stress * deflection);
        let energy = force * deflection / 2.0;
        Self {
            deflection,
            force,
            tangent_rate: rate,
            energy,
            stress,
            mean_stress: stress,
            ..Self::default()
        }
    }

    /// Puts its stresses in place of those that `values` have.
    pub(crate) fn replace_stresses(&self, values: &mut Values) {
        use Quantity::*;
        let Corners { om, i, ii, iii, iv } = self.corners;
        let own = [StressOm, StressI, StressIi, StressIii, StressIv, StressMean];
        for (quantity, stress) in own.into_iter().zip([om, i, ii, iii, iv, self.mean_stress]) {
            values.set_known(quantity, values.known(quantity).and(Some(stress)));
        }
    }

    /// The Hermite cubic of force from this state to another, over 0 to 1, constant first.
    pub(crate) fn cubic_to(&self, other: &Self) -> [f64; 4] {
        let span = other.deflection - self.deflection;
        let (rise, start, end) =
            (other.force - self.force, self.tangent_rate * span, other.tangent_rate * span);
        [self.force, start, 3.0 * rise - 2.0 * start - end, start + end - 2.0 * rise]
    }
}

/// The two ends of the stroke.
#[derive(Debug, Clone, Copy)]
pub struct Duty {
    pub preload: State,
    pub working: State,
}

/// Forces with friction at a rising series of deflections.
#[derive(Debug, Clone, Default)]
pub struct Branches {
    pub loading: Vec<f64>,
    pub unloading: Vec<f64>,
}

/// A spring at a point where its soundness is judged.
#[derive(Debug, Clone, Copy)]
pub struct Reach<'a> {
    pub duty: Duty,
    pub values: &'a Values,
    /// One point of its duty.
    pub state: State,
    /// The greatest share of the travel that the study states as such, or zero.
    pub stated_travel: f64,
}
