//! A part, as distinct from how it is installed, and whether a job's ranges admit it.

use sprung_opt::Variable;
use sprung_springs::design::{Design, Inputs, Slot};
use sprung_springs::table::{Cell, Figure, Figures};

use crate::study::{Candidate, Study};

/// The keys of `spring` that say how parts are stacked, held or modelled.
const INSTALLATION: [&str; 10] = [
    "series",
    "parallel",
    "friction",
    "seat",
    "bore",
    "shaft",
    "wedge",
    "assembly",
    "model",
    "whole_ring",
];
/// Sizes that differ by less than this share are one size.
const ROUNDING: f64 = 1e-9;

/// What a maker is told: dimensions, material and presetting.
#[derive(Clone)]
pub(super) struct Part {
    pub candidate: usize,
    pub inputs: Figures,
    /// The study's words on materials, which a parameter may change.
    materials: String,
}

fn is_of_part(candidate: &Candidate, slot: Slot) -> bool {
    let input = &candidate.inputs[slot];
    let first = input.name.split('.').next();
    slot == candidate.materials.choice
        || first == Some("preset")
        || (first == Some("material") && candidate.inputs.varied.contains(&slot))
        || (input.in_spring
            && !input.name.split('.').any(|key| key.is_empty() || INSTALLATION.contains(&key)))
}

fn materials(study: &Study, candidate: usize) -> String {
    let own = study.normalised["candidates"][candidate].get("material");
    own.unwrap_or(&study.normalised["material"]).to_string()
}

fn is_same(one: &Cell, other: &Cell) -> bool {
    match (one, other) {
        (Cell::Number(one), Cell::Number(other)) => (one - other).abs() <= ROUNDING * one.abs(),
        _ => one == other,
    }
}

impl Part {
    pub(super) fn of(study: &Study, design: &Design) -> Self {
        let candidate = &study.candidates[design.candidate];
        let slots = (0..design.values.len()).map(Slot).filter(|slot| is_of_part(candidate, *slot));
        let figure = |slot| Figure {
            name: candidate.inputs[slot].name.clone(),
            dimension: candidate.inputs[slot].dimension,
            value: study.input_cell(design, slot),
        };
        let inputs = Figures(slots.map(figure).filter(|own| own.value != Cell::Empty).collect());
        Self { candidate: design.candidate, inputs, materials: materials(study, design.candidate) }
    }

    /// The same for equal parts.
    pub(super) fn key(&self) -> String {
        let value = |own: &Figure| match &own.value {
            Cell::Number(value) => format!("{value:.9e};"),
            other => format!("{other:?};"),
        };
        let values: String = self.inputs.0.iter().map(value).collect();
        format!("{};{values}{}", self.candidate, self.materials)
    }

    /// Whether a design of the job is made of this part.
    pub(super) fn is_in(&self, study: &Study, design: &Design) -> bool {
        let own = Self::of(study, design);
        own.materials == self.materials
            && own.inputs.0.len() == self.inputs.0.len()
            && own
                .inputs
                .0
                .iter()
                .zip(&self.inputs.0)
                .all(|(own, other)| is_same(&own.value, &other.value))
    }

    /// The job's inputs with only the installation left to vary, if its ranges admit the part.
    pub(super) fn pinned(&self, study: &Study) -> Option<Inputs> {
        let candidate = &study.candidates[self.candidate];
        let all = &candidate.inputs;
        let mut pins = Vec::new();
        for figure in &self.inputs.0 {
            let slot = all.slot(&figure.name)?;
            let labels = &all[slot].labels;
            let value = match &figure.value {
                Cell::Text(label) => labels.iter().position(|own| own == label)? as f64,
                number => number.number()?,
            };
            match all.varied.iter().position(|own| *own == slot) {
                Some(at) => pins.push((at, admitted(&all.variables[at], value)?)),
                None if all.varies(slot) || all.is_tied(slot) || !labels.is_empty() => {}
                None if all.supplies.iter().any(|supply| supply.slot == slot) => {}
                None if is_same(&all.fixed[slot.0].into(), &value.into()) => {}
                None => return None,
            }
        }
        let mut inputs = all.clone();
        pins.sort_by_key(|(at, _)| std::cmp::Reverse(*at));
        for (at, value) in pins {
            inputs.fixed[inputs.varied.remove(at).0] = value;
            inputs.variables.remove(at);
        }
        let is_it = || self.is_in(study, &inputs.middle(self.candidate));
        (follows_installation(study, self.candidate) || is_it()).then_some(inputs)
    }
}

