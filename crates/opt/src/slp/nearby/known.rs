//! The designs that have been evaluated round one start, and the slopes at each.

use std::sync::Arc;

use rayon::prelude::*;

use crate::variable::{Lattice, Variable};

/// A variable whose steps are under this share of it is moved as if it had none, and then rounded.
const FINE: f64 = 0.01;
/// The step for the slope along a continuous variable, as a share of it.
const PROBE: f64 = 0.003;

/// Gives a design's excesses, which it must keep at or below zero, or `None` if it has none.
pub type Excesses<'a> = &'a (dyn Fn(&[f64]) -> Option<Vec<f64>> + Sync);

#[derive(Clone)]
pub(super) struct Known {
    pub x: Vec<f64>,
    /// `x` on the scales of [`Neighbourhood::place`].
    pub place: Vec<f64>,
    pub excesses: Vec<f64>,
    /// False once a limit has moved, until it is evaluated again.
    pub is_exact: bool,
    pub slopes: Arc<Slopes>,
}

pub(super) struct Slopes {
    /// The place at which those of the fine variables were measured.
    pub place: Vec<f64>,
    /// By variable, and then by excess.
    pub along: Vec<Vec<f64>>,
}

/// What is known round one design. It serves several small searches, each of which adds to it.
#[derive(Clone)]
pub struct Neighbourhood {
    pub(super) variables: Vec<Variable>,
    /// What each variable is measured in; `None` for its logarithm.
    spans: Vec<Option<f64>>,
    pub(super) fine: Vec<usize>,
    /// The other variables that have an order.
    pub(super) coarse: Vec<usize>,
    pub(super) choices: Vec<usize>,
    /// The start comes first.
    pub(super) known: Vec<Known>,
    pub(super) failed: Vec<Vec<f64>>,
    pub(super) evaluations: usize,
}

/// The least and greatest values of a variable.
pub(super) fn ends(variable: &Variable) -> [f64; 2] {
    match (variable, variable.count()) {
        (Variable::Continuous { min, max, .. }, _) => [*min, *max],
        (_, count) => [0, count.unwrap_or(1) - 1].map(|index| variable.value(index)),
    }
}

/// The place of the allowed value that is nearest to `value`.
pub(super) fn index(variable: &Variable, value: f64) -> u64 {
    match variable {
        Variable::Stepped { min, step, .. } => ((value - min) / step).round() as u64,
        Variable::Listed(values) => values.partition_point(|own| *own < value) as u64,
        _ => value as u64,
    }
}

/// The allowed values of a fine variable on each side of `value`.
pub(super) fn beside(variable: &Variable, value: f64) -> Vec<f64> {
    let [least, most] = ends(variable);
    let (origin, step) = match variable {
        Variable::Stepped { min, step, .. } => (*min, *step),
        Variable::Continuous { resolution, .. } if *resolution > 0.0 => (0.0, *resolution),
        _ => return vec![value.clamp(least, most)],
    };
    let (lattice, steps) = (Lattice::new(origin, step), (value - origin) / step);
    let both = [(steps + 1e-6).floor(), (steps - 1e-6).ceil()].map(|steps| lattice.value(steps));
    both.into_iter().filter(|own| (least..=most).contains(own)).collect()
}

impl Neighbourhood {
    /// Evaluates `start`, and one design beside it along each ordered variable.
    pub fn new(variables: &[Variable], start: &[f64], evaluate: Excesses) -> Option<Self> {
        let span = |variable: &Variable| {
            let [least, most] = ends(variable);
            (least <= 0.0).then_some((most - least).max(f64::MIN_POSITIVE))
        };
        let mut own = Self {
            variables: variables.to_vec(),
            spans: variables.iter().map(span).collect(),
            fine: Vec::new(),
            coarse: Vec::new(),
            choices: Vec::new(),
            known: Vec::new(),
            failed: Vec::new(),
            evaluations: 1,
        };
        for (axis, variable) in variables.iter().enumerate() {
            match variable {
                Variable::Continuous { .. } => &mut own.fine,
                Variable::Stepped { step, .. } if *step < FINE * start[axis] => &mut own.fine,
                Variable::Choice(_) => &mut own.choices,
                _ => &mut own.coarse,
            }
            .push(axis);
        }
        let (excesses, place) = (evaluate(start)?, own.places(start));
        let along = vec![vec![0.0; excesses.len()]; variables.len()];
        let slopes = Arc::new(Slopes { place: place.clone(), along });
        own.known.push(Known { x: start.to_vec(), place, excesses, is_exact: true, slopes });
        let probes = own.measure(0, &[&own.fine[..], &own.coarse].concat(), evaluate)?;
        for (x, excesses) in probes.into_iter().skip(own.fine.len()) {
            own.add(0, x, excesses);
        }
        Some(own)
    }

