//! Fits planes at any evaluated design, from its neighbours among the remembered ones.

use crate::dominance::{key, larger, smaller};
use crate::least_squares::LeastSquares;
use crate::logarithms::Logarithms;
use crate::repair::dot;
use crate::table::{Row, Table};

/// The low bits of a distance, which give way to a design's place while the nearest are sought.
const PLACE: u32 = 0xfff;

/// A band is missed by far from about this share of its limit.
const FAR: f64 = 0.1;

/// A linear model around one design, on the scales of [`Logarithms`].
#[derive(Default)]
pub(crate) struct Planes {
    /// The design's variables, and then its results.
    pub base: Vec<f64>,
    /// A row for every result.
    pub slopes: Vec<f64>,
    /// The least and greatest change of each value that meets its band.
    pub room: Vec<(f64, f64)>,
}

/// The plane of a band where it was missed by far. A value with a crease has other slopes beyond it, which would
/// lead straight back to that miss if this were forgotten.
pub(crate) struct Cut {
    pub slope: Vec<f64>,
    /// Of its product with the scaled variables.
    pub most: f64,
}

impl Planes {
    /// The plane of the band that the design misses most, if it does so by far.
    pub fn cut(&self, objectives: usize, variables: usize) -> Option<Cut> {
        let miss = |band: usize| larger(self.room[band].0, -self.room[band].1);
        let band = (0..self.room.len())
            .filter(|&band| miss(band) > FAR)
            .max_by_key(|&band| key(miss(band)))?;
        let sign = if self.room[band].0 > 0.0 { -1.0 } else { 1.0 };
        let slope = &self.slopes[(objectives + band) * variables..][..variables];
        let slope: Vec<f64> = slope.iter().map(|own| sign * own).collect();
        Some(Cut { most: dot(&slope, &self.base) - miss(band), slope })
    }
}

/// Evaluated designs, laid out so that the nearest are quick to find.
pub(crate) struct Survey<'a> {
    logarithms: &'a Logarithms<'a>,
    /// The ends of each band, on its scale.
    bands: Vec<(f64, f64)>,
    pub designs: Table,
    /// The variables and results of one design after another, on their scales.
    scaled: Vec<f64>,
    /// For each variable, every design's share of its range.
    shares: Vec<Vec<f32>>,
    /// Squared, from the design at which planes were last fitted.
    distances: Vec<f32>,
    order: Vec<u32>,
}

impl<'a> Survey<'a> {
    pub fn new(logarithms: &'a Logarithms<'a>) -> Self {
        let space = logarithms.space;
        let bands = (space.shape.objectives..).zip(space.bands).map(|(result, band)| {
            let end =
                |end: f64| if end.is_finite() { logarithms.of_result(result, end) } else { end };
            (end(band.lower), end(band.upper))
        });
        Self {
            logarithms,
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
            self.scaled.extend(self.logarithms.of(row));
            for (place, shares) in self.shares.iter_mut().enumerate() {
                shares.push(self.logarithms.space.share(place, row.x()[place]));
            }
        }
    }

    /// Moves the planes to `base`, keeping their slopes.
    pub fn rebase(&self, base: Row, planes: &mut Planes) {
        planes.base.clear();
        planes.base.extend(self.logarithms.of(base));
        planes.room.clear();
        let scaled = &planes.base[base.x().len() + base.objectives().len()..];
        for (place, &value) in base.values().iter().enumerate() {
            let (lower, upper) =
                (self.bands[place].0 - scaled[place], self.bands[place].1 - scaled[place]);
            // A miss aims a little inside, to allow for error in the slopes.
            let margin = smaller(0.05 * larger(larger(lower, -upper), 0.0), 0.5 * (upper - lower));
            planes.room.push(match self.logarithms.space.caps(place, value) {
                // A capped value says nothing of how near the edge is.
                true => (f64::NEG_INFINITY, f64::INFINITY),
                false => (lower + margin, upper - margin),
            });
        }
    }

    /// Fits the planes at `base`. The survey must not be empty.
    pub fn fit(&mut self, base: Row, planes: &mut Planes) {
        let (space, count, variables) = (self.logarithms.space, self.designs.len(), base.x().len());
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
        self.rebase(base, planes);
        planes.slopes.clear();
        planes.slopes.resize(variables * base.results().len(), 0.0);
        self.regress(&planes.base, nearest.clone().chain(far), &mut planes.slopes);
        // Where a value is capped, only the designs beyond the edge show its slope.
        for (band, &value) in base.values().iter().enumerate() {
            let is_capped =
                |index: &usize| space.caps(band, self.designs.row(*index).values()[band]);
            if !space.bands[band].contains(value) && nearest.clone().any(|index| is_capped(&index))
            {
                let mut beyond = planes.slopes.clone();
                self.regress(
                    &planes.base,
                    (0..count).filter(|index| !is_capped(index)),
                    &mut beyond,
                );
                let first = (space.shape.objectives + band) * variables;
                planes.slopes[first..][..variables].copy_from_slice(&beyond[first..][..variables]);
            }
        }
    }

    /// The slopes of every result, from these designs.
    fn regress(&self, base: &[f64], sample: impl Iterator<Item = usize>, slopes: &mut [f64]) {
        let variables = self.shares.len();
        let mut fit = LeastSquares::new(variables, base.len() - variables, 1e-8);
        let mut changes = vec![0.0; base.len()];
        for index in sample {
            let pairs = self.scaled[index * base.len()..].iter().zip(base);
            changes.iter_mut().zip(pairs).for_each(|(change, (to, from))| *change = to - from);
            fit.add(f64::from(self.distances[index]), &changes);
        }
        fit.solve(slopes);
    }
}
