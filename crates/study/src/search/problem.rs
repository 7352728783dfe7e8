//! One candidate of a study, as the optimiser sees it.

use sprung_opt::{Band, Problem, Variable};
use sprung_springs::design::{Design, Limit, Limits, Objective, Quantity, Requirement};
use sprung_springs::springs::{Model, Rejection};

use super::stretch::Stretch;
use crate::evaluate::{self, Guard, Judged, Steering};
use crate::study::Study;

/// A default search spends about this many microseconds of processor time.
const DEFAULT_EFFORT: f64 = 15e6;
const DEFAULT_EVALUATIONS: std::ops::RangeInclusive<usize> = 40..=25_000;

/// What a search makes small.
#[derive(Clone, Copy)]
pub(crate) enum Aim<'a> {
    Objectives(&'a [Objective]),
    /// How far these requirements are missed, summed as shares of their limits.
    Shortfall(&'a [Requirement]),
}

/// One candidate of a study as a problem for the optimiser.
pub(crate) struct SearchProblem<'a> {
    study: &'a Study,
    candidate: usize,
    model: Model,
    aim: Aim<'a>,
    kept: Vec<Requirement>,
    /// The soundness limits, which share one band: the most that is used of any.
    limits: Vec<Limit>,
    /// `kept`, and those whose shortfall is the aim.
    judged_on: Vec<Requirement>,
    bands: Vec<Band>,
    /// With it, each design keeps its own room inside the limits.
    steering: Option<Steering>,
    /// Designs that their full solves have refuted.
    refuted: Vec<Design>,
    /// The quantities of which an objective is the greatest, and the place of that objective for each.
    parts: (Vec<Quantity>, Vec<usize>),
}

impl<'a> SearchProblem<'a> {
    pub(crate) fn new(
        study: &'a Study,
        candidate: usize,
        kept: &[Requirement],
        aim: Aim<'a>,
    ) -> Self {
        let applying = kept.iter().filter(|requirement| requirement.measure.applies_to(candidate));
        let limits =
            applying.clone().filter_map(|requirement| requirement.measure.limit()).collect();
        let kept: Vec<_> = applying.filter(|own| own.measure.limit().is_none()).cloned().collect();
        let mut judged_on = kept.clone();
        if let Aim::Shortfall(relaxed) = aim {
            // A relaxed requirement is judged, but no longer counts against the yield.
            let open = Limits::OPEN;
            judged_on.extend(
                relaxed
                    .iter()
                    .map(|requirement| Requirement { limits: open, ..requirement.clone() }),
            );
        }
        let model = study.model(candidate, study.search.fidelity);
        let parts = match aim {
            Aim::Objectives(aims) => parts(aims, &study.candidates[candidate].spring.quantities()),
            Aim::Shortfall(_) => Default::default(),
        };
        Self {
            study,
            candidate,
            model,
            aim,
            kept,
            limits,
            judged_on,
            bands: Vec::new(),
            steering: None,
            refuted: Vec::new(),
            parts,
        }
        .banded()
    }

    /// Keeps designs inside each guarded limit by their allowances, and so the parts that a required
    /// yield counts.
    pub(super) fn steered(mut self, steering: Option<&Steering>, refuted: &[Design]) -> Self {
        if steering.is_some() {
            let guards = evaluate::guards(
                self.study,
                &self.study.candidates[self.candidate].inputs.middle(self.candidate),
            );
            let relaxed = self.judged_on.split_off(self.kept.len());
            Guard::extend(self.study, &guards, &mut self.kept);
            self.judged_on = [self.kept.clone(), relaxed].concat();
        }
        (self.steering, self.refuted) = (steering.cloned(), refuted.to_vec());
        self.banded()
    }

    pub(super) fn is_steered(&self) -> bool {
        self.steering.is_some()
    }

