//! What presetting does to a spring, without a plastic solve. A search steers by it, and no row rests on it.

use sprung_analytic::disc::forming::Forming;

use super::run::{Depth, Run};
use crate::design::{Audit, Notes, Quantity, Values};
use crate::springs::Relaxing;
use crate::springs::Site;
use crate::springs::response::{Carrier, ForceCurve};
use crate::springs::state::{Branches, Duty, Extent, Reach};
use crate::springs::{Case, Rejection, Response, State};

/// A waved strip yields at its crests once their mean stress is this many times the yield strength,
const FIRST_YIELD: f64 = 0.9;
/// and cannot be formed beyond this. `docs/plastic.md` has the measurements.
const MOST_BENDING: f64 = 2.1;
/// The softening and the plastic strain of a usual washer at twice that first stress.
const WASHER: [f64; 2] = [0.04, 0.025];

/// The distance of a preset part's plastic solve from solid elements, as a share of the force. It
/// is on top of the elastic model's, and `docs/plastic.md` gives the measurements.
pub fn force_error(strain: f64) -> f64 {
    1.8 * (strain - 0.007).max(0.0)
}

/// The estimate for a spring with these elastic `values`. `None` without a yield strength.
pub fn estimate(runs: &[Run], case: Case, values: &Values, depth: Depth) -> Option<Forming> {
    let flat = |run: &Run| Some(run.series * run.shape.flat(0.0).ok()?);
    let travel = runs.iter().map(flat).sum::<Option<f64>>()?;
    let of_run = |run: &Run| {
        let flow = run.metal(case).flow(run.shape.thickness())?;
        if let Some(disc) = run.forming(case, &flow, run.share_of(depth, travel).ok()?) {
            return Some(disc);
        }
        let [working, load] = values.stressed().map(|own| own.max(f64::MIN_POSITIVE));
        let further = match depth {
            Depth::Deflection(depth) => depth / working,
            Depth::Force(force) => (force / load).min(travel / working),
            Depth::Flat => travel / working,
        };
        let stress = values.known(Quantity::StressMean).unwrap_or(values[Quantity::Stress]);
        let severity = further * stress / flow.stress(0.002);
        let beyond = (severity / FIRST_YIELD - 1.0).max(0.0);
        Some(Forming {
            usage: severity / MOST_BENDING,
            softening: WASHER[0] * beyond * beyond,
            strain: WASHER[1] * beyond * beyond,
            taller: 0.0,
        })
    };
    runs.iter().map(of_run).reduce(|a, b| Some(if a?.strain >= b?.strain { a? } else { b? }))?
}

/// A response whose rate is less by a constant.
pub struct Softened<'a> {
    drawn: Box<dyn Response + 'a>,
    loss: f64,
}

impl<'a> Softened<'a> {
    /// `softening` is a share of the first rate.
    pub fn new(mut drawn: Box<dyn Response + 'a>, softening: f64) -> Result<Self, Rejection> {
        Ok(Self { loss: softening * drawn.at_deflection(0.0)?.tangent_rate, drawn })
    }
}

impl ForceCurve for Softened<'_> {
    fn extent(&self) -> Extent {
        self.drawn.extent()
    }

    fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        let (state, lost) = (self.drawn.at_deflection(deflection)?, self.loss * deflection);
        Ok(State {
            force: state.force - lost,
            tangent_rate: state.tangent_rate - self.loss,
            energy: state.energy - lost * deflection / 2.0,
            ..state
        })
    }

    /// The loss is small, so a few substitutions find the deflection.
    fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection> {
        let mut deflection = 0.0;
        for _ in 0..4 {
            let Some(state) = self.drawn.at_force(force + self.loss * deflection)? else {
                return Ok(None);
            };
            deflection = state.deflection;
        }
        Ok(Some(State { force, ..self.at_deflection(deflection)? }))
    }
}

impl Response for Softened<'_> {
    fn static_safety(&mut self, state: &State) -> Result<Option<f64>, Rejection> {
        self.drawn.static_safety(state)
    }

    fn relaxing(&mut self, state: &State) -> Result<Vec<Relaxing>, Rejection> {
        self.drawn.relaxing(state)
    }

    fn tiring(&mut self, stroke: &Duty, values: &Values) -> Result<Vec<Site>, Rejection> {
        self.drawn.tiring(stroke, values)
    }

    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Rejection> {
        self.drawn.quantities(duty, values)
    }

    fn audit(&mut self, reach: &Reach, audit: &mut Audit) -> Result<(), Rejection> {
        self.drawn.audit(reach, audit)
    }

    fn branches(&mut self, deflections: &[f64]) -> Result<Branches, Rejection> {
        let mut branches = self.drawn.branches(deflections)?;
        for forces in [&mut branches.loading, &mut branches.unloading] {
            forces.iter_mut().zip(deflections).for_each(|(force, at)| *force -= self.loss * at);
        }
        Ok(branches)
    }

    fn carrier(&mut self, _: &Duty, _: bool) -> Result<Carrier<'_>, Rejection> {
        Ok(Carrier::Nothing)
    }

    fn notes(&mut self, duty: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Rejection> {
        self.drawn.notes(duty, values, notes)
    }
}
