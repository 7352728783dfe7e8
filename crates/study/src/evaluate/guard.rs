//! The room that each requirement keeps for the error of the model, and for presetting.

use sprung_analytic::fatigue::STATIC_CYCLES;
use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Limits, Locator, Measure, Quantity, Requirement, Values};
use sprung_springs::springs::Accuracy;
use sprung_springs::springs::plastic::force_error;

use super::propagation::Propagation;
use super::verdicts::Judged;
use crate::study::{By, Study};

/// However uncertain the model, a search keeps this share of a band's width to aim at.
const LEAST_OF_BAND: f64 = 0.15;
/// Beyond this, an error is no longer a share that a limit could be moved by.
const GREATEST_SHARE: f64 = 0.5;
/// The distance from solid elements of what yielding leaves, as `docs/plastic.md` measures it.
const SET_ACCURACY: f64 = 0.1;

/// A limit on a value that FE gives only to within some error.
#[derive(Clone)]
pub(crate) struct Guard {
    /// The place of the requirement that it serves.
    pub serves: usize,
    /// That requirement, or for a life the fatigue safety that gives it.
    pub requirement: Requirement,
    /// The model's distance from solids, as a share of the `basis`.
    solids: f64,
    basis: Basis,
    closes_on_plates: bool,
    /// The mesh error to expect, until one is measured.
    pub usual_mesh: Option<f64>,
    /// For a derived quantity, a guard on each FE value under it. Their errors may all add up.
    sources: Option<(Propagation, Vec<Guard>)>,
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
    /// Each of the values that it is derived from, in its own way.
    Sources,
}

/// The room that a design must keep inside one guard's limits.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Room {
    /// For the elastic model's error: a share of the value, or an amount, as the guard's basis has it.
    pub allowance: f64,
    /// For the preset part, beyond that: amounts above the lower limit and below the upper one.
    pub preset: [f64; 2],
}

impl Guard {
    /// What its allowance is counted in, at this value.
    pub(super) fn unit(&self, value: f64) -> f64 {
        if matches!(self.basis, Basis::Load | Basis::Value) { value.abs() } else { 1.0 }
    }

    /// For a derived quantity, the sum of what an `allowance` on each source does to it.
    fn propagated(&self, values: &Values, allowance: impl Fn(&Guard) -> f64) -> Option<f64> {
        let (propagation, sources) = self.sources.as_ref()?;
        let moved = |source: &Guard| {
            let measure = &source.requirement.measure;
            let unit = source.unit(measure.of(propagation.design(), values)?);
            Some(propagation.moved(values, measure, allowance(source) * unit))
        };
        Some(sources.iter().filter_map(moved).sum())
    }

    /// A share of the force as an allowance.
    fn of_force(&self, share: f64, values: &Values) -> f64 {
        if let Some(sum) = self.propagated(values, |source| source.of_force(share, values)) {
            sum
        } else if self.basis == Basis::Deflection {
            share * values[Quantity::DeflectionWorking]
        } else {
            share
        }
    }

    /// The same as an amount of the value.
    pub(super) fn amount(&self, share: f64, design: &Design, values: &Values) -> f64 {
        self.of_force(share, values)
            * self.unit(self.requirement.measure.of(design, values).unwrap_or(0.0))
    }

    /// The error of the mesh, from a value on two meshes and from the error in force and rate.
    /// `None` for a length that did not move, which is one that the study gives.
    pub(super) fn mesh_error(
        &self,
        design: &Design,
        meshes: [&Values; 2],
        of_load: f64,
    ) -> Option<f64> {
        if let Some((_, sources)) = &self.sources {
            let share = |source: &Guard| {
                let whole = source.of_force(1.0, meshes[0]).max(f64::MIN_POSITIVE);
                Some(source.mesh_error(design, meshes, of_load)? / whole)
            };
            return sources.iter().filter_map(share).reduce(f64::max);
        }
        let [nominal, fine] = meshes.map(|values| self.requirement.measure.of(design, values));
        let (nominal, fine) = nominal.zip(fine)?;
        // With two meshes the rate of convergence is unknown, so first order is assumed.
        let own = 2.0 * (fine - nominal).abs() / self.unit(nominal).max(f64::MIN_POSITIVE);
        match self.basis {
            Basis::Load => Some(own.max(of_load)),
            Basis::Deflection => (own > 0.0).then_some(own),
            _ => Some(own),
        }
    }

