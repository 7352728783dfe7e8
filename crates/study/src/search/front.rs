//! One candidate's front, kept inside its limits by the error of the model.
//!
//! That error differs over the design space. So a search begins with the usual error, measures it
//! on a few of its designs, and goes on with what it found.

use rayon::prelude::*;
use sprung_springs::design::Design;

use super::checkpoint::Searches;
use super::problem::{self, Aim, SearchProblem};
use crate::error::Error;
use crate::evaluate;
use crate::study::{Fidelity, Study};

/// The designs along a front whose error is measured.
const MEASURED: usize = 6;
/// The designs that one round hands to the next.
const HANDED_ON: usize = 40;
const MOST_ROUNDS: usize = 3;
/// A mesh error under this varies too little to be worth a first, short round.
const STEADY: f64 = 0.005;
/// Designs between those that were measured may have somewhat more error.
const HEADROOM: f64 = 1.1;

/// Feasible designs and their costs.
pub(crate) type Front = Vec<(Design, Vec<f64>)>;

/// What the searches of all candidates have turned up.
#[derive(Default)]
pub(super) struct Found {
    pub front: Front,
    pub closest: Vec<Design>,
}

impl Found {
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
    let is_guarded = study.holds_margins
        && own.fidelity(study.search.fidelity) != Fidelity::Formula
        && !own.inputs.varied.is_empty()
        && (starts.is_empty() || !tries_all);
    let guards = if is_guarded { evaluate::guards(study, &middle) } else { Vec::new() };
    let accuracy = own.spring.accuracy(&middle);
    let mut allowances: Vec<_> = guards.iter().map(|guard| guard.expected(accuracy)).collect();
    let mut is_pilot = !guards.is_empty() && !tries_all && accuracy.mesh > STEADY && full >= 4;
    let mut budget = if is_pilot { full / 4 } else { full };
    let (mut best, mut seeds) = (Found::default(), starts.clone());
    for _ in 0..MOST_ROUNDS {
        let round = searches.front(&problem().narrowed(&guards, &allowances), budget, &seeds)?;
        let is_empty = round.front.is_empty();
        best = Found { front: if is_empty { best.front } else { round.front }, ..round };
        if guards.is_empty() || searches.interrupted() || (is_empty && !is_pilot) {
            break;
        }
        let holding = measure_allowances(study, &best.spread(MEASURED), &mut allowances);
        budget = match holding {
            _ if is_pilot => full - budget,
            (_, 1..) if tries_all => full,
            (0, 1..) => (full / 4).max(1),
            _ => break,
        };
        seeds =
            if is_empty { best.closest.clone() } else { best.spread(HANDED_ON.min(budget / 4)) };
        is_pilot = false;
    }
    if best.front.is_empty() && !starts.is_empty() && !guards.is_empty() {
        best = searches.front(&problem(), full, &starts)?;
    }
    found.front.extend(best.front);
    found.closest.extend(best.closest);
    Ok(())
}

/// Sets each allowance to the most that these designs need. Counts those that hold, and those that do not.
fn measure_allowances(study: &Study, designs: &[Design], allowances: &mut [f64]) -> (usize, usize) {
    let measure = |design: &Design| {
        let mut row = evaluate::assess_as_shaped(study, design, study.search.fidelity).ok()?;
        Some((evaluate::verify(study, &mut row, false)?, row.verified))
    };
    let measured: Vec<_> = designs.par_iter().filter_map(measure).collect();
    for (place, allowance) in allowances.iter_mut().enumerate() {
        let most = measured.iter().map(|(needed, _)| needed[place]).reduce(f64::max);
        *allowance = most.map_or(*allowance, |most| HEADROOM * most);
    }
    let holding = measured.iter().filter(|(_, verified)| *verified).count();
    (holding, measured.len() - holding)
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
        Ok(Found { front: front.collect(), closest })
    }
}
