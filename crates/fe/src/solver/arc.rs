//! Arc-length path following (Riks's normal plane), through snap-through and snap-back.

use super::newton::Goal;
use super::vector::dot;
use super::{Model, Path};
use crate::Failure;
use crate::cancel::is_cancelled;

/// A step is halved while the tangent turns by more than the angle with this cosine.
const STRAIGHT: f64 = 0.95;
/// Events and kinks are closed in on until the step is this share of the longest.
const CLOSE: f64 = 1.0 / 256.0;
/// Steps allowed for getting round one snap-back.
const MOST_STEPS: usize = 300;

/// What a step along the path has just passed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Event {
    /// A peak or trough of the control: snap-back under a plate, a limit point under a load factor.
    ControlTurns,
    /// A peak or trough of the reaction: a limit point under a plate.
    ForceTurns,
    /// Stability is lost or regained, though the path goes straight on.
    Bifurcation,
}

/// The state of a walk along the path.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Arc {
    /// Lengths are in units of the control, as it would move on the free state's tangent.
    longest: f64,
    length: f64,
    /// The sign of the control's next move.
    direction: f64,
    /// Whether an event lies just ahead.
    closing: bool,
}

impl Arc {
    /// A walk whose steps are at most as long as moving the control by `step` from the free state.
    /// The sign of `step` says which way the control sets out.
    pub fn new(step: f64) -> Self {
        Self { longest: step.abs(), length: step.abs(), direction: step.signum(), closing: false }
    }
}

impl<M: Model> Path<M> {
    /// Takes one step along the path. A step that returns an event ends just beyond it.
    pub fn advance_along(&mut self, arc: &mut Arc) -> Result<Option<Event>, Failure> {
        self.start()?;
        let (from, weight) = (self.at, self.control_weight);
        let square = dot(&self.tangent, &self.tangent) + weight;
        while arc.length >= self.settings.shortest * arc.longest && !is_cancelled() {
            let step = arc.direction * arc.length * (2.0 * weight / square).sqrt();
            self.predict(step);
            let goal = Goal::Normal(&self.tangent, weight);
            if let Ok(to) =
                self.newton.converge(&mut self.model, &self.settings, from.control + step, goal)
            {
                let response = &self.newton.response;
                let cosine = (dot(&self.tangent, response) + weight)
                    / (square * (dot(response, response) + weight)).sqrt();
                let event = if cosine < 0.0 {
                    Some(Event::ControlTurns)
                } else if to.negative_pivots != from.negative_pivots {
                    Some(Event::Bifurcation)
                } else {
                    (to.rate * from.rate < 0.0).then_some(Event::ForceTurns)
                };
                let smooth = cosine.abs() > STRAIGHT;
                if arc.length <= CLOSE * arc.longest || (smooth && event.is_none()) {
                    self.accept(to);
                    arc.direction *= cosine.signum();
                    let growth = if event.is_some() {
                        0.125 / CLOSE
                    } else if arc.closing {
                        1.0
                    } else {
                        2.0
                    };
                    arc.length = (growth * arc.length).min(arc.longest);
                    arc.closing = false;
                    return Ok(event);
                }
            }
            self.restore();
            arc.length *= 0.5;
            arc.closing = true;
        }
        arc.length = arc.longest;
        Err(self.stalled())
    }

    /// From a stall on the way to `target`, follows the path back and round until it is moving that
    /// way again, beyond the stall. Returns whether it got there.
    pub(super) fn round_snap_back(&mut self, target: f64) -> bool {
        let (stall, way) = (self.at.control, (target - self.at.control).signum());
        let mut arc = Arc::new(way * self.settings.step);
        // A stall is right at the turn, if there is one.
        arc.length *= CLOSE;
        let mut turned = false;
        for steps in 0..MOST_STEPS {
            let Ok(event) = self.advance_along(&mut arc) else { return false };
            turned |= event == Some(Event::ControlTurns);
            if arc.direction == way && way * (self.at.control - stall) > CLOSE * arc.longest {
                self.snapped |= turned;
                return true;
            }
            if (!turned && steps > 20) || self.at.control * stall < 0.0 {
                break;
            }
        }
        false
    }
}
