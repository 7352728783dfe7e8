//! A small, dense linear programme that is solved again and again as its unknowns are fixed.
//!
//! The dual simplex method suits that, since a changed bound leaves the last answer as a valid start. A search
//! solves thousands of these, each in about a microsecond, and so they share their buffers.

use crate::numeric::larger;

/// A bound counts as met within this much.
const SLACK: f64 = 1e-12;
/// A smaller weight is rounding error.
const LEAST_PIVOT: f64 = 1e-9;

/// An unknown, or a weighted sum of unknowns.
#[derive(Clone, Copy)]
struct Term {
    number: usize,
    value: f64,
    least: f64,
    most: f64,
}

/// Minimises a linear cost of bounded unknowns, while some weighted sums of them keep within bounds too.
#[derive(Default)]
pub(crate) struct LinearProgram {
    /// The terms that are held on a bound, one for each column.
    nonbasic: Vec<Term>,
    /// The terms that follow from those, one for each row.
    basic: Vec<Term>,
    rows: Vec<f64>,
    costs: Vec<f64>,
    pivot_row: Vec<f64>,
}

impl LinearProgram {
    pub fn clear(&mut self) {
        self.nonbasic.clear();
        self.basic.clear();
        self.rows.clear();
        self.costs.clear();
    }

    /// Adds an unknown with finite bounds. They are numbered from 0, and all come before the first sum.
    pub fn add_unknown(&mut self, cost: f64, (least, most): (f64, f64)) {
        let value = if cost > 0.0 { least } else { most };
        self.nonbasic.push(Term { number: self.nonbasic.len(), value, least, most });
        self.costs.push(cost);
    }

    /// Adds a sum: of the first unknowns by these weights, and of others by the weights that they are paired with.
    pub fn add_row(&mut self, weights: &[f64], others: &[(usize, f64)], (least, most): (f64, f64)) {
        let start = self.rows.len();
        self.rows.extend_from_slice(weights);
        self.rows.resize(start + self.nonbasic.len(), 0.0);
        others.iter().for_each(|&(unknown, weight)| self.rows[start + unknown] = weight);
        let value = total(&self.rows[start..], &self.nonbasic);
        self.basic.push(Term { number: usize::MAX, value, least, most });
    }

    pub fn value(&self, unknown: usize) -> f64 {
        let mut terms = self.nonbasic.iter().chain(&self.basic);
        terms.find(|term| term.number == unknown).map_or(f64::NAN, |term| term.value)
    }

    pub fn fix(&mut self, unknown: usize, value: f64) {
        for term in self.nonbasic.iter_mut().chain(&mut self.basic) {
            if term.number == unknown {
                (term.least, term.most) = (value, value);
            }
        }
        if let Some(column) = self.nonbasic.iter().position(|term| term.number == unknown) {
            self.shift(column, value - self.nonbasic[column].value);
            self.nonbasic[column].value = value;
        }
    }

    /// The least cost, or `None` if the bounds cannot all be met.
    pub fn solve(&mut self) -> Option<f64> {
        for _ in 0..4 * (self.nonbasic.len() + self.basic.len()) {
            let (mut farthest, mut worst) = (SLACK, None);
            for (row, term) in self.basic.iter().enumerate() {
                let beyond = larger(term.least - term.value, term.value - term.most);
                if beyond > farthest {
                    (farthest, worst) = (beyond, Some(row));
                }
            }
            let Some(row) = worst else {
                return Some(total(&self.costs, &self.nonbasic)).filter(|cost| cost.is_finite());
            };
            let Term { value, least, most, .. } = self.basic[row];
            let column = self.ratio_test(row, value < least)?;
            let bound = if value < least { least } else { most };
            self.shift(column, (bound - value) / self.rows[row * self.nonbasic.len() + column]);
            self.basic[row].value = bound;
            self.pivot(row, column);
        }
        None
    }

