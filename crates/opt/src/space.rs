//! A checked problem: its axes and bands.

use crate::axis::{Axis, Kind};
use crate::numeric::smaller;
use crate::problem::{Band, Error, Problem, Settings};
use crate::seen::fingerprint;
use crate::table::Shape;

/// Everything about a problem but its evaluation.
pub(crate) struct Space<'a> {
    pub axes: Vec<Axis>,
    pub bands: &'a [Band],
    /// The objective of each part.
    pub parts: &'a [usize],
    pub shape: Shape,
    pub metrics: Vec<Metric>,
    /// Within this share of a limit, a value is on it.
    slack: f64,
}

impl<'a> Space<'a> {
    pub fn new(problem: &'a (impl Problem + ?Sized), settings: &Settings) -> Result<Self, Error> {
        let (objectives, bands) = (problem.objectives(), problem.bands());
        if !(1..=4).contains(&objectives) {
            return Err(Error::Objectives(objectives));
        }
        if let Some(index) = bands.iter().position(|band| !band.contains(band.lower)) {
            return Err(Error::Band(index));
        }
        let axes = (problem.variables().iter().enumerate())
            .map(|(index, variable)| {
                Axis::new(variable).map_err(|cause| Error::Variable { index, cause })
            })
            .collect::<Result<Vec<_>, _>>()?;
        let parts = if settings.descends { problem.parts() } else { &[] };
        Ok(Self {
            metrics: axes.iter().map(Metric::new).collect(),
            shape: Shape {
                variables: axes.len(),
                objectives,
                values: bands.len(),
                parts: parts.len(),
            },
            axes,
            bands,
            parts,
            slack: if settings.descends { 2.0 * problem.widening() } else { 0.0 },
        })
    }

    /// Tells a saved search whether it is being continued on the problem it began with.
    pub fn signature(&self) -> u64 {
        let axes = self.axes.iter().flat_map(|axis| [axis.min, axis.max, axis.spacing]);
        let bands = self.bands.iter().flat_map(|band| [band.lower, band.upper]);
        fingerprint(&axes.chain(bands).collect::<Vec<_>>())
    }

    /// How many designs there are, if they can be counted.
    pub fn size(&self) -> Option<u64> {
        self.axes.iter().try_fold(1_u64, |size, axis| size.checked_mul(axis.count()?))
    }

    /// Writes the design with this number, for a space that has a size.
    pub fn design(&self, mut number: u64, x: &mut [f64]) {
        for (axis, x) in self.axes.iter().zip(x).rev() {
            let count = axis.count().unwrap_or(1);
            *x = axis.value(number % count);
            number /= count;
        }
    }

    /// The places of the variables of these kinds.
    pub fn places(&self, kinds: &[Kind]) -> Vec<usize> {
        (0..self.axes.len()).filter(|&place| kinds.contains(&self.axes[place].kind)).collect()
    }

    /// A value that is on a limit of its band is taken to have been capped there, as a fatigue life is.
    pub fn caps(&self, band: usize, value: f64) -> bool {
        let Band { lower, upper } = self.bands[band];
        let is_on = |limit: f64| value == limit || (value - limit).abs() < self.slack * limit.abs();
        is_on(lower) != is_on(upper)
    }

    /// The places among a design's results of an objective's parts, or else of the objective itself.
    pub fn pieces(&self, objective: usize) -> impl Iterator<Item = usize> {
        let parts = (self.shape.objectives + self.shape.values..).zip(self.parts);
        let whole = (!self.parts.contains(&objective)).then_some(objective);
        parts.filter(move |(_, own)| **own == objective).map(|(place, _)| place).chain(whole)
    }

    /// The squared distance between two designs, each range counting as 1 and another choice as more.
    pub fn distance(&self, a: &[f64], b: &[f64]) -> f64 {
        let gap = |((a, b), metric): ((&f64, &f64), &Metric)| ((a - b) * metric.nearness).powi(2);
        a.iter().zip(b).zip(&self.metrics).map(gap).map(|gap| smaller(gap, 4.0)).sum()
    }

    /// Where a value lies along the variable at this place, on the scale of [`distance`](Self::distance).
    pub fn share(&self, place: usize, value: f64) -> f32 {
        ((value - self.axes[place].min) * self.metrics[place].nearness) as f32
    }

    /// Writes the move from one design to another, by each variable's [`Metric`].
    pub fn offsets(&self, from: &[f64], to: &[f64], offsets: &mut [f64]) {
        for ((offset, metric), (from, to)) in
            offsets.iter_mut().zip(&self.metrics).zip(from.iter().zip(to))
        {
            *offset = metric.offset(*from, *to);
        }
    }

    /// Moves `x` to the nearest allowed design.
    #[inline]
    pub fn snap(&self, x: &mut [f64]) {
        for (axis, x) in self.axes.iter().zip(x) {
            *x = axis.snap(*x);
        }
    }
}

/// Measures moves along an axis, its whole range being 1.
///
/// A positive variable is measured by its relative change, which makes a power law nearly a straight line.
pub(crate) struct Metric {
    /// A move is divided by `fixed + growing * (from + to)`.
    fixed: f64,
    growing: f64,
    nearness: f64,
}

impl Metric {
    fn new(axis: &Axis) -> Self {
        let nearness = 1.0 / axis.range();
        match axis.kind {
            Kind::Fixed | Kind::Unordered => {
                Self { fixed: f64::INFINITY, growing: 0.0, nearness: 2.0 }
            }
            _ if axis.min > 0.0 => {
                Self { fixed: 0.0, growing: axis.range() / (axis.min + axis.max), nearness }
            }
            _ => Self { fixed: axis.range(), growing: 0.0, nearness },
        }
    }

    pub fn offset(&self, from: f64, to: f64) -> f64 {
        (to - from) / (self.fixed + self.growing * (from + to))
    }

    /// The inverse of [`offset`](Self::offset), for an offset that stays within the bounds.
    pub fn moved(&self, from: f64, offset: f64) -> f64 {
        from + offset * (self.fixed + 2.0 * self.growing * from) / (1.0 - offset * self.growing)
    }
}
