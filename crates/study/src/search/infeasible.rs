//! Why a study has no feasible design, and the least that would have to give.
//!
//! Each requirement in turn is made the aim of a search that keeps all the others. Where that finds
//! a design, the requirement blocks on its own. Where none does, several must give way together.

use rayon::prelude::*;
use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Fault, Limit, Limits, Quantity, Requirement};

use super::checkpoint::Searches;
use super::problem::{self, Aim, SearchProblem};
use crate::error::Error;
use crate::evaluate::{self, Assessment, Steering};
use crate::study::Study;

/// Most designs listed as the closest.
const MOST_CLOSEST: usize = 10;
/// Room left beyond the nearest value, so that a search of the relaxed study finds a region and not a point.
const ROOM: f64 = 1e-3;

/// A requirement or soundness limit that stands in the way of every design.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Blocking {
    /// The quantity, input or soundness limit.
    pub quantity: String,
    #[doc(hidden)]
    pub dimension: Dimension,
    /// The limits as the study gives them.
    pub required: Limits,
    /// The nearest value reached while the other requirements hold.
    pub nearest: f64,
    /// The least wider limits found to admit a design.
    pub relaxation: Limits,
    /// Whether this relaxation is enough alone. If not, all that are listed are needed together.
    pub alone: bool,
    /// For a soundness limit, the fault of the nearest design. The numbers are then the share of
    /// the limit that is used.
    pub fault: Option<Fault>,
}

impl Blocking {
    /// What to add to the study to waive it, if it is a soundness limit.
    pub fn waiver(&self) -> Option<String> {
        self.fault.as_ref().map(|fault| format!("allow: [{}]", fault.kind))
    }
}

#[derive(Default)]
pub(super) struct Explanation {
    pub blocking: Vec<Blocking>,
    /// Each set of relaxations that admits a design.
    advice: Vec<Vec<Blocking>>,
    pub closest: Vec<Assessment>,
    /// Designs that meet every requirement after all.
    pub feasible: Vec<Design>,
}

pub(super) fn explain(
    study: &Study,
    closest: &[Design],
    searches: &mut Searches,
) -> Result<Explanation, Error> {
    let mut explanation = Explanation::default();
    let mut witnesses = Vec::new();
    let count = study.constraints.len();
    for index in 0..study.requirements.len() {
        if let Some(design) = least_shortfall(study, &[index], closest, searches)? {
            record(study, &design, &[index], &mut explanation);
            witnesses.push(design);
        }
        if !explanation.feasible.is_empty() {
            return Ok(explanation);
        }
    }
    // One search serves for all the soundness limits, since few designs break more than one.
    let limits: Vec<_> = (study.requirements.len()..count).collect();
    if let Some(design) = least_shortfall(study, &limits, closest, searches)?
        && (explanation.advice.is_empty()
            || widened(study, &design, &limits, &mut study.constraints.clone()).len() <= 1)
    {
        record(study, &design, &limits, &mut explanation);
        witnesses.push(design);
    }
    if !explanation.feasible.is_empty() {
        return Ok(explanation);
    }
    if explanation.advice.is_empty() && count > 1 && !study.requirements.is_empty() {
        witnesses.extend(joint_relaxation(study, closest, searches, &mut explanation)?);
    }
    // One change that is enough is better advice than several.
    let (alone, joint): (Vec<_>, Vec<_>) =
        explanation.advice.drain(..).filter(|set| !set.is_empty()).partition(|set| set.len() == 1);
    explanation.blocking = if alone.is_empty() {
        joint.into_iter().min_by_key(Vec::len).unwrap_or_default()
    } else {
        alone.concat()
    };
    let size = |blocking: &Blocking| -blocking.required.margin(blocking.nearest);
    explanation.blocking.sort_by(|a, b| size(a).total_cmp(&size(b)));
    for design in closest {
        if witnesses.len() < MOST_CLOSEST && !witnesses.iter().any(|known| twins(known, design)) {
            witnesses.push(design.clone());
        }
    }
    explanation.closest = witnesses
        .par_iter()
        .filter_map(|design| evaluate::try_assess(study, design, study.search.fidelity).ok())
        .collect();

    explanation.closest.sort_by(|a, b| shortfall(a).total_cmp(&shortfall(b)));
    Ok(explanation)
}

/// How far a design misses its requirements and limits, summed as shares of them.
fn shortfall(row: &Assessment) -> f64 {
    let limits = Limit::ALL.map(|limit| (row.judged.audit.usage(limit) - 1.0).max(0.0));
    row.verdicts.iter().map(|verdict| -verdict.margin.min(0.0)).chain(limits).sum()
}

