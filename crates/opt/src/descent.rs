//! Carries designs onto the front by sequential linear programming.
//!
//! Evolution finds the front's region, but is slow to reach a corner where several bands and bounds meet, or a
//! piece for which several variables must change at once. Planes lead to both in a few evaluations.

use crate::Problem;
use crate::dominance::{Point, larger, smaller};
use crate::evaluate::evaluate;
use crate::local_slopes::Guide;
use crate::logarithms::Logarithms;
use crate::plan::Plan;
use crate::promise::Promise;
use crate::random::Random;
use crate::seen::Seen;
use crate::stride::{Aim, Stride};
use crate::survey::{Planes, Survey};
use crate::table::{Outcome, Row, Table};
use crate::variation::Variation;

/// The most designs that one descent evaluates.
const STRIDES: usize = 8;
/// A descent goes on for a gain of this share of the front's length.
const LEAST_GAIN: f64 = 1e-4;
/// Slopes serve on after a stride shorter than this share of every range.
const SHORT: f64 = 0.03;
/// The share of descents that start from any remembered design, and not from the front.
const STRAYS: f64 = 0.2;
/// The share that start with a hop in a discrete variable.
const HOPS: f64 = 0.4;
/// Steps by this share of a line cover it evenly, however many are taken.
const GOLDEN: f64 = 0.618_033_988_749_895;

/// One design on its way to the front.
struct Descent {
    aim: Aim,
    planes: Planes,
    /// Of its last stride.
    length: f64,
    /// The greatest lead of its feasible designs.
    lead: f64,
}

/// The descents of one step.
struct Descents<'a> {
    survey: Survey<'a>,
    stride: Stride<'a>,
    front: &'a Table,
    promise: Promise,
    seen: &'a mut Seen,
    random: &'a mut Random,
}

/// Runs several descents side by side, and returns all that they evaluated. Neither the front nor the remembered
/// designs may be empty.
pub(crate) fn descend(
    problem: &(impl Problem + ?Sized),
    guide: Guide,
    (front, variation): (&Table, &Variation),
    seen: &mut Seen,
    plan: &Plan,
    random: &mut Random,
) -> Table {
    let space = guide.space;
    let logarithms = Logarithms::new(space, guide.scales, front);
    let promise = Promise::of(front.points(), space.shape.objectives);
    let (survey, stride) = (Survey::new(&logarithms), Stride::new(&logarithms, promise.scale));
    let mut descents = Descents { survey, stride, front, promise, seen, random };
    descents.survey.add(&guide.slopes.history);

    let (mut batch, mut running) = (Table::new(space.shape), Vec::new());
    let offset = descents.random.share();
    for attempt in 0..2 * plan.abreast {
        if running.len() < plan.abreast
            && let Some(descent) =
                descents.begin((offset + GOLDEN * attempt as f64).fract(), variation)
        {
            batch.propose(&descents.stride.x);
            running.push(descent);
        }
    }
    let mut all = Table::new(space.shape);
    for stride in 1.. {
        evaluate(problem, space, &mut batch, plan.costly);
        all.cells.extend_from_slice(&batch.cells);
        if stride == STRIDES || batch.is_empty() {
            break;
        }
        descents.survey.add(&batch);
        let reached = std::mem::replace(&mut batch, Table::new(space.shape));
        for (mut descent, row) in std::mem::take(&mut running).into_iter().zip(reached.rows()) {
            if all.len() + running.len() < plan.left && descents.go_on(&mut descent, row) {
                batch.propose(&descents.stride.x);
                running.push(descent);
            }
        }
    }
    all
}

impl Descents<'_> {
    /// A parent, and the point to make for, this share of the way along the front.
    fn origin(&mut self, share: f64) -> (Table, Point) {
        // A design that is dominated or infeasible may be the way into a piece of the front that is still unknown.
        if self.random.share() < STRAYS {
            let parent = self.survey.designs.pick(&[self.random.below(self.survey.designs.len())]);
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
        let lead = self.promise.lead(&at(share));
        let target = std::array::from_fn(|axis| at(share)[axis] + lead / self.promise.scale[axis]);
        // Where two pieces nearly tie, the better one may hold only the designs to one side.
        let aside = 0.1 * self.random.sign() * self.random.scale(4) * self.random.below(2) as f64;
        (self.front.pick(&[self.promise.rival(&at(share + aside)).0]), target)
    }

    /// A new descent, if its first stride leads to a new design that promises to be on the front.
    fn begin(&mut self, share: f64, variation: &Variation) -> Option<Descent> {
        let (parent, target) = self.origin(share);
        let (parent, random) = (parent.row(0), &mut *self.random);
        let mut reach = 0.5 * random.scale(5);
        let mut hop = None;
        if !variation.discrete.is_empty() && random.share() < HOPS {
            let (place, mut x) =
                (variation.discrete[random.below(variation.discrete.len())], parent.x().to_vec());
            variation.hop(&mut x, place, random);
            // The other variables need room to make up for it.
            reach =
                larger(reach, smaller(5.0 * variation.space.distance(&x, parent.x()).sqrt(), 1.0));
            hop = Some((place, x[place]));
        }
        let wander = 0.5 * reach * random.scale(3);
        let target = std::array::from_fn(|axis| {
            target[axis] + wander * (2.0 * random.share() - 1.0) / self.promise.scale[axis]
        });
        let aim = Aim { target, shares: std::array::from_fn(|_| random.scale(8)), hop, cut: None };
        let mut planes = Planes::default();
        self.survey.fit(parent, &mut planes);
        let (expected, length) = self.stride.plan(parent, &planes, &aim, reach)?;
        // Planes are least sure across a hop, which so gets the benefit of the doubt.
        let doubt = if hop.is_some() { 0.1 * length * length } else { 0.0 };
        (self.promise.lead(&expected) + doubt > 0.0 && self.seen.insert(&self.stride.x))
            .then_some(Descent { aim, planes, length, lead: 0.0 })
    }

    /// Plans the next stride from the design that a descent has reached, and says whether it is worth taking.
    fn go_on(&mut self, descent: &mut Descent, reached: Row) -> bool {
        if !reached.outcome().has_values() {
            return false;
        }
        let Descent { aim, planes, length, lead } = descent;
        match *length > SHORT {
            true => self.survey.fit(reached, planes),
            false => self.survey.rebase(reached, planes),
        }
        let mut reach = 0.5 * *length;
        if reached.outcome() == Outcome::Feasible {
            *lead = larger(self.promise.lead(&reached.point()), *lead);
        } else {
            reach = larger(0.4 * reach, smaller(2.0 * self.stride.needed(reached, planes), 1.0));
        }
        let planned = [1.0, 4.0, 16.0]
            .into_iter()
            .find_map(|more| self.stride.plan(reached, planes, aim, more * reach));
        let Some((expected, next)) = planned else { return false };
        *length = next;
        aim.cut = planes.cut(reached.objectives().len(), reached.x().len()).or(aim.cut.take());
        self.promise.lead(&expected) > *lead + LEAST_GAIN && self.seen.insert(&self.stride.x)
    }
}
