//! The state of a search, and its step.

use serde::{Deserialize, Serialize};

use crate::archive::Archive;
use crate::axis::Kind;
use crate::descent::descend;
use crate::evaluate::evaluate;
use crate::local_slopes::{Guide, LocalSlopes};
use crate::next_batch::{Misses, NextBatch};
use crate::plan::Plan;
use crate::polish::polish;
use crate::population::Population;
use crate::random::Random;
use crate::seen::Seen;
use crate::space::Space;
use crate::table::{Outcome, Table};
use crate::variation::Variation;
use crate::violation::ViolationScales;
use crate::{Error, Problem, Settings, Solution};

/// Steps without gain after which a search for one objective starts again.
const PATIENCE: u32 = 20;

/// Runs a whole search.
pub fn minimise(problem: &(impl Problem + ?Sized), settings: Settings) -> Result<Search, Error> {
    let mut search = Search::new(problem, settings)?;
    while search.step(problem) {}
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
    slopes: LocalSlopes,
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
            slopes: LocalSlopes::new(space.shape),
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
            && self.slopes.fits(space.shape)
            && self.scales.sizes.len() == space.bands.len()
            && self.population.leaders <= self.population.members.len()
            && self.failures.saturating_add(self.impossible) <= self.evaluations
            && self.evaluations <= self.settings.evaluations;
        if sound { Ok(space) } else { Err(Error::State) }
    }

    /// Evaluates one batch on the current rayon pool. Returns whether there is more to do.
    pub fn step(&mut self, problem: &(impl Problem + ?Sized)) -> bool {
        let Ok(space) = self.space(problem) else { return false };
        let size = space.size().and_then(|size| usize::try_from(size).ok());
        let listed = size.filter(|&size| size <= self.settings.evaluations);
        let budget = listed.unwrap_or(self.settings.evaluations);
        if self.exhausted || self.evaluations >= budget {
            return false;
        }
        let (left, has_front) = (budget - self.evaluations, self.population.leaders > 0);
        let plan = Plan::new(&self.settings, &space, self.evaluations, left, has_front);

        self.steps = self.steps.wrapping_add(1);
        if listed.is_some() {
            let batch = self.enumerate(problem, &space, &plan);
            self.absorb(&space, &batch, plan.population, usize::MAX);
        } else {
            let batch = if self.descent_is_due(&plan) {
                self.descend(problem, &space, &plan)
            } else if !plan.descends && self.polish_is_due(&space) {
                self.polish(problem, &space, &plan)
            } else {
                self.evolve(problem, &space, &plan)
            };
            self.absorb(&space, &batch, plan.population, plan.archive);
            self.slopes.remember(&space, &batch, &plan);
            self.restart_if_stuck();
        }
        !self.exhausted && self.evaluations < budget
    }

    /// The next designs of a space that is small enough to try whole.
    fn enumerate(&self, problem: &(impl Problem + ?Sized), space: &Space, plan: &Plan) -> Table {
        let count = plan.left.min(if plan.costly { 64 } else { 1024 });
        let mut batch = Table::with_capacity(space.shape, count);
        let mut x = vec![0.0; space.axes.len()];
        for number in self.evaluations..self.evaluations + count {
            space.design(number as u64, &mut x);
            batch.propose(&x);
        }
        evaluate(problem, space, &mut batch, plan.costly);
        batch
    }

    /// One generation: starting points, repairs of the last generation, and children or else a first sample.
    fn evolve(&mut self, problem: &(impl Problem + ?Sized), space: &Space, plan: &Plan) -> Table {
        let random = &mut Random::new(self.settings.seed, self.steps);
        if self.evaluations == 0 {
            self.seen.reserve(plan.left);
        }
        // A fit takes time as the square of the number of variables, so it is done that much less often.
        if !plan.costly
            && plan.steered > 0
            && self.steps.is_multiple_of(1 + space.axes.len().pow(2) as u64 / 100)
        {
            let anchors = if self.steps.is_multiple_of(4) && !self.misses.designs.is_empty() {
                &self.misses.designs
            } else {
                &self.population.members
            };
            let anchor = anchors.rows().nth(random.below(anchors.len()));
            if let Some(anchor) = anchor.filter(|row| row.outcome().has_values()) {
                self.slopes.chart(space, &self.scales, anchor);
            }
        }
        let guide =
            Guide { space, scales: &self.scales, slopes: &self.slopes, costly: plan.costly };
        let mut batch = NextBatch::new(guide, &self.population, &mut self.seen, plan, random);
        batch.start_from(&mut self.starts);
        if self.population.members.is_empty() {
            batch.sample();
        } else {
            batch.repair(&self.misses);
        }
        batch.breed();
        let (mut batch, tries) = batch.finish();
        self.exhausted = batch.is_empty();
        evaluate(problem, space, &mut batch, plan.costly);
        self.misses = Misses::among(&batch, &tries);
        batch
    }

    fn descent_is_due(&self, plan: &Plan) -> bool {
        self.descended < plan.descents_due
            && !self.archive.designs.is_empty()
            && !self.slopes.history.is_empty()
            && self.starts.is_empty()
    }

    fn descend(&mut self, problem: &(impl Problem + ?Sized), space: &Space, plan: &Plan) -> Table {
        let random = &mut Random::new(self.settings.seed, self.steps);
        let front = self.archive.designs.pick(&self.archive.front());
        let guide =
            Guide { space, scales: &self.scales, slopes: &self.slopes, costly: plan.costly };
        let variation = Variation::new(space, &self.population);
        let batch = descend(problem, guide, (&front, &variation), &mut self.seen, plan, random);
        // Descents that find nothing to try must still give up their turn.
        self.descended = self.descended.saturating_add(batch.len().max(plan.abreast));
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

    fn polish(&mut self, problem: &(impl Problem + ?Sized), space: &Space, plan: &Plan) -> Table {
        let random = &mut Random::new(self.settings.seed, self.steps);
        let guide =
            Guide { space, scales: &self.scales, slopes: &self.slopes, costly: plan.costly };
        let batch = polish(problem, guide, &self.population, &self.seen, plan.left, random);
        for row in batch.rows() {
            self.seen.insert(row.x());
        }
        // A polish that finds nothing new to try must still give up its turn.
        self.polished = self.polished.saturating_add(batch.len().max(plan.batch / 4 + 1));
        batch
    }

    /// Counts the results, and offers them to the population and the archive.
    fn absorb(&mut self, space: &Space, batch: &Table, population: usize, archive: usize) {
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
        self.population.cull(space.bands, &self.scales, population);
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