    /// The allowance for a design with these values and this error of the `mesh`.
    pub(super) fn allowance(&self, mesh: Option<f64>, values: &Values) -> f64 {
        let of_source = |source: &Guard| {
            source.allowance(mesh.map(|share| source.of_force(share, values)), values)
        };
        if let Some(sum) = self.propagated(values, of_source) {
            return sum;
        }
        // Values from a plastic solve have its error too.
        let is_plastic = self.basis != Basis::Value && values.is_plastic;
        let plastic =
            values.known(Quantity::PlasticStrain).filter(|_| is_plastic).map_or(0.0, force_error);
        let travel = values.known(Quantity::TravelUsed).filter(|_| self.closes_on_plates);
        let closing =
            travel.map_or(0.0, |used| Accuracy::closing(self.requirement.measure.dimension, used));
        mesh.map_or(0.0, |mesh| self.of_force(self.solids.max(closing) + plastic, values) + mesh)
    }

    /// [`Room::preset`] for a part that is `delivered` with this plastic strain.
    pub(super) fn preset(
        &self,
        design: &Design,
        judged: &Judged,
        delivered: &Values,
        strain: f64,
    ) -> [f64; 2] {
        let shift = judged.shift(design, &self.requirement.measure, delivered);
        let error = if shift == 0.0 {
            0.0
        } else {
            self.amount(force_error(strain), design, &judged.values)
        };
        [error - shift, error + shift].map(|amount| amount.max(0.0))
    }

    /// Adds to `requirements` those that guard them in another quantity.
    pub(crate) fn extend(study: &Study, guards: &[Self], requirements: &mut Vec<Requirement>) {
        for guard in guards {
            let has = |wanted: &Requirement| requirements.iter().any(|own| own.is_same(wanted));
            if has(&study.requirements[guard.serves]) && !has(&guard.requirement) {
                requirements.push(guard.requirement.clone());
            }
        }
    }

    /// Moves each guarded limit of `requirements` inward. The two may cross.
    pub(crate) fn narrow(guards: &[Self], rooms: &[Room], requirements: &mut [Requirement]) {
        for (guard, room) in guards.iter().zip(rooms) {
            if let Some(own) = requirements.iter_mut().find(|own| own.is_same(&guard.requirement)) {
                own.limits = guard.narrowed(*room);
            }
        }
    }

    fn narrowed(&self, Room { allowance, preset }: Room) -> Limits {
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
        let grown =
            if self.unit(0.0) == 0.0 { 1.0 / (1.0 - allowance.min(GREATEST_SHARE)) } else { 1.0 };
        Limits::new(min + step(min) + grown * preset[0], max - step(max) - preset[1])
    }
}