/// Adds full solves of the first of some designs to the `rows` that have had them. The nearest stands first.
pub(super) fn solve_nearest<'a>(
    study: &Study,
    designs: impl Iterator<Item = &'a Design>,
    mut rows: Vec<Assessment>,
) -> Vec<Assessment> {
    let mut fresh: Vec<&Design> = Vec::new();
    for design in designs {
        if fresh.len() < MOST_CLOSEST
            && !fresh.contains(&design)
            && rows.iter().all(|row| row.design != *design)
        {
            fresh.push(design);
        }
    }
    let solve = |design: &Design| {
        let mut row = evaluate::assess_as_shaped(study, design, study.search.fidelity).ok()?;
        evaluate::verify(study, &mut row, false);
        Some(row)
    };
    rows.par_extend(fresh.into_par_iter().filter_map(solve));
    rows.sort_by(|a, b| shortfall(a).total_cmp(&shortfall(b)));
    rows.dedup_by(|a, b| a.design == b.design);
    rows
}

pub(super) fn costs(study: &Study, row: &Assessment) -> Option<Vec<f64>> {
    study.objectives.iter().map(|aim| aim.cost(&row.design, &row.values)).collect()
}

/// What stands in the way of the first of some `rows`, whose full solves all refute them.
pub(super) fn as_delivered(study: &Study, mut rows: Vec<Assessment>) -> Explanation {
    rows.truncate(MOST_CLOSEST);
    let mut blocking = Vec::new();
    for (row, own) in
        rows.iter().take(1).flat_map(|row| study.constraints.iter().map(move |own| (row, own)))
    {
        let entry =
            row.judged.span(&row.design, own).and_then(|span| widen(&mut own.clone(), span));
        let fault =
            row.judged.audit.broken().find(|(limit, _)| own.measure.limit() == Some(*limit));
        blocking
            .extend(entry.map(|entry| Blocking { fault: fault.map(|(_, fault)| fault), ..entry }));
    }
    let alone = blocking.len() == 1;
    blocking.iter_mut().for_each(|entry| entry.alone = alone);
    Explanation { blocking, closest: rows, ..Explanation::default() }
}

/// Relaxes all requirements at once, then restores each that the rest can do without.
fn joint_relaxation(
    study: &Study,
    closest: &[Design],
    searches: &mut Searches,
    explanation: &mut Explanation,
) -> Result<Option<Design>, Error> {
    let mut relaxed: Vec<_> = (0..study.constraints.len()).collect();
    let Some(mut design) = least_shortfall(study, &relaxed, closest, searches)? else {
        return Ok(None);
    };
    relaxed = widened(study, &design, &relaxed, &mut study.constraints.clone())
        .into_iter()
        .map(|(index, _)| index)
        .collect();
    for index in relaxed.clone() {
        let fewer: Vec<_> = relaxed.iter().copied().filter(|other| *other != index).collect();
        // One requirement alone has been tried already.
        if fewer.len() > 1
            && let Some(better) =
                least_shortfall(study, &fewer, std::slice::from_ref(&design), searches)?
        {
            (relaxed, design) = (fewer, better);
        }
    }
    record(study, &design, &relaxed, explanation);
    Ok(Some(design))
}

/// The design that misses the `relaxed` requirements least while it meets all the others.
fn least_shortfall(
    study: &Study,
    relaxed: &[usize],
    starts: &[Design],
    searches: &mut Searches,
) -> Result<Option<Design>, Error> {
    let part = |wanted: bool| -> Vec<Requirement> {
        let chosen = study
            .constraints
            .iter()
            .enumerate()
            .filter(|(index, _)| relaxed.contains(index) == wanted);
        chosen.map(|(_, requirement)| requirement.clone()).collect()
    };
    let (aimed, kept) = (part(true), part(false));
    let mut best: Option<(f64, Design)> = None;
    for candidate in 0..study.candidates.len() {
        if !aimed.iter().any(|requirement| requirement.measure.applies_to(candidate)) {
            continue;
        }
        let steering = Steering::of(study, candidate, false);
        let problem = SearchProblem::new(study, candidate, &kept, Aim::Shortfall(&aimed))
            .steered(steering.as_ref(), &[]);
        let full = problem::budget(study, &problem, candidate);
        // One objective needs fewer evaluations than a front; an enumeration stays whole.
        let budget = if problem.combinations().is_some_and(|all| all <= full as u64) {
            full
        } else {
            (full / 4).max(full.min(500))
        };
        let starts: Vec<_> =
            starts.iter().filter(|design| design.candidate == candidate).take(20).collect();
        let search = searches.search(&problem, budget, &starts, "explaining")?;
        for solution in search.front() {
            if best.as_ref().is_none_or(|(least, _)| solution.objectives[0] < *least) {
                best = Some((solution.objectives[0], problem.design(&solution.x)));
            }
        }
    }
    Ok(best.map(|(_, design)| design))
}

