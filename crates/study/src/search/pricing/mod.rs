//! What each limit and bound costs the picked row, by a small search round it with that one eased.

mod excess;
mod relaxation;
#[cfg(test)]
mod tests;

use rayon::prelude::*;
use sprung_opt::Neighbourhood;

use super::checkpoint::Control;
use super::front::Found;
use super::outcome::{self, Outcome};
use super::price::{ActiveKind, Price, Prices, Relaxation};
use super::problem::{Aim, SearchProblem};

use crate::study::Study;
use excess::Judge;

/// Prices may take this share of a run's evaluations,
const SHARE: f64 = 0.07;
/// in which a row's own solves count as this many,
const IN_ROW: usize = 10;
/// or this many microseconds if that is more.
const LEAST_EFFORT: f64 = 30_000.0;
const MOST_EVALUATIONS: f64 = 2000.0;
/// A smaller gain is lost in the scatter of searches,
const LEAST_GAIN: f64 = 0.01;
/// which in a short one is this over the root of its evaluations.
const SCATTER: f64 = 0.5;
/// A gain is the limit's only if it is this many times what can be had with nothing eased.
const OVER_SLACK: f64 = 8.0;

/// The small searches with one thing eased, or none.
struct Trial<'a> {
    judge: &'a Judge<'a>,
    control: &'a Control<'a>,
    study: Study,
    around: Neighbourhood,
    /// By objective, once it is settled.
    gains: Vec<Option<f64>>,
}

impl Trial<'_> {
    /// Goes on with the objectives that are not settled, for about this many more evaluations.
    fn settle(&mut self, allowance: usize) {
        let Self { judge, control, study, around, gains } = self;
        let (count, most) = (around.at_start().len(), around.evaluations() + allowance);
        let evaluate = |x: &[f64]| {
            (!control.interrupted())
                .then(|| excesses(judge, study, x))?
                .filter(|own| own.len() == count)
        };
        for (objective, gain) in gains.iter_mut().enumerate().filter(|(_, gain)| gain.is_none()) {
            let least = around.least(&judge.places(objective), most, &evaluate);
            *gain = least.map(|least| excess::gain(least, judge.costs[objective]));
        }
    }
}

fn excesses(judge: &Judge, study: &Study, x: &[f64]) -> Option<Vec<f64>> {
    let candidate = judge.picked.design.candidate;
    judge.excesses(study, &study.candidates[candidate].inputs.design(candidate, x))
}

/// The prices at the picked row of an outcome that has rows. They are void if `control` interrupts.
pub(super) fn prices(study: &Study, outcome: &Outcome, found: &Found, control: &Control) -> Prices {
    let row = &outcome.rows[outcome.picked.unwrap_or(0)];
    let mut prices = Prices::default();
    if study.objectives.is_empty()
        || study.candidates[row.design.candidate].inputs.varied.is_empty()
    {
        return prices;
    }
    let steering = found.steering.iter().rfind(|own| own.0 == row.design.candidate);
    let judge = Judge::new(study, row, steering.map(|own| &own.1));
    let spent = outcome.evaluations + IN_ROW * outcome.rows.len();
    let mut pricer = judge.as_ref().and_then(|judge| Pricer::new(study, judge, spent, control));
    let is_exact = study.candidates[row.design.candidate]
        .inputs
        .combinations()
        .is_some_and(|all| all <= outcome.evaluations as u64);
    let least = if is_exact {
        LEAST_GAIN
    } else {
        LEAST_GAIN.max(SCATTER / (outcome.evaluations as f64).sqrt())
    };
    let active = outcome::active(study, std::slice::from_ref(row));
    let mut open = relaxation::all(study, row);
    // Where a variable has steps, a small easing may be too little to take one.
    for is_last in [false, true] {
        let gains = pricer.as_mut().map_or(vec![vec![None]; open.len()], |own| own.gains(&open));
        for (relaxation, gains) in std::mem::take(&mut open).into_iter().zip(gains) {
            let stated = gains.iter().enumerate().filter_map(|(objective, gain)| {
                Some((objective, (1e4 * gain.filter(|gain| *gain >= least)?).round() / 1e4))
            });
            let stated: Vec<_> = stated.collect();
            let further = relaxation.doubled(study, row.design.candidate).filter(|_| !is_last);
            match further {
                _ if !stated.is_empty() => prices.stated.push(Price { relaxation, gains: stated }),
                _ if !active.iter().any(|own| relaxation.is(own)) => {}
                _ if gains.contains(&None) => prices.unsettled.push(relaxation),
                Some(further) => open.push(further),
                None => prices.free.push(relaxation),
            }
        }
    }
    let greatest = |price: &Price| price.gains.iter().map(|own| own.1).fold(0.0, f64::max);
    prices.stated.sort_by(|a, b| greatest(b).total_cmp(&greatest(a)));
    prices
}

