//! Who survives from one generation to the next.

use serde::{Deserialize, Serialize};

use crate::numeric::{Point, normalised, order_by, sum};
use crate::pareto::dominance::{lexicographic, peel};
use crate::pareto::epsilon_indicator::EpsilonIndicator;
use crate::pareto::thinning::thin;
use crate::problem::Band;
use crate::table::{Outcome, Row, Table};
use crate::violation::ViolationScales;

/// Alpha-dominance: a gain in one objective is not worth a loss this many times as large in the others.
const STEEPEST_TRADE: f64 = 1000.0;

/// The designs that breed, best first.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Population {
    pub members: Table,
    /// How many of the first members are feasible and non-dominated. They are sorted by the first objective.
    pub leaders: usize,
}

impl Population {
    pub fn leading(&self) -> impl Iterator<Item = Row<'_>> {
        self.members.rows().take(self.leaders)
    }

    pub fn indicator(&self) -> EpsilonIndicator {
        EpsilonIndicator::new(
            self.leading().map(|row| row.point()).collect(),
            self.members.shape.objectives,
        )
    }

    /// Keeps the best `size` members: feasible ones front by front, then the least violating.
    pub fn select(&mut self, bands: &[Band], scales: &ViolationScales, size: usize) {
        let (members, objectives) = (&self.members, self.members.shape.objectives);
        let (feasible, others): (Vec<usize>, Vec<usize>) = (0..members.len())
            .partition(|&index| members.row(index).outcome() == Outcome::Feasible);
        let points: Vec<Point> = feasible.iter().map(|&index| members.row(index).point()).collect();
        let (ranked, leaders) = match objectives {
            1 => (order_by(points.iter().map(|point| point[0])), points.len().min(1)),
            _ => by_fronts(&points, objectives, size),
        };
        let mut kept: Vec<usize> =
            ranked.into_iter().take(size).map(|index| feasible[index]).collect();
        if kept.len() < size {
            let mut rest: Vec<_> =
                others.into_iter().map(|i| (scales.rank(bands, members.row(i)), !i)).collect();
            // Among equals the newest go first, so that the population drifts across a plateau.
            rest.sort_unstable();
            kept.extend(rest.into_iter().take(size - kept.len()).map(|(_, index)| !index));
        }
        *self = Self { members: members.pick(&kept), leaders };
    }
}

/// At most `size` points front by front, the last front thinned, and how many come from the first.
fn by_fronts(points: &[Point], objectives: usize, size: usize) -> (Vec<usize>, usize) {
    let tilt = |point: Point| {
        let share = sum(&point) / STEEPEST_TRADE;
        std::array::from_fn(|axis| if axis < objectives { point[axis] + share } else { 0.0 })
    };
    let tilted: Vec<Point> = normalised(points).into_iter().map(tilt).collect();
    let mut order = lexicographic(&tilted);
    order.dedup_by_key(|index| tilted[*index]);
    let (mut kept, mut leaders) = (Vec::with_capacity(size), 0);
    while !order.is_empty() {
        let front = peel(&tilted, objectives, &mut order);
        let room = size - kept.len();
        let on_front: Vec<Point> = front.iter().map(|&index| points[index]).collect();
        kept.extend(thin(&on_front, objectives, room).into_iter().map(|place| front[place]));
        if leaders == 0 {
            leaders = kept.len();
        }
        if front.len() >= room {
            break;
        }
    }
    (kept, leaders)
}
