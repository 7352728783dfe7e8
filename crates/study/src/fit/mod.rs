//! A design beside a measured force curve, and the parameters that make them agree.

mod contact;
mod findings;
mod least_squares;
mod measure;
mod model;
mod record;
mod report;
mod statistics;

pub use report::{Fit, Fitted};

use sprung_input::parse::{Guide, Named, Problem};
use sprung_input::units::Units;
use sprung_springs::design::Design;
use sprung_springs::table::Figures;

use crate::error::Error;
use crate::evaluate;
use crate::study::{Fidelity, Study};
use least_squares::{Failure, Squares};
use model::{Bench, Target};
use record::{Record, Sample};
use statistics::root_mean_square;

/// What to fit, and on which model.
#[derive(Debug, Clone)]
pub struct FitSettings {
    /// `friction`, `modulus`, `offset`, or inputs of the spring. With none, the design is only compared.
    pub parameters: Vec<String>,
    /// The model that is compared.
    pub fidelity: Fidelity,
    /// The frequency in Hz for the equivalent damping.
    pub frequency: f64,
    /// Readings beyond this deflection are not compared with the model.
    pub up_to: Option<f64>,
    /// The columns and units that the user names.
    pub named: Vec<Named>,
}

/// Compares a design with the force and deflection in `csv`, the text of `file`.
pub fn fit(
    study: &Study,
    design: &Design,
    file: &str,
    csv: &str,
    settings: &FitSettings,
) -> Result<Fit, Error> {
    study.own(design)?;
    let (candidate, model) =
        (&study.candidates[design.candidate], study.model(design.candidate, settings.fidelity));
    let blame = |fault| evaluate::blame(study, design, &fault);
    let nominal = evaluate::solve(study, design, model).map_err(blame)?;
    let guide = Guide { named: &settings.named, by_options: true, ..Guide::default() };
    let record = Record::parse(file, csv, guide, nominal.response.extent().free_height)?;
    let parameters = model::parameters(candidate, design, &settings.parameters, record.stroke())?;
    let bench = Bench { study, design, model, parameters: &parameters };

    let offset = parameters.iter().position(|parameter| parameter.target == Target::Offset);
    let contact = offset.map_or(0.0, |_| record.contact());
    let mut warnings = record.remarks.clone();
    warnings.extend(record.bare.iter().filter(|_| study.units == Units::Inch).map(|key| {
        let [metric, inch] = if key == "force" { ["N", "lbf"] } else { ["mm", "in"] };
        let stating = guide.stating(key, inch);
        format!(
            "The file's {key} has no unit, so it is read in {metric}. State it, as with {stating}."
        )
    }));
    warnings.extend(candidate.fidelity_warning(settings.fidelity));
    let samples =
        compared(&record, contact, nominal.response.extent().limit, settings, &mut warnings)
            .map_err(|(cause, help)| {
                Problem::new(file, study.units.reword(&cause)).suggest(help)
            })?;

    let mut values: Vec<_> = parameters.iter().map(|parameter| parameter.start).collect();
    let residual_before =
        root_mean_square(&bench.curve(&values, &samples).map_err(blame)?.residuals(&samples));
    let residuals = |values: &[f64]| Some(bench.curve(values, &samples).ok()?.residuals(&samples));
    let squares = Squares { parameters: &parameters, residuals: &residuals };
    let failed = |reason: Failure| {
        Error::Solve(format!(
            "{file}: the fit failed: {reason}; fit fewer parameters, or start nearer"
        ))
    };
    let mut uncertainty = None;
    if !parameters.is_empty() {
        if let Some(offset) = offset {
            values[offset] = contact;
        }
        values = squares.minimise(values).map_err(failed)?;
        uncertainty = Some(squares.uncertainty(&values).map_err(failed)?);
    }

    let curve = bench.curve(&values, &samples).map_err(blame)?;
    let residuals = curve.residuals(&samples);
    let fitted = |(index, parameter): (usize, &model::Parameter)| Fitted {
        name: parameter.name.clone(),
        input: parameter.input(candidate),
        dimension: parameter.dimension,
        start: parameter.start,
        value: values[index],
        standard_error: uncertainty
            .as_ref()
            .and_then(|uncertainty| uncertainty.standard_errors[index]),
    };
    let (cycles, frequency) = (measure::cycles(&record), settings.frequency);
    let mut fit = Fit {
        fidelity: candidate.fidelity(settings.fidelity),
        account: record.account.clone(),
        measured: Figures::default(),
        model: Figures::default(),
        parameters: parameters.iter().enumerate().map(fitted).collect(),
        residual: root_mean_square(&residuals),
        residual_before,
        cycles: report::cycles(&cycles, frequency),
        stretches: report::stretches(&samples, &residuals, curve.offset),
        curve: report::readings(&samples, &residuals, curve.offset),
        warnings,
        correlations: Vec::new(),
        inseparable: Vec::new(),
    };
    fit.add_rate(
        &record,
        &samples,
        &curve,
        [nominal.duty.preload.deflection, nominal.duty.working.deflection],
    );
    fit.add_loop(&cycles, &curve, frequency);
    if let Some(uncertainty) = &uncertainty {
        fit.judge_parameters(&parameters, uncertainty, cycles.is_empty());
    }
    fit.judge_residuals(&residuals, &record);
    Ok(fit)
}

/// The readings that the model speaks for: sliding, and within the spring's travel from `contact`.
fn compared(
    record: &Record,
    contact: f64,
    limit: f64,
    settings: &FitSettings,
    warnings: &mut Vec<String>,
) -> Result<Vec<Sample>, (String, &'static str)> {
    let wanted = |sample: &&Sample| {
        sample.sliding && settings.up_to.is_none_or(|end| sample.deflection - contact <= end)
    };
    let (samples, beyond): (Vec<Sample>, Vec<_>) = record
        .samples
        .iter()
        .filter(wanted)
        .partition(|sample| sample.deflection - contact <= limit * (1.0 + 1e-9));
    let touching = samples.iter().filter(|sample| sample.deflection > contact).count();
    let needed = settings.parameters.len() + 2;
    if beyond.len() > samples.len() || (touching == 0 && settings.up_to.is_none()) {
        let cause = format!("most readings lie outside the spring's travel of {limit:.3} mm");
        return Err((
            cause,
            "check the deflection's unit, which `--unit` can state, and add `--fit offset` if it is not zero where the spring is free",
        ));
    }
    if touching < needed {
        return Err((
            format!("only {touching} readings can be compared, and {needed} are needed"),
            "measure more points, or fit fewer parameters",
        ));
    }
    if !beyond.is_empty() {
        warnings.push(format!("{} readings beyond the spring's travel of {limit:.3} mm are not compared with the model.", beyond.len()));
    }
    Ok(samples)
}
