//! Descents: short runs of trust-region steps, each toward its own point of the front.
//!
//! Evolution finds the front's region, but is slow to reach a corner where several bands and bounds meet, or a
//! piece for which several variables must change at once. Linear models lead to both in a few evaluations.

use super::trust_region::{Achievement, TrustRegion};
use crate::evaluate::evaluate;
use crate::evolution::variation::Variation;
use crate::numeric::{Point, larger, smaller};
use crate::pareto::epsilon_indicator::EpsilonIndicator;
use crate::plan::Plan;
use crate::problem::Problem;
use crate::random::Random;
use crate::seen::Seen;
use crate::surrogate::jacobians::Surrogate;
use crate::surrogate::local_model::{LinearModel, LocalRegression};
use crate::surrogate::scaling::Scaling;
use crate::table::{Outcome, Row, Table};

/// The most designs that one descent evaluates.
const MOST_STEPS: usize = 8;
/// A descent stops when it expects to gain less than this share of the front's length.
const LEAST_GAIN: f64 = 1e-4;
/// Slopes are not fitted again after a step shorter than this share of every range.
const SHORT: f64 = 0.03;
/// The share of descents that start from any remembered design, and not from the front.
const OFF_FRONT: f64 = 0.2;
/// The share that start with a hop in a discrete variable.
const HOPS: f64 = 0.4;
/// The golden ratio: its multiples, modulo 1, cover a line evenly however many are taken.
const GOLDEN: f64 = 0.618_033_988_749_895;

/// One design on its way to the front.
struct Descent {
    goal: Achievement,
    model: LinearModel,
    /// The length of its last step, as a share of a variable's range.
    length: f64,
    /// The greatest lead of its feasible designs.
    lead: f64,
}

/// The descents of one step.
struct Descents<'a> {
    regression: LocalRegression<'a>,
    region: TrustRegion<'a>,
    front: &'a Table,
    indicator: EpsilonIndicator,
    seen: &'a mut Seen,
    random: &'a mut Random,
}

/// Runs several descents side by side, and returns all that they evaluated. Neither the front nor the remembered
/// designs may be empty.
pub(crate) fn descend(
    problem: &(impl Problem + ?Sized),
    surrogate: Surrogate,
    front: &Table,
    variation: &Variation,
    seen: &mut Seen,
    plan: &Plan,
    random: &mut Random,
) -> Table {
    let space = surrogate.space;
    let scaling = Scaling::new(space, surrogate.scales, front);
    let indicator = EpsilonIndicator::new(front.points(), space.shape.objectives);
    let (regression, region) =
        (LocalRegression::new(&scaling), TrustRegion::new(&scaling, indicator.scale));
    let mut descents = Descents { regression, region, front, indicator, seen, random };
    descents.regression.add(&surrogate.jacobians.history);

    let (mut batch, mut running) = (Table::new(space.shape), Vec::new());
    let offset = descents.random.share();
    for attempt in 0..2 * plan.parallel_descents {
        if running.len() < plan.parallel_descents
            && let Some(descent) =
                descents.begin((offset + GOLDEN * attempt as f64).fract(), variation)
        {
            batch.propose(&descents.region.x);
            running.push(descent);
        }
    }
    let mut all = Table::new(space.shape);
    for step in 1.. {
        evaluate(problem, space, &mut batch, plan.costly);
        all.cells.extend_from_slice(&batch.cells);
        if step == MOST_STEPS || batch.is_empty() {
            break;
        }
        descents.regression.add(&batch);
        let reached = std::mem::replace(&mut batch, Table::new(space.shape));
        for (mut descent, row) in std::mem::take(&mut running).into_iter().zip(reached.rows()) {
            if all.len() + running.len() < plan.left && descents.continue_from(&mut descent, row) {
                batch.propose(&descents.region.x);
                running.push(descent);
            }
        }
    }
    all
}