/// The variable's own value nearest to this one, if they are the same.
fn admitted(variable: &Variable, value: f64) -> Option<f64> {
    let nearest = match variable {
        Variable::Continuous { min, max, resolution } => {
            let steps = value / resolution;
            // Finer spacings only tidy the search's digits.
            let is_off =
                *resolution > 0.0 && (steps - steps.round()).abs() > 1e-6 + ROUNDING * steps.abs();
            Some(value.clamp(*min, *max)).filter(|_| !is_off)?
        }
        Variable::Stepped { min, step, count } => {
            variable.value((((value - min) / step).round() as u64).min(*count as u64 - 1))
        }
        Variable::Listed(values) => {
            *values.iter().find(|own| is_same(&(**own).into(), &value.into()))?
        }
        Variable::Choice(_) => value,
        _ => return None,
    };
    is_same(&nearest.into(), &value.into()).then_some(nearest)
}

/// The variable's value at a share of its range, from 0 up to but not including 1.
fn at_share(variable: &Variable, share: f64) -> f64 {
    match (variable, variable.count()) {
        (Variable::Continuous { min, max, resolution }, _) if *resolution > 0.0 => {
            let steps = ((min + share * (max - min)) / resolution).round();
            sprung_input::expression::tidy(steps * resolution).clamp(*min, *max)
        }
        (Variable::Continuous { min, max, .. }, _) => min + share * (max - min),
        (_, count) => variable.value((share * count.unwrap_or(1) as f64) as u64),
    }
}

/// Whether an expression ties a dimension of the part to a variable of the installation.
pub(super) fn follows_installation(study: &Study, index: usize) -> bool {
    let (candidate, inputs) = (&study.candidates[index], &study.candidates[index].inputs);
    let free = inputs
        .varied
        .iter()
        .zip(&inputs.variables)
        .filter(|(slot, _)| !is_of_part(candidate, **slot));
    !inputs.ties.is_empty()
        && free.flat_map(|own| [(own, 0.0), (own, 0.999)]).any(|((slot, variable), share)| {
            let mut moved = inputs.middle(index);
            let part = Part::of(study, &moved);
            moved[*slot] = at_share(variable, share);
            inputs.follow(&mut moved, |_| false);
            !part.is_in(study, &moved)
        })
}

/// The variables that are left once the part is chosen.
pub(super) fn installation(candidate: &Candidate) -> impl Iterator<Item = &Variable> + Clone {
    let variables = candidate.inputs.varied.iter().zip(&candidate.inputs.variables);
    variables.filter(|(slot, _)| !is_of_part(candidate, **slot)).map(|(_, variable)| variable)
}

/// How many parts a candidate's ranges hold, if they can be counted.
pub(super) fn count(candidate: &Candidate) -> Option<u64> {
    let variables = candidate.inputs.varied.iter().zip(&candidate.inputs.variables);
    let mut own = variables.filter(|(slot, _)| is_of_part(candidate, **slot));
    own.try_fold(1_u64, |product, (_, variable)| Some(product.saturating_mul(variable.count()?)))
}

/// Every part that a candidate's ranges hold, or `most` spread over them.
pub(super) fn parts(study: &Study, index: usize, most: u64) -> impl Iterator<Item = Part> {
    let candidate = &study.candidates[index];
    let (inputs, all) = (&candidate.inputs, count(candidate).filter(|all| *all <= most));
    (0..all.unwrap_or(most)).map(move |number| {
        let mut rest = number;
        let value = |(axis, (slot, variable)): (u32, (&Slot, &Variable))| match variable.count() {
            _ if !is_of_part(candidate, *slot) => at_share(variable, 0.5),
            Some(count) if all.is_some() => {
                let place = rest % count;
                rest /= count;
                variable.value(place)
            }
            _ => {
                let axis = axis % sobol_burley::NUM_DIMENSIONS;
                at_share(variable, sobol_burley::sample(number as u32, axis, 0).into())
            }
        };
        let x: Vec<_> = (0..).zip(inputs.varied.iter().zip(&inputs.variables)).map(value).collect();
        Part::of(study, &inputs.design(index, &x))
    })
}
