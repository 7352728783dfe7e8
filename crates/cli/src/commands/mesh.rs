//! `sprung mesh`

use std::path::PathBuf;

use clap::Args;
use sprung_study::{Error, Problem, internal};

use crate::answer::Answer;
use crate::files::extension;
use crate::options::Global;
use crate::subject::Subject;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  sprung mesh design.yaml --out spring.vtu     for ParaView
  sprung mesh design.yaml --out spring.inp     then: ccx spring
  sprung mesh out/study/pareto.json --row 3 --out row3.inp";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// `.vtu` or `.vtk` for the mesh with its results at the working point; `.inp` for a CalculiX deck
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Deck: press in N equal steps, and not just to preload and the working point
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1000))]
    points: Option<u32>,
    /// Deck: elements along, across and through, such as 16x4x1
    #[arg(long, value_name = "AxBxC", value_parser = elements)]
    elements: Option<[usize; 3]>,
}

fn elements(text: &str) -> Result<[usize; 3], String> {
    let counts: Option<Vec<usize>> = text
        .split(['x', 'X'])
        .map(|count| count.trim().parse().ok().filter(|count| (1..=10_000).contains(count)))
        .collect();
    counts
        .and_then(|counts| counts.try_into().ok())
        .ok_or("give three counts from 1 to 10000, such as 16x4x1".into())
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let (study, design) = arguments.subject.one(global)?;
    arguments.subject.sources(&study).spare(&arguments.out)?;
    let bytes = match extension(&arguments.out).as_str() {
        "inp" => {
            let points = arguments.points.map(|points| points as usize);
            internal::deck(&study, &design, points, arguments.elements)?.into_bytes()
        }
        kind @ ("vtu" | "vtk") => internal::field_file(&study, &design, kind == "vtk")?,
        _ => {
            let problem = Problem::new(
                arguments.out.display().to_string(),
                "the format is not known from this name",
            );
            return Err(problem.key("--out").suggest("end it in `.vtu`, `.vtk` or `.inp`").into());
        }
    };
    internal::replace(&arguments.out, &bytes)?;
    terminal::print_wrote(&arguments.out, global.json);
    Ok(Answer::Yes)
}
