//! One design under FE and under every formula, with the error of the mesh.

use sprung_fe::Refinement;

use super::assembly::Watch;
use super::calculation::Calculation;
use crate::design::{Design, Quantity, Remark};
use crate::error::Error;
use crate::evaluate::Assessment;
use crate::springs::{Model, Rejection};
use crate::study::{Fidelity, Study};
use crate::table::{Figures, Table};
use crate::units::Dimension;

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

fn is_headline(name: &str) -> bool {
    HEADLINE.iter().any(|quantity| quantity.name() == name)
}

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
    /// The whole assembly, if it was solved too.
    pub assembly: Option<Box<Calculation>>,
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
        let headline =
            self.differences().into_iter().filter(|difference| is_headline(&difference.name));
        headline.filter_map(|difference| difference.share()).map(f64::abs).reduce(f64::max)
    }

    #[doc(hidden)]
    pub fn differences(&self) -> Vec<Difference> {
        let row = &self.assessment;
        let difference = |figure: &crate::table::Figure| {
            // The formula is elastic, so by it a stroke leaves the part as it was.
            let elastic = || match Quantity::named(&figure.name)? {
                Quantity::ForcePreloadAfterSet => row.formula(Quantity::ForcePreload.name()),
                Quantity::FormedHeight => None,
                own => row.formula(Quantity::Rate.name()).and(own.is_plastic().then_some(0.0)),
            };
            let (formula, fe) = (row.formula(&figure.name).or_else(elastic), figure.value.number());
            Difference { name: figure.name.clone(), dimension: figure.dimension, formula, fe }
        };
        row.quantities.0.iter().map(difference).collect()
    }
}

impl Study {
    /// Sets FE beside the formulas, with both curves at `points` equal steps to the working point.
    /// A spring with `assembly: true` is solved whole as well. The metal yields if the study's
    /// fidelity is plastic.
    pub fn compare(&self, design: &Design, points: usize) -> Result<Comparison, Error> {
        self.compare_with(design, points, false, &|_, _| ())
    }

    /// As [`Study::compare`], and with the `assembly` even if the study does not ask for it.
    #[doc(hidden)]
    pub fn compare_with(
        &self,
        design: &Design,
        points: usize,
        assembly: bool,
        watch: Watch,
    ) -> Result<Comparison, Error> {
        let whole = (assembly || self.is_assembly(design))
            .then(|| self.assemble(design, points, watch))
            .transpose()?;
        let assessment = self.assess(design, self.meshed_fidelity())?;
        let spring = &self.candidates[design.candidate].spring;
        let formula = |name: &'static str| {
            let mut figures = self.figures(&self.evaluate(design, Model::Named(name)).ok()?);
            figures.0.retain(|figure| is_headline(&figure.name));
            Some((name, figures))
        };
        let formulas = spring.formulas().into_iter().filter_map(formula).collect();
        let (curve, warnings) = self.curves(&assessment, points)?;
        let mut comparison = Comparison {
            assessment,
            mesh_error: None,
            explanation: None,
            curve,
            formulas,
            assembly: None,
        };
        comparison.assessment.notes.extend(warnings);
        comparison.assessment.notes.extend(self.notes.remarks().to_vec());
        self.verify(&mut comparison.assessment, true);
        self.measure_set(&mut comparison.assessment);
        comparison.mesh_error = comparison.assessment.mesh_error;
        let is_elastic = comparison.assessment.fidelity == Fidelity::Fe;
        if is_elastic && comparison.greatest_difference().is_some_and(|gap| gap > LARGE_GAP) {
            comparison.explanation =
                self.explain_gap(design).map_err(|rejection| self.blame(design, &rejection))?;
        }
        whole.into_iter().for_each(|whole| comparison.add_assembly(whole));
        Ok(comparison)
    }

    /// The curves of an assessed design under the formula, and under FE if it was assessed so,
    /// with what they show of limit points.
    #[doc(hidden)]
    pub fn curves(
        &self,
        assessment: &Assessment,
        points: usize,
    ) -> Result<(Table, Vec<Remark>), Error> {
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

    /// What FE saw at the working point that the formula leaves out.
    fn explain_gap(&self, design: &Design) -> Result<Option<String>, Rejection> {
        let solved = self.solve_at_working(design, Model::Fe(Refinement(0)))?;
        Ok(solved.response.explain_gap(&solved.duty))
    }
}
