//! Logarithmic scales, on which a power law is linear. Results use asinh, which also passes through zero.

use crate::numeric::{Point, bounds, larger, smaller};
use crate::space::Space;
use crate::table::{Row, Table};
use crate::violation::ViolationScales;

/// A result's scale is logarithmic down to this share of its usual size, and runs straight through zero.
const STRAIGHT: f64 = 0.05;

/// The scale of each variable and of each result.
pub(crate) struct Scaling<'a> {
    pub space: &'a Space<'a>,
    /// For each result, the size under which its scale is straight.
    knees: Vec<f64>,
}

impl<'a> Scaling<'a> {
    pub fn new(space: &'a Space<'a>, scales: &ViolationScales, front: &Table) -> Self {
        let (low, high): (Point, Point) = bounds(&front.points());
        let of_objective = |axis: usize| {
            let least = larger(larger(low[axis], -high[axis]), 0.0);
            larger(
                STRAIGHT * least,
                (high[axis] - low[axis]) * if least > 0.0 { 0.01 } else { 1.0 },
            )
        };
        let of_values = space.bands.iter().zip(&scales.sizes).map(|(band, &size)| {
            if size > 0.0 { size } else { STRAIGHT * smaller(band.lower.abs(), band.upper.abs()) }
        });
        let knees = (0..space.shape.objectives)
            .map(of_objective)
            .chain(of_values)
            .chain(space.parts.iter().map(|&axis| of_objective(axis)))
            .map(|knee| if knee.is_normal() { knee } else { 1.0 });
        Self { space, knees: knees.collect() }
    }

    pub fn of_variable(&self, place: usize, value: f64) -> f64 {
        let axis = &self.space.axes[place];
        match axis.min > 0.0 {
            _ if !axis.is_ordered() => 0.0,
            true => libm::log(value),
            false => value / axis.range(),
        }
    }

    pub fn variable(&self, place: usize, scaled: f64) -> f64 {
        let axis = &self.space.axes[place];
        if axis.min > 0.0 { libm::exp(scaled) } else { scaled * axis.range() }
    }

    /// An infinite value is taken as a very large one.
    pub fn of_result(&self, place: usize, value: f64) -> f64 {
        let size = smaller((value / self.knees[place]).abs(), 1e12);
        libm::log(size + (size * size + 1.0).sqrt()).copysign(value)
    }

    pub fn result(&self, place: usize, scaled: f64) -> f64 {
        self.knees[place] * libm::sinh(scaled)
    }

    /// The derivative of a result by its scaled value.
    pub fn derivative(&self, place: usize, value: f64) -> f64 {
        (value * value + self.knees[place].powi(2)).sqrt()
    }

    /// A design's variables, and then its results.
    pub fn of(&self, row: Row) -> impl Iterator<Item = f64> {
        let variables = row.x().iter().enumerate().map(|(place, &x)| self.of_variable(place, x));
        variables
            .chain(row.results().iter().enumerate().map(|(place, &own)| self.of_result(place, own)))
    }
}
