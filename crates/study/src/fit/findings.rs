//! What a fit does not show, in plain words.

use super::least_squares::Uncertainty;
use super::model::Parameter;
use super::record::Record;
use super::report::Fit;
use super::statistics::root_mean_square;

/// A standard error above this share of a parameter's scale leaves it poorly known.
const LOOSE: f64 = 0.025;
/// Above this correlation, two parameters can stand in for each other.
const ENTANGLED: f64 = 0.95;
/// A systematic residual below this share of the peak force is not worth a warning.
const NEGLIGIBLE: f64 = 0.005;
/// Inputs seldom differ from the drawing by more than this share of their scale.
const IMPLAUSIBLE: f64 = 0.25;

impl Fit {
    /// Names the parameters that the data cannot separate or determine, or that ended oddly.
    pub(super) fn judge_parameters(
        &mut self,
        parameters: &[Parameter],
        uncertainty: &Uncertainty,
        one_way: bool,
    ) {
        let loose = |i: usize| {
            uncertainty.standard_errors[i].is_none_or(|error| error > LOOSE * parameters[i].scale)
        };
        for (i, parameter) in parameters.iter().enumerate() {
            for (j, other) in parameters.iter().enumerate().skip(i + 1) {
                let (names, correlation) = (
                    [parameter.name.clone(), other.name.clone()],
                    uncertainty.correlations[(i, j)],
                );
                let both_unknown = [i, j].iter().all(|k| uncertainty.standard_errors[*k].is_none());
                let entangled = correlation.abs() > if both_unknown { 0.1 } else { ENTANGLED };
                if entangled && (loose(i) || loose(j)) {
                    let frictional = one_way && (parameter.is_friction || other.is_friction);
                    let remedy = if frictional {
                        "record unloading too"
                    } else {
                        "measure over more of the travel"
                    };
                    self.warnings.push(format!(
                        "The data cannot separate {} from {}: a change in one is made up by the other (correlation {correlation:.3}), so neither value should be used. Fit only one of them, or {remedy}.",
                        names[0], names[1]
                    ));
                    self.inseparable.push(names.clone());
                }
                self.correlations.push((names, correlation));
            }
        }
        for (i, Parameter { name, domain, start, scale, .. }) in parameters.iter().enumerate() {
            let value = self.parameters[i].value;
            let at_bound = [-scale, *scale].iter().any(|step| domain.clamp(value + step) == value);
            let remark = match uncertainty.standard_errors[i] {
                _ if self.inseparable.as_flattened().contains(name) => continue,
                None => format!(
                    "The data do not determine {name}: it does not change this curve, or the other parameters together make up for it."
                ),
                Some(_) if loose(i) => {
                    format!("The data determine {name} only loosely: see its standard error.")
                }
                Some(_) if at_bound => format!(
                    "{name} ended at its limit of {value}, where its standard error means little."
                ),
                Some(_)
                    if *start != 0.0
                        && !parameters[i].is_friction
                        && (value - start).abs() > IMPLAUSIBLE * scale =>
                {
                    format!(
                        "{name} moved by {:+.0}% from the design. Check the file's units, and that the design is the part tested.",
                        100.0 * (value / start - 1.0)
                    )
                }
                Some(_) => continue,
            };
            self.warnings.push(remark);
        }
    }

    /// Warns when the residuals are more than noise, which shows in the steps between neighbours.
    pub(super) fn judge_residuals(&mut self, residuals: &[f64], record: &Record) {
        let peak_force = record.peak_force();
        let steps: Vec<_> = residuals.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let noise = root_mean_square(&steps) / 2_f64.sqrt();
        let systematic = (self.residual.powi(2) - noise * noise).max(0.0).sqrt();
        if systematic > noise.max(NEGLIGIBLE * peak_force) {
            let advice = match self.parameters.is_empty() {
                true => "`--fit` can adjust friction, modulus, offset or a dimension.",
                false => {
                    "The fitted values make up for what the model lacks, and are less sure than their standard errors say. Fit another parameter, or leave out the approach to flat with `--up-to`."
                }
            };
            let share = 100.0 * systematic / peak_force;
            self.warnings.push(format!("The model misses the curve by {share:.1}% of the peak force, beyond the noise. {advice}"));
            let unloaded = record.samples.iter().any(|sample| sample.force < 0.1 * peak_force);
            let fitted = self.parameters.iter().any(|parameter| parameter.name == "offset");
            if unloaded && !fitted && record.contact().abs() > LOOSE * record.stroke() {
                self.warnings.push("The force does not seem to start at zero deflection, which shifts the measured rate too; add `offset` to `--fit`.".into());
            }
        }
    }
}
