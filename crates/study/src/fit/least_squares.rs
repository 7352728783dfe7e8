//! Bounded least squares, and how well the data fix its answer.
//!
//! argmin's trust-region method takes the steps, on the Gauss-Newton Hessian. Its subproblem is solved by Steihaug's
//! conjugate gradients, which need no inverse: the Hessian is singular when parameters are inseparable. The method
//! has no bounds and no test of convergence, so those are here.

use std::cell::{RefCell, RefMut};

use argmin::core::{CostFunction, Error, Gradient, Hessian, IterState, Problem, Solver, State};
use argmin::solver::trustregion::{Steihaug, TrustRegion};
use nalgebra::{DMatrix, DVector};

use super::model::Parameter;

const MOST_ITERATIONS: u64 = 200;
/// The step of the finite differences, as a share of a parameter's scale; well above FE's noise.
const STEP: f64 = 1e-3;
/// A fit has settled when a full Gauss-Newton step changes the sum of squares by less than this share.
const LEAST_GAIN: f64 = 1e-7;
/// A step that the region cut short ends the fit only when its change is near rounding. At no change at all, argmin's
/// ratio of gains is 0/0, and it would repeat that step for ever.
const ROUNDING: f64 = 1e-12;
/// A step shorter than this share of the parameters' scales ends it too.
const LEAST_STEP: f64 = 1e-9;
/// A parameter whose variance the others inflate by more than this is not determined at all.
const DEGENERATE: f64 = 1e8;

/// Why a fit has no answer.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
pub(super) enum Failure {
    #[error("the model has no solution near the values reached")]
    NoSolution,
    #[error("it had not settled after {MOST_ITERATIONS} steps")]
    Unsettled,
    #[error("its covariance is singular")]
    Singular,
}

/// The residuals at these values, or `None` where the model has no answer.
pub(super) type Residuals<'a> = &'a dyn Fn(&[f64]) -> Option<Vec<f64>>;

#[derive(Clone, Copy)]
pub(super) struct Squares<'a> {
    pub parameters: &'a [Parameter],
    pub residuals: Residuals<'a>,
}

/// What the residuals leave open about the parameters.
pub(super) struct Uncertainty {
    /// `None` for a parameter that the data do not determine.
    pub standard_errors: Vec<Option<f64>>,
    pub correlations: DMatrix<f64>,
}

