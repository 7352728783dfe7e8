//! Stepping along the equilibrium path to a deflection or a force.

use super::newton::{Divergence, Goal, Newton, Solution};
use super::vector::dot;
use super::{Correction, Model, Settings, System};
use crate::cancel::is_cancelled;
use crate::{Failure, Point};

/// Attempts in one call, which bounds the time that a creeping solve can take.
const MOST_ATTEMPTS: usize = 2000;

/// A model at an equilibrium. After a failure it stands at the last one it found.
#[derive(Debug, Clone)]
pub(crate) struct Path<M> {
    /// Between calls its present state is the committed one.
    pub model: M,
    /// May be changed between calls.
    pub settings: Settings,
    pub(super) newton: Newton,
    pub(super) at: Solution,
    /// Derivative of the unknowns by the control at `at`, once `started`.
    pub(super) tangent: Vec<f64>,
    started: bool,
    /// The squared length of the free state's tangent, which weighs the control in an arc length.
    pub(super) control_weight: f64,
    pub(super) snapped: bool,
    /// The length of the next step.
    step: f64,
}

impl<M: Model> Path<M> {
    /// Starts from the model's free state, with the control at zero.
    pub fn new(model: M, system: System, settings: Settings) -> Self {
        let newton = Newton::new(system);
        let tangent = newton.response.clone();
        Self {
            model,
            settings,
            newton,
            at: Solution::default(),
            tangent,
            started: false,
            control_weight: 0.0,
            snapped: false,
            step: settings.step,
        }
    }

    /// The last equilibrium, for the whole spring.
    pub fn point(&self) -> Point {
        let force_scale = self.settings.force_scale;
        Point {
            deflection: self.at.control,
            force: self.at.force * force_scale,
            tangent_rate: self.at.rate * force_scale,
            energy: self.at.energy * force_scale,
            stable: self.at.negative_pivots == 0,
            snapped: self.snapped,
        }
    }

    /// Keeps steps to `longest`, since the error in a plastic history grows with the step.
    pub fn expect_yielding(&mut self, longest: f64) {
        let settings = &mut self.settings;
        settings.step = settings.step.min(longest);
        settings.longest_step = settings.longest_step.min(longest);
        self.step = settings.step;
    }

    /// The equations assembled afresh at the last equilibrium, and not factorised.
    pub fn system(&mut self) -> &mut System {
        self.newton.assemble(&mut self.model);
        &mut self.newton.system
    }

    /// Moves to a deflection, in as many steps as it takes, and by arc length round a snap-back.
    pub fn advance_to(&mut self, deflection: f64) -> Result<Point, Failure> {
        let target = finite("deflection", deflection)?;
        self.start()?;
        for _ in 0..MOST_ATTEMPTS {
            if self.at.control == target {
                return Ok(Point { deflection, ..self.point() });
            }
            match self.attempt(self.next_control(target), Goal::Control) {
                Ok(solution) => self.accept(solution),
                Err(_) => {
                    if let Err(stall) = self.cut(target) {
                        self.round_snap_back(target).then_some(()).ok_or(stall)?;
                    }
                }
            }
        }
        Err(self.stalled())
    }

    /// Presses on to the first deflection, at most `limit`, that carries `force`. If the spring
    /// already carries more, it is released until it carries that.
    pub fn advance_to_force(&mut self, force: f64, limit: f64) -> Result<Point, Failure> {
        let wanted = finite("force", force)? / self.settings.force_scale;
        let limit = finite("deflection limit", limit)?;
        self.start()?;
        let sign = (wanted - self.at.force).signum();
        let end = if sign > 0.0 { limit.max(self.at.control) } else { 0.0 };
        let near = 1e-10 * wanted.abs().max(self.at.force.abs());
        let mut most = (self.at.control, self.at.force);
        for _ in 0..MOST_ATTEMPTS {
            let from = self.at;
            if (from.force - wanted).abs() <= near {
                return Ok(self.point());
            }
            if from.control == end {
                return Err(Failure::ForceOutOfReach {
                    deflection: most.0,
                    force: most.1 * self.settings.force_scale,
                });
            }
            let mut next = self.next_control(end);
            // A little slack, for a force that is met exactly at the end of the step.
            let slack = 1e-7 * self.settings.step;
            let bounds = [from.control.min(next) - slack, from.control.max(next) + slack];
            let goal = Goal::Force { force: wanted, bounds };
            let guess = from.control + (wanted - from.force) / from.rate;
            if from.rate > 0.0 && (bounds[0]..bounds[1]).contains(&guess) {
                if let Ok(solution) = self.attempt(guess, goal) {
                    self.accept(solution);
                    return Ok(self.point());
                }
                // Below a peak the tangent falls short of the force, so this step cannot pass it.
                self.restore();
                next = guess.clamp(bounds[0] + slack, bounds[1] - slack);
            }
            match self.attempt(next, Goal::Control) {
                Ok(to) if sign * (to.force - wanted) <= near => {
                    let peak = peak(&from, &to);
                    if peak.1 > most.1 {
                        most = peak;
                    }
                    self.accept(to);
                }
                Ok(to) => {
                    match self.newton.converge(&mut self.model, &self.settings, to.control, goal) {
                        Ok(solution) => {
                            self.accept(solution);
                            return Ok(self.point());
                        }
                        Err(_) => self.cut(next)?,
                    }
                }
                Err(_) => self.cut(next)?,
            }
        }
        Err(self.stalled())
    }

