//! The set that a row of elastic FE would take without its presetting.

use sprung_springs::design::{Quantity, Topic};
use sprung_springs::springs::{Model, plastic};

use super::assessment::Assessment;
use super::{forecast, rejection, response};
use crate::study::{Fidelity, Study};

/// Gives a row of elastic FE the set of a part that is not preset, if it passes yield.
pub(crate) fn measure_set(study: &Study, row: &mut Assessment) {
    let Some(runs) = forecast::runs(study, &row.design) else { return };
    let (case, [furthest, _]) = (study.case(&row.design, Model::Formula), row.values.furthest());
    let may_yield = plastic::may_yield(&runs, case, &row.values, furthest);
    let has_preset = study.candidates[row.design.candidate].preset.is_some();
    if row.fidelity != Fidelity::Fe
        || !study.source.rules().enforces_soundness
        || may_yield.is_none()
        || has_preset
    {
        return;
    }
    // A standard size is made to stay elastic up to flat.
    let is_made_for_it = runs.iter().all(|run| run.is_standard)
        && plastic::weakest(&runs, case) == 1.0
        && furthest <= row.values[Quantity::FreeHeight] - row.values[Quantity::SolidHeight];
    if !study.asks_for_set(row.design.candidate) && (is_made_for_it || may_yield == Some(false)) {
        row.values.set(Quantity::Set, 0.0);
    } else {
        match response::add_set(study, &row.design, &mut row.values) {
            Ok(yielded) => yielded.remarks(&row.values, &mut row.notes),
            Err(rejection) => {
                let reason = rejection::reason(study, &row.design, &rejection);
                row.notes.note(
                    Topic::Set,
                    format!("Its set without presetting is not known ({reason})."),
                );
            }
        }
    }
    row.quantities = study.figures(&row.values);
}
