//! The best allowed design near an evaluated one, as far as the planes there can tell.

use crate::axis::Kind;
use crate::dominance::{Point, key, larger, smaller};
use crate::logarithms::Logarithms;
use crate::repair::dot;
use crate::simplex::Simplex;
use crate::survey::{Cut, Planes};
use crate::table::Row;

/// Bounds that an objective's change never meets, in lengths of the front.
const UNBOUNDED: (f64, f64) = (-1e3, 1e3);

/// Which part of the front to make for.
pub(crate) struct Aim {
    /// The objective that is furthest behind this point is made least,
    pub target: Point,
    /// together with these shares of each objective, which favour the front's corners.
    pub shares: Point,
    /// A discrete variable, and the value that it must take.
    pub hop: Option<(usize, f64)>,
    pub cut: Option<Cut>,
}

/// Plans moves, with the buffers to do so.
pub(crate) struct Stride<'a> {
    logarithms: &'a Logarithms<'a>,
    /// One over the size of a large change in each objective.
    scale: Point,
    /// The ordered variables, those with the fewest values first.
    order: Vec<usize>,
    simplex: Simplex,
    /// The design last planned.
    pub x: Vec<f64>,
    offsets: Vec<f64>,
}

impl<'a> Stride<'a> {
    pub fn new(logarithms: &'a Logarithms<'a>, scale: Point) -> Self {
        let space = logarithms.space;
        let mut order = space.places(&[Kind::Fine, Kind::Coarse]);
        order.sort_by_key(|&place| key(space.axes[place].range() / space.axes[place].spacing));
        let zeros = vec![0.0; space.axes.len()];
        let simplex = Simplex::default();
        Self { logarithms, scale, order, simplex, x: zeros.clone(), offsets: zeros }
    }

    /// About the shortest reach within which the bands can be met.
    pub fn needed(&self, base: Row, planes: &Planes) -> f64 {
        let axes = &self.logarithms.space.axes;
        let slopes = planes.slopes.chunks_exact(axes.len()).skip(base.objectives().len());
        planes.room.iter().zip(slopes).fold(0.0, |most, (&(lower, upper), slope)| {
            let across = |&place: &usize| {
                let axis = &axes[place];
                slope[place].abs()
                    * if axis.min > 0.0 { axis.range() / base.x()[place] } else { 1.0 }
            };
            larger(larger(lower, -upper) / self.order.iter().map(across).sum::<f64>(), most)
        })
    }

    /// Finds the best design within `reach` of `base`, a share of each variable's range. Gives the objectives that
    /// the planes expect of it, and how much of a range it lies from `base`.
    pub fn plan(
        &mut self,
        base: Row,
        planes: &Planes,
        aim: &Aim,
        reach: f64,
    ) -> Option<(Point, f64)> {
        self.x.copy_from_slice(base.x());
        if let Some((place, value)) = aim.hop {
            self.x[place] = value;
        }
        self.pose(base, planes, aim, reach);
        self.simplex.solve()?;
        for index in 0..self.order.len() {
            self.round(self.order[index], planes)?;
        }
        let (space, variables) = (self.logarithms.space, self.x.len());
        let mut point = [0.0; 4];
        for (axis, own) in point.iter_mut().enumerate().take(space.shape.objectives) {
            let expected = |result: usize| {
                planes.base[variables + result]
                    + dot(&planes.slopes[result * variables..], &self.offsets)
            };
            *own = self
                .logarithms
                .result(axis, space.pieces(axis).map(expected).fold(f64::MIN, larger));
        }
        let moved = |place: usize| {
            (space.share(place, self.x[place]) - space.share(place, base.x()[place])).abs()
        };
        Some((point, f64::from((0..variables).map(moved).fold(0.0, larger)).min(1.0)))
    }

    /// Sets up the linear programme. Its unknowns are the offset of each variable, how far the worst objective is
    /// behind the target, and the change of each objective that has parts.
    fn pose(&mut self, base: Row, planes: &Planes, aim: &Aim, reach: f64) {
        let (logarithms, space, variables) = (self.logarithms, self.logarithms.space, self.x.len());
        let (objectives, results) = (0..space.shape.objectives, &planes.base[variables..]);
        let slope = |result: usize| &planes.slopes[result * variables..][..variables];
        let has_parts = |axis: &usize| space.parts.contains(axis);
        let sizes: Point = std::array::from_fn(|axis| {
            base.objectives()
                .get(axis)
                .map_or(1.0, |&own| (logarithms.stretch(axis, own) * self.scale[axis]).recip())
        });
        self.simplex.clear();
        for (place, axis) in space.axes.iter().enumerate() {
            let reach = match axis.kind {
                Kind::Fine => larger(reach * axis.range(), axis.spacing),
                Kind::Coarse if aim.hop.is_none_or(|hop| hop.0 != place) => reach * axis.range(),
                _ => 0.0,
            };
            let [least, most] = [-reach, reach].map(|by| {
                logarithms.of_variable(place, axis.snap(self.x[place] + by)) - planes.base[place]
            });
            let plain = objectives.clone().filter(|axis| !has_parts(axis));
            let cost = plain.map(|axis| aim.shares[axis] * slope(axis)[place] / sizes[axis]).sum();
            self.simplex.unknown(cost, (least, most));
            self.offsets[place] = larger(-least, most);
        }
        self.simplex.unknown(1.0, UNBOUNDED);
        objectives
            .clone()
            .filter(has_parts)
            .for_each(|axis| self.simplex.unknown(aim.shares[axis], UNBOUNDED));
        let mut change = variables;
        for axis in objectives.clone() {
            let behind = (variables, -sizes[axis]);
            let ahead =
                (f64::NEG_INFINITY, logarithms.of_result(axis, aim.target[axis]) - results[axis]);
            if !has_parts(&axis) {
                self.simplex.sum(slope(axis), &[behind], ahead);
                continue;
            }
            change += 1;
            self.simplex.sum(&[], &[behind, (change, sizes[axis])], ahead);
            for part in space.pieces(axis) {
                let below = (f64::NEG_INFINITY, results[axis] - results[part]);
                self.simplex.sum(slope(part), &[(change, -sizes[axis])], below);
            }
        }
        if let Some(Cut { slope, most }) = &aim.cut {
            self.simplex.sum(slope, &[], (f64::NEG_INFINITY, most - dot(slope, &planes.base)));
        }
        for (result, &room) in (objectives.end..).zip(&planes.room) {
            let swing: f64 = slope(result)
                .iter()
                .zip(&self.offsets)
                .map(|(slope, most)| slope.abs() * most)
                .sum();
            // A band that is far out of reach is only approached.
            let most = 0.7 * swing;
            if room.0 > -swing || room.1 < swing {
                self.simplex.sum(
                    slope(result),
                    &[],
                    (smaller(room.0, most), larger(room.1, -most)),
                );
            }
        }
    }

    /// Fixes a variable at an allowed value on either side, the better if they are far apart, and gives the cost
    /// once the finer ones have made up for it.
    fn round(&mut self, place: usize, planes: &Planes) -> Option<f64> {
        let (logarithms, axis) = (self.logarithms, &self.logarithms.space.axes[place]);
        let wanted = logarithms.variable(place, planes.base[place] + self.simplex.value(place));
        let nearest = axis.snap(wanted);
        let mut cost_at = |value: f64| {
            self.x[place] = value;
            self.offsets[place] = logarithms.of_variable(place, value) - planes.base[place];
            self.simplex.fix(place, self.offsets[place]);
            self.simplex.solve()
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
