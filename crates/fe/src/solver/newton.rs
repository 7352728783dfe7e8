//! Newton's method for one step, with the control as one more unknown.

use super::vector::dot;
use super::{Correction, Model, Settings, System};
use crate::cancel::is_cancelled;

/// The equation that closes the system.
#[derive(Debug, Clone, Copy)]
pub(super) enum Goal<'a> {
    /// The control stays where the predictor put it.
    Control,
    /// The reaction takes a value, on a rising branch with the control between two bounds.
    Force { force: f64, bounds: [f64; 2] },
    /// Corrections are normal to a direction, given for the unknowns and for the control.
    Normal(&'a [f64], f64),
}

/// Why an iteration ended without an equilibrium.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Divergence {
    /// A pivot of the tangent was zero or not finite.
    Singular,
    /// The force that was wanted does not lie on a rising branch between the bounds.
    OutOfBounds,
    /// The error grew without bound, or the state stopped making sense.
    Unbounded,
    /// The iterations ran out.
    Slow,
    /// It was asked to stop.
    Cancelled,
}

/// An equilibrium, in the model's own scale.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Solution {
    pub control: f64,
    pub force: f64,
    pub rate: f64,
    pub energy: f64,
    pub negative_pivots: usize,
    pub iterations: usize,
}

/// The equations and every buffer that the iteration needs.
#[derive(Debug, Clone)]
pub(super) struct Newton {
    pub system: System,
    /// Derivative of the unknowns by the control, at the last iterate.
    pub response: Vec<f64>,
    /// The last move; the predictor borrows it.
    pub increment: Vec<f64>,
}

impl Newton {
    pub fn new(system: System) -> Self {
        let zeros = vec![0.0; system.tangent.size()];
        Self { system, response: zeros.clone(), increment: zeros }
    }

    pub fn assemble(&mut self, model: &mut impl Model) {
        self.system.clear();
        model.assemble(&mut self.system);
    }

    /// Factorises the assembled tangent and solves for the response and for the correction with
    /// the control held. Returns the negative pivots and the correction's energy norm, squared.
    fn linearise(&mut self) -> Result<(usize, f64), Divergence> {
        let Self { system, response, increment } = self;
        let System { tangent, residual, coupling, drag, stiffness, .. } = system;
        let negative_pivots = tangent.factorise().ok_or(Divergence::Singular)?;
        response.iter_mut().zip(&*coupling).for_each(|(v, c)| *v = -c);
        increment.iter_mut().zip(&*residual).for_each(|(a, r)| *a = -r);
        let [_, unbalance] = tangent.solve_together([response, increment]);
        if !drag.is_empty() {
            // Sherman and Morrison's formula, for the tangent plus drag times coupling transposed.
            tangent.solve(drag);
            let gain = 1.0 / (1.0 + dot(coupling, drag));
            for (solution, direct) in [(response, *stiffness), (increment, 0.0)] {
                let force = gain * (direct + dot(coupling, solution));
                solution.iter_mut().zip(&*drag).for_each(|(x, w)| *x -= force * w);
            }
        }
        Ok((negative_pivots, unbalance))
    }

    /// Iterates from the model's present state, in which the control stands at `control`.
    pub fn converge(
        &mut self,
        model: &mut impl Model,
        settings: &Settings,
        mut control: f64,
        goal: Goal,
    ) -> Result<Solution, Divergence> {
        let mut least_error = f64::INFINITY;
        self.assemble(model);
        for iterations in 1..=settings.iterations {
            if is_cancelled() {
                return Err(Divergence::Cancelled);
            }
            let (negative_pivots, unbalance) = self.linearise()?;
            let Self { system, response, increment } = self;
            let rate = system.stiffness + dot(&system.coupling, response);
            let force = system.force + dot(&system.coupling, increment);
            let slope = dot(increment, &system.residual);
            let step = match goal {
                Goal::Control => 0.0,
                Goal::Force { force: wanted, bounds } => {
                    let step = (wanted - force) / rate;
                    (rate > 0.0 && (bounds[0]..=bounds[1]).contains(&(control + step)))
                        .then_some(step)
                        .ok_or(Divergence::OutOfBounds)?
                }
                Goal::Normal(direction, along) => {
                    -dot(direction, increment) / (dot(direction, response) + along)
                }
            };
            // The floor keeps rounding noise from passing for an error at a tiny deflection.
            let reach = control.abs().max(1e-3 * settings.step);
            let reference = if system.energy > 0.0 { system.energy } else { 0.0 };
            let reference = reference.max(1e-6 * rate.abs() * settings.step.powi(2));
            let error = (unbalance / reference.max(f64::MIN_POSITIVE)).max((step / reach).powi(2));
            if !(unbalance + step + force + rate + system.energy).is_finite()
                || error > 1e8 * least_error.max(1e-4)
            {
                return Err(Divergence::Unbounded);
            }
            least_error = least_error.min(error);
            if step != 0.0 {
                increment.iter_mut().zip(&*response).for_each(|(a, v)| *a += step * v);
            }
            let amendment =
                model.amend(Correction { factors: &mut system.tangent, increment, response, step });
            // The force and the rate leave out an amendment, so it is held to the squared tolerance.
            let error = error.max((amendment / reference.max(f64::MIN_POSITIVE)).sqrt());
            model.apply(increment, step);
            control += step;
            if system.settled && error <= settings.tolerance.powi(2) {
                return Ok(Solution {
                    control,
                    force: force + rate * step,
                    rate: model.curvature(response).unwrap_or(rate),
                    energy: system.energy + 0.5 * slope + force * step,
                    negative_pivots,
                    iterations,
                });
            }
            if self.can_reuse(settings, goal, error.sqrt())
                && let Some(solution) = self.finish(model, settings, control)
            {
                return Ok(Solution { iterations: iterations + 1, ..solution });
            }
            self.assemble(model);
            if iterations >= settings.free_iterations && step == 0.0 {
                self.shorten(model, slope);
            }
        }
        Err(Divergence::Slow)
    }

    /// Backs along the last correction while the energy's slope, at first `slope`, has turned
    /// well uphill.
    fn shorten(&mut self, model: &mut impl Model, slope: f64) {
        for _ in 0..4 {
            let now = dot(&self.increment, &self.system.residual);
            if !(slope < 0.0 && now > -0.5 * slope) {
                return;
            }
            let keep = (slope / (slope - now)).clamp(0.3, 0.7);
            self.increment.iter_mut().for_each(|a| *a *= keep - 1.0);
            model.apply(&self.increment, 0.0);
            self.increment.iter_mut().for_each(|a| *a *= keep / (keep - 1.0));
            self.assemble(model);
        }
    }
}
