//! Designs that a caller lists, column by column, for scripts that drive the solver themselves.

use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;
use sprung_input::parse::{self, InputError, Problem};

use sprung_springs::design::{Design, Inputs, Quantity, Requirement, Slot, Values};
use sprung_springs::springs::Rejection;

use super::quantities::UNSTABLE;
use super::{rejection, verdicts};
use crate::error::Error;
use crate::study::Study;

/// The values of one input, one for each design.
#[derive(Debug, Clone)]
pub enum Listed {
    /// In base units.
    Numbers(Vec<f64>),
    /// Among those that the study lists, such as its materials.
    Names(Vec<String>),
}

/// The results of listed designs.
#[derive(Debug, Clone, Default)]
pub struct Batch {
    /// The quantities, and then `margin_NAME` for each requirement.
    pub names: Vec<String>,
    /// For each design in turn, a value for each name. NaN marks one that is not known.
    pub values: Vec<f64>,
    /// Whether each design is sound and meets every requirement.
    pub feasible: Vec<bool>,
    /// Why a design has no values; empty if it has.
    pub reasons: Vec<String>,
    /// The kinds of soundness limit that each design breaks.
    pub faults: Vec<String>,
}

/// One candidate, and the columns that it is given and gives.
struct Plan<'a> {
    study: &'a Study,
    candidate: usize,
    base: Design,
    given: Vec<(Slot, &'a Listed)>,
    /// Places in [`Values`].
    quantities: Vec<usize>,
    requirements: Vec<&'a Requirement>,
}

/// Evaluates `count` designs at the study's fidelity, on the current rayon pool. Each is the
/// study's own with the `given` inputs replaced, among which must be every variable.
pub fn evaluate_listed(
    study: &Study,
    candidate: Option<&str>,
    (count, given): (usize, &[(String, Listed)]),
    interrupt: &AtomicBool,
) -> Result<Batch, Error> {
    let plan = plan(study, named_candidate(study, candidate)?, given)?;
    let names: Vec<_> = study.value_names().map(|(name, _)| name).collect();
    let margins = plan.requirements.iter().map(|own| format!("margin_{}", own.measure.name));
    let names: Vec<_> =
        plan.quantities.iter().map(|index| names[*index].to_string()).chain(margins).collect();
    let mut values = vec![f64::NAN; count * names.len()];
    let verdict = |(index, row): (usize, &mut [f64])| {
        (!interrupt.load(Ordering::Relaxed)).then(|| match plan.judge(index, row) {
            Ok((feasible, faults)) => (feasible, (String::new(), faults)),
            Err(reason) => (false, (reason, String::new())),
        })
    };
    let verdicts: Option<Vec<_>> =
        values.par_chunks_mut(names.len()).enumerate().map(verdict).collect();
    let (feasible, (reasons, faults)) = verdicts.ok_or(Error::Interrupted)?.into_iter().unzip();
    Ok(Batch { names, values, feasible, reasons, faults })
}

impl Study {
    /// The design with these inputs replaced, by names such as `thickness`. Every variable needs a
    /// number, and the study must have one spring.
    pub fn design_at(&self, inputs: &[(&str, f64)]) -> Result<Design, Error> {
        let listed =
            |(name, value): &(&str, f64)| (name.to_string(), Listed::Numbers(vec![*value]));
        let given: Vec<_> = inputs.iter().map(listed).collect();
        let design = plan(self, named_candidate(self, None)?, &given)?.design(0);
        design.map_err(|cause| Problem::new(&self.file, cause).into())
    }
}

fn named_candidate(study: &Study, name: Option<&str>) -> Result<usize, Error> {
    let names: Vec<_> = study.candidates.iter().filter_map(|own| own.name.as_deref()).collect();
    let cause = match name.map(|name| (name, names.iter().position(|own| *own == name))) {
        None if study.candidates.len() == 1 => return Ok(0),
        Some((_, Some(index))) => return Ok(index),
        Some((name, None)) => format!("has no candidate `{name}`"),
        None => "has several candidates".into(),
    };
    let help = match names.is_empty() {
        true => "leave `candidate` out".into(),
        false => format!("give `candidate`, one of: {}", names.join(", ")),
    };
    Err(Problem::new(&study.file, cause).suggest(help).into())
}

