//! Solves and judges one design, and gathers all that is said of it.

use sprung_springs::design::{Design, Grade, Notes, Quantity, Remark, Slot, Topic};
use sprung_springs::springs::{Assembly, Model, Rejection};
use sprung_springs::table::{Cell, Figure, Figures};

use super::assessment::Assessment;
use super::duty_notes;
use super::quantities::{self, Solved};
use super::scatter::Depth;
use super::tightening;
use super::verdicts::{self, Judged};
use super::{delivery, rejection, shape_range, unverified};
use crate::error::Error;
use crate::study::{By, Fidelity, Study};

impl Study {
    /// Evaluates one design at a fidelity, or at the only one that its type has.
    pub fn assess(&self, design: &Design, fidelity: Fidelity) -> Result<Assessment, Error> {
        self.own(design)?;
        try_assess(self, design, fidelity)
            .map_err(|rejection| rejection::blame(self, design, &rejection))
    }
}

pub(crate) fn try_assess(
    study: &Study,
    design: &Design,
    asked: Fidelity,
) -> Result<Assessment, Rejection> {
    let mut row = assess_as_shaped(study, design, asked)?;
    shape_range::add_shape_range(study, &mut row);
    Ok(row)
}

/// All that decides whether a design becomes a row, without the solves of other shapes.
pub(crate) fn assess_as_shaped(
    study: &Study,
    design: &Design,
    asked: Fidelity,
) -> Result<Assessment, Rejection> {
    let model = study.model(design.candidate, asked);
    assess_solved(study, design, asked, model, quantities::solve(study, design, model)?)
}

/// An assembly is too slow to be solved again for each tolerance, so it has no scatter.
pub(crate) fn assess_solved(
    study: &Study,
    design: &Design,
    asked: Fidelity,
    model: Model,
    mut solved: Solved,
) -> Result<Assessment, Rejection> {
    let candidate = &study.candidates[design.candidate];
    let (fidelity, is_whole) = (candidate.fidelity(asked), model == Model::Assembly);
    let mut notes = Notes::default();
    annotate(study, design, &mut solved, &mut notes)?;
    duty_notes::annotate(study, study.case(design, model), &solved, &mut notes);
    let extent = solved.response.extent();
    let mut judged = Judged::from(solved);

    if let Some(warning) = candidate.fidelity_warning(asked) {
        match asked {
            Fidelity::Plastic => notes.caution(Topic::Fidelity, warning),
            _ => notes.note(Topic::Fidelity, warning),
        }
    }
    if fidelity != Fidelity::Formula {
        notes.cautions(
            Topic::MakerGap,
            candidate.spring.maker_gap(study.case(design, model), &judged.values),
        );
    }
    if !is_whole {
        if candidate.spring.features().assembly == Assembly::Stated {
            notes.note(Topic::Composed, "These values are composed from single parts; `calc` and `check` solve the `assembly` by FE.");
        }
        judged = verdicts::within_tolerances(
            study,
            judged,
            design,
            model,
            &study.requirements,
            Depth::All,
        )?;
    }
    let is_meshed = fidelity != Fidelity::Formula;
    let delivery = (is_meshed && !is_whole)
        .then(|| delivery::deliver(study, design, extent, &mut judged, &mut notes))
        .flatten();
    if is_meshed {
        unverified::maker_formula(study, design, &judged, &mut notes);
    }
    unverified::fatigue_scope(study.case(design, model), &mut notes);
    let broken = judged
        .audit
        .broken()
        .map(|(limit, fault)| (limit, fault, candidate.waived.contains(&limit)));
    let passed = judged.audit.passed_by_consent().map(|(limit, fault)| (limit, fault, true));
    notes.extend(broken.chain(passed).map(|(limit, fault, is_waived)| {
        Remark::new(
            Topic::Limit(limit),
            if is_waived { Grade::Caution } else { Grade::Fault },
            fault.message,
        )
    }));
    tightening::remark(candidate, &judged.values, &mut notes);
    let broken = judged.scatter.as_ref().and_then(|scatter| scatter.broken.as_ref());
    notes.cautions(Topic::BrokenByTolerances, broken.map(|reason| {
        let tolerances = candidate.tolerances.iter().flat_map(|all| &all.own);
        let shared = match tolerances.filter(|own| candidate.positions().any(|(at, _)| at.by == By::Height && at.slot == own.slot)).count() {
            0 | 1 => "",
            _ => " If one stack-up moves these heights together, give `tolerances.stack_up` in their place.",
        };
        format!("There are no tolerance bands, since some parts cannot work: {reason}.{shared}")
    }));
    let formula =
        (fidelity != Fidelity::Formula && candidate.spring.features().has_formula).then(|| {
            match quantities::evaluate(study, design, Model::Formula) {
                Ok(values) => study.figures(&values),
                Err(rejection) => {
                    notes.note(
                        Topic::NoFormula,
                        format!(
                            "The formula gives no values here ({}).",
                            rejection::reason(study, design, &rejection)
                        ),
                    );
                    Figures::default()
                }
            }
        });
    let verdicts = verdicts::verdicts(study, design, &judged)?;
    for verdict in verdicts.iter().filter(|verdict| verdict.prescribed) {
        notes.caution_on(Topic::Vacuous, &verdict.name, format!("The limit on `{}` is vacuous: the study sets that force, so every part is taken to be shimmed until it carries it. Give the point by its height to test the force.", verdict.name));
    }
    Ok(Assessment {
        design: design.clone(),
        fidelity,
        verdicts,
        candidate: candidate.name.clone(),
        spring_type: candidate.kind.name,
        title: candidate.kind.title,
        material: candidate.materials.of(design).material.name.clone(),
        inputs: input_figures(study, design),
        quantities: study.figures(&judged.values),
        formula,
        notes,
        scatter: judged
            .scatter
            .as_ref()
            .map(|scatter| scatter.bands(study, &judged.values))
            .unwrap_or_default(),
        delivered: delivery
            .as_ref()
            .map(|own| own.figures(study, &judged.values))
            .unwrap_or_default(),
        delivery,
        extent,
        is_measured: false,
        mesh_error: None,
        values: judged.values.clone(),
        judged,
    })
}

