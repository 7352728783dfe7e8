//! One design on one model: its force curve, its drawing, its mesh and its CalculiX deck.

use sprung_fe::Field;

use crate::design::{Design, Grade, Quantity, Remark, Topic};
use crate::error::Error;
use crate::evaluate::Assessment;
use crate::parse::Problem;
use crate::springs::curve::{steps, turning_points};
use crate::springs::drawing::View;
use crate::springs::{Branches, Model, Rejection, State};
use crate::study::{Fidelity, Study};
use crate::table::Table;
use crate::units::Dimension::{Force, Length};

/// Most steps in a curve.
const MOST_POINTS: usize = 100_000;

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

impl Study {
    /// Evaluates one design, with its curve at `points` equal steps from free to the working point.
    /// At `fe`, a spring with `assembly: true` is solved whole.
    pub fn calculate(
        &self,
        design: &Design,
        fidelity: Fidelity,
        points: usize,
    ) -> Result<Calculation, Error> {
        if fidelity == Fidelity::Fe && self.is_assembly(design) {
            return self.assemble(design, points, &|_, _| ());
        }
        let mut assessment = self.assess(design, fidelity)?;
        let (deflections, mut curve) = self.curve_to_working(&assessment, points)?;
        let trace = self.trace_to_working(&assessment, &deflections)?;
        trace.add_to(&mut curve, "force", "");
        self.measure_set(&mut assessment);
        assessment.notes.extend(trace.warnings());
        assessment.notes.extend(self.notes.remarks().to_vec());
        Ok(Calculation { assessment, curve })
    }

    /// The deflections of a curve, and a table that so far holds only them.
    pub(crate) fn curve_to_working(
        &self,
        assessment: &Assessment,
        points: usize,
    ) -> Result<(Vec<f64>, Table), Error> {
        if !(1..=MOST_POINTS).contains(&points) {
            return Err(Problem::new(&self.file, format!("a curve has 1 to {MOST_POINTS} steps"))
                .key("points")
                .into());
        }
        let deflections = steps(0.0, assessment.values[Quantity::DeflectionWorking], points);
        let curve = curve(&deflections);
        Ok((deflections, curve))
    }

    /// The curve of an assessment's own model, ending on exactly its working force.
    pub(crate) fn trace_to_working(
        &self,
        assessment: &Assessment,
        deflections: &[f64],
    ) -> Result<Trace, Error> {
        let design = &assessment.design;
        let model = self.model(design.candidate, assessment.fidelity);
        let mut trace = self
            .trace(design, model, deflections)
            .map_err(|rejection| self.blame(design, &rejection))?;
        // Another path to the same point differs in the solver's last digits.
        if let Some(last) = trace.states.last_mut() {
            last.force = assessment.values[Quantity::ForceWorking];
        }
        Ok(trace)
    }

    pub(crate) fn trace(
        &self,
        design: &Design,
        model: Model,
        deflections: &[f64],
    ) -> Result<Trace, Rejection> {
        let spring = &self.candidates[design.candidate].spring;
        let mut response = self.respond(design, model)?;
        let states =
            deflections.iter().map(|at| response.at_deflection(*at)).collect::<Result<_, _>>()?;
        let has_branches = spring.has_friction() || matches!(model, Model::Plastic(_));
        let branches = has_branches.then(|| response.branches(deflections)).transpose()?;
        Ok(Trace { states, branches })
    }

    /// The views of a design, the main one first. Having been assessed, it is known to be possible.
    #[doc(hidden)]
    pub fn drawing(&self, row: &Assessment) -> Result<Vec<View>, Error> {
        let design = &row.design;
        let case = self.case(design, self.model(design.candidate, row.fidelity));
        let views = self.candidates[design.candidate].spring.drawing(case, &row.values);
        views.map_err(|fault| self.blame(design, &fault))
    }

    /// The FE mesh of one part, or of an assembly, at the working point.
    #[doc(hidden)]
    pub fn field(&self, design: &Design) -> Result<Field, Error> {
        let solved = self.solve_at_working(design, self.meshed_model(design));
        solved
            .map_err(|rejection| self.blame(design, &rejection))?
            .response
            .field()
            .ok_or_else(|| Problem::new(&self.file, "this spring has no FE model").into())
    }

    /// [`Study::field`] as a `.vtu` file, or as a legacy `.vtk` file.
    #[doc(hidden)]
    pub fn field_file(&self, design: &Design, legacy: bool) -> Result<Vec<u8>, Error> {
        let write = if legacy { sprung_fe::files::vtk } else { sprung_fe::files::vtu };
        write(&self.field(design)?).map_err(|error| Error::Solve(format!("{}: {error}", self.file)))
    }

    /// A CalculiX deck that presses one part, or an assembly, to preload and the working point, or through
    /// `points` equal steps. `density` counts elements along, across and through.
    #[doc(hidden)]
    pub fn deck(
        &self,
        design: &Design,
        points: Option<usize>,
        density: Option<[usize; 3]>,
    ) -> Result<String, Error> {
        let candidate = &self.candidates[design.candidate];
        // A second opinion matters most where our own FE fails, so the formula may place the points.
        let fe = self.model(design.candidate, self.meshed_fidelity());
        let placed = self.evaluate(design, fe).or_else(|rejection| match rejection {
            Rejection::Unsolved(_) => {
                self.evaluate(design, self.model(design.candidate, Fidelity::Formula))
            }
            rejection => Err(rejection),
        });
        let deck = placed.and_then(|values| {
            let ends = [values[Quantity::DeflectionPreload], values[Quantity::DeflectionWorking]];
            let mut deflections = points.map_or(ends.into(), |points| steps(0.0, ends[1], points));
            deflections.retain(|deflection| *deflection > 0.0);
            deflections.dedup();
            match self.meshed_model(design) {
                Model::Plastic(mesh) => self.yielded(design, mesh)?.deck(&deflections, density),
                model => candidate.spring.deck(self.case(design, model), &deflections, density),
            }
        });
        deck.map_err(|rejection| self.blame(design, &rejection))
    }
}