/// What is known with nothing eased, and the evaluations that are left.
struct Pricer<'a> {
    plain: Trial<'a>,
    start: Vec<f64>,
    left: usize,
}

impl<'a> Pricer<'a> {
    /// For a run that has `spent` so many evaluations. `None` if nothing can be settled.
    fn new(study: &Study, judge: &'a Judge, spent: usize, control: &'a Control) -> Option<Self> {
        let design = &judge.picked.design;
        let problem =
            SearchProblem::new(study, design.candidate, &study.constraints, Aim::Objectives(&[]));
        let budget = (SHARE * spent as f64)
            .max(LEAST_EFFORT / problem.effort())
            .min(MOST_EVALUATIONS) as usize;
        let start = problem.variables_of(design);
        if budget < 2 * (start.len() + 1) {
            return None;
        }
        let variables = &study.candidates[design.candidate].inputs.variables;
        let around = Neighbourhood::new(variables, &start, &|x| excesses(judge, study, x))?;
        let mut plain = Trial { judge, control, study: study.clone(), around, gains: Vec::new() };
        // One objective's steps may show more to try for another, which every trial would then repeat.
        for _ in 0..2 {
            plain.gains = vec![None; judge.costs.len()];
            plain.settle((budget / 2).saturating_sub(plain.around.evaluations()));
        }
        let left = budget.saturating_sub(plain.around.evaluations());
        plain.gains.iter().any(Option::is_some).then_some(Self { plain, start, left })
    }

    /// A trial that has settled what takes no evaluation. A limit that moves takes one to begin.
    fn begin(&self, relaxation: &Relaxation) -> Option<Trial<'a>> {
        let Trial { judge, control, study, around, gains } = &self.plain;
        let candidate = judge.picked.design.candidate;
        let study = relaxation.applied(study, candidate);
        let moved = match relaxation.kind {
            ActiveKind::Bound => None,
            _ => Some(
                excesses(judge, &study, &self.start)
                    .filter(|own| own.len() == around.at_start().len())?,
            ),
        };
        let around =
            around.relaxed(&study.candidates[candidate].inputs.variables, moved.as_deref());
        let mut trial = Trial { judge, control, study, around, gains: vec![None; gains.len()] };
        trial.settle(0);
        Some(trial)
    }

    /// For each relaxation and objective, the gain that is settled and is owed to that relaxation.
    fn gains(&mut self, all: &[Relaxation]) -> Vec<Vec<Option<f64>>> {
        let mut trials: Vec<_> = all.par_iter().map(|own| self.begin(own)).collect();
        let moved = all.iter().filter(|own| own.kind != ActiveKind::Bound).count();
        let budget = self.left.saturating_sub(moved);
        let used = |trials: &[Option<Trial>]| -> usize {
            trials.iter().flatten().map(|own| own.around.evaluations()).sum()
        };
        // Shares are dealt before the work, so that threads change nothing. What one leaves is dealt again.
        for _ in 0..3 {
            let left = budget.saturating_sub(used(&trials));
            let open: Vec<_> =
                trials.iter_mut().flatten().filter(|own| own.gains.contains(&None)).collect();
            let share = left / open.len().max(1);
            open.into_par_iter().filter(|_| share > 0).for_each(|own| own.settle(share));
        }
        self.left = budget.saturating_sub(used(&trials));
        let owed = |(gain, slack): (&Option<f64>, &Option<f64>)| match ((*gain)?, (*slack)?) {
            (gain, slack) if gain - slack < LEAST_GAIN => Some(0.0),
            (gain, slack) => (gain >= OVER_SLACK * slack).then_some(gain),
        };
        let of = |trial: Trial| trial.gains.iter().zip(&self.plain.gains).map(owed).collect();
        trials.into_iter().map(|trial| trial.map_or(vec![None], of)).collect()
    }
}
