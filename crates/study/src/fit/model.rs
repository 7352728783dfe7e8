//! The design's force curve as a function of the parameters being fitted.

use sprung_analytic::friction::Band;
use sprung_input::parse::{InputError, Problem, closest, fold};
use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Domain, InputRole, Slot};
use sprung_springs::springs::curve::steps;
use sprung_springs::springs::{Model, Rejection};

use super::record::Sample;
use super::statistics::span;
use crate::evaluate;
use crate::study::{Candidate, Study};

/// The model is solved at this many equal steps, however many readings there are.
const FORMULA_STEPS: usize = 200;
const FE_STEPS: usize = 16;
/// Friction may start at zero, so its scale is the span of usual values and not its own size.
const FRICTION_SCALE: f64 = 0.2;

/// What a parameter moves.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Target {
    Input(Slot),
    /// The cone height of a disc that is given by its free height.
    Cone {
        free_height: Slot,
        thickness: Slot,
    },
    /// The handbook's factor on the force of a design that has no friction of its own.
    FrictionFactor,
    /// The machine's reading where the spring is free.
    Offset,
}

#[derive(Debug, Clone)]
pub(super) struct Parameter {
    pub name: String,
    pub dimension: Dimension,
    pub domain: Domain,
    pub start: f64,
    /// Its natural size, for steps and for judging its uncertainty.
    pub scale: f64,
    pub target: Target,
    pub is_friction: bool,
}

/// Finds each name among the design's inputs.
pub(super) fn parameters(
    candidate: &Candidate,
    design: &Design,
    names: &[String],
    stroke: f64,
) -> Result<Vec<Parameter>, InputError> {
    let (mut found, mut problems) = (Vec::<Parameter>::new(), Vec::new());
    for name in names {
        match parameter(candidate, design, &fold(name), stroke) {
            Some(new) if found.iter().any(|old| old.slot() == new.slot()) => {
                problems.push(
                    Problem::new("--fit", "names a parameter for the second time")
                        .key(name)
                        .suggest("leave it out"),
                );
            }
            Some(new) => found.push(new),
            None => {
                let own = candidate.inputs.numeric_names().filter(|name| {
                    !name.starts_with("material.")
                        && parameter(candidate, design, name, stroke).is_some()
                });
                let known: Vec<_> =
                    ["friction", "modulus", "offset"].into_iter().chain(own).collect();
                let help = match closest(name, known.iter().copied()) {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => format!("choose from {}", known.join(", ")),
                };
                problems.push(
                    Problem::new("--fit", "is not a continuous input of this spring")
                        .key(name)
                        .suggest(help),
                );
            }
        }
    }
    if problems.is_empty() { Ok(found) } else { Err(InputError::new(problems)) }
}

fn parameter(candidate: &Candidate, design: &Design, name: &str, stroke: f64) -> Option<Parameter> {
    let inputs = &candidate.inputs;
    let given = |name: &str| {
        let slot = inputs.numeric_slot(name).filter(|slot| design.get(Some(*slot)).is_some())?;
        let input = &inputs[slot];
        let of_spring = input.in_spring || input.name.starts_with("material.");
        (of_spring && input.dimension != Dimension::Count).then_some(slot)
    };
    let new = |dimension, domain, start: f64, target| {
        let is_friction = match target {
            Target::Input(slot) => inputs[slot].role == InputRole::Friction,
            other => other == Target::FrictionFactor,
        };
        let scale = match dimension {
            _ if is_friction => FRICTION_SCALE,
            _ if start != 0.0 => start.abs(),
            Dimension::Length => stroke,
            _ => 1.0,
        };
        Parameter { name: name.into(), dimension, domain, start, scale, target, is_friction }
    };
    let slot = match name {
        "offset" => return Some(new(Dimension::Length, Domain::Any, 0.0, Target::Offset)),
        "modulus" if candidate.kind.name == "coil" => given("shear_modulus")?,
        "modulus" => given("youngs_modulus")?,
        "friction" if !candidate.spring.features().has_friction => {
            return Some(new(
                Dimension::Number,
                Domain::Between(0.0, 0.9),
                0.0,
                Target::FrictionFactor,
            ));
        }
        "friction" => inputs
            .numeric_names()
            .filter_map(given)
            .find(|slot| inputs[*slot].role == InputRole::Friction)?,
        "cone_height" if given(name).is_none() && candidate.kind.name == "disc" => {
            let (free_height, thickness) = (given("free_height")?, given("thickness")?);
            let start = design[free_height] - design[thickness];
            return Some(new(
                Dimension::Length,
                Domain::Positive,
                start,
                Target::Cone { free_height, thickness },
            ));
        }
        _ => given(name)?,
    };
    Some(new(inputs[slot].dimension, inputs[slot].domain, design[slot], Target::Input(slot)))
}

