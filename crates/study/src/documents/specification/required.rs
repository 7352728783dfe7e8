//! What each requirement asks of the loads on the rig.

use sprung_input::units::Dimension;
use sprung_springs::design::{Limits, Locator, Measure, Quantity, Requirement};
use sprung_springs::springs::Response;

use super::curve::{self, Curve};
use super::rig::Rig;
use crate::study::By;

/// No part is sought that is softer or stiffer than the drawn one by more than these factors.
const FURTHEST: [f64; 2] = [0.5, 2.0];
/// Shares of the way there, tried in turn: on a curve that stiffens, a far softer part may pass again.
const STAGES: [f64; 5] = [0.1, 0.25, 0.5, 0.75, 1.0];
/// Enough to place a limit within 0.01% of its load, on the safe side.
const HALVINGS: usize = 12;

/// The share of a part's greatest force that is not counted on.
const RESERVE_DOUBT: f64 = 0.002;
/// The share of a band that is given up because the curve of a part that yields is in straight pieces.
const CURVE_DOUBT: f64 = 0.03;

/// A requirement that limits the loads.
pub(super) struct Required {
    pub name: String,
    /// The place of its value.
    pub index: usize,
    /// What the installation leaves of its limits, in service.
    pub limits: Limits,
    /// The least and greatest stiffness that meets it, over that of the drawn part.
    pub stiffness: [f64; 2],
    pub held_by: HeldBy,
}

/// The tests whose limits hold a requirement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum HeldBy {
    /// It is a force at a fixed height: the test of that force.
    ItsLoad,
    /// Such as the height at a force: every load.
    AllLoads,
    /// It rests on the difference of two loads, which could lie at opposite ends of their bands.
    AllLoadsAndRate,
}

