//! Numbers as people read them.

use sprung_study::Limits;
use sprung_study::units::{Dimension, Units};

/// Significant digits of a result.
const DIGITS: i32 = 4;

fn trimmed(text: String) -> String {
    let text =
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    if text == "-0" { "0".into() } else { text.into() }
}

/// The decimals that give a value four significant digits.
pub(crate) fn decimals(value: f64) -> usize {
    if value == 0.0 {
        0
    } else {
        (DIGITS - 1 - libm::log10(value.abs()).floor() as i32).clamp(0, 9) as usize
    }
}

/// A result, to four significant digits.
pub fn rounded(value: f64) -> String {
    trimmed(format!("{value:.*}", decimals(value)))
}

/// An input, with every digit that a drawing would state.
pub fn exact(value: f64) -> String {
    trimmed(format!("{value:.6}"))
}

/// A base value as a drawing gives it, to 0.001 mm or 0.0001 in, without its unit.
pub(crate) fn drawn(value: f64, dimension: Dimension, units: Units) -> String {
    let places = if units == Units::Inch { 1e4 } else { 1e3 };
    exact((dimension.unit(units).unrounded(value) * places).round() / places)
}

/// A difference or a margin, with its sign.
pub fn percent(share: f64) -> String {
    // Adding zero turns a negative zero into a plain one.
    format!("{:+.1}%", (1000.0 * share).round() / 10.0 + 0.0)
}

/// A base value in the unit that people read it in, and that unit. A share is a percentage.
pub(crate) fn shown(value: f64, dimension: Dimension, units: Units) -> (f64, &'static str) {
    let unit = dimension.unit(units);
    if dimension == Dimension::Share {
        (100.0 * value, "%")
    } else {
        (unit.from_base(value), unit.symbol)
    }
}

/// A result in the unit that people read it in, without that unit. Empty if there is none.
pub fn bare(value: impl Into<Option<f64>>, dimension: Dimension, units: Units) -> String {
    value.into().map(|value| rounded(shown(value, dimension, units).0)).unwrap_or_default()
}

/// The unit of [`bare`].
pub fn symbol(dimension: Dimension, units: Units) -> &'static str {
    shown(0.0, dimension, units).1
}

/// A base value with its unit.
pub fn with_unit(
    value: f64,
    dimension: Dimension,
    units: Units,
    format: fn(f64) -> String,
) -> String {
    match shown(value, dimension, units) {
        (value, unit @ ("" | "%")) => format!("{}{unit}", format(value)),
        (value, unit) => format!("{} {unit}", format(value)),
    }
}

/// Limits in words.
pub fn limits(limits: Limits, dimension: Dimension, units: Units) -> String {
    let side = |limit: f64| with_unit(limit, dimension, units, limit_digits);
    match (limits.min.is_finite(), limits.max.is_finite()) {
        (true, true) => format!(
            "{} to {}",
            limit_digits(shown(limits.min, dimension, units).0),
            side(limits.max)
        ),
        (true, false) => format!("at least {}", side(limits.min)),
        _ => format!("at most {}", side(limits.max)),
    }
}

/// Enough digits that a limit copied from the screen still admits what it admitted.
fn limit_digits(value: f64) -> String {
    trimmed(format!("{value:.*}", decimals(value) + 2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_four_digits_and_no_negative_zero() {
        let shown = [2621.78, 0.012_345_6, 106_339.4, 0.5, -1e-14].map(rounded);
        assert_eq!(shown, ["2622", "0.01235", "106339", "0.5", "0"]);
        assert_eq!(percent(-1e-9), "+0.0%");
    }
}
