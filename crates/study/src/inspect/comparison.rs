//! One design under FE and under every formula, with the error of the mesh.

use sprung_fe::Refinement;
use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Grade, Quantity, Remark, Topic};
use sprung_springs::springs::{Model, Rejection};
use sprung_springs::table::{Cell, Figures, Table};

use super::assembly::{self, Watch};
use super::sensitivity::{Sensitivities, sensitivities};
use super::trace::{self, Calculation};
use crate::error::Error;
use crate::evaluate::{self, Assessment, Verdict};
use crate::study::{Fidelity, Study};

/// What `check` sets side by side.
const COMPARED: [Quantity; 7] = [
    Quantity::ForcePreload,
    Quantity::ForceWorking,
    Quantity::Rate,
    Quantity::DeflectionWorking,
    Quantity::Stress,
    Quantity::ForceLoading,
    Quantity::ForceUnloading,
];

/// The quantities that a designer takes from a formula, and that a tolerance on it applies to.
const HEADLINE: [Quantity; 5] = [
    Quantity::Rate,
    Quantity::ForcePreload,
    Quantity::ForceWorking,
    Quantity::DeflectionWorking,
    Quantity::Stress,
];
/// A difference above this gets an explanation, or for an assembly a caution.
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
    #[doc(hidden)]
    pub sensitivities: Sensitivities,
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
        let difference = |figure: &sprung_springs::table::Figure| {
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
        compare_with(self, design, points, false, &|_, _| ())
    }
}

/// As [`Study::compare`], and with the `assembly` even if the study does not ask for it.
pub fn compare_with(
    study: &Study,
    design: &Design,
    points: usize,
    assembly: bool,
    watch: Watch,
) -> Result<Comparison, Error> {
    let whole = (assembly || study.is_assembly(design))
        .then(|| assembly::assemble(study, design, points, watch))
        .transpose()?;
    let assessment = study.assess(design, study.meshed_fidelity())?;
    let spring = &study.candidates[design.candidate].spring;
    let formula = |name: &'static str| {
        let mut figures =
            study.figures(&evaluate::evaluate(study, design, Model::Named(name)).ok()?);
        figures.0.retain(|figure| is_headline(&figure.name));
        Some((name, figures))
    };
    let formulas = spring.features().formulas.iter().copied().filter_map(formula).collect();
    let (curve, warnings) = curves(study, &assessment, points)?;
    let mut comparison = Comparison {
        sensitivities: sensitivities(study, &assessment),
        assessment,
        mesh_error: None,
        explanation: None,
        curve,
        formulas,
        assembly: None,
    };
    comparison.assessment.notes.extend(warnings);
    comparison.assessment.notes.extend(study.notes.remarks().to_vec());
    evaluate::verify(study, &mut comparison.assessment, true);
    evaluate::measure_set(study, &mut comparison.assessment);
    super::drift::note(study, &mut comparison.assessment, true);
    evaluate::measure_frequency(study, &mut comparison.assessment);
    comparison.mesh_error = comparison.assessment.mesh_error;
    let is_elastic = comparison.assessment.fidelity == Fidelity::Fe;
    if is_elastic && comparison.greatest_difference().is_some_and(|gap| gap > LARGE_GAP) {
        comparison.explanation = explain_gap(study, design)
            .map_err(|rejection| evaluate::blame(study, design, &rejection))?;
    }
    whole.into_iter().for_each(|whole| comparison.add_assembly(whole));
    Ok(comparison)
}

/// The curves of an assessed design under the formula, and under FE if it was assessed so,
/// with what they show of limit points.
pub fn curves(
    study: &Study,
    assessment: &Assessment,
    points: usize,
) -> Result<(Table, Vec<Remark>), Error> {
    let (deflections, mut curve) = trace::curve_to_working(study, assessment, points)?;
    let own = trace::trace_to_working(study, assessment, &deflections)?;
    if assessment.fidelity == Fidelity::Formula {
        own.add_to(&mut curve, "formula", "formula_");
        return Ok((curve, own.warnings()));
    }
    if let Some(Ok(formula)) = assessment
        .formula
        .as_ref()
        .map(|_| trace::trace(study, &assessment.design, Model::Formula, &deflections))
    {
        formula.add_to(&mut curve, "formula", "formula_");
    }
    own.add_to(&mut curve, "fe", "fe_");
    Ok((curve, own.warnings()))
}

