//! Finishing a step on the factors at hand. An iteration that assembles forces alone costs a tenth
//! of a full one, and near the equilibrium it gains almost as much.

use super::newton::{Goal, Newton, Solution};
use super::vector::dot;
use super::{Correction, Model, Reuse, Settings, System, subtract};

/// Relative sizes in the energy norm: the most for the first correction, and for the error that is
/// expected to remain after the last.
const FIRST: f64 = 0.05;
const REMAINDER: f64 = 5e-6;
/// Past this many, new factors are cheaper.
const MOST_ITERATIONS: usize = 8;
/// Each correction must be less than this share of the one before.
const CONTRACTION: f64 = 0.3;
/// The move over which the rate is differenced, as a share of the control.
const PROBE: f64 = 1e-6;
/// The most by which correcting the response may change the rate. The error left is far less.
const RATE_CORRECTION: f64 = 3e-3;

/// The greatest correction after which factors still tell the stability of the equilibrium.
const NEAR: f64 = 3e-3;

impl Newton {
    /// Whether the factors at hand serve on, after a correction of this relative `size`.
    pub fn can_reuse(&self, settings: &Settings, goal: Goal, size: f64) -> bool {
        let is_allowed =
            settings.reuse == Reuse::Any || (settings.reuse == Reuse::Near && size <= NEAR);
        is_allowed && matches!(goal, Goal::Control) && self.system.tangent.definite
    }

    fn assemble_forces(&mut self, model: &mut impl Model) {
        self.system.clear_forces();
        model.assemble(&mut self.system);
    }

    /// Iterates with the control held, for as long as that converges quickly. If it does not, the
    /// model is left at the last iterate.
    pub fn finish(
        &mut self,
        model: &mut impl Model,
        settings: &Settings,
        control: f64,
    ) -> Option<Solution> {
        let (mut most, mut contraction) = (FIRST, 0.0_f64);
        let mut last: Option<[Vec<f64>; 2]> = None;
        for _ in 0..MOST_ITERATIONS {
            self.system.tangent.definite.then_some(())?;
            self.assemble_forces(model);
            let Self { system, response, increment } = self;
            increment.iter_mut().zip(&system.residual).for_each(|(a, r)| *a = -r);
            let unbalance = system.tangent.solve(increment);
            let error = (unbalance / system.energy).sqrt();
            (error < most).then_some(())?;
            contraction = contraction.max(CONTRACTION * error / most);
            most = CONTRACTION * error;
            if let Some(last) = last.take() {
                learn(system, increment, unbalance, last)?;
            }
            let factors = &mut system.tangent;
            let amendment = model.amend(Correction { factors, increment, response, step: 0.0 });
            last = (amendment == 0.0).then(|| [increment.clone(), system.residual.clone()]);
            if amendment > 0.0 {
                most = most.max((amendment / system.energy).sqrt().min(FIRST));
            }
            let is_close = error <= settings.tolerance && contraction * error <= REMAINDER;
            if amendment > 0.0 || !is_close || !system.settled {
                model.apply(increment, 0.0);
                continue;
            }
            let energy = system.energy - 0.5 * unbalance;
            let (force, rate, correction) = self.probe(model, PROBE * control);
            // The response's error shows how far the factors are from the true tangent.
            contraction = contraction.max(correction.sqrt());
            if correction <= RATE_CORRECTION && contraction * error <= REMAINDER {
                let rate = model.curvature(&self.response).unwrap_or(rate);
                return Some(Solution { control, force, rate, energy, ..Solution::default() });
            }
        }
        None
    }

    /// Applies the correction, and returns the force, the rate and the share by which that was
    /// corrected. The factors are too old to give the rate, so it comes from the forces a short
    /// `probe` further along the response, whose unbalance corrects the response too. Both figures
    /// are stationary in the response, so its error enters them only squared.
    fn probe(&mut self, model: &mut impl Model, probe: f64) -> (f64, f64, f64) {
        let (residual, force) = (self.system.residual.clone(), self.system.force);
        let mut change: Vec<f64> = self.response.iter().map(|v| probe * v).collect();
        model.apply(&change, probe);
        self.assemble_forces(model);
        let Self { system, response, increment } = self;
        subtract(increment, 1.0, &change);
        model.apply(increment, -probe);

        change.copy_from_slice(&system.residual);
        subtract(&mut change, 1.0, &residual);
        let rough = (system.force - force + dot(response, &change)) / probe;
        let correction = system.tangent.solve(&mut change) / (probe * probe);
        subtract(response, 1.0 / probe, &change);
        (force + dot(response, &residual), rough - correction, correction / rough.abs())
    }
}

/// Corrects the factors, and with them `increment`, by what the last move did to the residual: the
/// BFGS update, as a difference of two squares. `None` if that move met no stiffness.
fn learn(
    system: &mut System,
    increment: &mut [f64],
    unbalance: f64,
    [moved, before]: [Vec<f64>; 2],
) -> Option<()> {
    let on_change = |vector: &[f64]| dot(vector, &system.residual) - dot(vector, &before);
    let work = on_change(&moved);
    // This makes both terms of each square alike in size, so that little cancels.
    let balance = (unbalance / work).sqrt();
    balance.is_normal().then_some(())?;
    let mut miss = increment.to_vec();
    subtract(&mut miss, 0.5 * on_change(increment) / work, &moved);
    for sign in [1.0, -1.0] {
        let (mut vector, factor) = (miss.clone(), 0.5 * sign / (balance * work));
        subtract(&mut vector, sign * balance, &moved);
        system.tangent.update(&vector, factor);
        subtract(increment, -factor * dot(&vector, &system.residual), &vector);
    }
    Some(())
}
