//! Shakes a design, and carries the furthest point of the motion into its stress, travel and soundness.

use super::excitation::Excitation;
use super::mount::Mount;
use super::shaken::Shaken;
use crate::design::{Audit, Design, Limit, LimitSet, Notes, Quantity, Topic, Values};
use crate::springs::response::{Axis, Carrier};
use crate::springs::{Duty, Reach, Rejection, Response};

/// A third of a spring's mass moves with its load, so this share lowers the frequency by 1.6%.
const LIGHT_SPRING: f64 = 0.1;
/// Above this share of its own first frequency, a spring no longer follows its static curve.
const BELOW_SURGE: f64 = 0.5;

/// The motion of the mass on one design.
pub struct Motion<'a> {
    excitation: &'a Excitation,
    shaken: Shaken<'a>,
    /// `None` if the mass stays within the stroke.
    furthest: Option<Furthest>,
}

/// The part that carries the mass, where the motion presses it most.
struct Furthest {
    /// From rest to there.
    duty: Duty,
    travel_used: f64,
    /// That part's own quantities for this duty.
    values: Values,
}

/// Gives `act` the part that carries the mass, if there is one.
fn on_axis<T>(
    response: &mut dyn Response,
    duty: &Duty,
    is_sideways: bool,
    act: impl FnOnce(Axis) -> Result<T, Rejection>,
) -> Result<Option<T>, Rejection> {
    match response.carrier(duty, is_sideways)? {
        Carrier::Part(axis) => act(*axis),
        Carrier::Itself => act(Axis::along(response, *duty)),
        Carrier::Nothing => return Ok(None),
    }
    .map(Some)
}

impl<'a> Motion<'a> {
    /// Solves the motion, and leaves the `response` at its working point.
    pub fn new(
        excitation: &'a Excitation,
        design: &Design,
        response: &mut dyn Response,
        duty: &Duty,
    ) -> Result<Option<Self>, Rejection> {
        on_axis(response, duty, excitation.horizontal, |mut axis| {
            let mount = Mount::new(&mut axis, excitation)?;
            let shaken =
                Shaken::new(excitation, design, &mount, duty.preload.force, axis.frequency)?;
            let deflection = mount.deflection_under(shaken.extremes());
            let mut furthest = None;
            if deflection > axis.duty.working.deflection {
                let duty = Duty { working: axis.spring.at_deflection(deflection)?, ..axis.duty };
                let mut values = Values::new(0, 0);
                axis.spring.quantities(&duty, &mut values)?;
                let travel_used = deflection / axis.spring.extent().travel;
                furthest = Some(Furthest { duty, travel_used, values });
            }
            axis.spring.at_deflection(axis.duty.working.deflection)?;
            Ok(Self { excitation, shaken, furthest })
        })
    }

    /// Sets the quantities of the motion, and moves those of stress and travel to its furthest point.
    pub fn quantities(
        &self,
        response: &mut dyn Response,
        asked: &[Quantity],
        values: &mut Values,
    ) -> Result<(), Rejection> {
        use Quantity::*;
        self.shaken.quantities(asked, values)?;
        if !self.excitation.horizontal {
            values.set(DeflectionShaken, values[DeflectionWorking]);
            values.set(ForceShaken, values[ForceWorking]);
        }
        let Some(Furthest { duty, travel_used, values: there }) = &self.furthest else {
            return Ok(());
        };
        for own in [StaticSafety, BucklingSafety, BoreClearance, ShaftClearance] {
            values.lower(own, there[own]);
        }
        let raise = |values: &mut Values, own: Quantity, stress: f64| {
            values.set_known(own, values.known(own).map(|known| known.max(stress)));
        };
        if self.excitation.horizontal {
            values.set(TravelUsedHorizontal, *travel_used);
            raise(values, StressHorizontal, duty.working.stress);
            raise(values, Stress, duty.working.stress);
            return Ok(());
        }
        for own in [StressOm, StressI, StressIi, StressIii, StressIv, StressMean]
            .into_iter()
            .chain([StressRoot, StressRootCompression])
        {
            values.set(own, there[own]);
        }
        let mut state = duty.working;
        if values.is_plastic {
            state = response.at_deflection(state.deflection)?;
            state.replace_stresses(values);
        }
        raise(values, StressVertical, state.stress);
        raise(values, Stress, state.stress);
        values.set(TravelUsed, *travel_used);
        values.set(DeflectionShaken, state.deflection);
        values.set(ForceShaken, state.force);
        response.reach(&state, values)
    }

    /// Holds the motion against the soundness limits. Those that are `covered` have a requirement in their place.
    pub fn audit(
        &self,
        response: &mut dyn Response,
        reach: Reach,
        covered: LimitSet,
        audit: &mut Audit,
    ) -> Result<(), Rejection> {
        // No requirement makes up for a mass that strikes or lifts off.
        self.shaken.audit(audit);
        let Some(Furthest { duty, .. }) = self.furthest else { return Ok(()) };
        let is_sideways = self.excitation.horizontal;
        // `travel_used` is the vertical stack's.
        let applies =
            |limit: &Limit| covered.contains(*limit) && !(is_sideways && *limit == Limit::Travel);
        audit.covered = Limit::ALL.into_iter().filter(applies).collect();
        on_axis(response, &reach.duty, is_sideways, |axis| {
            audit.part = axis.label;
            axis.spring.audit(&Reach { duty, state: duty.working, ..reach }, audit)
        })?;
        (audit.covered, audit.part) = (LimitSet::default(), "");
        Ok(())
    }

    /// Whether FE finds the spring stable at the furthest point.
    pub fn is_stable(&self) -> bool {
        self.furthest.as_ref().is_none_or(|own| !own.duty.working.unstable)
    }

    pub fn notes(&self, values: &Values, notes: &mut Notes) {
        self.shaken.notes(notes);
        let share = values[Quantity::Mass] / (1000.0 * self.shaken.mass);
        if share > LIGHT_SPRING {
            notes.caution_on(Topic::SurgeLeftOut, "mass", format!("The motion takes the spring as weightless, and it weighs {:.0}% of what it carries: the real frequencies are lower.", 100.0 * share));
        }
        let own = values.known(Quantity::NaturalFrequency).filter(|_| self.excitation.has_own_mode);
        let top = self.excitation.sweep.as_ref().map(|sweep| sweep.to);
        if let Some((own, top)) = own.zip(top).filter(|(own, top)| *top > BELOW_SURGE * own) {
            notes.caution_on(Topic::SurgeLeftOut, "sweep", format!("The sweep reaches {top:.0} Hz, and the spring itself resonates at {own:.0} Hz; the motion leaves that out."));
        }
    }
}
