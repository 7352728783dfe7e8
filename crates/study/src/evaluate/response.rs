//! Builds a design under a model, elastic or plastic.

use sprung_fe::Refinement;
use sprung_springs::design::{Design, Values};
use sprung_springs::springs::plastic::{self, Yielded};
use sprung_springs::springs::{Model, Rejection, Response};

use super::installation::Installed;
use crate::study::Study;

/// A design under any model.
pub(crate) fn respond<'a>(
    study: &'a Study,
    design: &'a Design,
    model: Model,
) -> Result<Box<dyn Response + 'a>, Rejection> {
    refuse_broken_ties(study, design)?;
    match model {
        Model::Plastic(refinement) => Ok(Box::new(yielded(study, design, refinement)?)),
        _ => study.candidates[design.candidate].spring.build(study.case(design, model)),
    }
}

/// A design whose tied inputs have no possible values cannot be built.
pub(crate) fn refuse_broken_ties(study: &Study, design: &Design) -> Result<(), Rejection> {
    let broken = study.candidates[design.candidate].inputs.broken_tie(design);
    broken.map_or(Ok(()), |problem| Err(Rejection::Undefined(problem.into())))
}

pub(crate) fn yielded<'a>(
    study: &'a Study,
    design: &'a Design,
    refinement: Refinement,
) -> Result<Yielded<'a>, Rejection> {
    let candidate = &study.candidates[design.candidate];
    let case = study.case(design, Model::Fe(refinement));
    let mut drawn = candidate.spring.build(case)?;
    let preset = Installed { candidate, design }.preset(drawn.as_mut())?;
    Yielded::new(candidate.spring.as_ref(), case, drawn, preset)
}

/// The rough cost of one evaluation in microseconds.
pub(crate) fn effort(study: &Study, candidate: usize, model: Model) -> f64 {
    let own = &study.candidates[candidate];
    match matches!(model, Model::Plastic(_)) || study.asks_for_set(candidate) {
        true => plastic::effort(own.spring.as_ref(), own.preset.is_some()),
        false => own.spring.effort(model),
    }
}

/// Adds those quantities to the `values` of an elastic model, at its deflections.
pub(super) fn add_set<'a>(
    study: &'a Study,
    design: &'a Design,
    values: &mut Values,
) -> Result<Yielded<'a>, Rejection> {
    let mut yielded = yielded(study, design, Refinement(0))?;
    yielded.stroke(values)?;
    Ok(yielded)
}