/// What FE saw at the working point that the formula leaves out.
fn explain_gap(study: &Study, design: &Design) -> Result<Option<String>, Rejection> {
    let solved = evaluate::solve_at_working(study, design, Model::Fe(Refinement(0)))?;
    Ok(solved.response.explain_gap(&solved.duty))
}

impl Comparison {
    /// The assembly's value of a quantity over the single part's, minus one.
    pub(crate) fn assembly_difference(&self, name: &str) -> Option<f64> {
        let whole = self.assembly.as_ref()?.assessment.quantity(name)?;
        let single = self.assessment.quantity(name)?;
        Some(if whole == single { 0.0 } else { whole / single - 1.0 }).filter(|gap| gap.is_finite())
    }

    /// Whether the single part meets every requirement, and so does the assembly if it was solved.
    pub fn is_feasible(&self) -> bool {
        self.assessment.is_feasible()
            && self.assembly.iter().all(|assembly| assembly.assessment.is_feasible())
    }

    /// Sets the assembly beside the single part, whose notes then tell of both.
    pub(super) fn add_assembly(&mut self, assembly: Calculation) {
        let whole = assembly.assessment.clone();
        self.assembly = Some(Box::new(assembly));
        let single = &self.assessment.values;
        let shown: Vec<_> =
            COMPARED.into_iter().filter(|own| single.known(*own).is_some()).collect();
        let columns = shown.iter().map(|own| (own.name(), own.dimension()));
        let columns: Vec<_> = [("model", sprung_input::units::Dimension::Number)]
            .into_iter()
            .chain(columns)
            .collect();
        let mut table =
            Table::new("assembly", "The whole assembly, beside the single part", &columns);
        for (label, values) in [("single part", single), ("assembly", &whole.values)] {
            let cells = shown.iter().map(|own| Cell::from(values.known(*own)));
            table.rows.push([label.into()].into_iter().chain(cells).collect());
        }
        let gap = |own: &Quantity| Some((own.name(), self.assembly_difference(own.name())?));
        let gaps: Vec<_> =
            shown.iter().filter_map(gap).filter(|(_, gap)| gap.abs() >= 5e-4).collect();
        let listed: Vec<_> =
            gaps.iter().map(|(name, gap)| format!("{:+.1}% in `{name}`", 100.0 * gap)).collect();

        let notes = &mut self.assessment.notes;
        let differs =
            format!("The assembly differs from the single part by {}.", listed.join(", "));
        match gaps.iter().map(|(_, gap)| gap.abs()).reduce(f64::max) {
            Some(gap) if gap > LARGE_GAP => notes.caution(Topic::AssemblyGap, differs),
            Some(_) => notes.note(Topic::AssemblyGap, differs),
            None => {
                notes.note(Topic::AssemblyGap, "The assembly is within 0.05% of the single part.")
            }
        }
        let known = notes.remarks().to_vec();
        for grade in [Grade::Fault, Grade::Caution] {
            let new = whole
                .notes
                .remarks()
                .iter()
                .filter(|own| own.grade == grade && !known.contains(own));
            notes.extend(new.map(|remark| remark.clone().of_part("As an assembly: ")));
        }
        for Verdict { name, margin, .. } in whole.verdicts.iter().filter(|verdict| !verdict.met) {
            let text = format!(
                "As an assembly it misses the requirement on `{name}` by {:.1}%.",
                -100.0 * margin
            );
            notes.caution_on(Topic::AssemblyMisses, name, text);
        }

        notes.tables.push(table);
        for table in whole.notes.tables {
            if notes.tables.iter().all(|own| own.name != table.name) {
                notes.tables.push(table);
            }
        }
    }
}
