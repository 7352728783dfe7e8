//! The best designs of the whole search.

use serde::{Deserialize, Serialize};

use super::dominance::first_front;
use super::thinning::thin;
use crate::numeric::Point;
use crate::table::{Outcome, Table};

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
