//! Sampling a force curve, and reading between its samples.

use super::State;

/// N mm in one joule.
pub const PER_JOULE: f64 = 1000.0;
/// N s/m in one N s/mm.
pub(super) const PER_METRE: f64 = 1000.0;
/// Intervals of the stroke for Simpson's rule on the friction loop.
pub const LOOP_INTERVALS: usize = 16;

/// `intervals` equal steps from `from` to exactly `to`.
pub fn steps(from: f64, to: f64, intervals: usize) -> Vec<f64> {
    let at = |index: usize| {
        if index == intervals { to } else { from + (to - from) * index as f64 / intervals as f64 }
    };
    (0..=intervals).map(at).collect()
}

/// The force at a share of the way along some equally spaced states, on their Hermite cubics.
pub(crate) fn force_between(states: &[State], share: f64) -> f64 {
    let position = share * (states.len() - 1) as f64;
    let piece = (position as usize).min(states.len() - 2);
    let ([a, b, c, d], x) = (states[piece].cubic_to(&states[piece + 1]), position - piece as f64);
    a + x * (b + x * (c + x * d))
}

/// Deflection and force at any turning points of the Hermite cubic between two states.
pub fn turning_points(lower: &State, upper: &State) -> [Option<(f64, f64)>; 2] {
    let [_, m0, b, a] = lower.cubic_to(upper);
    // Roots of m0 + 2 b x + 3 a x^2 in the form that survives a = 0; NaN falls outside the range.
    let q = -(b + (b * b - 3.0 * a * m0).sqrt().copysign(b));
    let point = |x: f64| {
        (
            lower.deflection + x * (upper.deflection - lower.deflection),
            lower.force + x * (m0 + x * (b + x * a)),
        )
    };
    [q / (3.0 * a), m0 / q].map(|x| (0.0..=1.0).contains(&x).then(|| point(x)))
}
