//! Local regression in logarithms: a linear model at any evaluated design, from its neighbours.

use super::least_squares::fit_slopes;
use super::scaling::Scaling;
use crate::numeric::{dot, key, larger, smaller};
use crate::table::{Row, Table};

/// A design's index replaces these low bits of its distance, so that the nearest are selected among plain integers.
const PLACE: u32 = 0xfff;

/// A miss by more than about this share of the limit leaves a cutting plane.
const FAR: f64 = 0.1;

/// A linear model around one design, on the scales of [`Scaling`].
#[derive(Default)]
pub(crate) struct LinearModel {
    /// The design's variables, and then its results.
    pub base: Vec<f64>,
    /// A row for every result.
    pub slopes: Vec<f64>,
    /// The least and greatest change of each value that meets its band.
    pub room: Vec<(f64, f64)>,
}

/// A band linearised where it was widely missed. Across a kink the value has other slopes, which alone would lead
/// straight back to that miss.
pub(crate) struct CuttingPlane {
    pub slope: Vec<f64>,
    /// The upper bound on the product of `slope` and the scaled variables.
    pub most: f64,
}

impl LinearModel {
    /// The plane of the band that the design misses most, if it does so by far.
    pub fn cut(&self, objectives: usize, variables: usize) -> Option<CuttingPlane> {
        let miss = |band: usize| larger(self.room[band].0, -self.room[band].1);
        let band = (0..self.room.len())
            .filter(|&band| miss(band) > FAR)
            .max_by_key(|&band| key(miss(band)))?;
        let sign = if self.room[band].0 > 0.0 { -1.0 } else { 1.0 };
        let slope = &self.slopes[(objectives + band) * variables..][..variables];
        let slope: Vec<f64> = slope.iter().map(|own| sign * own).collect();
        Some(CuttingPlane { most: dot(&slope, &self.base) - miss(band), slope })
    }
}

/// Evaluated designs, laid out so that the nearest are quick to find.
pub(crate) struct LocalRegression<'a> {
    scaling: &'a Scaling<'a>,
    /// The ends of each band, on its scale.
    bands: Vec<(f64, f64)>,
    pub designs: Table,
    /// The variables and results of one design after another, on their scales.
    scaled: Vec<f64>,
    /// For each variable, every design's share of its range.
    shares: Vec<Vec<f32>>,
    /// The squared distance of each design from the base of the last fit.
    distances: Vec<f32>,
    order: Vec<u32>,
}

impl<'a> LocalRegression<'a> {
    pub fn new(scaling: &'a Scaling<'a>) -> Self {
        let space = scaling.space;
        let bands = (space.shape.objectives..).zip(space.bands).map(|(result, band)| {
            let end = |end: f64| if end.is_finite() { scaling.of_result(result, end) } else { end };
            (end(band.lower), end(band.upper))
        });
        Self {
            scaling,
            bands: bands.collect(),
            designs: Table::new(space.shape),
            scaled: Vec::new(),
            shares: vec![Vec::new(); space.axes.len()],
            distances: Vec::new(),
            order: Vec::new(),
        }
    }

    pub fn add(&mut self, designs: &Table) {
        let room = PLACE as usize - self.designs.len();
        for row in designs.rows().filter(|row| row.outcome().has_values()).take(room) {
            self.designs.push(row);
            self.scaled.extend(self.scaling.of(row));
            for (place, shares) in self.shares.iter_mut().enumerate() {
                shares.push(self.scaling.space.share(place, row.x()[place]));
            }
        }
    }

    /// Moves the model to `base`, keeping its slopes.
    pub fn rebase(&self, base: Row, model: &mut LinearModel) {
        model.base.clear();
        model.base.extend(self.scaling.of(base));
        model.room.clear();
        let scaled = &model.base[base.x().len() + base.objectives().len()..];
        for (place, &value) in base.values().iter().enumerate() {
            let (lower, upper) =
                (self.bands[place].0 - scaled[place], self.bands[place].1 - scaled[place]);
            // A miss aims a little inside, to allow for error in the slopes.
            let margin = smaller(0.05 * larger(larger(lower, -upper), 0.0), 0.5 * (upper - lower));
            model.room.push(match self.scaling.space.caps(place, value) {
                // A capped value says nothing of how near the edge is.
                true => (f64::NEG_INFINITY, f64::INFINITY),
                false => (lower + margin, upper - margin),
            });
        }
    }

    /// Fits the model at `base`. Some design must have been added.
    pub fn fit(&mut self, base: Row, model: &mut LinearModel) {
        let (space, count, variables) = (self.scaling.space, self.designs.len(), base.x().len());
        self.distances.clear();
        self.distances.resize(count, 0.0);
        for (place, shares) in self.shares.iter().enumerate() {
            let own = space.share(place, base.x()[place]);
            for (distance, other) in self.distances.iter_mut().zip(shares) {
                *distance += smaller((other - own).powi(2), 4.0);
            }
        }
        let near = (3 * (variables + 1)).min(count - 1);
        self.order.clear();
        self.order.extend(
            (self.distances.iter().zip(0..)).map(|(own, index)| own.to_bits() & !PLACE | index),
        );
        let edge = *self.order.select_nth_unstable(near).1;
        let nearest = self.order[..near].iter().map(|entry| (entry & PLACE) as usize);
        let far = (0..count).step_by(count.div_ceil(2 * (variables + 1)));
        let far = far.filter(|&index| self.distances[index].to_bits() > edge);
        self.rebase(base, model);
        model.slopes.clear();
        model.slopes.resize(variables * base.results().len(), 0.0);
        self.regress(&model.base, nearest.clone().chain(far), &mut model.slopes);
        // Where a value is capped, only the designs under the cap show its slope.
        for (band, &value) in base.values().iter().enumerate() {
            let is_capped =
                |index: &usize| space.caps(band, self.designs.row(*index).values()[band]);
            if !space.bands[band].contains(value) && nearest.clone().any(|index| is_capped(&index))
            {
                let mut beyond = model.slopes.clone();
                let uncapped = (0..count).filter(|index| !is_capped(index));
                self.regress(&model.base, uncapped, &mut beyond);
                let first = (space.shape.objectives + band) * variables;
                model.slopes[first..][..variables].copy_from_slice(&beyond[first..][..variables]);
            }
        }
    }

    /// The slopes of every result, from these designs.
    fn regress(&self, base: &[f64], sample: impl Iterator<Item = usize>, slopes: &mut [f64]) {
        let differences = |index: usize, changes: &mut [f64]| {
            let pairs = self.scaled[index * base.len()..].iter().zip(base);
            changes.iter_mut().zip(pairs).for_each(|(change, (to, from))| *change = to - from);
            f64::from(self.distances[index])
        };
        fit_slopes(self.shares.len(), 1e-8, sample, differences, slopes);
    }
}
