//! What the terminal and the report both say of one design.

use sprung_study::Assessment;
use sprung_study::internal::{Band, Cell, Figure};
use sprung_study::units::Units;

use super::number::{bare, exact, with_unit};

/// A detail table longer than this is a curve, which is left to charts and JSON.
pub const MOST_DETAIL_ROWS: usize = 24;

/// Whether a quantity rests on unconfirmed data.
pub(crate) fn is_estimate(row: &Assessment, name: &str) -> bool {
    row.notes.estimates.iter().any(|(estimate, _)| *estimate == name)
}

/// What follows a quantity's name to mark it as an estimate, if it is one.
pub fn estimate_mark(row: &Assessment, name: &str) -> &'static str {
    if is_estimate(row, name) { " ~" } else { "" }
}

/// The name and value of each input but the type and the material, which head the list.
pub fn inputs(row: &Assessment, units: Units) -> impl Iterator<Item = (&str, String)> {
    let value = move |input: &Figure| match &input.value {
        Cell::Number(value) => with_unit(*value, input.dimension, units, exact),
        Cell::Text(text) => text.clone(),
        _ => String::new(),
    };
    let all = row.inputs.0.iter().map(move |input| (input.name.as_str(), value(input)));
    all.filter(|(name, _)| !["type", "material"].contains(name))
}

/// A band's worst case, the range of 99.73% of parts, and its three greatest causes, whose names
/// pass through `named`.
pub fn scatter(band: &Band, units: Units, named: fn(&str) -> String) -> [String; 3] {
    let span = |ends: [f64; 2]| ends.map(|end| bare(end, band.dimension, units)).join(" to ");
    let cause = |(input, share): &(String, f64)| format!("{} {:.0}%", named(input), 100.0 * share);
    // A smaller share would print as 0%.
    let causes = band.shares.iter().filter(|(_, share)| *share >= 0.005).take(3).map(cause);
    [
        span(band.worst_case),
        band.statistics.map(|[_, _, low, high]| span([low, high])).unwrap_or_default(),
        causes.collect::<Vec<_>>().join(", "),
    ]
}
