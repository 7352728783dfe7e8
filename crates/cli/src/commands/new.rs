//! `sprung new`

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};
use sprung_study::units::Units;
use sprung_study::{Error, Problem, internal};

use crate::answer::Answer;
use crate::options::Global;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  sprung new disc > study.yaml
  sprung new wave --out washer.yaml
  sprung new drawbar --units inch > study.yaml";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The type of spring, or the job
    #[arg(value_name = "TYPE", ignore_case = true, value_parser = names())]
    kind: String,
    /// The units of its figures and of its results
    #[arg(long, ignore_case = true, default_value = "mm", value_parser = [PossibleValue::new("mm").aliases(["metric", "si"]), PossibleValue::new("inch").aliases(["inches", "in"])])]
    units: String,
    /// Write to this new file, and not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

/// A name of two words may also be typed as its first word.
fn names() -> PossibleValuesParser {
    let name = |starter: internal::Starter| {
        let first = starter.name.split_once('-').map(|(first, _)| first);
        PossibleValue::new(starter.name).help(starter.about).aliases(first)
    };
    PossibleValuesParser::new(internal::starters().into_iter().map(name))
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let starters = internal::starters();
    let kind = arguments.kind.to_lowercase();
    let starter = starters.iter().find(|own| own.name.starts_with(&kind)).unwrap_or(&starters[0]);
    let inch = arguments.units.to_lowercase().starts_with("in");
    let study = &starter.text(if inch { Units::Inch } else { Units::Metric });
    match &arguments.out {
        Some(path) if path.exists() => {
            return Err(Problem::new(path.display().to_string(), "already exists")
                .suggest("choose another name")
                .into());
        }
        Some(path) => {
            internal::replace(path, study.as_bytes())?;
            terminal::print_wrote(path, global.json);
        }
        None => terminal::print_text("study", study, global.json),
    }
    Ok(Answer::Yes)
}
