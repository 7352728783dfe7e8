//! The curves and the stress field that a report shows of a design that is already assessed.

use sprung_fe::Field;
use sprung_input::units::Dimension::{Force, Length};
use sprung_springs::design::Quantity;
use sprung_springs::springs::curve::steps;
use sprung_springs::springs::{Model, Rejection};
use sprung_springs::table::{Figure, Figures, Table};

use crate::evaluate::{self, Assessment};
use crate::study::{Fidelity, Study};

/// Steps of a curve, and of one whose solves are slow.
const STEPS: [usize; 2] = [16, 8];
/// Microseconds from which a solve is slow.
const SLOW: f64 = 1000.0;
/// A curve costs about as much as this many evaluations.
const EVALUATIONS_IN_CURVE: f64 = 4.0;
/// FE curves may take this share of a search's effort, or this many microseconds if that is more.
const ALLOWANCE: (f64, f64) = (0.15, 100_000.0);

/// A design's curves, from free to the furthest point that the study names.
#[derive(Debug, Clone, Default)]
pub struct ReportFigures {
    /// For each model, `deflection` and `formula` or `fe`, and with friction such as `fe_loading`.
    pub curves: Vec<Table>,
    /// The FE mesh of one part at the working point.
    pub field: Option<Field>,
    /// Why a curve that should be there is not.
    pub failures: Vec<String>,
}

/// Traces a design by formula, and also by FE if `with_fe` and it was assessed so.
pub fn report_figures(study: &Study, row: &Assessment, with_fe: bool) -> ReportFigures {
    let candidate = row.design.candidate;
    let mut report_figures = ReportFigures::default();
    let has_formula = study.candidates[candidate].spring.features().has_formula;
    let formula = has_formula.then_some((Model::Formula, "formula"));
    let fe = (with_fe && row.fidelity != Fidelity::Formula)
        .then(|| (study.model(candidate, row.fidelity), "fe"));
    for (model, name) in formula.into_iter().chain(fe) {
        match traced(study, row, model, name) {
            Ok((curve, field)) => {
                report_figures.curves.push(curve);
                report_figures.field = field;
            }
            Err(rejection) => report_figures.failures.push(format!(
                "A curve is left out, since on the way to its end {}.",
                evaluate::reason(study, &row.design, &rejection)
            )),
        }
    }
    report_figures
}

fn traced(
    study: &Study,
    row: &Assessment,
    model: Model,
    name: &str,
) -> Result<(Table, Option<Field>), Rejection> {
    let spring = &study.candidates[row.design.candidate].spring;
    let mut response = evaluate::respond(study, &row.design, model)?;
    let yields = matches!(model, Model::Plastic(_));
    let limit = response.extent().limit;
    let working = row.values[Quantity::DeflectionWorking].min(limit);
    let named = named_points(study, row).into_iter().map(|(_, [deflection, _])| deflection);
    let targets = study.target_curve.iter().map(|(deflection, _)| *deflection);
    let end = named.chain(targets).fold(working, f64::max).min(limit);
    let mut deflections =
        steps(0.0, end, STEPS[usize::from(spring.effort(model) > SLOW && !yields)]);
    let place = deflections.partition_point(|deflection| *deflection < working);
    if deflections.get(place) != Some(&working) {
        deflections.insert(place, working);
    }
    let (mut forces, mut field) = (Vec::new(), None);
    for (index, deflection) in deflections.iter().enumerate() {
        forces.push(response.at_deflection(*deflection)?.force);
        if index == place {
            field = response.field();
        }
    }
    let mut curve = Table::new("curve", "Force curve", &[]);
    curve.push_column("deflection", Length, &deflections);
    curve.push_column(name, Force, &forces);
    if spring.features().has_friction || yields {
        let branches = response.branches(&deflections)?;
        curve.push_column(&format!("{name}_loading"), Force, &branches.loading);
        curve.push_column(&format!("{name}_unloading"), Force, &branches.unloading);
    }
    Ok((curve, field))
}

/// How many of these rows can be traced by FE at little cost beside a search of `evaluations`.
pub fn affordable_portraits(study: &Study, rows: &[&Assessment], evaluations: usize) -> usize {
    let effort = |row: &&Assessment| {
        let candidate = row.design.candidate;
        evaluate::effort(study, candidate, study.model(candidate, row.fidelity))
    };
    let effort = rows.iter().map(effort).fold(1.0, f64::max);
    let allowance = (ALLOWANCE.0 * evaluations as f64 * effort).max(ALLOWANCE.1);
    ((allowance / (EVALUATIONS_IN_CURVE * effort)) as usize).max(1)
}

/// The deflection and force of each further working point.
pub fn named_points<'a>(study: &'a Study, row: &Assessment) -> Vec<(&'a str, [f64; 2])> {
    let place = |name: &str| {
        let of = |item: &str| row.quantity(&format!("{name}.{item}"));
        Some([of("deflection")?, of("force")?])
    };
    study.points.iter().filter_map(|name| Some((name.as_str(), place(name)?))).collect()
}

/// A row's objectives, in the order of [`Study::objective_names`].
pub fn objectives_of(study: &Study, row: &Assessment) -> Figures {
    let figure = |measure: &sprung_springs::design::Measure| Figure {
        name: measure.name.clone(),
        dimension: measure.dimension,
        value: measure.of(&row.design, &row.values).into(),
    };
    Figures(study.objectives.iter().map(|objective| figure(&objective.measure)).collect())
}
