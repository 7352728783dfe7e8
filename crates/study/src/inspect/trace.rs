//! A force curve under one model.

use sprung_input::parse::Problem;
use sprung_input::units::Dimension::{Force, Length};
use sprung_springs::design::{Design, Grade, Quantity, Remark, Topic};
use sprung_springs::springs::curve::{steps, turning_points};
use sprung_springs::springs::{Branches, Model, Rejection, State};
use sprung_springs::table::Table;

use crate::error::Error;
use crate::evaluate::{self, Assessment};
use crate::study::Study;

/// A design's quantities with its force curve.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Calculation {
    /// The quantities, verdicts and warnings.
    pub assessment: Assessment,
    /// `deflection` and `force`, and with friction `loading` and `unloading`.
    #[doc(hidden)]
    pub curve: Table,
}

impl Calculation {
    /// A column of the curve: `deflection`, `force`, or with friction `loading` or `unloading`.
    pub fn curve(&self, column: &str) -> Option<Vec<f64>> {
        self.curve.numbers(column)
    }
}

/// One model's states at rising deflections.
pub(crate) struct Trace {
    pub states: Vec<State>,
    pub branches: Option<Branches>,
}

impl Trace {
    /// Adds the force as `name`, and the friction branches with `prefix` before their names.
    pub(crate) fn add_to(&self, curve: &mut Table, name: &str, prefix: &str) {
        curve.push_column(
            name,
            Force,
            &self.states.iter().map(|state| state.force).collect::<Vec<_>>(),
        );
        if let Some(Branches { loading, unloading }) = &self.branches {
            curve.push_column(&format!("{prefix}loading"), Force, loading);
            curve.push_column(&format!("{prefix}unloading"), Force, unloading);
        }
    }

    /// Limit points and any loss of stability on the way to the working point.
    pub(crate) fn warnings(&self) -> Vec<Remark> {
        let mut warnings = Vec::new();
        for pair in
            self.states.windows(2).filter(|pair| pair[0].tangent_rate * pair[1].tangent_rate < 0.0)
        {
            let kind = if pair[0].tangent_rate > 0.0 { "peak" } else { "trough" };
            let turn = turning_points(&pair[0], &pair[1]).into_iter().flatten().next();
            warnings.extend(turn.map(|(at, force)| Remark {
                about: kind.into(),
                ..Remark::new(
                    Topic::LimitPoint,
                    Grade::Caution,
                    format!("The curve has a limit point: a {kind} of {force:.1} N at {at:.3} mm."),
                )
            }));
        }
        let unstable = self.states.iter().find(|state| state.unstable);
        warnings.extend(unstable.map(|state| {
            Remark::new(
                Topic::LosesStability,
                Grade::Caution,
                format!(
                    "FE loses stability by {:.3} mm: its tangent stiffness is no longer positive.",
                    state.deflection
                ),
            )
        }));
        warnings
    }
}

/// A force curve that so far holds only its deflections.
pub(super) fn curve(deflections: &[f64]) -> Table {
    let mut curve = Table::new("curve", "Force curve", &[]);
    curve.push_column("deflection", Length, deflections);
    curve
}

/// Most steps in a curve.
const MOST_POINTS: usize = 100_000;

/// The deflections of a curve, and a table that so far holds only them.
pub(crate) fn curve_to_working(
    study: &Study,
    assessment: &Assessment,
    points: usize,
) -> Result<(Vec<f64>, Table), Error> {
    if !(1..=MOST_POINTS).contains(&points) {
        return Err(Problem::new(&study.file, format!("a curve has 1 to {MOST_POINTS} steps"))
            .key("points")
            .into());
    }
    let deflections = steps(0.0, assessment.values[Quantity::DeflectionWorking], points);
    let curve = curve(&deflections);
    Ok((deflections, curve))
}

/// The curve of an assessment's own model, ending on exactly its working force.
pub(crate) fn trace_to_working(
    study: &Study,
    assessment: &Assessment,
    deflections: &[f64],
) -> Result<Trace, Error> {
    let design = &assessment.design;
    let model = study.model(design.candidate, assessment.fidelity);
    let mut trace = trace(study, design, model, deflections)
        .map_err(|rejection| evaluate::blame(study, design, &rejection))?;
    // Another path to the same point differs in the solver's last digits.
    if let Some(last) = trace.states.last_mut() {
        let force = assessment.values[Quantity::ForceWorking];
        // On plates the curve ends so steeply that those digits show in its branches.
        let is_steep =
            study.candidates[design.candidate].spring.features().bottoms_out && last.force > 0.0;
        if let Some(Branches { loading, unloading }) = trace.branches.as_mut().filter(|_| is_steep)
        {
            loading
                .last_mut()
                .into_iter()
                .chain(unloading.last_mut())
                .for_each(|end| *end *= force / last.force);
        }
        last.force = force;
    }
    Ok(trace)
}

pub(crate) fn trace(
    study: &Study,
    design: &Design,
    model: Model,
    deflections: &[f64],
) -> Result<Trace, Rejection> {
    let spring = &study.candidates[design.candidate].spring;
    let mut response = evaluate::respond(study, design, model)?;
    let states =
        deflections.iter().map(|at| response.at_deflection(*at)).collect::<Result<_, _>>()?;
    let has_branches = spring.features().has_friction || matches!(model, Model::Plastic(_));
    let branches = has_branches.then(|| response.branches(deflections)).transpose()?;
    Ok(Trace { states, branches })
}
