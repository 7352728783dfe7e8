//! The search: from a study to its verified Pareto rows, or to the reason why there are none.

mod admitted;
mod checkpoint;
mod front;
mod infeasible;
mod outcome;
mod price;
mod pricing;
pub(crate) mod problem;
mod rows;
mod stretch;

pub(crate) use admitted::{admitted, effort};
pub use checkpoint::{Control, Progress};
pub use infeasible::Blocking;
pub use outcome::{Active, Outcome, Status};
pub use price::{ActiveKind, Price, Prices, Relaxation};
pub(crate) use rows::outcome;

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use sprung_input::parse::Problem;
use sprung_springs::design::{Quantity, Topic};
use sprung_springs::springs::Rejection;

use crate::error::Error;
use crate::evaluate;
use crate::study::Study;
use checkpoint::Searches;
use front::Found;

impl Study {
    /// Searches the study on the current rayon pool. The result does not depend on the pool's size.
    pub fn run(&self) -> Result<Outcome, Error> {
        self.run_with(Control::default())
    }

    /// As [`Study::run`], with progress, interruption and a checkpoint.
    pub fn run_with(&self, control: Control) -> Result<Outcome, Error> {
        need_objectives(self)?;
        self.beyond_data.clone().map_or(Ok(()), Err)?;
        if let Some(earlier) = checkpoint::earlier_study(self, &control) {
            let outcome = earlier.run_with(control)?;
            return Ok(Outcome {
                earlier_study: Some(Arc::new(AssertUnwindSafe(earlier))),
                ..outcome
            });
        }
        let skip_prices = control.skip_prices;
        let mut searches = Searches::open(self, control)?;
        let mut found = Found::default();
        for candidate in 0..self.candidates.len() {
            front::search_front(self, candidate, Vec::new(), &mut searches, &mut found)?;
        }
        let mut outcome = rows::outcome(self, &found.front, &mut found.measured);
        if outcome.rows.is_empty() && !searches.interrupted() {
            outcome = explain_or_recover(self, outcome, &mut found, &mut searches)?;
        }
        (outcome.evaluations, outcome.impossible) = (searches.evaluations(), searches.impossible());
        outcome.failures += searches.failures();
        if !skip_prices && !outcome.rows.is_empty() {
            let prices =
                searches.afterwards(|control| pricing::prices(self, &outcome, &found, control));
            outcome.prices = prices.unwrap_or_default();
        }
        match (searches.interrupted(), outcome.rows.is_empty()) {
            (true, true) => Err(Error::Interrupted),
            (true, false) => Ok(Outcome { status: Status::Interrupted, ..outcome }),
            (false, _) => Ok(outcome),
        }
    }
}

/// Says why an `outcome` has no rows. A search that is aimed at one requirement can hit a feasible
/// region that the first one missed, and then there are rows after all.
fn explain_or_recover(
    study: &Study,
    mut outcome: Outcome,
    found: &mut Found,
    searches: &mut Searches,
) -> Result<Outcome, Error> {
    if let Some(obstacle) = obstacle(study, found, searches)? {
        outcome.caution(Topic::NotExplained, obstacle);
        return Ok(outcome);
    }
    let mut explanation = infeasible::explain(study, &found.closest, searches)?;
    for starts in explanation.feasible.chunk_by(|a, b| a.candidate == b.candidate) {
        front::search_front(study, starts[0].candidate, starts.to_vec(), searches, found)?;
        outcome = rows::outcome(study, &found.front, &mut found.measured);
    }
    if outcome.rows.is_empty() && !explanation.feasible.is_empty() && !searches.interrupted() {
        // The drawn part can do the job. Only full solves tell whether a delivered one can.
        let nearest = explanation.feasible.iter().chain(&found.closest);
        let rows = infeasible::solve_nearest(study, nearest, found.measured.split_off(0));
        found.front = rows
            .iter()
            .filter_map(|row| Some((row.design.clone(), infeasible::costs(study, row)?)))
            .collect();
        outcome = rows::outcome(study, &found.front, &mut rows.clone());
        explanation = infeasible::as_delivered(study, rows);
    }
    if outcome.rows.is_empty() {
        (outcome.blocking, outcome.closest) = (explanation.blocking, explanation.closest);
        if outcome.blocking.iter().any(|entry| entry.quantity == Quantity::Life.name()) {
            outcome.caution(Topic::LifeCapped, "`life` is capped at the top of its fatigue data; give the material its own `fatigue` lines to require more.");
        }
    }
    Ok(outcome)
}

pub(crate) fn need_objectives(study: &Study) -> Result<(), Error> {
    if study.objectives.is_empty() && study.design().is_err() {
        let problem = Problem::new(&study.file, "a search needs something to minimise or maximise")
            .key("minimise");
        return Err(problem
            .suggest("add one to four objectives, such as `minimise: [mass, stress]`")
            .into());
    }
    Ok(())
}

/// Why no design could be evaluated, if none could. Springs that exist but cannot reach their
/// working points make a study infeasible; springs that cannot exist make it bad input.
fn obstacle(study: &Study, found: &Found, searches: &Searches) -> Result<Option<String>, Error> {
    if !found.closest.is_empty() || !found.front.is_empty() {
        return Ok(None);
    }
    let inputs = &study.candidates[0].inputs;
    let design = inputs.middle(0);
    let rejection =
        evaluate::judge(study, &design, study.model(0, study.search.fidelity), &study.requirements)
            .err();
    if let Some(rejection @ (Rejection::Misplaced { .. } | Rejection::Scattered(_))) = &rejection
        && !inputs.varied.is_empty()
    {
        let reason = evaluate::reason(study, &design, rejection);
        return Ok(Some(format!(
            "No design reaches its working points, so the requirements were never tried. In the middle of the ranges, {reason}."
        )));
    }
    match rejection.map(|rejection| evaluate::blame(study, &design, &rejection)) {
        Some(Error::Input(error)) if searches.failures() == 0 && inputs.varied.is_empty() => {
            Err(error.into())
        }
        Some(Error::Input(error)) if searches.failures() == 0 => {
            let mut problem = error.problems()[0].clone();
            problem.cause = format!(
                "{} (in the middle of the ranges; none of the {} designs tried is possible)",
                problem.cause,
                searches.evaluations()
            );
            Err(problem.into())
        }
        Some(error @ Error::Solve(_)) => Err(error),
        _ => {
            let required = study.requirements.iter().map(|requirement| &requirement.measure);
            let mut asked = required.chain(study.objectives.iter().map(|goal| &goal.measure));
            let cause = asked.find_map(|asked| study.candidates[0].spring.unresolved(&asked.name));
            Err(Error::Solve(format!(
                "{}: none of the {} designs tried could be evaluated{}",
                study.file,
                searches.evaluations(),
                cause.map(|cause| format!(": {cause}")).unwrap_or_default()
            )))
        }
    }
}
