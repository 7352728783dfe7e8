//! What follows from any force law, given as a function of deflection.

use crate::friction::Band;
use crate::impossible::{Impossible, below, not_negative};
use crate::numeric::{SLACK, rising_root};
use std::f64::consts::PI;

/// The integral of `function` by four-point Gauss quadrature on eight panels: the work of a force, in N mm.
pub fn integral(function: impl Fn(f64) -> f64, from: f64, to: f64) -> f64 {
    const PANELS: u32 = 8;
    const RULE: [(f64, f64); 2] = [
        (0.339_981_043_584_856_3, 0.652_145_154_862_546_1),
        (0.861_136_311_594_052_6, 0.347_854_845_137_453_9),
    ];
    let half = (to - from) / f64::from(2 * PANELS);
    let panel = |index: u32| {
        let centre = from + half * f64::from(2 * index + 1);
        RULE.iter()
            .map(|(x, weight)| weight * (function(centre - half * x) + function(centre + half * x)))
            .sum::<f64>()
    };
    half * (0..PANELS).map(panel).sum::<f64>()
}

/// The energy lost in one cycle between two deflections, N mm.
pub fn loop_energy(band: impl Fn(f64) -> Band, from: f64, to: f64) -> f64 {
    integral(|deflection| band(deflection).width(), from, to).abs()
}

/// Equivalent viscous damping times circular frequency, `energy / (pi X^2)` in N/mm, for a loop of `energy` N mm.
/// The amplitude X is half the `stroke`.
pub fn loss_stiffness(energy: f64, stroke: f64) -> f64 {
    if stroke == 0.0 { 0.0 } else { 4.0 * energy / (PI * stroke * stroke) }
}

/// The viscous coefficient in N s/mm that loses `energy` N mm in each cycle of this `stroke` at `frequency` Hz.
pub fn equivalent_damping(energy: f64, stroke: f64, frequency: f64) -> f64 {
    loss_stiffness(energy, stroke) / (2.0 * PI * frequency)
}

/// Where a force law first stops rising, or `travel` if it rises all the way.
pub(crate) fn first_peak(law: impl Fn(f64) -> f64, travel: f64) -> f64 {
    const SAMPLES: u32 = 16;
    let step = 1e-6 * travel;
    let fall = |deflection: f64| law(deflection - step) - law(deflection);
    let at = |index: u32| travel * f64::from(index) / f64::from(SAMPLES);
    match (1..=SAMPLES).find(|&index| fall(at(index)) > 0.0) {
        Some(index) => rising_root(fall, at(index - 1).max(step), at(index)),
        None => travel,
    }
}

/// The least deflection at which a law carries `force`, before its first peak and within `travel`.
pub fn deflection_at(law: impl Fn(f64) -> f64, force: f64, travel: f64) -> Result<f64, Impossible> {
    not_negative("force", force)?;
    let top = first_peak(&law, travel);
    let cause = "is more than the spring carries within its travel";
    below(force, law(top) * SLACK, "force", cause, "lower the force or stiffen the spring")?;
    Ok(rising_root(|deflection| law(deflection) - force, 0.0, top))
}