impl Parameter {
    /// What it overwrites, so that two names for one thing are noticed.
    fn slot(&self) -> Target {
        if let Target::Cone { free_height, .. } = self.target {
            Target::Input(free_height)
        } else {
            self.target
        }
    }

    /// The study key that takes the fitted value, if one does.
    pub fn input(&self, candidate: &Candidate) -> Option<String> {
        match self.target {
            Target::Input(slot) => Some(candidate.inputs[slot].name.clone()),
            Target::Cone { .. } => Some(self.name.clone()),
            Target::FrictionFactor | Target::Offset => None,
        }
    }
}

/// A design on one model, with the parameters that are free.
pub(super) struct Bench<'a> {
    pub study: &'a Study,
    pub design: &'a Design,
    pub model: Model,
    pub parameters: &'a [Parameter],
}

/// Both branches at equal steps from the free state, against the machine's readings.
pub(super) struct Curve {
    pub offset: f64,
    step: f64,
    loading: Vec<f64>,
    unloading: Vec<f64>,
}

impl Bench<'_> {
    fn value(&self, target: Target, values: &[f64]) -> f64 {
        self.parameters
            .iter()
            .position(|parameter| parameter.target == target)
            .map_or(0.0, |index| values[index])
    }

    fn design_at(&self, values: &[f64]) -> Design {
        let mut design = self.design.clone();
        for (parameter, value) in self.parameters.iter().zip(values) {
            if let Target::Input(slot) = parameter.target {
                design[slot] = *value;
            }
        }
        // A cone height needs the thickness, which may itself have been fitted.
        for (parameter, value) in self.parameters.iter().zip(values) {
            if let Target::Cone { free_height, thickness } = parameter.target {
                design[free_height] = value + design[thickness];
            }
        }
        design
    }

    /// The curve as far as the samples reach, or as the spring can travel.
    pub fn curve(&self, values: &[f64], samples: &[Sample]) -> Result<Curve, Rejection> {
        let (design, offset) = (self.design_at(values), self.value(Target::Offset, values));
        let mut response = evaluate::respond(self.study, &design, self.model)?;
        let limit = response.extent().limit;
        let end = (span(samples.iter().map(|sample| sample.deflection)).1 - offset)
            .max(1e-3 * limit)
            .min(limit);
        let count = if self.model.refinement().is_some() { FE_STEPS } else { FORMULA_STEPS };
        let branches = response.branches(&steps(0.0, end, count))?;
        let factor = self.value(Target::FrictionFactor, values);
        let with_friction = |force: &f64| Band::around(*force, factor);
        Ok(Curve {
            offset,
            step: end / count as f64,
            loading: branches.loading.iter().map(|force| with_friction(force).loading).collect(),
            unloading: branches
                .unloading
                .iter()
                .map(|force| with_friction(force).unloading)
                .collect(),
        })
    }
}

impl Curve {
    /// The force at a reading of the machine: nothing before contact, then the cubic through the
    /// four nearest steps, and a straight line beyond the last.
    pub fn force(&self, reading: f64, loading: bool) -> f64 {
        let forces = if loading { &self.loading } else { &self.unloading };
        let (position, last) = (((reading - self.offset) / self.step).max(0.0), forces.len() - 1);
        if position > last as f64 {
            return forces[last] + (position - last as f64) * (forces[last] - forces[last - 1]);
        }
        let first = (position as usize).saturating_sub(1).min(last - 3);
        let t = position - first as f64;
        let weight = |k: usize| {
            (0..4)
                .filter(|j| *j != k)
                .map(|j| (t - j as f64) / (k as f64 - j as f64))
                .product::<f64>()
        };
        (0..4).map(|k| weight(k) * forces[first + k]).sum()
    }

    /// Measured less modelled force.
    pub fn residuals(&self, samples: &[Sample]) -> Vec<f64> {
        samples
            .iter()
            .map(|sample| sample.force - self.force(sample.deflection, sample.loading))
            .collect()
    }
}
