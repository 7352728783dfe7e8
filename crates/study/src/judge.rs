//! Holds a design against the requirements, with its tolerances where the study asks for that.

use sprung_opt::{Band, Problem, Variable};

use crate::inputs::Design;
use crate::quantity::{Quantity, Values};
use crate::requirement::{Objective, Requirement, Verdict};
use crate::scatter::{Depth, Scatter};
use crate::springs::{Fault, Model};
use crate::study::Study;

/// A design's values, and its scatter if that was worked out.
pub(crate) struct Judged {
    pub values: Values,
    pub scatter: Option<Scatter>,
}

impl Study {
    /// Whether these requirements or the objectives depend on tolerances.
    pub(crate) fn needs_scatter(&self, requirements: &[Requirement]) -> bool {
        self.objectives.iter().any(|objective| objective.measure.is(Quantity::Yield))
            || requirements.iter().any(|requirement| {
                requirement.worst_case || requirement.measure.is(Quantity::Yield)
            })
    }

    /// Evaluates as much of a design as these requirements need.
    pub(crate) fn judge(
        &self,
        design: &Design,
        model: Model,
        requirements: &[Requirement],
    ) -> Result<Judged, Fault> {
        let solved = self.solve(design, model)?;
        if solved.duty.preload.unstable || solved.duty.working.unstable {
            return Err(Fault::Failed(
                "FE finds the equilibrium unstable: the spring would snap or buckle".into(),
            ));
        }
        let mut judged = Judged { values: solved.values, scatter: None };
        if self.needs_scatter(requirements) {
            judged.add_scatter(self.scatter(
                design,
                model,
                &judged.values,
                requirements,
                Depth::Required,
            )?);
        }
        Ok(judged)
    }

    /// The standing against each requirement that applies to the design.
    pub(crate) fn verdicts(
        &self,
        design: &Design,
        judged: &Judged,
        requirements: &[Requirement],
    ) -> Result<Vec<Verdict>, Fault> {
        let applying = requirements
            .iter()
            .filter(|requirement| requirement.measure.applies_to(design.candidate));
        applying.map(|requirement| self.verdict(design, judged, requirement)).collect()
    }

    fn verdict(
        &self,
        design: &Design,
        judged: &Judged,
        requirement: &Requirement,
    ) -> Result<Verdict, Fault> {
        let Requirement { measure, limits, worst_case } = requirement;
        let [low, high] =
            judged.span(design, requirement).ok_or_else(|| self.unknown(design, &measure.name))?;
        let value = if limits.margin(low) <= limits.margin(high) { low } else { high };
        let met = limits.admit(low) && limits.admit(high);
        let mut margin = limits.margin(value);
        // A capped life sits on its limit however safe it is; the safety factor tells how safe.
        if met && margin == 0.0 && measure.is(Quantity::Life) {
            let safety = judged.span_of(Quantity::FatigueSafety as usize, *worst_case);
            margin = safety.map_or(0.0, |[least, _]| (least - 1.0).max(0.0));
        }
        Ok(Verdict {
            name: measure.name.clone(),
            dimension: measure.dimension,
            limits: *limits,
            worst_case: *worst_case,
            value,
            margin,
            met,
        })
    }

    fn unknown(&self, design: &Design, name: &str) -> Fault {
        let material = &self.candidates[design.candidate].materials.of(design).material.name;
        Fault::Unknown(format!("`{name}` is not known for this design in {material}"))
    }
}

impl Judged {
    pub(crate) fn add_scatter(&mut self, scatter: Option<Scatter>) {
        self.values
            .set_known(Quantity::Yield, scatter.as_ref().and_then(|scatter| scatter.yielded));
        self.scatter = scatter;
    }

    /// The least and greatest values that the requirement is judged on.
    pub(crate) fn span(&self, design: &Design, requirement: &Requirement) -> Option<[f64; 2]> {
        match &self.scatter {
            Some(scatter) if requirement.worst_case => {
                scatter.extremes(requirement.measure.locators[design.candidate]?)
            }
            _ => requirement.measure.of(design, &self.values).map(|value| [value; 2]),
        }
    }

    fn span_of(&self, index: usize, worst_case: bool) -> Option<[f64; 2]> {
        match &self.scatter {
            Some(scatter) if worst_case => {
                scatter.extremes(crate::requirement::Locator::Value(index))
            }
            _ => self.values.get(index).map(|value| [value; 2]),
        }
    }
}

/// What a search makes small.
#[derive(Clone, Copy)]
pub(crate) enum Aim<'a> {
    Objectives(&'a [Objective]),
    /// How far these requirements are missed, summed as shares of their limits.
    Shortfall(&'a [Requirement]),
}

/// One candidate of a study as a problem for the optimiser.
pub(crate) struct Quest<'a> {
    study: &'a Study,
    candidate: usize,
    model: Model,
    aim: Aim<'a>,
    kept: Vec<Requirement>,
    /// `kept`, and those whose shortfall is the aim.
    judged_on: Vec<Requirement>,
    bands: Vec<Band>,
}

