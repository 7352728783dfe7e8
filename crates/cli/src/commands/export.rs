//! `sprung export`

use std::path::PathBuf;

use clap::Args;
use sprung_export::formats::{dxf, step};
use sprung_export::report;
use sprung_export::text::sheet::Sheet;
use sprung_study::internal::{self, Replacement};
use sprung_study::{Error, Fidelity};

use crate::answer::Answer;
use crate::files::{self, Delimiter, ending_in};
use crate::options::{Global, Points};
use crate::subject::Subject;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  sprung export out/study/pareto.json --row 3 --out chosen.yaml     for calc, check and fit
  sprung export out/study/pareto.json --row 3 --out chosen.html     a sheet for the maker
  sprung export out/study/pareto.json --row 3 --out chosen.step     a solid for CAD
  sprung export design.yaml --out curve.csv --points 50
  sprung export design.yaml --out curve.svg --fidelity formula";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// `.html` or `.dxf` for the specification sheet, `.step` for the solid, `.yaml` for the design, `.csv` or `.svg` for its force curves
    #[arg(long, value_name = "FILE", value_parser = ending_in(&["yaml", "yml", "html", "htm", "dxf", "step", "stp", "csv", "svg"]))]
    out: PathBuf,
    #[command(flatten)]
    points: Points,
    #[command(flatten)]
    delimiter: Delimiter,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let (study, design) = arguments.subject.one(global)?;
    let (out, sources) = (&arguments.out, arguments.subject.sources(&study));
    sources.spare(out)?;
    let (mut replacement, mut specification) = (Replacement::default(), None);
    let mut beside = Vec::new();
    let fidelity = global.fidelity().unwrap_or(study.fidelity());
    // A part that one model cannot solve may still be drawn from the other.
    let drawn = |first: Fidelity| {
        let other = if first == Fidelity::Formula { Fidelity::Fe } else { Fidelity::Formula };
        study.assess(&design, first).or_else(|error| study.assess(&design, other).or(Err(error)))
    };
    let bytes = match files::extension(out).as_str() {
        ending @ ("html" | "htm" | "dxf") => {
            let mut row = drawn(fidelity)?;
            let order = specification.insert(internal::specification(&study, &mut row)?);
            let sheet = Sheet::new(&study, &row, order, arguments.subject.row.map(Into::into));
            let write = if ending == "dxf" { dxf::drawing } else { report::sheet::page };
            write(&sheet, &internal::drawing(&study, &row)?, study.units())
        }
        "step" | "stp" => {
            let row = drawn(Fidelity::Formula)?;
            step::part(study.name().unwrap_or(row.title), &internal::solids(&study, &row)?)
        }
        "csv" | "svg" => {
            let row = study.assess(&design, fidelity)?;
            let (curve, _) = internal::curves(&study, &row, arguments.points.points as usize)?;
            files::curve(&study, &row, &curve, out, arguments.delimiter.csv(&study))
        }
        _ => {
            let stem = out.file_stem().unwrap_or_default().to_string_lossy();
            let files = internal::design_files(&study, &design, &format!("{}-", stem.trim()))?;
            sources.spare_studies(out, &files.text)?;
            for (name, bytes) in &files.beside {
                let path = out.with_file_name(name);
                // Nobody named this file, so it may replace only its like.
                if path.symlink_metadata().is_ok()
                    && std::fs::read(&path).ok().as_ref() != Some(bytes)
                {
                    let cause =
                        format!("would be overwritten by a file that {} needs", out.display());
                    return Err(files::refusal(
                        &path,
                        &cause,
                        "move it, or give `--out` another name",
                    ));
                }
                replacement.stage(&path, bytes)?;
                beside.push(path);
            }
            files.text.into_bytes()
        }
    };
    replacement.stage(out, &bytes)?;
    replacement.commit()?;
    beside.iter().filter(|_| !global.json).for_each(|path| terminal::print_wrote(path, false));
    match specification.filter(|_| global.json) {
        Some(order) => terminal::print_json(&serde_json::json!({
            "version": 1, "file": out.display().to_string(), "specification": order.to_json(),
        })),
        None => terminal::print_wrote(out, global.json),
    }
    Ok(Answer::Yes)
}