fn record(study: &Study, design: &Design, relaxed: &[usize], explanation: &mut Explanation) {
    let mut requirements = study.constraints.clone();
    let mut widened = widened(study, design, relaxed, &mut requirements);
    let model = study.model(design.candidate, study.search.fidelity);
    let drawn = evaluate::judge(study, design, model, &study.constraints).ok();
    if widened.is_empty()
        && drawn.as_ref().is_some_and(|judged| evaluate::admits(study, design, judged))
    {
        return explanation.feasible.push(design.clone());
    }
    // What is advised must admit the part as delivered, which only a full solve shows.
    let full =
        evaluate::assess_as_shaped(study, design, study.search.fidelity).ok().map(|row| row.judged);
    for (index, requirement) in
        requirements.iter_mut().enumerate().filter(|(_, own)| !own.measure.is(Quantity::Yield))
    {
        let span = full.as_ref().and_then(|judged| judged.span(design, requirement));
        if let Some(entry) = span.and_then(|span| widen(requirement, span)) {
            widened.retain(|(own, _)| *own != index);
            widened.push((index, Blocking { required: study.constraints[index].limits, ..entry }));
        }
    }
    let faults = || full.iter().chain(&drawn).flat_map(|judged| judged.audit.broken());
    let alone = widened.len() == 1;
    explanation.advice.push(
        widened
            .into_iter()
            .map(|(index, blocking)| {
                let fault = faults()
                    .find(|(limit, _)| study.constraints[index].measure.limit() == Some(*limit));
                Blocking { alone, fault: fault.map(|(_, fault)| fault), ..blocking }
            })
            .collect(),
    );
}

/// For each of the `relaxed` requirements that the design misses, the limits that admit it.
fn widened(
    study: &Study,
    design: &Design,
    relaxed: &[usize],
    requirements: &mut [Requirement],
) -> Vec<(usize, Blocking)> {
    let model = study.model(design.candidate, study.search.fidelity);
    // The yield counts parts against the other limits, so it is judged once they are widened.
    let (yields, others): (Vec<usize>, Vec<usize>) =
        relaxed.iter().partition(|index| requirements[**index].measure.is(Quantity::Yield));
    let keeps_yield = yields.is_empty()
        && requirements.iter().any(|requirement| requirement.measure.is(Quantity::Yield));
    let mut widened = Vec::new();
    for index in others.into_iter().chain(yields) {
        let mut trial = requirements.to_vec();
        // A yield that is kept needs room for the scatter as well as for the nominal value.
        trial[index].worst_case |= keeps_yield;
        let span = evaluate::judge(study, design, model, &trial)
            .ok()
            .and_then(|judged| judged.span(design, &trial[index]));
        widened.extend(span.and_then(|span| Some((index, widen(&mut requirements[index], span)?))));
    }
    widened
}

/// Widens a requirement to admit a span of values, if it does not.
fn widen(requirement: &mut Requirement, [low, high]: [f64; 2]) -> Option<Blocking> {
    let Requirement { measure, limits, .. } = requirement;
    if limits.admit(low) && limits.admit(high) {
        return None;
    }
    let required = *limits;
    if low < limits.min {
        limits.min = -with_room(-low);
    }
    if high > limits.max {
        limits.max = with_room(high);
    }
    let nearest = if required.margin(low) <= required.margin(high) { low } else { high };
    let (quantity, dimension) = (measure.name.clone(), measure.dimension);
    Some(Blocking {
        quantity,
        dimension,
        required,
        nearest,
        relaxation: *limits,
        alone: false,
        fault: None,
    })
}

/// Whether no input differs by more than a few percent.
fn twins(first: &Design, second: &Design) -> bool {
    let apart = |(a, b): (&f64, &f64)| (a - b).abs() > 0.03 * a.abs();
    first.candidate == second.candidate && !first.values.iter().zip(&second.values).any(apart)
}

/// An upper limit just above `value`. A round value, such as a count or a capped life, is its own.
fn with_room(value: f64) -> f64 {
    if round_up(value) == value { value } else { round_up(value + ROOM * value.abs()) }
}

/// The least number of four significant digits that is not below `value`.
fn round_up(value: f64) -> f64 {
    let parse = |value: f64| format!("{value:.3e}").parse().unwrap_or(value);
    let rounded: f64 = parse(value);
    if rounded >= value {
        rounded
    } else {
        parse(rounded + libm::pow(10.0, libm::log10(value.abs()).floor() - 3.0))
    }
}

#[cfg(test)]
mod tests {
    use super::round_up;

    #[test]
    fn rounds_outward_to_four_digits() {
        for (value, expected) in
            [(812.31, 812.4), (812.4, 812.4), (-0.123_46, -0.1234), (9999.2, 10_000.0), (0.0, 0.0)]
        {
            assert_eq!(round_up(value), expected);
        }
    }
}