impl Squares<'_> {
    fn apply(&self, values: &[f64]) -> Result<DVector<f64>, Failure> {
        let allowed =
            |(parameter, value): (&Parameter, &f64)| parameter.domain.fault(*value).is_none();
        let residuals =
            self.parameters.iter().zip(values).all(allowed).then(|| (self.residuals)(values));
        let finite = residuals.flatten().filter(|all| all.iter().all(|r| r.is_finite()));
        finite.map(DVector::from_vec).ok_or(Failure::NoSolution)
    }

    /// The values that leave the least sum of squares.
    pub fn minimise(self, start: Vec<f64>) -> Result<Vec<f64>, Failure> {
        let (still, residuals) = (vec![0.0; start.len()], self.apply(&start)?);
        let objective = Objective {
            squares: self,
            unit: residuals.norm_squared().max(f64::MIN_POSITIVE),
            origin: start.clone().into(),
            last: Trial { values: start, residuals: Ok(residuals), jacobian: None, length: 0.0 }
                .into(),
        };
        let mut solver = TrustRegion::new(Steihaug::new().with_max_iters(4 * still.len() as u64));
        let mut problem = Problem::new(&objective);
        // The objective's only error is a Jacobian that it cannot take.
        let unsolved = |_| Failure::NoSolution;
        let mut state =
            solver.init(&mut problem, IterState::new().param(still.clone())).map_err(unsolved)?.0;
        // Whether the region last shrank because a trial had no solution, and not because it fitted worse.
        let mut is_blocked = false;
        for _ in 0..MOST_ITERATIONS {
            let before = state.cost;
            let (next, log) = solver.next_iter(&mut problem, state).map_err(unsolved)?;
            let radius = log.and_then(|log| log.get("radius")?.get_float()).unwrap_or(0.0);
            let trial = objective.last.borrow();
            if next.param.as_ref() == Some(&still) {
                is_blocked = trial.residuals.is_err();
            } else {
                objective.origin.replace(trial.values.clone());
            }
            let is_full = trial.length < 0.99 * radius && trial.residuals.is_ok();
            let least = before * if is_full { LEAST_GAIN } else { ROUNDING };
            if (objective.sum(&trial) - before).abs() <= least || trial.length < LEAST_STEP {
                return if is_blocked && !is_full {
                    Err(Failure::NoSolution)
                } else {
                    Ok(objective.origin.take())
                };
            }
            state = next.param(still.clone());
        }
        Err(Failure::Unsettled)
    }

    /// Derivatives by each parameter over its scale: central, or one-sided at a bound.
    fn jacobian(&self, values: &[f64], here: &DVector<f64>) -> Result<DMatrix<f64>, Failure> {
        let column = |index: usize| {
            let moved = |sign: f64| {
                let mut values = values.to_vec();
                values[index] += sign * STEP * self.parameters[index].scale;
                self.apply(&values)
            };
            match (moved(1.0), moved(-1.0)) {
                (Ok(above), Ok(below)) => Ok((above - below) / (2.0 * STEP)),
                (Ok(above), _) => Ok((above - here) / STEP),
                (_, below) => below.map(|below| (here - below) / STEP),
            }
        };
        Ok(DMatrix::from_columns(&(0..values.len()).map(column).collect::<Result<Vec<_>, _>>()?))
    }

    /// From the covariance s^2 (J'J)^-1. Neighbouring residuals that resemble each other, as
    /// filtered readings do, count as fewer: by (1 - r)/(1 + r) for a lag-one correlation r.
    pub fn uncertainty(&self, values: &[f64]) -> Result<Uncertainty, Failure> {
        let residuals = self.apply(values)?;
        let jacobian = self.jacobian(values, &residuals)?;
        let (n, k) = jacobian.shape();
        let lagged = residuals.rows(0, n - 1).dot(&residuals.rows(1, n - 1));
        let r = (lagged / residuals.norm_squared()).max(0.0);
        let variance =
            residuals.norm_squared() / (n - k) as f64 * ((1.0 + r) / (1.0 - r)).min(n as f64);

        // With unit columns, the inverse's diagonal is how much the other parameters inflate each variance.
        let normal = jacobian.tr_mul(&jacobian);
        let lengths = normal.diagonal().map(f64::sqrt);
        let moves = |i: usize| lengths[i] > 1e-9 * lengths.max();
        let cosine = |i: usize, j: usize| {
            if moves(i) && moves(j) { normal[(i, j)] / (lengths[i] * lengths[j]) } else { 0.0 }
        };
        let inverse =
            (DMatrix::from_fn(k, k, cosine) + DMatrix::identity(k, k) * 1e-12).try_inverse();
        let inverse = inverse.ok_or(Failure::Singular)?;
        let error = |i: usize| {
            (inverse[(i, i)] < DEGENERATE).then(|| {
                (variance * inverse[(i, i)]).sqrt() / lengths[i] * self.parameters[i].scale
            })
        };
        Ok(Uncertainty {
            standard_errors: (0..k).map(error).collect(),
            correlations: DMatrix::from_fn(k, k, |i, j| {
                inverse[(i, j)] / (inverse[(i, i)] * inverse[(j, j)]).sqrt()
            }),
        })
    }
}

/// The sum of squares as argmin sees it: a function of the step from `origin`, in the parameters' scales.
struct Objective<'a> {
    squares: Squares<'a>,
    /// The sum at the start. argmin's test for a zero gradient is absolute, so sums are divided by this.
    unit: f64,
    origin: RefCell<Vec<f64>>,
    /// argmin asks for a point's cost, gradient and Hessian one by one.
    last: RefCell<Trial>,
}

struct Trial {
    values: Vec<f64>,
    residuals: Result<DVector<f64>, Failure>,
    jacobian: Option<DMatrix<f64>>,
    /// Of the step that led here, before it was cut short at a bound.
    length: f64,
}

