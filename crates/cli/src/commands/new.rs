//! `sprung new`

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Args, ValueEnum};
use sprung_study::Error;
use sprung_study::internal::{self, Starter};
use sprung_study::units::Units;

use crate::answer::Answer;
use crate::files::{refusal, write_or_print};
use crate::options::Global;

const EXAMPLES: &str = "\
Examples:
  sprung new disc > study.yaml
  sprung new wave --out washer.yaml
  sprung new drawbar --units inch > study.yaml";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The type of spring, or the job
    #[arg(value_name = "TYPE", ignore_case = true, value_parser = PossibleValuesParser::new(internal::starters().iter().map(choice)))]
    kind: String,
    /// The units of its figures and of its results
    #[arg(long, ignore_case = true, default_value = "mm")]
    units: UnitsName,
    /// Write to this new file, and not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum UnitsName {
    #[value(aliases = ["metric", "si"])]
    Mm,
    #[value(aliases = ["inches", "in"])]
    Inch,
}

/// A name of two words may also be typed as its first word.
fn choice(starter: &Starter) -> PossibleValue {
    let first = starter.name.split_once('-').map(|(first, _)| first);
    PossibleValue::new(starter.name).help(starter.about).aliases(first)
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let starters = internal::starters();
    let starter = starters.iter().find(|own| choice(own).matches(&arguments.kind, true));
    let units = match arguments.units {
        UnitsName::Mm => Units::Metric,
        UnitsName::Inch => Units::Inch,
    };
    let study = &starter.unwrap_or(&starters[0]).text(units);
    let path = arguments.out.as_deref();
    if let Some(path) = path.filter(|path| path.symlink_metadata().is_ok()) {
        return Err(refusal(path, "already exists", "choose another name"));
    }
    write_or_print(path, "study", study, global)?;
    Ok(Answer::Yes)
}
