//! One trust-region step: the best allowed design within a radius, by a linear model.

use super::linear_program::LinearProgram;
use crate::axis::Kind;
use crate::numeric::{Point, dot, key, larger, smaller};
use crate::surrogate::local_model::{CuttingPlane, LinearModel};
use crate::surrogate::scaling::Scaling;
use crate::table::Row;

/// Bounds that an objective's change never meets, in lengths of the front.
const UNBOUNDED: (f64, f64) = (-1e3, 1e3);

/// An augmented achievement scalarising function, which says what part of the front a descent is for.
pub(crate) struct Achievement {
    /// The reference point. The greatest excess of an objective over it is minimised.
    pub target: Point,
    /// The weight of each objective in the augmenting sum, which favours the front's corners.
    pub shares: Point,
    /// A discrete variable, and the value that it must take.
    pub hop: Option<(usize, f64)>,
    pub cut: Option<CuttingPlane>,
}

/// Solves trust-region subproblems, reusing its buffers.
pub(crate) struct TrustRegion<'a> {
    scaling: &'a Scaling<'a>,
    /// One over the size of a large change in each objective.
    scale: Point,
    /// The ordered variables, those with the fewest values first.
    order: Vec<usize>,
    program: LinearProgram,
    /// The design last planned.
    pub x: Vec<f64>,
    offsets: Vec<f64>,
}

impl<'a> TrustRegion<'a> {
    pub fn new(scaling: &'a Scaling<'a>, scale: Point) -> Self {
        let space = scaling.space;
        let mut order = space.places(&[Kind::Fine, Kind::Coarse]);
        order.sort_by_key(|&place| key(space.axes[place].range() / space.axes[place].spacing));
        let zeros = vec![0.0; space.axes.len()];
        let program = LinearProgram::default();
        Self { scaling, scale, order, program, x: zeros.clone(), offsets: zeros }
    }

    /// About the shortest radius within which the bands can be met.
    pub fn least_radius(&self, base: Row, model: &LinearModel) -> f64 {
        let axes = &self.scaling.space.axes;
        let slopes = model.slopes.chunks_exact(axes.len()).skip(base.objectives().len());
        model.room.iter().zip(slopes).fold(0.0, |most, (&(lower, upper), slope)| {
            let across = |&place: &usize| {
                let axis = &axes[place];
                slope[place].abs()
                    * if axis.min > 0.0 { axis.range() / base.x()[place] } else { 1.0 }
            };
            larger(larger(lower, -upper) / self.order.iter().map(across).sum::<f64>(), most)
        })
    }

    /// Finds the best design within `radius` of `base`, a share of each variable's range. Gives the objectives that
    /// the model expects of it, and how much of a range it lies from `base`.
    pub fn step(
        &mut self,
        base: Row,
        model: &LinearModel,
        goal: &Achievement,
        radius: f64,
    ) -> Option<(Point, f64)> {
        self.x.copy_from_slice(base.x());
        if let Some((place, value)) = goal.hop {
            self.x[place] = value;
        }
        self.pose(base, model, goal, radius);
        self.program.solve()?;
        for index in 0..self.order.len() {
            self.round(self.order[index], model)?;
        }
        let (space, variables) = (self.scaling.space, self.x.len());
        let mut point = [0.0; 4];
        for (axis, own) in point.iter_mut().enumerate().take(space.shape.objectives) {
            let expected = |result: usize| {
                model.base[variables + result]
                    + dot(&model.slopes[result * variables..], &self.offsets)
            };
            *own =
                self.scaling.result(axis, space.pieces(axis).map(expected).fold(f64::MIN, larger));
        }
        let moved = |place: usize| {
            (space.share(place, self.x[place]) - space.share(place, base.x()[place])).abs()
        };
        Some((point, f64::from((0..variables).map(moved).fold(0.0, larger)).min(1.0)))
    }

