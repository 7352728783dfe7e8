//! One design under FE and under every formula, with the error of the mesh.

use rayon::prelude::*;
use sprung_fe::Refinement;

use crate::Error;
use crate::assess::Assessment;
use crate::figure::{Figures, Table};
use crate::input::Dimension;
use crate::inputs::Design;
use crate::quantity::Quantity;
use crate::springs::{Duty, Fault, Model};
use crate::study::{Fidelity, Study};

/// The quantities that a designer takes from a formula, and that a tolerance on it applies to.
const HEADLINE: [Quantity; 5] = [
    Quantity::Rate,
    Quantity::ForcePreload,
    Quantity::ForceWorking,
    Quantity::DeflectionWorking,
    Quantity::Stress,
];
/// A difference above this gets an explanation.
const LARGE_GAP: f64 = 0.03;
/// A mesh error above this gets a warning.
const LARGE_MESH_ERROR: f64 = 0.02;
/// Changes below this share are the solver's noise, and show no rate of convergence.
const NOISE: f64 = 1e-6;

/// A design's FE results beside its formula's.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Comparison {
    /// The FE quantities, the formula's, and the verdicts on FE values.
    pub assessment: Assessment,
    /// The error of the FE force and rate, extrapolated from finer meshes, as a share.
    pub mesh_error: Option<f64>,
    /// What explains a large gap between formula and FE.
    pub explanation: Option<String>,
    /// `deflection`, `formula` and `fe`, and with friction their branches.
    #[doc(hidden)]
    pub curve: Table,
    /// The headline quantities under each formula that applies.
    #[doc(hidden)]
    pub formulas: Vec<(&'static str, Figures)>,
}

/// One quantity under both models.
#[derive(Debug, Clone, PartialEq)]
pub struct Difference {
    /// The quantity.
    pub name: String,
    /// What it measures.
    pub dimension: Dimension,
    /// By formula.
    pub formula: Option<f64>,
    /// By FE.
    pub fe: Option<f64>,
}

impl Difference {
    /// Formula over FE, minus one.
    pub fn share(&self) -> Option<f64> {
        let (formula, fe) = self.formula.zip(self.fe)?;
        Some(if formula == fe { 0.0 } else { formula / fe - 1.0 }).filter(|share| share.is_finite())
    }
}

impl Comparison {
    /// A column of the curve: `deflection`, `formula` or `fe`, or a friction branch such as `fe_loading`.
    pub fn curve(&self, column: &str) -> Option<Vec<f64>> {
        self.curve.numbers(column)
    }

    /// The greatest size of formula over FE, minus one, among rate, the two forces, the working
    /// deflection and the governing stress.
    pub fn greatest_difference(&self) -> Option<f64> {
        let headline = self.differences().into_iter().filter(|difference| {
            HEADLINE.iter().any(|quantity| quantity.name() == difference.name)
        });
        headline.filter_map(|difference| difference.share()).map(f64::abs).reduce(f64::max)
    }

    #[doc(hidden)]
    pub fn differences(&self) -> Vec<Difference> {
        let row = &self.assessment;
        let difference = |figure: &crate::figure::Figure| {
            let (formula, fe) = (row.formula(&figure.name), figure.value.number());
            Difference { name: figure.name.clone(), dimension: figure.dimension, formula, fe }
        };
        row.quantities.0.iter().map(difference).collect()
    }
}

