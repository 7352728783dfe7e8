//! One setting of the coarse variables and the choices, and the best that slopes promise for it.

use super::known::{self, Known, Neighbourhood};
use crate::slp::linear_program::LinearProgram;

/// The longest first step, and the longest that restores the limits, on the variables' scales.
const FIRST_RADIUS: f64 = 0.15;
const WIDEST: f64 = 0.8;
/// Slopes serve this far from where they were measured.
const NEAR: f64 = 0.02;
/// A step aims this far inside each limit.
const INSIDE: f64 = 1e-4;
/// Coarse variables are tried this many places each way, where there are fine ones to solve for.
const REACH: u64 = 4;
const MOST_BRANCHES: u64 = 4000;

pub(super) struct Branch {
    /// A design of it, and that design's place.
    pub x: Vec<f64>,
    pub place: Vec<f64>,
    /// Whether designs lie beyond it that no branch covers.
    pub is_outermost: bool,
    /// The known design that its model rests on, and how far that lies in the coarse variables.
    pub centre: Option<(usize, f64)>,
    pub radius: f64,
    /// The least cost that it may have; infinite if it has no design, or is done with.
    pub promise: f64,
    pub is_closed: bool,
}

impl Neighbourhood {
    /// Every branch within reach of the start, unless the choices alone are too many.
    pub(super) fn branches(&self) -> Option<Vec<Branch>> {
        let start = &self.known[0].x;
        let window = |axis: usize, reach: u64| {
            let (variable, last) =
                (&self.variables[axis], self.variables[axis].count().unwrap_or(1) - 1);
            let here = known::index(variable, start[axis]);
            let reach = if self.choices.contains(&axis) { last } else { reach };
            (here.saturating_sub(reach), (here + reach).min(last), last)
        };
        let axes = [&self.coarse[..], &self.choices].concat();
        let count = |reach: &u64| {
            let sizes = axes.iter().map(|axis| window(*axis, *reach));
            sizes.fold(1_u64, |count, (first, end, _)| count.saturating_mul(end - first + 1))
        };
        let most = if self.fine.is_empty() { 4 * REACH } else { REACH };
        let reach = (1..=most).rev().find(|reach| count(reach) <= MOST_BRANCHES)?;
        let mut all = vec![(start.clone(), false)];
        for axis in axes {
            let (first, end, last) = window(axis, reach);
            let set = |((mut x, is_outermost), at): ((Vec<f64>, bool), u64)| {
                x[axis] = self.variables[axis].value(at);
                (x, is_outermost || (at == first && at > 0) || (at == end && at < last))
            };
            let pairs =
                all.into_iter().flat_map(|own| (first..=end).map(move |at| (own.clone(), at)));
            all = pairs.map(set).collect();
        }
        let branch = |(x, is_outermost): (Vec<f64>, bool)| Branch {
            place: self.places(&x),
            x,
            is_outermost,
            centre: None,
            radius: FIRST_RADIUS,
            promise: f64::INFINITY,
            is_closed: false,
        };
        Some(all.into_iter().map(branch).collect())
    }

    /// How far a known design lies from a branch, unless it is of another choice.
    pub(super) fn gap(&self, branch: &Branch, known: &Known) -> Option<f64> {
        let is_alike = self.choices.iter().all(|axis| branch.x[*axis] == known.x[*axis]);
        is_alike.then(|| {
            self.coarse.iter().map(|axis| (branch.place[*axis] - known.place[*axis]).abs()).sum()
        })
    }

    /// Whether a design's slopes were measured too far off to be trusted.
    pub(super) fn has_far_slopes(&self, known: &Known) -> bool {
        let gaps = known.place.iter().zip(&known.slopes.place).map(|(a, b)| (a - b).abs());
        !self.fine.is_empty() && gaps.fold(0.0, f64::max) > NEAR
    }
}

/// The linear model of one branch, for one cost.
pub(super) struct Planner<'a> {
    /// The excesses whose greatest is the cost.
    pub costs: &'a [usize],
    pub program: LinearProgram,
}

