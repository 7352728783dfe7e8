//! Whether a row holds as written: inside each limit by the error of its mesh, and by the model's
//! distance from solid elements.

use sprung_analytic::fatigue::STATIC_CYCLES;
use sprung_input::units::Dimension;
use sprung_springs::design::{
    Design, Limits, Locator, Measure, Quantity, Requirement, Topic, Values,
};
use sprung_springs::springs::Accuracy;

use super::assessment::Assessment;
use super::mesh_error;
use super::scatter::{self, Depth};
use crate::study::{By, Fidelity, Study};

/// However uncertain the model, a search keeps this share of a band's width to aim at.
const LEAST_OF_BAND: f64 = 0.15;
/// Beyond this, an error is no longer a share that a limit could be moved by.
const GREATEST_SHARE: f64 = 0.5;

/// The distance from solid elements of what yielding leaves, as `docs/plastic.md` measures it.
const SET_ACCURACY: f64 = 0.1;

/// A limit on a value that FE gives only to within some error.
#[derive(Debug, Clone)]
pub(crate) struct Guard {
    /// The place of the requirement that it serves.
    pub serves: usize,
    /// That requirement, or for a life the fatigue safety that gives it.
    pub requirement: Requirement,
    /// The model's distance from solids, as a share of the `basis`.
    solids: f64,
    basis: Basis,
}

/// What an error in a value is a share of.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Basis {
    /// The value, which is a force or a rate, and so also has the mesh error of those.
    Load,
    /// The value.
    Value,
    /// The working deflection, for a length that follows from a given force.
    Deflection,
    /// One, for a value that is a share of a force already.
    One,
}

impl Guard {
    /// What its allowance is counted in, at this value.
    fn unit(&self, value: f64) -> f64 {
        if matches!(self.basis, Basis::Load | Basis::Value) { value.abs() } else { 1.0 }
    }

    /// The allowance to search with until one is measured.
    pub(crate) fn expected(&self, accuracy: Accuracy) -> f64 {
        if self.basis == Basis::Deflection { 0.0 } else { self.solids + accuracy.mesh }
    }

    /// Moves each guarded limit of `requirements` inward by its allowance.
    pub(crate) fn narrow(guards: &[Self], allowances: &[f64], requirements: &mut Vec<Requirement>) {
        for (guard, allowance) in guards.iter().zip(allowances) {
            let (Requirement { measure, limits, .. }, narrow) =
                (&guard.requirement, guard.narrowed(*allowance));
            match requirements
                .iter_mut()
                .find(|own| own.measure.name == measure.name && own.limits == *limits)
            {
                Some(own) => own.limits = narrow,
                None => {
                    requirements.push(Requirement { limits: narrow, ..guard.requirement.clone() })
                }
            }
        }
    }

    /// The limits within which a design holds with this allowance.
    fn narrowed(&self, allowance: f64) -> Limits {
        let Limits { min, max, .. } = self.requirement.limits;
        let step = |limit: f64| {
            let share = allowance.min(GREATEST_SHARE);
            let step = match self.basis {
                _ if limit.is_infinite() => 0.0,
                Basis::Load | Basis::Value => limit.abs() * share / (1.0 - share),
                _ => allowance,
            };
            step.min((1.0 - LEAST_OF_BAND) * (max - min) / 2.0)
        };
        Limits::new(min + step(min), max - step(max))
    }

    /// The value that a row is judged on: the nominal one, or the worst.
    fn judged(&self, study: &Study, row: &Assessment) -> Option<f64> {
        let Requirement { measure, worst_case, .. } = &self.requirement;
        if measure.name == study.requirements[self.serves].measure.name {
            return row.verdicts.iter().find(|own| own.name == measure.name).map(|own| own.value);
        }
        let band = row.scatter.iter().find(|band| *worst_case && band.name == measure.name);
        band.map(|band| band.worst_case[0]).or(measure.of(&row.design, &row.values))
    }
}

