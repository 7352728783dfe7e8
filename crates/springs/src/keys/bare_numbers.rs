//! A bare number is metric, which is a trap in a study that is typed in inches.

use std::collections::BTreeSet;

use sprung_input::units::{Dimension, Units, spelling};

/// Most places that the caution lists.
const MOST_LISTED: usize = 6;

/// The numbers of a study whose unit differs between the two systems.
#[derive(Default)]
pub struct BareNumbers {
    /// The block of each bare one, how to call it, and what it measures.
    bare: Vec<(String, String, Dimension)>,
    /// The block and the name of each one in an inch unit.
    inch: BTreeSet<(String, String)>,
}

impl BareNumbers {
    /// Takes note of a number at `place` in `block`, whose `unit` is empty if it is bare.
    pub fn note(&mut self, block: &str, place: String, unit: &str, dimension: Dimension) {
        if dimension.unit(Units::Inch) == dimension.unit(Units::Metric) {
            return;
        }
        if unit.is_empty() {
            self.bare.push((block.into(), place, dimension));
        } else if spelling::is_inch(unit, dimension) {
            self.inch.insert((block.into(), place));
        }
    }

    /// The caution, if some stand under `units: inch`, beside inch values, or are outnumbered by them.
    pub fn caution(mut self, units: Units) -> Option<String> {
        let mut seen = BTreeSet::new();
        self.bare.retain(|(_, place, _)| seen.insert(place.clone()));
        if units == Units::Metric && self.inch.len() < self.bare.len() {
            let blocks: BTreeSet<_> = self.inch.iter().map(|(block, _)| block).collect();
            self.bare.retain(|(block, ..)| blocks.contains(block));
        }
        let (.., dimension) = *self.bare.first()?;
        let shown = self.bare.iter().take(MOST_LISTED);
        let shown: Vec<_> = shown
            .map(|(_, place, kind)| {
                format!("{place} is read in {}", kind.unit(Units::Metric).symbol)
            })
            .collect();
        let more = match self.bare.len().saturating_sub(MOST_LISTED) {
            0 => String::new(),
            more => format!(", and so on for {more} more"),
        };
        let [inch, metric] = [Units::Inch, Units::Metric].map(|units| dimension.unit(units).symbol);
        Some(format!(
            "A bare number is metric, even among inch values: {}{more}. Write the unit that you mean after it, such as `{inch}` or `{metric}`.",
            shown.join(", ")
        ))
    }
}
