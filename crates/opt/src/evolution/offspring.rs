//! Fills one generation with designs that have not been tried.

use serde::{Deserialize, Serialize};

use super::population::Population;
use super::variation::{Operator, Variation, latin_hypercube};
use crate::axis::Kind;
use crate::numeric::Point;
use crate::pareto::epsilon_indicator::EpsilonIndicator;
use crate::plan::Plan;
use crate::random::Random;
use crate::seen::Seen;
use crate::space::Space;
use crate::surrogate::jacobians::Surrogate;
use crate::surrogate::repair::Repair;
use crate::table::{Outcome, Table};

/// How many times in a row a design that misses the bands is repaired.
const REPAIRS: u8 = 4;

/// The designs of the last generation that missed the bands.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Misses {
    pub designs: Table,
    /// How many repairs led to each.
    tries: Vec<u8>,
}

impl Misses {
    pub fn among(batch: &Table, tries: &[u8]) -> Self {
        let missed = |&index: &usize| {
            tries[index] < REPAIRS && batch.row(index).outcome() == Outcome::Infeasible
        };
        let indices: Vec<usize> = (0..tries.len()).filter(missed).collect();
        Self {
            designs: batch.pick(&indices),
            tries: indices.iter().map(|&index| tries[index]).collect(),
        }
    }
}

/// A batch being filled with designs not tried before.
pub(crate) struct Offspring<'a> {
    space: &'a Space<'a>,
    plan: &'a Plan,
    seen: &'a mut Seen,
    random: &'a mut Random,
    variation: Variation<'a>,
    repair: Repair<'a>,
    indicator: EpsilonIndicator,
    /// The trial design.
    x: Vec<f64>,
    batch: Table,
    tries: Vec<u8>,
    /// How many of the batch are known to be new.
    unique: usize,
}

impl<'a> Offspring<'a> {
    pub fn new(
        surrogate: Surrogate<'a>,
        population: &'a Population,
        seen: &'a mut Seen,
        plan: &'a Plan,
        random: &'a mut Random,
    ) -> Self {
        let space = surrogate.space;
        Self {
            space,
            plan,
            seen,
            random,
            variation: Variation::new(space, population),
            repair: Repair::new(surrogate),
            indicator: population.indicator(),
            x: vec![0.0; space.axes.len()],
            batch: Table::with_capacity(space.shape, plan.batch),
            tries: Vec::with_capacity(plan.batch),
            unique: 0,
        }
    }

    /// The designs, and how many repairs led to each.
    pub fn finish(mut self) -> (Table, Vec<u8>) {
        self.drop_repeats();
        (self.batch, self.tries)
    }

    /// Adds the trial design, which may yet prove to be a repeat.
    fn offer(&mut self, tries: u8) {
        self.batch.propose(&self.x);
        self.tries.push(tries);
    }

    /// Drops the latest offers if they are not new or the budget is spent. Looking many up in a row lets their
    /// cache misses overlap, which in a long search are most of the time.
    fn drop_repeats(&mut self) {
        let width = self.space.shape.width();
        for index in self.unique..self.tries.len() {
            if self.unique < self.plan.left && self.seen.insert(self.batch.row(index).x()) {
                self.batch
                    .cells
                    .copy_within(index * width..index * width + self.x.len(), self.unique * width);
                self.tries[self.unique] = self.tries[index];
                self.unique += 1;
            }
        }
        self.batch.cells.truncate(self.unique * width);
        self.tries.truncate(self.unique);
    }

    fn offer_nearest(&mut self, x: &[f64]) {
        self.x.copy_from_slice(x);
        self.space.snap(&mut self.x);
        self.offer(0);
    }

    /// Takes all of the caller's starting points.
    pub fn start_from(&mut self, starts: &mut Table) {
        starts.rows().for_each(|row| self.offer_nearest(row.x()));
        starts.cells.clear();
    }

    /// Adds an even sample of the whole space.
    pub fn sample(&mut self) {
        latin_hypercube(self.space, self.plan.sample, self.random)
            .chunks(self.x.len())
            .for_each(|x| self.offer_nearest(x));
    }

