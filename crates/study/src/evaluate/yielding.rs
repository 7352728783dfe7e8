//! The one plastic solve that a row of elastic FE gets.

use sprung_fe::Refinement;
use sprung_springs::design::{Quantity, Topic};
use sprung_springs::springs::{Misplacement, Model, Rejection, plastic};

use super::assessment::Assessment;
use super::{rejection, response};
use crate::study::{Fidelity, Study};

/// Gives a row of elastic FE one plastic solve if it passes yield, and says what that finds.
pub(crate) fn measure_set(study: &Study, row: &mut Assessment) {
    let candidate = &study.candidates[row.design.candidate];
    let case = study.case(&row.design, Model::Fe(Refinement(0)));
    let Some(Ok(runs)) = candidate.spring.yielding().map(|yielding| yielding.runs(case)) else {
        return;
    };
    let may_yield = plastic::may_yield(&runs, case, &row.values);
    if row.fidelity != Fidelity::Fe
        || !study.source.rules().enforces_soundness
        || may_yield.is_none()
    {
        return;
    }
    // A standard size is made to stay elastic up to flat.
    let is_made_for_it =
        runs.iter().all(|run| run.is_standard) && row.values[Quantity::TravelUsed] <= 1.0;
    let is_wanted = candidate.preset.is_some() || study.asks_for_set(row.design.candidate);
    if !is_wanted && (is_made_for_it || may_yield == Some(false)) {
        row.values.set(Quantity::Set, 0.0);
    } else {
        match response::add_set(study, &row.design, &mut row.values) {
            Ok(yielded) => yielded.remarks(&row.values, &mut row.notes),
            Err(Rejection::Misplaced {
                cause: cause @ Misplacement::Unformable { .. }, ..
            }) => {
                row.notes.caution(
                    Topic::Unformable,
                    format!("It cannot be made as drawn, since {cause}."),
                );
            }
            Err(rejection) => row.notes.caution(
                Topic::SetUnknown,
                format!(
                    "It may pass yield, and its set is not known ({}).",
                    rejection::reason(study, &row.design, &rejection)
                ),
            ),
        }
    }
    row.quantities = study.figures(&row.values);
}
