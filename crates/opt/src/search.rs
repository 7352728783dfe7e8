//! The state of a search, and its step.

use serde::{Deserialize, Serialize};

use crate::breed::{Breeder, Dice, latin_hypercube};
use crate::evaluate::evaluate;
use crate::seen::Seen;
use crate::select::{Archive, Population, Rulers};
use crate::space::Space;
use crate::table::{Outcome, Table};
use crate::{Error, Problem, Settings, Solution};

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
    finished: bool,
    seen: Seen,
    starts: Table,
    rulers: Rulers,
    population: Population,
    archive: Archive,
}

impl Search {
    /// Checks the problem and prepares a search. Nothing is evaluated yet.
    pub fn new(problem: &(impl Problem + ?Sized), settings: Settings) -> Result<Self, Error> {
        let space = Space::new(problem)?;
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
            finished: false,
            seen: Seen::default(),
            starts: empty.clone(),
            rulers: Rulers::new(space.bands.len()),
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
        let space = Space::new(problem)?;
        let tables = [&self.starts, &self.population.members, &self.archive.designs];
        let sound = self.signature == space.signature()
            && tables.iter().all(|table| table.shape == space.shape)
            && self.rulers.sizes.len() == space.bands.len()
            && self.population.leaders <= self.population.members.len()
            && self.failures.saturating_add(self.impossible) <= self.evaluations
            && self.evaluations <= self.settings.evaluations;
        if sound { Ok(space) } else { Err(Error::State) }
    }

    /// Evaluates one batch on the current rayon pool. Returns whether there is more to do.
    pub fn step(&mut self, problem: &(impl Problem + ?Sized)) -> bool {
        let Ok(space) = self.space(problem) else { return false };
        if self.finished {
            return false;
        }
        let size = space.size().filter(|&size| size <= self.settings.evaluations as u64);
        let count = (if self.settings.costly { 24 } else { 100 })
            .min(self.settings.evaluations - self.evaluations);
        let mut batch = Table::with_capacity(space.shape, count);
        let mut x = vec![0.0; space.axes.len()];
        let mut dice = Dice::new(self.settings.seed, self.steps);
        if let Some(size) = size {
            for number in (self.evaluations as u64..size).take(count) {
                space.design(number, &mut x);
                batch.propose(&x);
            }
        } else if self.population.members.is_empty() {
            self.seen.reserve(self.settings.evaluations);
            let sample = latin_hypercube(&space, count, &mut dice);
            for start in self.starts.rows().map(|row| row.x()).chain(sample.chunks(x.len())) {
                x.copy_from_slice(start);
                space.snap(&mut x);
                if batch.len() < self.settings.evaluations - self.evaluations
                    && self.seen.insert(&x)
                {
                    batch.propose(&x);
                }
            }
        } else {
            let breeder = Breeder::new(&space, &self.population);
            for attempt in 0..20 * count {
                let parent = breeder.parent(&mut dice);
                x.copy_from_slice(breeder.member(parent).x());
                match dice.below(10) {
                    _ if attempt > 10 * count => breeder.scatter(&mut x, &mut dice),
                    0..4 => breeder.cross(&mut x, &mut dice),
                    4 => breeder.mutate(&mut x, &mut dice),
                    _ => breeder.differ(&mut x, parent, &mut dice),
                }
                space.snap(&mut x);
                if batch.len() < count && self.seen.insert(&x) {
                    batch.propose(&x);
                }
                if batch.len() == count {
                    break;
                }
            }
        }
        evaluate(problem, &space, &mut batch, self.settings.costly);
        self.rulers.learn(space.bands, &batch);
        for row in batch.rows() {
            self.evaluations += 1;
            match row.outcome() {
                Outcome::Feasible => self.archive.designs.push(row),
                Outcome::Infeasible => {}
                Outcome::Impossible(_) => self.impossible += 1,
                Outcome::Failed => self.failures += 1,
            }
            self.population.members.push(row);
        }
        self.population.cull(space.bands, &self.rulers, 100);
        self.archive.tidy(if size.is_some() { usize::MAX } else { 1000 });
        self.steps = self.steps.wrapping_add(1);
        self.finished = batch.is_empty()
            || self.evaluations as u64 >= size.unwrap_or(self.settings.evaluations as u64);
        !self.finished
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
    /// An enumeration keeps them all. A search thins a front of more than a thousand or so evenly as it goes.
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
