//! Who survives: the order among designs, the population, and the archive of the front.

use serde::{Deserialize, Serialize};

use crate::Band;
use crate::dominance::{Point, first_front, key, larger, lexicographic, order_by, peel, smaller};
use crate::table::{Outcome, Row, Table, bits};
use crate::thin::{bounds, normalised, sum, thin};

/// In the population, a gain in one objective is not worth a loss this many times as large in the others.
const STEEPEST_TRADE: f64 = 1000.0;

/// The change from one number to another as a share of their mean size: close to the logarithm of their ratio,
/// but never beyond 2, and cheap.
pub(crate) fn relative_change(from: f64, to: f64) -> f64 {
    let change = 2.0 * (to - from) / (from.abs() + to.abs());
    if change.is_nan() {
        2.0 * f64::from(i8::from(to > from) - i8::from(to < from))
    } else {
        change
    }
}

/// Puts the values of all bands on a like scale.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Rulers {
    /// For each band, a typical size of its value; 0 while ratios will do, as the value has kept its limits' sign.
    #[serde(with = "bits")]
    pub sizes: Vec<f64>,
}

impl Rulers {
    pub fn new(bands: usize) -> Self {
        Self { sizes: vec![0.0; bands] }
    }

    /// Gives up ratios for the bands on which this batch shows them to be senseless.
    pub fn learn(&mut self, bands: &[Band], batch: &Table) {
        for (place, band) in bands.iter().enumerate() {
            let values = || {
                batch.rows().filter(|row| row.outcome().has_values()).map(|row| row.values()[place])
            };
            let limit = if band.lower.is_finite() { band.lower } else { band.upper };
            let zero_limit = band.lower == 0.0
                || band.upper == 0.0
                || band.upper.is_finite() && limit * band.upper < 0.0;
            if self.sizes[place] == 0.0 && (zero_limit || values().any(|value| value * limit < 0.0))
            {
                let mut sizes: Vec<f64> =
                    values().map(f64::abs).filter(|size| size.is_normal()).collect();
                sizes.sort_by(f64::total_cmp);
                self.sizes[place] = sizes.get(sizes.len() / 2).copied().unwrap_or(0.0);
            }
        }
    }

    /// The change in the value of band `place`, on its ruler.
    pub fn change(&self, place: usize, from: f64, to: f64) -> f64 {
        match self.sizes[place] {
            0.0 => relative_change(from, to),
            _ if from == to => 0.0,
            size => ((to - from) / size).clamp(-1e100, 1e100),
        }
    }

    /// How far the values are from meeting all bands.
    pub fn violation(&self, bands: &[Band], values: &[f64]) -> f64 {
        let miss = |(place, (band, &value)): (usize, (&Band, &f64))| match band.contains(value) {
            true => 0.0,
            false => self
                .change(place, value, if value < band.lower { band.lower } else { band.upper })
                .abs(),
        };
        bands.iter().zip(values).enumerate().map(miss).sum()
    }

    /// Sorts designs from feasible, through infeasible and impossible, to failed.
    pub fn standing(&self, bands: &[Band], row: Row) -> (u8, u64) {
        match row.outcome() {
            Outcome::Feasible => (0, 0),
            Outcome::Infeasible => (1, key(self.violation(bands, row.values()))),
            Outcome::Impossible(distance) => (2, key(distance)),
            Outcome::Failed => (3, 0),
        }
    }
}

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

    /// Keeps the best `size` members: feasible ones front by front, then the least violating.
    pub fn cull(&mut self, bands: &[Band], rulers: &Rulers, size: usize) {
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
                others.into_iter().map(|i| (rulers.standing(bands, members.row(i)), !i)).collect();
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

/// The feasible designs that may be on the front. Dominated ones are cleared out in bulk.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Archive {
    pub designs: Table,
    /// How many designs the last clearing left.
    pub settled: usize,
}

impl Archive {
    /// The places of the non-dominated designs, by rising objectives.
    pub fn front(&self) -> Vec<usize> {
        first_front(&self.designs.points(), self.designs.shape.objectives)
    }

    /// Adds the feasible designs. Once enough have gathered, drops the dominated ones and thins the rest to `capacity`.
    pub fn offer(&mut self, batch: &Table, capacity: usize) {
        batch
            .rows()
            .filter(|row| row.outcome() == Outcome::Feasible)
            .for_each(|row| self.designs.push(row));
        if self.designs.len() < self.settled.saturating_mul(2).max(1024) {
            return;
        }
        let mut front = self.front();
        if front.len() > capacity {
            let points: Vec<Point> =
                front.iter().map(|&index| self.designs.row(index).point()).collect();
            front = thin(&points, self.designs.shape.objectives, capacity)
                .into_iter()
                .map(|i| front[i])
                .collect();
        }
        *self = Self { designs: self.designs.pick(&front), settled: front.len() };
    }
}

/// The leaders on a common scale, to judge a design against before it is evaluated.
pub(crate) struct Yardstick {
    /// One over the size of a large change in each objective.
    pub scale: Point,
    /// The worst of each objective among the leaders.
    high: Point,
    leaders: Vec<Point>,
    /// With two objectives the leaders run along the front, and bisection finds the two that matter.
    sorted: bool,
}

impl Yardstick {
    pub fn new(population: &Population) -> Self {
        let leaders: Vec<Point> = population.leading().map(|row| row.point()).collect();
        let (low, high) = bounds(&leaders);
        // A front that is still a dot says little about how far the objectives can move.
        let size = |axis: usize| (high[axis] - low[axis]).max(0.05 * low[axis].abs());
        let scale: Point =
            std::array::from_fn(|axis| if size(axis).is_normal() { 1.0 / size(axis) } else { 1.0 });
        let objectives = population.members.shape.objectives;
        let scaled = |point: &Point| {
            std::array::from_fn(|axis| {
                if axis < objectives { point[axis] * scale[axis] } else { f64::NEG_INFINITY }
            })
        };
        Self { scale, high, sorted: objectives == 2, leaders: leaders.iter().map(scaled).collect() }
    }

    /// Weights for the objectives that favour those in which the point is already good, to push it straight out.
    pub fn weights(&self, point: &Point) -> Point {
        std::array::from_fn(|axis| {
            let merit =
                smaller(larger((self.high[axis] - point[axis]) * self.scale[axis], 0.0), 1.0);
            self.scale[axis] * (0.02 + merit)
        })
    }

    /// How much worse the point could be in every objective before a leader dominated it; negative if one does.
    pub fn lead(&self, point: &Point) -> f64 {
        let scaled: Point = std::array::from_fn(|axis| point[axis] * self.scale[axis]);
        let mut rivals = &self.leaders[..];
        if self.sorted {
            let after =
                rivals.partition_point(|leader| leader[0] - scaled[0] < leader[1] - scaled[1]);
            rivals = &rivals[after.saturating_sub(1)..rivals.len().min(after + 1)];
        }
        rivals.iter().fold(f64::INFINITY, |least, leader| {
            let gaps: Point = std::array::from_fn(|axis| leader[axis] - scaled[axis]);
            smaller(larger(larger(gaps[0], gaps[2]), larger(gaps[1], gaps[3])), least)
        })
    }
}