impl Study {
    /// Sets FE beside the formulas, with both curves at `points` equal steps to the working point.
    pub fn compare(&self, design: &Design, points: usize) -> Result<Comparison, Error> {
        let assessment = self.assess(design, Fidelity::Fe)?;
        let spring = &self.candidates[design.candidate].spring;
        let formula = |name: &'static str| {
            let mut figures = self.figures(&self.evaluate(design, Model::Named(name)).ok()?);
            figures
                .0
                .retain(|figure| HEADLINE.iter().any(|quantity| quantity.name() == figure.name));
            Some((name, figures))
        };
        let formulas = spring.formulas().into_iter().filter_map(formula).collect();
        let (curve, warnings) = self.curves(&assessment, points)?;
        let mut comparison =
            Comparison { assessment, mesh_error: None, explanation: None, curve, formulas };
        comparison.assessment.notes.warnings.extend(warnings);
        self.refine(design, &mut comparison).map_err(|fault| self.blame(design, &fault))?;
        Ok(comparison)
    }

    /// The curves of an assessed design under the formula, and under FE if it was assessed so,
    /// with what they show of limit points.
    #[doc(hidden)]
    pub fn curves(
        &self,
        assessment: &Assessment,
        points: usize,
    ) -> Result<(Table, Vec<String>), Error> {
        let (deflections, mut curve) = self.curve_to_working(assessment, points)?;
        let own = self.trace_to_working(assessment, &deflections)?;
        if assessment.fidelity == Fidelity::Formula {
            own.add_to(&mut curve, "formula", "formula_");
            return Ok((curve, own.warnings()));
        }
        if let Some(Ok(formula)) = assessment
            .formula
            .as_ref()
            .map(|_| self.trace(&assessment.design, Model::Formula, &deflections))
        {
            formula.add_to(&mut curve, "formula", "formula_");
        }
        own.add_to(&mut curve, "fe", "fe_");
        Ok((curve, own.warnings()))
    }

    /// Solves the same two deflections on two finer meshes.
    fn refine(&self, design: &Design, comparison: &mut Comparison) -> Result<(), Fault> {
        let mut solved = self.solve(design, Model::Fe(Refinement(0)))?;
        let Duty { preload, working } = solved.duty;
        if comparison.greatest_difference().is_some_and(|gap| gap > LARGE_GAP) {
            solved.response.at_deflection(working.deflection)?;
            comparison.explanation = solved.response.explain_gap(&solved.duty);
        }
        let forces = |level: u8| -> Result<[f64; 2], Fault> {
            let mut response = self.candidates[design.candidate]
                .spring
                .build(self.case(design, Model::Fe(Refinement(level))))?;
            let limit = response.extent().limit;
            Ok([
                response.at_deflection(preload.deflection.min(limit))?.force,
                response.at_deflection(working.deflection.min(limit))?.force,
            ])
        };
        let finer: Vec<_> = (1..=2_u8).into_par_iter().map(forces).collect();
        let levels: Vec<_> = [[preload.force, working.force]]
            .into_iter()
            .chain(finer.iter().map_while(|level| level.as_ref().ok().copied()))
            .collect();
        // The rate is judged against the mean slope where its own is less, as on a flat curve.
        let stroke = (working.deflection - preload.deflection) / working.deflection;
        let scales = [
            working.force.abs().max(preload.force.abs()),
            (working.force - preload.force).abs().max(working.force.abs() * stroke),
        ];
        let series: [Vec<f64>; 2] = [
            levels.iter().map(|level| level[1]).collect(),
            levels.iter().map(|level| level[1] - level[0]).collect(),
        ];
        let error = |(series, scale): (&Vec<f64>, f64)| {
            Some(if scale > 0.0 { extrapolated_error(series, NOISE * scale)? / scale } else { 0.0 })
        };
        comparison.mesh_error = series
            .iter()
            .zip(scales)
            .map(error)
            .try_fold(0.0, |worst: f64, error| Some(worst.max(error?)));
        let warnings = &mut comparison.assessment.notes.warnings;
        match (comparison.mesh_error, &finer[0]) {
            (None, Err(fault)) => warnings.push(format!(
                "The mesh error is unknown, since on a finer mesh {}.",
                self.reason(design, fault)
            )),
            (Some(error), _) if error > LARGE_MESH_ERROR => {
                warnings.push(format!(
                    "Finer meshes move the force or rate by about {:.1}%; allow for that.",
                    100.0 * error
                ));
            }
            _ => {}
        }
        Ok(())
    }
}

/// How far the first of these results lies from their limit, by Richardson's extrapolation.
fn extrapolated_error(levels: &[f64], noise: f64) -> Option<f64> {
    match *levels {
        [coarse, middle, fine] => {
            let (first, second) = (middle - coarse, fine - middle);
            // Without a steady rate, what remains is taken to be as large as the last change.
            let ratio = if first.abs() > noise && (0.0..0.5).contains(&(second / first)) {
                second / first
            } else {
                0.5
            };
            Some((fine + second * ratio / (1.0 - ratio) - coarse).abs().max(first.abs()))
        }
        // With two meshes the rate is unknown, so first order is assumed.
        [coarse, fine] => Some(2.0 * (fine - coarse).abs()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::extrapolated_error;

    #[test]
    fn finds_the_limit_of_a_second_order_series() {
        // Closed form: 10 + 0.16 h^2 at h = 1, 1/2 and 1/4.
        let error = extrapolated_error(&[10.16, 10.04, 10.01], 1e-9).unwrap();
        assert!((error - 0.16).abs() < 1e-12);
        assert_eq!(extrapolated_error(&[10.16], 1e-9), None);
    }
}