    /// Finds the tangent of the free state, the first time it is needed.
    pub(super) fn start(&mut self) -> Result<(), Failure> {
        if !self.started {
            let free = self.newton.converge(&mut self.model, &self.settings, 0.0, Goal::Control);
            let free = free.map_err(|divergence| {
                self.model.restore();
                Failure::Model(match divergence {
                    Divergence::Cancelled => return Failure::Cancelled,
                    Divergence::Slow => "the unloaded model does not come to rest".into(),
                    _ => "the unloaded model is not held, or has no stiffness".into(),
                })
            })?;
            self.accept(free);
            self.control_weight = dot(&self.tangent, &self.tangent);
            self.started = true;
        }
        Ok(())
    }

    /// The end of the next of some equal steps toward `target`.
    fn next_control(&self, target: f64) -> f64 {
        let distance = target - self.at.control;
        let steps = (distance.abs() / self.step - 1e-9).ceil();
        if steps <= 1.0 { target } else { self.at.control + distance / steps }
    }

    /// Predicts along the tangent and corrects, leaving the model uncommitted.
    fn attempt(&mut self, control: f64, goal: Goal) -> Result<Solution, Divergence> {
        let step = control - self.at.control;
        self.aim(step);
        if self.newton.can_reuse(&self.settings, goal, 0.0) {
            // Contact is settled first, so that the next factors are those of the right contacts.
            let Newton { system, response, increment } = &mut self.newton;
            self.model.amend(Correction {
                factors: &mut system.tangent,
                increment,
                response,
                step,
            });
        }
        self.model.predict(&self.newton.increment, step);
        self.newton.converge(&mut self.model, &self.settings, control, goal)
    }

    fn aim(&mut self, step: f64) {
        self.newton.increment.iter_mut().zip(&self.tangent).for_each(|(a, v)| *a = step * v);
    }

    pub(super) fn predict(&mut self, step: f64) {
        self.aim(step);
        self.model.predict(&self.newton.increment, step);
    }

    pub(super) fn accept(&mut self, solution: Solution) {
        let whole_step = (solution.control - self.at.control).abs() > 0.5 * self.step;
        if whole_step && solution.iterations <= self.settings.free_iterations {
            self.step = (1.5 * self.step).min(self.settings.longest_step);
        }
        self.model.commit();
        self.tangent.copy_from_slice(&self.newton.response);
        self.at = solution;
    }

    /// Returns to the last equilibrium. The factors at hand belong to another state.
    pub(super) fn restore(&mut self) {
        self.model.restore();
        self.newton.system.tangent.definite = false;
    }

    /// Abandons a step toward `target` and halves the next.
    fn cut(&mut self, target: f64) -> Result<(), Failure> {
        self.restore();
        self.step = 0.5 * self.step.min((target - self.at.control).abs());
        if self.step < self.settings.shortest * self.settings.step || is_cancelled() {
            self.step = self.settings.step;
            return Err(self.stalled());
        }
        Ok(())
    }

    pub(super) fn stalled(&self) -> Failure {
        if is_cancelled() {
            return Failure::Cancelled;
        }
        let Point { deflection, force, .. } = self.point();
        Failure::Stalled { deflection, force }
    }
}

fn finite(name: &str, value: f64) -> Result<f64, Failure> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(Failure::Model(format!("the {name} is not a finite number")))
    }
}

/// The control and force at the top of a step: of the cubic through its ends, if the slope turns.
fn peak(from: &Solution, to: &Solution) -> (f64, f64) {
    if !(from.rate > 0.0 && to.rate < 0.0) {
        return (to.control, to.force);
    }
    let length = to.control - from.control;
    let (rise, a, b) = (to.force - from.force, from.rate * length, to.rate * length);
    let (square, cube) = (3.0 * rise - 2.0 * a - b, a + b - 2.0 * rise);
    let x = a / ((square * square - 3.0 * a * cube).sqrt() - square);
    (from.control + x * length, from.force + x * (a + x * (square + x * cube)))
}
