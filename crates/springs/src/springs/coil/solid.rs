//! A right-handed coil with closed and ground ends, as one solid.

use std::f64::consts::PI;

use sprung_analytic::Impossible;
use sprung_analytic::coil::Geometry;
use sprung_fe::shape::least_share;

use crate::springs::solid::{Basis, Ends, Solid, few_enough, polar, round};

/// Closed coils are this share of the wire apart, since a solid may not touch itself.
const CLEARANCE: f64 = 0.01;
/// The scale, in turns, on which the pitch changes from closed to open.
const BLEND: f64 = 0.04;
/// For a side whose edge runs half a turn round a ground face.
const SKEWED: Basis = Basis { degree: 5, spans: 14 };

/// The wire's centre line, which starts and ends in the ground faces.
struct Helix<'a> {
    coil: &'a Geometry,
    closed_pitch: f64,
}

impl Helix<'_> {
    /// How many of the first `turns` are active, with the change of pitch smoothed.
    fn opened(&self, turns: f64) -> f64 {
        let ramp = |past: f64| past.max(0.0) + BLEND * libm::log1p(libm::exp(-past.abs() / BLEND));
        let closed = (self.coil.total_coils - self.coil.active_coils) / 2.0;
        ramp(turns - closed) - ramp(turns - closed - self.coil.active_coils)
    }

    fn height(&self, turns: f64) -> f64 {
        let total = self.coil.total_coils;
        let share =
            (self.opened(turns) - self.opened(0.0)) / (self.opened(total) - self.opened(0.0));
        turns * self.closed_pitch + share * (self.coil.free_height - total * self.closed_pitch)
    }

    /// The height of the wire's surface in a plane through the axis, which cuts it in an ellipse.
    fn surface(&self, turns: f64, up: f64) -> f64 {
        const STEP: f64 = 1e-3;
        let pitch = (self.height(turns + STEP) - self.height(turns - STEP)) / (2.0 * STEP);
        self.height(turns) + up * upright(self.coil, pitch) / 2.0
    }

    /// The turns after which a line along the wire comes out of the lower ground face.
    fn emerges(&self, up: f64) -> f64 {
        if up < 0.0 { least_share(|turns| self.surface(turns, up) >= 0.0) } else { 0.0 }
    }
}

/// The height that the wire takes up at a pitch.
fn upright(coil: &Geometry, pitch: f64) -> f64 {
    coil.wire_diameter * libm::hypot(1.0, pitch / (PI * coil.mean_diameter))
}

pub(super) fn solid(coil: &Geometry) -> Result<Solid, Impossible> {
    let total = coil.total_coils;
    few_enough("active_coils", 4.0 * total)?;
    let closed_pitch = (1.0 + CLEARANCE) * upright(coil, coil.wire_diameter);
    if total * closed_pitch >= coil.free_height {
        let cause =
            "is so near the solid height that the coils of a solid would run into each other";
        return Err(Impossible::new("free_height", cause, "raise it, or export `.dxf`", 1.0));
    }
    let helix = Helix { coil, closed_pitch };
    // No face is trimmed. Instead its end is skewed to lie in the ground plane, and the skew fades within a turn.
    let fades = [1.0_f64.min(total), ((4.0 * total - 3.5).floor() / 4.0).max(0.0)];
    let quarters = (0..(4.0 * total - 0.05).ceil() as usize).map(|quarter| quarter as f64 / 4.0);
    let breaks: Vec<_> = quarters.chain([total]).collect();
    let basis = |[from, to]: [f64; 2], side: usize| {
        let skewed = if side < 2 { to > fades[1] } else { from < fades[0] };
        if skewed { SKEWED } else { Basis::ROUND }
    };
    Ok(Solid::swept(&breaks, Ends::Ground, basis, |along, side, across| {
        let [out, up] = round(side, across);
        let turns = match side {
            0 | 1 if along > fades[1] => {
                along - helix.emerges(-up) * (along - fades[1]) / (total - fades[1])
            }
            2 | 3 if along < fades[0] => along + helix.emerges(up) * (1.0 - along / fades[0]),
            _ => along,
        };
        let radius = (coil.mean_diameter + out * coil.wire_diameter) / 2.0;
        polar(turns, [radius, helix.surface(turns, up)])
    }))
}
