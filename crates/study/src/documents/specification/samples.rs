//! The test of a part that takes its set in service. It spends the part, so it is made on samples.

use sprung_springs::design::{Limits, Locator, Quantity};
use sprung_springs::springs::order::{Test, TestRole};

use super::rig::{Point, Rig};
use super::terms::Term;
use crate::study::By;

/// The points that lie on the way back from the working point.
fn on_way_back<'r>(rig: &'r Rig) -> impl Iterator<Item = &'r Point> {
    let candidate = rig.candidate();
    let all = rig.points.iter().zip(candidate.positions());
    all.filter(|(_, (at, _))| candidate.needs_plastic && candidate.is_on_way_back(*at, rig.design))
        .map(|(point, _)| point)
}

/// What the requirements allow of the value at this place.
fn limits(rig: &Rig, index: usize) -> Limits {
    let all = rig.study.requirements.iter();
    all.filter(|own| own.measure.locators[rig.design.candidate] == Some(Locator::Value(index)))
        .map(|own| rig.inward(index, own.limits))
        .fold(Limits::OPEN, |all, own| Limits::new(all.min.max(own.min), all.max.min(own.max)))
}

/// Whether a load at a height gives way to this test. So near solid, no height of a tightened washer can be held.
pub(super) fn replaces(rig: &Rig, test: &Test) -> bool {
    let is_back = |name: &String| on_way_back(rig).any(|point| point.name == *name);
    rig.candidate().is_tightened || matches!(&test.role, TestRole::Point(name, _) if is_back(name))
}

/// The requirements of a tightened washer that neither this test nor its drawing holds.
pub(super) fn not_held(rig: &Rig) -> Vec<String> {
    let is_held = |index: usize| {
        Quantity::ALL.get(index).is_some_and(|own| own.is_geometric() || *own == Quantity::Set)
            || on_way_back(rig).any(|point| point.forces[0] == index)
    };
    let all = rig.study.requirements.iter().map(|own| &own.measure);
    all.filter(|own| matches!(own.locators[rig.design.candidate], Some(Locator::Value(at)) if !is_held(at)))
        .map(|own| own.name.clone())
        .collect()
}

pub(super) fn term(rig: &Rig) -> Option<Term> {
    if !rig.candidate().needs_plastic {
        return None;
    }
    let (values, working) = (&rig.delivered, rig.working());
    let lowest = values[Quantity::WorkingHeight];
    // So near solid, the temperature does not change what a force does.
    let to_rig = if rig.candidate().is_tightened { 1.0 } else { working.to_rig };
    let mut text = match working.by {
        By::Force => format!(
            "Press between flat plates with {:.1} N.",
            to_rig * values[Quantity::ForceWorking]
        ),
        _ => format!("Press to a height of {lowest:.3} mm."),
    };
    for point in on_way_back(rig) {
        let Limits { min, max, .. } = limits(rig, point.forces[0]);
        let sides = [("least", min), ("most", max)].into_iter().filter(|side| side.1.is_finite());
        let sides: String = sides
            .map(|(side, limit)| format!("; accept at {side} {:.1} N", point.to_rig * limit))
            .collect();
        text += &format!(
            " Let back by {:.3} mm from there, {:.1} N is expected{sides}.",
            rig.value(point.height) - lowest,
            point.to_rig * rig.value(point.forces[0]),
        );
    }
    let most = limits(rig, Quantity::Set as usize).max;
    if most.is_finite() {
        text += &format!(" Once free, it may have lost at most {most:.3} mm of its height.");
    }
    Some(("Test of samples", text))
}