impl<'a> Quest<'a> {
    pub(crate) fn new(
        study: &'a Study,
        candidate: usize,
        kept: &[Requirement],
        aim: Aim<'a>,
    ) -> Self {
        let kept: Vec<_> = kept
            .iter()
            .filter(|requirement| requirement.measure.applies_to(candidate))
            .cloned()
            .collect();
        let sides = |requirement: &Requirement| {
            vec![requirement.limits.band(); 1 + usize::from(requirement.worst_case)]
        };
        let bands = kept.iter().flat_map(sides).collect();
        let mut judged_on = kept.clone();
        if let Aim::Shortfall(relaxed) = aim {
            // A relaxed requirement is judged, but no longer counts against the yield.
            let open = crate::requirement::Limits { min: f64::NEG_INFINITY, max: f64::INFINITY };
            judged_on.extend(
                relaxed
                    .iter()
                    .map(|requirement| Requirement { limits: open, ..requirement.clone() }),
            );
        }
        Self {
            study,
            candidate,
            model: study.model(candidate, study.search.fidelity),
            aim,
            kept,
            judged_on,
            bands,
        }
    }

    pub(crate) fn design(&self, x: &[f64]) -> Design {
        self.study.candidates[self.candidate].inputs.design(self.candidate, x)
    }

    pub(crate) fn variables_of(&self, design: &Design) -> Vec<f64> {
        self.study.candidates[self.candidate]
            .inputs
            .varied
            .iter()
            .map(|slot| design[*slot])
            .collect()
    }

    /// The rough cost of one evaluation in microseconds.
    pub(crate) fn effort(&self) -> f64 {
        let candidate = &self.study.candidates[self.candidate];
        let extra = self.study.points.len()
            + self.study.target_curve.len()
            + 4 * usize::from(self.study.wants_flatness);
        let one = candidate.spring.effort(self.model) * (1.0 + 0.3 * extra as f64);
        match &candidate.tolerances {
            Some(tolerances) if self.study.needs_scatter(&self.judged_on) => {
                one * tolerances.solves(self.model) as f64
            }
            _ => one,
        }
    }

    /// How many designs there are, if they can be counted.
    pub(crate) fn combinations(&self) -> Option<u64> {
        self.study.candidates[self.candidate].inputs.combinations()
    }

    fn score(
        &self,
        design: &Design,
        judged: &Judged,
        objectives: &mut [f64],
        values: &mut [f64],
    ) -> Option<()> {
        let mut values = values.iter_mut();
        for requirement in &self.kept {
            for value in judged
                .span(design, requirement)?
                .into_iter()
                .take(1 + usize::from(requirement.worst_case))
            {
                *values.next()? = value;
            }
        }
        objectives[0] = 0.0;
        match self.aim {
            Aim::Objectives(aims) => {
                for (cost, objective) in objectives.iter_mut().zip(aims) {
                    *cost = objective.cost(design, &judged.values)?;
                }
            }
            Aim::Shortfall(relaxed) => {
                for requirement in relaxed
                    .iter()
                    .filter(|requirement| requirement.measure.applies_to(self.candidate))
                {
                    let margins = judged
                        .span(design, requirement)?
                        .map(|value| requirement.limits.margin(value));
                    objectives[0] += (-margins[0].min(margins[1])).max(0.0);
                }
            }
        }
        Some(())
    }
}

impl Problem for Quest<'_> {
    fn variables(&self) -> &[Variable] {
        &self.study.candidates[self.candidate].inputs.variables
    }

    fn objectives(&self) -> usize {
        match self.aim {
            Aim::Objectives(objectives) => objectives.len().max(1),
            Aim::Shortfall(_) => 1,
        }
    }

    fn bands(&self) -> &[Band] {
        &self.bands
    }

    fn evaluate(
        &self,
        x: &[f64],
        objectives: &mut [f64],
        values: &mut [f64],
    ) -> sprung_opt::Verdict {
        use sprung_opt::Verdict::{Evaluated, Failed, Impossible};
        let design = self.design(x);
        match self.study.judge(&design, self.model, &self.judged_on) {
            Ok(judged) => self
                .score(&design, &judged, objectives, values)
                .map_or(Impossible(1.0), |()| Evaluated),
            Err(Fault::Impossible(impossible)) => Impossible(impossible.excess),
            Err(Fault::Misplaced { cause, .. }) => Impossible(cause.excess()),
            // Nearer to a sound design than one that is impossible as drawn.
            Err(Fault::Scattered(_)) => Impossible(1e-9),
            Err(Fault::Unknown(_)) => Impossible(1.0),
            Err(Fault::Failed(_)) => Failed,
        }
    }
}
