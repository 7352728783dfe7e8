//! The named points: each at its own temperature, and after its own time.

use sprung_analytic::relaxation::Loss;
use sprung_springs::design::{AT_POINT, Audit, LimitSet, Properties, Values};
use sprung_springs::springs::{Duty, Reach, Rejection, Response, State};

use super::installation::Installed;
use crate::study::Candidate;

/// Builds the same part under the same model, at another temperature.
pub(crate) type Rebuild<'r, 'a> = &'r dyn Fn(f64) -> Result<Box<dyn Response + 'a>, Rejection>;

/// The spring at one named point.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Visit {
    /// Before it relaxes.
    pub state: State,
    pub celsius: f64,
    pub loss: Option<Loss>,
}

/// One design at each temperature of its duty.
pub(super) struct Climate<'r, 'a> {
    /// At the working temperature.
    pub material: Properties<'a>,
    pub working: &'r mut (dyn Response + 'a),
    others: Vec<(f64, Box<dyn Response + 'a>)>,
    rebuild: Rebuild<'r, 'a>,
}

/// How many more times than once a design of this candidate is built.
pub(crate) fn other_temperatures(candidate: &Candidate) -> usize {
    let mut all: Vec<_> = candidate.conditions.iter().filter_map(|own| own.celsius).collect();
    all.sort_by(f64::total_cmp);
    all.dedup();
    all.len()
}

impl<'r, 'a> Climate<'r, 'a> {
    pub(super) fn new(
        material: Properties<'a>,
        working: &'r mut (dyn Response + 'a),
        rebuild: Rebuild<'r, 'a>,
    ) -> Self {
        Self { material, working, others: Vec::new(), rebuild }
    }

    pub(super) fn at(&mut self, celsius: f64) -> Result<&mut (dyn Response + 'a), Rejection> {
        if celsius == self.material.celsius {
            return Ok(self.working);
        }
        let place =
            self.others.iter().position(|own| own.0 == celsius).unwrap_or(self.others.len());
        if place == self.others.len() {
            self.others.push((celsius, (self.rebuild)(celsius)?));
        }
        Ok(self.others[place].1.as_mut())
    }

    /// Sets the values of each named point. `passed` are those that the stroke has been through.
    pub(super) fn visit(
        &mut self,
        installed: Installed,
        duty: &Duty,
        passed: &[(usize, State)],
        values: &mut Values,
    ) -> Result<Vec<Visit>, Rejection> {
        let Candidate { points, conditions, spring, .. } = installed.candidate;
        let (material, mut visits) = (self.material, Vec::with_capacity(points.len()));
        for (point, (position, condition)) in points.iter().zip(conditions).enumerate() {
            let celsius = condition.celsius.unwrap_or(material.celsius);
            let response = self.at(celsius)?;
            let state =
                match passed.iter().find(|passed| passed.0 == point && celsius == material.celsius)
                {
                    Some(&(_, state)) => state,
                    None => installed.reach(*position, &duty.preload, response)?,
                };
            let State { force, deflection, tangent_rate, stress, .. } = state;
            let height = response.extent().free_height - deflection;
            let safety = response.static_safety(&state)?.unwrap_or(f64::NAN);
            let loss = condition
                .after
                .map(|seconds| relax(response, &state, material.at(celsius), seconds))
                .transpose()?;
            let [loading, unloading] = match spring.features().has_friction {
                true => response
                    .branches(&[deflection])
                    .map(|both| [both.loading[0], both.unloading[0]])?,
                false => [f64::NAN; 2],
            };
            let lost = loss.and_then(Loss::share);
            let [force, loading, unloading] =
                [force, loading, unloading].map(|force| force * (1.0 - lost.unwrap_or(0.0)));
            let figures: [f64; AT_POINT.len()] = [
                force,
                deflection,
                height,
                tangent_rate,
                stress,
                loading,
                unloading,
                safety,
                lost.unwrap_or(f64::NAN),
            ];
            for (item, figure) in figures.into_iter().enumerate() {
                values.set_index(Values::point_index(point, item), figure);
            }
            visits.push(Visit { state, celsius, loss });
        }
        self.reach(duty, &visits, values)?;
        Ok(visits)
    }

    /// Takes the named points into the quantities that cover the whole duty.
    fn reach(
        &mut self,
        duty: &Duty,
        visits: &[Visit],
        values: &mut Values,
    ) -> Result<(), Rejection> {
        let furthest =
            visits.iter().max_by(|a, b| a.state.deflection.total_cmp(&b.state.deflection));
        let state = match furthest.filter(|own| own.state.deflection > duty.working.deflection) {
            Some(own) if own.celsius == self.material.celsius => own.state,
            Some(own) => self.working.at_deflection(own.state.deflection)?,
            // Heat can cause a set short of the working point.
            None if values.is_plastic && !self.others.is_empty() => duty.working,
            None => return Ok(()),
        };
        self.working.reach(&state, values)
    }

    /// Holds each point of the duty against the limits that no requirement replaces there.
    pub(super) fn audit(
        &mut self,
        candidate: &Candidate,
        reach: Reach,
        visits: &[Visit],
    ) -> Result<Audit, Rejection> {
        let (mut audit, Duty { preload, working }, material) =
            (Audit::default(), reach.duty, self.material);
        // A tall disc's tension peaks before it is flat, so the furthest point need not be the worst.
        let is_harder =
            |state: &State| state.deflection > working.deflection || state.stress > working.stress;
        audit.covered = candidate.replaced[0];
        for state in [working].into_iter().chain(Some(preload).filter(is_harder)) {
            self.working.audit(&Reach { state, ..reach }, &mut audit)?;
        }
        for (&Visit { state, celsius, .. }, covered) in visits.iter().zip(&candidate.replaced[1..])
        {
            audit.covered = *covered;
            if celsius != material.celsius {
                audit.part =
                    if celsius > material.celsius { "When warmer: " } else { "When colder: " };
                let duty = Duty { preload: state, working: state };
                self.at(celsius)?.audit(&Reach { duty, state, ..reach }, &mut audit)?;
                audit.part = "";
                material.at(celsius).audit(&mut audit);
            } else if is_harder(&state) {
                self.working.audit(&Reach { state, ..reach }, &mut audit)?;
            }
        }
        audit.covered = LimitSet::default();
        material.audit(&mut audit);
        Ok(audit)
    }
}

/// The loss of the part that loses most.
fn relax(
    response: &mut dyn Response,
    state: &State,
    material: Properties,
    seconds: f64,
) -> Result<Loss, Rejection> {
    let (mut most, mut is_known) = (0.0_f64, true);
    for part in response.relaxing(state)? {
        let loss = material.relaxation(part.stress, seconds, part.slenderness);
        most = most.max(loss.share().ok_or_else(|| {
            Rejection::Unknown(format!(
                "`after` needs the `relaxation` of {} at {:.0} C, which is not known",
                material.material.name, material.celsius
            ))
        })?);
        is_known &= matches!(loss, Loss::Within(_));
    }
    Ok(if is_known { Loss::Within(most) } else { Loss::Extrapolated(most) })
}