    /// The same with wider `variables`, or with limits that have moved so that the start has these `excesses`.
    #[must_use]
    pub fn relaxed(&self, variables: &[Variable], excesses: Option<&[f64]>) -> Self {
        let mut own = Self { variables: variables.to_vec(), evaluations: 0, ..self.clone() };
        if let Some(moved) = excesses {
            for (number, known) in own.known.iter_mut().enumerate() {
                let shifts = moved.iter().zip(&self.known[0].excesses).map(|(new, old)| new - old);
                known.excesses.iter_mut().zip(shifts).for_each(|(own, shift)| *own += shift);
                known.is_exact = number == 0;
            }
            own.known[0].excesses = moved.to_vec();
        }
        own
    }

    /// The excesses of the start.
    pub fn at_start(&self) -> &[f64] {
        &self.known[0].excesses
    }

    /// How many designs have been evaluated since it was made or relaxed.
    pub fn evaluations(&self) -> usize {
        self.evaluations
    }

    /// A value on the scale on which a spring's results are nearly straight.
    pub(super) fn place(&self, axis: usize, value: f64) -> f64 {
        self.spans[axis].map_or_else(|| libm::log(value), |span| value / span)
    }

    pub(super) fn places(&self, x: &[f64]) -> Vec<f64> {
        x.iter().enumerate().map(|(axis, value)| self.place(axis, *value)).collect()
    }

    pub(super) fn value(&self, axis: usize, place: f64) -> f64 {
        self.spans[axis].map_or_else(|| libm::exp(place), |span| place * span)
    }

    /// Adds a design, which takes the slopes of its `parent` until it has its own.
    pub(super) fn add(&mut self, parent: usize, x: Vec<f64>, excesses: Vec<f64>) {
        for earlier in self.known.iter_mut().filter(|own| own.x == x) {
            earlier.excesses.clone_from(&excesses);
        }
        let (place, slopes) = (self.places(&x), self.known[parent].slopes.clone());
        self.known.push(Known { x, place, excesses, is_exact: true, slopes });
    }

    /// Measures the slopes of a known design along these `axes`, and gives the designs that it took.
    pub(super) fn measure(
        &mut self,
        number: usize,
        axes: &[usize],
        evaluate: Excesses,
    ) -> Option<Vec<(Vec<f64>, Vec<f64>)>> {
        let known = &self.known[number];
        let probe = |axis: &usize| {
            let (variable, value) = (&self.variables[*axis], known.x[*axis]);
            let [least, most] = ends(variable);
            let sides = match variable {
                Variable::Continuous { .. } => {
                    [PROBE, -PROBE].map(|step| self.value(*axis, known.place[*axis] + step))
                }
                _ => [1, -1]
                    .map(|step| variable.value(index(variable, value).wrapping_add_signed(step))),
            };
            let is_allowed = |own: &f64| (least..=most).contains(own) || variable.count().is_none();
            let (mut x, mut tries) = (known.x.clone(), 0);
            for side in sides.into_iter().filter(is_allowed) {
                (x[*axis], tries) = (side, tries + 1);
                if let Some(excesses) = evaluate(&x) {
                    return (tries, Some((x, excesses)));
                }
            }
            (tries, None)
        };
        let probes: Vec<(usize, _)> = axes.par_iter().map(probe).collect();
        self.evaluations += probes.iter().map(|(tries, _)| tries).sum::<usize>();
        let (mut along, mut found) = (known.slopes.along.clone(), Vec::new());
        for (axis, (_, probe)) in axes.iter().zip(probes) {
            // A coarse variable that has no possible neighbour is taken to do nothing.
            let Some((x, excesses)) = probe else {
                if self.fine.contains(axis) { return None } else { continue }
            };
            let step = self.place(*axis, x[*axis]) - known.place[*axis];
            along[*axis] =
                excesses.iter().zip(&known.excesses).map(|(new, old)| (new - old) / step).collect();
            found.push((x, excesses));
        }
        self.known[number].slopes = Arc::new(Slopes { place: known.place.clone(), along });
        Some(found)
    }
}