    fn banded(mut self) -> Self {
        let sides = |own: &Requirement| vec![own.limits.band(); 1 + usize::from(own.worst_case)];
        let sound =
            (!self.limits.is_empty()).then_some(Band { lower: f64::NEG_INFINITY, upper: 1.0 });
        self.bands = self.kept.iter().flat_map(sides).chain(sound).collect();
        self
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
        let one = evaluate::effort(self.study, self.candidate, self.model)
            * (1.0 + 0.3 * extra as f64 + evaluate::other_temperatures(candidate) as f64);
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
        narrowed: &[Requirement],
        objectives: &mut [f64],
        values: &mut [f64],
    ) -> Option<()> {
        let mut values = values.iter_mut();
        let mut crossed = 0.0_f64;
        for (requirement, narrow) in self.kept.iter().zip(narrowed) {
            let (stretch, overlap) = Stretch::new(narrow.limits, requirement.limits);
            crossed = crossed.max(overlap);
            for value in judged
                .span(design, requirement)?
                .into_iter()
                .take(1 + usize::from(requirement.worst_case))
            {
                *values.next()? = stretch.apply(value);
            }
        }
        if let Some(most) =
            self.limits.iter().map(|limit| judged.audit.usage(*limit)).reduce(f64::max)
        {
            *values.next()? = if crossed > 0.0 { most.max(1.0 + crossed) } else { most };
        }
        objectives[0] = 0.0;
        match self.aim {
            Aim::Objectives(aims) => {
                for (cost, objective) in objectives.iter_mut().zip(aims) {
                    *cost = objective.cost(design, &judged.values)?;
                }
                for ((value, part), whole) in values.zip(&self.parts.0).zip(&self.parts.1) {
                    *value = judged.values.known(*part).unwrap_or(objectives[*whole]);
                }
            }
            Aim::Shortfall(relaxed) => {
                for requirement in relaxed
                    .iter()
                    .filter(|requirement| requirement.measure.applies_to(self.candidate))
                {
                    objectives[0] += (-judged.standing(design, requirement)?.margin).max(0.0);
                }
            }
        }
        Some(())
    }
}

fn parts(aims: &[Objective], offered: &[Quantity]) -> (Vec<Quantity>, Vec<usize>) {
    let minimised = aims.iter().enumerate().filter(|(_, aim)| !aim.maximise);
    let of = |(place, aim): (usize, &Objective)| {
        let parts = Quantity::named(&aim.measure.name).map_or(&[][..], Quantity::parts);
        parts.iter().filter(|part| offered.contains(part)).map(move |part| (*part, place))
    };
    minimised.flat_map(of).unzip()
}

impl Problem for SearchProblem<'_> {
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

    fn widening(&self) -> f64 {
        Limits::ROUNDING
    }

    fn parts(&self) -> &[usize] {
        &self.parts.1
    }

    fn evaluate(
        &self,
        x: &[f64],
        objectives: &mut [f64],
        values: &mut [f64],
    ) -> sprung_opt::Verdict {
        use sprung_opt::Verdict::{Evaluated, Failed, Impossible};
        let design = self.design(x);
        if self.refuted.contains(&design) {
            return Impossible(1e-9);
        }
        let judged = match &self.steering {
            Some(steering) => steering
                .judge(self.study, &design, self.model, &self.judged_on)
                .map(|(judged, narrowed)| (judged, Some(narrowed))),
            None => evaluate::judge(self.study, &design, self.model, &self.judged_on)
                .map(|judged| (judged, None)),
        };
        match judged {
            Ok((judged, _)) if !judged.stable && !self.study.source.rules().enforces_soundness => {
                Failed
            }
            Ok((judged, narrowed)) => self
                .score(
                    &design,
                    &judged,
                    narrowed.as_ref().unwrap_or(&self.kept),
                    objectives,
                    values,
                )
                .map_or(Impossible(1.0), |()| Evaluated),
            Err(Rejection::Impossible(impossible)) => Impossible(impossible.excess),
            Err(Rejection::Misplaced { cause, .. }) => Impossible(cause.excess()),
            // Nearer to a sound design than one that is impossible as drawn.
            Err(Rejection::Scattered(_)) => Impossible(1e-9),
            Err(Rejection::Unknown(_) | Rejection::Undefined(_)) => Impossible(1.0),
            Err(Rejection::Unsolved(_) | Rejection::Failed(_)) => Failed,
        }
    }
}

/// The evaluations that one candidate's search may use.
pub(super) fn budget(study: &Study, problem: &SearchProblem, candidate: usize) -> usize {
    let count = study.candidates.len();
    if let Some(total) = study.search.evaluations {
        return (total / count + usize::from(candidate < total % count)).max(1);
    }
    let affordable = (DEFAULT_EFFORT / problem.effort()) as usize;
    match problem.combinations() {
        // Trying everything is worth a longer wait, since the answer is then exact.
        Some(all) if all <= 2 * affordable.min(500_000) as u64 => all as usize,
        _ => affordable.clamp(*DEFAULT_EVALUATIONS.start(), *DEFAULT_EVALUATIONS.end()),
    }
}