/// The guards on a design. Every design of a candidate has as many.
pub(crate) fn guards(study: &Study, design: &Design) -> Vec<Guard> {
    let spring = &study.candidates[design.candidate].spring;
    let (accuracy, closes_on_plates) =
        (spring.accuracy(design), spring.features().closes_on_plates);
    let guard = |(serves, own): (usize, &Requirement)| {
        let is_cycled = study.cycles == Some(own.limits.min) && own.limits.min >= STATIC_CYCLES;
        let requirement = match own.measure.is(Quantity::Life) {
            true => (is_cycled && accuracy.fatigue > 0.0).then(|| own.as_safety())?,
            false if own.measure.is(Quantity::Damage) && own.limits.max == study.most_damage => {
                own.as_safety()
            }
            false => own.clone(),
        };
        let plain = |requirement: Requirement| {
            let (solids, basis) =
                uncertainty(study, design.candidate, &requirement.measure, accuracy)?;
            let usual_mesh = (basis != Basis::Deflection).then_some(accuracy.mesh);
            Some(Guard {
                serves,
                requirement,
                solids,
                basis,
                closes_on_plates,
                usual_mesh,
                sources: None,
            })
        };
        let Some((propagation, measures)) = Propagation::of(study, design, &own.measure) else {
            return plain(requirement);
        };
        let source =
            |measure: &Measure| plain(Requirement { measure: measure.clone(), ..own.clone() });
        let sources: Vec<_> = measures.into_iter().filter_map(source).collect();
        (!sources.is_empty()).then_some(Guard {
            serves,
            requirement,
            solids: 0.0,
            basis: Basis::Sources,
            closes_on_plates,
            usual_mesh: Some(accuracy.mesh),
            sources: Some((propagation, sources)),
        })
    };
    study.requirements.iter().enumerate().filter_map(guard).collect()
}

/// Whether a part that is `delivered` with this plastic strain keeps room for the usual errors
/// inside every limit that it comes nearer to.
pub(super) fn keeps_room(
    study: &Study,
    design: &Design,
    judged: &Judged,
    delivered: &Values,
    strain: f64,
) -> bool {
    let keeps = |guard: &Guard| {
        let (limits, preset) =
            (guard.requirement.limits, guard.preset(design, judged, delivered, strain));
        let Some([low, high]) = judged.drawn_span(design, &guard.requirement) else { return true };
        // The usual mesh error, since the order must not depend on whether a command measures it.
        let allowance = guard.allowance(Some(guard.usual_mesh.unwrap_or(0.0)), &judged.values);
        let sides = [(low, low - limits.min, preset[0]), (high, limits.max - high, preset[1])];
        sides
            .into_iter()
            .all(|(value, room, more)| more == 0.0 || room >= more + allowance * guard.unit(value))
    };
    guards(study, design).iter().all(keeps)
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
    let by_force = candidate.excitation.is_some()
        || candidate.positions().any(|(position, _)| position.by == By::Force);
    Some(match (Quantity::ALL.get(place), measure.dimension) {
        _ if candidate.prescribing(index, measure).is_some() => return None,
        (Some(own), _) if own.is_geometric() => return None,
        (Some(OuterDiameter | InnerDiameter | SpringIndex | LockingMargin), _) => return None,
        (Some(Set | ResidualStressIi | PlasticStrain), _) => (SET_ACCURACY, Basis::Value),
        (Some(FormedHeight), _) => (0.0, Basis::Value),
        _ if Values::item(place, study.points.len())
            .is_some_and(|(_, item)| matches!(item, "static_safety" | "relaxation")) =>
        {
            (accuracy.stress, Basis::Value)
        }
        (Some(FatigueSafety | DamageSafety | StressMean), _) => (accuracy.fatigue, Basis::Value),
        (Some(StaticSafety), _) | (_, Dimension::Stress) => (accuracy.stress, Basis::Value),
        (Some(CurveError | Flatness), _) => (accuracy.force, Basis::One),
        (_, Dimension::Force | Dimension::Energy) => (accuracy.force, Basis::Load),
        (_, Dimension::Rate) => (accuracy.rate, Basis::Load),
        (Some(NaturalFrequency), _) if candidate.spring.own_mode().is_some() => {
            (candidate.spring.own_mode()?.accuracy(), Basis::Value)
        }
        (_, Dimension::Frequency | Dimension::Speed) => (accuracy.rate / 2.0, Basis::Value),
        (Some(Stroke), _) if candidate.working.by == By::Stroke => return None,
        (Some(TravelUsed), _) => by_force.then_some((accuracy.force, Basis::Value))?,
        (_, Dimension::Length) => by_force.then_some((accuracy.force, Basis::Deflection))?,
        _ => (0.0, Basis::Value),
    })
}
