//! A measured lift curve, joined by a periodic cubic spline.
//!
//! Straight lines between the points would understate the high orders, which are the ones that resonate.

use super::lift::{Lift, Sealed};
use crate::impossible::{Impossible, below, positive};
use std::f64::consts::{PI, TAU};

/// Lifts within this share of the greatest count as equal: the play in a measurement of the base circle.
const CLOSED: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Knot {
    angle: f64,
    lift: f64,
    slope: f64,
    /// Radians to the next knot, round the turn.
    step: f64,
}

/// Lift at angles that need not be evenly spaced. A table may cover the lobe alone.
#[derive(Clone, Debug, PartialEq)]
pub struct LiftTable {
    knots: Vec<Knot>,
    coarsest_step: f64,
}

impl LiftTable {
    /// Takes pairs of cam degrees, rising, and lift in mm. The least lift is taken as the base circle.
    pub fn new(points: &[(f64, f64)]) -> Result<Self, Impossible> {
        let mut knots = knots(points)?;
        let count = knots.len();
        let top = knots.iter().map(|knot| knot.lift).fold(0.0, f64::max);
        positive("lift_table", top)?;
        let mut steps: Vec<f64> = knots.iter().map(|knot| knot.step).collect();
        steps.sort_unstable_by(f64::total_cmp);
        let (usual, longest_but_one) = (steps[count / 2], steps[count - 2]);
        // A spline would swing across a long stretch of base circle, so such stretches are held level.
        let level: Vec<bool> = (0..count)
            .map(|index| {
                let highest = knots[index].lift.max(knots[(index + 1) % count].lift);
                highest == 0.0 || (highest <= CLOSED * top && knots[index].step > 3.0 * usual)
            })
            .collect();
        if !level[count - 1] && knots[count - 1].step > 3.0 * longest_but_one {
            let suggestion =
                "start and end it on the base circle, or cover the whole turn in degrees";
            return Err(Impossible::new(
                "lift_table",
                "starts or ends with the valve open",
                suggestion,
                1.0,
            ));
        }
        solve_slopes(&mut knots, &level);
        let lifted = knots.iter().zip(&level).filter(|(_, level)| !**level);
        let coarsest_step = lifted.map(|(knot, _)| knot.step).fold(0.0, f64::max);
        Ok(Self { knots, coarsest_step })
    }

    /// The highest order with four points in each cycle where the table is coarsest. Higher ones are not to be trusted.
    pub fn resolved_order(&self) -> u32 {
        (TAU / (4.0 * self.coarsest_step) + 1e-6) as u32
    }

    /// The coefficients of x^2 and x^3 in the piece that starts at a knot.
    fn piece(&self, index: usize) -> (f64, f64) {
        let (start, end) = (self.knots[index], self.knots[(index + 1) % self.knots.len()]);
        let secant = (end.lift - start.lift) / start.step;
        (
            (3.0 * secant - 2.0 * start.slope - end.slope) / start.step,
            (start.slope + end.slope - 2.0 * secant) / start.step.powi(2),
        )
    }
}

/// Checks the points, and drops a last one that repeats the first a turn later.
fn knots(points: &[(f64, f64)]) -> Result<Vec<Knot>, Impossible> {
    let refuse = |cause, suggestion| Err(Impossible::new("lift_table", cause, suggestion, 1.0));
    if points.len() < 8 {
        return refuse("needs at least 8 points", "measure the lift every 2 cam degrees or closer");
    }
    if points.iter().any(|point| !(point.0.is_finite() && point.1.is_finite())) {
        return refuse(
            "holds a value that is not a number",
            "give an angle and a lift in every row",
        );
    }
    for pair in points.windows(2) {
        below(
            pair[0].0 + 1e-6,
            pair[1].0,
            "lift_table",
            "must have rising angles",
            "sort the rows and remove repeated angles",
        )?;
    }
    let (first, last) = (points[0], points[points.len() - 1]);
    below(
        last.0 - first.0,
        360.0 + 1e-6,
        "lift_table",
        "spans more than one turn",
        "halve angles that are in crank degrees",
    )?;
    let (base, top) = points
        .iter()
        .fold((f64::MAX, f64::MIN), |(low, high), point| (low.min(point.1), high.max(point.1)));
    let repeats = last.0 - first.0 > 360.0 - 1e-6;
    if repeats && (last.1 - first.1).abs() > CLOSED * (top - base) {
        return refuse(
            "does not return to its first lift after a turn",
            "check the first and last rows",
        );
    }
    let points = &points[..points.len() - usize::from(repeats)];
    let next_angles = points.iter().skip(1).map(|point| point.0).chain([first.0 + 360.0]);
    let knot = |(&(angle, lift), next): (&(f64, f64), f64)| Knot {
        angle: angle.to_radians(),
        lift: lift - base,
        slope: 0.0,
        step: (next - angle).to_radians(),
    };
    Ok(points.iter().zip(next_angles).map(knot).collect())
}

/// Makes curvature continuous at every knot that does not bound a level stretch.
/// The system's diagonal is twice the rest of its row, so each Gauss-Seidel sweep at least halves the error.
fn solve_slopes(knots: &mut [Knot], level: &[bool]) {
    let count = knots.len();
    for _ in 0..50 {
        for index in 0..count {
            let previous = (index + count - 1) % count;
            if level[previous] || level[index] {
                continue;
            }
            let (before, here, after) = (knots[previous], knots[index], knots[(index + 1) % count]);
            let left = 3.0 * (here.lift - before.lift) / before.step - before.slope;
            let right = 3.0 * (after.lift - here.lift) / here.step - after.slope;
            knots[index].slope =
                (here.step * left + before.step * right) / (2.0 * (before.step + here.step));
        }
    }
}

impl Sealed for LiftTable {}

impl Lift for LiftTable {
    fn lift(&self, degrees: f64) -> f64 {
        let start = self.knots[0].angle;
        let angle = start + (degrees.to_radians() - start).rem_euclid(TAU);
        let index = self.knots.partition_point(|knot| knot.angle <= angle).saturating_sub(1);
        let (knot, (square, cube)) = (self.knots[index], self.piece(index));
        let x = angle - knot.angle;
        knot.lift + x * (knot.slope + x * (square + x * cube))
    }

    fn greatest_lift(&self) -> f64 {
        self.knots.iter().map(|knot| knot.lift).fold(0.0, f64::max)
    }

    fn amplitude(&self, order: u32) -> f64 {
        let k = f64::from(order);
        let (mut real, mut imaginary) = (0.0, 0.0);
        // The series of the lift is that of its second derivative, linear in each piece, over k^2.
        for (index, knot) in self.knots.iter().enumerate() {
            let (square, cube) = self.piece(index);
            for (x, sign) in [(0.0, -1.0), (knot.step, 1.0)] {
                let (sine, cosine) = libm::sincos(k * (knot.angle + x));
                let (second, third) = ((2.0 * square + 6.0 * cube * x) / k, 6.0 * cube / (k * k));
                real += sign * (second * sine + third * cosine);
                imaginary += sign * (third * sine - second * cosine);
            }
        }
        libm::hypot(real, imaginary) / (PI * k * k)
    }
}