    /// Takes a Newton step toward the bands from each miss that would then be on or near the front.
    pub fn repair(&mut self, misses: &Misses) {
        let most = self.tries.len() + (2 * self.plan.batch).div_ceil(3);
        for (miss, &tries) in misses.designs.rows().zip(&misses.tries).take(self.plan.steered) {
            if self.tries.len() >= most || !self.repair.linearise_at(miss) {
                break;
            }
            self.x.copy_from_slice(miss.x());
            self.repair.set_trial(miss.x());
            let mut met = self.repair.project_onto_bands(&mut self.x, |_| false) || {
                self.repair.set_trial(miss.x());
                self.repair.project_onto_bands(&mut self.x, |_| true)
            };
            let mut lead = self.indicator.lead(&self.repair.predicted());
            // A miss just behind the front may be the way into a part of it that no member has reached.
            if met && (-0.1..0.0).contains(&lead) && tries < 2 {
                self.repair.descend(
                    &self.indicator.weights(&miss.point()),
                    0.5 * self.random.scale(4),
                    |place| self.space.axes[place].kind == Kind::Fine,
                );
                met = self.repair.project_onto_bands(&mut self.x, |_| false);
                lead = self.indicator.lead(&self.repair.predicted());
            }
            if (met || lead.is_infinite() && tries == 0) && lead > -0.02 * self.random.scale(8) {
                self.offer(tries.saturating_add(1));
            }
        }
    }

    /// Fills the batch with children. When none are new any more, random designs take their place.
    pub fn breed(&mut self) {
        let mut best = self.x.clone();
        let patience = self.plan.batch * if self.plan.costly { 8 } else { 2 };
        for attempt in 0..40 * self.plan.batch + 2000 {
            if self.tries.len() >= self.plan.batch {
                self.drop_repeats();
                if self.unique >= self.plan.batch {
                    break;
                }
            }
            if attempt > patience || self.variation.size == 0 || self.random.below(50) == 0 {
                self.variation.randomise(&mut self.x, self.random);
            } else {
                let parent = self.variation.parent(self.random);
                if self.plan.costly
                    && self.random.below(8) > 0
                    && self.repair.linearise_at(self.variation.member(parent))
                {
                    self.best_child(parent, &mut best);
                } else {
                    let steered =
                        !self.plan.costly && attempt < self.plan.steered.min(self.plan.batch / 3);
                    let steered =
                        steered && self.repair.linearise_at(self.variation.member(parent));
                    self.child(parent, steered);
                }
            }
            self.offer(0);
        }
    }

    /// Of several children, the one that the model at the parent expects to lead the front by most.
    fn best_child(&mut self, parent: usize, best: &mut [f64]) {
        let mut most = f64::NEG_INFINITY;
        best.copy_from_slice(self.variation.member(parent).x());
        for _ in 0..6 {
            let met = self.child(parent, true);
            let lead =
                self.indicator.lead(&self.repair.predicted()).min(1.0) - f64::from(u8::from(!met));
            if lead > most && !self.seen.contains(&self.x) {
                most = lead;
                best.copy_from_slice(&self.x);
            }
        }
        self.x.copy_from_slice(best);
    }

    /// Makes one child the trial design, and says whether a model expects it to meet the bands.
    /// With `steered`, the repair must be linearised at the parent.
    fn child(&mut self, parent: usize, steered: bool) -> bool {
        let (variation, random, x) = (&self.variation, &mut *self.random, &mut self.x[..]);
        x.copy_from_slice(variation.member(parent).x());
        let operator =
            Operator::draw(steered, self.plan.costly, !self.space.bands.is_empty(), random);
        let mut hopped = None;
        match operator {
            Operator::Hop if !variation.discrete.is_empty() => {
                hopped = Some(variation.hop(x, random))
            }
            Operator::Hop | Operator::Gradient => {}
            Operator::Mutation => variation.mutate(x, random),
            Operator::Crossover => variation.crossover(x, random),
            Operator::Differential => variation.differential(x, parent, random),
        }
        self.space.snap(x);
        if !steered {
            return false;
        }
        let axes = &self.space.axes;
        // A hop in a variable of few values is too large for the fine ones alone to make up.
        let leap = hopped.is_some_and(|place| axes[place].count() < Some(12));
        let loose = random.below(4) < if leap { 3 } else { 1 };
        let may = |place: usize| axes[place].kind == Kind::Fine || loose && Some(place) != hopped;
        self.repair.set_trial(x);
        if matches!(operator, Operator::Hop | Operator::Gradient) {
            let weights = self.indicator.weights(&variation.member(parent).point());
            let weights: Point = weights.map(|weight| weight * random.share().powi(2));
            // A hop needs a long step to make up for it, and a single optimum very short ones to converge.
            let halvings = match (hopped, self.space.shape.objectives) {
                (Some(_), _) => 5,
                (None, 1) => 20,
                (None, _) => 8,
            };
            self.repair.descend(&weights, random.scale(halvings), may);
        }
        self.repair.project_onto_bands(x, may)
    }
}
