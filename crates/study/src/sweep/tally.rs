//! What a sweep remembers of its rows, in bounded memory: counts, the front and the nearest misses.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use sprung_springs::design::Limit;

/// A front is exact up to this many designs, and thinned evenly beyond.
const MOST_ON_FRONT: usize = 20_000;
/// Dominated designs are cleared out in bulk, once there are at least this many entries.
const LEAST_TO_CLEAR: usize = 1024;
const MOST_CLOSEST: usize = 10;

/// How designs fared. Each is counted under exactly one of these.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Counts {
    /// They meet every requirement.
    pub feasible: u64,
    /// They miss a requirement.
    pub infeasible: u64,
    /// They cannot exist, or cannot reach a working point.
    pub impossible: u64,
    /// Their solve failed.
    pub failures: u64,
}

impl Counts {
    /// All of them.
    pub fn rows(self) -> u64 {
        [self.infeasible, self.impossible, self.failures]
            .into_iter()
            .fold(self.feasible, u64::saturating_add)
    }
}

/// Designs are known by their numbers, and added in rising order.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Tally {
    pub counts: Counts,
    /// For each requirement, the designs that miss it.
    pub missed: Vec<u64>,
    /// For each soundness limit, the designs that break it.
    #[serde(default, deserialize_with = "for_each_limit")]
    pub faults: [u64; Limit::ALL.len()],
    /// Sound, feasible designs that may be on the front, with their costs.
    pub front: Vec<(u64, Vec<f64>)>,
    /// How many of them the last clearing left.
    settled: usize,
    /// The infeasible designs that miss least, with their shortfalls, nearest first.
    pub closest: Vec<(u64, f64)>,
}

/// Another release may know more limits or fewer. New ones come last.
fn for_each_limit<'de, D: serde::Deserializer<'de>>(
    saved: D,
) -> Result<[u64; Limit::ALL.len()], D::Error> {
    let counts = Vec::<u64>::deserialize(saved)?;
    Ok(std::array::from_fn(|limit| counts.get(limit).copied().unwrap_or(0)))
}

impl Tally {
    pub(super) fn new(requirements: usize) -> Self {
        Self { missed: vec![0; requirements], ..Self::default() }
    }

    pub(super) fn offer_miss(&mut self, number: u64, shortfall: f64) {
        if shortfall < self.closest.get(MOST_CLOSEST - 1).map_or(f64::INFINITY, |last| last.1) {
            let place = self.closest.partition_point(|(_, other)| *other <= shortfall);
            self.closest.insert(place, (number, shortfall));
            self.closest.truncate(MOST_CLOSEST);
        }
    }

    /// Adds the tally of later rows.
    pub(super) fn absorb(&mut self, later: Self) {
        self.counts.feasible += later.counts.feasible;
        self.counts.infeasible += later.counts.infeasible;
        self.counts.impossible += later.counts.impossible;
        self.counts.failures += later.counts.failures;
        self.missed.iter_mut().zip(later.missed).for_each(|(sum, more)| *sum += more);
        self.faults
            .iter_mut()
            .zip(later.faults)
            .for_each(|(sum, more)| *sum = sum.saturating_add(more));
        for (number, shortfall) in later.closest {
            self.offer_miss(number, shortfall);
        }
        self.front.extend(later.front);
        if self.front.len() >= self.settled.saturating_mul(2).max(LEAST_TO_CLEAR) {
            self.settle();
        }
    }

    /// Drops dominated designs, and all but the first of those that cost the same.
    pub(super) fn settle(&mut self) {
        let mut seen = HashSet::new();
        let mut kept = sprung_opt::non_dominated(&self.costs());
        kept.retain(|place| {
            let costs = self.front[*place].1.iter();
            seen.insert(costs.map(|cost| (cost + 0.0).to_bits()).collect::<Vec<_>>())
        });
        self.keep(kept);
        if self.front.len() > MOST_ON_FRONT {
            self.keep(sprung_opt::thinned(&self.costs(), MOST_ON_FRONT));
        }
        self.settled = self.front.len();
    }

    fn costs(&self) -> Vec<&[f64]> {
        self.front.iter().map(|(_, costs)| costs.as_slice()).collect()
    }

    fn keep(&mut self, places: Vec<usize>) {
        self.front =
            places.into_iter().map(|place| std::mem::take(&mut self.front[place])).collect();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_front_stays_bounded_and_even() {
        let (mut tally, total) = (Tally::default(), 130_000_u64);
        for start in (0..total).step_by(1000) {
            let point = |number| (number, vec![number as f64, -(number as f64)]);
            let front = (start..start + 1000).map(point).collect();
            tally.absorb(Tally { front, ..Tally::default() });
            assert!(tally.front.len() <= 2 * MOST_ON_FRONT);
        }
        let numbers: Vec<_> = tally.front.iter().map(|(number, _)| *number).collect();
        assert_eq!((numbers[0], numbers[numbers.len() - 1]), (0, total - 1));
        assert!(numbers.windows(2).all(|pair| pair[1] - pair[0] < total / 1000));
    }
}