impl Objective<'_> {
    fn trial(&self, step: &[f64]) -> RefMut<'_, Trial> {
        let (origin, mut last) = (self.origin.borrow(), self.last.borrow_mut());
        let moved =
            |(i, own): (usize, &Parameter)| own.domain.clamp(origin[i] + step[i] * own.scale);
        let values: Vec<_> = self.squares.parameters.iter().enumerate().map(moved).collect();
        if values != last.values {
            (last.residuals, last.jacobian, last.values) =
                (self.squares.apply(&values), None, values);
        }
        last.length = step.iter().map(|own| own * own).sum::<f64>().sqrt();
        last
    }

    fn sum(&self, trial: &Trial) -> f64 {
        trial.residuals.as_ref().map_or(f64::INFINITY, |own| own.norm_squared() / self.unit)
    }

    /// The gradient and the Gauss-Newton Hessian. A parameter that presses against its bound has no part in them.
    fn derivatives(&self, step: &[f64]) -> Result<(DVector<f64>, DMatrix<f64>), Failure> {
        let Trial { values, residuals, jacobian: known, .. } = &mut *self.trial(step);
        let residuals = residuals.clone()?;
        let jacobian =
            known.take().map_or_else(|| self.squares.jacobian(values, &residuals), Ok)?;
        let jacobian = known.insert(jacobian);
        for (index, parameter) in self.squares.parameters.iter().enumerate() {
            let downhill = -jacobian.column(index).dot(&residuals).signum() * parameter.scale;
            if parameter.domain.clamp(values[index] + downhill) == values[index] {
                jacobian.column_mut(index).fill(0.0);
            }
        }
        Ok((
            jacobian.tr_mul(&residuals) * 2.0 / self.unit,
            jacobian.tr_mul(jacobian) * 2.0 / self.unit,
        ))
    }
}

impl CostFunction for &Objective<'_> {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, step: &Vec<f64>) -> Result<f64, Error> {
        Ok(self.sum(&self.trial(step)))
    }
}

impl Gradient for &Objective<'_> {
    type Param = Vec<f64>;
    type Gradient = Vec<f64>;

    fn gradient(&self, step: &Vec<f64>) -> Result<Vec<f64>, Error> {
        Ok(self.derivatives(step)?.0.as_slice().to_vec())
    }
}

impl Hessian for &Objective<'_> {
    type Param = Vec<f64>;
    type Hessian = Vec<Vec<f64>>;

    fn hessian(&self, step: &Vec<f64>) -> Result<Vec<Vec<f64>>, Error> {
        Ok(self.derivatives(step)?.1.as_slice().chunks(step.len()).map(<[f64]>::to_vec).collect())
    }
}

#[cfg(test)]
mod tests {
    use sprung_input::units::Dimension;
    use sprung_springs::design::Domain;

    use super::*;
    use crate::fit::model::Target;

    fn minimise(start: &[f64], residuals: Residuals) -> Result<Vec<f64>, Failure> {
        let parameter = Parameter {
            name: "x".into(),
            dimension: Dimension::Number,
            domain: Domain::NotNegative,
            start: 1.0,
            scale: 1.0,
            target: Target::Offset,
            is_friction: false,
        };
        Squares { parameters: &vec![parameter; start.len()], residuals }.minimise(start.to_vec())
    }

    #[test]
    fn a_fit_that_is_stopped_by_unsolved_trials_is_a_failure() {
        // The least sum is at 5. Every trial fails in the first model, and those beyond 2 in the second.
        for wall in [1.0, 2.0] {
            let residuals = |x: &[f64]| (x[0] <= wall).then(|| vec![x[0] - 5.0]);
            assert_eq!(minimise(&[1.0], &residuals), Err(Failure::NoSolution));
        }
    }

    /// Closed form: the least sums are at (1, 1), which the first step overshoots, and on the bound at (0, 2).
    #[test]
    fn the_least_sum_is_found_past_unsolved_trials_and_on_a_bound() {
        let unsolved = std::cell::Cell::new(0);
        let cubic = |x: &[f64]| {
            unsolved.set(unsolved.get() + usize::from(x[0] > 1.01));
            (x[0] <= 1.01).then(|| vec![x[0].powi(3) - 1.0, x[1] - 1.0])
        };
        let bounded = |x: &[f64]| Some(vec![x[0] + 1.0, x[0] + x[1] - 2.0]);
        for (residuals, expected) in [(&cubic as Residuals, [1.0, 1.0]), (&bounded, [0.0, 2.0])] {
            let found = minimise(&[0.3, 1.0], residuals).unwrap();
            assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-6), "{found:?}");
        }
        assert!(unsolved.get() > 0);
    }
}
