//! A platen may travel through air before it meets the spring.

use super::statistics::{mean, span};

/// Below this share of the peak force, a reading may be noise.
const IDLE: f64 = 0.03;

/// The deflection at which the force begins, if the record has travel without force before that.
pub(super) fn after_air(deflections: &[f64], forces: &[f64]) -> Option<f64> {
    let readings = || deflections.iter().copied().zip(forces.iter().copied());
    let peak = span(forces.iter().copied()).1;
    let first = |share: f64, after: f64| {
        let beyond = readings().filter(|(x, force)| *force >= share * peak && *x > after);
        beyond.min_by(|a, b| a.0.total_cmp(&b.0))
    };
    // Noise in the air may pass the lower level, so that is sought back from the upper one.
    let loaded = first(4.0 * IDLE, f64::NEG_INFINITY)?;
    let last_below = |level: f64| {
        span(readings().filter(|(x, force)| *force <= level && *x < loaded.0).map(|(x, _)| x)).1
    };
    let touching = first(IDLE, last_below(IDLE * peak))?;
    let onward = first(4.0 * IDLE, touching.0)?;
    let rate = (onward.1 - touching.1) / (onward.0 - touching.0);
    let contact = (touching.0 - touching.1 / rate).max(last_below(0.0)).min(touching.0);

    // The force of a progressive spring begins gently too, but it does rise.
    let low = span(deflections.iter().copied()).0;
    let mean_force = |from: f64, to: f64| {
        let within = readings().filter(|(x, _)| (from..=to).contains(x));
        mean(within.map(|(_, force)| force))
    };
    let half = 0.5 * (contact - low);
    let rise = mean_force(low + half, contact)
        .zip(mean_force(low, low + half))
        .map_or(0.0, |(b, a)| b - a);
    (rate > 0.0 && half > 0.0 && rise < 0.1 * rate * half).then_some(contact)
}

/// Whether the force is idle over a stretch at the greatest deflections, and not at the least.
pub(super) fn air_lies_above(deflections: &[f64], forces: &[f64]) -> bool {
    let ((low, high), peak) = (span(deflections.iter().copied()), span(forces.iter().copied()).1);
    let loaded = deflections.iter().zip(forces).filter(|(_, force)| force.abs() > IDLE * peak);
    let (first, last) = span(loaded.map(|(x, _)| *x));
    first - low < 0.01 * (high - low) && high - last > 0.2 * (high - low)
}
