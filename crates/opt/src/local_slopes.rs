//! Local slopes of the objectives and values, learned from designs already evaluated.

use serde::{Deserialize, Serialize};

use crate::dominance::order_by;
use crate::least_squares::LeastSquares;
use crate::plan::Plan;
use crate::space::Space;
use crate::table::{Row, Shape, Table, bits};
use crate::violation::ViolationScales;

/// Beyond this many variables the remembered designs cannot fix the slopes.
const MOST_VARIABLES: usize = 60;

/// Recent designs, and the slopes fitted at a few of them.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct LocalSlopes {
    pub history: Table,
    /// The row of a full history to overwrite next.
    oldest: usize,
    /// Charts, newest last: each a design, then a row of slopes for every objective and every value.
    #[serde(with = "bits")]
    charts: Vec<f64>,
}

fn chart_width(shape: Shape) -> usize {
    shape.variables * (1 + shape.objectives + shape.values)
}

impl LocalSlopes {
    pub fn new(shape: Shape) -> Self {
        Self { history: Table::new(shape), oldest: 0, charts: Vec::new() }
    }

    /// Whether a restored slopes is sound for this shape.
    pub fn fits(&self, shape: Shape) -> bool {
        self.history.shape == shape
            && self.oldest <= self.history.len()
            && self.charts.len().is_multiple_of(chart_width(shape))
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

    /// Adds a chart at `anchor`, in place of the oldest. A cheap search shares these few among all its designs.
    pub fn chart(&mut self, space: &Space, scales: &ViolationScales, anchor: Row) {
        let mut slopes = Vec::new();
        if self.fit(space, scales, anchor, false, &mut slopes) {
            let kept = if space.shape.objectives == 1 { 2 } else { 11 };
            self.charts.drain(..self.charts.len().saturating_sub(kept * chart_width(space.shape)));
            self.charts.extend(anchor.x().iter().chain(&slopes));
        }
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
        // Where a value is capped, only the designs beyond the edge show its slope.
        for place in 0..values {
            let capped = |row: &Row| space.caps(place, row.values()[place]);
            if nearest.clone().take(near).any(|row| capped(&row)) {
                let mut beyond = nearest.clone().filter(|row| !capped(row)).take(near);
                let slope = &mut slopes[(objectives + place) * variables..][..variables];
                if let Some(first) = beyond.next() {
                    regress(
                        space,
                        costly,
                        first,
                        beyond,
                        |_, from, to| change(objectives + place, from, to),
                        slope,
                    );
                }
            }
        }
        true
    }
}

/// Writes the slopes of the planes through `base` that fit the sample best, one plane after another.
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
    let planes = slopes.len() / variables;
    let mut fit = LeastSquares::new(variables, planes, noise);
    let mut changes = vec![0.0; variables + planes];
    for row in sample {
        let (offsets, outputs) = changes.split_at_mut(variables);
        space.offsets(base.x(), row.x(), offsets);
        outputs.iter_mut().enumerate().for_each(|(output, own)| *own = change(output, base, row));
        fit.add(space.distance(row.x(), base.x()), &changes);
    }
    fit.solve(slopes);
}

/// What a step knows about the lie of the land.
#[derive(Clone, Copy)]
pub(crate) struct Guide<'a> {
    pub space: &'a Space<'a>,
    pub scales: &'a ViolationScales,
    pub slopes: &'a LocalSlopes,
    pub costly: bool,
}

impl Guide<'_> {
    /// Writes the slopes at `base`, fitted there if evaluations are costly or else from the nearest chart.
    pub fn slopes(&self, base: Row, slopes: &mut Vec<f64>) -> bool {
        if !base.outcome().has_values() {
            return false;
        }
        if self.costly {
            return self.slopes.fit(self.space, self.scales, base, true, slopes);
        }
        let charts = self.slopes.charts.chunks_exact(chart_width(self.space.shape)).rev();
        let Some(nearest) =
            charts.min_by_key(|chart| self.space.distance(base.x(), chart).to_bits())
        else {
            return false;
        };
        slopes.clear();
        slopes.extend_from_slice(&nearest[base.x().len()..]);
        true
    }
}
