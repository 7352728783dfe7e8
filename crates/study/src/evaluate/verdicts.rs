//! The one verdict on a design: whether it is sound, and how it stands against each requirement.

use sprung_springs::design::{
    Audit, Design, Fault, Limit, Locator, Measure, Quantity, Requirement, Values,
};
use sprung_springs::springs::{Extent, Model, Rejection};

use super::forecast::{self, Drawn};
use super::quantities::{self, Solved};
use super::rejection;
use super::scatter::{self, Depth, Scatter};
use super::verdict::Verdict;
use crate::study::Study;

/// A design's values, and its scatter if that was worked out.
#[derive(Debug, Clone)]
pub(crate) struct Judged {
    pub values: Values,
    /// Those of the part as delivered, where it yields.
    pub delivered: Option<Values>,
    /// Whether the study states its preset, and so asks nothing of the elastic part.
    pub is_preset: bool,
    pub scatter: Option<Box<Scatter>>,
    /// As [`Solved::stable`].
    pub stable: bool,
    pub audit: Audit,
}

/// How a design stands against one requirement.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Standing {
    /// The nominal value, or the worst.
    pub value: f64,
    pub margin: f64,
    pub met: bool,
}

/// Solves a design and judges it, as far as these requirements need.
pub(crate) fn judge(
    study: &Study,
    design: &Design,
    model: Model,
    requirements: &[Requirement],
) -> Result<Judged, Rejection> {
    let (mut judged, extent) = as_drawn(study, design, model, requirements)?;
    // Inside the overstress limit a part can be preset as far as its duty goes, so only a stated preset is in doubt.
    if study.candidates[design.candidate].preset.is_some()
        && !matches!(model, Model::Plastic(_))
        && let Some(runs) = forecast::runs(study, design)
    {
        let drawn = Drawn { study, design, values: &judged.values, extent, runs: &runs };
        let forming = drawn.stated().and_then(|depth| drawn.estimate(depth));
        forming.into_iter().for_each(|forming| forecast::audit(forming, 1.0, &mut judged.audit));
    }
    within_tolerances(study, judged, design, model, requirements, Depth::Required)
}

/// The first step of [`judge`].
pub(super) fn as_drawn(
    study: &Study,
    design: &Design,
    model: Model,
    requirements: &[Requirement],
) -> Result<(Judged, Extent), Rejection> {
    let solve = if study.needs_scatter(requirements) {
        quantities::solve_stable
    } else {
        quantities::solve
    };
    let solved = solve(study, design, model)?;
    let extent = solved.response.extent();
    Ok((solved.into(), extent))
}

/// The soundness limits that a design breaks, and that the study does not waive.
pub(crate) fn faults<'a>(
    study: &'a Study,
    design: &Design,
    judged: &'a Judged,
) -> impl Iterator<Item = (Limit, Fault)> + use<'a> {
    let waived = &study.candidates[design.candidate].waived;
    judged.audit.broken().filter(|(limit, _)| !waived.contains(limit))
}

/// Whether a run could export it.
pub(crate) fn admits(study: &Study, design: &Design, judged: &Judged) -> bool {
    let mut applying =
        study.constraints.iter().filter(|own| own.measure.applies_to(design.candidate));
    judged.stable
        && applying.all(|own| judged.standing(design, own).is_some_and(|standing| standing.met))
}

/// Adds the scatter. Where no verdict rests on it, its failure is only recorded.
pub(super) fn within_tolerances(
    study: &Study,
    mut judged: Judged,
    design: &Design,
    model: Model,
    requirements: &[Requirement],
    depth: Depth,
) -> Result<Judged, Rejection> {
    let needed = study.needs_scatter(requirements);
    if needed || depth == Depth::All {
        let scatter =
            match scatter::scatter(study, design, model, &judged.values, requirements, depth) {
                Err(rejection) if !needed => {
                    Some(Scatter::broken(rejection::reason(study, design, &rejection)))
                }
                scatter => scatter?,
            };
        judged.scatter = scatter.map(Box::new);
        let yielded = judged.scatter.as_ref().and_then(|scatter| scatter.yielded);
        judged.values.set_known(Quantity::Yield, yielded);
    }
    Ok(judged)
}

