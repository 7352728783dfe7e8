//! What a type gives of one design under one model.

use sprung_analytic::friction::Band;
use sprung_fe::Field;

use super::fatigue::Site;
use super::rejection::Rejection;
use super::state::{Branches, Duty, Extent, Reach, State};
use crate::design::{Audit, Notes, Values};
use sprung_analytic::damper::Wedge;

/// Force against deflection, without friction.
pub trait ForceCurve {
    fn extent(&self) -> Extent;

    /// The state at a deflection from zero to [`Extent::limit`].
    fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection>;

    /// The first state that carries the force, or `None` if there is none within the limit.
    fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection>;

    /// The state at a deflection, on the way back from a greater one. It differs only where metal yields.
    fn back_from(&mut self, _turn: f64, deflection: f64) -> Result<State, Rejection> {
        self.at_deflection(deflection)
    }

    /// The FE mesh of one part, at the last state asked for.
    fn field(&self) -> Option<Field> {
        None
    }
}

/// What the loss of force with time depends on, in one part.
#[derive(Debug, Clone, Copy)]
pub struct Relaxing {
    /// Nominal, and for a disc that at OM.
    pub stress: f64,
    /// Outer diameter over thickness, if it is a plain disc.
    pub slenderness: Option<f64>,
}

impl Relaxing {
    pub(super) fn uncharted(stress: f64) -> Vec<Self> {
        vec![Self { stress, slenderness: None }]
    }
}

/// The part of a spring that a moving mass presses.
pub struct Axis<'a> {
    pub spring: &'a mut dyn Response,
    /// That part's own; the mass rests at its preload.
    pub duty: Duty,
    /// The deflection at which the mass strikes.
    pub end: f64,
    /// What turns a sideways motion into deflection.
    pub wedge: Option<Wedge>,
    /// Where equivalent damping is matched, if not at the natural frequency.
    pub frequency: Option<f64>,
    /// What opens the message of a fault in the motion.
    pub label: &'static str,
}

impl<'a> Axis<'a> {
    /// A mass that stands on the spring itself.
    pub fn along(spring: &'a mut dyn Response, duty: Duty) -> Self {
        let end = spring.extent().limit;
        Self { spring, duty, end, wedge: None, frequency: None, label: "In motion: " }
    }
}

/// What carries a moving mass.
pub enum Carrier<'a> {
    Itself,
    Part(Box<Axis<'a>>),
    /// The response is a quick estimate, which is not shaken.
    Nothing,
}

/// A force curve, and the checks of the spring's type.
pub trait Response: ForceCurve {
    /// Sets [`Spring::quantities`](super::Spring::quantities).
    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Rejection>;

    /// Takes a point beyond the working one into the quantities that cover the whole duty.
    fn reach(&mut self, _state: &State, _values: &mut Values) -> Result<(), Rejection> {
        Ok(())
    }

    /// `static_safety` at a state, if the strength is known.
    fn static_safety(&mut self, state: &State) -> Result<Option<f64>, Rejection>;

    /// Each part that is held at a state.
    fn relaxing(&mut self, state: &State) -> Result<Vec<Relaxing>, Rejection>;

    /// The places from which `life` follows, for any stroke. `values` are those of the study's own.
    fn tiring(&mut self, stroke: &Duty, values: &Values) -> Result<Vec<Site>, Rejection>;

    /// Holds the design against the soundness limits of its type. [`Response::quantities`] has run.
    fn audit(&mut self, reach: &Reach, audit: &mut Audit) -> Result<(), Rejection>;

    /// Sliding forces at rising deflections; asked only if [`Features::has_friction`](super::Features::has_friction).
    fn branches(&mut self, deflections: &[f64]) -> Result<Branches, Rejection> {
        Branches::of(
            deflections.iter().map(|at| Ok(Band::around(self.at_deflection(*at)?.force, 0.0))),
        )
    }

    /// What carries the mass of an `excitation`. Only a type that [has a wedge](super::Features::has_wedge) is asked sideways.
    fn carrier(&mut self, _duty: &Duty, _is_sideways: bool) -> Result<Carrier<'_>, Rejection> {
        Ok(Carrier::Itself)
    }

    /// Warnings, assumptions and detail tables. The response is at the working point.
    fn notes(&mut self, duty: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Rejection>;

    /// What FE saw at the working point that the formula leaves out, as a sentence.
    fn explain_gap(&self, _duty: &Duty) -> Option<String> {
        None
    }
}
