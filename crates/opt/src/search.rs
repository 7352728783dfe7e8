//! The state of a search, and the driver that advances it.

use serde::{Deserialize, Serialize};

use crate::axis::Kind;
use crate::evaluate::evaluate;
use crate::evolution::offspring::{Misses, Offspring};
use crate::evolution::population::Population;
use crate::evolution::variation::Variation;
use crate::pareto::archive::Archive;
use crate::plan::Plan;
use crate::polish::polish;
use crate::problem::{Error, Problem, Settings, Solution, Stop};
use crate::random::Random;
use crate::seen::Seen;
use crate::slp::descent::descend;
use crate::space::Space;
use crate::surrogate::jacobians::Jacobians;
use crate::table::{Outcome, Table};
use crate::violation::ViolationScales;

/// Steps without gain after which a search for one objective starts again.
const PATIENCE: u32 = 20;

/// Runs a whole search.
pub fn minimise(problem: &(impl Problem + ?Sized), settings: Settings) -> Result<Search, Error> {
    let mut search = Search::new(problem, settings)?;
    while search.advance(problem)?.is_none() {}
    Ok(search)
}

/// The whole state of a search. Saved between any two steps and restored, it continues to the identical result.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Search {
    settings: Settings,
    signature: u64,
    steps: u64,
    evaluations: usize,
    failures: usize,
    impossible: usize,
    polished: usize,
    #[serde(default)]
    descended: usize,
    /// Steps since the first objective last improved.
    stalled: u32,
    /// Whether a step could find no design that had not been tried.
    exhausted: bool,
    seen: Seen,
    starts: Table,
    misses: Misses,
    // Checkpoints know these two by other names.
    #[serde(rename = "rulers")]
    scales: ViolationScales,
    #[serde(rename = "atlas")]
    jacobians: Jacobians,
    population: Population,
    archive: Archive,
}

impl Search {
    /// Checks the problem and prepares a search. Nothing is evaluated yet.
    pub fn new(problem: &(impl Problem + ?Sized), settings: Settings) -> Result<Self, Error> {
        let space = Space::new(problem, &settings)?;
        if settings.evaluations == 0 {
            return Err(Error::NoEvaluations);
        }
        let empty = Table::new(space.shape);
        Ok(Self {
            settings,
            signature: space.signature(),
            steps: 0,
            evaluations: 0,
            failures: 0,
            impossible: 0,
            polished: 0,
            descended: 0,
            stalled: 0,
            exhausted: false,
            seen: Seen::default(),
            starts: empty.clone(),
            misses: Misses::among(&empty, &[]),
            jacobians: Jacobians::new(space.shape),
            scales: ViolationScales::new(space.bands.len()),
            population: Population { members: empty.clone(), leaders: 0 },
            archive: Archive { designs: empty, settled: 0 },
        })
    }

    /// Queues designs to be evaluated next, each moved to the nearest allowed values. One of the wrong length, or
    /// with a number that is not finite, is ignored. An enumeration needs none and ignores all.
    pub fn seed_with(&mut self, designs: &[Vec<f64>]) {
        for x in designs {
            if x.len() == self.starts.shape.variables && x.iter().all(|value| value.is_finite()) {
                self.starts.propose(x);
            }
        }
    }

    /// Whether a restored search can continue on this problem. If not, [`step`](Self::step) does nothing.
    pub fn check(&self, problem: &(impl Problem + ?Sized)) -> Result<(), Error> {
        self.space(problem).map(drop)
    }

