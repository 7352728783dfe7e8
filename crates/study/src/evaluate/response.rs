//! Builds a design under a model, elastic or plastic.

use sprung_fe::Refinement;
use sprung_springs::design::{Design, Values};
use sprung_springs::springs::plastic::{self, Yielded};
use sprung_springs::springs::{Case, Model, Rejection, Response};

use super::installation::Installed;
use crate::study::Study;

/// A design under any model.
pub(crate) fn respond<'a>(
    study: &'a Study,
    design: &'a Design,
    model: Model,
) -> Result<Box<dyn Response + 'a>, Rejection> {
    refuse_broken_ties(study, design)?;
    respond_to(study, study.case(design, model))
}

/// The same for a case, which may be at any temperature.
pub(crate) fn respond_to<'a>(
    study: &'a Study,
    case: Case<'a>,
) -> Result<Box<dyn Response + 'a>, Rejection> {
    match case.model {
        Model::Plastic(refinement) => {
            Ok(Box::new(yielded_at(study, Case { model: Model::Fe(refinement), ..case })?))
        }
        _ => study.candidates[case.design.candidate].spring.build(case),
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
    yielded_at(study, study.case(design, Model::Fe(refinement)))
}

fn yielded_at<'a>(study: &'a Study, case: Case<'a>) -> Result<Yielded<'a>, Rejection> {
    let (design, candidate) = (case.design, &study.candidates[case.design.candidate]);
    let (mut drawn, installed) = (candidate.spring.build(case)?, Installed { candidate, design });
    // A preset that is given from the preload is the same at every point.
    let preset = match case.material.celsius == case.material.material.celsius {
        true => installed.preset(drawn.as_mut())?,
        false => {
            installed.preset(candidate.spring.build(study.case(design, case.model))?.as_mut())?
        }
    };
    Yielded::new(candidate.spring.as_ref(), case, drawn, preset)
}

/// The rough cost of one evaluation in microseconds.
pub(crate) fn effort(study: &Study, candidate: usize, model: Model) -> f64 {
    let own = &study.candidates[candidate];
    let shaking = own.excitation.as_ref().map_or(0.0, |mass| mass.effort(own.spring.effort(model)));
    shaking
        + match matches!(model, Model::Plastic(_)) || study.asks_for_set(candidate) {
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
