//! A table whose rows are separate cases: each column measures whatever its unit says, and a fault
//! in one row leaves the others whole.

use super::column::Column;
use super::guide::Guide;
use super::limits::within_limits;
use super::table::Table;
use super::{cells, find};
use crate::parse::InputError;
use crate::parse::number::numeral;
use crate::parse::with_unit::unit_after_number;
use crate::units::Dimension;

/// A unit that a column may have.
struct Guess {
    dimension: Dimension,
    /// Whether the column itself states it, and not something nearby.
    is_own: bool,
}

impl Table {
    /// Reads `columns`, and gives each one of plain numbers the dimension of the unit that the file
    /// states for it. `fits` says whether a named column can have a dimension, and so decides
    /// whether `lb` is a force or a mass. What is wrong with single rows is in [`Table::faults`].
    pub fn parse_cases(
        file: &str,
        text: &str,
        columns: &[Column],
        guide: Guide,
        fits: &dyn Fn(&str, Dimension) -> bool,
    ) -> Result<Self, InputError> {
        let text = &within_limits(file, text)?;
        let mut guesses: Vec<Vec<Guess>> = columns.iter().map(|_| Vec::new()).collect();
        let plain = [Dimension::Number, Dimension::Count, Dimension::Cycles];
        for dimension in Dimension::ALL.into_iter().filter(|own| !plain.contains(own)) {
            let tried: Vec<_> = columns.iter().map(|own| measuring(own, dimension)).collect();
            let Ok(layout) = find::layout(file, text, &tried, guide) else { continue };
            for place in layout.numeric().filter(|place| !place.is_twin) {
                let name = place.column.name;
                let in_cells = || {
                    cells::data(text, &layout).any(|row| {
                        numeral(row.cell(place.position)).is_ok_and(|found| {
                            !found.unit.is_empty()
                                && unit_after_number("", found.unit, dimension).is_ok()
                        })
                    })
                };
                let is_own =
                    place.unit.as_ref().map_or_else(in_cells, |unit| !unit.text.is_empty());
                let is_doubted = layout.problems.iter().any(|own| own.key.as_deref() == Some(name));
                let is_near = place.unit.is_none() && (place.unit_column.is_some() || is_doubted);
                if let Some(index) = columns.iter().position(|own| own.name == name)
                    && (is_own || is_near)
                {
                    guesses[index].push(Guess { dimension, is_own });
                }
            }
        }
        let settle = |(column, mut guesses): (&Column<'_>, Vec<Guess>)| {
            guesses.sort_by_key(|guess| !guess.is_own);
            let fitting = guesses.iter().find(|guess| fits(column.name, guess.dimension));
            let guess = fitting.or(guesses.first().filter(|guess| guess.is_own));
            guess.map_or(Dimension::Number, |guess| guess.dimension)
        };
        let dimensions = columns.iter().zip(guesses).map(settle);
        let settled: Vec<_> =
            columns.iter().zip(dimensions).map(|(own, found)| measuring(own, found)).collect();
        cells::read(file, text, &find::layout(file, text, &settled, guide)?, cells::Faults::Kept)
    }
}

/// The column with this dimension, unless it holds text.
fn measuring<'a>(column: &Column<'a>, dimension: Dimension) -> Column<'a> {
    Column { dimension: column.dimension.and(Some(dimension)), ..*column }
}