impl Planner<'_> {
    /// The least cost that the model promises, with the benefit of its doubt.
    pub fn promise(&mut self, around: &Neighbourhood, branch: &Branch) -> f64 {
        self.widen(around, branch).map_or(f64::INFINITY, |(cost, _)| cost)
    }

    /// The allowed design that comes nearest to the promise, and its cost by the model.
    pub fn design(&mut self, around: &Neighbourhood, branch: &Branch) -> Option<(Vec<f64>, f64)> {
        let (mut cost, mut radius) = self.widen(around, branch)?;
        let (centre, mut x) = (&around.known[branch.centre?.0], branch.x.clone());
        let mut fixed = Vec::new();
        // Each is rounded in turn, the coarsest first, and those that are left make up for it.
        let mut order: Vec<_> = around.fine.iter().copied().enumerate().collect();
        let spacing = |axis: usize| {
            let sides = known::beside(&around.variables[axis], centre.x[axis] * (1.0 + 1e-6));
            sides
                .iter()
                .map(|own| (around.place(axis, *own) - centre.place[axis]).abs())
                .fold(0.0, f64::max)
        };
        order.sort_by(|a, b| spacing(b.1).total_cmp(&spacing(a.1)));
        for (unknown, axis) in order {
            self.solve(around, branch, radius, &fixed)?;
            let wanted = around.value(axis, centre.place[axis] + self.program.value(unknown));
            radius += 2.0 * spacing(axis);
            let trial = |value: f64| {
                let step = (unknown, around.place(axis, value) - centre.place[axis]);
                Some((
                    self.solve(around, branch, radius, &[&fixed[..], &[step]].concat())?,
                    value,
                    step,
                ))
            };
            let sides = known::beside(&around.variables[axis], wanted);
            let best = sides.into_iter().filter_map(trial).min_by(|a, b| a.0.total_cmp(&b.0))?;
            (cost, x[axis]) = (best.0, best.1);
            fixed.push(best.2);
        }
        Some((x, cost))
    }

    /// The cost within the least radius that lets the limits be met, and that radius.
    fn widen(&mut self, around: &Neighbourhood, branch: &Branch) -> Option<(f64, f64)> {
        let wider = |radius: &f64| {
            (*radius < WIDEST && !around.fine.is_empty()).then(|| (4.0 * radius).min(WIDEST))
        };
        std::iter::successors(Some(branch.radius), wider)
            .find_map(|radius| Some((self.solve(around, branch, radius, &[])?, radius)))
    }

    fn solve(
        &mut self,
        around: &Neighbourhood,
        branch: &Branch,
        radius: f64,
        fixed: &[(usize, f64)],
    ) -> Option<f64> {
        let (number, gap) = branch.centre?;
        let (centre, fine) = (&around.known[number], &around.fine);
        let is_stale = gap == 0.0 && around.has_far_slopes(centre);
        let hoped = |excess: usize| {
            let value = centre.excesses[excess];
            let changes = around.coarse.iter().map(|axis| {
                centre.slopes.along[*axis][excess] * (branch.place[*axis] - centre.place[*axis])
            });
            let (change, size) =
                changes.fold((0.0, 0.0), |(sum, size), own| (sum + own, size + own.abs()));
            // The error of a straight line grows with what it predicts.
            let doubt = size * (0.05 + 0.25 * size).min(0.5);
            value + change - doubt - if is_stale { 0.2 * value.max(0.0) } else { 0.0 }
        };
        if fine.is_empty() {
            let is_met = |excess: usize| self.costs.contains(&excess) || hoped(excess) <= 0.0;
            return (0..centre.excesses.len())
                .all(is_met)
                .then(|| self.costs.iter().map(|excess| hoped(*excess)).fold(f64::MIN, f64::max));
        }
        self.program.clear();
        for (unknown, axis) in fine.iter().enumerate() {
            let [least, most] = known::ends(&around.variables[*axis])
                .map(|end| (around.place(*axis, end) - centre.place[*axis]).clamp(-radius, radius));
            let step = fixed.iter().find(|own| own.0 == unknown).map(|own| (own.1, own.1));
            self.program.add_unknown(0.0, step.unwrap_or((least, most)));
        }
        self.program.add_unknown(1.0, (-10.0, 10.0));
        // Once the last variable is rounded there is none left to aim with.
        let inside = if fixed.len() < fine.len() { INSIDE } else { 0.0 };

        let slopes = |known: &Known, excess: usize| -> Vec<f64> {
            fine.iter().map(|axis| known.slopes.along[*axis][excess]).collect()
        };
        let mut add = |excess: usize, value: f64, weights: &[f64]| {
            let moves = weights.iter().any(|own| own.abs() > 1e-3);
            match self.costs.contains(&excess) {
                true => self.program.add_row(weights, &[(fine.len(), -1.0)], (f64::MIN, -value)),
                false => self.program.add_row(
                    weights,
                    &[],
                    (f64::MIN, -value - if moves { inside } else { 0.0 }),
                ),
            }
        };
        for excess in 0..centre.excesses.len() {
            add(excess, hoped(excess), &slopes(centre, excess));
        }
        // An excess that is the greatest of several has a kink. The slopes from its other side bound it too.
        let has_own_slopes = |other: &&Known| {
            other.place == other.slopes.place && around.gap(branch, other) == Some(0.0)
        };
        for other in around.known.iter().rev().filter(has_own_slopes).take(if gap == 0.0 {
            2 * fine.len()
        } else {
            0
        }) {
            let offset: Vec<_> =
                fine.iter().map(|axis| centre.place[*axis] - other.place[*axis]).collect();
            for (excess, own) in centre
                .excesses
                .iter()
                .enumerate()
                .filter(|_| offset.iter().all(|own| own.abs() < FIRST_RADIUS))
            {
                let (theirs, ours) = (slopes(other, excess), slopes(centre, excess));
                let value = other.excesses[excess] + crate::numeric::dot(&theirs, &offset);
                let turn: f64 = theirs.iter().zip(&ours).map(|(a, b)| (a - b).abs()).sum();
                if value <= *own && turn > 0.5 * ours.iter().map(|own| own.abs()).sum::<f64>() {
                    add(excess, value, &theirs);
                }
            }
        }
        self.program.solve()
    }
}