impl Descents<'_> {
    /// A parent, and a reference point this share of the way along the front.
    fn origin(&mut self, share: f64) -> (Table, Point) {
        // A design that is dominated or infeasible may be the way into a piece of the front that is still unknown.
        if self.random.share() < OFF_FRONT {
            let parent =
                self.regression.designs.pick(&[self.random.below(self.regression.designs.len())]);
            let target = parent.row(0).point();
            return (parent, target);
        }
        let ends = match self.front.shape.objectives {
            2 => [0, self.front.len() - 1],
            _ => [(); 2].map(|()| self.random.below(self.front.len())),
        };
        let [first, last] = ends.map(|index| self.front.row(index).point());
        let at = |share: f64| -> Point {
            std::array::from_fn(|axis| first[axis] + share * (last[axis] - first[axis]))
        };
        // One in eleven lies beyond the ends, to lengthen the front.
        let share = 1.1 * share - 0.05;
        let share = share + 5.0 * (share - share.clamp(0.0, 1.0));
        let lead = self.indicator.lead(&at(share));
        let target =
            std::array::from_fn(|axis| at(share)[axis] + lead / self.indicator.scale[axis]);
        // Where two pieces nearly tie, the better one may hold only the designs to one side.
        let aside = 0.1 * self.random.sign() * self.random.scale(4) * self.random.below(2) as f64;
        (self.front.pick(&[self.indicator.rival(&at(share + aside)).0]), target)
    }

    /// A new descent, if its first step leads to a new design that promises to be on the front.
    fn begin(&mut self, share: f64, variation: &Variation) -> Option<Descent> {
        let (parent, target) = self.origin(share);
        let (parent, random) = (parent.row(0), &mut *self.random);
        let mut radius = 0.5 * random.scale(5);
        let mut hop = None;
        if !variation.discrete.is_empty() && random.share() < HOPS {
            let mut x = parent.x().to_vec();
            let place = variation.hop(&mut x, random);
            // The other variables need room to make up for it.
            radius =
                larger(radius, smaller(5.0 * variation.space.distance(&x, parent.x()).sqrt(), 1.0));
            hop = Some((place, x[place]));
        }
        let wander = 0.5 * radius * random.scale(3);
        let target = std::array::from_fn(|axis| {
            target[axis] + wander * (2.0 * random.share() - 1.0) / self.indicator.scale[axis]
        });
        let goal = Achievement {
            target,
            shares: std::array::from_fn(|_| random.scale(8)),
            hop,
            cut: None,
        };
        let mut model = LinearModel::default();
        self.regression.fit(parent, &mut model);
        let (expected, length) = self.region.step(parent, &model, &goal, radius)?;
        // The model is least accurate across a hop, so one is tried even if it is expected to fall a little short.
        let doubt = if hop.is_some() { 0.1 * length * length } else { 0.0 };
        (self.indicator.lead(&expected) + doubt > 0.0 && self.seen.insert(&self.region.x))
            .then_some(Descent { goal, model, length, lead: 0.0 })
    }

    /// Plans the next step from the design that a descent has reached, and says whether it is worth taking.
    fn continue_from(&mut self, descent: &mut Descent, reached: Row) -> bool {
        if !reached.outcome().has_values() {
            return false;
        }
        let Descent { goal, model, length, lead } = descent;
        match *length > SHORT {
            true => self.regression.fit(reached, model),
            false => self.regression.rebase(reached, model),
        }
        let mut radius = 0.5 * *length;
        if reached.outcome() == Outcome::Feasible {
            *lead = larger(self.indicator.lead(&reached.point()), *lead);
        } else {
            radius =
                larger(0.4 * radius, smaller(2.0 * self.region.least_radius(reached, model), 1.0));
        }
        let planned = [1.0, 4.0, 16.0]
            .into_iter()
            .find_map(|more| self.region.step(reached, model, goal, more * radius));
        let Some((expected, next)) = planned else { return false };
        *length = next;
        goal.cut = model.cut(reached.objectives().len(), reached.x().len()).or(goal.cut.take());
        self.indicator.lead(&expected) > *lead + LEAST_GAIN && self.seen.insert(&self.region.x)
    }
}
