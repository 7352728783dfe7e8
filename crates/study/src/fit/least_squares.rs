//! Bounded least squares, and how well the data fix its answer.
//!
//! argmin drives a Levenberg-Marquardt step. Its own Gauss-Newton method inverts the normal
//! matrix, which is singular in just the case that must be reported: inseparable parameters.

use argmin::core::{
    Error, Executor, IterState, KV, Operator, Problem, Solver, State, TerminationReason,
};
use nalgebra::{DMatrix, DVector};
use sprung_springs::design::Domain;

use super::model::Parameter;

const MOST_ITERATIONS: u64 = 200;
/// The step of the finite differences, as a share of a parameter's scale; well above FE's noise.
const STEP: f64 = 1e-3;
/// A parameter whose variance the others inflate by more than this is not determined at all.
const DEGENERATE: f64 = 1e8;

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

impl Operator for Squares<'_> {
    type Param = Vec<f64>;
    type Output = DVector<f64>;

    fn apply(&self, values: &Vec<f64>) -> Result<DVector<f64>, Error> {
        let allowed = self
            .parameters
            .iter()
            .zip(values)
            .all(|(parameter, value)| parameter.domain.fault(*value).is_none());
        let residuals = allowed
            .then(|| (self.residuals)(values))
            .flatten()
            .filter(|all| all.iter().all(|r| r.is_finite()));
        residuals
            .map(DVector::from_vec)
            .ok_or_else(|| Error::msg("the model has no solution near the values reached"))
    }
}

impl Squares<'_> {
    /// The values that leave the least sum of squares, or why none were found.
    pub fn minimise(self, start: Vec<f64>) -> Result<Vec<f64>, String> {
        let executor = Executor::new(self, Marquardt { squares: self, damping: 1e-3 });
        let run = executor.configure(|state| state.param(start).max_iters(MOST_ITERATIONS)).run();
        let mut state = run.map_err(|error| error.to_string())?.state;
        let converged = state.get_termination_reason() == Some(&TerminationReason::SolverConverged);
        state
            .take_param()
            .filter(|_| converged)
            .ok_or(format!("it had not settled after {MOST_ITERATIONS} steps"))
    }

    /// Derivatives by each parameter over its scale: central, or one-sided at a bound.
    fn jacobian(&self, values: &[f64], here: &DVector<f64>) -> Result<DMatrix<f64>, Error> {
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
    pub fn uncertainty(&self, values: &[f64]) -> Result<Uncertainty, Error> {
        let residuals = self.apply(&values.to_vec())?;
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
        let inverse = inverse.ok_or_else(|| Error::msg("its covariance is singular"))?;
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

struct Marquardt<'a> {
    squares: Squares<'a>,
    damping: f64,
}

type Iterate = IterState<Vec<f64>, (), (), (), (), f64>;

impl<'a> Solver<Squares<'a>, Iterate> for Marquardt<'a> {
    fn name(&self) -> &str {
        "Levenberg-Marquardt"
    }

    fn next_iter(
        &mut self,
        problem: &mut Problem<Squares<'a>>,
        mut state: Iterate,
    ) -> Result<(Iterate, Option<KV>), Error> {
        let parameters = self.squares.parameters;
        let values = state.take_param().unwrap_or_default();
        let residuals = problem.apply(&values)?;
        let mut jacobian = self.squares.jacobian(&values, &residuals)?;
        // A parameter that presses against its bound stays there.
        for (index, parameter) in parameters.iter().enumerate() {
            let downhill = -jacobian.column(index).dot(&residuals).signum() * parameter.scale;
            if parameter.domain.clamp(values[index] + downhill) == values[index] {
                jacobian.column_mut(index).fill(0.0);
            }
        }
        let (normal, gradient, cost) =
            (jacobian.tr_mul(&jacobian), jacobian.tr_mul(&residuals), residuals.norm_squared());
        // Damping every scaled parameter alike leaves what the data cannot see at its start.
        let ridge = DMatrix::identity(values.len(), values.len()) * normal.diagonal().max();
        while self.damping < 1e3 {
            let step = (&normal + &ridge * self.damping)
                .cholesky()
                .map(|factors| factors.solve(&gradient));
            let Some(step) = step.filter(|step| step.amax() > 1e-9) else { break };
            let moved = |index: usize| {
                let Parameter { domain, scale, .. } = parameters[index];
                let value = domain.clamp(values[index] - step[index] * scale);
                if domain == Domain::Positive { value.max(values[index] / 10.0) } else { value }
            };
            let trial: Vec<_> = (0..values.len()).map(moved).collect();
            match problem.apply(&trial).map(|residuals| residuals.norm_squared()) {
                Ok(lower) if lower < cost => {
                    // A small gain under heavy damping says nothing: the step was held back.
                    let settled = cost - lower < 1e-7 * cost && self.damping <= 1e-8;
                    self.damping = (self.damping / 10.0).max(1e-10);
                    let state = state.param(trial).cost(lower);
                    return Ok((
                        if settled {
                            state.terminate_with(TerminationReason::SolverConverged)
                        } else {
                            state
                        },
                        None,
                    ));
                }
                _ => self.damping *= 10.0,
            }
        }
        Ok((
            state.param(values).cost(cost).terminate_with(TerminationReason::SolverConverged),
            None,
        ))
    }
}
