//! What all FE models share: turning a press's answers into states.

use sprung_fe::{Failure, Point, Press};

use super::{Corners, Rejection, State};

impl From<sprung_fe::disc::Stresses> for Corners {
    fn from(
        sprung_fe::disc::Stresses { om, i, ii, iii, iv, .. }: sprung_fe::disc::Stresses,
    ) -> Self {
        Self { om, i, ii, iii, iv }
    }
}

impl State {
    pub(super) fn of(point: Point, stress: f64) -> Self {
        let Point { deflection, force, tangent_rate, energy, stable, snapped, .. } = point;
        // A free spring carries nothing; the solver's rounding would read as a difference of 100%.
        if deflection == 0.0 {
            return Self { tangent_rate, ..Self::default() };
        }
        Self {
            deflection,
            force,
            tangent_rate,
            energy,
            stress,
            unstable: !stable || snapped,
            ..Self::default()
        }
    }

    /// The state of a part whose stress varies across a crest or along a wire.
    pub(super) fn averaged(point: Point, stress: f64, mean_stress: f64) -> Self {
        let mean_stress = if point.deflection == 0.0 { 0.0 } else { mean_stress };
        Self { mean_stress, ..Self::of(point, stress) }
    }

    /// Runs of unequal discs that share a `force`, each with whether it is flat; and the run with
    /// the greatest stress.
    pub(super) fn in_series(deflection: f64, force: f64, runs: &[(Self, bool)]) -> (Self, usize) {
        let mut whole = Self { deflection, force, stress: f64::NEG_INFINITY, ..Self::default() };
        let (mut compliance, mut governing) = (0.0, 0);
        for (run, (state, is_flat)) in runs.iter().enumerate() {
            // A run that has gone flat carries more force without moving.
            if !is_flat || state.force >= force * (1.0 - 1e-6) {
                compliance += 1.0 / state.tangent_rate;
            }
            whole.energy += state.energy;
            whole.unstable |= state.unstable;
            if state.stress > whole.stress {
                (whole.stress, whole.corners, governing) = (state.stress, state.corners, run);
            }
        }
        (Self { tangent_rate: 1.0 / compliance, ..whole }, governing)
    }

    /// The state of `series` sets of `parallel` parts that are each in this state.
    pub(super) fn stacked(self, series: f64, parallel: f64) -> Self {
        Self {
            deflection: self.deflection * series,
            force: self.force * parallel,
            tangent_rate: self.tangent_rate * parallel / series,
            energy: self.energy * series * parallel,
            ..self
        }
    }
}

/// An FE model that can say what its present point does to the spring.
pub(super) trait Meshed: Press {
    fn state(&self, point: Point) -> State;
}

macro_rules! bent {
    ($($press:ty),*) => {$(
        impl Meshed for $press {
            fn state(&self, point: Point) -> State {
                let stresses = self.stresses();
                State::averaged(point, stresses.peak, stresses.mean)
            }
        }
    )*};
}

bent!(sprung_fe::wave::Wave, sprung_fe::wire::Wire, sprung_fe::wound::Wound);

impl Meshed for sprung_fe::disc::Disc {
    fn state(&self, point: Point) -> State {
        let corners =
            if point.deflection == 0.0 { Corners::default() } else { self.stresses().into() };
        State { corners, ..State::of(point, corners.ii.max(corners.iii)) }
    }
}

impl Meshed for sprung_fe::surface::Surface {
    fn state(&self, point: Point) -> State {
        State::of(point, self.stresses().peak)
    }
}

/// The force curve of one FE model.
pub(super) struct FeCurve<P> {
    last: Option<State>,
    pub press: P,
}

impl<P: Meshed> FeCurve<P> {
    pub(super) fn new(press: P) -> Box<Self> {
        Box::new(Self { last: None, press })
    }

    pub(super) fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        let point = self.press.to_deflection(deflection)?;
        Ok(*self.last.insert(self.press.state(point)))
    }

    pub(super) fn at_force(&mut self, force: f64, limit: f64) -> Result<Option<State>, Rejection> {
        let point = first_at_force(&mut self.press, self.last, force, limit)?;
        self.last = point.map(|point| self.press.state(point));
        Ok(self.last)
    }
}

/// The first point that carries a force, wherever the press stands now.
pub(super) fn first_at_force(
    press: &mut dyn Press,
    at: Option<State>,
    force: f64,
    limit: f64,
) -> Result<Option<Point>, Rejection> {
    // From beyond a peak, the nearest such point would not be the first.
    if at.is_some_and(|at| at.force > force || at.tangent_rate <= 0.0) {
        press.to_deflection(0.0)?;
    }
    match press.to_force(force, limit) {
        Ok(point) => Ok(Some(point)),
        Err(Failure::ForceOutOfReach { .. }) => Ok(None),
        Err(failure) => Err(failure.into()),
    }
}
