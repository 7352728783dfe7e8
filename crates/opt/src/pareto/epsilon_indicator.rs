//! The additive epsilon indicator of a front against one point, here called the point's lead.

use crate::numeric::{Point, bounds, larger, smaller};

/// The leaders on a common scale, to judge a design against before it is evaluated.
pub(crate) struct EpsilonIndicator {
    /// One over the size of a large change in each objective.
    pub scale: Point,
    /// The worst of each objective among the leaders.
    high: Point,
    leaders: Vec<Point>,
    /// With two objectives the leaders run along the front, and bisection finds the two that matter.
    sorted: bool,
}

impl EpsilonIndicator {
    /// With these leaders, which are in the order of the first objective.
    pub fn new(leaders: Vec<Point>, objectives: usize) -> Self {
        let (low, high) = bounds(&leaders);
        // An early front may have no extent, so the scale is at least 5% of the objective's value.
        let size = |axis: usize| (high[axis] - low[axis]).max(0.05 * low[axis].abs());
        let scale: Point =
            std::array::from_fn(|axis| if size(axis).is_normal() { 1.0 / size(axis) } else { 1.0 });
        let scaled = |point: &Point| {
            std::array::from_fn(|axis| {
                if axis < objectives { point[axis] * scale[axis] } else { f64::NEG_INFINITY }
            })
        };
        Self { scale, high, sorted: objectives == 2, leaders: leaders.iter().map(scaled).collect() }
    }

    /// Weights that favour the objectives in which the point is already good: roughly the front's normal there.
    pub fn weights(&self, point: &Point) -> Point {
        std::array::from_fn(|axis| {
            let merit =
                smaller(larger((self.high[axis] - point[axis]) * self.scale[axis], 0.0), 1.0);
            self.scale[axis] * (0.02 + merit)
        })
    }

    /// How much worse the point could be in every objective before a leader dominated it; negative if one does.
    pub fn lead(&self, point: &Point) -> f64 {
        self.rival(point).1
    }

    /// The place of the leader that would be the first to dominate the point, and the point's lead.
    pub fn rival(&self, point: &Point) -> (usize, f64) {
        let scaled: Point = std::array::from_fn(|axis| point[axis] * self.scale[axis]);
        let mut rivals = 0..self.leaders.len();
        if self.sorted {
            let after = self
                .leaders
                .partition_point(|leader| leader[0] - scaled[0] < leader[1] - scaled[1]);
            rivals = after.saturating_sub(1)..rivals.end.min(after + 1);
        }
        rivals.fold((0, f64::INFINITY), |least, place| {
            let gaps: Point = std::array::from_fn(|axis| self.leaders[place][axis] - scaled[axis]);
            let lead = larger(larger(gaps[0], gaps[2]), larger(gaps[1], gaps[3]));
            if lead < least.1 { (place, lead) } else { least }
        })
    }
}
