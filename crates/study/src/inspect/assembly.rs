//! One design with every part in contact with the others, alone or beside the single part.

use std::cell::Cell as Counter;

use sprung_input::parse::Problem;
use sprung_springs::design::{Design, Quantity, Topic};
use sprung_springs::springs::curve::{LOOP_INTERVALS, steps};
use sprung_springs::springs::{Assembly, Case, Model, Rejection, Response};

use super::trace::{self, Calculation, Trace};
use crate::error::Error;
use crate::evaluate::{self, Assessment};
use crate::study::{Fidelity, Study};

/// Most steps in the curve of an assembly.
const MOST_POINTS: usize = 1000;

/// Is told how many points of an assembly are solved, and about how many there will be.
pub type Watch<'a> = &'a dyn Fn(u64, u64);

/// As [`Study::calculate`] at `fe`, for the whole assembly.
pub fn assemble(
    study: &Study,
    design: &Design,
    points: usize,
    watch: Watch,
) -> Result<Calculation, Error> {
    study.own(design)?;
    let spring = &study.candidates[design.candidate].spring;
    let refuse = |cause: &str| Problem::new(&study.file, cause);
    if spring.features().assembly == Assembly::Lacking {
        let help = "assemblies are discs between plates, and wound springs of flat strip";
        return Err(refuse("this spring has no assembly to solve").suggest(help).into());
    }
    if !(1..=MOST_POINTS).contains(&points) {
        let cause = format!("the curve of an assembly has 1 to {MOST_POINTS} steps");
        return Err(refuse(&cause).key("points").into());
    }
    let rubbed = 2 * (points + 1) + 6 * LOOP_INTERVALS;
    let total = (points + 2 + if spring.features().has_friction { rubbed } else { 0 }) as u64;
    let done = Counter::new(0);
    let tick = || {
        done.set(done.get() + 1);
        watch(done.get(), total.max(done.get() + 1));
    };
    let case = Case { tick: &tick, ..study.case(design, Model::Assembly) };
    assembled(study, case, points).map_err(|rejection| evaluate::blame(study, design, &rejection))
}

fn assembled(study: &Study, case: Case, points: usize) -> Result<Calculation, Rejection> {
    let (design, candidate) = (case.design, &study.candidates[case.design.candidate]);
    crate::evaluate::refuse_broken_ties(study, design)?;
    let mut response = candidate.spring.build(case)?;
    let walk = |response: &mut dyn Response, end: f64| {
        let state = |at: f64| response.at_deflection(at).inspect(|_| (case.tick)());
        steps(0.0, end, points).into_iter().map(state).collect::<Result<Vec<_>, _>>()
    };
    // The curve comes first where its end is known, so that the long way up shows progress.
    let mut states = match evaluate::working_deflection(study, design, response.extent())? {
        Some(end) => walk(response.as_mut(), end)?,
        None => Vec::new(),
    };
    let mut solved = evaluate::solve_built(study, design, response, &|celsius| {
        candidate.spring.build(case.at(celsius))
    })?;
    evaluate::add_asked_set(study, design, &mut solved.values)?;
    let working = solved.duty.working;
    if states.is_empty() {
        states = walk(solved.response.as_mut(), working.deflection)?;
    }
    // Another path to the same point differs in the solver's last digits.
    states[points] = working;
    let deflections = steps(0.0, working.deflection, points);
    let rubs = candidate.spring.features().has_friction;
    let branches = rubs.then(|| solved.response.branches(&deflections)).transpose()?;
    let (trace, mut curve) = (Trace { states, branches }, trace::curve(&deflections));
    trace.add_to(&mut curve, "force", "");

    let single =
        candidate.tolerances.as_ref().map(|_| evaluate::try_assess(study, design, Fidelity::Fe));
    let single = single.transpose()?;
    let yielded = single.as_ref().and_then(|single| single.values.known(Quantity::Yield));
    solved.values.set_known(Quantity::Yield, yielded);
    let mut assessment =
        evaluate::assess_solved(study, design, Fidelity::Fe, Model::Assembly, solved)?;
    single.into_iter().for_each(|single| borrow_scatter(&mut assessment, single));
    assessment.notes.extend(trace.warnings());
    assessment.notes.extend(study.notes.remarks().to_vec());
    Ok(Calculation { assessment, curve })
}

/// Gives an assembly the tolerance bands of its `single` part, and any worse verdicts on them.
fn borrow_scatter(assembly: &mut Assessment, single: Assessment) {
    for (own, other) in assembly.verdicts.iter_mut().zip(single.verdicts) {
        if other.worst_case && other.margin < own.margin {
            *own = other;
        }
    }
    assembly.scatter = single.scatter;
    assembly.notes.note(
        Topic::BorrowedScatter,
        "Tolerance bands, worst cases and the yield are those of the single part.",
    );
}
