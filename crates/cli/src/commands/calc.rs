//! `sprung calc`

use clap::Args;
use sprung_study::{Calculation, Design, Error, Fidelity, Study, internal};

use crate::answer::Answer;
use crate::files::Extras;
use crate::options::{Global, Points};
use crate::subject::Subject;

use crate::watch::assembling;

const EXAMPLES: &str = "\
Examples:
  sprung calc design.yaml
  sprung calc design.yaml --points 50 --json
  sprung calc design.yaml --report design.html --curve curve.csv
  sprung calc out/study/pareto.json --row 3";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    points: Points,
    #[command(flatten)]
    extras: Extras,
}

/// By formula, unless another fidelity is asked for or the design is an assembly.
pub fn calculate(
    study: &Study,
    design: &Design,
    global: &Global,
    points: usize,
    watch: &(dyn Fn(u64, u64) + Sync),
) -> Result<Calculation, Error> {
    match global.fidelity() {
        None | Some(Fidelity::Fe) if study.is_assembly(design) => {
            internal::assemble(study, design, points, watch)
        }
        fidelity => study.calculate(design, fidelity.unwrap_or(Fidelity::Formula), points),
    }
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let (study, design) = arguments.subject.one(global)?;
    arguments.extras.paths().try_for_each(|out| arguments.subject.sources(&study).spare(out))?;
    let points = arguments.points.points as usize;
    let calculation = assembling(|watch| calculate(&study, &design, global, points, watch))?;
    arguments.extras.write(&study, &calculation.assessment, &calculation.curve, None)?;
    global.print(
        study.units(),
        || calculation.to_json(),
        |screen| screen.calculation(&study, &calculation),
    );
    Ok(calculation.assessment.is_feasible().into())
}
