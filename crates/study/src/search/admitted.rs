//! The designs of one candidate that a search admits, without the full solves of a row.

use sprung_opt::{Problem as _, Search, Settings};

use super::front::Front;
use super::problem::{Aim, SearchProblem};
use crate::evaluate;
use crate::study::Study;

fn problem(study: &Study, candidate: usize) -> SearchProblem<'_> {
    SearchProblem::new(study, candidate, &study.constraints, Aim::Objectives(&study.objectives))
}

/// The rough cost of one evaluation in microseconds.
pub(crate) fn effort(study: &Study, candidate: usize) -> f64 {
    problem(study, candidate).effort()
}

/// Every such design if `evaluations` are enough to try all, and otherwise a search's front.
pub(crate) fn admitted(study: &Study, candidate: usize, evaluations: usize) -> Front {
    let (problem, model) =
        (problem(study, candidate), study.model(candidate, study.search.fidelity));
    let Some(all) = problem.combinations().filter(|all| *all <= evaluations as u64) else {
        let settings = Settings::new(evaluations, study.search.seed);
        let Ok(mut search) = Search::new(&problem, settings) else { return Front::new() };
        while search.step(&problem) {}
        return search
            .front()
            .into_iter()
            .map(|own| (problem.design(&own.x), own.objectives))
            .collect();
    };
    let admit = |mut rest: u64| {
        let value = |variable: &sprung_opt::Variable| {
            let count = variable.count().unwrap_or(1);
            let place = rest % count;
            rest /= count;
            variable.value(place)
        };
        let design = problem.design(&problem.variables().iter().map(value).collect::<Vec<_>>());
        let judged = evaluate::judge(study, &design, model, &study.requirements).ok()?;
        let costs = study.objectives.iter().map(|aim| aim.cost(&design, &judged.values));
        let costs = costs.collect::<Option<_>>()?;
        evaluate::admits(study, &design, &judged).then_some((design, costs))
    };
    (0..all).filter_map(admit).collect()
}
