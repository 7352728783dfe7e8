//! The force curve of the delivered part, for working points that are given by force.

use sprung_springs::design::Quantity;
use sprung_springs::springs::Response;
use sprung_springs::springs::curve::steps;

use super::rig::{Point, Rig};
use crate::study::By;

/// Straight pieces up to the furthest point of the duty, and from there to solid.
const PIECES: [usize; 2] = [24, 6];

/// Deflections and forces at the working temperature, as far as they rise and can be solved.
#[derive(Default)]
pub(super) struct Curve(Vec<[f64; 2]>);

impl Curve {
    /// It ends once the force is `enough` times that of the duty. An elastic part is solved anew
    /// for each stiffness, so its curve is needed only beyond the duty.
    pub fn of(rig: &Rig, part: &mut dyn Response, enough: f64) -> Self {
        let Some((_, force)) = greatest_given(rig) else { return Self::default() };
        let (furthest, extent) = (rig.delivered.furthest()[0], part.extent());
        let solid = (extent.free_height - extent.solid_height).max(furthest).min(extent.limit);
        let within = if rig.yields { steps(0.0, furthest, PIECES[0]) } else { vec![furthest] };
        let mut curve = Vec::new();
        for deflection in
            within.into_iter().chain(steps(furthest, solid, PIECES[1]).into_iter().skip(1))
        {
            let Ok(state) = part.at_deflection(deflection) else { break };
            curve.push([deflection, state.force]);
            if state.force > enough * force {
                break;
            }
        }
        Self(curve)
    }

    pub fn greatest(&self) -> f64 {
        self.0.iter().map(|[_, force]| *force).fold(0.0, f64::max)
    }

    /// How much further a point lies on a part that is `stiffness` times as stiff, if it is reached.
    fn moved(&self, rig: &Rig, point: &Point, stiffness: f64) -> Option<f64> {
        let deflection = |force: f64| {
            let piece = self.0.windows(2).find(|piece| piece[1][1] >= force)?;
            let ([from, low], [to, high]) = (piece[0], piece[1]);
            Some(from + (to - from) * (force - low) / (high - low))
        };
        match point.by {
            By::Force => {
                let force = at_working_temperature(rig, point);
                Some(deflection(force / stiffness)? - deflection(force * (1.0 - 1e-6))?)
            }
            By::Stroke if point.floats => self.moved(rig, &rig.points[0], stiffness),
            _ => Some(0.0),
        }
    }

    /// The stroke of such a part.
    pub fn stroke(&self, rig: &Rig, stiffness: f64) -> Option<f64> {
        let start = match rig.candidate().preload {
            Some(_) => self.moved(rig, &rig.points[0], stiffness)?,
            None => 0.0,
        };
        Some(rig.delivered[Quantity::Stroke] + self.moved(rig, rig.working(), stiffness)? - start)
    }

    /// Its height at a point.
    pub fn height(&self, rig: &Rig, point: &Point, stiffness: f64) -> Option<f64> {
        Some(rig.value(point.height) - self.moved(rig, point, stiffness)?)
    }
}

/// The force at a point's height, were the part at the working temperature and not yet relaxed.
fn at_working_temperature(rig: &Rig, point: &Point) -> f64 {
    rig.value(point.forces[0]) * point.new_to_rig / rig.working().new_to_rig
}

/// The place of the greatest force that the study gives, and that force on the curve.
pub(super) fn greatest_given(rig: &Rig) -> Option<(usize, f64)> {
    let given = rig.points.iter().filter(|point| point.by == By::Force);
    let forces = given.map(|point| (point.forces[0], at_working_temperature(rig, point)));
    forces.max_by(|a, b| a.1.total_cmp(&b.1))
}