/// Gathers the notes of a design's type and its material, back at the working point.
fn annotate(
    study: &Study,
    design: &Design,
    solved: &mut Solved,
    notes: &mut Notes,
) -> Result<(), Rejection> {
    solved.response.at_deflection(solved.duty.working.deflection)?;
    let waived = &study.candidates[design.candidate].waived;

    solved.response.notes(&solved.duty, &solved.values, notes)?;
    solved.motion.iter().for_each(|motion| motion.notes(&solved.values, notes));
    notes.estimates.retain(|(name, _)| {
        Quantity::named(name).and_then(|quantity| solved.values.known(quantity)).is_some()
    });

    for (limit, figure) in
        solved.audit.unchecked.iter().filter(|(limit, _)| !waived.contains(limit))
    {
        notes.caution(
            Topic::Unchecked(*limit),
            format!(
                "The soundness limit `{}` was not checked: it needs the material's {figure}.",
                limit.name()
            ),
        );
    }
    if solved.values[Quantity::TangentRate] < 0.0 {
        notes.caution(Topic::PastLimitPoint, "The working point lies past a limit point: the force falls as the spring is pressed, so under a dead load it snaps through.");
    }
    Ok(())
}

fn input_figures(study: &Study, design: &Design) -> Figures {
    let inputs = &study.candidates[design.candidate].inputs;
    let figure = |slot: Slot| Figure {
        name: inputs[slot].name.clone(),
        dimension: inputs[slot].dimension,
        value: study.input_cell(design, slot),
    };
    Figures(
        study
            .shown_inputs(design.candidate)
            .map(figure)
            .filter(|figure| figure.value != Cell::Empty)
            .collect(),
    )
}