/// The guards on designs such as this one.
pub(crate) fn guards(study: &Study, design: &Design) -> Vec<Guard> {
    let accuracy = study.candidates[design.candidate].spring.accuracy(design);
    let guard = |(serves, own): (usize, &Requirement)| {
        let requirement = match own.measure.is(Quantity::Life) {
            true => safety_for_life(study, own).filter(|_| accuracy.fatigue > 0.0)?,
            false => own.clone(),
        };
        let (solids, basis) = uncertainty(study, design.candidate, &requirement.measure, accuracy)?;
        Some(Guard { serves, requirement, solids, basis })
    };
    study.requirements.iter().enumerate().filter_map(guard).collect()
}

/// A capped life sits on its limit, so it is guarded by the safety factor at that life.
fn safety_for_life(study: &Study, life: &Requirement) -> Option<Requirement> {
    let safety = Locator::Value(Quantity::FatigueSafety as usize);
    let locators = life.measure.locators.iter().map(|own| own.and(Some(safety))).collect();
    let measure = Measure {
        name: Quantity::FatigueSafety.name().into(),
        dimension: Dimension::Number,
        locators,
    };
    let limits = Limits::new(1.0, f64::INFINITY);
    (study.cycles == Some(life.limits.min) && life.limits.min >= STATIC_CYCLES)
        .then(|| Requirement { measure, limits, ..life.clone() })
}

/// The model's distance from solids in a value, unless FE has no part in it.
fn uncertainty(
    study: &Study,
    index: usize,
    measure: &Measure,
    accuracy: Accuracy,
) -> Option<(f64, Basis)> {
    use Quantity::*;
    let candidate = &study.candidates[index];
    let Locator::Value(place) = measure.locators[index]? else { return None };
    let by_force = candidate.positions().any(|(position, _)| position.by == By::Force);
    Some(match (Quantity::ALL.get(place), measure.dimension) {
        _ if candidate.prescribing(index, measure).is_some() => return None,
        (Some(own), _) if own.is_geometric() => return None,
        (Some(OuterDiameter | InnerDiameter | SpringIndex | LockingMargin), _) => return None,
        (Some(Set | ResidualStressIi | PlasticStrain), _) => (SET_ACCURACY, Basis::Value),
        (Some(FormedHeight), _) => (0.0, Basis::Value),
        (Some(FatigueSafety | StressMean), _) => (accuracy.fatigue, Basis::Value),
        (Some(StaticSafety), _) | (_, Dimension::Stress) => (accuracy.stress, Basis::Value),
        (Some(CurveError | Flatness), _) => (accuracy.force, Basis::One),
        (_, Dimension::Force | Dimension::Energy) => (accuracy.force, Basis::Load),
        (_, Dimension::Rate) => (accuracy.rate, Basis::Load),
        (_, Dimension::Frequency | Dimension::Speed) => (accuracy.rate / 2.0, Basis::Value),
        (Some(Stroke), _) if candidate.working.by == By::Stroke => return None,
        (Some(TravelUsed), _) => by_force.then_some((accuracy.force, Basis::Value))?,
        (_, Dimension::Length) => by_force.then_some((accuracy.force, Basis::Deflection))?,
        _ => (0.0, Basis::Value),
    })
}

/// Solves a row on a finer mesh, and says whether it holds by its errors. Gives the allowance of
/// each guard, if the mesh could be measured. `thorough` adds a second finer mesh where one is quick.
pub(crate) fn verify(study: &Study, row: &mut Assessment, thorough: bool) -> Option<Vec<f64>> {
    if row.fidelity == Fidelity::Formula {
        return None;
    }
    let (guards, is_sound) = (guards(study, &row.design), row.is_fit_to_order());
    let is_slow = study.candidates[row.design.candidate].spring.features().refines_slowly
        || row.fidelity == Fidelity::Plastic;
    row.verified = is_sound && guards.is_empty();
    if is_slow && !thorough && (guards.is_empty() || !study.holds_margins) {
        return None;
    }
    let (finer, mesh_error) =
        mesh_error::measure_mesh(study, row, if thorough && !is_slow { 2 } else { 1 })?;
    row.verified = is_sound;
    let allowances: Vec<_> =
        guards.iter().map(|guard| hold(study, guard, row, &finer, mesh_error)).collect();
    hold_yield(study, row, &guards, &allowances);
    Some(allowances)
}

