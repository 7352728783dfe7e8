//! The plastic solve of a design: as its model, or once beside an elastic one.

use sprung_fe::Refinement;

use super::assessment::Assessment;
use super::installation::Installed;
use crate::design::{Design, Quantity, Topic, Values};
use crate::springs::plastic::{self, Yielded};
use crate::springs::{Misplacement, Model, Rejection, Response};
use crate::study::{Fidelity, Study};

impl Study {
    /// A design under any model.
    pub(crate) fn respond<'a>(
        &'a self,
        design: &'a Design,
        model: Model,
    ) -> Result<Box<dyn Response + 'a>, Rejection> {
        match model {
            Model::Plastic(refinement) => Ok(Box::new(self.yielded(design, refinement)?)),
            _ => self.candidates[design.candidate].spring.build(self.case(design, model)),
        }
    }

    pub(crate) fn yielded<'a>(
        &'a self,
        design: &'a Design,
        refinement: Refinement,
    ) -> Result<Yielded<'a>, Rejection> {
        let candidate = &self.candidates[design.candidate];
        let case = self.case(design, Model::Fe(refinement));
        let mut drawn = candidate.spring.build(case)?;
        let preset = Installed { candidate, design }.preset(drawn.as_mut())?;
        Yielded::new(candidate.spring.as_ref(), case, drawn, preset)
    }

    /// Whether the study limits or optimises what only a plastic solve gives of a candidate.
    pub(crate) fn asks_for_set(&self, candidate: usize) -> bool {
        self.asked.iter().any(|quantity| quantity.is_plastic())
            && self.candidates[candidate].spring.yielding().is_some()
    }

    /// The rough cost of one evaluation in microseconds.
    pub(crate) fn effort(&self, candidate: usize, model: Model) -> f64 {
        let own = &self.candidates[candidate];
        match matches!(model, Model::Plastic(_)) || self.asks_for_set(candidate) {
            true => plastic::effort(own.spring.as_ref(), own.preset.is_some()),
            false => own.spring.effort(model),
        }
    }

    /// Adds those quantities to the `values` of an elastic model, at its deflections.
    pub(super) fn add_set<'a>(
        &'a self,
        design: &'a Design,
        values: &mut Values,
    ) -> Result<Yielded<'a>, Rejection> {
        let mut yielded = self.yielded(design, Refinement(0))?;
        yielded.stroke(values.stroke_ends(), values)?;
        Ok(yielded)
    }

    /// Gives a row of elastic FE one plastic solve if it passes yield, and says what that finds.
    pub(crate) fn measure_set(&self, row: &mut Assessment) {
        let candidate = &self.candidates[row.design.candidate];
        let case = self.case(&row.design, Model::Fe(Refinement(0)));
        let Some(Ok(runs)) = candidate.spring.yielding().map(|yielding| yielding.runs(case)) else {
            return;
        };
        let may_yield = plastic::may_yield(&runs, case, &row.values);
        if row.fidelity != Fidelity::Fe
            || !self.source.rules().enforces_soundness
            || may_yield.is_none()
        {
            return;
        }
        // A standard size is made to stay elastic up to flat.
        let is_made_for_it =
            runs.iter().all(|run| run.is_standard) && row.values[Quantity::TravelUsed] <= 1.0;
        let is_wanted = candidate.preset.is_some() || self.asks_for_set(row.design.candidate);
        if !is_wanted && (is_made_for_it || may_yield == Some(false)) {
            row.values.set(Quantity::Set, 0.0);
        } else {
            match self.add_set(&row.design, &mut row.values) {
                Ok(yielded) => yielded.remarks(&row.values, &mut row.notes),
                Err(Rejection::Misplaced {
                    cause: cause @ Misplacement::Unformable { .. },
                    ..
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
                        self.reason(&row.design, &rejection)
                    ),
                ),
            }
        }
        row.quantities = self.figures(&row.values);
    }
}