    /// The entering column: the one that moves this row the right way at the least cost.
    fn ratio_test(&self, row: usize, must_rise: bool) -> Option<usize> {
        let weights = &self.rows[row * self.nonbasic.len()..];
        let (mut lowest, mut cheapest) = (f64::INFINITY, None);
        for (column, (term, &weight)) in self.nonbasic.iter().zip(weights).enumerate() {
            let far = if (weight > 0.0) == must_rise { term.most } else { term.least };
            let price = (self.costs[column] / weight).abs();
            if (far != term.value) & (weight.abs() > LEAST_PIVOT) & (price < lowest) {
                (lowest, cheapest) = (price, Some(column));
            }
        }
        cheapest
    }

    /// Moves a nonbasic term, and the basic ones with it.
    fn shift(&mut self, column: usize, change: f64) {
        self.nonbasic[column].value += change;
        for (term, weights) in self.basic.iter_mut().zip(self.rows.chunks(self.nonbasic.len())) {
            term.value += change * weights[column];
        }
    }

    /// Makes this row's term nonbasic, and this column's basic.
    fn pivot(&mut self, row: usize, column: usize) {
        let width = self.nonbasic.len();
        let own = &mut self.rows[row * width..][..width];
        let inverse = own[column].recip();
        self.pivot_row.clear();
        self.pivot_row.extend(own.iter().map(|weight| -weight * inverse));
        own.fill(0.0);
        own[column] = 1.0;
        let substitute = |weights: &mut [f64]| {
            let share = weights[column];
            weights.iter_mut().zip(&self.pivot_row).for_each(|(own, pivot)| *own += share * pivot);
            weights[column] = share * inverse;
        };
        self.rows.chunks_mut(width).for_each(substitute);
        substitute(&mut self.costs);
        std::mem::swap(&mut self.nonbasic[column], &mut self.basic[row]);
    }
}

fn total(weights: &[f64], terms: &[Term]) -> f64 {
    weights.iter().zip(terms).map(|(weight, term)| weight * term.value).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    /// The least cost of two unknowns from -1 to 1, among the crossings of every two of these limits on sums.
    fn by_corners(cost: [f64; 2], limits: &[([f64; 2], f64)]) -> Option<f64> {
        let pairs = limits.iter().flat_map(|a| limits.iter().map(move |b| (a, b)));
        let crossings = pairs.map(|(&([a, b], p), &([c, d], q))| {
            [p * d - b * q, a * q - p * c].map(|own| own / (a * d - b * c))
        });
        let meets =
            |&[x, y]: &[f64; 2]| limits.iter().all(|([a, b], most)| a * x + b * y <= most + 1e-9);
        crossings.filter(meets).map(|[x, y]| cost[0] * x + cost[1] * y).reduce(f64::min)
    }

    #[test]
    fn the_best_corner_is_found_before_and_after_an_unknown_is_fixed() {
        let (mut random, mut program, mut solved) =
            (Random::new(0, 0), LinearProgram::default(), 0);
        let mut number = || 2.0 * random.share() - 1.0;
        for _ in 0..500 {
            let cost = [number(), number()];
            let mut limits =
                vec![([1.0, 0.0], 1.0), ([-1.0, 0.0], 1.0), ([0.0, 1.0], 1.0), ([0.0, -1.0], 1.0)];
            program.clear();
            cost.iter().for_each(|own| program.add_unknown(*own, (-1.0, 1.0)));
            for _ in 0..3 {
                let ([a, b], least, width) = ([number(), number()], number() - 0.5, 1.0 + number());
                program.add_row(&[a], &[(1, b)], (least, least + width));
                limits.extend([([a, b], least + width), ([-a, -b], -least)]);
            }
            for fixed in [None, Some(number()), Some(number())] {
                if let Some(value) = fixed {
                    program.fix(0, value);
                    (limits[0].1, limits[1].1) = (value, -value);
                }
                let (found, expected) = (program.solve(), by_corners(cost, &limits));
                assert_eq!(found.is_some(), expected.is_some());
                if let Some((found, expected)) = found.zip(expected) {
                    let of_values = cost[0] * program.value(0) + cost[1] * program.value(1);
                    assert!((found - expected).abs() < 1e-9 && (of_values - found).abs() < 1e-9);
                    solved += 1;
                }
            }
        }
        assert!((200..1300).contains(&solved), "{solved}");
    }
}
