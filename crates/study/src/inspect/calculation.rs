//! One design on one model: its force curve, its drawing, its mesh and its CalculiX deck.

use sprung_fe::Field;
use sprung_input::parse::Problem;
use sprung_springs::design::{Design, Quantity};
use sprung_springs::springs::curve::steps;
use sprung_springs::springs::drawing::View;
use sprung_springs::springs::solid::Solid;
use sprung_springs::springs::{Model, Rejection};

use super::assembly;
use super::trace::{self, Calculation};
use crate::error::Error;
use crate::evaluate::{self, Assessment};
use crate::study::{Fidelity, Study};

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
            return assembly::assemble(self, design, points, &|_, _| ());
        }
        let mut assessment = self.assess(design, fidelity)?;
        let (deflections, mut curve) = trace::curve_to_working(self, &assessment, points)?;
        let trace = trace::trace_to_working(self, &assessment, &deflections)?;
        trace.add_to(&mut curve, "force", "");
        evaluate::measure_set(self, &mut assessment);
        evaluate::measure_frequency(self, &mut assessment);
        assessment.notes.extend(trace.warnings());
        assessment.notes.extend(self.notes.remarks().to_vec());
        super::drift::note(self, &mut assessment, false);
        Ok(Calculation { assessment, curve })
    }
}

/// The views of a design, the main one first. Having been assessed, it is known to be possible.
pub fn drawing(study: &Study, row: &Assessment) -> Result<Vec<View>, Error> {
    let design = &row.design;
    let case = study.case(design, study.model(design.candidate, row.fidelity));
    let views = study.candidates[design.candidate].spring.drawing(case, &row.values);
    views.map_err(|fault| evaluate::blame(study, design, &fault))
}

/// The FE mesh of one part, or of an assembly, at the working point.
pub fn field(study: &Study, design: &Design) -> Result<Field, Error> {
    let solved = evaluate::solve_at_working(study, design, study.meshed_model(design));
    solved
        .map_err(|rejection| evaluate::blame(study, design, &rejection))?
        .response
        .field()
        .ok_or_else(|| Problem::new(&study.file, "this spring has no FE model").into())
}

/// `field` as a `.vtu` file, or as a legacy `.vtk` file.
pub fn field_file(study: &Study, design: &Design, legacy: bool) -> Result<Vec<u8>, Error> {
    let write = if legacy { sprung_fe::files::vtk } else { sprung_fe::files::vtu };
    write(&field(study, design)?).map_err(|error| Error::Solve(format!("{}: {error}", study.file)))
}

/// A CalculiX deck that presses one part, or an assembly, to preload and the working point, or through
/// `points` equal steps. `density` counts elements along, across and through.
pub fn deck(
    study: &Study,
    design: &Design,
    points: Option<usize>,
    density: Option<[usize; 3]>,
) -> Result<String, Error> {
    let candidate = &study.candidates[design.candidate];
    // A second opinion matters most where our own FE fails, so the formula may place the points.
    let fe = study.model(design.candidate, study.meshed_fidelity());
    let placed = evaluate::evaluate(study, design, fe).or_else(|rejection| match rejection {
        Rejection::Unsolved(_) => {
            evaluate::evaluate(study, design, study.model(design.candidate, Fidelity::Formula))
        }
        rejection => Err(rejection),
    });
    let deck = placed.and_then(|values| {
        let ends = [values[Quantity::DeflectionPreload], values[Quantity::DeflectionWorking]];
        let mut deflections = points.map_or(ends.into(), |points| steps(0.0, ends[1], points));
        deflections.retain(|deflection| *deflection > 0.0);
        deflections.dedup();
        match study.meshed_model(design) {
            Model::Plastic(mesh) => {
                evaluate::yielded(study, design, mesh)?.deck(&deflections, density)
            }
            model => candidate.spring.deck(study.case(design, model), &deflections, density),
        }
    });
    deck.map_err(|rejection| evaluate::blame(study, design, &rejection))
}

/// The free spring as solids. Having been assessed, it is known to be possible.
pub fn solids(study: &Study, row: &Assessment) -> Result<Vec<Solid>, Error> {
    let case = study.case(&row.design, study.model(row.design.candidate, row.fidelity));
    let solids = study.candidates[row.design.candidate].spring.solids(case);
    solids.map_err(|fault| evaluate::blame(study, &row.design, &fault))
}
