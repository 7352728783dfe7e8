//! Small numerical tools that allocate nothing, for the evaluation path.

/// Relative slack for advice, so that a value typed exactly on a limit is within it.
pub(crate) const SLACK: f64 = 1.0 + 1e-9;

/// The straight line through the two points around `x`, or through the nearest two beyond the ends.
/// `point` gives `count >= 2` points in rising `x`.
pub(crate) fn interpolate(count: usize, point: impl Fn(usize) -> (f64, f64), x: f64) -> f64 {
    let (mut low, mut high) = (0, count - 1);
    while high - low > 1 {
        let middle = (low + high) / 2;
        if x < point(middle).0 { high = middle } else { low = middle }
    }
    let ((x0, y0), (x1, y1)) = (point(low), point(high));
    y0 + (y1 - y0) * (x - x0) / (x1 - x0)
}

/// Where `function` crosses zero from below, between `low` and `high`, by the Illinois method.
/// An end is returned when the function does not change sign.
pub(crate) fn rising_root(function: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    let (mut at_low, mut at_high) = (function(low), function(high));
    if at_low >= 0.0 {
        return low;
    }
    if at_high <= 0.0 {
        return high;
    }
    let (width, small) = (1e-14 * (high - low), 1e-15 * (at_high - at_low));
    let (mut x, mut last_side) = (low, 0);
    for step in 0..200 {
        // Every fourth step halves the bracket, which bounds the work at a jump.
        let share = if step % 4 == 3 { 0.5 } else { at_low / (at_low - at_high) };
        x = low + share * (high - low);
        let value = function(x);
        if value.abs() <= small || high - low <= width {
            break;
        }
        if value < 0.0 {
            (low, at_low) = (x, value);
            at_high *= if last_side < 0 { 0.5 } else { 1.0 };
            last_side = -1;
        } else {
            (high, at_high) = (x, value);
            at_low *= if last_side > 0 { 0.5 } else { 1.0 };
            last_side = 1;
        }
    }
    x
}
