//! What errors in FE's values do to a quantity that is derived from them.

use std::sync::Arc;

use sprung_springs::design::{Design, Locator, Measure, Values};

use crate::study::{Derived, Study};

/// A derived quantity of one design, as a function of the values under it.
#[derive(Clone)]
pub(super) struct Propagation {
    /// The study's derived quantities, as far as this one.
    chain: Vec<Arc<Derived>>,
    /// The place of the first in [`Values`].
    first: usize,
    design: Design,
}

impl Propagation {
    /// For a measure that is derived, with the quantities that it rests on in the end, each once.
    pub(super) fn of<'a>(
        study: &'a Study,
        design: &Design,
        measure: &Measure,
    ) -> Option<(Self, Vec<&'a Measure>)> {
        let first = Values::point_index(study.points.len(), 0);
        let place = |measure: &Measure| match measure.locators[design.candidate]? {
            Locator::Value(place) => Some(place),
            _ => None,
        };
        let last = place(measure)?.checked_sub(first)?;
        let (mut is_needed, mut sources) = (vec![false; last + 1], Vec::<&Measure>::new());
        is_needed[last] = true;
        for index in (0..=last).rev() {
            let arguments =
                if is_needed[index] { &study.derived[index].arguments[..] } else { &[] };
            for argument in arguments {
                match place(argument).and_then(|place| place.checked_sub(first)) {
                    Some(earlier) => is_needed[earlier] = true,
                    None if sources.iter().any(|own| own.name == argument.name) => {}
                    None => sources.push(argument),
                }
            }
        }
        let chain = study.derived[..=last].to_vec();
        Some((Self { chain, first, design: design.clone() }, sources))
    }

    pub(super) fn design(&self) -> &Design {
        &self.design
    }

    /// How far it moves when a source is wrong by `error`, the worse way. Moving the source, and
    /// not taking a slope, also sees past the corner of a `min` or an `abs`.
    pub(super) fn moved(&self, values: &Values, source: &Measure, error: f64) -> f64 {
        let Some(Locator::Value(place)) = source.locators[self.design.candidate] else {
            return 0.0;
        };
        let own = self.first + self.chain.len() - 1;
        let moved = |error: f64| {
            let mut wrong = values.clone();
            wrong.set_index(place, values.get(place)? + error);
            for (index, derived) in self.chain.iter().enumerate() {
                let value = derived.of(&self.design, &wrong).unwrap_or(f64::NAN);
                wrong.set_index(self.first + index, value);
            }
            // Where it may have no value at all, none of it can be relied on.
            let value = values.get(own)?;
            Some((wrong.get(own).unwrap_or(0.0) - value).abs())
        };
        [error, -error].into_iter().filter_map(moved).fold(0.0, f64::max)
    }
}
