//! The search: from a study to its verified Pareto rows, or to the reason why there are none.

mod checkpoint;
mod front;
mod infeasible;
mod outcome;
pub(crate) mod problem;
mod rows;

pub use checkpoint::{Control, Progress};
pub use infeasible::Blocking;
pub use outcome::{Active, Outcome, Status};

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use crate::design::Topic;
use crate::error::Error;
use crate::parse::Problem;
use crate::search::problem::SearchProblem;
use crate::springs::Rejection;
use crate::study::Study;
use checkpoint::Searches;
use front::Found;

/// A default search spends about this many microseconds of processor time.
const DEFAULT_EFFORT: f64 = 15e6;
const DEFAULT_EVALUATIONS: std::ops::RangeInclusive<usize> = 40..=25_000;

impl Study {
    /// Searches the study on the current rayon pool. The result does not depend on the pool's size.
    pub fn run(&self) -> Result<Outcome, Error> {
        self.run_with(Control::default())
    }

    /// As [`Study::run`], with progress, interruption and a checkpoint.
    pub fn run_with(&self, control: Control) -> Result<Outcome, Error> {
        self.need_objectives()?;
        if let Some(earlier) = checkpoint::earlier_study(self, &control) {
            let outcome = earlier.run_with(control)?;
            return Ok(Outcome {
                earlier_study: Some(Arc::new(AssertUnwindSafe(earlier))),
                ..outcome
            });
        }
        let mut searches = Searches::open(self, control)?;
        let mut found = Found::default();
        for candidate in 0..self.candidates.len() {
            self.search_front(candidate, Vec::new(), &mut searches, &mut found)?;
        }
        let mut outcome = self.outcome(&found.front);
        if outcome.rows.is_empty() && !searches.interrupted() {
            let obstacle = self.obstacle(&found, &searches)?;
            let explanation = match obstacle {
                Some(_) => Default::default(),
                None => self.explain(&found.closest, &mut searches)?,
            };
            // A search aimed at one requirement can hit a feasible region that the first one missed.
            for candidate in 0..self.candidates.len() {
                let starts: Vec<_> = explanation
                    .feasible
                    .iter()
                    .filter(|design| design.candidate == candidate)
                    .cloned()
                    .collect();
                if !starts.is_empty() {
                    self.search_front(candidate, starts, &mut searches, &mut found)?;
                }
            }
            if !explanation.feasible.is_empty() {
                outcome = self.outcome(&found.front);
            }
            if outcome.rows.is_empty() {
                (outcome.blocking, outcome.closest) = (explanation.blocking, explanation.closest);
                obstacle.into_iter().for_each(|text| outcome.caution(Topic::NotExplained, text));
                if outcome.blocking.iter().any(|entry| entry.quantity == "life") {
                    outcome.caution(Topic::LifeCapped, "`life` is capped at the top of its fatigue data; give the material its own `fatigue` lines to require more.");
                }
            }
        }
        (outcome.evaluations, outcome.impossible) = (searches.evaluations(), searches.impossible());
        outcome.failures += searches.failures();
        if searches.interrupted() {
            if outcome.rows.is_empty() {
                return Err(Error::Interrupted);
            }
            outcome.status = Status::Interrupted;
        }
        Ok(outcome)
    }

    pub(crate) fn need_objectives(&self) -> Result<(), Error> {
        if self.objectives.is_empty() && self.design().is_err() {
            let problem =
                Problem::new(&self.file, "a search needs something to minimise or maximise")
                    .key("minimise");
            return Err(problem
                .suggest("add one to four objectives, such as `minimise: [mass, stress]`")
                .into());
        }
        Ok(())
    }

    /// Why no design could be evaluated, if none could. Springs that exist but cannot reach their
    /// working points make a study infeasible; springs that cannot exist make it bad input.
    fn obstacle(&self, found: &Found, searches: &Searches) -> Result<Option<String>, Error> {
        if !found.closest.is_empty() || !found.front.is_empty() {
            return Ok(None);
        }
        let inputs = &self.candidates[0].inputs;
        let design = inputs.middle(0);
        let rejection =
            self.judge(&design, self.model(0, self.search.fidelity), &self.requirements).err();
        if let Some(rejection @ (Rejection::Misplaced { .. } | Rejection::Scattered(_))) =
            &rejection
            && !inputs.varied.is_empty()
        {
            let reason = self.reason(&design, rejection);
            return Ok(Some(format!(
                "No design reaches its working points, so the requirements were never tried. In the middle of the ranges, {reason}."
            )));
        }
        match rejection.map(|rejection| self.blame(&design, &rejection)) {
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
                let required = self.requirements.iter().map(|requirement| &requirement.measure);
                let mut asked = required.chain(self.objectives.iter().map(|goal| &goal.measure));
                let cause =
                    asked.find_map(|asked| self.candidates[0].spring.unresolved(&asked.name));
                Err(Error::Solve(format!(
                    "{}: none of the {} designs tried could be evaluated{}",
                    self.file,
                    searches.evaluations(),
                    cause.map(|cause| format!(": {cause}")).unwrap_or_default()
                )))
            }
        }
    }

    /// The evaluations that one candidate's search may use.
    fn budget(&self, problem: &SearchProblem, candidate: usize) -> usize {
        let count = self.candidates.len();
        if let Some(total) = self.search.evaluations {
            return (total / count + usize::from(candidate < total % count)).max(1);
        }
        let affordable = (DEFAULT_EFFORT / problem.effort()) as usize;
        match problem.combinations() {
            // Trying everything is worth a longer wait, since the answer is then exact.
            Some(all) if all <= 2 * affordable.min(500_000) as u64 => all as usize,
            _ => affordable.clamp(*DEFAULT_EVALUATIONS.start(), *DEFAULT_EVALUATIONS.end()),
        }
    }
}
