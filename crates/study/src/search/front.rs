//! One candidate's front, kept inside its limits by the error of the model.
//!
//! That error differs over the design space. So a search begins with the usual error, measures it
//! on a few of its designs, and goes on with what it found.

use rayon::prelude::*;
use sprung_springs::design::Design;

use super::checkpoint::Searches;
use super::problem::{self, Aim, SearchProblem};
use super::rows;
use crate::error::Error;
use crate::evaluate::{self, Assessment, Steering};
use crate::study::Study;

/// The designs along a front whose error is measured.
const MEASURED: usize = 6;
/// The designs that one round hands to the next.
const HANDED_ON: usize = 40;
const MOST_ROUNDS: usize = 4;
const BOLD_ROUNDS: usize = 3;
/// A mesh error under this varies too little to be worth a first, short round.
const STEADY: f64 = 0.005;

/// Feasible designs and their costs.
pub(crate) type Front = Vec<(Design, Vec<f64>)>;

/// What the searches of all candidates have turned up.
#[derive(Default)]
pub(super) struct Found {
    pub front: Front,
    pub closest: Vec<Design>,
    /// Designs that have had their full solves.
    pub measured: Vec<Assessment>,
    /// For each candidate that was steered, what its front was found under.
    pub steering: Vec<(usize, Steering)>,
}

impl Found {
    /// Whether a design on the front is at least as good in every objective.
    fn matches(&self, costs: &[f64]) -> bool {
        self.front.iter().any(|(_, own)| own.iter().zip(costs).all(|(own, other)| own <= other))
    }

    fn spread(&self, most: usize) -> Vec<Design> {
        let costs: Vec<_> = self.front.iter().map(|(_, costs)| costs).collect();
        sprung_opt::spread(&costs, most).into_iter().map(|at| self.front[at].0.clone()).collect()
    }
}

/// Adds a candidate's front to `found`. `starts` are designs that are known to be feasible; if
/// none has room for the model's error, the front is then one without that room.
pub(super) fn search_front(
    study: &Study,
    candidate: usize,
    starts: Vec<Design>,
    searches: &mut Searches,
    found: &mut Found,
) -> Result<(), Error> {
    let own = &study.candidates[candidate];
    let problem = || {
        SearchProblem::new(study, candidate, &study.constraints, Aim::Objectives(&study.objectives))
    };
    let (middle, full) =
        (own.inputs.middle(candidate), problem::budget(study, &problem(), candidate));
    let tries_all = problem().combinations().is_some_and(|all| all <= full as u64);

    let has_guards = !evaluate::guards(study, &middle).is_empty();
    let may_pilot =
        has_guards && !tries_all && own.spring.accuracy(&middle).mesh > STEADY && full >= 4;
    // Trying every design again with the same room would find no more than it did.
    let with_room = study.holds_margins && (starts.is_empty() || !tries_all);
    let without_room = !with_room || (has_guards && !starts.is_empty());
    let mut best = Found::default();
    for with_error in
        [with_room.then_some(true), without_room.then_some(false)].into_iter().flatten()
    {
        let mut steering = Steering::of(study, candidate, with_error);
        let mut is_pilot = steering.is_some() && with_error && may_pilot;
        let (mut budget, mut seeds, mut refuted) =
            (if is_pilot { full / 4 } else { full }, starts.clone(), Vec::new());
        for _ in 0..MOST_ROUNDS {
            let round =
                searches.front(&problem().steered(steering.as_ref(), &refuted), budget, &seeds)?;
            let is_empty = round.front.is_empty();
            found
                .steering
                .extend(steering.clone().filter(|_| !is_empty).map(|own| (candidate, own)));
            best = Found { front: if is_empty { best.front } else { round.front }, ..round };
            let Some(steering) =
                steering.as_mut().filter(|_| !searches.interrupted() && (is_pilot || !is_empty))
            else {
                break;
            };
            let sample = best.spread(MEASURED);
            let failing = measure(study, &sample, Some(steering), with_error, &mut found.measured);
            budget = match failing.len() {
                _ if is_pilot => full - budget,
                1.. if tries_all => full,
                // A few rows that fail are replaced by their neighbours.
                count if 3 * count > sample.len() => (full / 4).max(1),
                _ => break,
            };
            seeds = if is_empty {
                best.closest.clone()
            } else {
                best.spread(HANDED_ON.min(budget / 4))
            };
            refuted.extend(failing);
            is_pilot = false;
        }
        // Room that suits the worst design can cost the others a whole step of a variable.
        let is_stepped = problem().combinations().is_some() && !tries_all;
        let yields = found.measured.iter().any(|row| {
            row.design.candidate == candidate
                && row.delivery.as_ref().is_some_and(|own| own.values.is_some())
        });
        let is_worth = is_stepped && yields && !best.front.is_empty() && !searches.interrupted();
        if let Some(bolder) = steering.as_ref().filter(|_| is_worth).map(Steering::bolder) {
            let budget = (full / 4).max(1);
            // A design that fails may have hidden one behind it that stands.
            for _ in 0..BOLD_ROUNDS {
                let seeds = best.spread(HANDED_ON.min(budget / 4));
                let mut round =
                    searches.front(&problem().steered(Some(&bolder), &refuted), budget, &seeds)?;
                round.front.retain(|(_, costs)| !best.matches(costs) && !searches.interrupted());
                let tried = round.spread(2 * MEASURED);
                let failing = measure(study, &tried, None, with_error, &mut found.measured);
                round.front.retain(|(own, _)| tried.contains(own) && !failing.contains(own));
                best.front.retain(|(_, costs)| !round.matches(costs));
                best.front.extend(round.front);
                if tried.is_empty() {
                    break;
                }
                refuted.extend(failing);
            }
        }
        if !best.front.is_empty() || steering.is_none() {
            break;
        }
    }
    found.front.extend(best.front);
    found.closest.extend(best.closest);
    Ok(())
}

/// Gives these designs their full solves, lets `steering` learn from them, and returns those that fail.
fn measure(
    study: &Study,
    designs: &[Design],
    steering: Option<&mut Steering>,
    with_error: bool,
    rows: &mut Vec<Assessment>,
) -> Vec<Design> {
    let measure = |design: &Design| {
        let mut row = evaluate::assess_as_shaped(study, design, study.search.fidelity).ok()?;
        let needed = evaluate::verify(study, &mut row, false).unwrap_or_default();
        Some((row, needed))
    };
    let (measured, needed): (Vec<_>, Vec<_>) = designs.par_iter().filter_map(measure).unzip();
    if let Some(steering) = steering {
        steering.learn(study, &measured.iter().zip(needed).collect::<Vec<_>>());
    }
    let stands = |design: &Design| {
        measured.iter().any(|row| row.design == *design && rows::stands(study, row, with_error))
    };
    let failing = designs.iter().filter(|design| !stands(design)).cloned().collect();
    rows.extend(measured);
    failing
}

impl Searches<'_> {
    fn front(
        &mut self,
        problem: &SearchProblem,
        budget: usize,
        starts: &[Design],
    ) -> Result<Found, Error> {
        let search =
            self.search(problem, budget, &starts.iter().collect::<Vec<_>>(), "searching")?;
        let front = search.front().into_iter().map(|own| (problem.design(&own.x), own.objectives));
        let closest = search.closest().iter().map(|own| problem.design(&own.x)).collect();
        Ok(Found { front: front.collect(), closest, ..Found::default() })
    }
}