fn plan<'a>(
    study: &'a Study,
    index: usize,
    given: &'a [(String, Listed)],
) -> Result<Plan<'a>, Error> {
    let (candidate, mut problems, mut slots) = (&study.candidates[index], Vec::new(), Vec::new());
    let inputs = &candidate.inputs;
    for (name, listed) in given {
        let twice = ("is given twice".into(), "keep one of them".into());
        match slot_for(inputs, name, listed) {
            Ok(slot) if slots.iter().all(|(known, _)| *known != slot) => slots.push((slot, listed)),
            found => {
                let (cause, help) = found.err().unwrap_or(twice);
                problems.push(Problem::new(&study.file, cause).key(name).suggest(help));
            }
        }
    }
    let is_named = problems.is_empty();
    for slot in inputs
        .varied
        .iter()
        .filter(|slot| is_named && slots.iter().all(|(known, _)| known != *slot))
    {
        let help = format!("give values under `{}`, or fix it in the study", inputs[*slot].name);
        let mut problem = inputs[*slot].place.clone().suggest(help);
        problem.cause = "is a variable, and is given no values".into();
        problems.push(problem);
    }
    let materials = &candidate.materials;
    if !materials.moduli_apart && materials.has_both_moduli(slots.iter().map(|(slot, _)| *slot)) {
        let problem =
            Problem::new(&study.file, "moving either modulus moves both").key("shear_modulus");
        problems.push(problem.suggest("give values for only one of them"));
    }
    if !problems.is_empty() {
        return Err(InputError::new(problems).into());
    }
    let has_yield = study.asks_for(Quantity::Yield);
    let offered =
        study.offered(candidate).into_iter().filter(|own| *own != Quantity::Yield || has_yield);
    let at_points = Values::point_index(0, 0)..study.value_names().count();
    let at_points = at_points.filter(|place| candidate.gives_at_point(*place));
    Ok(Plan {
        study,
        candidate: index,
        base: inputs.middle(index),
        given: slots,
        quantities: offered.map(|quantity| quantity as usize).chain(at_points).collect(),
        requirements: study
            .requirements
            .iter()
            .filter(|own| own.measure.applies_to(index))
            .collect(),
    })
}

/// The slot that a column sets, or the cause and the remedy of its refusal.
fn slot_for(inputs: &Inputs, name: &str, listed: &Listed) -> Result<Slot, (String, String)> {
    let bare = name.strip_prefix("spring.").unwrap_or(name);
    let Some(slot) = inputs.slot(bare).filter(|_| !bare.is_empty()).or(inputs.numeric_slot(name))
    else {
        let known =
            || inputs.list.iter().map(|input| input.name.as_str()).filter(|name| !name.is_empty());
        let help = match parse::closest(bare, known()) {
            Some(near) => {
                format!("did you mean `{near}`? An input needs a value in the study first")
            }
            None => format!(
                "give it a value in the study, or use one of: {}",
                known().collect::<Vec<_>>().join(", ")
            ),
        };
        return Err(("is not an input of this study".into(), help));
    };
    let labels = &inputs[slot].labels;
    let of_part =
        inputs.supplies.iter().any(|supply| supply.slot == slot) && inputs[slot].in_spring;
    match listed {
        _ if of_part => Err((
            "is set by the chosen part".into(),
            "give the part's dimensions in the study".into(),
        )),
        Listed::Numbers(_) if labels.is_empty() => Ok(slot),
        Listed::Names(_) if labels.is_empty() => Err((
            "takes numbers, and is given text".into(),
            "give plain numbers in mm, N and MPa".into(),
        )),
        Listed::Names(names) if names.iter().all(|name| labels.contains(name)) => Ok(slot),
        _ => Err((
            "is given a value that the study does not list".into(),
            format!("use names among: {}", labels.join(", ")),
        )),
    }
}

impl Plan<'_> {
    fn design(&self, index: usize) -> Result<Design, String> {
        let inputs = &self.study.candidates[self.candidate].inputs;
        let mut design = self.base.clone();
        for (slot, listed) in &self.given {
            let input = &inputs[*slot];
            design[*slot] = match listed {
                Listed::Names(names) => {
                    input.labels.iter().take_while(|own| **own != names[index]).count() as f64
                }
                Listed::Numbers(numbers) => {
                    let value = numbers[index];
                    let fault = input.domain.fault_as(value, input.dimension);
                    fault.map_or(Ok(value), |fault| Err(format!("{}: {fault}", input.name)))?
                }
            };
        }
        inputs.follow(&mut design, |slot| self.given.iter().any(|(given, _)| *given == slot));
        Ok(design)
    }

    /// Fills a design's row, and gives whether it is feasible and the kinds of its faults.
    fn judge(&self, index: usize, row: &mut [f64]) -> Result<(bool, String), String> {
        let (study, design) = (self.study, self.design(index)?);
        let judged =
            verdicts::judge(
                study,
                &design,
                study.model(self.candidate, study.search.fidelity),
                &study.requirements,
            )
            .and_then(|judged| {
                if judged.stable { Ok(judged) } else { Err(Rejection::Failed(UNSTABLE.into())) }
            })
            .map_err(|rejection| rejection::reason(study, &design, &rejection))?;
        let quantities = self.quantities.iter().map(|place| judged.values.get(*place));
        let margins =
            self.requirements.iter().map(|own| Some(judged.standing(&design, own)?.margin));
        row.iter_mut()
            .zip(quantities.chain(margins))
            .for_each(|(cell, value)| *cell = value.unwrap_or(f64::NAN));
        let faults: Vec<_> =
            verdicts::faults(study, &design, &judged).map(|(limit, _)| limit.name()).collect();
        Ok((verdicts::admits(study, &design, &judged), faults.join(", ")))
    }
}
