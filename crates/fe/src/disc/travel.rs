//! Pressing discs between plates, which cannot pull and which stop at flat.

use crate::failure::require;
use crate::press::{check_travel, search_limit};
use crate::solver::{Model, Path, Settings};
use crate::{Failure, Point};

/// The longest step with friction, as a share of the travel. Where a contact turns from sticking to
/// sliding is found to within a step.
const RUBBING_STEP: f64 = 0.05;
/// The move over which a rate with friction is differenced, as a share of the travel.
const PROBE: f64 = 1e-3;
/// With friction, a release is solved down to this share of the travel and is linear below it:
/// without any load, sticking and sliding are not defined.
const LAST_TOUCH: f64 = 1e-4;

#[derive(Debug, Clone)]
pub(super) struct Travel {
    /// The deflection at which all is flat.
    most: f64,
    rubs: bool,
    /// 1 if the last move pressed, and -1 if it released.
    way: f64,
}

impl Travel {
    pub fn new(most: f64, friction: f64) -> Result<Self, Failure> {
        require(most > 0.0, "a disc between plates needs a free height above its thickness")?;
        Ok(Self { most, rubs: friction > 0.0, way: 1.0 })
    }

    /// The solver's settings, for discs that can take `step` at once without friction.
    pub fn settings(&self, step: f64) -> Settings {
        let step = step.min(self.most * if self.rubs { RUBBING_STEP } else { 1.0 });
        // Friction follows the normal forces one iteration late, so it converges only linearly.
        let iterations = if self.rubs { 60 } else { 25 };
        Settings {
            longest_step: step,
            iterations,
            free_iterations: iterations,
            ..Settings::new(step)
        }
    }

    pub fn advance_to<M: Model + Clone>(
        &mut self,
        path: &mut Path<M>,
        deflection: f64,
    ) -> Result<Point, Failure> {
        check_travel(deflection, self.most)?;
        let from = path.point().deflection;
        let least = if self.rubs { from.min(LAST_TOUCH * self.most) } else { 0.0 };
        let point = path.advance_to(if deflection < least { least } else { deflection })?;
        let point = self.with_rate(path, from, point)?;
        if deflection < least && least > 0.0 {
            let share = deflection.max(0.0) / least;
            let (force, energy) = (share * point.force, share * share * point.energy);
            return Ok(Point { deflection, force, energy, ..point });
        }
        Ok(point)
    }

    pub fn advance_to_force<M: Model + Clone>(
        &mut self,
        path: &mut Path<M>,
        force: f64,
        limit: f64,
    ) -> Result<Point, Failure> {
        let limit = search_limit(force, limit, self.most)?;
        if force == 0.0 {
            return self.advance_to(path, 0.0);
        }
        let from = path.point().deflection;
        let point = path.advance_to_force(force, limit)?;
        self.with_rate(path, from, point)
    }

    /// The tangent leaves out that friction grows with the force, so the rate is a finite
    /// difference in the direction of the last move.
    fn with_rate<M: Model + Clone>(
        &mut self,
        path: &Path<M>,
        from: f64,
        point: Point,
    ) -> Result<Point, Failure> {
        if !self.rubs {
            return Ok(point);
        }
        let probe = PROBE * self.most;
        if point.deflection < probe {
            self.way = 1.0;
        } else if point.deflection != from {
            self.way = (point.deflection - from).signum();
        }
        let ahead = path.clone().advance_to(point.deflection + self.way * probe)?;
        Ok(Point { tangent_rate: (ahead.force - point.force) / (self.way * probe), ..point })
    }
}