/// Counts a required yield again, without the parts that are nearer a limit than its allowance,
/// and warns if that falls short.
fn hold_yield(study: &Study, row: &mut Assessment, guards: &[Guard], allowances: &[f64]) {
    let name = Quantity::Yield.name();
    let Some(verdict) = row.verdicts.iter_mut().find(|own| own.name == name && own.met) else {
        return;
    };
    let mut narrowed = study.requirements.clone();
    Guard::narrow(guards, allowances, &mut narrowed);
    let model = study.model(row.design.candidate, row.fidelity);
    let scatter =
        scatter::scatter(study, &row.design, model, &row.values, &narrowed, Depth::Required);
    let least = scatter.ok().flatten().and_then(|scatter| scatter.yielded).unwrap_or(0.0);
    verdict.allowance = (verdict.value - least).max(0.0);
    if !verdict.limits.admit(least) {
        row.verified = false;
        row.notes.caution(
            Topic::ThinYield,
            format!(
                "The `yield` is {:.2}%, but within the model's error it could be as low as {:.2}%.",
                100.0 * verdict.value,
                100.0 * least
            ),
        );
    }
}

/// Measures one guard's allowance, and warns if the row is nearer its limit than that.
fn hold(
    study: &Study,
    guard: &Guard,
    row: &mut Assessment,
    finer: &Values,
    mesh_error: f64,
) -> f64 {
    let Requirement { measure, limits, .. } = &guard.requirement;
    let on = |values: &Values| measure.of(&row.design, values);
    let (Some(nominal), Some(fine), Some(value)) =
        (on(&row.values), on(finer), guard.judged(study, row))
    else {
        return 0.0;
    };
    // With two meshes the rate of convergence is unknown, so first order is assumed.
    let own = 2.0 * (fine - nominal).abs() / guard.unit(nominal).max(f64::MIN_POSITIVE);
    let allowance = match guard.basis {
        Basis::Load => guard.solids + own.max(mesh_error),
        // A length that did not move is one that the study gives.
        Basis::Deflection if own == 0.0 => 0.0,
        Basis::Deflection => guard.solids * row.values[Quantity::DeflectionWorking] + own,
        Basis::Value | Basis::One => guard.solids + own,
    };
    let (error, name) =
        (allowance * guard.unit(value), &study.requirements[guard.serves].measure.name);
    let Some(verdict) = row.verdicts.iter_mut().find(|verdict| verdict.name == *name) else {
        return allowance;
    };
    if *name == measure.name {
        verdict.allowance = error;
    }
    if verdict.met && limits.room(value).max(0.0) < error {
        let percent = |amount: f64| 100.0 * amount / value.abs().max(error);
        let (error, half_band) = (percent(error), percent((limits.max - limits.min) / 2.0));
        row.verified = false;
        let (topic, text) = match half_band < error {
            true => (
                Topic::TightTolerance,
                format!(
                    "The tolerance on `{name}` is tighter than the model can promise: {half_band:.2}% each way, against an error of up to {error:.2}%."
                ),
            ),
            false => (
                Topic::ThinMargin,
                format!(
                    "`{name}` is met by {:.2}%, which is less than the model can promise: its error is up to {error:.2}%.",
                    percent(limits.room(value).max(0.0))
                ),
            ),
        };
        row.notes.caution_on(topic, name, text);
    }
    allowance
}