    /// Sets up the linear programme. Its unknowns are the offset of each variable, how far the worst objective is
    /// behind the target, and the change of each objective that has parts.
    fn pose(&mut self, base: Row, model: &LinearModel, goal: &Achievement, radius: f64) {
        let (scaling, space, variables) = (self.scaling, self.scaling.space, self.x.len());
        let (objectives, results) = (0..space.shape.objectives, &model.base[variables..]);
        let slope = |result: usize| &model.slopes[result * variables..][..variables];
        let has_parts = |axis: &usize| space.parts.contains(axis);
        let sizes: Point = std::array::from_fn(|axis| {
            base.objectives()
                .get(axis)
                .map_or(1.0, |&own| (scaling.derivative(axis, own) * self.scale[axis]).recip())
        });
        self.program.clear();
        for (place, axis) in space.axes.iter().enumerate() {
            let radius = match axis.kind {
                Kind::Fine => larger(radius * axis.range(), axis.spacing),
                Kind::Coarse if goal.hop.is_none_or(|hop| hop.0 != place) => radius * axis.range(),
                _ => 0.0,
            };
            let [least, most] = [-radius, radius].map(|by| {
                scaling.of_variable(place, axis.snap(self.x[place] + by)) - model.base[place]
            });
            let plain = objectives.clone().filter(|axis| !has_parts(axis));
            let cost = plain.map(|axis| goal.shares[axis] * slope(axis)[place] / sizes[axis]).sum();
            self.program.add_unknown(cost, (least, most));
            self.offsets[place] = larger(-least, most);
        }
        self.program.add_unknown(1.0, UNBOUNDED);
        objectives
            .clone()
            .filter(has_parts)
            .for_each(|axis| self.program.add_unknown(goal.shares[axis], UNBOUNDED));
        let mut change = variables;
        for axis in objectives.clone() {
            let behind = (variables, -sizes[axis]);
            let ahead =
                (f64::NEG_INFINITY, scaling.of_result(axis, goal.target[axis]) - results[axis]);
            if !has_parts(&axis) {
                self.program.add_row(slope(axis), &[behind], ahead);
                continue;
            }
            change += 1;
            self.program.add_row(&[], &[behind, (change, sizes[axis])], ahead);
            for part in space.pieces(axis) {
                let below = (f64::NEG_INFINITY, results[axis] - results[part]);
                self.program.add_row(slope(part), &[(change, -sizes[axis])], below);
            }
        }
        if let Some(CuttingPlane { slope, most }) = &goal.cut {
            self.program.add_row(slope, &[], (f64::NEG_INFINITY, most - dot(slope, &model.base)));
        }
        for (result, &room) in (objectives.end..).zip(&model.room) {
            let swing: f64 = slope(result)
                .iter()
                .zip(&self.offsets)
                .map(|(slope, most)| slope.abs() * most)
                .sum();
            // A band that is beyond the region is only approached.
            let most = 0.7 * swing;
            if room.0 > -swing || room.1 < swing {
                let bounds = (smaller(room.0, most), larger(room.1, -most));
                self.program.add_row(slope(result), &[], bounds);
            }
        }
    }

    /// Fixes a variable at an allowed value on either side, the better if they are far apart, and gives the cost
    /// once the finer ones have made up for it.
    fn round(&mut self, place: usize, model: &LinearModel) -> Option<f64> {
        let (scaling, axis) = (self.scaling, &self.scaling.space.axes[place]);
        let wanted = scaling.variable(place, model.base[place] + self.program.value(place));
        let nearest = axis.snap(wanted);
        let mut cost_at = |value: f64| {
            self.x[place] = value;
            self.offsets[place] = scaling.of_variable(place, value) - model.base[place];
            self.program.fix(place, self.offsets[place]);
            self.program.solve()
        };
        if axis.spacing == 0.0 || (wanted - nearest).abs() <= 1e-6 * axis.spacing {
            return cost_at(nearest);
        }
        let index = axis.index(nearest);
        let other = axis.value(if wanted > nearest { index + 1 } else { index.saturating_sub(1) });
        if axis.kind == Kind::Fine {
            return cost_at(nearest).or_else(|| cost_at(other));
        }
        match (cost_at(other), cost_at(nearest)) {
            (Some(cost), own) if own.is_none_or(|own| cost < own) => cost_at(other),
            (_, own) => own,
        }
    }
}
