//! What a record shows without any model: its loops and its rate.

use nalgebra::{DMatrix, DVector};

use super::record::{Leg, Record, Sample};
use super::statistics::{mean, span};

/// The force at a deflection is smoothed over this share of the stroke to either side.
const WINDOW: f64 = 0.15;

/// Loading and the unloading that follows it, over the deflections that both cover.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cycle {
    pub from: f64,
    pub to: f64,
    /// In N mm, by the trapezoidal rule.
    pub energy: f64,
    /// In N mm, between fifth-degree fits of the branches, if each has six deflections or more.
    pub polynomial_energy: Option<f64>,
}

impl Cycle {
    pub fn stroke(&self) -> f64 {
        self.to - self.from
    }
}

pub(super) fn cycles(record: &Record) -> Vec<Cycle> {
    let cycle = |pair: &[Leg]| {
        let [up, down] = [&pair[0], &pair[1]].map(|leg| &record.samples[leg.samples.clone()]);
        let [(from, to), (back_to, _)] =
            [up, down].map(|leg| span(leg.iter().map(|sample| sample.deflection)));
        let from = from.max(back_to).max(record.start);
        // The turning point carries the force of the leg that it ends.
        let area = |leg: &[Sample], own: bool| {
            let leg = leg
                .iter()
                .filter(|sample| sample.loading == own && sample.deflection >= record.start);
            Some(Polynomial::fit(leg, 5)?.integral(from, to))
        };
        let polynomial_energy = area(up, true).zip(area(down, false)).map(|(up, down)| up - down);
        Cycle { from, to, energy: work(up, from, to) + work(down, from, to), polynomial_energy }
    };
    record
        .legs
        .windows(2)
        .filter(|pair| pair[0].loading && pair[1].steps() > 1)
        .map(cycle)
        .collect()
}

/// The work along a path, while it is between two deflections.
fn work(path: &[Sample], from: f64, to: f64) -> f64 {
    let step = |pair: &[Sample]| {
        let [a, b] = [pair[0], pair[1]];
        let [start, end] = [a, b].map(|sample| sample.deflection.clamp(from, to));
        if start == end {
            return 0.0;
        }
        let middle = ((start + end) / 2.0 - a.deflection) / (b.deflection - a.deflection);
        (end - start) * (a.force + middle * (b.force - a.force))
    };
    path.windows(2).map(step).sum()
}

/// The secant rate between two deflections, as the mean of the branches that cover them.
pub(super) fn rate(samples: &[Sample], from: f64, to: f64) -> Option<f64> {
    let (low, high) = span(samples.iter().map(|sample| sample.deflection));
    let window = WINDOW * (high - low);
    let of_branch = |loading: bool| {
        let branch: Vec<_> = samples.iter().filter(|sample| sample.loading == loading).collect();
        Some((smoothed(&branch, to, window)? - smoothed(&branch, from, window)?) / (to - from))
    };
    mean([true, false].into_iter().filter_map(of_branch)).filter(|_| to > from)
}

/// The force at a deflection from a parabola through the readings near it, or through the nearest
/// three where they are far apart. It is never carried further than their own spread.
fn smoothed(branch: &[&Sample], at: f64, window: f64) -> Option<f64> {
    let distance = |sample: &Sample| (sample.deflection - at).abs();
    let mut deflections: Vec<_> = branch.iter().map(|sample| sample.deflection).collect();
    deflections.sort_by(|a, b| (a - at).abs().total_cmp(&(b - at).abs()).then(a.total_cmp(b)));
    deflections.dedup();
    let reach = (deflections.get(2)? - at).abs().max((deflections[0] - at).abs() + window);
    let parabola =
        Polynomial::fit(branch.iter().copied().filter(|sample| distance(sample) <= reach), 2)?;
    (parabola.scaled(at).abs() <= 2.5).then(|| parabola.at(at))
}

/// Force against deflection, which is scaled to run from -1 to 1.
struct Polynomial {
    centre: f64,
    half_span: f64,
    coefficients: DVector<f64>,
}

impl Polynomial {
    /// By least squares; `None` if the deflections are too few to fix it.
    fn fit<'a>(samples: impl Iterator<Item = &'a Sample> + Clone, degree: usize) -> Option<Self> {
        let (low, high) = span(samples.clone().map(|sample| sample.deflection));
        let terms = degree + 1;
        let mut fit = Self {
            centre: (low + high) / 2.0,
            half_span: (high - low) / 2.0,
            coefficients: DVector::zeros(terms),
        };
        if high <= low {
            return None;
        }
        let mut moments = vec![0.0; 2 * degree + 1];
        for sample in samples {
            let (x, mut power) = (fit.scaled(sample.deflection), 1.0);
            for (exponent, moment) in moments.iter_mut().enumerate() {
                *moment += power;
                if exponent < terms {
                    fit.coefficients[exponent] += power * sample.force;
                }
                power *= x;
            }
        }
        let factors = DMatrix::from_fn(terms, terms, |i, j| moments[i + j]).cholesky()?;
        factors.solve_mut(&mut fit.coefficients);
        (factors.l_dirty().diagonal().min() > 1e-5 * moments[0].sqrt()).then_some(fit)
    }

    fn scaled(&self, deflection: f64) -> f64 {
        (deflection - self.centre) / self.half_span
    }

    fn at(&self, deflection: f64) -> f64 {
        self.coefficients.iter().rev().fold(0.0, |sum, term| sum * self.scaled(deflection) + term)
    }

    fn integral(&self, from: f64, to: f64) -> f64 {
        let term = |(power, coefficient): (i32, &f64)| {
            coefficient * (self.scaled(to).powi(power) - self.scaled(from).powi(power))
                / f64::from(power)
        };
        self.half_span * (1..).zip(&self.coefficients).map(term).sum::<f64>()
    }
}