    fn space<'a>(&self, problem: &'a (impl Problem + ?Sized)) -> Result<Space<'a>, Error> {
        let space = Space::new(problem, &self.settings)?;
        let tables =
            [&self.starts, &self.misses.designs, &self.population.members, &self.archive.designs];
        let sound = self.signature == space.signature()
            && tables.iter().all(|table| table.shape == space.shape)
            && self.jacobians.fits(space.shape)
            && self.scales.sizes.len() == space.bands.len()
            && self.population.leaders <= self.population.members.len()
            && self.failures.saturating_add(self.impossible) <= self.evaluations
            && self.evaluations <= self.settings.evaluations;
        if sound { Ok(space) } else { Err(Error::State) }
    }

    /// Evaluates one batch on the current rayon pool. Returns whether there is more to do.
    pub fn step(&mut self, problem: &(impl Problem + ?Sized)) -> bool {
        self.advance(problem) == Ok(None)
    }

    /// As [`step`](Self::step), but says why there is no more to do, or gives the error of [`check`](Self::check).
    pub fn advance(&mut self, problem: &(impl Problem + ?Sized)) -> Result<Option<Stop>, Error> {
        let space = &self.space(problem)?;
        let size = space.size().and_then(|size| usize::try_from(size).ok());
        let (budget, end) = match size.filter(|&size| size <= self.settings.evaluations) {
            Some(size) => (size, Stop::Enumerated),
            None => (self.settings.evaluations, Stop::BudgetSpent),
        };
        if !self.exhausted && self.evaluations < budget {
            let (left, has_front) = (budget - self.evaluations, self.population.leaders > 0);
            let plan = &Plan::new(&self.settings, space, self.evaluations, left, has_front);
            self.steps = self.steps.wrapping_add(1);
            match end {
                Stop::Enumerated => self.enumerate(problem, space, plan),
                _ => self.iterate(problem, space, plan),
            }
        }
        Ok(if self.exhausted {
            Some(Stop::Exhausted)
        } else {
            (self.evaluations >= budget).then_some(end)
        })
    }

    /// The algorithm: a local method when it is owed evaluations, or else a generation; then selection.
    fn iterate(&mut self, problem: &(impl Problem + ?Sized), space: &Space, plan: &Plan) {
        let random = &mut Random::new(self.settings.seed, self.steps);
        let batch = if self.descent_is_due(plan) {
            self.descend(problem, space, plan, random)
        } else if !plan.descends && self.polish_is_due(space) {
            self.polish(problem, space, plan, random)
        } else {
            self.refresh_jacobians(space, plan, random);
            let (mut batch, tries) = self.offspring(space, plan, random);
            evaluate(problem, space, &mut batch, plan.costly);
            self.misses = Misses::among(&batch, &tries);
            self.exhausted = batch.is_empty();
            batch
        };
        self.select(space, &batch, plan.population, plan.archive);
        self.jacobians.remember(space, &batch, plan);
        self.restart_if_stuck();
    }

    /// Evaluates the next designs of a space that is small enough to try whole, and keeps all of its front.
    fn enumerate(&mut self, problem: &(impl Problem + ?Sized), space: &Space, plan: &Plan) {
        let count = plan.left.min(if plan.costly { 64 } else { 1024 });
        let mut batch = Table::with_capacity(space.shape, count);
        let mut x = vec![0.0; space.axes.len()];
        for number in self.evaluations..self.evaluations + count {
            space.design(number as u64, &mut x);
            batch.propose(&x);
        }
        evaluate(problem, space, &mut batch, plan.costly);
        self.select(space, &batch, plan.population, usize::MAX);
    }

    /// Fits one Jacobian for a cheap search to share: at a member, or every fourth step at a miss.
    fn refresh_jacobians(&mut self, space: &Space, plan: &Plan, random: &mut Random) {
        // A fit takes time as the square of the number of variables, so it is done that much less often.
        if !plan.costly && self.steps.is_multiple_of(1 + space.axes.len().pow(2) as u64 / 100) {
            let anchors = if self.steps.is_multiple_of(4) && !self.misses.designs.is_empty() {
                &self.misses.designs
            } else {
                &self.population.members
            };
            let anchor = anchors.rows().nth(random.below(anchors.len()));
            if let Some(anchor) = anchor.filter(|row| row.outcome().has_values()) {
                self.jacobians.cache_at(space, &self.scales, anchor);
            }
        }
    }

    /// Starting points, repairs of the last generation, and children or else a first sample.
    fn offspring(&mut self, space: &Space, plan: &Plan, random: &mut Random) -> (Table, Vec<u8>) {
        if self.evaluations == 0 {
            self.seen.reserve(plan.left);
        }
        let surrogate = self.jacobians.surrogate(space, &self.scales, plan);
        let mut batch = Offspring::new(surrogate, &self.population, &mut self.seen, plan, random);
        batch.start_from(&mut self.starts);
        if self.population.members.is_empty() {
            batch.sample();
        } else {
            batch.repair(&self.misses);
        }
        batch.breed();
        batch.finish()
    }

    fn descent_is_due(&self, plan: &Plan) -> bool {
        self.descended < plan.descents_due
            && !self.archive.designs.is_empty()
            && !self.jacobians.history.is_empty()
            && self.starts.is_empty()
    }

    fn descend(
        &mut self,
        problem: &(impl Problem + ?Sized),
        space: &Space,
        plan: &Plan,
        random: &mut Random,
    ) -> Table {
        let front = self.archive.designs.pick(&self.archive.front());
        let surrogate = self.jacobians.surrogate(space, &self.scales, plan);
        let variation = Variation::new(space, &self.population);
        let batch = descend(problem, surrogate, &front, &variation, &mut self.seen, plan, random);
        // Counted even if they found nothing to try, or they would be due for ever.
        self.descended = self.descended.saturating_add(batch.len().max(plan.parallel_descents));
        batch
    }

    /// Polishing starts once the front has taken shape, and then gets a fixed share of the evaluations.
    fn polish_is_due(&self, space: &Space) -> bool {
        let (start, one_in) = if space.shape.objectives == 1 {
            (self.settings.evaluations / 8, 4)
        } else {
            (self.settings.evaluations / 2, 16)
        };
        self.polished < self.evaluations.saturating_sub(start) / one_in
            && self.population.leaders > 0
            && self.starts.is_empty()
            && space.axes.iter().any(|axis| axis.kind == Kind::Fine)
    }

    fn polish(
        &mut self,
        problem: &(impl Problem + ?Sized),
        space: &Space,
        plan: &Plan,
        random: &mut Random,
    ) -> Table {
        let surrogate = self.jacobians.surrogate(space, &self.scales, plan);
        let batch = polish(problem, surrogate, &self.population, &self.seen, plan.left, random);
        for row in batch.rows() {
            self.seen.insert(row.x());
        }
        // As for descents, an empty run is counted too.
        self.polished = self.polished.saturating_add(batch.len().max(plan.batch / 4 + 1));
        batch
    }

    /// Counts the results, and offers them to the population and the archive.
    fn select(&mut self, space: &Space, batch: &Table, population: usize, archive: usize) {
        self.evaluations += batch.len();
        self.scales.learn(space.bands, batch);
        for row in batch.rows() {
            match row.outcome() {
                Outcome::Impossible(_) => self.impossible += 1,
                Outcome::Failed => self.failures += 1,
                Outcome::Feasible | Outcome::Infeasible => {}
            }
        }
        self.archive.offer(batch, archive);
        let best =
            |population: &Population| population.leading().next().map(|row| row.objectives()[0]);
        let before = best(&self.population);
        self.population.members.cells.extend_from_slice(&batch.cells);
        self.population.select(space.bands, &self.scales, population);
        let stalled = before
            .zip(best(&self.population))
            .is_some_and(|(old, new)| old - new <= 1e-12 * old.abs());
        self.stalled = if stalled { self.stalled.saturating_add(1) } else { 0 };
    }

    /// With one objective the population gathers at one optimum. The archive has it, so the rest of the budget
    /// is better spent looking for another.
    fn restart_if_stuck(&mut self) {
        if self.starts.shape.objectives == 1 && self.stalled >= PATIENCE {
            self.population = Population { members: Table::new(self.starts.shape), leaders: 0 };
            self.stalled = 0;
        }
    }

    #[doc(hidden)]
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// How many designs have been evaluated, failed and impossible ones included.
    pub fn evaluations(&self) -> usize {
        self.evaluations
    }

    /// How many evaluations failed.
    pub fn failures(&self) -> usize {
        self.failures
    }

    /// How many designs were impossible.
    pub fn impossible(&self) -> usize {
        self.impossible
    }

    /// The feasible non-dominated designs found, by rising first objective.
    ///
    /// An enumeration keeps them all. A search thins a front evenly once it passes 1,000 designs or ten times
    /// [`Settings::rows`], whichever is more, or 100,000 if evaluations are costly.
    pub fn front(&self) -> Vec<Solution> {
        self.archive
            .front()
            .into_iter()
            .map(|index| self.archive.designs.row(index).solution())
            .collect()
    }

    /// The evaluated designs that miss the bands least, nearest first. Feasible ones, if any, come before them.
    pub fn closest(&self) -> Vec<Solution> {
        self.population
            .members
            .rows()
            .filter(|row| row.outcome().has_values())
            .map(|row| row.solution())
            .collect()
    }
}