/// The standing against each requirement that applies to the design.
pub(super) fn verdicts(
    study: &Study,
    design: &Design,
    judged: &Judged,
) -> Result<Vec<Verdict>, Rejection> {
    let verdict = |requirement: &Requirement| {
        let Requirement { measure, limits, worst_case, .. } = requirement;
        let Standing { value, margin, met } = judged
            .standing(design, requirement)
            .ok_or_else(|| unknown(study, design, &measure.name))?;
        let (name, dimension) = (measure.name.clone(), measure.dimension);
        Ok(Verdict {
            name,
            dimension,
            limits: *limits,
            worst_case: *worst_case,
            value,
            margin,
            met,
            prescribed: is_vacuous(study, design.candidate, requirement),
            allowance: 0.0,
        })
    };
    let applies = |requirement: &&Requirement| requirement.measure.applies_to(design.candidate);
    study.requirements.iter().filter(applies).map(verdict).collect()
}

/// Whether it limits a force that the study sets. A varied one may be limited, but has no scatter.
fn is_vacuous(study: &Study, index: usize, requirement: &Requirement) -> bool {
    let candidate = &study.candidates[index];
    candidate.prescribing(index, &requirement.measure).is_some_and(|slot| {
        let scatters =
            candidate.tolerances.iter().flat_map(|all| &all.own).any(|own| own.slot == slot);
        if requirement.worst_case { !scatters } else { !candidate.inputs.varies(slot) }
    })
}

fn unknown(study: &Study, design: &Design, name: &str) -> Rejection {
    let candidate = &study.candidates[design.candidate];
    if let Some(cause) = candidate.spring.unresolved(name) {
        return Rejection::Failed(cause);
    }
    let material = &candidate.materials.of(design).material.name;
    Rejection::Unknown(format!("`{name}` is not known for this design in {material}"))
}

impl From<Solved<'_>> for Judged {
    fn from(Solved { values, stable, audit, .. }: Solved) -> Self {
        Self { values, delivered: None, is_preset: false, scatter: None, stable, audit }
    }
}

impl Judged {
    /// Holds the design against one requirement, if it has the value that is limited.
    pub(crate) fn standing(&self, design: &Design, requirement: &Requirement) -> Option<Standing> {
        let Requirement { measure, limits, .. } = requirement;
        let [low, high] = self.span(design, requirement)?;
        let value = if limits.margin(low) <= limits.margin(high) { low } else { high };
        let met = limits.admit(low) && limits.admit(high);
        let mut margin = limits.margin(value);
        // A capped life sits on its limit however safe it is; the safety factor tells how safe.
        if met && margin == 0.0 && measure.is(Quantity::Life) {
            let safety = self.span(design, &requirement.as_safety());
            margin = safety.map_or(0.0, |[least, _]| (least - 1.0).max(0.0));
        }
        Some(Standing { value, margin, met })
    }

    /// The least and greatest values that the requirement is judged on.
    pub(crate) fn span(&self, design: &Design, requirement: &Requirement) -> Option<[f64; 2]> {
        let [low, high] = self.drawn_span(design, requirement)?;
        let shift = self
            .delivered
            .as_ref()
            .map_or(0.0, |own| self.shift(design, &requirement.measure, own));
        Some(if self.is_preset {
            [low + shift, high + shift]
        } else {
            [low + shift.min(0.0), high + shift.max(0.0)]
        })
    }

    /// How far presetting moves a value. Stronger metal than the least moves it less, so a real part
    /// lies anywhere between the drawn one and the `delivered` one.
    pub(super) fn shift(&self, design: &Design, measure: &Measure, delivered: &Values) -> f64 {
        let is_of_set = Quantity::ALL.iter().any(|own| own.is_plastic() && measure.is(*own));
        let both = measure
            .of(design, delivered)
            .zip(measure.of(design, &self.values))
            .filter(|_| !is_of_set);
        // Two paths to one point differ in the solver's last digits.
        both.filter(|(own, drawn)| (own - drawn).abs() > 1e-6 * drawn.abs())
            .map_or(0.0, |(own, drawn)| own - drawn)
    }

    /// The same for the part as drawn.
    pub(super) fn drawn_span(
        &self,
        design: &Design,
        requirement: &Requirement,
    ) -> Option<[f64; 2]> {
        match (requirement.measure.locators[design.candidate]?, &self.scatter) {
            (Locator::Limit(limit), _) => Some([self.audit.usage(limit); 2]),
            (locator, Some(scatter)) if requirement.worst_case => scatter.extremes(locator),
            _ => requirement.measure.of(design, &self.values).map(|value| [value; 2]),
        }
    }
}
