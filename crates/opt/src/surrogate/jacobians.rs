//! Jacobians of the objectives and values in relative changes, estimated from recent designs.

use serde::{Deserialize, Serialize};

use super::least_squares::fit_slopes;
use crate::numeric::order_by;
use crate::plan::Plan;
use crate::space::Space;
use crate::table::{Row, Shape, Table, bits};
use crate::violation::ViolationScales;

/// Beyond this many variables the remembered designs cannot fix the slopes.
const MOST_VARIABLES: usize = 60;

/// Recent designs, and the slopes fitted at a few of them.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Jacobians {
    pub history: Table,
    /// The row of a full history to overwrite next.
    oldest: usize,
    /// Newest last: each a design, then a row of slopes for every objective and every value.
    #[serde(with = "bits", rename = "charts")]
    cache: Vec<f64>,
}

fn entry_width(shape: Shape) -> usize {
    shape.variables * (1 + shape.objectives + shape.values)
}

impl Jacobians {
    pub fn new(shape: Shape) -> Self {
        Self { history: Table::new(shape), oldest: 0, cache: Vec::new() }
    }

    /// Whether a restored state is sound for this shape.
    pub fn fits(&self, shape: Shape) -> bool {
        self.history.shape == shape
            && self.oldest <= self.history.len()
            && self.cache.len().is_multiple_of(entry_width(shape))
    }

    /// Remembers the designs that have values, forgetting the oldest.
    pub fn remember(&mut self, space: &Space, batch: &Table, plan: &Plan) {
        let capacity = match (plan.costly, plan.descends) {
            _ if space.axes.len() > MOST_VARIABLES => return,
            (true, _) => 600,
            (false, true) => 200,
            (false, false) if space.bands.is_empty() => return,
            (false, false) => 100 + 10 * space.axes.len(),
        };
        for row in batch.rows().filter(|row| row.outcome().has_values()) {
            if self.history.len() < capacity {
                self.history.push(row);
            } else {
                self.oldest %= capacity;
                self.history.replace(self.oldest, row);
                self.oldest += 1;
            }
        }
    }

    /// Caches the Jacobian at `anchor`, in place of the oldest. A cheap search shares these few among all its designs.
    pub fn cache_at(&mut self, space: &Space, scales: &ViolationScales, anchor: Row) {
        let mut slopes = Vec::new();
        if self.fit(space, scales, anchor, false, &mut slopes) {
            let kept = if space.shape.objectives == 1 { 2 } else { 11 };
            self.cache.drain(..self.cache.len().saturating_sub(kept * entry_width(space.shape)));
            self.cache.extend(anchor.x().iter().chain(&slopes));
        }
    }

    pub fn surrogate<'a>(
        &'a self,
        space: &'a Space,
        scales: &'a ViolationScales,
        plan: &Plan,
    ) -> Surrogate<'a> {
        Surrogate { space, scales, jacobians: self, costly: plan.costly }
    }

    /// Fits slopes at `base`, and says whether that worked.
    fn fit(
        &self,
        space: &Space,
        scales: &ViolationScales,
        base: Row,
        costly: bool,
        slopes: &mut Vec<f64>,
    ) -> bool {
        let Shape { variables, objectives, values, .. } = space.shape;
        if self.history.len() <= variables {
            return false;
        }
        let order = order_by(self.history.rows().map(|row| space.distance(row.x(), base.x())));
        let nearest = order.iter().map(|&index| self.history.row(index));
        let change = |output: usize, from: Row, to: Row| match output.checked_sub(objectives) {
            Some(place) => scales.change(place, from.values()[place], to.values()[place]),
            None => to.objectives()[output] - from.objectives()[output],
        };
        let near = (if costly { 8 } else { 3 }) * (variables + 1);
        let sample = nearest.clone().take(near).chain(nearest.clone().skip(near).step_by(8));
        slopes.clear();
        slopes.resize(variables * (objectives + values), 0.0);
        regress(space, costly, base, sample, change, slopes);
        // Where a value is capped, only the designs under the cap show its slope.
        for place in 0..values {
            let capped = |row: &Row| space.caps(place, row.values()[place]);
            if nearest.clone().take(near).any(|row| capped(&row)) {
                let mut beyond = nearest.clone().filter(|row| !capped(row)).take(near);
                let slope = &mut slopes[(objectives + place) * variables..][..variables];
                if let Some(first) = beyond.next() {
                    let change = |_, from: Row, to: Row| change(objectives + place, from, to);
                    regress(space, costly, first, beyond, change, slope);
                }
            }
        }
        true
    }
}

/// Writes the gradient at `base` of each output, whose `change` between two designs is given.
fn regress<'a>(
    space: &Space,
    costly: bool,
    base: Row,
    sample: impl Iterator<Item = Row<'a>>,
    change: impl Fn(usize, Row, Row) -> f64,
    slopes: &mut [f64],
) {
    let variables = space.axes.len();
    // Solvers are a little noisy, so very near designs earn no more weight.
    let noise = if costly { 1e-4 } else { 1e-8 };
    let differences = |row: Row, changes: &mut [f64]| {
        let (offsets, outputs) = changes.split_at_mut(variables);
        space.offsets(base.x(), row.x(), offsets);
        outputs.iter_mut().enumerate().for_each(|(output, own)| *own = change(output, base, row));
        space.distance(row.x(), base.x())
    };
    fit_slopes(variables, noise, sample, differences, slopes);
}

/// The Jacobians, with the space and the scales that they are measured in.
#[derive(Clone, Copy)]
pub(crate) struct Surrogate<'a> {
    pub space: &'a Space<'a>,
    pub scales: &'a ViolationScales,
    pub jacobians: &'a Jacobians,
    pub costly: bool,
}

impl Surrogate<'_> {
    /// Writes the slopes at `base`, fitted there if evaluations are costly or else the nearest in the cache.
    pub fn slopes(&self, base: Row, slopes: &mut Vec<f64>) -> bool {
        if !base.outcome().has_values() {
            return false;
        }
        if self.costly {
            return self.jacobians.fit(self.space, self.scales, base, true, slopes);
        }
        let entries = self.jacobians.cache.chunks_exact(entry_width(self.space.shape)).rev();
        let Some(nearest) =
            entries.min_by_key(|entry| self.space.distance(base.x(), entry).to_bits())
        else {
            return false;
        };
        slopes.clear();
        slopes.extend_from_slice(&nearest[base.x().len()..]);
        true
    }
}
