//! A study with one limit or bound eased by a round amount.

use sprung_input::expression::tidy;
use sprung_input::units::{Dimension, Units};
use sprung_opt::Variable;
use sprung_springs::design::{Input, Quantity, Requirement};

use crate::evaluate::Assessment;
use crate::search::outcome::Active;
use crate::search::price::{ActiveKind, Relaxation};
use crate::study::Study;

/// A limit is eased by at most this share of it,
const SHARE: f64 = 0.05;
/// but one that is itself a share under `SMALL`, such as a flatness, by this.
const OF_SMALL: f64 = 0.25;
const SMALL: f64 = 0.2;

/// Every limit and bound on a row's candidate that can be eased.
pub(super) fn all(study: &Study, row: &Assessment) -> Vec<Relaxation> {
    let design = &row.design;
    let inputs = &study.candidates[design.candidate].inputs;
    let mut all = Vec::new();
    for at_min in [true, false] {
        for (place, own) in study.constraints.iter().enumerate() {
            let limit = if at_min { own.limits.min } else { own.limits.max };
            let is_idle = own.measure.limit().is_some_and(|own| row.judged.audit.usage(own) == 0.0);
            if own.measure.applies_to(design.candidate) && limit.is_finite() && !is_idle {
                let kind =
                    own.measure.limit().map_or(ActiveKind::Requirement, |_| ActiveKind::Soundness);
                let (name, dimension) = (own.measure.name.clone(), own.measure.dimension);
                let step = step_of_limit(own, limit, at_min, study.units);
                let relaxed_to = tidy(if at_min { limit - step } else { limit + step });
                all.push(Relaxation { name, kind, at_min, dimension, limit, relaxed_to, place });
            }
        }
        for (place, (variable, slot)) in inputs.variables.iter().zip(&inputs.varied).enumerate() {
            let Input { name, dimension, domain, .. } = &inputs[*slot];
            let Some((limit, step)) = step_of_bound(variable, *dimension, at_min, study.units)
            else {
                continue;
            };
            let relaxed_to = tidy(if at_min { limit - step } else { limit + step });
            if domain.fault_as(relaxed_to, *dimension).is_none()
                && (relaxed_to > 0.0 || limit <= 0.0)
            {
                let (name, kind) = (name.clone(), ActiveKind::Bound);
                all.push(Relaxation {
                    name,
                    kind,
                    at_min,
                    dimension: *dimension,
                    limit,
                    relaxed_to,
                    place,
                });
            }
        }
    }
    all.retain(|own| own.relaxed_to != own.limit);
    all
}

/// The greatest of 1, 2 or 5 times a power of ten, in the study's unit, that is not above `most`.
fn round_step(most: f64, dimension: Dimension, units: Units) -> f64 {
    let unit = dimension.unit(units);
    let size = 1.0 / (unit.unrounded(1.0) - unit.unrounded(0.0));
    let shown = (most.abs() / size * (1.0 + 1e-9)).max(f64::from(dimension == Dimension::Count));
    let power = libm::pow(10.0, libm::log10(shown).floor());
    size * power * [5.0, 2.0].into_iter().find(|own| own * power <= shown).unwrap_or(1.0)
}

fn step_of_limit(own: &Requirement, limit: f64, at_min: bool, units: Units) -> f64 {
    let Requirement { measure, .. } = own;
    let most = match measure.dimension {
        // Nothing is a share of zero.
        Dimension::Length if limit == 0.0 => 0.1,
        Dimension::Cycles => return limit / 2.0,
        _ if measure.is(Quantity::Yield) && at_min => (1.0 - limit).max(0.001).min(SHARE * limit),
        Dimension::Share if limit.abs() < SMALL => OF_SMALL * limit,
        _ => SHARE * limit,
    };
    round_step(most, measure.dimension, units)
}

/// The end of a variable's range, and the way from there to a further value that its spacing allows.
fn step_of_bound(
    variable: &Variable,
    dimension: Dimension,
    at_min: bool,
    units: Units,
) -> Option<(f64, f64)> {
    let end = |inward: u64| {
        Some(variable.value(if at_min {
            inward
        } else {
            variable.count()?.checked_sub(1 + inward)?
        }))
    };
    match variable {
        Variable::Continuous { min, max, .. } => {
            let limit = if at_min { *min } else { *max };
            let size = if limit == 0.0 { max - min } else { limit };
            Some((limit, round_step(SHARE * size, dimension, units)))
        }
        Variable::Stepped { step, .. } => {
            let steps = round_step(SHARE * end(0)?, dimension, units) / step;
            Some((end(0)?, step * (steps + 1e-9).floor().max(1.0)))
        }
        Variable::Listed(values) if values.len() > 1 => Some((end(0)?, (end(0)? - end(1)?).abs())),
        _ => None,
    }
}

impl Relaxation {
    pub(super) fn is(&self, active: &Active) -> bool {
        (&self.name, self.kind, self.at_min) == (&active.name, active.kind, active.at_min)
    }

    /// Eased twice as far, where that makes sense.
    pub(super) fn doubled(&self, study: &Study, candidate: usize) -> Option<Self> {
        let (inputs, relaxed_to) =
            (&study.candidates[candidate].inputs, tidy(2.0 * self.relaxed_to - self.limit));
        let is_allowed = self.kind != ActiveKind::Bound
            || (!matches!(inputs.variables[self.place], Variable::Listed(_))
                && inputs[inputs.varied[self.place]].domain.fault(relaxed_to).is_none());
        (is_allowed && relaxed_to * self.relaxed_to > 0.0)
            .then(|| Self { relaxed_to, ..self.clone() })
    }

    /// The study as it would be with this in it.
    pub(super) fn applied(&self, study: &Study, candidate: usize) -> Study {
        let mut relaxed = study.clone();
        let pick = |min, max| if self.at_min { min } else { max };
        if self.kind != ActiveKind::Bound {
            if self.at_min && study.constraints[self.place].measure.is(Quantity::Life) {
                relaxed.cycles =
                    study.cycles.map(|own| if own == self.limit { self.relaxed_to } else { own });
            }
            if !self.at_min
                && study.constraints[self.place].measure.is(Quantity::Damage)
                && study.most_damage == self.limit
            {
                relaxed.most_damage = self.relaxed_to;
            }
            // The constraints begin with the requirements.
            let both =
                [relaxed.constraints.get_mut(self.place), relaxed.requirements.get_mut(self.place)];
            for Requirement { limits, .. } in both.into_iter().flatten() {
                *pick(&mut limits.min, &mut limits.max) = self.relaxed_to;
            }
            return relaxed;
        }
        match &mut relaxed.candidates[candidate].inputs.variables[self.place] {
            Variable::Continuous { min, max, .. } => *pick(min, max) = self.relaxed_to,
            Variable::Stepped { min, step, count } => {
                *count += ((self.relaxed_to - self.limit).abs() / *step).round() as usize;
                *min = min.min(self.relaxed_to);
            }
            Variable::Listed(values) => {
                values.insert(if self.at_min { 0 } else { values.len() }, self.relaxed_to)
            }
            _ => {}
        }
        relaxed
    }
}
