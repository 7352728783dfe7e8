//! The natural frequency of one design, where a search would not have solved it.

use sprung_springs::design::{Quantity, Topic};
use sprung_springs::springs::Model;
use sprung_springs::table::Figure;

use super::assessment::Assessment;
use super::rejection;
use crate::study::Study;

/// Adds it to a row and to the formula beside it, unless the row has one.
pub(crate) fn measure_frequency(study: &Study, row: &mut Assessment) {
    let (design, quantity) = (&row.design, Quantity::NaturalFrequency);
    let mode = study.candidates[design.candidate].spring.own_mode();
    let Some(mode) = mode.filter(|_| row.values.known(quantity).is_none()) else { return };
    let case = study.case(design, study.model(design.candidate, row.fidelity));
    match mode.frequency(case) {
        Ok(None) => return,
        Ok(Some(frequency)) => row.values.set(quantity, frequency),
        Err(failure) => {
            let reason = rejection::reason(study, design, &failure);
            return row.notes.note(
                Topic::FrequencyUnknown,
                format!("Its natural frequency is not known ({reason})."),
            );
        }
    }
    mode.notes(case, &mut row.notes);
    row.quantities = study.figures(&row.values);
    if let Some(figures) = row.formula.as_mut().filter(|figures| !figures.0.is_empty()) {
        let by_formula = mode.frequency(study.case(design, Model::Formula)).ok().flatten();
        figures.0.extend(by_formula.map(|value| Figure {
            name: quantity.name().into(),
            dimension: quantity.dimension(),
            value: value.into(),
        }));
    }
}