/// The requirements that limit the loads, and the names of those that no load can prove.
/// `part` is needed where a working point is given by force.
pub(super) fn required(
    rig: &Rig,
    part: Option<&mut (dyn Response + '_)>,
) -> (Vec<Required>, Vec<String>) {
    let enough = 1.0 / (FURTHEST[0] * (1.0 - RESERVE_DOUBT));
    let curve = part.map(|part| Curve::of(rig, part, enough)).unwrap_or_default();
    let (mut held, mut not_held) = (Vec::new(), Vec::new());
    for requirement in &rig.study.requirements {
        let Requirement { measure, .. } = requirement;
        let Some(Locator::Value(index)) = measure.locators[rig.design.candidate] else { continue };
        if is_given(rig, requirement, index) {
            continue;
        }
        let own = limit_loads(rig, &curve, requirement, index);
        if own.is_none() || rests_on_shape(index) {
            not_held.push(measure.name.clone());
        }
        held.extend(own);
    }
    held.extend(reach(rig, &curve));
    (held, not_held)
}

/// A softer part must still reach the greatest force that the study gives, before it is solid.
fn reach(rig: &Rig, curve: &Curve) -> Option<Required> {
    let (index, force) = curve::greatest_given(rig)?;
    let softest = force / ((1.0 - RESERVE_DOUBT) * curve.greatest()).max(force);
    (softest > FURTHEST[0]).then_some(Required {
        name: rig.study.value_names().nth(index)?.0.into_owned(),
        index,
        limits: Limits::OPEN,
        stiffness: [softest, f64::INFINITY],
        held_by: HeldBy::AllLoads,
    })
}

/// Whether the drawing or the study settles the value, whatever the loads are.
fn is_given(rig: &Rig, Requirement { measure, .. }: &Requirement, index: usize) -> bool {
    use Quantity::*;
    let (candidate, floats) = (rig.candidate(), rig.points.iter().any(|point| point.floats));
    match Quantity::ALL.get(index) {
        _ if candidate.prescribing(rig.design.candidate, measure).is_some() => true,
        Some(own) if own.is_geometric() => true,
        Some(OuterDiameter | InnerDiameter | SpringIndex) => true,
        Some(Stroke) if candidate.working.by == By::Stroke => true,
        _ => is_travel(index, measure.dimension) && !floats,
    }
}

/// Whether the value says where a working point lies.
fn is_travel(index: usize, dimension: Dimension) -> bool {
    use Quantity::*;
    match Quantity::ALL.get(index) {
        Some(Stroke | DeflectionPreload | DeflectionWorking | TravelUsed) => true,
        Some(PreloadHeight | WorkingHeight) => true,
        Some(_) => false,
        None => dimension == Dimension::Length,
    }
}

/// Whether the value grows with the loads, but rests on the curve between them or on friction too.
fn rests_on_shape(index: usize) -> bool {
    use Quantity::*;
    matches!(Quantity::ALL.get(index), Some(TangentRate | Energy | EnergyDissipated | CurveError))
}

fn limit_loads(
    rig: &Rig,
    curve: &Curve,
    requirement: &Requirement,
    index: usize,
) -> Option<Required> {
    let (nominal, measure) = (rig.delivered.get(index)?, &requirement.measure);
    let (limits, is) = (rig.inward(index, requirement.limits), |own| measure.is(own));
    let has_rate = rig.has_rate();
    let held_by = match rig.points.iter().find(|point| point.forces.contains(&index)) {
        Some(point) if !point.floats && nominal > 0.0 => HeldBy::ItsLoad,
        // At a given force, only friction sets the force each way.
        Some(point) if point.by == By::Force || !point.floats => return None,
        Some(_) if has_rate || rig.swing().is_some() => HeldBy::AllLoadsAndRate,
        Some(_) => HeldBy::AllLoads,
        None if is(Quantity::Rate) || is(Quantity::Stroke) => {
            has_rate.then_some(HeldBy::AllLoadsAndRate)?
        }
        None if is_travel(index, measure.dimension) || rests_on_shape(index) => HeldBy::AllLoads,
        None => return None,
    };
    let stiffness = match held_by {
        HeldBy::ItsLoad => [limits.min / nominal, limits.max / nominal],
        _ if !limits.admit(nominal) => return None,
        _ => FURTHEST.map(|end| stiffness_limit(rig, curve, measure, index, limits, end)),
    };
    Some(Required { name: measure.name.clone(), index, limits, stiffness, held_by })
}

/// The stiffness toward `end` at which a value that rests on every load leaves its `limits`.
fn stiffness_limit(
    rig: &Rig,
    curve: &Curve,
    measure: &Measure,
    index: usize,
    limits: Limits,
    end: f64,
) -> f64 {
    let nominal = rig.value(index);
    // A set in service moves the preload's height, and a softer or stiffer part sets more or less.
    let is_moved = measure.is(Quantity::Stroke) && rig.points[0].by == By::Force;
    let set = if is_moved { rig.set_at_preload() } else { 0.0 };
    let admits = |own: f64| limits.admit(own - set) && limits.admit(own + set);
    // The curve is that of the part once set, but a stiffer one may never be pressed so far.
    let is_spared =
        end > 1.0 && is_travel(index, measure.dimension) && rig.working().by == By::Force;
    let spared = rig.delivered.get(Quantity::Set as usize).filter(|_| is_spared).unwrap_or(0.0);
    let holds = |own| {
        let value = in_service(rig, curve, index, own);
        value.is_some_and(|own| admits(own + spared.abs().copysign(own - nominal)))
    };
    let doubt = if rig.yields { CURVE_DOUBT } else { 0.0 };
    1.0 + (furthest(end, holds) - 1.0) * (1.0 - doubt)
}

/// A value of a delivered part whose every force is `stiffness` times the drawn one's.
fn in_service(rig: &Rig, curve: &Curve, index: usize, stiffness: f64) -> Option<f64> {
    let nominal = rig.value(index);
    if rig.points.iter().all(|point| !point.floats) && index != Quantity::CurveError as usize {
        return Some(stiffness * nominal);
    }
    if rig.yields {
        let (values, is) = (&rig.delivered, |own: Quantity| index == own as usize);
        let ends = [rig.candidate().preload.map_or(By::Force, |own| own.by), rig.working().by];
        if let Some(point) = rig.points.iter().find(|point| point.height == index) {
            return curve.height(rig, point, stiffness);
        } else if is(Quantity::Stroke) {
            return curve.stroke(rig, stiffness);
        } else if is(Quantity::Rate) && ends == [By::Force; 2] {
            return Some(nominal * values[Quantity::Stroke] / curve.stroke(rig, stiffness)?);
        }
    }
    // A part that has yielded goes further than the elastic one, and so is moved further too.
    let gain = |index: usize| rig.value(index) / rig.elastic.as_slice()[index];
    let gain = gain(index).max(gain(Quantity::DeflectionWorking as usize)).max(1.0);
    Some(nominal + gain * (rig.stiffened(index, stiffness)? - rig.elastic.get(index)?))
}

/// How far from 1 toward `end` something holds. If it holds all the way, it sets no limit.
fn furthest(end: f64, holds: impl Fn(f64) -> bool) -> f64 {
    let mut inside = 1.0;
    for mut outside in STAGES.map(|share| 1.0 + share * (end - 1.0)) {
        if holds(outside) {
            inside = outside;
            continue;
        }
        for _ in 0..HALVINGS {
            let middle = (inside + outside) / 2.0;
            *(if holds(middle) { &mut inside } else { &mut outside }) = middle;
        }
        return inside;
    }
    f64::INFINITY.copysign(end - 1.0)
}

#[cfg(test)]
mod tests {
    use super::furthest;

    #[test]
    fn a_limit_is_the_first_failure_even_if_a_far_softer_part_passes_again() {
        let limit = furthest(0.5, |stiffness| !(0.7..0.97).contains(&stiffness));
        assert!((0.97..0.9701).contains(&limit), "{limit}");
        assert_eq!(furthest(2.0, |_| true), f64::INFINITY);
    }
}
