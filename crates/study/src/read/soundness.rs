//! The `allow` key, and the soundness limits that a search must then keep to.

use sprung_input::units::Dimension;
use sprung_springs::design::{
    Limit, Limits, Locator, Measure, Quantity, Requirement, Topic, Values,
};
use sprung_springs::keys::Section;

use crate::study::{By, Candidate, Study};

/// Waives the margin that rows keep for the error of the model.
const MODEL_ERROR: &str = "model_error";

pub(super) fn read(study: &mut Study, top: &Section) {
    let names: Vec<_> =
        Limit::ALL.map(Limit::name).into_iter().chain([MODEL_ERROR, "all"]).collect();
    let listed = top.get("allow").map(|field| field.items()).unwrap_or_default();
    let allowed: Vec<_> = listed.iter().filter_map(|item| item.word(&names)).collect();
    let allows = |name: &str| allowed.iter().any(|word| [name, "all"].contains(word));
    for (index, candidate) in study.candidates.iter_mut().enumerate() {
        let limits_set = study.requirements.iter().any(|own| {
            own.measure.is(Quantity::Set)
                && own.measure.applies_to(index)
                && own.limits.max.is_finite()
        });
        candidate.is_tightened = limits_set
            && candidate.spring.features().bottoms_out
            && candidate.working.by == By::Force;
        let settles = candidate.points.iter().any(|point| point.by == By::Settle);
        let is_unpreset =
            study.asked.iter().any(|own| own.is_plastic()) && candidate.spring.yielding().is_some();
        candidate.needs_plastic = candidate.is_tightened || (settles && is_unpreset);
        let replaced = |point: Option<usize>| {
            let own = || study.requirements.iter().filter(|own| own.measure.applies_to(index));
            let is_replaced = |limit: &Limit| {
                is_meant_to_set(candidate, *limit, point)
                    || own().any(|own| replaces(own, *limit, (index, candidate), point))
            };
            Limit::ALL.into_iter().filter(is_replaced).collect()
        };
        let points = (0..candidate.points.len()).map(Some);
        candidate.replaced = [None].into_iter().chain(points).map(replaced).collect();
        candidate.waived = Limit::ALL.into_iter().filter(|limit| allows(limit.name())).collect();
    }
    let enforced = top.field.reader.rules.enforces_soundness;
    for candidate in study.candidates.iter().filter(|own| {
        enforced && own.materials.list.len() > 1 && !own.waived.contains(&Limit::Temperature)
    }) {
        for material in &candidate.materials.list {
            let Some((limit, celsius)) = candidate.passed_temperature(material) else { continue };
            top.field.reader.notes.borrow_mut().caution_on(Topic::MaterialLeftOut, &material.name, format!(
                "{} gives no rows: {:.0} C is past its service limit of {limit} C. `allow: [temperature]` waives that.",
                material.name, celsius
            ));
        }
    }
    study.holds_margins = enforced && !allows(MODEL_ERROR);
    let limits =
        Limit::ALL.into_iter().filter(|_| enforced).filter_map(|limit| constraint(study, limit));
    study.constraints = study.requirements.iter().cloned().chain(limits).collect();
}

/// The set that a tightened washer is allowed covers every point. Being nearly solid is harmless
/// where a force presses it, or where it has come back from there.
fn is_meant_to_set(candidate: &Candidate, limit: Limit, point: Option<usize>) -> bool {
    let by = point.map_or(candidate.working.by, |point| candidate.points[point].by);
    let is_held_by_force = |by: By| by == By::Force || by == By::Settle;
    let is_loaded = is_held_by_force(by)
        || (by == By::Stroke && candidate.preload.is_some_and(|own| is_held_by_force(own.by)));
    candidate.is_tightened && (limit == Limit::Overstress || (limit == Limit::Travel && is_loaded))
}

/// Whether a requirement bounds what the limit bounds, from the same side, and at this named
/// `point` or else at the working point.
fn replaces(
    own: &Requirement,
    limit: Limit,
    (index, candidate): (usize, &Candidate),
    point: Option<usize>,
) -> bool {
    let Limits { min, max, .. } = own.limits;
    let limited = candidate.spring.features().limited_stresses;
    if let Some(point) =
        point.filter(|_| matches!(limit, Limit::Overstress | Limit::Travel | Limit::Instability))
    {
        let is_on = |item| {
            own.measure.locators[index] == Some(Locator::Value(Values::at_point(point, item)))
        };
        let is_on_stress =
            is_on("stress") && max.is_finite() && limited.contains(&Quantity::Stress);
        return limit == Limit::Overstress
            && (is_on_stress || (is_on("static_safety") && min.is_finite()));
    }
    let is_stress = |quantity: &Quantity| {
        // A disc's stress at OM is compression, and so negative.
        let bound = if *quantity == Quantity::StressOm { min } else { max };
        own.measure.is(*quantity) && bound.is_finite()
    };
    let bound = if limit == Limit::Travel { max } else { min };
    (limit.quantity().is_some_and(|quantity| own.measure.is(quantity)) && bound.is_finite())
        || (limit == Limit::Overstress && limited.iter().any(is_stress))
}

/// A limit as a constraint on the candidates that could break it.
fn constraint(study: &Study, limit: Limit) -> Option<Requirement> {
    let locator = |candidate: &Candidate| {
        let can_break = match limit {
            Limit::Overstress | Limit::Travel | Limit::Instability => true,
            Limit::Forming => candidate.spring.yielding().is_some(),
            Limit::Temperature => candidate
                .materials
                .list
                .iter()
                .any(|material| candidate.passed_temperature(material).is_some()),
            _ => limit.quantity().is_some_and(|own| candidate.spring.quantities().contains(&own)),
        };
        // No requirement keeps a moving mass from lifting off.
        let is_replaced = candidate.replaced.iter().all(|set| set.contains(limit))
            && !(limit == Limit::Travel && candidate.excitation.is_some());
        (can_break && !is_replaced && !candidate.waived.contains(&limit))
            .then_some(Locator::Limit(limit))
    };
    let locators: Vec<_> = study.candidates.iter().map(locator).collect();
    locators.iter().any(Option::is_some).then(|| Requirement {
        measure: Measure { name: limit.name().into(), dimension: Dimension::Number, locators },
        limits: Limits::new(f64::NEG_INFINITY, 1.0),
        worst_case: false,
        is_target: false,
    })
}
